# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/mitsubishi,m66004.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Mitsubishi M66004 5x7 dot matrix VFD controller

maintainers:
  - The vfd developers <maintainers@users.noreply.vfd.example>

description:
  One row of up to 16 characters. An icon's bit is a dot, 0 to 34, of a glyph
  reserved for its grid, or 35 for the grid's cursor. These are the numbers of
  the outputs SEG00 to SEG35.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: mitsubishi,m66004

  display-width-chars:
    maximum: 16

  display-height-chars:
    const: 1

  default-brightness:
    maximum: 8

  digit-grids:
    minItems: 1
    maxItems: 16
    items:
      maximum: 15

  num-grids:
    description: The grids that the tube has. Scanning more makes it dimmer.
    minimum: 9
    maximum: 16
    default: 16

  mitsubishi,initial-ports:
    description: The levels of P0 (bit 0) and P1 (bit 1) at start. A reset sets both.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    default: 3

  reset-gpios:
    description: The reset pin, which is active low.
    maxItems: 1

  gpio-controller: true

  "#gpio-cells":
    description: Line 0 is P0 and line 1 is P1. Both are outputs.
    const: 2

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* The text runs from right to left, and the 16th grid has the icons. */
        display@0 {
            compatible = "mitsubishi,m66004";
            reg = <0>;
            spi-max-frequency = <1000000>;
            display-width-chars = <15>;
            reversed;
            reset-gpios = <&gpio 25 1>;

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@f,0 {
                    reg = <15 0>;
                    function = "mute";
                };
            };
        };
    };

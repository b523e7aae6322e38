# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/princeton,pt6314.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Princeton PT6314 and compatible 5x7 dot matrix VFD controllers

maintainers:
  - The vfd developers <maintainers@users.noreply.vfd.example>

description:
  Two rows of up to 24 characters, in the controller's serial mode. The Noritake
  CU-U modules take the same instructions, but for the brightness.

properties:
  compatible:
    enum:
      - holtek,ht16514
      - nec,upd16314
      - noritake,cu16029-uw1j
      - princeton,pt6314

  display-width-chars:
    maximum: 24

  default-brightness:
    maximum: 4

  princeton,rom-mask:
    description:
      The character ROM, as the number after the chip's name; -001 is 1. The
      Japanese one is Princeton's 1 and 8, and NEC's and Holtek's 2. It is the
      default. The others are European.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 7, 8]

  leds: false

required:
  - compatible

allOf:
  - $ref: vfd-common.yaml#
  - if:
      properties:
        compatible:
          enum:
            - holtek,ht16514
            - nec,upd16314
    then:
      properties:
        princeton,rom-mask:
          enum: [1, 2]
  - if:
      properties:
        compatible:
          const: noritake,cu16029-uw1j
    then:
      properties:
        princeton,rom-mask: false

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "princeton,pt6314";
            reg = <0>;
            spi-max-frequency = <2000000>;
            display-width-chars = <20>;
            display-height-chars = <2>;
        };
    };

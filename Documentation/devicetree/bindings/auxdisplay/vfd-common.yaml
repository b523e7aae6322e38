# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vfd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of SPI vacuum fluorescent display controllers

maintainers:
  - The vfd developers <maintainers@users.noreply.vfd.example>

description:
  These controllers scan a tube one grid at a time. A grid holds a character
  cell, icons or both. They take their bytes in SPI mode 3, in a bit order that
  follows from the compatible and needs no property.

select: false

properties:
  reg:
    maxItems: 1

  display-width-chars:
    description: Text cells in a row. The default is all that the chip has.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 24

  display-height-chars:
    description: Rows of text.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2]
    default: 1

  default-brightness:
    description: Brightness at start. 0 is off and n is the chip's duty step n - 1.
    $ref: /schemas/types.yaml#/definitions/uint32

  reversed:
    description: The first text grid is the rightmost cell.
    type: boolean

  digit-grids:
    description:
      The grid, from 0, of each text cell from the left. The default is 0, 1, 2
      and so on. reversed flips the first display-width-chars of them.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 24
    items:
      maximum: 23

  num-grids:
    description: Scan at least this many grids, even if text and icons need fewer.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  princeton,reversed:
    description: Another name for reversed.
    type: boolean

  princeton,digit-grids:
    description: Another name for digit-grids, which wins if both are there.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 24
    items:
      maximum: 23

  princeton,num-grids:
    description: Another name for num-grids, which wins if both are there.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  enable-gpios:
    description:
      The module's EN pin, which is active high. Several displays may share the
      wire, and then also that of reset-gpios.
    maxItems: 1

  linux,display-number:
    description: The N of /dev/vfdN. The default is a vfdN alias, or the lowest free number.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  retain-state-shutdown:
    description: The last text stays lit, and the supplies on, at power-off and reboot.
    type: boolean

  vdd-supply:
    description: The logic supply.

  vdisp-supply:
    description: The filament and the high voltage.

  leds:
    description:
      The tube's icons. Those with one function and function-enumerator 1 to n are
      a group, in order. The group disc is a ring, clockwise, and level is a bar.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]+,[0-9a-f]+$":
        type: object
        $ref: /schemas/leds/common.yaml#
        additionalProperties: false

        properties:
          reg:
            description: The grid, then the bit as the chip's binding defines it.
            items:
              - items:
                  - maximum: 19
                  - maximum: 99

          function: true
          function-enumerator: true
          color: true
          linux,default-trigger: true
          default-state: true

        required:
          - reg
          - function

    required:
      - "#address-cells"
      - "#size-cells"

required:
  - compatible
  - reg
  - spi-max-frequency

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true

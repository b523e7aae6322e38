# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/princeton,pt6315.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Princeton PT6315, PT6311 and PT6312 segment VFD controllers

maintainers:
  - The vfd developers <maintainers@users.noreply.vfd.example>

description:
  Each grid has a word of display RAM with one bit for each segment output, bit
  0 being SG1. An icon's bit is a bit of that word. Grids and segments share
  pins, so a tube with more grids has fewer segments. The chips also scan a key
  matrix and have a port for LEDs.

properties:
  compatible:
    oneOf:
      - enum:
          - princeton,pt6311
          - princeton,pt6312
          - princeton,pt6315
      - items:
          - enum:
              - holtek,ht16511
              - nec,upd16311
          - const: princeton,pt6311
      - items:
          - enum:
              - holtek,ht16512
              - nec,upd16312
          - const: princeton,pt6312
      - items:
          - const: holtek,ht16515
          - const: princeton,pt6315

  default-brightness:
    maximum: 8

  digits:
    description:
      The text cells, each with its own wiring. The width follows from them, and
      the scan from the highest grid in use. Two rows need display-width-chars
      and display-height-chars; a row ends with its last cell. This node takes
      the place of digit-grids and of the princeton properties for segments,
      which the driver then ignores. A bit has one meaning, and any bit that no
      cell uses may be an icon.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^digit@[0-9a-f]+$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The row times the width, plus the column. 0 is top left.
            maximum: 47

          segments:
            description:
              The grid and bit of each segment, in the order a b c d e f g for 7
              segments and a b c d e f g1 g2 h i j k l m for 14. Segments that
              are joined in the tube repeat a pair.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            oneOf:
              - minItems: 7
                maxItems: 7
              - minItems: 14
                maxItems: 14
            items:
              items:
                - description: grid
                  maximum: 15
                - description: RAM bit
                  maximum: 23

          center-segments:
            description: The centre, which is lit when two or more of g1 to m are, or g.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 2
            items:
              items:
                - description: grid
                  maximum: 15
                - description: RAM bit
                  maximum: 23

          dot-segments:
            description: The point after the cell.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 2
            items:
              items:
                - description: grid
                  maximum: 15
                - description: RAM bit
                  maximum: 23

          colon-segments:
            description: The colon after the cell, in one piece or two.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 2
            items:
              items:
                - description: grid
                  maximum: 15
                - description: RAM bit
                  maximum: 23

          extra-segments:
            description:
              Corners, second halves of strokes and the like. Each is lit when any
              of the segments in its mask is. Bit 0 of the mask is segment a, so
              0x121 suits the corner between a, f and h.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 8
            items:
              items:
                - description: grid
                  maximum: 15
                - description: RAM bit
                  maximum: 23
                - description: mask of segments
                  minimum: 1
                  maximum: 0x3fff

        required:
          - reg
          - segments

    required:
      - "#address-cells"
      - "#size-cells"

  princeton,segment-bits:
    description:
      For cells that are all alike, one on each grid.
      The RAM bit of each segment of a text cell, in the order a b c d e f g for
      7 segments and a b c d e f g1 g2 h i j k l m for 14. Segments that are
      joined in the tube may share a bit.
    oneOf:
      - minItems: 7
        maxItems: 7
        items:
          maximum: 23
      - minItems: 14
        maxItems: 14
        items:
          maximum: 23

  princeton,dot-segments:
    description: The decimal points. Each follows the text cell on its grid.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 16
    items:
      items:
        - description: grid
          maximum: 15
        - description: RAM bit
          maximum: 23

  princeton,colon-segments:
    description: The colons. Each follows the text cell on its grid.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 16
    items:
      items:
        - description: grid
          maximum: 15
        - description: RAM bit
          maximum: 23

  linux,keymap:
    description: A key's row is its scan line and its column the K input, both from 0.

  spi-3wire:
    description: DIN and DOUT are one wire, with a pull-up.
    type: boolean

  poll-interval: true
  autorepeat: true

  port-leds:
    description: The LEDs on the chip's LED port.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-4]$":
        type: object
        $ref: /schemas/leds/common.yaml#
        additionalProperties: false

        properties:
          reg:
            description: The output, from 0. Only the PT6311 has a fifth.
            maximum: 4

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

allOf:
  - $ref: vfd-common.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - if:
      not:
        required:
          - digits
    then:
      properties:
        display-height-chars:
          const: 1
      required:
        - princeton,segment-bits
  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16511
              - nec,upd16311
              - princeton,pt6311
    then:
      properties:
        display-width-chars:
          maximum: 16
        keypad,num-rows:
          const: 12
        keypad,num-columns:
          const: 4
        num-grids:
          maximum: 16
        digit-grids:
          minItems: 1
          maxItems: 16
          items:
            maximum: 15
        princeton,num-grids:
          maximum: 16
        princeton,digit-grids:
          minItems: 1
          maxItems: 16
          items:
            maximum: 15
  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16512
              - nec,upd16312
              - princeton,pt6312
    then:
      properties:
        display-width-chars:
          maximum: 11
        keypad,num-rows:
          const: 6
        keypad,num-columns:
          const: 4
        num-grids:
          maximum: 11
        digit-grids:
          minItems: 1
          maxItems: 11
          items:
            maximum: 10
        princeton,num-grids:
          maximum: 11
        princeton,digit-grids:
          minItems: 1
          maxItems: 11
          items:
            maximum: 10
  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16515
              - princeton,pt6315
    then:
      properties:
        display-width-chars:
          maximum: 12
        keypad,num-rows:
          const: 16
        keypad,num-columns:
          const: 2
        num-grids:
          maximum: 12
        digit-grids:
          minItems: 1
          maxItems: 12
          items:
            maximum: 11
        princeton,num-grids:
          maximum: 12
        princeton,digit-grids:
          minItems: 1
          maxItems: 12
          items:
            maximum: 11

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/input/input.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "princeton,pt6315";
            reg = <0>;
            spi-max-frequency = <1000000>;
            display-width-chars = <6>;
            digit-grids = <2 1 0 5 4 3>;
            princeton,segment-bits = <0 1 2 3 4 5 6>;
            princeton,dot-segments = <0 7>, <1 7>;
            princeton,colon-segments = <1 8>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_PLAY)>, <MATRIX_KEY(0, 1, KEY_STOP)>;
            poll-interval = <20>;
            autorepeat;

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@6,0 {
                    reg = <6 0>;
                    function = "disk";
                    linux,default-trigger = "disk-activity";
                };
            };

            port-leds {
                #address-cells = <1>;
                #size-cells = <0>;

                led@0 {
                    reg = <0>;
                    function = "power";
                    default-state = "on";
                };
            };
        };
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "princeton,pt6312";
            reg = <0>;
            spi-max-frequency = <1000000>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <0 7>, <0 8>, <0 11>, <0 13>, <0 12>, <0 9>, <0 10>;
                    colon-segments = <1 7>;
                };

                digit@1 {
                    reg = <1>;
                    segments = <0 0>, <0 1>, <0 4>, <0 6>, <0 5>, <0 2>, <0 3>;
                    extra-segments = <0 14 0x1>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@1,0 {
                    reg = <1 0>;
                    function = "disc";
                    function-enumerator = <1>;
                };
            };
        };
    };

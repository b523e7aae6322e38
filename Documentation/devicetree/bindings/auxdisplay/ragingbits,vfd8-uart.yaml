# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/ragingbits,vfd8-uart.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Raging Bits 8-character VFD module with a UART and a clock

maintainers:
  - The vfd developers <maintainers@users.noreply.vfd.example>

description:
  The module's firmware shows text, the time or the date on request, at a fixed
  9600 baud. The node is a child of the UART that the module is wired to.

properties:
  compatible:
    const: ragingbits,vfd8-uart

  display-width-chars:
    description: Text cells in the row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8
    default: 8

  display-height-chars:
    description: Rows of text.
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 1

  reset-gpios:
    description: Pin 5 of the module, which is active low.
    maxItems: 1

  enable-gpios:
    description:
      A switch in the module's supply, which is active high. Several displays
      may share the wire, and then also that of reset-gpios.
    maxItems: 1

  linux,display-number:
    description: The N of /dev/vfdN. The default is a vfdN alias, or the lowest free number.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  retain-state-shutdown:
    description: The last text stays, and the supply on, at power-off and reboot.
    type: boolean

  vdd-supply:
    description: The supply of the whole module.

required:
  - compatible

additionalProperties: false

examples:
  - |
    serial {
        display {
            compatible = "ragingbits,vfd8-uart";
            reset-gpios = <&gpio 25 1>;
        };
    };

# SPDX-License-Identifier: GPL-2.0-only
# For Home Assistant's configuration.yaml, if the mqtt recipe has MQTT_DISCOVERY=no.

mqtt:
  - text:
      name: VFD text
      command_topic: vfd/text
      retain: true
  - notify:
      name: VFD notice
      command_topic: vfd/notice
  - number:
      name: VFD brightness
      command_topic: vfd/brightness
      min: 0
      max: 100
      retain: true

# SPDX-License-Identifier: GPL-2.0-only
"""What Home Assistant's MQTT discovery is told."""

from __future__ import annotations

import json
import re
from typing import Sequence

MAX_TIMER_SECONDS = 100 * 3600 - 1


def announcements(prefix: str, topic: str, name: str, can_dim: bool,
                  keys: Sequence[str]) -> dict[str, str]:
    """Return each entity's configuration by its topic. An empty one removes the entity."""
    light: dict[str, object] = {"command_topic": f"{topic}/light", "retain": False,
                                "state_topic": f"{topic}/state",
                                "state_value_template": "{{ value_json.state }}"}
    if can_dim:
        light.update(brightness_command_topic=f"{topic}/brightness", brightness_scale=100,
                     brightness_state_topic=f"{topic}/state",
                     brightness_value_template="{{ value_json.brightness }}")
    entities: dict[tuple[str, str], dict[str, object] | None] = {
        ("text", "text"): {"command_topic": f"{topic}/text", "state_topic": f"{topic}/text",
                           "retain": True},
        ("notify", "notice"): {"command_topic": f"{topic}/notice"},
        ("notify", "alert"): {"command_topic": f"{topic}/alert"},
        ("light", "light"): light,
        ("number", "timer"): {"command_topic": f"{topic}/timer", "min": 0, "max": MAX_TIMER_SECONDS,
                              "mode": "box", "unit_of_measurement": "s"},
        ("event", "key"): {"state_topic": f"{topic}/key", "event_types": list(keys),
                           "device_class": "button",
                           "value_template": '{"event_type": "{{ value }}"}'} if keys else None,
    }
    # The topic is what tells two displays on one broker apart.
    node = "vfd_" + re.sub("[^A-Za-z0-9]", lambda other: f"-{ord(other[0]):x}", topic)
    return {
        f"{prefix}/{component}/{node}/{entity}/config": json.dumps({
            "name": entity.capitalize(), "unique_id": f"{node}_{entity}",
            "availability_topic": f"{topic}/status",
            "device": {"identifiers": [node], "name": name, "model": "Vacuum fluorescent display"},
            **config}) if config else ""
        for (component, entity), config in entities.items()}

# SPDX-License-Identifier: GPL-2.0-only
"""What udev and vfd@.service run around the recipes.

    apply vfdN          give that display the attributes in vfd.conf
    export NAME FILE    write the variables for that recipe, for systemd to read
    stop NAME DEVICE    clear up after that recipe
"""

from __future__ import annotations

import glob
import os
import re
import sys
import syslog
from typing import Callable

from .. import sysfs
from ..display import has_pages
from . import config, undo

CONFIG = "/etc/vfd/vfd.conf"
OWN_RECIPES = "/etc/vfd/recipes"
PAGE_RECIPES = ("clock", "cpu-temperature", "ip-address", "mpd", "mqtt", "player", "playerctl",
                "librespot", "spectrum", "now-playing")
VARIABLE_PREFIXES = ("CLOCK_", "CPU_", "IP_", "MPD_", "MQTT_", "SPECTRUM_")
# Our secrets: the recipe that needs each, and what shows that a user's own recipe does
SECRETS = {"MQTT_PASSWORD": ("mqtt", r"MQTT_PASSWORD|[/.]mqtt\b"),
           "MPD_HOST": ("mpd", r"MPD_HOST|\bmp[cd]\b")}


def attribute_of(name: str) -> tuple[str | None, str]:
    """Split a name such as vfd1_duty into the display, if any, and the attribute."""
    match = re.fullmatch(r"(vfd[0-9]+)_(.+)", name)
    return (match[1], match[2]) if match else (None, name)


def apply(settings: list[config.Setting], display: str,
          complain: Callable[[int, str], None]) -> None:
    for line, name, value in settings:
        which, attribute = attribute_of(name.lower())
        path = f"{sysfs.MISC}/{display}/{attribute}"
        exists = os.path.isfile(path) and attribute != "uevent"
        if which not in (None, display):
            continue
        if not name.isupper() and name.upper().startswith(VARIABLE_PREFIXES):
            complain(line, f"{name} must be in capitals: {name.upper()}")
        elif not name.islower():
            if exists:
                complain(line, f"{name} is not set on {display}; "
                               f"an attribute is in small letters: {name.lower()}")
        elif not exists:
            complain(line, f"{display} has no setting '{attribute}'")
        else:
            try:
                sysfs.write(path, value)
            except OSError:
                complain(line, f"{display} refuses {attribute}={value}")


def variables_for(settings: list[config.Setting], recipe: str,
                  own_text: str | None) -> dict[str, str]:
    """`own_text` is the recipe's file, if it is the user's own."""
    variables = {}
    for _, name, value in settings:
        if name.upper() in SECRETS:
            owner, sign = SECRETS[name.upper()]
            needed = recipe == owner or bool(re.search(sign, own_text or ""))
        else:
            needed = (not config.is_secret(name) or own_text is not None
                      or name.startswith(recipe.upper() + "_"))
        if needed:
            variables[name] = value
        elif name == "MPD_HOST":
            variables[name] = re.sub("^[^@].*?@(@?[^@]*)$", r"\1", value)
    return variables


def environment_file(variables: dict[str, str]) -> str:
    return "".join('%s="%s"\n' % (name, re.sub(r'(["\\`$])', r"\\\1", value))
                   for name, value in variables.items())


def own_recipe(name: str) -> str | None:
    path = f"{OWN_RECIPES}/{name}"
    if not (os.path.isfile(path) and os.access(path, os.X_OK)):
        return None
    with open(path, encoding="latin-1") as file:
        return file.read(16 << 20)


def apply_command(display: str) -> int:
    """udev drops what is printed, so problems go to the system's log too."""
    settings, problems = config.load(CONFIG)
    apply(settings, display, lambda line, message: problems.append((line, message)))
    syslog.openlog("vfd")
    for line, message in sorted(problems):
        syslog.syslog(syslog.LOG_WARNING, f"{CONFIG}, line {line}: {message}")
        print(f"{CONFIG}, line {line}: {message}", file=sys.stderr)
    return 1 if problems else 0


def export_command(recipe: str, path: str) -> int:
    settings, problems = config.load(CONFIG)
    own_text = own_recipe(recipe)
    for line, message in problems:
        print(f"{CONFIG}, line {line}: {message}", file=sys.stderr)
    if own_text and "/tmp/" in own_text:
        print(f"{recipe} has a /tmp of its own; share files with other programs in /run",
              file=sys.stderr)
    variables = variables_for(settings, recipe, own_text)
    for name, value in {name: value for _, name, value in settings}.items():
        if own_text is not None and name in SECRETS and variables.get(name, "") != value:
            print(f"{recipe} is not given the password in {name}; to pass it on, "
                  f"mention {name} in {OWN_RECIPES}/{recipe}", file=sys.stderr)
    os.umask(0o077)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "w", encoding="utf-8") as file:
        file.write(environment_file(variables))
    return 0


def stop_command(recipe: str, device: str) -> int:
    folder = os.environ.get("RUNTIME_DIRECTORY", "").split(":")[0]
    for path in glob.glob(f"{folder}/undo-*") if folder else ():
        undo.start_shell(path).communicate()
    screens = [recipe] if re.fullmatch("[A-Za-z0-9._-]{1,31}", recipe) else []
    if recipe not in PAGE_RECIPES or os.path.exists(f"{OWN_RECIPES}/{recipe}"):
        screens.append("")
    escapes = [f"\033[LP{screen};" for screen in screens]
    for escape in escapes if has_pages(os.path.basename(device)) else [""]:
        try:
            sysfs.write(device, escape)
        except OSError:
            # The display has gone, or has no room for a page that it therefore lacks.
            pass
    return 0


def main() -> int:
    command, *arguments = sys.argv[1:] or [""]
    if command == "apply" and len(arguments) == 1:
        return apply_command(*arguments)
    if command == "export" and len(arguments) == 2:
        return export_command(*arguments)
    if command == "stop" and len(arguments) == 2:
        return stop_command(*arguments)
    print(__doc__, file=sys.stderr)
    return 2

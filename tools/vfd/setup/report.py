# SPDX-License-Identifier: GPL-2.0-only
"""The command report: what the maintainers need to know about an owner's display.

Owners publish the result, so it has only what is listed here as harmless. Looking for
secrets instead would miss a password in a misspelt or broken line.
"""
from __future__ import annotations

import io
import os
import re
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path

from ..recipes import config
from .boards import Board
from .bootconfig import open_boot_config
from .check import check_stages
from .configfs import attachments
from .display import display_folders
from .messages import SetupError, say
from .rules import read_rules
from .system import DATA, decode, read_attribute, read_text

CONFIG = "/etc/vfd/vfd.conf"
LOG_LINES = 60
# Not message, notice, page, pages, cgram or adram, which tell what the tube shows.
ATTRIBUTES = """digits rows reversed duty max_duty lights lit mode letter_case overflow scroll_style
    scroll_step_ms scroll_pause_ms page_ms notice_ms refresh_ms idle_timeout_s""".split()
PUBLIC_VARIABLES = """CLOCK_BLINK CLOCK_DARK CLOCK_DARK_AFTER CLOCK_FACE CLOCK_FADE CLOCK_FORMAT
    CLOCK_MARK_UNSET CLOCK_NIGHT CLOCK_ROLL CLOCK_SHIFT IP_SECONDS MPD_PORT MPD_TIMEOUT MQTT_PORT
    MQTT_TLS SPECTRUM_RATE""".split()
# The report says only that these are set.
PRIVATE_VARIABLES = """CPU_SENSOR MPD_HOST MQTT_CAFILE MQTT_CERT MQTT_DISCOVERY MQTT_HOST MQTT_KEY
    MQTT_NAME MQTT_PASSWORD MQTT_TOPIC MQTT_USER SPECTRUM_SOURCE""".split()
# A number, a range of hours, a strftime format without words, or one of the settings' choices
PUBLIC_VALUE = (r"[0-9]{1,7}|[0-9:]{1,5}-[0-9:]{1,5}|(%-?[A-Za-z][ :./-]*)+|yes|no|on|off|true|"
                "false|never|normal|all|text|time|date|mixed|upper|scroll|clip|wrap|cells|dots|"
                "plain|round|bold|square")
# From our drivers or an SPI controller, or a frame of ours in a stack trace
DRIVER_MESSAGE = r"(misc |leds )?vfd[-_0-9:]|spi[-_ 0-9]| *\S+\+0x\S+ \[vfd_"


def _without_identifiers(line: str) -> str:
    """check quotes boot files and udev rules, which can hold an address or a serial number."""
    line = re.sub(r"(by-id/|tty-)usb-[^\s,']+", r"\1(hidden)", line)
    return re.sub(r"(?i)\b(([0-9a-f]{2}:){5}[0-9a-f]{2}|([0-9]{1,3}\.){3}[0-9]{1,3})(?![\w-])",
                  "(hidden)", line)


def _value_in(file: Path, name: str) -> str:
    match = re.search(rf'(?m)^{name}="?([^"\n]*)', read_text(file))
    return match[1] if match else "unknown"


def _machine(board: Board) -> Iterator[str]:
    system = board.system
    model = (system.tree_string("/model")
             or read_attribute(system.path("/sys/class/dmi/id/product_name")))
    yield f"board: {model or 'unknown'} ({board.name or 'no overlay'})"
    yield f"system: {_value_in(system.path('/etc/os-release'), 'PRETTY_NAME')}"
    yield f"kernel: {system.kernel_release()} {os.uname().machine}"


def _driver(board: Board) -> Iterator[str]:
    for file in board.system.glob("/usr/src", "vfd-*/dkms.conf"):
        yield f"installed: {_value_in(file, 'PACKAGE_VERSION')}"
    if (DATA / "dkms.conf").is_file():
        yield f"this clone: {_value_in(DATA / 'dkms.conf', 'PACKAGE_VERSION')}"
    modules = [folder.name for folder in board.system.glob("/sys/module", "vfd_*")]
    yield f"loaded: {' '.join(modules) or 'none'}"


def _panels(board: Board) -> Iterator[str]:
    for found in attachments(board.system):
        pins = [f"{name}={gpio}" for name, gpio in found.gpios().items()]
        yield " ".join([f"{found.purpose} on {found.place}:", found.display or "not live", *pins])
    for rule in read_rules(board.system):
        words = [f"{name}={value}" for name, value in rule.settings.items()]
        yield " ".join([f"udev rule {rule.name}:", rule.panel_name, *words])
    if boot := open_boot_config(board):
        for slot, entry in boot.slots.items():
            yield f"{boot.home.path.name}, {slot}: {entry.panel}"
            yield from ("  " + re.sub(r"(?<=.)\s*#.*", "", line) for line in entry.lines)


def _displays(board: Board) -> Iterator[str]:
    for folder in display_folders(board.system):
        device = folder / "device"
        yield f"{folder.name}: {read_attribute(device / 'modalias')} on {device.resolve().name}"
        yield from (f"  {name}={read_attribute(folder / name)}" for name in ATTRIBUTES
                    if (folder / name).is_file())


def _check(board: Board) -> Iterator[str]:
    with redirect_stdout(io.StringIO()) as output:
        check_stages(board)
    yield from output.getvalue().splitlines()


def _read_kernel_log(device: Path) -> str:
    """Read the kernel's own buffer, since the journal has the host's name in each line."""
    records: list[bytes] = []
    with open(os.open(device, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as log:
        while True:
            try:
                record = log.read(8192)
            except BrokenPipeError:
                # The next record has been overwritten; go on with the oldest.
                continue
            if not record:
                return decode(b"".join(records))
            records.append(record)


def _kernel_log(board: Board) -> Iterator[str]:
    log = _read_kernel_log(board.system.path("/dev/kmsg"))
    # A priority over 7 is that of a program which has written to the log.
    records = re.findall(r"(?m)^[0-7],[0-9]+,([0-9]+),[^;\n]*;(.*)", log)
    yield from [f"[{int(microseconds) / 1e6:.3f}] {message}" for microseconds, message in records
                if re.match(DRIVER_MESSAGE, message)][-LOG_LINES:]


def _settings(board: Board) -> Iterator[str]:
    settings, problems = config.load(str(board.system.path(CONFIG)))
    lines = {number: "has a fault; see 'journalctl -t vfd'" for number, _ in problems}
    for number, name, value in settings:
        is_public = name in PUBLIC_VARIABLES or re.sub("^vfd[0-9]{1,3}_", "", name) in ATTRIBUTES
        if is_public and re.fullmatch(PUBLIC_VALUE, value):
            lines.setdefault(number, f"{name}={value}")
        elif is_public or name in PRIVATE_VARIABLES:
            lines.setdefault(number, f"{name}=(hidden)")
        else:
            lines.setdefault(number, "(hidden)")
    yield from (f"line {number}: {text}" for number, text in sorted(lines.items()))


def print_report(board: Board) -> None:
    """A part that cannot be read says why, and the rest is still printed."""
    say("Please add: the module's name or markings, how it is wired, and what the tube shows.")
    for title, section in (("Machine", _machine), ("Driver", _driver), ("Panels", _panels),
                           ("Displays", _displays), ("Check", _check),
                           ("Kernel log", _kernel_log), (CONFIG, _settings)):
        lines = []
        try:
            for line in section(board):
                lines.append(line)
        except PermissionError:
            lines.append("cannot be read without sudo")
        except (SetupError, OSError) as error:
            lines.append(f"cannot be read: {error}")
        say(f"\n{title}")
        for line in lines or ["none"]:
            say(f"  {_without_identifiers(line)}")

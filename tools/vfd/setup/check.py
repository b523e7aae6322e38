# SPDX-License-Identifier: GPL-2.0-only
"""The command check: walks the stages, and stops at the first that fails with its cure."""
from __future__ import annotations

import grp
import os
import pwd
import re
import stat
from contextlib import suppress
from pathlib import Path

from ..display import OLD_DRIVER
from .boards import BONE_PINMUX, Board, pinctrl_cells
from .bootconfig import NO_BLUETOOTH, BootConfig, open_boot_config
from .chips import chip_of_modalias, find_chip, known_chips
from .claims import Claims
from .configfs import attachments, has_old_driver
from .description import load_description
from .display import display_folders
from .fdt import read_folder
from .kernels import has_headers, headers_cure, is_too_old
from .messages import SetupError, say
from .neighbours import slot_neighbour
from .overruling import has_pin
from .places import named_place
from .rules import read_rules
from .system import decode, read_attribute, read_bytes, read_text, same_file

ENABLE_AGAIN = "run 'sudo vfd-setup enable' again, and reboot"


class _Failure(Exception):
    def __init__(self, fault: str, cure: str) -> None:
        self.fault = fault
        self.cure = cure


def _video_may_write(file: Path) -> bool:
    try:
        status = file.stat()
        group = grp.getgrgid(status.st_gid).gr_name
    except (OSError, KeyError):
        return False
    return group == "video" and bool(status.st_mode & stat.S_IWGRP)


def _check_group_membership() -> None:
    try:
        name = os.environ.get("SUDO_USER")
        user = pwd.getpwnam(name) if name else pwd.getpwuid(os.geteuid())
        video = grp.getgrnam("video").gr_gid
    except KeyError:
        return
    if user.pw_uid == 0:
        return
    if video not in os.getgrouplist(user.pw_name, user.pw_gid):
        raise _Failure(f"{user.pw_name} is not in group video",
                       f"sudo adduser {user.pw_name} video, then log in again")
    if os.geteuid() != 0 and video not in (os.getegid(), *os.getgroups()):
        raise _Failure("this login is older than your place in group video", "log in again")


class _Check:
    """Each stage returns its verdict and what it has found, or raises _Failure."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.system = board.system
        self.kernel = self.system.kernel_release()
        # The displays that the live tree describes, those on a bus, and those that we attached.
        self.nodes = self._find_nodes()
        self.attached = [found for found in attachments(self.system) if found.display]
        self.devices = self._find_devices()

    def _find_nodes(self) -> list[str]:
        top = str(self.system.tree_path())
        nodes = [folder[len(top):] for folder, _, files in os.walk(top) if "compatible" in files]
        return sorted(node for node in nodes if self.system.node_is_enabled(node)
                      and find_chip(self.system.tree_strings(f"{node}/compatible")))

    def _find_devices(self) -> list[Path]:
        """Go by modalias, which an emulated display has although it has no node."""
        return [device for bus in ("spi", "serial")
                for device in self.system.glob(f"/sys/bus/{bus}/devices", "*")
                if chip_of_modalias(read_attribute(device / "modalias"))
                or any(device.glob("misc/vfd*"))]

    def _places(self) -> str:
        names = [device.name for device in self.devices]
        return " ".join(dict.fromkeys(names + [attachment.place for attachment in self.attached]))

    def _has_module(self, module: str) -> bool:
        indexes = "".join(read_text(self.system.path(f"/lib/modules/{self.kernel}/modules.{name}"))
                          for name in ("dep", "builtin"))
        return (self.system.path(f"/sys/module/{module.replace('-', '_')}").is_dir()
                or bool(re.search(rf"(?m)(^|/){module}\.ko", indexes)))

    def headers(self) -> tuple[str, str]:
        if is_too_old(self.kernel):
            raise _Failure(f"the driver needs Linux 5.10 or later, and this is {self.kernel}",
                           "upgrade the kernel or the system")
        if has_headers(self.system, self.kernel):
            return "ok", f"present for {self.kernel}"
        cure = headers_cure(self.system, self.kernel)
        if self._has_module("vfd-core"):
            return "note", f"none for {self.kernel}, so the module cannot be rebuilt: {cure}"
        raise _Failure(f"none for the running kernel, {self.kernel}", cure)

    def module(self) -> tuple[str, str]:
        if has_old_driver(self.system):
            return "note", OLD_DRIVER
        if self._has_module("vfd-core"):
            return "ok", "vfd-core is installed"
        cure = "run 'sudo make install' in the source folder, or install the vfd-dkms package"
        if self.system.path("/var/lib/dkms/vfd").is_dir():
            cure = (f"sudo dkms autoinstall -k {self.kernel} "
                    "(a failed build leaves a make.log under /var/lib/dkms/vfd)")
        raise _Failure(f"vfd-core is not installed for {self.kernel}", cure)

    def _unloaded_overlay(self, config: BootConfig) -> _Failure:
        log = "see 'sudo vclog --msg'"
        if not config.home.is_for_pi:
            log = "see U-Boot's messages on the serial console"
            if clash := config.clashing_setting():
                return _Failure(f"{clash.cite()} clashes with the display's settings",
                                "remove it, and reboot")
        return _Failure(f"enabled in {config.home.path}, but not loaded",
                        f"reboot; if that does not help, {log}")

    def _check_later_clashes(self, config: BootConfig, slot: str) -> None:
        """Look for what has been added to config.txt since the panel was enabled."""
        if clash := Claims(config).first_clash(slot, slot_neighbour(config, slot).pins()):
            raise _Failure(clash[0], f"{clash[1]}; then reboot")
        no_bluetooth = config.settings.find(NO_BLUETOOTH)
        if (no_bluetooth and slot == "uart" and self.board.name in ("pi", "pi-nobt")
                and not re.search("-nobt|custom-uart", config.slots[slot].overlay)):
            raise _Failure(f"{no_bluetooth.cite()} gives the display's pins to another UART",
                           ENABLE_AGAIN)

    def _check_boot_config(self, config: BootConfig) -> None:
        if config.home.orphan:
            raise _Failure(f"'{config.home.orphan}' has been parted from its dtoverlay line",
                           ENABLE_AGAIN)
        for slot, entry in config.slots.items():
            if not entry.overlay:
                raise _Failure(f"the line for {entry.panel} in {config.home.path} "
                               "is gone or a comment", ENABLE_AGAIN)
            file = config.overlay_file(entry.overlay)
            if not file.is_file():
                raise _Failure(f"{file} is missing", ENABLE_AGAIN)
            if config.home.is_for_pi:
                self._check_later_clashes(config, slot)
            overlay = decode(read_bytes(file))
            if not any(compatible in overlay for node in self.nodes
                       for compatible in self.system.tree_strings(f"{node}/compatible")):
                raise self._unloaded_overlay(config)
        if len(self.nodes) < len(config.slots):
            raise self._unloaded_overlay(config)

    def _check_rules(self) -> None:
        places = [named_place(self.board, name) for name in self._places().split()]
        for rule in read_rules(self.system):
            if rule.port and not self.system.path(rule.port).exists():
                raise _Failure(f"{rule.port}, which {rule.path} waits for, is not there",
                               f"plug it in, or run 'sudo vfd-setup disable {rule.name}'")
            if not any(place.has_rule(rule) for place in places):
                raise _Failure(f"{rule.path} has not attached its display",
                               "see why in 'journalctl -b -t vfd', "
                               "and run 'sudo vfd-setup enable' again")

    def _check_pad_format(self) -> None:
        """A new kernel can change the cells that a pin takes, and then misreads the old overlay."""
        size = ((pinctrl_cells(self.system) or 0) + 1) * 4
        for pins in self.system.tree_path(BONE_PINMUX).glob("vfd-*-pins/pinctrl-single,pins"):
            if len(read_bytes(pins)) != size:
                raise _Failure("built for a kernel with another pinmux format",
                               "run 'sudo vfd-setup enable' again with the same parameters, "
                               "and reboot")

    def overlay(self) -> tuple[str, str]:
        if config := open_boot_config(self.board):
            self._check_boot_config(config)
        self._check_rules()
        if not self.nodes and not self._places():
            raise _Failure("no display is described", "sudo vfd-setup enable PANEL, and reboot")
        if self.board.is_bone:
            self._check_pad_format()
        return "ok", " ".join(self.nodes) or f"not needed for {self._places()}"

    def _rival_of(self, node: str) -> str:
        """Another enabled child of the controller with the same reg; on a UART, any other."""
        parent, select = node.rpartition("/")[0], self.system.tree_cell(f"{node}/reg")
        for file in sorted(self.system.tree_path(parent).glob("*/compatible")):
            other = f"{parent}/{file.parent.name}"
            if (other != node and self.system.node_is_enabled(other)
                    and self.system.tree_cell(f"{other}/reg") == select):
                return file.parent.name
        return ""

    def _missing_device(self, node: str) -> _Failure:
        parent = node.rpartition("/")[0]
        if rival := self._rival_of(node):
            select = self.system.tree_cell(f"{node}/reg")
            place = "the UART" if select is None else f"chip select {select}"
            cure = "remove the overlay that adds it from the boot configuration"
            if select is not None and self.board.is_pi:
                cure += (f", or rewire the display, run 'sudo vfd-setup disable cs{select}' "
                         f"and enable it with cs={int(not select)}")
            return _Failure(f"{place} is taken by {rival}", f"{cure}; then reboot")
        if not self.system.node_is_enabled(parent):
            return _Failure(f"the controller {parent} is disabled",
                            "remove the later boot setting that turns it off")
        if (self.system.tree_string(f"{parent}/compatible") == "spi-gpio-paced"
                and not self._has_module("vfd-spi-gpio")):
            return _Failure(f"there is no module vfd-spi-gpio for {self.kernel}",
                            "install again, on a kernel with SPI and GPIOs")
        return _Failure(f"the controller made no device for {node}",
                        "see why in: sudo dmesg | grep -iE 'spi|serial|pinctrl'")

    def chip_select(self) -> tuple[str, str]:
        command_lines = [self.system.path(name) for name in
                         ("/proc/cmdline", "/boot/firmware/cmdline.txt", "/boot/cmdline.txt")]
        for node in self.nodes:
            if not any(same_file(device / "of_node", self.system.tree_path(node))
                       for device in self.devices):
                raise self._missing_device(node)
            if (self.board.name and self.system.tree_cell(f"{node}/reg") is None
                    and self.board.console_on_header(command_lines)):
                raise _Failure("the serial console shares the display's UART",
                               self.board.console_cure())
        return "ok", self._places()

    def _driver_module(self, compatible: str) -> str:
        """The kernel's index knows what is installed; the table, what has been left out."""
        aliases = read_text(self.system.path(f"/lib/modules/{self.kernel}/modules.alias"))
        name = re.escape(compatible.partition(",")[2])
        alias = re.search(rf"(?m)^alias (?:spi:|of:N\*T\*C[^,]*,){name} (vfd\S*)", aliases)
        return alias[1].replace("_", "-") if alias else known_chips()[compatible].module

    def _unbound_device(self, device: Path) -> _Failure:
        modalias = read_attribute(device / "modalias")
        chip = chip_of_modalias(modalias)
        assert chip
        module = self._driver_module(chip.compatible)
        if not self._has_module(module):
            return _Failure(f"there is no module {module} in {self.kernel}",
                            "use a kernel that has the kernel options that it needs; "
                            "install.rst lists them")
        if not (device.parents[1] / "drivers" / module).is_dir():
            return _Failure(f"the module {module} is not loaded",
                            f"sudo depmod && sudo modprobe '{modalias}'")
        if reason := self._deferral(device):
            return _Failure(f"{device.name} waits for a pin or a supply ({reason})",
                            "load the driver that provides it, or enable the panel with other pins")
        hint = "" if os.geteuid() == 0 else "; or ask again, with sudo vfd-setup check"
        return _Failure(f"the driver has not accepted {device.name}",
                        f"mend the property named in: sudo dmesg | grep -F {device.name}{hint}")

    def _deferral(self, device: Path) -> str:
        """Why the kernel has put off the probe, which only root may read."""
        for line in read_text(self.system.path("/sys/kernel/debug/devices_deferred")).splitlines():
            name, _, reason = line.partition("\t")
            if name == device.name:
                return reason or "the kernel does not say which"
        return ""

    def binding(self) -> tuple[str, str]:
        for device in self.devices:
            if not (device / "driver").exists():
                raise self._unbound_device(device)
        return "ok", " ".join(folder.name for folder in display_folders(self.system))

    def permissions(self) -> tuple[str, str]:
        for display in display_folders(self.system):
            for file in (self.system.path(f"/dev/{display.name}"), display / "message",
                         *self.system.glob("/sys/class/leds", f"{display.name}:*/brightness")):
                if not _video_may_write(file):
                    raise _Failure(f"group video cannot write to {file}",
                                   "sudo udevadm control --reload && sudo udevadm trigger "
                                   "(the install brings the rules)")
        _check_group_membership()
        return "ok", "group video may use the display"

    def mention_undriven_pins(self) -> None:
        """No stage can tell, as the chips do not answer."""
        for rule in read_rules(self.system):
            with suppress(SetupError):
                chip = load_description(self.system, rule.panel).chip
                for name, pin in (("reset", "reset"), ("en", "EN")):
                    if chip.is_spi and "reset-gpios" in chip.limits and name not in rule.pins:
                        say(f"If the {pin} pin on {rule.name} is wired to the board, "
                            f"enable it with {name}=PIN.")
        for path in self.nodes:
            node, name = read_folder(self.system.tree_path(path)), path.rpartition("/")[2]
            described = find_chip(node.strings("compatible"))
            if not described or "reset-gpios" not in described.limits:
                continue
            if not has_pin(node, "reset"):
                say(f"Nothing drives the reset pin of {name}. "
                    "If it is wired to the board, enable it with reset=PIN.")
            if described.is_spi and not has_pin(node, "en"):
                say(f"If {name} has an EN pin, that must be high: enable it with en=PIN.")


def check_stages(board: Board) -> bool:
    """Return whether every stage passes."""
    check = _Check(board)
    for stage in (check.headers, check.module, check.overlay, check.chip_select, check.binding,
                  check.permissions):
        heading = f"{stage.__name__.replace('_', ' ')}:"
        try:
            verdict, finding = stage()
        except _Failure as failure:
            say(f"FAIL  {heading:12} {failure.fault}\nCure: {failure.cure}")
            return False
        say(f"{verdict:5} {heading:12} {finding}")
    check.mention_undriven_pins()
    say("The software is in order. If the tube is dark, run 'vfd-setup test' and check the wiring.")
    return True

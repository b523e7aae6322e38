# SPDX-License-Identifier: GPL-2.0-only
"""Enables and disables displays in the boot configuration of a Pi or a BeagleBone."""
from __future__ import annotations

import re
from pathlib import Path

from .block import BYTE_ORDER_MARK, COMPILED_IN, SLOTS, ConfigFile, Entry, settings_in
from .boards import Board, pin_id
from .bootconfig import NO_BLUETOOTH, BootConfig, first_boot_file, forbids_editing
from .claims import Claims
from .fdt import read_blob
from .files import UNFINISHED, Writer, locked, replace_file, with_suffix
from .messages import SetupError, say, warn
from .neighbours import need_room_beside, rule_neighbour, slot_neighbour
from .overlay import compile_overlay, overlay_name
from .request import PIN_PROPERTIES, Request, mention_unnamed_pins
from .rules import read_rules
from .system import encode, read_bytes, read_text

LONGEST_CONFIG_LINE = 80
BACKUP = ".vfd-backup"
# Lists the overlays that a change adds or drops, so that the next run can tidy up after a kill.
PENDING = ".vfd-pending"


def _save_backup(writer: Writer, config: BootConfig) -> None:
    """A file that has lost its block may have lost more, so its last backup is kept too."""
    backup = with_suffix(config.home.path, BACKUP)
    text = encode(config.home.without_block())
    if not config.home.has_block and backup.is_file() and read_bytes(backup) != text:
        writer.write(with_suffix(backup, ".old"), read_bytes(backup))
    writer.write(backup, text)


def _drop_backups(writer: Writer, file: ConfigFile) -> None:
    """Drop only those that hold nothing that the file lacks."""
    for backup in (with_suffix(file.path, BACKUP), with_suffix(file.path, f"{BACKUP}.old")):
        if not backup.exists():
            continue
        if read_bytes(backup) == encode(file.without_block()):
            writer.remove(backup)
        else:
            say(f"Kept {backup}, which differs from {file.path.name}")


def _save(writer: Writer, config: BootConfig, old_overlays: set[str],
          new_files: dict[Path, bytes]) -> None:
    """Write in an order that leaves a working configuration after every step."""
    home = config.home
    text = home.text()
    pending = with_suffix(home.path, PENDING)
    names = old_overlays | config.overlays() | set(re.findall(r"vfd-[\w-]+", read_text(pending)))
    if old_overlays != config.overlays() and not writer.dry_run:
        replace_file(pending, encode("".join(f"{name}\n" for name in sorted(names))))
    for path, data in new_files.items():
        writer.write(path, data)
    if config.slots:
        _save_backup(writer, config)
    if text or home.path.exists():
        writer.write(home.path, encode(text), show_difference=True)
    for file in config.former:
        writer.write(file.path, encode(file.without_block()), show_difference=True)
        _drop_backups(writer, file)
    lines = [*settings_in(text), *config.settings.inactive,
             *(setting.line for setting in config.settings.active)]
    for name in sorted(names):
        if not any(re.match(rf"[^#]*[=/]{name}([,:.\s]|$)", line) for line in lines):
            for path in config.overlay_remains(name):
                writer.remove(path)
    if not config.slots:
        _drop_backups(writer, home)
    if pending.exists() and not writer.dry_run:
        pending.unlink()


def _follow_bluetooth_setting(config: BootConfig, request: Request) -> Board:
    """The running tree says which UART has the header now, and config.txt which will have it."""
    board = config.board
    setting = config.settings.find(NO_BLUETOOTH)
    if board.name == "pi" and setting:
        if request.slot == "uart":
            say(f"{setting.cite()} gives GPIO 14 and 15 to uart0, so the display goes there.")
        return Board(board.system, "pi-nobt")
    if (board.name == "pi-nobt" and not setting and board.system.labelled_node("bt")
            and not any("-bt" in line for line in config.settings.inactive)):
        return Board(board.system, "pi")
    return board


def _pi_entry(request: Request) -> tuple[Entry, bytes]:
    """Parameters that do not fit on the overlay's line are compiled in.

    On a dtparam line they would be lost as soon as another tool moved the overlay's line.
    """
    slot, name, words = request.slot, overlay_name(request), request.words()
    lines = [",".join([f"dtoverlay={name}", *words])]
    compiled_in = slot == "gpio" or len(lines[0]) >= LONGEST_CONFIG_LINE
    if compiled_in:
        lines = [f"dtoverlay={name.removesuffix(f'-{slot}')}-{slot}",
                 *(" ".join([COMPILED_IN, *words[at:at + 4]]) for at in range(0, len(words), 4))]
    if slot == "uart" and request.board.name != "pi5":
        lines.append("enable_uart=1")
    return Entry(request.panel.name, lines), compile_overlay(request, compiled_in)


def _bone_entry(config: BootConfig, request: Request) -> tuple[Entry, bytes]:
    # The kernel gives a pad to one device only.
    pads = {pin for slot in config.slots for pin in slot_neighbour(config, slot).pads}
    shared = [name for name, pin in request.pins.items() if pin_id(pin) in pads]
    lines = settings_in(config.home.text().removeprefix(BYTE_ORDER_MARK))
    for place in (f"uboot_overlay_addr{number}=" for number in range(4, 8)):
        if not any(re.match(rf"{place}\S", line) for line in lines):
            line = f"{place}/lib/firmware/{overlay_name(request)}.dtbo"
            return Entry(request.panel.name, [line]), compile_overlay(request, True, shared)
    raise SetupError(f"uboot_overlay_addr4 to 7 are all in use in {config.home.path}; free one")


def _need_description_labels(request: Request, overlay: bytes) -> None:
    """U-Boot has no tree left to boot with after an overlay whose label it cannot find."""
    system = request.board.system
    for label in read_blob(overlay).child("__fixups__").properties:
        if (system.has_tree() and label in request.panel.references.values()
                and not system.labelled_node(label)):
            raise SetupError(f"{request.panel.name} refers to &{label}, "
                             "and the running device tree has no such label")


def _warn_of_leftovers(config: BootConfig) -> None:
    for setting in config.settings.active:
        if re.search(r"[=/]vfd-", setting.line):
            warn(f"{setting.file} also has '{setting.line}', which only you can remove")
    if config.home.is_for_pi:
        return
    displays = [slot_neighbour(config, slot) for slot in config.slots]
    for display in displays:
        for pin, role in display.roles.items():
            if role in PIN_PROPERTIES and not any(pin in other.pads for other in displays):
                warn(f"{display.panel} on {display.place} shared {config.board.pin_name(pin)} "
                     "with a display that is gone; enable it again, so that it sets up that pin")


def _warn_of_obstacles(config: BootConfig, claims: Claims, slot: str) -> None:
    if clash := config.clashing_setting():
        warn(f"{clash.cite()} clashes with the display's settings; remove it")
    _warn_of_leftovers(config)
    if slot == "uart" and config.next_console_on_header():
        warn(f"the serial console is on the display's pins: {config.board.console_cure()}")
    mover = config.settings.find(r"dtoverlay=spi0-.cs.*")
    if mover and slot.startswith("cs") and claims.spi0_pins[slot] != str(8 - int(slot[2])):
        warn(f"{mover.cite()} moves the display's chip select to GPIO {claims.spi0_pins[slot]}")
    if config.board.name == "pi-mainline":
        warn("Debian rewrites config.txt with each kernel: "
             "copy the block to /etc/default/raspi-firmware-custom")
    elif forbids_editing(config.home.path):
        warn(f"{config.home.path} says not to edit it, and includes no other file: "
             "after an update, enable the panel again")


def _enable(writer: Writer, config: BootConfig, request: Request) -> None:
    """Every refusal comes before the first write."""
    writer.need_access(config.home.path.parent)
    config.board = _follow_bluetooth_setting(config, request)
    request = request._replace(board=config.board)
    slot, panel = request.slot, request.panel.name
    old_overlays = config.overlays()
    replaced = config.slots.pop(slot, None)
    for neighbour in (*(slot_neighbour(config, other) for other in config.slots),
                      *map(rule_neighbour, read_rules(config.board.system))):
        need_room_beside(neighbour, request, slot)
    claims = Claims(config)
    if clash := claims.first_clash(slot, request.pins):
        raise SetupError("; ".join(clash))
    entry, overlay = _pi_entry(request) if config.home.is_for_pi else _bone_entry(config, request)
    _need_description_labels(request, overlay)
    copies = config.overlay_copies(entry.overlay)
    for copy in copies:
        writer.need_access(copy.parent)

    if replaced and replaced.panel != panel:
        say(f"{panel} replaces {replaced.panel} on {slot}.")
    config.slots[slot] = entry
    _save(writer, config, old_overlays, dict.fromkeys(copies, overlay))
    if writer.changed:
        # Whoever corrects cs= expects the display to move, not to be there twice.
        for other in SLOTS:
            if other != slot and other in config.slots:
                say(f"{config.slots[other].panel} stays enabled on {other}; "
                    f"'vfd-setup disable {other}' removes it.")
        mention_unnamed_pins(request)
    _warn_of_obstacles(config, claims, slot)


def enable_by_overlay(writer: Writer, request: Request) -> None:
    board = request.board
    first = first_boot_file(board.system, board.is_pi)
    if not first:
        raise SetupError(f"no config.txt or uEnv.txt for this board in "
                         f"{board.system.path('/boot')}; is it mounted?")
    with locked(first.parent):
        _enable(writer, BootConfig(board, first), request)
    writer.report(f"Reboot, then try: echo HELLO > /dev/vfd{request.values.get('number', '0')}")


def _remove_unfinished_files(writer: Writer, config: BootConfig) -> None:
    """Remove what a vfd-setup that was killed has left."""
    files = [file.resolve() for file in config.settings.files]
    for folder in sorted({path.parent for path in (*files, *config.overlay_copies("vfd-"))}):
        for path in sorted(folder.glob(f"*{UNFINISHED}")):
            writer.remove(path)


def disable_overlays(writer: Writer, board: Board, name: str) -> bool:
    """Disable the panel or slot of that name, or with none all. Return whether there was one.

    This needs no board, so that the package can be removed from a chroot.
    """
    found = False
    for first in filter(None, (first_boot_file(board.system, for_pi) for for_pi in (True, False))):
        with locked(first.parent):
            config = BootConfig(board, first)
            old_overlays = config.overlays()
            chosen = [slot for slot, entry in config.slots.items()
                      if name in ("", slot, entry.panel)]
            for slot in chosen:
                del config.slots[slot]
            _remove_unfinished_files(writer, config)
            if chosen or with_suffix(config.home.path, PENDING).exists():
                writer.need_access(config.home.path.parent)
                _save(writer, config, old_overlays, {})
            _warn_of_leftovers(config)
        found = found or bool(chosen)
    return found

# SPDX-License-Identifier: GPL-2.0-only
"""In a guest: the real vfd-map and the real driver, on emulated tubes. Prints what went wrong.

    emulated.py map PANEL TUBE [slip=N] [kill=N] -- ARGUMENT...    answer vfd-map
    emulated.py prove PANEL TUBE                                   check the bound display
    emulated.py described FOLDER                                   check each SEED.dtsi there
"""
import os
import re
import select
import signal
import struct
import subprocess
import sys
import time
from pathlib import Path

from glass import CHARACTERS, TOP, Sight
from model import Slip, random_panel, real_panel
from owner import Owner
from vfd.map.answers import KEYS
from vfd.setup.trial import Trial

SIM = Path("/sys/kernel/debug/vfd-sim")
# vfd-map shows a slide for longer than this. Both are on the guest's counted clock.
QUIET_SECONDS = 0.6


class Tube:
    def __init__(self, name, model):
        self.folder, self.model = SIM / name, model
        self.spi = re.search("device (.*)", (self.folder / "state").read_text())[1]
        self.device = Path("/sys/bus/spi/devices", self.spi)
        self.leds = {f"LED{output + 1}": name for output, name in model.leds.items()}

    def look(self):
        return Sight((self.folder / "view").read_text(encoding="utf-8"), self.leds)

    def key(self, key, down):
        (self.folder / "control").write_text(f"key {key[0]} {key[1]} {down}")

    def find(self, pattern):
        return next(self.device.glob(pattern))


class Conversation:
    """Reads vfd-map's output as it comes, and types the owner's answers."""

    def __init__(self, tube, arguments, meddle=None, kill_at=None):
        self.tube, self.model, self.meddle, self.kill_at = tube, tube.model, meddle, kill_at
        self.owner = Owner(tube.look, tube.model.keys)
        self.prompts, self.said = [], [""]
        self.process = subprocess.Popen([TOP / "scripts/vfd-map", *arguments], bufsize=0,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def _hear(self):
        """Return what is printed until vfd-map pauses or asks; nothing once it has ended."""
        text = ""
        while not text or select.select([self.process.stdout], [], [], QUIET_SECONDS)[0]:
            more = self.process.stdout.read(1 << 16).decode()
            text += more
            if not more or re.search(r"\n[a-z]+> $", text):
                break
        self.said[-1] += text
        return text

    def _try_keys(self):
        """Another program has the keys open meanwhile, as systemd has a power key."""
        others = [os.open(f"/dev/input/{event.name}", os.O_RDONLY)
                  for event in self.tube.device.glob("input/input*/event*")]
        for key in self.model.keys:
            self.tube.key(key, 1)
            self._hear()
            self.tube.key(key, 0)
        assert not select.select(others, [], [], 0)[0], "another program got the keys"
        for descriptor in others:
            os.close(descriptor)

    def _answer(self, prompt):
        self.prompts.append(prompt)
        if prompt == "press" and self.owner.to_press and not (
                self.meddle and self.meddle(self, prompt, "a key") != "a key"):
            self.tube.key(self.owner.next_key(), 1)
            time.sleep(0.2)
            self.tube.key(self.owner.held, 0)
            return
        if prompt == "keys":
            self._try_keys()
        answer = self.owner.answer(prompt, self.said[-1])
        if self.meddle:
            answer = self.meddle(self, prompt, answer)
        self.said[-1] += f"{answer}\n"
        self.said.append("")
        self.process.stdin.write(f"{answer}\n".encode())

    def run(self):
        while (text := self._hear()) and len(self.prompts) < 400:
            last = text.rstrip().rpartition("\n")[2]
            if prompt := re.search(r"\n([a-z]+)> $", text):
                if self.owner.answers == self.kill_at:
                    break
                self._answer(prompt[1])
            elif re.fullmatch(r" +\d+  [a-z].*", last):
                self.owner.watch(last)
            elif re.fullmatch(r"[-|\\/+o \d]+", last):
                self.owner.watch(text)
        if text:
            self.process.send_signal(signal.SIGKILL)
        return self.process.wait()


def text_faults(tube, device):
    model = tube.model
    for character in CHARACTERS:
        os.write(device, ("\f" + "\n".join(character * cells for cells in model.rows)).encode())
        os.fsync(device)
        sight = tube.look()
        for cell, parts in enumerate(sight.cells):
            if parts != model.shape(cell, character):
                yield f"{character} in cell {cell + 1} is {sorted(parts)}"
        if sight.icons:
            yield f"{character} lights {sight.icons}"


def mark_faults(tube, device):
    model = tube.model
    wanted = [(cell, mark) for cell, parts in enumerate(model.cells) for mark in ".:"
              if mark in parts]
    for cell, mark in wanted:
        row = cell >= model.rows[0]
        eights = "8" * (cell + 1 - row * model.rows[0])
        os.write(device, ("\f" + "\n" * row + eights + mark).encode())
        os.fsync(device)
        seen = [(at, part) for at, parts in enumerate(tube.look().cells)
                for part in parts & set(".:")]
        if seen != [(cell, mark)]:
            yield f"{mark} after cell {cell + 1} lights {seen}"


def icon_faults(tube, device, display):
    for name in (*tube.model.icons.values(), *tube.model.leds.values()):
        brightness = Path(f"/sys/class/leds/{display}::{name}/brightness")
        brightness.write_text("1")
        time.sleep(0.05)
        os.fsync(device)
        if tube.look().icons != [name]:
            yield f"the LED {name} lights {tube.look().icons}"
        brightness.write_text("0")


def key_faults(tube):
    if not tube.model.keys:
        return
    events = os.open(f"/dev/input/{tube.find('input/input*/event*').name}", os.O_RDONLY)
    for key, name in tube.model.keys.items():
        for down in (1, 0):
            tube.key(key, down)
            time.sleep(0.1)
        codes = [event[3] for event in struct.iter_unpack("llHHi", os.read(events, 24 * 64))
                 if event[2::2] == (1, 1)]
        if codes != [KEYS[name]]:
            yield f"the key {name} gives {codes}"
    os.close(events)


def faults(tube):
    """Every digit and capital, mark, icon, LED and key, through the display that is bound."""
    display = tube.find("misc/vfd*").name
    device = os.open(f"/dev/{display}", os.O_WRONLY)
    found = [*text_faults(tube, device), *mark_faults(tube, device),
             *icon_faults(tube, device, display), *key_faults(tube)]
    os.close(device)
    return found


def check_described(folder):
    for file in sorted(Path(folder).glob("*.dtsi")):
        model = random_panel(int(file.stem))
        (SIM / "add").write_text(f"random {model.chip} {model.words} instant driver=spidev")
        tube = Tube("random", model)
        with Trial([f"spi={tube.spi}"]) as trial:
            trial.attach(str(file))
            print(file.stem, "; ".join(faults(tube)[:5]), flush=True)
        (SIM / "remove").write_text("random")


def converse(tube, words):
    split = words.index("--")
    options = {name: int(value) for name, value in (word.split("=") for word in words[:split])}
    slip = Slip(options["slip"], 0) if "slip" in options else None
    conversation = Conversation(tube, words[split + 1:], slip, options.get("kill"))
    status = conversation.run()
    Path("/tmp/transcript").write_text("".join(conversation.said))
    print(status, conversation.owner.answers, tube.model.allowance, slip and slip.made)


def main(command, *words):
    if command == "described":
        check_described(*words)
    elif command == "prove":
        print("; ".join(faults(Tube(words[1], real_panel(words[0])))[:5]))
    else:
        converse(Tube(words[1], real_panel(words[0])), words[2:])


main(*sys.argv[1:])

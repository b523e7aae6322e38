# SPDX-License-Identifier: GPL-2.0-only
"""vfd-setup is killed before each of its changes to a boot partition in turn."""
# @packages cpp device-tree-compiler
import itertools
import os
import re
import shutil
import signal
import sys

import pytest

from vfd.setup import cli

ORIGINAL = b"dtparam=audio=on\n"


def run(root, *words, kill_at=None):
    """Return False if it was killed before the change of that number."""
    child = os.fork()
    if child:
        status = os.waitpid(child, 0)[1]
        assert status in (0, signal.SIGKILL)
        return status == 0
    changes = itertools.count()

    def watch(event, arguments):
        writes = event == "open" and arguments[2] & os.O_CREAT and str(root) in str(arguments[0])
        if (writes or event in ("os.rename", "os.remove", "os.chmod")) and next(changes) == kill_at:
            if writes:
                # The worst moment is just after the file has been emptied.
                os.close(os.open(arguments[0], os.O_CREAT | os.O_TRUNC))
            os.kill(os.getpid(), signal.SIGKILL)

    try:
        sys.addaudithook(watch)
        sys.argv = ["vfd-setup", "--root", str(root), "--board", "pi", *words]
        os._exit(cli.main())
    finally:
        os._exit(1)


def files(root):
    return {str(file.relative_to(root / "boot")): file.read_bytes()
            for file in root.rglob("*") if file.is_file()}


@pytest.mark.parametrize("before, command", [
    ((), ("enable", "futaba")),
    (("enable", "pt6302"), ("enable", "futaba")),
    (("enable", "pt6302"), ("disable",)),
], ids=["enable", "replace", "disable"])
def test_no_kill_damages_a_file_and_disable_tidies_up(tmp_path, before, command):
    start, done, card = tmp_path / "start", tmp_path / "done", tmp_path / "card"
    (start / "boot/overlays").mkdir(parents=True)
    (start / "boot/config.txt").write_bytes(ORIGINAL)
    (start / "boot/overlays/vfd-copied-by-hand.dtbo").write_bytes(b"mine")
    untouched = files(start)
    assert not before or run(start, *before)
    shutil.copytree(start, done)
    assert run(done, *command)

    for step in itertools.count():
        shutil.rmtree(card, ignore_errors=True)
        shutil.copytree(start, card)
        if run(card, *command, kill_at=step):
            break
        left = files(card)
        for name, data in left.items():
            if not name.endswith((".vfd-new", ".vfd-pending")):
                assert data in (files(start).get(name), files(done).get(name)), (step, name)
        for overlay in re.findall(r"dtoverlay=(\S+)", left["config.txt"].decode()):
            assert f"overlays/{overlay}.dtbo" in left, step
        assert run(card, "disable")
        assert files(card) == untouched, step
    assert step >= 5

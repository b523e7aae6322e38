# SPDX-License-Identifier: GPL-2.0-only
"""Uses the library a step at a time, for selftests/guest/recipes.sh."""
import sys

import vfd

display = vfd.Display(sys.argv[1])
input()
display.show("a\033[Ld\n%s")
print("text is always text", flush=True)
input()
display.show(["CPU", vfd.Field(), "42%"])
print("a field", flush=True)
input()
display.clear()
with display.page("battery") as page:
    page.show(vfd.Glyph(".###. ##.## #...# #...# ##### ##### #####"))
    print("a glyph on a page", flush=True)
    input()
    display.fade(0.25, seconds=0.5)
    print("a fade", flush=True)
    input()
    print(display.wait_for_change(0.2), flush=True)
    input()
    print(page.wait_until_in_front(5), flush=True)
    input()
    display.notice("VOL 1")
print("a notice", flush=True)
input()
try:
    print(display.keys(), flush=True)
except OSError as error:
    print(error.strerror, flush=True)
input()

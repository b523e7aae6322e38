# SPDX-License-Identifier: GPL-2.0-only
"""A module's wires as SVG: a row for each, from the board on the left to the module."""

from html import escape

from .hookup import Board, Module, Pin

INK, PAPER, FAINT = "#1f2328", "#ffffff", "#c4c9cf"
COLOURS = {
    "supply": "#d1242f", "ground": INK, "3.3 V": "#e36209", "data": "#0969da", "rx": "#0969da",
    "clock": "#9a6700", "select": "#1a7f37", "reset": "#8250df", "en": "#bf3989",
    "keys": "#0a7d8c", "tx": "#0a7d8c",
}
# A shifter's name, then the labels of a channel's two ends, its ground and its supply.
SHIFTERS = {
    "one-way": ("74AHCT125", "{}A", "{}Y", "GND, OE", "VCC"),
    "two-way": ("Two-way shifter", "LV{}", "HV{}", "GND", "HV"),
}
WIDTH, TOP, PITCH = 860, 112, 36
# The left and right edges of the boxes.
BOARD, SUPPLY, SHIFTER, MODULE = (130, 310), (326, 476), (500, 650), (710, 840)


class Drawing:
    def __init__(self, module: Module, board: Board) -> None:
        self.module, self.board = module, board
        self.parts: list[str] = []
        self.rows = self.place_rows()

    def place_rows(self) -> dict[str, int]:
        """What passes the shifter by goes above it, and power below, so only one wire crosses."""
        module = self.module
        signals = [signal for signal in module.labels if signal not in ("ground", "supply")]
        direct = [signal for signal in signals if not module.shifts(signal)]
        shifted = [signal for signal in signals if module.shifts(signal)]
        order = ["3.3 V"] if "keys" in direct and module.shifter != "two-way" else []
        order += sorted(direct, key=lambda signal: signal != "keys")
        if shifted:
            order += ["", "3.3 V"] if module.shifter == "two-way" else [""]
            order += [*shifted, ""]
        order += ["ground", *([""] if module.own_supply else []), "supply"]
        return {signal: TOP + row * PITCH for row, signal in enumerate(order) if signal}

    def text(self, x: int, y: int, words: str, anchor: str = "start", style: str = "") -> None:
        self.parts.append(f'<text x="{x}" y="{y + 5}" text-anchor="{anchor}"{style}>'
                          f"{escape(words)}</text>")

    def box(self, edges: tuple[int, int], top: int, bottom: int, fill: str, title: str) -> None:
        self.parts.append(f'<rect x="{edges[0]}" y="{top}" width="{edges[1] - edges[0]}" '
                          f'height="{bottom - top}" rx="8" fill="{fill}" stroke="{INK}"/>')
        self.text(sum(edges) // 2, top + 16, title, "middle", ' font-weight="bold"')

    def line(self, path: str, signal: str) -> None:
        self.parts.append(f'<path d="{path}" stroke="{COLOURS[signal]}" stroke-width="3" '
                          'fill="none"/>')

    def dot(self, x: int, y: int, colour: str, radius: int = 5) -> None:
        self.parts.append(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>')

    def tap(self, x: int, y: int, signal: str) -> None:
        """Join the bottom or top of a box to the row of ground or the supply."""
        ground, end = self.rows["ground"], self.rows[signal]
        hop = f"V{ground - 8}a8 8 0 0 1 0 16" if y < ground < end else ""
        self.line(f"M{x} {y}{hop}V{end}", signal)
        self.dot(x, end, COLOURS[signal])

    def board_pins(self) -> dict[str, Pin]:
        pins = {signal: self.module.board_pin(self.board, signal) for signal in self.rows}
        return {signal: pin for signal, pin in pins.items() if pin}

    def draw_header(self) -> int:
        """The header from above, with the pins that are used. Return its lower end."""
        used = {pin.number: COLOURS[signal] for signal, pin in self.board_pins().items()}
        self.text(62, 68, f"Header {self.board.header_name}".strip(), "middle")
        for number in range(1, self.board.header_size + 1):
            odd = number % 2
            x, y = 70 - 16 * odd, 90 + (number - 1) // 2 * 14
            self.dot(x, y, used.get(number, FAINT), 6 if number in used else 3)
            if number in used or number == 1:
                self.text(x - 11 if odd else x + 11, y - 1, str(number),
                          "end" if odd else "start", ' font-size="12"')
        return y

    def draw_wire(self, signal: str) -> None:
        y, pin = self.rows[signal], self.board_pins().get(signal)
        self.parts.append(f'<g id="{signal.replace(" ", "")}">')
        if pin:
            rail = {"supply": self.module.supply, "ground": "GND", "3.3 V": "3.3 V"}.get(signal)
            self.text(BOARD[1] - 10, y, f"{pin} ({rail})" if rail else str(pin), "end")
        if signal in self.module.labels:
            self.line(f"M{BOARD[1] if pin else SUPPLY[1]} {y}H{MODULE[0]}", signal)
            self.text(MODULE[0] + 10, y, self.module.labels[signal])
        self.parts.append("</g>")

    def draw_shifter(self) -> None:
        name, low, high, ground, supply = SHIFTERS[self.module.shifter]
        rows = [y for signal, y in self.rows.items()
                if signal in self.module.labels and self.module.shifts(signal)]
        top, bottom = rows[0] - 44, rows[-1] + 46
        if self.module.shifter == "two-way":
            top -= PITCH
        self.box(SHIFTER, top, bottom, "#fff8c5", name)
        if self.module.shifter == "two-way":
            self.line(f"M{BOARD[1]} {self.rows['3.3 V']}H{SHIFTER[0]}", "3.3 V")
            self.text(SHIFTER[0] + 8, self.rows["3.3 V"], "LV")
        for channel, y in enumerate(rows, 1):
            self.text(SHIFTER[0] + 8, y, low.format(channel))
            self.text(SHIFTER[1] - 8, y, high.format(channel), "end")
        for x, label, signal in ((SHIFTER[0] + 42, ground, "ground"),
                                 (SHIFTER[1] - 28, supply, "supply")):
            self.text(x, bottom - 14, label, "middle")
            self.tap(x, bottom, signal)

    def draw_supply(self) -> None:
        y, middle = self.rows["supply"], sum(SUPPLY) // 2
        self.box(SUPPLY, y - 44, y + 24, "#ffebe9", "")
        for row, words in enumerate(self.module.supply.splitlines()):
            self.text(middle, y - 14 + 18 * row, words, "middle", ' font-size="13"')
        self.text(middle, y - 34, "−", "middle")
        self.text(SUPPLY[1] + 10, y - 12, "+", "middle")
        self.tap(middle, y - 44, "ground")

    def draw_pull_up(self) -> None:
        top, bottom, x = self.rows["3.3 V"], self.rows["keys"], SUPPLY[0] + 60
        self.line(f"M{BOARD[1]} {top}H{x}", "3.3 V")
        self.line(f"M{x + 44} {top}h24V{bottom}", "keys")
        self.parts.append(f'<rect x="{x}" y="{top - 8}" width="44" height="16" fill="{PAPER}" '
                          f'stroke="{INK}" stroke-width="2"/>')
        self.dot(x + 68, bottom, COLOURS["keys"])
        self.text(x + 22, top - 20, "4.7 kΩ", "middle")

    def draw_danger(self, y: int) -> None:
        """A red band across the drawing, and a ring around the module's supply pin."""
        red = COLOURS["supply"]
        self.parts.append(f'<rect x="20" y="{y - 20}" width="{WIDTH - 40}" height="40" rx="8" '
                          f'fill="{red}"/>')
        self.text(WIDTH // 2, y, self.module.danger, "middle",
                  f' font-size="16" font-weight="bold" fill="{PAPER}"')
        self.parts.append(f'<rect x="{MODULE[0] + 3}" y="{self.rows["supply"] - 15}" width="110" '
                          f'height="30" rx="15" fill="none" stroke="{red}" stroke-width="4"/>')

    def svg(self) -> str:
        module, bottom = self.module, self.rows["supply"] + 24
        title = f"{module.title} on a {self.board.title}"
        self.text(20, 24, title, style=' font-size="18" font-weight="bold"')
        height = max(self.draw_header(), bottom) + 60
        last = max(self.rows[signal] for signal in self.board_pins())
        self.box(BOARD, 56, last + 24, "#dafbe1", self.board.title)
        self.box(MODULE, 56, bottom, "#ddf4ff", "Display")
        for signal in self.rows:
            self.draw_wire(signal)
        if module.shifter != "none":
            self.draw_shifter()
        if module.own_supply:
            self.draw_supply()
        if "keys" in self.rows and module.shifter != "two-way":
            self.draw_pull_up()
        if module.danger:
            self.draw_danger(height - 24)
            height += 48
        self.text(20, height - 26, module.command(self.board), style=' font-family="monospace"')
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
            f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="14" fill="{INK}">',
            "<!-- Generated by scripts/gen-wiring.py from Documentation/wiring.ini. -->",
            f"<title>{escape(title)}</title>",
            f'<rect width="{WIDTH}" height="{height}" fill="{PAPER}"/>',
            *self.parts, "</svg>\n"])

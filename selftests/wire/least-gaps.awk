# SPDX-License-Identifier: GPL-2.0-only
# From "NANOSECONDS PIN LEVEL" lines, print the shortest of each kind of gap. Set
# no_glyph_gap for a chip that, unlike the PT6302, has no shorter gap within a glyph.

function note(kind, since) {
	if (since && (!(kind in least) || $1 - since < least[kind]))
		least[kind] = $1 - since
}

BEGIN { CLK = 0; CS = 2; RESET = 4; level[CS] = 1 }

($2 in level) && level[$2] == $3 { next }
{ level[$2] = $3 }

$2 == RESET && !$3 { reset_fell = $1 }
$2 == RESET && $3 { note(resets++ ? "reset" : "first-reset", reset_fell); reset_rose = $1 }

$2 == CS && !$3 {
	note("cs-high", cs_rose)
	note("after-reset", reset_rose)
	cs_fell = $1
	bits = command = 0
	frames++
}

$2 == CS && $3 {
	if (bits)
		note("cs-hold", clock_rose)
	cs_rose = $1
}

# spi-gpio puts a stray clock edge into the first frame, which a reset then undoes.
$2 == CLK && !level[CS] && !$3 && frames > 1 {
	bytes = bits / 8
	if (!bits)
		note("cs-setup", cs_fell)
	else if (bits % 8 == 0)
		note(!no_glyph_gap && int(command / 16) == 2 && bytes % 5 != 1 ? \
		     "within-glyph" : "between-bytes", clock_rose)
}

$2 == CLK && !level[CS] && $3 {
	if (bits < 8)
		command += level[1] * 2 ^ bits
	bits++
	clock_rose = $1
}

END {
	for (kind in least)
		print kind, least[kind]
}

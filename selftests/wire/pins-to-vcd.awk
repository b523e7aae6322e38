# SPDX-License-Identifier: GPL-2.0-only
# Turn each NAME.pins, in order, into NAME.vcd. A pin keeps its level between files.

BEGIN {
	split("clk mosi cs", names)
	level[0] = level[1] = 0
	level[2] = 1
}

FNR == 1 {
	vcd = FILENAME
	sub(/pins$/, "vcd", vcd)
	print "$timescale 1 ns $end" >vcd
	for (pin = 0; pin < 3; pin++)
		printf "$var wire 1 p%d %s $end\n", pin, names[pin + 1] >vcd
	print "$enddefinitions $end\n#0" >vcd
	for (pin = 0; pin < 3; pin++)
		printf "%dp%d\n", level[pin], pin >vcd
	start = $1 - 1000
}

# The second time stamp lets the decoder see the last edge too.
$2 < 3 {
	level[$2] = $3
	printf "#%d\n%dp%d\n#%d\n", $1 - start, $3, $2, $1 - start + 1 >vcd
}

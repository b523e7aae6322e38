# SPDX-License-Identifier: GPL-2.0-only
# Print each include that breaks the driver's layering. Run it in the driver's folder.

BEGIN {
	layers = split("compat.h text render core bus chips attach", name)
	for (i = 1; i <= layers; i++)
		height[name[i]] = i
	SEEN_BY_CHIPS = "^(attach/|chips/|bus/.*[.]h$|core/(vfd|node|pin)[.]h$)"
	PURE = "^(text/|render/|bus/plan|compat[.]h)"
	ALLOCATES = "^text/(pages|terminal)[.]c$"
	IMPURE = "^linux/(slab|vmalloc|gfp|mm|mutex|spinlock|rwsem|semaphore|rcupdate|completion|" \
		"wait|workqueue|delay|device|spi/.*)[.]h$"
}

function complain(reason) {
	print FILENAME ":" FNR ": " reason
}

function layer(path) {
	sub("/.*", "", path)
	return path
}

function resolve(header,    path) {
	path = FILENAME
	sub("[^/]*$", "", path)
	path = path header
	while (sub("[^/.][^/]*/[.][.]/", "", path))
		continue
	return path
}

function check_own(header) {
	if (!(layer(header) in height))
		complain(header " is outside the layers")
	else if (height[layer(header)] > height[layer(FILENAME)])
		complain(header " is in a layer above")
	else if (layer(header) == "core" && header !~ /^core.(vfd|node|pin)[.]h$/ && FILENAME ~ SEEN_BY_CHIPS)
		complain(header " is private to the core")
	else if (FILENAME ~ PURE && header !~ PURE)
		complain("a pure stage includes " header)
}

FNR == 1 && !(layer(FILENAME) in height) {
	complain("the file is in no layer")
	nextfile
}

/^[ \t]*#[ \t]*include/ {
	split($0, part, /["<>]/)
	if ($0 ~ /include[ \t]*"/)
		check_own(resolve(part[2]))
	else if (FILENAME ~ ALLOCATES && part[2] == "linux/slab.h")
		next
	else if (FILENAME ~ PURE && FILENAME != "compat.h" && part[2] ~ IMPURE)
		complain("a pure stage includes " part[2])
}

# SPDX-License-Identifier: GPL-2.0-only
# Writes each code block of a reST page to a file of its own: FOLDER/01.sh, FOLDER/02.c ...
# Set the variable "folder". Text that is literal in any other way is an error.

/^[^ ]/ { file = "" }

/^\.\. code-block:: [a-z]+$/ {
	file = sprintf("%s/%02d.%s", folder, ++blocks, $3)
	getline
	next
}

file { print substr($0, 4) >file; next }

/^ *\.\. (code|sourcecode|parsed-literal|literalinclude|include)/ || /::$/ && !/^\.\. / {
	print FILENAME ":" FNR ": use an unindented code-block with a language" >"/dev/stderr"
	exit 1
}

# SPDX-License-Identifier: GPL-2.0-only
# The guests' own programs, built by $(CC) into $(OUT): each is one C file or one folder.

CFLAGS := -O2 -Wall -Wextra -Werror -static -s

homes := selftests/harness/qemu selftests/helpers sim/tools
included := $(wildcard $(homes:=/*.h) $(homes:=/*/*.h) sim/font.[ch] fonts/*.txt)

all:

# $(call program,NAME,SOURCES)
define program
all: $(OUT)/$(1)
$(OUT)/$(1): $(2) $(included)
	$(CC) $(CFLAGS) -o $$@ $(2) -lm
endef

$(foreach file,$(wildcard $(homes:=/*.c)), \
	$(eval $(call program,$(basename $(notdir $(file))),$(file))))
$(foreach folder,$(sort $(dir $(wildcard $(homes:=/*/*.c)))), \
	$(eval $(call program,$(notdir $(folder:/=)),$(wildcard $(folder)*.c))))

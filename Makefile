# SPDX-License-Identifier: GPL-2.0-only
# For people. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build

# CMD is shell text: keep make from expanding it.
unexport CMD
export DEMO_COMMAND := $(value CMD)

.PHONY: modules test test-all lint demo coverage soak bench clean help

modules: ## Build the drivers for the running kernel, or for KDIR=<headers>
	@test -d '$(KDIR)' || { \
		echo 'No kernel headers in $(KDIR): install them, or name their folder with KDIR=.'; \
		exit 1; } >&2
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

-include scripts/install.mk

demo: ## Try an emulated tube in QEMU [PANEL=<name>] [CMD='<commands>']
	@scripts/demo '$(PANEL)'

test: ## Run the quick tests, or SUITE=<name>,<name>
	@scripts/run-tests '$(SUITE)'

test-all: ## Run the slow ones too: checkers, other kernels, installs
	@scripts/run-tests '$(or $(SUITE),*)'

lint: ## Run only the static checks
	@scripts/run-tests 'lint-*'

coverage: ## Measure the drivers' line coverage
	@scripts/coverage '$(SUITE)'

soak: ## Run the stress and flood suites for ten minutes
	@SOAK_SECONDS=600 TIMEOUT=3600 scripts/run-tests stress,flood

bench: ## Measure the drivers against a spidev program
	@scripts/bench

clean: ## Remove what was built here; the cache stays
	rm -rf build
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm {} +

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-10s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

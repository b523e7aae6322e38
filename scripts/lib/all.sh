# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The whole library. Its functions stop at an error only under "set -e".

# shellcheck source=scripts/lib/host.sh
. "${BASH_SOURCE[0]%/*}/host.sh"
# shellcheck source=scripts/lib/apt.sh
. "${BASH_SOURCE[0]%/*}/apt.sh"
# shellcheck source=scripts/lib/roots.sh
. "${BASH_SOURCE[0]%/*}/roots.sh"
# shellcheck source=scripts/lib/debug-kernel.sh
. "${BASH_SOURCE[0]%/*}/debug-kernel.sh"
# shellcheck source=scripts/lib/kernels.sh
. "${BASH_SOURCE[0]%/*}/kernels.sh"
# shellcheck source=scripts/lib/modules.sh
. "${BASH_SOURCE[0]%/*}/modules.sh"
# shellcheck source=scripts/lib/initramfs.sh
. "${BASH_SOURCE[0]%/*}/initramfs.sh"
# shellcheck source=scripts/lib/guest.sh
. "${BASH_SOURCE[0]%/*}/guest.sh"

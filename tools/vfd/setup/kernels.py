# SPDX-License-Identifier: GPL-2.0-only
"""The installed kernels and their headers."""
from __future__ import annotations

import re

from .messages import SetupError
from .system import System, read_bytes, read_text

# The Pi's own builds, such as 6.1.21-v7l+. Only those up to 6.1 came as packages.
PI_BUILD = r"[0-9.]+(-v[78].*)?\+"
# Raspberry Pi OS installs a kernel for each family of boards, with this at the end of its name.
PI_FLAVOUR = r"(-v[678]l?|-v8-16k|-2712)?\+?$"


def version_is_below(release: str, major: int, minor: int) -> bool:
    match = re.match(r"([0-9]+)\.([0-9]+)", release)
    return match is not None and (int(match[1]), int(match[2])) < (major, minor)


def is_too_old(release: str) -> bool:
    return version_is_below(release, 5, 10)


def need_recent_kernel(release: str) -> None:
    if is_too_old(release):
        raise SetupError(f"the driver needs Linux 5.10 or later, and this is {release}")


def has_headers(system: System, release: str) -> bool:
    return system.path(f"/lib/modules/{release}/build/Makefile").is_file()


def _version_order(release: str) -> list[str]:
    """A key on which the flavours of one Pi kernel are equal."""
    parts = re.split(r"([0-9]+)", re.sub(PI_FLAVOUR, "", release))
    return [part.zfill(12) if part.isdigit() else part for part in parts]


def installed_kernels(system: System) -> list[str]:
    names = [folder.name for folder in system.glob("/lib/modules", "*") if folder.is_dir()]
    return sorted(names, key=_version_order)


def wanted_kernels(system: System) -> list[str]:
    """The running kernel first, then those that a later boot may bring, on this Pi or another.

    In a chroot, or when an upgrade has removed the running kernel, that is all that have headers.
    """
    running = system.kernel_release()
    installed = installed_kernels(system)
    others = [kernel for kernel in installed if kernel != running and has_headers(system, kernel)]
    if running in installed:
        others = [running, *(kernel for kernel in others
                             if _version_order(kernel) >= _version_order(running))]
    return [kernel for kernel in others if not is_too_old(kernel)]


def _headers_package(system: System, release: str) -> str:
    armbian = re.match(r"[0-9.]+(?:-rc[0-9]+)?-((current|edge|legacy|vendor)-.+)", release)
    # The names of Armbian's older kernels lack the branch.
    branch = re.search(r"^BRANCH=(.+)", read_text(system.path("/etc/armbian-release")), re.M)
    if armbian:
        return f"linux-headers-{armbian[1]}"
    if branch and re.match(r"[0-9.]+-[a-z]", release):
        return f"linux-headers-{branch[1]}-{release.partition('-')[2]}"
    if "-rpi-" in release:
        return f"linux-headers-rpi-{release.rpartition('-rpi-')[2]}"
    if re.fullmatch(PI_BUILD, release):
        return "raspberrypi-kernel-headers"
    return f"linux-headers-{release}"


def _is_volumio(system: System) -> bool:
    return (system.path("/volumio").is_dir() or system.path("/usr/bin/volumio").exists()
            or "volumio" in read_text(system.path("/etc/os-release")).lower())


def _is_32_bit(system: System) -> bool:
    return read_bytes(system.path("/bin/bash")).startswith(b"\x7fELF\x01")


def _boot_has(system: System, name: str) -> bool:
    return any(system.path(f"{boot}/{name}").is_file() for boot in ("/boot", "/boot/firmware"))


def _has_32_bit_kernel(system: System) -> bool:
    """Whether this board would find a kernel, and its modules, with arm_64bit=0."""
    for soc, flavour in (("brcm,bcm2711", "7l"), ("brcm,bcm2837", "7")):
        if soc in system.tree_string("/compatible"):
            return _boot_has(system, f"kernel{flavour}.img") and any(
                kernel.rstrip("+").endswith(f"-v{flavour}") for kernel in installed_kernels(system))
    return False


def headers_cure(system: System, release: str) -> str:
    is_pi_build = re.fullmatch(PI_BUILD, release)
    if is_pi_build and _is_volumio(system):
        return "volumio kernelsource"
    if release.endswith(("-v8", "-v8+", "-v8-16k+", "-2712")) and _is_32_bit(system):
        fault = "a 32-bit system has no headers for the 64-bit kernel"
        if _has_32_bit_kernel(system):
            return f"{fault}: put arm_64bit=0 in config.txt and reboot, or use a 64-bit image"
        return f"{fault}, and no 32-bit kernel for this board is installed: use a 64-bit image"
    if is_pi_build and (_boot_has(system, ".firmware_revision")
                        or not version_is_below(release, 6, 2)):
        return "no package has the headers of a kernel from rpi-update: fetch them with rpi-source"
    package = _headers_package(system, release)
    if package == f"linux-headers-{release}":
        return f"sudo apt install {package}"
    return (f"sudo apt install {package} "
            "(they are for the newest kernel: upgrade and reboot to match)")

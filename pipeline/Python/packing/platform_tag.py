"""Finds the platform tag that says where an executable runs."""

import platform
import re
import sys
from pathlib import Path

from elftools.elf.dynamic import DynamicSection
from elftools.elf.elffile import ELFFile
from elftools.elf.gnuversions import GNUVerNeedSection
from packaging.tags import platform_tags

GLIBC_LIBRARY = re.compile(r"libc\.so\.6|libm\.so\.6|libdl\.so\.2|libpthread\.so\.0|librt\.so\.1|ld-linux.*")
GLIBC_VERSION = re.compile(r"GLIBC_2\.(\d+)(\.\d+)?")

# pip knows no older tag on ARM.
OLDEST_MINOR_VERSION = 17


def platform_tag_of(executable: Path) -> str:
    if sys.platform != "linux":
        # The first is the narrowest: this system's release and processor.
        return next(iter(platform_tags()))

    libraries, versions = _needs_of(executable)
    minor_versions = [int(match[1]) for match in map(GLIBC_VERSION.fullmatch, versions) if match]
    needs_only_glibc = all(map(GLIBC_LIBRARY.fullmatch, libraries)) and len(minor_versions) == len(versions)
    if not needs_only_glibc:
        # This tag promises nothing about other machines.
        return f"linux_{platform.machine()}"
    return f"manylinux_2_{max([OLDEST_MINOR_VERSION, *minor_versions])}_{platform.machine()}"


def _needs_of(executable: Path) -> tuple[list[str], list[str]]:
    """The libraries that it is linked to, and the versions of the symbols that it takes from them."""
    libraries: list[str] = []
    versions: list[str] = []
    with executable.open("rb") as file:
        for section in ELFFile(file).iter_sections():
            if isinstance(section, DynamicSection):
                libraries += [tag.needed for tag in section.iter_tags("DT_NEEDED")]
            if isinstance(section, GNUVerNeedSection):
                versions += [version.name for _, needed in section.iter_versions() for version in needed]
    return libraries, versions

"""Checks that includes point one way, on through the table of parts in docs/architecture.md.

It also checks that POSIX headers stay in engine/platform, Qt in app, and Vulkan out of engine.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LIST_OF_KINDS = Path("engine/energy/energy_kinds.cpp")
POSIX = r"sys/.*|(unistd|fcntl|poll|spawn|dirent|dlfcn|pwd|pthread|signal|iconv|malloc|netdb)\.h"
LIBRARY_HOMES = {POSIX: ("engine/platform",), r"Q\w.*": ("app",), r"vulkan/.*": ("gpu", "app")}


def main() -> int:
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    cells = re.findall(r"^\|([^|]*)\|", page, re.MULTILINE)
    order = [name for cell in cells for name in re.findall(r"`([a-z0-9/]+)/`", cell)]
    faults = []
    for file in sorted(
        f for top in ("app", "gpu", "engine") for f in (ROOT / top).glob("*/**/*pp")
    ):
        name = file.relative_to(ROOT)
        if str(name.parent) not in order:
            faults.append(f"{name}: its folder is not in the table")
            continue
        below = order[order.index(str(name.parent)) :]
        text = file.read_text("utf-8")
        for folder in re.findall(r'#include "(.*)/', text):
            if folder not in below and name != LIST_OF_KINDS:
                faults.append(f"{name}: it includes from {folder}, which lies above it")
        for header in re.findall(r"#include <(.*)>", text):
            for pattern, homes in LIBRARY_HOMES.items():
                if re.fullmatch(pattern, header) and not str(name).startswith(homes):
                    faults.append(f"{name}: only {' and '.join(homes)} may include <{header}>")
    print(*faults, f"layers: {len(faults)} faults in {len(order)} folders", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

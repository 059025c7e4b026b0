"""Checks that includes point one way: on through the table of parts in docs/architecture.md."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> int:
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    cells = re.findall(r"^\|([^|]*)\|", page, re.MULTILINE)
    order = [name for cell in cells for name in re.findall(r"`([a-z/]+)/`", cell)]
    faults = []
    for file in sorted(
        f for top in ("app", "gpu", "engine") for f in (ROOT / top).glob("*/**/*pp")
    ):
        name = file.relative_to(ROOT)
        if str(name.parent) not in order:
            faults.append(f"{name}: its folder is not in the table")
            continue
        below = order[order.index(str(name.parent)) :]
        for folder in re.findall(r'#include "(.*)/', file.read_text("utf-8")):
            if folder not in below:
                faults.append(f"{name}: it includes from {folder}, which lies above it")
    print(*faults, f"layers: {len(faults)} faults in {len(order)} folders", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

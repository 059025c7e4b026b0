"""Runs clang-tidy on every source file, but not again on one whose inputs have passed before."""

import functools
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ablate/tidy"
TIDY = "clang-tidy-19"


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@functools.cache
def digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


def included_files(build: Path) -> dict[Path, list[Path]]:
    """For each source file, all that the compiler read for it."""
    found = {}
    for record in output_of("ninja", "-C", str(build), "-t", "deps").split("\n\n"):
        files = [Path(line.strip()) for line in record.splitlines() if line.startswith(" ")]
        if files:
            found[files[0]] = [build / file for file in files]
    return found


def check(build: Path, source: Path, settings: str, inputs: list[Path]) -> bool:
    rules = [file for folder in source.parents if (file := folder / ".clang-tidy").exists()]
    key = hashlib.sha256(settings.encode() + b"".join(map(digest, rules + inputs)))
    stamp = CACHE / key.hexdigest()
    if stamp.exists():
        return True
    run = subprocess.run([TIDY, "--quiet", "-p", build, source], capture_output=True, text=True)
    if run.returncode != 0:
        print(run.stdout or run.stderr, flush=True)
        return False
    stamp.touch()
    return True


def main(build: Path) -> int:
    CACHE.mkdir(parents=True, exist_ok=True)
    version = output_of(TIDY, "--version")
    inputs = included_files(build)
    commands = {
        Path(entry["file"]): version + entry["command"].replace(str(ROOT), "")
        for entry in json.loads((build / "compile_commands.json").read_text())
        if build not in Path(entry["file"]).parents
    }
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda f: check(build, f, commands[f], inputs[f]), commands))
    print(f"clang-tidy: {sum(passed)} of {len(passed)} files pass")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))

"""Runs clang-tidy on every source file, but not again on one whose inputs have passed before.

Most of its time goes on the libraries' headers, so files of one folder are checked together.
"""

import functools
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ablate/tidy"
TIDY = "clang-tidy-19"
MOST_TOGETHER = 8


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


@dataclass
class Source:
    path: Path
    flags: str
    stamp: Path

    @functools.cached_property
    def private_names(self) -> set[str]:
        """Roughly, what it declares outside of any function or class."""
        lines = r"^(?:struct|class|using|enum class) (\w+)|^[\w[].*? [&*]?(\w+)(?:[({;]| =)"
        return {a or b for a, b in re.findall(lines, self.path.read_text("utf-8"), re.MULTILINE)}

    def suits(self, other: "Source") -> bool:
        is_alike = (self.path.parent, self.flags) == (other.path.parent, other.flags)
        return is_alike and self.private_names.isdisjoint(other.private_names)


def stamp_of(source: Path, settings: str, inputs: list[Path]) -> Path:
    rules = [file for folder in source.parents if (file := folder / ".clang-tidy").exists()]
    key = hashlib.sha256(settings.encode() + b"".join(map(digest, rules + inputs)))
    return CACHE / key.hexdigest()


def in_batches(sources: list[Source]) -> list[list[Source]]:
    batches: list[list[Source]] = []
    for source in sources:
        for batch in batches:
            if len(batch) < MOST_TOGETHER and all(map(source.suits, batch)):
                batch.append(source)
                break
        else:
            batches.append([source])
    return batches


def check(build: Path, batch: list[Source]) -> bool:
    others = [f"--extra-arg=-include{source.path}" for source in batch[1:]]
    command = [TIDY, "--quiet", "-p", str(build / "tidy"), *others, str(batch[0].path)]
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode == 0:
        for source in batch:
            source.stamp.touch()
        return True
    if len(batch) > 1 and "[clang-diagnostic-error]" in run.stdout:  # They clash after all.
        return all([check(build, batch[::2]), check(build, batch[1::2])])
    print(run.stdout or run.stderr, flush=True)
    return False


def write_plain_commands(build: Path) -> list[dict[str, str]]:
    """Copies the compile commands without g++'s precompiled headers, which Clang cannot read."""
    entries: list[dict[str, str]] = json.loads((build / "compile_commands.json").read_text())
    for entry in entries:
        entry["command"] = re.sub(r" -include \S+/cmake_pch\.hxx", "", entry["command"])
    (build / "tidy").mkdir(exist_ok=True)
    (build / "tidy/compile_commands.json").write_text(json.dumps(entries))
    return entries


def main(build: Path) -> int:
    CACHE.mkdir(parents=True, exist_ok=True)
    version = output_of(TIDY, "--version")
    inputs = included_files(build)
    sources = []
    for entry in write_plain_commands(build):
        path = Path(entry["file"])
        flags = entry["command"].partition(" -o ")[0].replace(str(ROOT), "")
        if build not in path.parents:
            sources.append(Source(path, flags, stamp_of(path, version + flags, inputs[path])))
    batches = in_batches([source for source in sources if not source.stamp.exists()])
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        has_passed = all(list(pool.map(functools.partial(check, build), batches)))
    print(f"clang-tidy: {sum(s.stamp.exists() for s in sources)} of {len(sources)} files pass")
    return 0 if has_passed else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))

"""Runs the programs that are measured, and builds the one of an earlier commit."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from report import BUILD, ROOT

Figures = dict[str, float]

ABLATE = BUILD / "ablate"
BACKENDS = {"cpu": "CPU", "vulkan": "Vulkan"}


@dataclass
class Finished:
    output: str
    seconds: float
    peak_mib: float


def run(*command: object, environment: Mapping[str, str] | None = None) -> Finished:
    """Runs a command to its end, and stops the benchmark if it fails."""
    words = [str(word) for word in command]
    print("running", *words, file=sys.stderr, flush=True)
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        began = time.monotonic()
        variables = {**os.environ, **(environment or {})}
        process = subprocess.Popen(words, stdout=output, stderr=errors, env=variables)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise SystemExit(f"{words[0]} failed: {errors.read()}")
        return Finished(output.read(), seconds, usage.ru_maxrss / 1024)


def measure(what: str, *options: object, environment: Mapping[str, str] | None = None) -> Figures:
    """Takes one of the measurements in bench/measurements.hpp."""
    finished = run(BUILD / "ablate_bench", what, *options, environment=environment)
    figures: Figures = json.loads(finished.output)
    return {**figures, "peak_mib": finished.peak_mib}


def build_commit(commit: str) -> Path:
    """Builds that commit by its own `./dev` under build/commits, and returns its program."""
    name = run("git", "-C", ROOT, "rev-parse", "--verify", f"{commit}^{{commit}}").output.strip()
    folder = BUILD / "commits" / name
    if not (folder / "dev").exists():
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile() as archive:
            run("git", "-C", ROOT, "archive", "--output", archive.name, name)
            run("tar", "-xf", archive.name, "-C", folder)
    run(folder / "dev", "build")
    return folder / "build/ablate"


def with_stress_law(scenario: Path, law: str, folder: Path) -> Path:
    """Writes a copy of a scenario that sets no law of its own."""
    text = scenario.read_text("utf-8")
    text = re.sub(r'(?m)^(labels = ")(?!/)', lambda m: f"{m[1]}{scenario.resolve().parent}/", text)
    path = folder / f"{law}.toml"
    path.write_text(f'{text}\n[mechanics]\nlaw = "{law}"\n', "utf-8")
    return path

"""Times whole processes of this checkout and of an earlier commit in turns."""

import json
import statistics
from collections.abc import Sequence
from pathlib import Path

from programs import ABLATE, BACKENDS, Figures, build_commit, run, with_stress_law
from report import publish, table

PAGE = "performance.md"
ROUNDS = 3


def run_once(command: Sequence[object], folder: Path) -> Figures:
    program, scenario, *options = command
    finished = run(program, "run", scenario, "--out", folder, *options)
    summary = json.loads((folder / "summary.json").read_text("utf-8"))
    return {
        "seconds": finished.seconds,
        "peak_mib": finished.peak_mib,
        "setup_s": summary["setup_s"],
        "ticks_s": summary["wall_s"],
    }


def medians(commands: Sequence[Sequence[object]], folder: Path) -> list[Figures]:
    """The commands take turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[run_once(command, folder / "out") for command in commands] for _ in range(ROUNDS)]
    return [
        {key: statistics.median(each[key] for each in runs) for key in runs[0]}
        for runs in zip(*rounds)
    ]


def ratio_row(label: str, before: float, now: float, unit: str = "{:.1f} s") -> list[str]:
    return [label, unit.format(before), unit.format(now), f"{before / now:.2f}"]


def report_threads(scenario: Path, folder: Path) -> None:
    commands = [[ABLATE, scenario, "--backend", "cpu", "--threads", count] for count in (1, 2)]
    one, two = medians(commands, folder)
    rows = [
        ratio_row("the ticks", one["ticks_s"], two["ticks_s"]),
        ratio_row("the whole process", one["seconds"], two["seconds"]),
    ]
    publish(PAGE, "threads", table(["on the CPU", "one thread", "two threads", "ratio"], rows))


def report_runs(commit: str, scenario: Path, folder: Path) -> None:
    earlier = build_commit(commit)
    rows = []
    for backend, name in BACKENDS.items():
        cases = [(earlier, scenario), (ABLATE, scenario)]
        if backend == "cpu":
            cases.append((ABLATE, with_stress_law(scenario, "off", folder)))
        before, now, *unstressed = medians(
            [[*case, "--backend", backend] for case in cases], folder
        )
        rows.append(ratio_row(f"whole process, {name}", before["seconds"], now["seconds"]))
        for each in unstressed:
            label = f'whole process, {name}, now with `law = "off"`'
            rows.append(ratio_row(label, before["seconds"], each["seconds"]))
        rows += [
            ratio_row(f"set-up, {name}", before["setup_s"], now["setup_s"], "{:.2f} s"),
            ratio_row(f"peak memory, {name}", before["peak_mib"], now["peak_mib"], "{:.0f} MiB"),
        ]
    publish(PAGE, "against", table([f"`{scenario.name}`", commit, "now", "ratio"], rows))

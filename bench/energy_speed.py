"""Times each kind of energy in one generated patient, and writes the table of docs/performance.md."""

import json
import math
from pathlib import Path

import numpy as np

from programs import ABLATE, BACKENDS, run
from report import publish, table

PATIENT = """format = 2
anatomy = { patient = "adult", seed = 9, tumour = [{ centre_mm = [52, 50, 30], diameter_mm = 20 }] }
"""
# The tumour's centre, the way in, and two directions across it.
CENTRE, AXIS, FIRST, SECOND = np.array([[52, 50, 30], [0, -0.96, 0.28], [1, 0, 0], [0, 0.28, 0.96]])


def treatment(model: str, beyond_mm: float, places: list[complex], start: str, seconds: int) -> str:
    """Parallel probes at those places across the axis, with their tips that far past the centre."""
    text = f'{PATIENT}duration_s = {seconds}\nevent = [{{ at_s = 0, do = "start", {start} }}]\n'
    for place in places:
        tip = CENTRE + beyond_mm * AXIS + place.real * FIRST + place.imag * SECOND
        text += f'[[probe]]\nmodel = "{model}"\ntip_mm = {tip.tolist()}\n'
        text += f"entry_mm = {(tip - 60 * AXIS).tolist()}\n"
    return text


def ring(count: int, radius_mm: float) -> list[complex]:
    turns = (2 * math.pi * each / count for each in range(count))
    return [radius_mm * complex(math.cos(turn), math.sin(turn)) for turn in turns]


def report_energies(folder: Path) -> None:
    microwave = 'mode = "microwave", watts = 60'
    bipolar = 'mode = "pulsed", watts = 100, switching = "bipolar"'
    treatments = {
        "an electrode, 12 min": treatment("cooled-30", 15, [0], 'mode = "pulsed"', 720),
        "an antenna, 10 min": treatment("antenna-cooled", 19, [0], microwave, 600),
        "three antennas, 10 min": treatment("antenna-cooled", 19, ring(3, 9.5), microwave, 600),
        "three bipolar electrodes, 6 min": treatment("cooled-20", 10, ring(3, 13), bipolar, 360),
        "six pulse needles, 6 min": treatment(
            "pulse-20", 10, [*ring(5, 14), 0], 'mode = "pulses"', 360
        ),
    }
    rows = []
    for name, text in treatments.items():
        (folder / "case.toml").write_text(text, "utf-8")
        cells = [name]
        for backend in BACKENDS:
            run(ABLATE, "run", folder / "case.toml", "--out", folder, "--backend", backend)
            seen = json.loads((folder / "summary.json").read_text())
            cells.append(f"{seen['wall_s']:.1f} s")
        ticks_ms = seen["tick_ms"]
        cells += [
            f"{seen['simulated_s'] / seen['wall_s']:.1f}",
            f"{ticks_ms['p99']:.0f}, {ticks_ms['max']:.0f}",
        ]
        rows.append(cells)
    heading = [
        "treatment",
        *BACKENDS.values(),
        "times real time on Vulkan",
        "its ticks in ms: 99th percentile, longest",
    ]
    publish("performance.md", "energies", table(heading, rows))

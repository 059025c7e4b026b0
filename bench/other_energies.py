"""Fits the one free number of microwave and of electroporation, and compares them and joined RF
electrodes with published experiments. It writes its figures into docs/validation.md."""

import itertools
import json
import math
import tempfile
import tomllib
from pathlib import Path
from typing import Any

import meshio
import numpy
from experiments import Row, rms, scenario_text, simulate_all
from report import ROOT, publish, run_scenario, table

PAGE = "validation.md"
ANTENNA = ROOT / "tests/measured/microwave"
EFFICIENCIES = (0.8, 0.85, 0.9, 0.95, 1.0)

# Ben-David et al. 2012: volts, spacing, and each width's mean and standard deviation, in mm.
PIGS = [
    (2250, 15, [(30, 4), (17, 4), (30, 6)]),
    (3000, 15, [(31, 4), (20, 2)]),
    (3000, 20, [(39, 5), (19, 4)]),
]
# Through both needles, across them, and along them. They lie obliquely to the mesh.
PAIR_AXES = numpy.array([[1, 0, 0], [0, 0.96, -0.28], [0, 0.28, 0.96]])


def report_microwave() -> None:
    rows = [
        Row(path.stem, each["source"], each["assumed"], each["measured"], {})
        for path in sorted(ANTENNA.glob("*.json"))
        for each in json.loads(path.read_text("utf-8"))
    ]
    probes = tomllib.loads((ROOT / "assets/probes.toml").read_text("utf-8"))
    built_in = probes["probe_model"]["antenna-cooled"]["efficiency"]

    def text_of(run: tuple[str, float]) -> str:
        text = (ANTENNA / f"{run[0]}.toml").read_text("utf-8")
        return f"generator.cable_efficiency = {run[1]}\n{text}"

    tried = sorted({*EFFICIENCIES, built_in})
    ours = simulate_all(itertools.product((row.experiment for row in rows), tried), text_of)

    def zone(row: Row, efficiency: float) -> Any:
        return ours[row.experiment, efficiency]["lesion_shrunken"]

    def sizes(values: Any) -> str:
        return f"{values['short_axis_mm']:.0f} × {values['long_axis_mm']:.0f}"

    lines = [
        [
            row.experiment.replace("-", ", ").replace("w,", " W,").replace("min", " min"),
            sizes(row.measured),
            sizes(zone(row, built_in)),
            f"{math.expm1(row.size_error(zone(row, built_in))):+z.0%}",
        ]
        for row in rows
    ]
    errors = [f"{rms(row.size_error(zone(row, each)) for row in rows):.3f}" for each in tried]
    names = [f"**{each}**" if each == built_in else str(each) for each in tried]
    zones = table(["experiment", "measured, mm", "ours, shrunken", "size"], lines)
    fit = table(["cable efficiency", *names], [["rms", *errors]])
    publish(PAGE, "microwave", f"{zones}\n\n{fit}")


def pulsed_pair(volts: int, spacing_mm: int) -> Any:
    """Returns the fields after 70 pulses of 70 µs between two needles in living liver."""
    text = (
        'format = 2\nduration_s = 60\nmechanics.law = "off"\nanatomy.block_mm = [120, 120, 120]\n'
    )
    for side in (-0.5, 0.5):
        middle = side * spacing_mm * PAIR_AXES[0]
        tip, entry = ((middle + mm * PAIR_AXES[2]).tolist() for mm in (10, -50))
        text += f'[[probe]]\nmodel = "pulse-20"\ntip_mm = {tip}\nentry_mm = {entry}\n'
    text += f'[[event]]\nat_s = 0\ndo = "pulse"\npair = [0, 1]\nvolts = {volts}\n'
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "pair.toml").write_text(text + "count = 70\nlength_us = 70\n", "utf-8")
        run_scenario(str(folder / "pair.toml"), folder)
        return meshio.read(folder / "fields.vtu")


def widths_mm(fields: Any, name: str, threshold: float) -> list[float]:
    """Of the region in which a field is above the threshold, along each of the pair's axes."""
    level = numpy.log(numpy.maximum(fields.point_data[name], 1e-3) / threshold)
    tets = fields.cells_dict["tetra"]
    ends = numpy.concatenate([tets[:, two] for two in itertools.combinations(range(4), 2)])
    first, second = ends[(level[ends[:, 0]] > 0) != (level[ends[:, 1]] > 0)].T
    share = (level[first] / (level[first] - level[second]))[:, None]
    border = (1 - share) * fields.points[first] + share * fields.points[second]
    return [float(each) for each in numpy.ptp(border @ PAIR_AXES.T, axis=0)]


def report_pulses() -> None:
    runs = [pulsed_pair(volts, spacing_mm) for volts, spacing_mm, _ in PIGS]

    def misfit(lethal_v_cm: int) -> float:
        ours = widths_mm(runs[0], "field_v_cm", lethal_v_cm)
        return rms((mm - mean) / sd for mm, (mean, sd) in zip(ours, PIGS[0][2]))

    lines = []
    for fields, (volts, spacing_mm, measured) in zip(runs, PIGS):
        ours = widths_mm(fields, "pulse_dose", 0.999)[: len(measured)]
        lines.append(
            [
                f"{volts} V, {spacing_mm} mm apart" + (" (fitted)" if fields is runs[0] else ""),
                " × ".join(f"{mean} ± {sd}" for mean, sd in measured),
                " × ".join(f"{mm:.1f}" for mm in ours),
                ", ".join(f"{(mm - mean) / sd:+z.1f}" for mm, (mean, sd) in zip(ours, measured)),
            ]
        )
    zones = table(["experiment", "measured, mm", "ours", "off, in standard deviations"], lines)
    best = min(range(250, 700, 10), key=misfit)
    publish(PAGE, "pulses", f"{zones}\n\nThe first row is fitted best by {best} V/cm.")


def report_clusters() -> None:
    measured = {"timed": "116.4 ml", "rolloff": "", "together": "22.3 ml"}
    text = scenario_text("bench-three-clusters")
    ours = simulate_all(
        measured, lambda way: text.replace("timer_s", f'switching = "{way}"\ntimer_s')
    )
    ml = {way: summary["lesion_shrunken"]["volume_ml"] for way, summary in ours.items()}
    lines = [
        [
            f"`{way}`",
            found,
            f"{ml[way]:.1f} ml",
            f"{ml[way] / ml['timed']:.2f}",
            f"{ours[way]['energy_kj']:.0f} kJ",
        ]
        for way, found in measured.items()
    ]
    heading = ["switching", "measured", "ours, shrunken", "over `timed`", "delivered"]
    publish(PAGE, "clusters", table(heading, lines))


if __name__ == "__main__":
    report_pulses()
    report_clusters()
    report_microwave()

"""Repeats published experiments, and writes our figures beside theirs into docs/validation.md."""

import csv
import functools
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from report import ROOT, new_plot, publish, run_scenario, save_plot, table

PAGE = "validation.md"
LIVING = ""
BENCH = """start_c = 20
generator.return_ohm = 15
tissue.liver = { perfusion_kg_m3_s = 0, metabolic_w_m3 = 0 }
"""
PULSED = 'mode = "pulsed"\nwatts = 200'


def run(scenario: str, folder: Path) -> Any:
    summary = run_scenario(scenario, folder)
    with (folder / "trace.csv").open() as trace:
        powered = [float(row["time_s"]) for row in csv.DictReader(trace) if float(row["power_w"])]
    return summary | {"powered_s": max(powered, default=0)}


@functools.cache
def burn(model: str, tissue: str, minutes: int = 12, setting: str = PULSED, more: str = "") -> Any:
    """In a 120 mm block, along an axis that leans in the y-z plane, through the block's middle."""
    ahead_mm = 0 if model.startswith("umbrella") else int(model.split("-")[1]) / 2
    text = f"""format = 1
duration_s = {60 * minutes}
mechanics.law = "off"
{tissue}
[anatomy]
block_mm = [120, 120, 120]
{more}
[[probe]]
model = "{model}"
tip_mm = [0, {0.28 * ahead_mm}, {0.96 * ahead_mm}]
entry_mm = [0, -14, -48]
[[event]]
at_s = 0
do = "start"
{setting}
"""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "burn.toml"
        path.write_text(text)
        return run(str(path), Path(folder))


@dataclass
class Published:
    experiment: str
    source: str
    ours: Any
    measured: dict[str, str]  # A mean, maybe with its spread, for each quantity reported.


def published() -> list[Published]:
    first = "doi 10.1007/s00270-009-9600-0"
    umbrella = burn("umbrella-30", BENCH, 20, 'mode = "stepped"\nwatts = 40')
    return [
        Published(
            "cooled 20 mm, bovine bench",
            first,
            burn("cooled-20", BENCH),
            {"short": "26.2", "long": "30.1", "volume": "11.1"},
        ),
        Published(
            "cooled 20 mm, living pig",
            first,
            burn("cooled-20", LIVING),
            {"short": "20.0", "long": "26.2", "volume": "5.8"},
        ),
        Published(
            'cooled, "3 cm" protocol, bovine bench',
            "PMC4463338",
            burn("cooled-30", BENCH),
            {"volume": "28.5 ± 6.5"},
        ),
        Published(
            "cooled, tip not stated, bovine bench",
            "PMC4628443",
            burn("cooled-30", BENCH),
            {"volume": "23.9 ± 3.8", "energy": "32"},
        ),
        Published(
            "cooled, tip not stated, living pig",
            "PMC4628443",
            burn("cooled-30", LIVING),
            {"volume": "7.8 ± 1.7", "energy": "36"},
        ),
        Published(
            "various RF, 70 patients' tumours",
            "doi 10.3892/mco.2020.1983",
            burn("cooled-30", LIVING),
            {"short": "23.4 ± 6.8", "long": "33.3 ± 9.0"},
        ),
        Published(
            "cluster, 15 min, bench",
            "Goldberg 1998",
            burn("cluster-25", BENCH, 15),
            {"short": "47 ± 1"},
        ),
        Published(
            "cluster, living", "Goldberg 1998", burn("cluster-25", LIVING), {"short": "31 ± 2"}
        ),
        Published(
            'umbrella, "3 cm" protocol, bovine bench',
            "PMC4463338",
            umbrella,
            {"volume": "29.7 ± 11.7", "time": "4.6"},
        ),
    ]


def quantities(summary: Any) -> dict[str, tuple[str, float]]:
    lesion = summary["lesion"]
    return {
        "short": ("short axis, mm", lesion["short_axis_mm"]),
        "long": ("long axis, mm", lesion["long_axis_mm"]),
        "volume": ("volume, ml", lesion["volume_ml"]),
        "energy": ("energy, kJ", summary["generator"]["energy_j"] / 1e3),
        "time": ("time, min", summary["powered_s"] / 60),
    }


def report_lesions() -> None:
    rows = []
    for each in published():
        name, source = each.experiment, each.source
        for key, measured in each.measured.items():
            label, ours = quantities(each.ours)[key]
            excess = ours / float(measured.split()[0]) - 1
            rows.append([name, label, measured, f"{ours:.1f}", f"{excess:+.0%}", source])
            name = source = ""
    heading = ["experiment", "quantity", "measured", "Ablate", "difference", "source"]
    publish(PAGE, "lesions", table(heading, rows))


def beside_vein(width_mm: float, distance_mm: float) -> Any:
    """The vein runs parallel to the needle."""
    more = f"""[[anatomy.vessel]]
from_mm = [{distance_mm}, -17.5, -60]
to_mm = [{distance_mm}, 17.5, 60]
radius_mm = {width_mm / 2}
speed_m_s = {0.02 + 0.0325 * (width_mm - 1)}
"""
    return burn("cooled-30", LIVING, more=more)


def report_veins() -> None:
    widths_mm = [1, 2, 3, 4, 6]
    distances_mm = [6, 8, 11, 15]
    alone_ml = burn("cooled-30", LIVING)["lesion"]["volume_ml"]
    volumes = [[beside_vein(w, d)["lesion"]["volume_ml"] for w in widths_mm] for d in distances_mm]

    by_width, by_distance = new_plot(2)
    for distance_mm, row in zip(distances_mm, volumes):
        by_width.plot(widths_mm, row, "o-", label=f"{distance_mm} mm from the needle")
    for width_mm, column in zip(widths_mm, zip(*volumes)):
        by_distance.plot(distances_mm, column, "o-", label=f"{width_mm} mm wide")
    for axes, name in ((by_width, "vein's width, mm"), (by_distance, "axes apart, mm")):
        axes.axhline(alone_ml, color="grey", linestyle="--", label="no vein")
        axes.set(xlabel=name, ylabel="lesion, ml")
        axes.legend(frameon=False)
    save_plot("veins.png")

    rows = [
        [f"{distance_mm} mm", *(f"{ml / alone_ml - 1:+.1%}" for ml in row)]
        for distance_mm, row in zip(distances_mm, volumes)
    ]
    publish(PAGE, "veins", table(["axes apart", *(f"{w} mm vein" for w in widths_mm)], rows))


def thesis_pressures(more: str) -> dict[str, float]:
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for law in ("linear", "nonlinear", "thermal"):
            path = Path(folder) / "thesis.toml"
            text = (ROOT / f"assets/scenarios/thesis-{law}.toml").read_text("utf-8")
            path.write_text(text + more, "utf-8")
            found[law] = run(str(path), Path(folder))["sensors"]["centre"]["pressure_pa"]
    return found


def report_thesis() -> None:
    both = [
        thesis_pressures(""),
        thesis_pressures('[[boundary]]\nwhere = "all"\ntemperature_c = 37'),
    ]
    rows = [
        [f"peak compression, `{law}`", reported, *(f"{pa[law]:.0f} Pa" for pa in both)]
        for law, reported in (("linear", "up to about 500 Pa"), ("nonlinear", ""), ("thermal", ""))
    ]
    rows += [
        [f"`thermal` over `{law}`", reported, *(f"{pa['thermal'] / pa[law]:.0%}" for pa in both)]
        for law, reported in (("linear", "about 34%"), ("nonlinear", "about 50%"))
    ]
    publish(PAGE, "thesis", table(["", "Hills 2015", "Ablate", "with faces at 37 °C"], rows))


if __name__ == "__main__":
    report_thesis()
    report_lesions()
    report_veins()

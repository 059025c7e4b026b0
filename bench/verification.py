"""Solves problems with known answers, and writes errors and orders into docs/verification.md."""

import csv
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy

from report import BUILD, new_plot, publish, run_scenario, save_plot, table

PAGE = "verification.md"
JITTER = 0.2
CELLS = (16, 32, 64)
STEPS_S = (8, 4, 2)
PROBLEMS = {
    "mode": "Pennes mode",
    "bar": "two-layer bar",
    "electrode": "electrode, fitted",
    "cut-electrode": "electrode, cut in",
    "sphere": "hot sphere",
}
METHODS = {"plain": "plain", "face": "FS", "node": "NS", "alpha": "alpha, w = 0.5"}


def errors(problem: str, **options: object) -> dict[str, float]:
    command = [str(BUILD / "ablate_verify"), problem, *sys.argv[1:]]
    command += [f"--{name}={value}" for name, value in options.items()]
    found: dict[str, float] = json.loads(subprocess.check_output(command))
    return found


def cells_of(series: Sequence[float]) -> list[str]:
    orders = ", ".join(f"{math.log2(a / b):.2f}" for a, b in zip(series, series[1:]))
    return [*(f"{error:.2e}" for error in series), orders]


def finish(axes: Any, ticks: Sequence[float], title: str) -> None:
    axes.set_xticks(ticks, [str(tick) for tick in ticks])
    axes.set_xticks([], minor=True)
    axes.set(xlabel=title, ylabel="relative error")
    axes.legend(fontsize=7, frameon=False)


def report_space(axes: Any) -> None:
    rows = []
    for problem, title in PROBLEMS.items():
        for jitter in (0, JITTER):
            runs = [errors(problem, cells=cells, jitter=jitter) for cells in CELLS]
            for quantity in (name for name in runs[0] if name != "seconds"):
                series = [run[quantity] for run in runs]
                rows.append(
                    [title, "jittered" if jitter else "regular", quantity, *cells_of(series)]
                )
                if jitter and quantity != "impedance":
                    axes.loglog(CELLS, series, "o-", label=f"{title}: {quantity}")
    flows = [f"{errors('fork', cells=pieces)['flow']:.0e}" for pieces in (1, 2, 4)]
    rows.append(["fork", "1, 2 and 4 tubes a branch", "flow", *flows, "exact"])
    heading = ["problem", "mesh", "quantity", *(f"{cells} cells" for cells in CELLS), "orders"]
    publish(PAGE, "space", table(heading, rows))
    axes.loglog(CELLS, [0.5 / cells**2 for cells in CELLS], "k:", label="second order")
    finish(axes, CELLS, "cells a side, jittered")


def report_time(axes: Any) -> None:
    rows = []
    for theta in (0.5, 1):
        for problem, title in (("steps", "constant"), ("varying-steps", "varying")):
            series = [errors(problem, theta=theta, step=step)["temperature"] for step in STEPS_S]
            rows.append([f"{theta:g}", title, *cells_of(series)])
            axes.loglog(STEPS_S, series, "o-", label=f"θ = {theta:g}, {title}")
    heading = ["θ", "properties", *(f"{step} s" for step in STEPS_S), "orders"]
    publish(PAGE, "time", table(heading, rows))
    finish(axes, STEPS_S, "step, s")


def error_at(budget_s: float, seconds: Any, found: Any) -> float:
    """Between the measured runs, along straight lines on logarithmic axes."""
    return math.exp(numpy.interp(math.log(budget_s), numpy.log(seconds), numpy.log(found)))


def report_smoothing() -> None:
    """Each method's error is read off its own curve at the time that plain elements take."""
    cells = (12, 16, 24, 32, 48)
    compared = cells.index(32)
    columns = []
    for axes, jitter in zip(new_plot(2), (0, JITTER)):
        curves = {}
        for method, title in METHODS.items():
            solver = f"conduction = '{method}'"
            rounds = [
                [errors("mode", cells=n, jitter=jitter, solver=solver) for n in cells]
                for _ in range(3)
            ]
            seconds = numpy.min([[run["seconds"] for run in each] for each in rounds], axis=0)
            curves[method] = (seconds, numpy.array([run["temperature"] for run in rounds[0]]))
            axes.loglog(*curves[method], "o-", label=title)
        budget_s = curves["plain"][0][compared]
        columns.append(
            [
                [
                    f"{found[compared]:.2e}",
                    f"{seconds[compared] / budget_s:.1f}",
                    f"{error_at(budget_s, seconds, found):.2e}",
                ]
                for seconds, found in curves.values()
            ]
        )
        axes.set(
            xlabel="run time, s", ylabel="relative error", title="jittered" if jitter else "regular"
        )
        axes.legend(frameon=False)
    save_plot("smoothing.png")
    rows = [
        [title, mesh, *column[index]]
        for mesh, column in zip(("regular", "jittered"), columns)
        for index, title in enumerate(METHODS.values())
    ]
    publish(
        PAGE,
        "smoothing",
        table(
            ["method", "mesh", "error at 32 cells", "time over plain", "error at equal time"], rows
        ),
    )


def trace_of(name: str) -> list[dict[str, str]]:
    with tempfile.TemporaryDirectory() as folder:
        run_scenario(name, Path(folder))
        with (Path(folder) / "trace.csv").open() as trace:
            return list(csv.DictReader(trace))


def report_thesis() -> None:
    constant, varying = (trace_of(f"thesis-heat-{name}") for name in ("constant", "varying"))
    rows = []
    for place, reported in (("0.1 mm", "0.3 to 0.5"), ("0.2 mm", "0.3 to 0.5"), ("0.5 mm", "")):
        low, high = (float(trace[2][f"{place}_temperature_c"]) for trace in (constant, varying))
        rows.append(
            [
                f"{place} from the source after 2 s, °C",
                f"{low:.2f}",
                f"{high:.2f}",
                f"{high - low:.2f}",
                reported,
            ]
        )
    # At a constant temperature, damage grows in proportion to time.
    ends = [f"{4.6 * 20 / float(trace[20]['source_damage']):.1f}" for trace in (constant, varying)]
    rows.append(["the source is destroyed after, s", *ends, "", "under 20"])
    publish(PAGE, "thesis", table(["", "constant", "varying", "difference", "Hills 2015"], rows))


def report_vessel() -> None:
    rows = []
    for reynolds in (100, 1000):
        series = [errors("cavity", cells=n, given=reynolds)["velocity"] for n in (16, 32, 64)]
        found = ", ".join(f"{100 * error:.1f}" for error in series) + " %"
        rows.append([f"driven cavity at Re {reynolds}", "16, 32, 64 cells", found, ""])

    def add(title: str, runs: str, series: Sequence[float], has_order: bool = False) -> None:
        found = ", ".join(f"{error:.1e}" for error in series)
        rows.append([title, runs, found, cells_of(series)[-1] if has_order else ""])

    tubes = [errors("tube", given=fineness) for fineness in (0.5, 1, 2)]
    meshes = "fineness 0.5, 1, 2"
    add("Poiseuille's pressure drop", meshes, [tube["pressure"] for tube in tubes], True)
    found = ", ".join(f"{tube['nusselt']:.3f}" for tube in tubes)
    rows.append(["developed Nusselt number, 3.657", meshes, found, ""])
    series = [errors("pulse", cells=steps)["velocity"] for steps in (4, 8, 16)]
    add("a quarter of a beat", "4, 8, 16 steps", series, True)
    for upwinds, title in ((1, "advection and diffusion"), (0, "the same by plain Galerkin")):
        series = [errors("layer", given=f"{pe},{upwinds}")["temperature"] for pe in (0.5, 5, 50)]
        add(title, "cell Péclet 0.5, 5, 50", series)
    series = [errors("cut-bar", given=share)["temperature"] for share in (0.5, 0.1, 0.001)]
    add("two-layer bar", "border at 0.5, 0.1, 0.001 of a cell", series)
    waves = [errors("wave", given=young) for young in (100, 300, 1000)]
    found = ", ".join(f"{wave['speed']:.2f} for {wave['expected']:.2f}" for wave in waves)
    rows.append(["pulse wave, m/s", "100, 300, 1000 kPa", found, ""])
    series = [errors("swelling", cells=steps)["blood"] for steps in (10, 20, 40)]
    add("mass under a moving wall", "10, 20, 40 steps", series)
    publish(PAGE, "vessel", table(["problem", "runs", "error or result", "orders"], rows))


def report_film() -> None:
    rows = []
    for width_mm, speed_m_s in ((1, 0.02), (2, 0.05), (3, 0.08), (5, 0.12), (7, 0.16), (10, 0.2)):
        steady, pulsing = (errors("film", given=f"{width_mm},{speed_m_s},{s}") for s in (0, 0.5))
        row = [f"{width_mm}", f"{100 * speed_m_s:.0f}", f"{steady['live']:.0f}"]
        for run in (steady, pulsing):
            row += [f"{run['resolved']:.0f}", f"{100 * (run['live'] / run['resolved'] - 1):+.0f} %"]
        rows.append(row)
    heading = ["width, mm", "speed, cm/s", "live", "steady", "live is", "pulsing", "live is"]
    publish(PAGE, "film", table(heading, rows))


def report_specimens() -> None:
    eye, breast = (trace_of(f"specimen-{name}")[-1] for name in ("eye", "breast"))
    places = (
        ("cornea", "the cornea", 306.77),
        ("lens", "the front of the lens", 308.66),
        ("sclera", "the back of the sclera", 309.85),
    )
    rows = [
        [f"eye: {title}, K", f"{float(eye[f'{name}_temperature_c']) + 273.15:.2f}", f"{kelvin}"]
        for name, title, kelvin in places
    ]
    rise_k = float(breast["centre_temperature_c"]) - 37
    rows.append(["breast: the tumour's rise in 10 s, K", f"{rise_k:.2f}", "about 3.2"])
    publish(PAGE, "specimens", table(["", "Ablate", "Li 2011"], rows))


if __name__ == "__main__":
    space, time = new_plot(2)
    report_space(space)
    report_time(time)
    save_plot("convergence.png")
    report_smoothing()
    report_thesis()
    report_specimens()
    report_vessel()
    report_film()

"""Measures Ablate beside its peers, and writes the figures into docs/performance.md."""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import comparison
import driver_calls
import energy_speed
import heat_problem
import peer_calculix
from programs import ABLATE, BACKENDS, Figures, build_commit, measure, run, with_stress_law
from report import ROOT, new_plot, publish, save_plot, table

ByBackend = dict[str, Figures]

PAGE = "performance.md"
CORES = len(os.sched_getaffinity(0))
# Cells along the cube's edge, for about 10,000, 227,000, 400,000 and 4 million nodes.
SMALL, USUAL, LARGE, HUGE = 21, 60, 73, 158
SIZES = [SMALL, 35, USUAL, LARGE, 99, HUGE]
# A burn in a block of two million nodes.
LARGE_BLOCK = """format = 1
duration_s = 600
mechanics.law = "off"
anatomy = { block_mm = [125, 125, 125], cells = [125, 125, 125] }
probe = [{ model = "cooled-30", entry_mm = [5, 3, -62], tip_mm = [0, 0, 15] }]
event = [{ at_s = 0, do = "start", mode = "power", watts = 40 }]
"""


def on_both(what: str, *options: object) -> ByBackend:
    return {name: measure(what, "--backend", name, *options) for name in BACKENDS}


def row(label: str, results: ByBackend, key: str, form: str) -> list[str]:
    return [label, *(form.format(results[name][key]) for name in BACKENDS)]


def rounded(value: float) -> float:
    """To two significant digits."""
    return float(f"{value:.2g}")


def ours(cells: int, folder: Path) -> heat_problem.Array:
    return np.fromfile(folder / f"{cells}.ours", np.float32).astype(np.float64)


def difference(cells: int, folder: Path, theirs: heat_problem.Array) -> str:
    mine = ours(cells, folder)
    change = mine - heat_problem.start_temperature(heat_problem.grid_points(cells))
    rms = np.sqrt(np.mean((mine - theirs) ** 2))
    return f"{rms:.4f} K of {np.sqrt(np.mean(change**2)):.2f} K"


def fenicsx(folder: Path) -> tuple[float, heat_problem.Array]:
    dump = folder / "fenicsx"
    printed = run(sys.executable, ROOT / "bench/peer_fenicsx.py", USUAL, dump).output
    return float(printed), np.fromfile(dump, np.float32).astype(np.float64)


def report_instruction_sets(fenicsx_ns: float) -> None:
    rows = []
    for name in ("AVX2", "AVX-512"):
        if name == "AVX-512" and "avx512vl" not in Path("/proc/cpuinfo").read_text("utf-8"):
            continue
        for threads in (1, CORES):
            options = ["--backend", "cpu", "--vectors", name, "--threads", threads]
            ns = measure("heat", "--cells", USUAL, *options)["ns_a_node"]
            rows.append([name, str(threads), f"{ns:.2f}", f"{fenicsx_ns / ns:.0f}"])
    heading = ["at 227,000 nodes", "threads", "ns a node", "times as fast as FEniCSx"]
    publish(PAGE, "vectors", table(heading, rows))


def report_heat(folder: Path) -> None:
    steps = {
        cells: on_both("heat", "--cells", cells, "--dump", folder / f"{cells}.ours")
        for cells in SIZES
    }
    bandwidth = measure("bandwidth")["gb_s"]
    peers = {
        "FEniCSx": (USUAL, *fenicsx(folder)),
        "CalculiX": (SMALL, *peer_calculix.solve(SMALL, folder, CORES)),
    }

    def ratios(label: str, form: str, values: list[float]) -> list[str]:
        return [label, *map(form.format, values)]

    def cost(cells: int, key: str = "ns_a_node") -> heat_problem.Array:
        return np.array([steps[cells][name][key] for name in BACKENDS])

    rows = [row("ns a node at 227,000 nodes", steps[USUAL], "ns_a_node", "{:.1f}")]
    for name, (cells, ns, _) in peers.items():
        rows.append(
            ratios(f"times as fast as {name}", "{:,.0f}", [*map(rounded, ns / cost(cells))])
        )
    memory = [cost(cells, "peak_mib") / cost(cells, "nodes") for cells in (LARGE, HUGE)]
    growth = "from 400,000 to 4 million nodes"
    share = f"share of the memory bandwidth ({bandwidth:.1f} GB/s) at 4 million nodes"
    rows += [
        ratios(share, "{:.0%}", list(cost(HUGE, "gb_s") / bandwidth)),
        ratios(f"growth of time a node, {growth}", "{:.2f}", list(cost(HUGE) / cost(LARGE))),
        ratios(f"growth of peak memory a node, {growth}", "{:.2f}", list(memory[1] / memory[0])),
        row("peak memory at 4 million nodes", steps[HUGE], "peak_mib", "{:,.0f} MiB"),
    ]
    publish(PAGE, "heat", table(["heat step", *BACKENDS.values()], rows))
    peer_rows = [
        [name, f"{(cells + 1) ** 3:,}", f"{ns:,.0f}", difference(cells, folder, result)]
        for name, (cells, ns, result) in peers.items()
    ]
    heading = ["peer", "nodes", "ns a node and step", "rms difference from ours, of the rms change"]
    publish(PAGE, "peers", table(heading, peer_rows))

    report_instruction_sets(peers["FEniCSx"][1])

    speed, traffic = new_plot(2)
    nodes = [(cells + 1) ** 3 for cells in SIZES]
    for index, label in enumerate(BACKENDS.values()):
        speed.loglog(nodes, [cost(cells)[index] for cells in SIZES], "o-", label=label)
        traffic.semilogx(nodes, [cost(cells, "gb_s")[index] for cells in SIZES], "o-", label=label)
    for name, (cells, ns, _) in peers.items():
        speed.loglog((cells + 1) ** 3, ns, "s", label=name)
    traffic.axhline(bandwidth, color="grey", linestyle="--", label="memory bandwidth")
    speed.set(xlabel="nodes", ylabel="ns a node and step")
    traffic.set(xlabel="nodes", ylabel="GB/s, each array once a step", ylim=(0, None))
    speed.legend(frameon=False)
    traffic.legend(frameon=False, loc="lower center", ncol=3)
    save_plot("heat-step.png")


def report_runs(scenario: Path, folder: Path) -> None:
    whole = on_both("run", "--scenario", scenario)
    linear = on_both("run", "--scenario", with_stress_law(scenario, "linear", folder))
    rows = [
        row("times real time", whole, "times_real_time", "{:.1f}"),
        row('times real time with `law = "linear"`', linear, "times_real_time", "{:.1f}"),
        row("mean tick", whole, "mean_ms", "{:.2f} ms"),
        *(
            row(f"of that, {p}", whole, f"{p}_ms", "{:.2f} ms")
            for p in ("heat", "current", "stress")
        ),
        row("99th percentile of ticks", whole, "p99_ms", "{:.1f} ms"),
        row("set-up", whole, "setup_s", "{:.1f} s"),
        row("peak memory", whole, "peak_mib", "{:.0f} MiB"),
    ]
    size = whole["cpu"]
    title = f"`{scenario.name}`: {size['nodes']:,.0f} nodes, {size['stress_nodes']:,.0f} for stress"
    publish(PAGE, "run", table([title, *BACKENDS.values()], rows))

    live = measure("stress", "--backend", "cpu", "--scenario", scenario)
    text = (
        f"The worst of {live['samples']:.0f} samples is {live['on_the_mark']:.1%} on the 10 s "
        f"marks, and {live['at_its_oldest']:.1%} one tick before them."
    )
    publish(PAGE, "stress", text)


def report_devices() -> None:
    rows = []
    for name in ("demo-umbrella", "demo-cryo"):
        seen = measure("run", "--backend", "vulkan", "--scenario", name)
        forms = {"nodes": "{:,.0f}", "times_real_time": "{:.1f}", "p99_ms": "{:.1f} ms"}
        rows.append([f"`{name}`", *(form.format(seen[key]) for key, form in forms.items())])
    heading = ["on Vulkan", "nodes", "times real time", "99th percentile of ticks"]
    publish(PAGE, "devices", table(heading, rows))


def time_first_pictures(frames: ByBackend, *options: object) -> None:
    for name in BACKENDS:
        began = time.time()
        seen = measure("window", "--backend", name, *options)
        frames[name]["first_s"] = seen["first_picture_at_s"] - began


def report_window(scenario: Path) -> None:
    frames = on_both("window", "--scenario", scenario)
    time_first_pictures(frames)
    rows = [
        row("frames a second, orbiting", frames, "orbit_fps", "{:.1f}"),
        row("frames a second, still", frames, "still_fps", "{:.1f}"),
        row("simulated seconds a second, orbiting", frames, "orbit_pace", "{:.2f}"),
        row("peak memory", frames, "peak_mib", "{:.0f} MiB"),
        row("start to first picture, built-in case", frames, "first_s", "{:.1f} s"),
    ]
    publish(PAGE, "window", table(["the physics on", *BACKENDS.values()], rows))


def report_large_window(folder: Path) -> None:
    scenario = folder / "large.toml"
    scenario.write_text(LARGE_BLOCK, "utf-8")
    seen = measure("window", "--backend", "cpu", "--scenario", scenario)
    rows = [
        [name, f"{seen[f'{key}_pace']:.2f}", f"{seen[f'{key}_fps']:.1f}"]
        for key, name in (("still", "still"), ("orbit", "orbiting"))
    ]
    publish(PAGE, "large", table(["view", "simulated seconds a second", "frames a second"], rows))


def report_guidance() -> None:
    frames = on_both("window", "--scenario", "case-1-central-solution")
    time_first_pictures(frames, "--scenario", "case-1-central")
    rows = [
        row("3D frames a second", frames, "still_fps", "{:.1f}"),
        row("ultrasound frames a second", frames, "still_echo_fps", "{:.1f}"),
        row("simulated seconds a second", frames, "still_pace", "{:.2f}"),
        row("3D frames a second, orbiting", frames, "orbit_fps", "{:.1f}"),
        row("simulated seconds a second, orbiting", frames, "orbit_pace", "{:.2f}"),
        row("peak memory", frames, "peak_mib", "{:.0f} MiB"),
        row("start to first picture", frames, "first_s", "{:.1f} s"),
    ]
    publish(PAGE, "guidance", table(["the physics on", *BACKENDS.values()], rows))


def write_full_size_patient(folder: Path) -> Path:
    """Writes a made-up CT of 512 x 512 x 400 voxels with its labels, and a scenario for it."""
    spacing_mm = 0.7
    z, y, x = (spacing_mm * (axis - axis.size / 2) for axis in np.ogrid[:400, :512, :512])
    trunk = np.broadcast_to((x / 165) ** 2 + (y / 120) ** 2, (400, 512, 512))
    liver = ((x - 55) / 85) ** 2 + (y / 70) ** 2 + (z / 65) ** 2 < 1
    hu = np.select([liver, trunk < 0.85, trunk < 1], [55, 30, -90], -1000).astype("<i2")
    hu += np.random.default_rng(1).integers(-15, 15, hu.shape, dtype=np.int16)
    for name, voxels in {"ct": hu, "labels": liver.astype("<i2")}.items():
        header = (
            "NRRD0004\ntype: short\ndimension: 3\nspace: right-anterior-superior\n"
            "sizes: 512 512 400\nendian: little\nencoding: raw\nspace origin: (-179,-179,-140)\n"
            "space directions: ({0},0,0) (0,{0},0) (0,0,{0})\n\n"
        ).format(spacing_mm)
        (folder / f"{name}.nrrd").write_bytes(header.encode() + voxels.tobytes())
    scenario = folder / "full-size.toml"
    scenario.write_text(
        'format = 2\nanatomy = { labels = "labels.nrrd", ct = "ct.nrrd", complete = true }\n'
        'probe = [{ model = "cooled-30", entry_mm = [170, 30, 0], tip_mm = [60, 0, 0] }]\n'
        'event = [{ at_s = 0, do = "start", mode = "pulsed" }]\n'
    )
    return scenario


def report_ct(folder: Path) -> None:
    patients: dict[str, str | Path] = {
        "generated": "case-1-central-solution",
        "512 x 512 x 400 voxels": write_full_size_patient(folder),
    }
    columns = {"planning": "planning CT", "scan": "portal scan", "beside_3d": "that, beside 3D"}
    rows = []
    for title, scenario in patients.items():
        seen = measure("ct", "--backend", "cpu", "--scenario", scenario)
        cells = (f"{seen[key + '_fps']:.0f} ({seen[key + '_fine_share']:.0%})" for key in columns)
        rows.append([title, *cells])
    publish(PAGE, "ct", table(["patient", *columns.values()], rows))


def report_tracker() -> None:
    seen = on_both("tracker")
    rows = [
        row("pose to its picture, median", seen, "latency_ms", "{:.0f} ms"),
        row("pose to its picture, 95th percentile", seen, "latency_p95_ms", "{:.0f} ms"),
        row("forces a second", seen, "force_hz", "{:.0f}"),
        row("error of their 1 ms interval, median", seen, "jitter_ms", "{:.3f} ms"),
        row("error of that interval, 99th percentile", seen, "jitter_p99_ms", "{:.2f} ms"),
        row("longest interval", seen, "longest_ms", "{:.1f} ms"),
    ]
    publish(PAGE, "tracker", table(["the physics on", *BACKENDS.values()], rows))


def report_replay(folder: Path) -> None:
    run(ABLATE, "run", "case-5-bowel-solution", "--seconds", 900, "--out", folder)
    file = folder / "run.replay"
    seen = measure("replay", "--scenario", file)
    text = (
        f"It takes {file.stat().st_size / 1e6:.0f} MB and opens in {seen['open_s']:.1f} s. "
        f"The slowest of 20 seeks takes {seen['seek_s']:.1f} s, "
        f"and the peak memory is {seen['peak_mib']:.0f} MiB."
    )
    publish(PAGE, "replay", text)


def main() -> None:
    patient = ROOT.parent / "shared/reference/core/patient.toml"
    built_in = ROOT / "assets/scenarios/demo-umbrella.toml"
    parts: dict[str, Callable[[Path], None]] = {
        "heat": report_heat,
        "runs": lambda folder: report_runs(arguments.scenario, folder),
        "threads": lambda folder: comparison.report_threads(arguments.scenario, folder),
        "devices": lambda _: report_devices(),
        "energies": energy_speed.report_energies,
        "calls": lambda folder: driver_calls.report_calls(arguments.scenario, folder),
        "window": lambda _: report_window(arguments.scenario),
        "large": report_large_window,
        "guidance": lambda _: report_guidance(),
        "ct": report_ct,
        "tracker": lambda _: report_tracker(),
        "replay": report_replay,
    }
    comparisons: dict[str, Callable[[Path], None]] = {
        "against": lambda folder: comparison.report_runs(
            arguments.against, arguments.scenario, folder
        ),
    }
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--scenario", type=Path, default=patient if patient.exists() else built_in)
    parser.add_argument("--against", metavar="COMMIT", help="build it, and compare with it")
    parser.add_argument("--only", choices=parts | comparisons, action="append", help="default: all")
    arguments = parser.parse_args()
    if arguments.against:
        build_commit(arguments.against)
        parts |= comparisons
    elif comparisons.keys() & (arguments.only or []):
        parser.error("a comparison needs --against COMMIT")

    publish(PAGE, "machine", f"```\n{run(ABLATE, 'devices', '--time').output}```")
    for name in arguments.only or parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()

"""Counts what Ablate asks of a discrete GPU's driver, by the layer in tests/faulty_gpu."""

import collections
from pathlib import Path

from programs import measure
from report import BUILD, publish, table


def calls_by_span(what: str, scenario: Path, folder: Path) -> dict[str, list[str]]:
    """Each line of the layer's file has the calls of one span, and then the span's name."""
    file = folder / f"{what}.calls"
    layer = {
        "VK_ADD_LAYER_PATH": str(BUILD / "tests"),
        "VK_INSTANCE_LAYERS": "VK_LAYER_ABLATE_faulty_gpu",
        "FAULTY_GPU_CALLS": str(file),
    }
    measure(what, "--backend", "vulkan", "--scenario", scenario, environment=layer)
    spans = collections.defaultdict(list)
    for line in file.read_text("utf-8").splitlines():
        calls, _, name = line.partition(" ")
        spans[name].append(calls)
    return spans


def report_calls(scenario: Path, folder: Path) -> None:
    spans = calls_by_span("ticks", scenario, folder)
    still = calls_by_span("window", scenario, folder)["still"][0]
    ticks = collections.Counter(spans["tick"]).most_common()
    rows = {"the set-up": spans["set-up"][0]}
    rows |= {f"each of {count:,} ticks": calls for calls, count in ticks}
    rows["15 s of a still view, with its ticks"] = still
    heading = ["calls to the driver", "submissions", "waits", "allocations"]
    counts = [[name, *(str(calls.count(kind)) for kind in "swa")] for name, calls in rows.items()]
    publish("performance.md", "calls", table(heading, counts))

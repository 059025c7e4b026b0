"""The heat problem in CalculiX, whose steps are implicit.

It has no perfusion, so each tetrahedron loses the same heat through a film on its faces. It has no
damage either, which would slow that perfusion by under 1 % in the 2 s compared.
"""

import itertools
import os
import subprocess
import time
from pathlib import Path

import numpy as np

import heat_problem as liver


def tetrahedra(cells: int) -> list[list[int]]:
    """Ablate's six to a cube, with nodes counted from 1."""
    strides = [1, cells + 1, (cells + 1) ** 2]
    found = []
    for place in itertools.product(range(cells), repeat=3):
        first = 1 + int(np.dot(place, strides))
        for path in itertools.permutations(range(3)):
            nodes = list(itertools.accumulate((strides[axis] for axis in path), initial=first))
            if np.linalg.det(np.eye(3)[list(path)]) < 0:
                nodes[:2] = nodes[1::-1]
            found.append(nodes)
    return found


def input_deck(cells: int) -> str:
    points = liver.grid_points(cells)
    film = liver.PERFUSION_W_M3_K * liver.CELL_M / 6 / (1 + np.sqrt(2))  # Volume over area.
    lines = ["*NODE,NSET=NODES"]
    lines += [f"{n},{x:.6f},{y:.6f},{z:.6f}" for n, (x, y, z) in enumerate(points, 1)]
    lines += ["*ELEMENT,TYPE=C3D4,ELSET=LIVER"]
    lines += [f"{n},{a},{b},{c},{d}" for n, (a, b, c, d) in enumerate(tetrahedra(cells), 1)]
    lines += ["*MATERIAL,NAME=LIVER", "*DENSITY", f"{liver.DENSITY}", "*CONDUCTIVITY"]
    lines += [f"{k},{at}" for at, k in zip(*liver.CONDUCTIVITY)]
    lines += ["*SPECIFIC HEAT"] + [f"{c},{at}" for at, c in zip(*liver.HEAT_CAPACITY)]
    lines += ["*SOLID SECTION,ELSET=LIVER,MATERIAL=LIVER", "*INITIAL CONDITIONS,TYPE=TEMPERATURE"]
    lines += [f"{n},{value:.6f}" for n, value in enumerate(liver.start_temperature(points), 1)]
    lines += ["*STEP,INC=1000", "*HEAT TRANSFER,DIRECT,SOLVER=ITERATIVE SCALING"]
    lines += [f"{liver.STEP_S},{liver.STEP_S * liver.STEPS}", "*FILM"]
    lines += [f"LIVER,F{face},37,{film:.6f}" for face in range(1, 5)]
    lines += ["*DFLUX", f"LIVER,BF,{liver.METABOLISM_W_M3}"]
    lines += [f"*NODE PRINT,NSET=NODES,FREQUENCY={liver.STEPS}", "NT", "*END STEP", ""]
    return "\n".join(lines)


def solve(cells: int, folder: Path, cores: int) -> tuple[float, liver.Array]:
    """Nanoseconds a node and step, and the last temperatures."""
    (folder / "heat.inp").write_text(input_deck(cells))
    environment = os.environ | {"OMP_NUM_THREADS": str(cores)}
    began = time.perf_counter()
    subprocess.run(["ccx", "heat"], cwd=folder, env=environment, check=True, capture_output=True)
    seconds = time.perf_counter() - began
    nodes = (cells + 1) ** 3
    rows = (folder / "heat.dat").read_text().strip().splitlines()[-nodes:]
    return 1e9 * seconds / liver.STEPS / nodes, np.array([float(row.split()[1]) for row in rows])

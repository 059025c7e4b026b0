"""The problem of heat_step.cpp, for the peers: liver in a cube of 1 mm cells. SI units and °C."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

CELL_M = 1e-3
STEP_S = 0.04
STEPS = 50
DENSITY = 1079.0
HEAT_CAPACITY = ([10, 49, 62], [3325, 3440, 3610])
CONDUCTIVITY = ([43.5, 90], [0.52, 0.948])
PERFUSION_W_M3_K = 17.502 * 3617
METABOLISM_W_M3 = 11232.0
LOG_FREQUENCY = float(np.log(7.39e39))
ACTIVATION_K = 2.577e5 / 8.314


def grid_points(cells: int) -> Array:
    """In Ablate's order: x runs fastest."""
    z, y, x = np.indices((cells + 1,) * 3).reshape(3, -1)
    return np.asarray(CELL_M * np.stack([x, y, z], axis=1), dtype=np.float64)


def start_temperature(points: Array) -> Array:
    return np.asarray(50 + 6 * np.cos(2 * np.pi / 0.02 * points).prod(axis=1))

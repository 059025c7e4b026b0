"""The heat step in FEniCSx: explicit, lumped, with k(T), c(T), perfusion and damage.

python3 peer_fenicsx.py CELLS DUMP prints nanoseconds a node and step, on one core.
"""

import sys
import time

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI

import heat_problem as liver


def main(cells: int, dump: str) -> None:
    corners = [np.zeros(3), np.full(3, cells * liver.CELL_M)]
    box = mesh.create_box(MPI.COMM_SELF, corners, [cells] * 3)
    space = fem.FunctionSpace(box, ("Lagrange", 1))
    temperature, conductivity, flow = (fem.Function(space) for _ in range(3))
    test = ufl.TestFunction(space)
    fast = {"cffi_extra_compile_args": ["-O3", "-march=native"]}
    conduction = fem.form(
        -conductivity * ufl.dot(ufl.grad(temperature), ufl.grad(test)) * ufl.dx, jit_params=fast
    )

    def assemble(form: object) -> liver.Array:
        flow.x.array[:] = 0
        fem.assemble_vector(flow.x.array, form)
        return np.asarray(flow.x.array)

    volume = assemble(fem.form(test * ufl.dx, jit_params=fast)).copy()
    points = space.tabulate_dof_coordinates()
    now = temperature.x.array
    now[:] = liver.start_temperature(points)
    damage = np.zeros_like(now)
    seconds = []
    for _ in range(liver.STEPS):
        began = time.perf_counter()
        conductivity.x.array[:] = np.interp(now, *liver.CONDUCTIVITY)
        living = liver.PERFUSION_W_M3_K * (37 - now) + liver.METABOLISM_W_M3
        heating = assemble(conduction) / volume + np.exp(-damage / 30) * living
        rate = np.exp(liver.LOG_FREQUENCY - liver.ACTIVATION_K / (now + 273.15))
        damage += liver.STEP_S * rate * (now > 43)
        now += liver.STEP_S * heating / (liver.DENSITY * np.interp(now, *liver.HEAT_CAPACITY))
        seconds.append(time.perf_counter() - began)

    index = np.rint(points / liver.CELL_M).astype(int) @ (cells + 1) ** np.arange(3)
    result = np.zeros((cells + 1) ** 3, np.float32)
    result[index] = now
    result.tofile(dump)
    print(1e9 * np.median(seconds) / result.size)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])

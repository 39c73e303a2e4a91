"""Times one solver in a process of its own: `python -m benchmarks.solvers NAME [ARGUMENT]`.

Each function sets up and returns the work to be timed, which returns its answer.
"""

import json
import statistics
import sys
import time
from dataclasses import replace

from benchmarks import models

# Rows and columns of quadratic elements, from which scikit-fem's coarsest adequate mesh is chosen.
APEX_MESHES = [
    (6, 8),
    (8, 12),
    (10, 14),
    (12, 16),
    (14, 20),
    (16, 24),
    (20, 28),
    (24, 36),
    (32, 48),
]
APEX_ACCURACY = 0.005


def shear_ours():
    import shear_cli

    model = models.shear()

    def work():
        result = shear_cli.solve(replace(model))
        return [result.tip_deflection, result.resultants[-1]]

    return work


def shear_peer(system):
    from benchmarks import peer_shear

    model = models.shear()
    return lambda: peer_shear.model_to_forces(model, system)


def dad_ours():
    import dad_cli

    model = models.dad()
    return lambda: dad_cli.solve(model).force[::9, 1:-1:50].ravel().tolist()


def dad_peer():
    from benchmarks.peer_dad import glueline_forces

    arguments = (64, 3.75, 1.5 * 3.75, 1.5 * 3.75**3 / 12, 1.2e6, 900, 720, 720, 33.3333)
    return lambda: glueline_forces(*arguments)[::9, ::50].ravel().tolist()


def _table_2():
    from pitch_cli.published import TABLE_2

    return [row[:2] for row in TABLE_2.values()]


def apex_ours(tolerance=APEX_ACCURACY):
    from pitch_cli import Apex, solve

    beams = [Apex(tan_alpha=t, depth_ratio=d, tolerance=float(tolerance)) for t, d in _table_2()]
    return lambda: [value for beam in beams for value in solve(beam).apex.coefficients]


def apex_peer():
    """Only each beam's coarsest adequate mesh is timed: the search for it is free."""
    import numpy as np

    from benchmarks.peer_apex import coefficients

    def near(found, target):
        return np.abs(np.divide(found, target) - 1).max() <= APEX_ACCURACY

    told = []
    for beam in _table_2():
        target = coefficients(*beam, 40, 60)
        told.append(
            (*beam, *next(mesh for mesh in APEX_MESHES if near(coefficients(*beam, *mesh), target)))
        )
    return lambda: [value for case in told for value in coefficients(*case)]


def nailfe_ours():
    import nailfe_cli

    model = models.nailfe()
    return lambda: nailfe_cli.solve(model).displacement[1:].tolist()


def nailfe_peer(system):
    from benchmarks import peer_nailfe

    model = models.nailfe()
    return lambda: peer_nailfe.curve(model, model.analysis.gauge, system)[1].tolist()


def main(name, *arguments):
    work, times = globals()[name](*arguments), []
    while len(times) < 3 or (sum(times) < 2 and len(times) < 200):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": statistics.median(times), "answer": answer}))


if __name__ == "__main__":
    main(*sys.argv[1:])

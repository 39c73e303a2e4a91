"""pitch beside scikit-fem."""

from benchmarks.timing import agree, report, solver, solvers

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


def _table_2():
    from pitch_cli.published.chapter_5 import TABLE_2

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


def apex():
    ours, peer = solvers([apex_ours], [apex_peer])
    agree(ours, solver(apex_ours, 5e-4), 0.005)
    report("pitch apex, 26 beams", ours, peer, 2, agree(ours, peer, 0.01))


CASES = (apex,)

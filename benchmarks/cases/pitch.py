"""pitch beside scikit-fem."""

from itertools import product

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

# Across Table 2's range: tan alpha, d/R, span over depth, uniform, unbalanced and point loads.
ROOFS = [
    (0.1, 0.01, 24, 1, 0, ()),
    (0.1, 0.1, 16, 1, 0, ()),
    (0.2, 0.1, 12, 1, 0, ()),
    (0.3, 0.2, 12, 1, 1.5, ()),
    (0.4, 0.4, 12, 1, 0, ()),
    (0.5, 0.2, 10, 1, 0, ((-3.5, 3),)),
    (0.6, 0.8, 10, 1, 0, ()),
]
# Rows, and each half's columns in the curve and in the leg; the cheapest first.
ROOF_MESHES = sorted(
    product((6, 8, 12, 16, 24, 32, 48), (6, 8, 12, 16, 24, 32), (4, 8)),
    key=lambda mesh: mesh[0] * (mesh[1] + mesh[2]),
)
# Each solver is given its cheapest setting that attains this. pitch's estimate of its own error is
# cautious, so for pitch that is a far looser tolerance.
ROOF_ACCURACY, ROOF_TOLERANCE = 0.0025, 0.02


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


def roof_beam(tan_alpha, depth_ratio, span, load, unbalanced, points, **more):
    """Of unit width, apex depth and modulus, as the peer's is."""
    from pitch_cli import PointLoad, RoofBeam

    return RoofBeam(
        tan_alpha=tan_alpha, radius=1 / depth_ratio, span=span, width=1, depth=1, e1=1,
        load=load, unbalanced_load=unbalanced, units="in-lb",
        point_loads=[PointLoad(position=x + span / 2, force=force) for x, force in points], **more,
    )  # fmt: skip


def roof_figures(result):
    peaks = result.soffit_tension, result.top_compression, result.radial_tension, result.shear
    return [*(peak.value for peak in peaks), result.deflection.value, result.spread]


def roof_ours(tolerance=ROOF_TOLERANCE):
    from pitch_cli import solve

    beams = [roof_beam(*roof, tolerance=float(tolerance)) for roof in ROOFS]
    return lambda: [value for beam in beams for value in roof_figures(solve(beam))]


def roof_meshes():
    """The peer's coarsest adequate mesh for each beam. Again the search for it is free."""
    import numpy as np

    from benchmarks.peer_roof import roof

    def near(found, target):
        return np.abs(np.divide(found, target) - 1).max() <= ROOF_ACCURACY

    targets = np.reshape(roof_ours(5e-4)(), (len(ROOFS), -1))
    meshes = [
        next(at for at, mesh in enumerate(ROOF_MESHES) if near(roof(*beam, *mesh), target))
        for beam, target in zip(ROOFS, targets, strict=True)
    ]
    return lambda: meshes


def roof_peer(*meshes):
    from benchmarks.peer_roof import roof

    told = [(*beam, *ROOF_MESHES[int(at)]) for beam, at in zip(ROOFS, meshes, strict=True)]
    return lambda: [value for case in told for value in roof(*case)]


def whole_beam():
    ours, peer = solvers([roof_ours], [roof_peer, *solver(roof_meshes).output])
    agree(ours, solver(roof_ours, 5e-4), ROOF_ACCURACY)
    report(f"pitch whole beam, {len(ROOFS)} roofs", ours, peer, 2, agree(ours, peer, 0.005))


CASES = (apex, whole_beam)

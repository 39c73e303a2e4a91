"""Figures printed in El-Hakim (1980), and the cases that recompute them. Inches and pounds."""

from collections.abc import Iterator
from dataclasses import replace

from legacy_batch.examples import example_deck
from legacy_batch.scoring import Checks, Comparison
from shear_cli.deck import read_deck
from shear_cli.design import Roof, design_roof
from shear_cli.model import Diaphragm
from shear_cli.result import Result
from shear_cli.simplified import end_failure, estimate
from shear_cli.solver import solve
from shear_cli.summary import line_forces

TESTS = ("C-1", "C-2", "C-3", "C-4", "C-7", "C-8", "T-1", "T-2", "T-3", "T-4")
_LAST_DIGIT = 2e-5  # of a figure printed to five decimals
_FRAME = 120  # the test frame's side, which the thesis uses where the panels add up to more
_LOST_GRID = "The thesis's grid is lost. This one is rebuilt from Tables 3.2 and 6.1."


def _tested(test: str) -> Diaphragm:
    """A tested diaphragm, with the fastener strengths of Table 6.1."""
    model = read_deck(example_deck("shear", test.lower().replace("-", "")))[0]
    seam = ("seam", 330, 450 if test[0] == "C" else 500)
    return model.with_strengths([seam, *((kind, 670, 850) for kind in ("end", "side", "purlin"))])


def _regular(test: str) -> Diaphragm:
    """The same with end fasteners on every panel, as chapter 6 takes it."""
    model = _tested(test)
    ends = replace(model.end_fasteners, positions=None, count=model.elements_across - 1)
    return replace(model, end_fasteners=ends)


def _cavity(count: int, spacing: float, panels: int = 9) -> Result:
    """The deck of section 5.7, with `count` fasteners on each side and seam."""
    model = _regular("C-2")
    side, seam = (
        replace(model.fasteners[k], positions=None, count=count) for k in ("side", "seam")
    )
    sheets = replace(
        model.panels, count=panels, length=spacing * (count + 1), elements_along=count + 1
    )
    return solve(replace(model, panels=sheets, side_fasteners=side, seam_fasteners=seam))


def sample() -> Iterator[Comparison]:
    """the printout of appendix C, where the scan is legible"""
    result = solve(_tested("C-2"))
    supports, loaded, tip = result.grid.boundary("parallel")
    names = ("roller", "hinge x", "hinge y", "load", "tip")
    for name, printed, freedom in zip(
        names, (1, 19, 20, 505, 523), (*supports, loaded, tip), strict=True
    ):
        yield Comparison(f"DOF of the {name}", printed, freedom + 1, 0)
    yield Comparison("degrees of freedom", 526, result.grid.size, 0)
    yield Comparison("half-bandwidth", 40, result.grid.half_bandwidth, 0)
    yield Comparison("tip deflection", 0.224486, result.tip_deflection, 1e-6, absolute=True)
    for group, forces, printed_forces in (
        (
            "plate",
            result.plate_forces,
            {(1, 3): 2.02462, (1, 5): 41.06553, (6, 2): -72.97261, (19, 2): -200.50841},
        ),
        (
            "x beam",
            result.beam_x_forces,
            {(1, 1): -1012.09179, (7, 6): -156.96335, (15, 6): 262.77291, (19, 2): 12.31511},
        ),
        (
            "y beam",
            result.beam_y_forces,
            {(1, 1): -112.90821, (3, 2): 387.94846, (8, 4): -37.72631},
        ),
        (
            "connector",
            result.connector_forces,
            {(1, 3): 19.21394, (2, 3): 4.02277, (7, 3): -16.02754, (18, 1): 37.58677},
        ),
    ):
        for (element, column), force in printed_forces.items():
            name, computed = f"{group} {element}, column {column}", forces[element - 1, column - 1]
            yield Comparison(name, force, computed, _LAST_DIGIT, absolute=True)


def table_5_1() -> Iterator[Comparison]:
    """flexibility of the tested diaphragms, in/kip"""
    printed = (0.455, 0.224, 0.159, 0.127, 0.149, 0.218, 0.134, 0.071, 0.051, 0.048)
    for test, flexibility in zip(TESTS, printed, strict=True):
        computed = 1000 * solve(_tested(test)).flexibility
        yield Comparison(
            test, flexibility, computed, 0.01, reason=_LOST_GRID if test[0] == "T" else ""
        )


def table_5_2() -> Iterator[Comparison]:
    """failure load by the worst end fastener, kips"""
    printed = (3.89, 4.78, 7.23, 7.73, 7.47, 4.82, 3.97, 5.58, 7.36, 7.44)
    other = (
        "The thesis does not say which fastener it took, and only for C-2 is it the worst. "
        "C-4's figure is that of the corner fastener, as the last row shows."
    )
    for test, load in zip(TESTS, printed, strict=True):
        result = solve(_tested(test))
        reason = _LOST_GRID if test[0] == "T" else "" if test == "C-2" else other
        computed = 1 / result.utilisation[result.connectors.kind == "end"].max()
        yield Comparison(test, load, computed, 0.01, reason=reason)
    across = solve(replace(_tested("C-4"), direction="perpendicular"))
    yield Comparison(
        "C-4, corner fastener, loaded as tested", 7.73, 1 / across.utilisation[0], 0.01
    )


# Tip deflection, G', and the forces: side, seam, end along and end across. None is illegible.
_Row = tuple[float | None, ...]
_QUANTITIES = ("G'", "side force", "seam force", "end force along", "end force across")
_FAULTS: dict[float | None, tuple[float | None, str]] = {
    0.027466: (0.27466, "The point has slipped: the row's own G' needs 0.27466."),
    81.02: (None, "Out of line with the other rows of the table, all of which agree."),
    99.92: (None, "Out of line with the other rows of the table, all of which agree."),
    75.36: (None, "The scan has slipped a row: this is the figure for a 6 ft deck."),
    157.51: (None, "The scan has slipped a row: this is the figure for a 6 ft deck."),
}


def _study(name: str, result: Result, row: _Row, nominal_width: float) -> Iterator[Comparison]:
    across, along = line_forces(result, "end")[0]
    computed = (
        result.tip_deflection,
        result.shear_modulus * nominal_width / result.model.width,
        line_forces(result, "side")[:, 1].mean(),
        line_forces(result, "seam", 1)[:, 1].mean(),
        along,
        across,
    )
    for quantity, printed, value in zip(("tip", *_QUANTITIES), row, computed, strict=True):
        if printed is not None:
            corrected, reason = _FAULTS.get(printed, (None, ""))
            tolerance = _LAST_DIGIT if quantity == "tip" else 0.01
            yield Comparison(
                f"{name}, {quantity}",
                printed,
                value,
                tolerance,
                quantity == "tip",
                reason,
                corrected,
            )


def table_5_3() -> Iterator[Comparison]:
    """length varied at a constant fastener spacing

    G' is scaled to the 120 in frame, as the thesis has it; the nine panels are 135 in wide.
    """
    rows: dict[tuple[int, float], _Row] = {
        (5, 20): (0.21843, 4578, 231, 203, None, None),
        (4, 20): (0.027466, 4369, 295, 253, 81.02, 124.90),
        (3, 20): (0.36920, 4063, 404, 336, 99.92, 168.88),
        (7, 15): (0.15966, 6263, 161, 145, 56.8, 91.37),
        (6, 15): (0.18751, None, 190, 169, 64.37, 106.07),
        (5, 15): (0.22695, 5875, 232, 203, 74.10, 128.13),
        (4, 15): (0.28694, 5576, 295, 253, 86.99, 163.77),
        (9, 12): (0.12694, 7878, 123, 113, 46.75, 85.38),
        (8, 12): (0.14379, 7728, None, 127, 51.75, 95.46),
        (7, 12): (0.16572, 7543, None, 145, 57.92, 108.98),
        (6, 12): (0.19540, 7311, 191, 170, 65.62, 128.30),
        (5, 12): (0.23770, 7012, 233, 203, 75.44, 157.49),
    }
    for (count, spacing), row in rows.items():
        yield from _study(f"{count} at {spacing} in", _cavity(count, spacing), row, _FRAME)


def table_5_4() -> Iterator[Comparison]:
    """length varied with a constant number of fasteners

    G' is scaled as in Table 5.3.
    """
    rows: dict[tuple[int, float], _Row] = {
        (5, 20): (0.21843, 4578, 231, 203, 72.80, 99.64),
        (5, 18): (0.22103, 5027, 231, 203, 73.21, 109.05),
        (5, 16): (0.22462, 5565, 231, 203, 73.72, 120.93),
        (5, 14): (0.22979, 6217, 231, 203, 75.36, 157.51),
        (7, 15): (0.15966, 6263, 161, 145, 56.80, 91.37),
        (7, 13.5): (0.16220, 6850, 161, 145, 57.20, 99.22),
        (7, 12): (0.16572, 7543, 161, 145, 57.84, 109.00),
        (7, 10.5): (0.17079, 8365, 161, 145, 58.75, 121.69),
        (7, 9): (0.17852, 9336, 162, 146, 60.14, 139.00),
        (9, 12): (0.12694, 7878, 123, 113, 46.75, 85.38),
        (9, 10.8): (0.12944, 8584, 123, 113, 47.18, 92.20),
        (9, 9.6): (0.13291, 9405, 123, 113, 47.91, 100.58),
        (9, 8.4): (0.13790, 10359, 123, 113, 48.99, 111.38),
        (9, 7.2): (0.14550, 11455, 124, 114, 50.71, 126.13),
    }
    for (count, spacing), row in rows.items():
        yield from _study(f"{count} at {spacing} in", _cavity(count, spacing), row, _FRAME)


def table_5_5() -> Iterator[Comparison]:
    """width varied"""
    rows: dict[int, _Row] = {
        8: (0.19277, 5188, 230.37, 202.35, 72.71, 99.35),
        12: (0.29575, None, 231.85, 203.77, 72.93, 100.00),
        16: (0.39976, 5003, 232.17, 204.06, 73.01, 100.11),
        20: (0.50506, 4950, 232.34, 204.19, 73.09, 100.15),
        24: (0.61198, 4902, 232.49, 204.31, 73.18, 100.18),
        28: (0.72083, 4856, 232.64, 204.42, 73.26, 100.30),
    }
    for panels, row in rows.items():
        yield from _study(f"{panels} panels", _cavity(5, 20, panels), row, 15 * panels)


_METHODS = {"simplified": False, "refined": True}


def table_6_2() -> Iterator[Comparison]:
    """flexibility by the closed forms, in/kip"""
    printed = {
        "simplified": (
            0.3372,
            0.2094,
            0.1551,
            0.1245,
            0.1409,
            0.2060,
            0.0870,
            0.0644,
            0.0480,
            0.0450,
        ),
        "refined": (0.5468, 0.2187, 0.1598, 0.1274, 0.1494, 0.2176, 0.131, 0.0646, 0.0482, 0.0451),
    }
    for method, refined in _METHODS.items():
        for test, flexibility in zip(TESTS, printed[method], strict=True):
            computed = estimate(_tested(test), refined=refined).deflection
            yield Comparison(f"{test}, {method}", flexibility, computed, 0.015)


def table_6_3() -> Iterator[Comparison]:
    """end failure by the closed forms, kips

    As in the thesis, the force across is scaled to the 120 in frame. `shear simplified` uses the
    true width, which gives a lower load.
    """
    printed = {
        "simplified": (1.50, 5.44, 5.70, 5.80, 6.25, 5.54, 2.17, 5.14, 5.95, 6.77),
        "refined": (1.50, 6.03, 6.03, 6.04, 10.15, 6.02, 1.92, 6.15, 6.64, 7.15),
    }
    weaker = "Here alone the thesis takes the strength across, though the larger force is along."
    for method, refined in _METHODS.items():
        for test, load in zip(TESTS, printed[method], strict=True):
            model = _tested(test)
            found = estimate(model, refined=refined)
            across = found.end_force_across * _FRAME / model.width
            failure = end_failure(model, across, max(map(abs, found.end_forces_along))) or 0
            reason = weaker if (test, method) == ("C-7", "simplified") else ""
            yield Comparison(f"{test}, {method}", load, failure / 1000, 0.015, reason=reason)


def table_6_4() -> Iterator[Comparison]:
    """side and seam forces, lb"""
    reason = (
        "The scan keeps five figures and loses their columns. The nearest is shown, which "
        "proves nothing."
    )
    for test, method, force in (
        ("C-2", "refined", 199),
        ("C-3", "refined", 142),
        ("C-8", "simplified", 186),
        ("T-2", "simplified", 141),
    ):
        computed = estimate(_tested(test), refined=_METHODS[method]).seam_force
        yield Comparison(f"{test}, seam, {method}", force, computed, 0.01, reason=reason)
    side = line_forces(solve(_tested("T-3")), "side")[:, 1].mean()
    yield Comparison("T-3, side, finite element", 184, side, 0.01, reason=reason)


def table_6_5() -> Iterator[Comparison]:
    """end fastener forces on the outer panel, lb

    Sizes, mostly printed to the pound and some cut off, hence the tolerance. The finite element
    figures are the mean of both ends, with fasteners on every panel.
    """
    printed: dict[str, tuple[tuple[float, ...], ...]] = {
        "C-1": ((562.5,), (562.5,), (462.5,)),
        "C-2": ((53,), (4.1,), (70,)),
        "C-3": ((40,), (3.0,), (54,)),
        "C-4": ((32,), (2.3,), (44,)),
        "C-7": ((27, 92), (9, 37), (29, 109)),
        "C-8": ((48,), (4.0,), (65,)),
        "T-1": ((378, 143), (432, 34), (351, 170)),
        "T-2": ((143, 21), (70, 0.4), (128, 23)),
        "T-3": ((116, 25), (57, 0.03), (104, 29)),
        "T-4": ((94, 15), (43, 0.41), (87, 17)),
    }
    for test, row in printed.items():
        for method, forces in zip((*_METHODS, "finite element"), row, strict=True):
            reason = ""
            if method in _METHODS:
                computed = estimate(_tested(test), refined=_METHODS[method]).end_forces_along
            else:
                result = solve(_regular(test))
                computed = tuple(line_forces(result, "end")[:, 1].reshape(2, -1).mean(axis=0))
                reason = _LOST_GRID if test[0] == "T" else ""
            for at, (force, value) in enumerate(zip(forces, computed, strict=False), 1):
                tolerance = 0.1 if force < 5 else 1
                if (test, method, force) == ("C-7", "simplified", 92):
                    reason = (
                        "Equation 6.15 gives 93.01, just outside the tolerance, for no cause found."
                    )
                yield Comparison(
                    f"{test}, {method}, {at}", force, abs(value), tolerance, True, reason
                )


def section_7_4() -> Iterator[Comparison]:
    """the two design examples"""
    found = design_roof(
        Roof(
            span=270, depth=120, load=160, shear_modulus=6135, ultimate_shear=680,
            chord_area=2.48, chord_yield=44000, chord_section_modulus=1.2, chord_radius=1.07,
            chord_length=10, wall_height=16, wall_thickness=10, wall_modulus=1.15e6,
            wall_allowable=368,
        )
    )  # fmt: skip
    _, strength, stability, _ = found.checks
    for name, printed, computed in (
        ("shear, lb/ft", 180, found.shear),
        ("allowable shear, lb/ft", 194, found.allowable_shear),
        ("moment, lb ft", 1_458_000, found.moment),
        ("chord force, lb", 12_150, found.chord_force),
        ("chord stress, psi", 4899, found.chord_stress),
        ("local bending stress, psi", 8000, found.chord_bending_stress),
        ("chord stability", 0.927, stability.demand),
        ("wall limit, in", 0.820, found.wall_limit),
        ("flexural deflection, in", 0.252, found.flexural_deflection),
        ("web deflection, in", 1.98, found.web_deflection),
        ("total deflection, in", 2.232, found.deflection),
    ):
        yield Comparison(name, printed, computed, 0.005)
    reason = "The sum of 0.186 and 0.303 is 0.489."
    yield Comparison("chord strength", 0.89, strength.demand, 0.005, reason=reason, corrected=0.489)


CHECKS: Checks = {
    "sample": sample,
    "5.1": table_5_1,
    "5.2": table_5_2,
    "5.3": table_5_3,
    "5.4": table_5_4,
    "5.5": table_5_5,
    "6.2": table_6_2,
    "6.3": table_6_3,
    "6.4": table_6_4,
    "6.5": table_6_5,
    "7.4": section_7_4,
}

"""Figures printed in Thut (1970), and the cases that recompute them."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from legacy_batch.examples import example_deck
from legacy_batch.scoring import Checks, Comparison
from legacy_fem.arrays import Floats
from pitch_cli import closed_forms
from pitch_cli.apex import Apex, coefficients, peak, solve_apex
from pitch_cli.deck import read_deck
from pitch_cli.design import RoofBeam, design_beam
from pitch_cli.grid import joint_places
from pitch_cli.model import (
    Beam,
    Group,
    InitialStrain,
    LoadCase,
    Moduli,
    SpecialModuli,
    SpecialStrain,
    Support,
)
from pitch_cli.moisture import Moisture, moisture_stress
from pitch_cli.result import Coefficients
from pitch_cli.solver import solve
from pitch_cli.stepped import SteppedGrid, centreline

_ACCURACY = 0.05  # the thesis's own, section 4.3
ISOTROPIC = Moduli(tangential=1e6 / 0.91, radial=1e6 / 0.91, coupling=0.3e6 / 0.91, shear=1e6 / 2.6)
DOUGLAS_FIR = Moduli(tangential=2.29e6, radial=0.155e6, coupling=0.045e6, shear=0.128e6)
_FIGURE_18 = Apex(tan_alpha=0.4, depth_ratio=0.2)
_FIGURE_18_RINGS = 14

# Beam: tan alpha, d/R, C_TM, C_CM, C_RM.
TABLE_2 = {
    2: (0.1, 0.01, 1.151, -0.710, 0.0243), 3: (0.1, 0.05, 1.124, -0.751, 0.0253),
    4: (0.1, 0.1, 1.127, -0.763, 0.0302), 5: (0.2, 0.01, 1.371, -0.687, 0.0455),
    6: (0.2, 0.05, 1.324, -0.7025, 0.0463), 7: (0.2, 0.1, 1.2826, -0.7165, 0.0487),
    8: (0.2, 0.2, 1.2743, -0.7320, 0.0601), 9: (0.2, 0.4, 1.3869, -0.7281, 0.0825),
    10: (0.3, 0.1, 1.5538, -0.7341, 0.0731), 11: (0.3, 0.2, 1.4881, -0.7434, 0.0817),
    12: (0.3, 0.4, 1.5241, -0.7281, 0.1059), 13: (0.3, 0.6, 1.6343, -0.7182, 0.1252),
    14: (0.4, 0.01, 2.042, -0.818, 0.0946), 15: (0.4, 0.1, 1.9174, -0.7775, 0.1000),
    16: (0.4, 0.2, 1.7805, -0.7937, 0.1076), 17: (0.4, 0.4, 1.7244, -0.7794, 0.1312),
    18: (0.4, 0.6, 1.8015, -0.7672, 0.1550), 19: (0.5, 0.2, 2.2418, -0.8964, 0.1438),
    20: (0.5, 0.4, 2.0202, -0.8569, 0.1608), 21: (0.5, 0.6, 2.0202, -0.8271, 0.1851),
    22: (0.5, 0.8, 2.1001, -0.7999, 0.2071), 23: (0.6, 0.01, 3.016, -1.066, 0.1600),
    24: (0.6, 0.2, 2.6702, -0.9870, 0.1788), 25: (0.6, 0.4, 2.4215, -0.9502, 0.1975),
    26: (0.6, 0.6, 2.3208, -0.9030, 0.2189), 27: (0.6, 0.8, 2.3561, -0.8764, 0.2431),
}  # fmt: skip


def _converged(apex: Apex) -> Coefficients:
    found = solve_apex(apex).apex
    assert found is not None
    return found.coefficients


def quarter_circle(
    moduli: Moduli, rings: int, groups: int, *, shear: bool = False
) -> tuple[Floats, Floats, Floats]:
    """Radius, radial and tangential stress at the root of a bar from radius 10 to 13.

    Its end has a unit moment, or a unit radial force.
    """
    wedge = Group(elements=rings, inner_radius=10, angle=math.pi / 2 / groups)
    grid = SteppedGrid((3 / rings,) * rings, (wedge,) * groups, (1.0,) * groups)
    case = grid.end_loads(moment=float(not shear), shear=float(shear))
    line = centreline(solve(grid.beam("", moduli, [case])))
    return 10 + line.height, line.radial[0], line.tangential[0]


def _heated(rings: int) -> tuple[Floats, Floats, Floats]:
    """A ring from radius 10 to 11, strained by r / E."""
    radius = 10 + (np.arange(rings) + 0.5) / rings
    strains = tuple(
        SpecialStrain(element=at, tangential=r / 1e6, radial=r / 1e6)
        for at, r in enumerate(radius, 1)
    )
    result = solve(
        Beam(
            ring_depths=(1 / rings,) * rings,
            groups=(Group(inner_radius=10, angle=math.radians(6)),),
            thickness=1,
            moduli=ISOTROPIC,
            supports=tuple(Support(joint=j + 1, tangential="fixed") for j in range(2 * rings + 2)),
            load_cases=(LoadCase(initial_strain=InitialStrain(special=strains)),),
        )
    )
    return radius, result.radial[0], result.tangential[0]


def _peaks(name: str, computed: list[Floats], exact: tuple[Floats, Floats]) -> Iterator[Comparison]:
    for stress, ours, theirs in zip(("radial", "tangential"), computed, exact, strict=True):
        at = np.abs(theirs).argmax()
        yield Comparison(f"{name}, peak {stress}", float(f"{theirs[at]:.6g}"), ours[at], _ACCURACY)


def chapter_4() -> Iterator[Comparison]:
    """the element against elasticity

    The published column is the closed form, at an element's centre. The thesis's sizes are in its
    lost figures, so bars here have d/R = 0.3, 10 rings and 30 groups to the quarter circle.
    """
    for material, moduli in (("isotropic", ISOTROPIC), ("Douglas fir", DOUGLAS_FIR)):
        for load, exact in (("moment", closed_forms.bent_bar), ("shear", closed_forms.sheared_bar)):
            radius, *stresses = quarter_circle(moduli, 10, 30, shear=load == "shear")
            yield from _peaks(f"{material} bar, {load}", stresses, exact(radius, 10, 13, moduli, 1))
    cylinder = solve(read_deck(example_deck("pitch", "cylinder"))[0])
    lame = closed_forms.pressed_cylinder(np.array([10.5, 11.5, 12.5]), 10, 13, 1000)
    yield from _peaks("pressed cylinder", [cylinder.radial[0], cylinder.tangential[0]], lame)
    for rings, printed in ((5, 4.1), (10, 1.0)):
        radius, *stresses = _heated(rings)
        exact_stresses = closed_forms.heated_cylinder(radius, 10, 11, 1)
        yield from _peaks(f"heated cylinder, {rings} rings", stresses, exact_stresses)
        error = 100 * abs(stresses[0].max() / exact_stresses[0].max() - 1)
        yield Comparison(
            f"heated cylinder, {rings} rings, % error", printed, error, 0.5, absolute=True
        )
    lost = "The sizes of Fox's beam are in a lost figure."
    for stress, printed in (("tension", 1.9), ("radial", 4.6), ("compression", 3.0)):
        yield Comparison(f"Fox's beam, % difference in {stress}", printed, None, 0.5, True, lost)


def table_2() -> Iterator[Comparison]:
    """apex stress coefficients, against converged ones"""
    reason = (
        "With a level top the tangent point is at the apex, so this is another shape, which the "
        "text does not give. Its C_RM is far from the curved-beam formula's 0.10."
    )
    for name, printed in (("C_TM", 1.067), ("C_CM", -1.323), ("C_RM", 0.0599)):
        yield Comparison(f"beam 1, {name}", printed, None, _ACCURACY, reason=reason)
    for number, (tan_alpha, depth_ratio, c_tm, c_cm, c_rm) in TABLE_2.items():
        found = _converged(Apex(tan_alpha=tan_alpha, depth_ratio=depth_ratio))
        yield Comparison(f"beam {number}, C_TM", c_tm, found.c_tm, _ACCURACY)
        yield Comparison(f"beam {number}, C_CM", c_cm, found.c_cm, _ACCURACY)
        yield Comparison(f"beam {number}, C_RM", c_rm, found.c_rm, _ACCURACY)


def table_3() -> Iterator[Comparison]:
    """% change in the peak stresses when a modulus changes"""
    basic = _converged(_FIGURE_18)
    for change, varied, printed in (
        ("E2 doubled", replace(_FIGURE_18, e2_ratio=0.1), (4.9, -2.4, -1.6)),
        ("EMU doubled", replace(_FIGURE_18, emu_ratio=0.037), (1.1, -0.9, -1.3)),
        ("G halved", replace(_FIGURE_18, g_ratio=0.0331), (-11.7, 10.1, 13.0)),
    ):
        names = ("radial", "tension", "compression")
        for stress, percent, ours, before in zip(
            names, printed, _converged(varied), basic, strict=True
        ):
            yield Comparison(
                f"{change}, {stress}", percent, 100 * (ours / before - 1), 2, absolute=True
            )


def table_4() -> Iterator[Comparison]:
    """% change in the radial stress when one layer's modulus changes

    On the 14 rings of figure 18.
    """
    grid, beam = _FIGURE_18.grid(_FIGURE_18_RINGS), _FIGURE_18.beam(_FIGURE_18_RINGS)
    basic = coefficients(solve(beam)).c_rm
    unexplained = (
        "The thesis's grid is lost. Layer 1 depends on its length, and gives -8.9 at 1.6 depths. "
        "No length explains layer 7, which lies near the neutral axis."
    )
    for modulus, factor, printed in (
        ("tangential", 2, (-8.82, -4.58, -2.14)),
        ("radial", 2, (0.00, 0.72, 0.84)),
        ("coupling", 2, (0.16, 0.61, 0.00)),
        ("shear", 0.5, (-0.22, 1.03, -1.86)),
    ):
        moduli = vars(beam.moduli) | {modulus: factor * getattr(beam.moduli, modulus)}
        for layer, percent in zip((1, 7, 10), printed, strict=True):
            own = tuple(SpecialModuli(element=e, **moduli) for e in grid.elements_in(layer - 1))
            change = 100 * (coefficients(solve(replace(beam, special_moduli=own))).c_rm / basic - 1)
            reason = (
                unexplained if (modulus, layer) in (("tangential", 1), ("tangential", 7)) else ""
            )
            yield Comparison(
                f"{modulus} modulus x {factor}, layer {layer}", percent, change, 1, True, reason
            )


def section_5_2() -> Iterator[Comparison]:
    """peak centreline shear over 3V / 2bd"""
    grid = _FIGURE_18.grid(48)
    x, _, slope = joint_places(_FIGURE_18.beam(48))
    end = -1 - grid.sizes[-1]  # the far end's inner joint
    # A unit force along the centreline, carried to the far end.
    case = grid.end_loads(moment=-x[end], axial=-math.sin(slope[end]), shear=math.cos(slope[end]))
    line = centreline(solve(grid.beam("", _FIGURE_18.moduli, [case], antisymmetric=True)))
    yield Comparison("shear factor", 1.4, peak(line.height, np.abs(line.shear[0])) / 1.5, _ACCURACY)


def section_5_3() -> Iterator[Comparison]:
    """radial stress from moisture, psi

    On the 14 rings of figure 18.
    """
    found = moisture_stress(Moisture(tan_alpha=0.4, depth_ratio=0.2, rings=_FIGURE_18_RINGS))
    reason = "No cause found; the thesis's grid is lost. Finer rings give more still, 11.4 on 48."
    yield Comparison(
        "most for a spread of 1%", 10.1, found.worst_per_percent.max(), _ACCURACY, reason=reason
    )
    yield Comparison("the ring where that is", 9, int(found.worst_per_percent.argmax()) + 1, 0)
    yield Comparison(
        "figure 31's gradient", 46.8, None, _ACCURACY, reason="The gradient is in a lost figure."
    )


def chapter_7() -> Iterator[Comparison]:
    """the roof beam

    Stresses that rest on Table 2 have its tolerance. The thesis cuts the tangent depth of 30.67 in
    to 30.6, which is worth 0.5% in bending; the rest have 1%.
    """
    found = design_beam(
        RoofBeam(
            span=40, load=960, width=7, depth=39, radius=390, tan_alpha=0.2,
            allowable_bending=1900, allowable_shear=145, allowable_radial=55, duration_factor=1.15,
        )
    )  # fmt: skip
    for name, printed, computed, tolerance in (
        ("moment, kip ft", 192.0, found.moment / 1000, 0.01),
        ("6M / bd^2", 1298, found.nominal_stress, 0.01),
        ("the same on the tangent section", 2109, found.bending_bound, 0.01),
        ("apex compression", -931, found.apex_compression, _ACCURACY),
        ("apex tension", 1665, found.apex_tension, _ACCURACY),
        ("radial, curved-beam formula", 30.9, found.curved_beam_radial, 0.01),
        ("radial, apex", 63.2, found.apex_radial, _ACCURACY),
        ("tangent depth, in", 30.6, found.tangent_depth, 0.01),
        ("tangent point, ft", 6.63, found.tangent_distance, 0.01),
        ("moment there, kip ft", 170.9, found.tangent_moment / 1000, 0.01),
        ("bending there", 1873, found.tangent_bending, 0.01),
        ("radial there", 35.4, found.tangent_radial, 0.01),
        ("shear at the support", 132.3, found.shear, 0.01),
    ):
        yield Comparison(name, printed, computed, tolerance)


CHECKS: Checks = {
    "chapter-4": chapter_4,
    "2": table_2,
    "3": table_3,
    "4": table_4,
    "5.2": section_5_2,
    "5.3": section_5_3,
    "chapter-7": chapter_7,
}

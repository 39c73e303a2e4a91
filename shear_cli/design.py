"""The design of a roof diaphragm (chapter 7), in its units: feet and pounds, inches for members."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from legacy_batch.design_checks import Check
from legacy_io.declarations import POSITIVE
from legacy_io.schema import Findings, Model


class _Case(NamedTuple):
    """Table 7.1, as multiples of the load (w L if uniform, else P) and powers of the span."""

    uniform: bool
    shear: float
    moment: float
    flexure: float
    web: float


_CASES = {
    "uniform": _Case(True, 1 / 2, 1 / 8, 5 / 384, 1 / 8),
    "centre": _Case(False, 1 / 2, 1 / 4, 1 / 48, 1 / 4),
    "third-points": _Case(False, 1, 1 / 3, 23 / 648, 1 / 3),
    "cantilever-uniform": _Case(True, 1, 1 / 2, 1 / 8, 1 / 2),
    "cantilever-end": _Case(False, 1, 1, 1 / 3, 1),
}
_CHORD = ("chord_section_modulus", "chord_radius", "chord_length")
_WALL = ("wall_height", "wall_thickness", "wall_modulus", "wall_allowable")
# Section 7.4.1 allows 149,000 ksi over the slenderness squared: Euler's stress over 1.92.
_BUCKLING = 149e6
_BUCKLING_FACTOR = 1.92


@dataclass(frozen=True, kw_only=True)
class Roof(Model):
    case: Annotated[
        Literal["uniform", "centre", "third-points", "cantilever-uniform", "cantilever-end"],
        "span and loading, from Table 7.1",
    ] = "uniform"
    span: Annotated[float, "span, or length of the cantilever, ft", POSITIVE]
    depth: Annotated[float, "depth between the chords, ft", POSITIVE]
    load: Annotated[float, "uniform load, lb/ft, or each point load, lb", POSITIVE]
    shear_modulus: Annotated[float, "the diaphragm's G', lb/in", POSITIVE]
    ultimate_shear: Annotated[float, "its tested or computed strength, lb/ft", POSITIVE]
    safety_factor: Annotated[float, "on that strength", POSITIVE] = 3.5
    chord_area: Annotated[float, "area of one chord, in2", POSITIVE]
    chord_modulus: Annotated[float, "its elastic modulus, psi", POSITIVE] = 29.5e6
    chord_yield: Annotated[float | None, "its yield stress, psi, to check it", POSITIVE] = None
    chord_section_modulus: Annotated[float | None, "for local bending, in3", POSITIVE] = None
    chord_radius: Annotated[float | None, "its radius of gyration, in", POSITIVE] = None
    chord_length: Annotated[float | None, "its length between joists, ft", POSITIVE] = None
    wall_height: Annotated[float | None, "height of a masonry wall, ft", POSITIVE] = None
    wall_thickness: Annotated[float | None, "its thickness, in", POSITIVE] = None
    wall_modulus: Annotated[float | None, "its elastic modulus, psi", POSITIVE] = None
    wall_allowable: Annotated[float | None, "its allowable flexural compression, psi", POSITIVE] = (
        None
    )

    def check(self, findings: Findings) -> None:
        for group, purpose in ((_CHORD, "the chord as a beam-column"), (_WALL, "the wall")):
            if any(getattr(self, name) for name in group):
                for name in (*group, "chord_yield") if group is _CHORD else group:
                    if getattr(self, name) is None:
                        findings.error((name,), f"is needed to check {purpose}")
        if 0 < self.safety_factor < 3.5:
            findings.note(("safety_factor",), "section 7.3.2 advises 3.5 to 4 for asbestos cement")


@dataclass(frozen=True)
class RoofDesign:
    shear: float  # lb/ft
    allowable_shear: float
    moment: float  # lb ft
    chord_force: float  # lb
    chord_stress: float  # psi
    chord_bending_stress: float | None
    flexural_deflection: float  # in
    web_deflection: float
    deflection: float
    wall_limit: float | None
    checks: tuple[Check, ...]


def design_roof(roof: Roof) -> RoofDesign:
    case = _CASES[roof.case]
    load = roof.load * roof.span if case.uniform else roof.load
    shear, moment = case.shear * load / roof.depth, case.moment * load * roof.span
    allowable = roof.ultimate_shear / roof.safety_factor  # eq. 7.3
    force = moment / roof.depth
    stress = force / roof.chord_area
    inertia = roof.chord_area * (12 * roof.depth) ** 2 / 2
    flexure = case.flexure * load * (12 * roof.span) ** 3 / (roof.chord_modulus * inertia)
    web = case.web * load * roof.span / (roof.shear_modulus * roof.depth)

    bending = None
    if roof.chord_length and roof.chord_section_modulus:
        # Each chord takes half the wind, as a beam continuous over the joists.
        bending = (
            case.uniform
            * 12
            * roof.load
            / 2
            * roof.chord_length**2
            / 10
            / roof.chord_section_modulus
        )
    checks = [Check("Shear, lb/ft", shear, allowable), *_chord_checks(roof, stress, bending or 0.0)]
    limit = None
    if roof.wall_height and roof.wall_allowable and roof.wall_modulus and roof.wall_thickness:
        limit = (
            100
            * roof.wall_height**2
            * roof.wall_allowable
            / (roof.wall_modulus * roof.wall_thickness)
        )  # eq. 7.1
        checks.append(Check("Deflection, in", flexure + web, limit))
    return RoofDesign(
        shear,
        allowable,
        moment,
        force,
        stress,
        bending,
        flexure,
        web,
        flexure + web,
        limit,
        tuple(checks),
    )


def _chord_checks(roof: Roof, axial: float, bending: float) -> list[Check]:
    if roof.chord_yield is None:
        return []
    allowable = 0.6 * roof.chord_yield
    checks = [Check("Chord strength", (axial + bending) / allowable, 1.0)]
    if roof.chord_length and roof.chord_radius:
        slenderness = 12 * roof.chord_length / roof.chord_radius
        elastic = _BUCKLING * roof.chord_modulus / 29.5e6 / slenderness**2
        # The thesis's formula is for slender chords only. Johnson's parabola caps a stocky one.
        squash = roof.chord_yield / _BUCKLING_FACTOR
        buckling = elastic if elastic <= squash / 2 else squash * (1 - squash / (4 * elastic))
        amplified = bending / (1 - axial / elastic) if axial < elastic else bending
        checks.append(Check("Chord stability", axial / buckling + amplified / allowable, 1.0))
    return checks

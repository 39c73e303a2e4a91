"""The check of a simply supported pitch-cambered roof beam (chapter 7), in its units."""

import math
from dataclasses import dataclass
from typing import Annotated

from legacy_batch.design_checks import Check
from legacy_io.declarations import NOT_NEGATIVE, POSITIVE
from legacy_io.schema import Findings
from pitch_cli.apex import Apex, TanAlpha, Timber, curved_beam, solve_apex
from pitch_cli.result import Coefficients
from pitch_cli.stepped import tangent_depth


@dataclass(frozen=True, kw_only=True)
class RoofBeam(Timber):
    """Straight, and of constant depth, from each tangent point to its support."""

    span: Annotated[float, "span, ft", POSITIVE]
    load: Annotated[float, "uniform load, lb/ft", POSITIVE]
    width: Annotated[float, "width, in", POSITIVE]
    depth: Annotated[float, "depth at the apex, in", POSITIVE]
    radius: Annotated[float, "radius of the soffit, in", POSITIVE]
    tan_alpha: TanAlpha
    allowable_bending: Annotated[float, "allowable bending stress, psi", POSITIVE]
    allowable_shear: Annotated[float, "allowable shear stress, psi", POSITIVE]
    allowable_radial: Annotated[float, "allowable tension across the grain, psi", POSITIVE]
    duration_factor: Annotated[float, "on all three allowable stresses", POSITIVE] = 1.0
    moisture_allowance: Annotated[
        float, "added to the radial stress at the apex, psi", NOT_NEGATIVE
    ] = 20.0

    @property
    def tangent_depth(self) -> float:
        return self.depth * tangent_depth(self.tan_alpha, self.depth / self.radius)

    @property
    def tangent_distance(self) -> float:
        """From midspan to the middle of the section at the tangent point, ft."""
        return (self.radius + self.tangent_depth / 2) * math.sin(math.atan(self.tan_alpha)) / 12

    def check(self, findings: Findings) -> None:
        super().check(findings)
        if findings.errors:
            return
        if not 0.001 <= self.depth / self.radius <= 2:
            findings.error(
                ("radius",), "must make depth over radius from 0.001 to 2; both are in inches"
            )
        elif self.tangent_depth <= 0:
            findings.error(
                ("radius",),
                "is so large that the top edge meets the soffit before the tangent point",
            )
        elif self.tangent_distance >= self.span / 2:
            findings.error(
                ("span",),
                f"ends before the tangent points, {self.tangent_distance:.3g} ft from midspan",
            )


@dataclass(frozen=True)
class BeamDesign:
    """Stresses in psi, moments in lb ft."""

    coefficients: Coefficients
    moment: float
    nominal_stress: float  # 6M / bd^2 at the apex
    apex_tension: float
    apex_compression: float
    apex_radial: float  # without the moisture allowance
    curved_beam_radial: float  # what the classical formula would say
    tangent_depth: float  # in
    tangent_distance: float  # ft
    tangent_moment: float
    tangent_bending: float
    tangent_radial: float
    bending_bound: float  # the apex moment on the tangent section, which covers all between
    shear: float
    checks: tuple[Check, ...]


def design_beam(beam: RoofBeam) -> BeamDesign:
    apex = Apex(
        tan_alpha=beam.tan_alpha, depth_ratio=beam.depth / beam.radius, e1=beam.e1,
        e2_ratio=beam.e2_ratio, emu_ratio=beam.emu_ratio, g_ratio=beam.g_ratio,
    )  # fmt: skip
    converged = solve_apex(apex).apex
    assert converged is not None
    c_rm, c_tm, c_cm = converged.coefficients
    least = beam.tangent_depth

    def bending(moment: float, depth: float) -> float:
        return 6 * 12 * moment / (beam.width * depth**2)

    moment = beam.load * beam.span**2 / 8
    tangent_moment = moment - beam.load * beam.tangent_distance**2 / 2
    nominal, at_tangent, bound = (
        bending(moment, beam.depth),
        bending(tangent_moment, least),
        bending(moment, least),
    )
    tangent_radial = curved_beam(least / beam.radius) * at_tangent
    shear = 1.5 * beam.load * beam.span / 2 / math.hypot(1, beam.tan_alpha) / (beam.width * least)
    checks = (
        ("Bending at the apex", max(c_tm, -c_cm) * nominal, beam.allowable_bending),
        ("Bending, apex to tangent point", bound, beam.allowable_bending),
        (
            "Radial at the apex, with moisture",
            c_rm * nominal + beam.moisture_allowance,
            beam.allowable_radial,
        ),
        ("Radial at the tangent point", tangent_radial, beam.allowable_radial),
        ("Shear at the support", shear, beam.allowable_shear),
    )
    return BeamDesign(
        coefficients=converged.coefficients,
        moment=moment,
        nominal_stress=nominal,
        apex_tension=c_tm * nominal,
        apex_compression=c_cm * nominal,
        apex_radial=c_rm * nominal,
        curved_beam_radial=curved_beam(apex.depth_ratio) * nominal,
        tangent_depth=least,
        tangent_distance=beam.tangent_distance,
        tangent_moment=tangent_moment,
        tangent_bending=at_tangent,
        tangent_radial=tangent_radial,
        bending_bound=bound,
        shear=shear,
        checks=tuple(
            Check(name, stress, limit * beam.duration_factor) for name, stress, limit in checks
        ),
    )

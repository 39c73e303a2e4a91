"""Stress coefficients at the apex of a pitch-cambered beam under pure moment (section 5.1)."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from legacy_fem.arrays import Floats
from legacy_io.declarations import POSITIVE, Bound
from legacy_io.schema import Findings, Model
from pitch_cli.model import Beam, Moduli, check_moduli
from pitch_cli.result import Coefficients, Convergence, Result
from pitch_cli.solver import solve
from pitch_cli.stepped import SteppedGrid, centreline, stepped_grid

_BASE_RINGS = 8
_REFINEMENTS = (2, 3, 4, 6, 8, 12, 16, 24)
MOST_MEMORY = 1.2e9  # bytes, on the last of those

TanAlpha = Annotated[
    float, "slope of the top edge", Bound("from 0.01 to 1", lambda v: 0.01 <= v <= 1)
]
DepthRatio = Annotated[
    float, "apex depth over inner radius, d/R", Bound("from 0.001 to 2", lambda v: 0.001 <= v <= 2)
]


@dataclass(frozen=True, kw_only=True)
class Timber(Model):
    """The entries of [D], by default those of chapter 5."""

    e1: Annotated[float, "modulus along the grain, psi", POSITIVE] = 1.81e6
    e2_ratio: Annotated[float, "modulus across the grain, over E1", POSITIVE] = 0.05
    emu_ratio: Annotated[float, "coupling modulus, over E1"] = 0.0185
    g_ratio: Annotated[float, "shear modulus, over E1", POSITIVE] = 0.0662

    @property
    def moduli(self) -> Moduli:
        radial, coupling, shear = (
            float(f"{self.e1 * r:.10g}") for r in (self.e2_ratio, self.emu_ratio, self.g_ratio)
        )
        return Moduli(tangential=self.e1, radial=radial, coupling=coupling, shear=shear)

    def check(self, findings: Findings) -> None:
        check_moduli(
            findings,
            ("emu_ratio",),
            Moduli(tangential=1, radial=self.e2_ratio, coupling=self.emu_ratio, shear=self.g_ratio),
        )
        for name in ("e2_ratio", "g_ratio"):
            if getattr(self, name) > 1:
                findings.error((name,), "is a ratio to E1, and must not be over 1")
            elif 0 < getattr(self, name) < 0.02:
                findings.note(
                    (name,), "is below any timber's; the grid's end may be felt at the apex"
                )


@dataclass(frozen=True, kw_only=True)
class Apex(Timber):
    """A pitch-cambered beam by its two ratios. The program makes and refines the grid."""

    tan_alpha: TanAlpha
    depth_ratio: DepthRatio
    tolerance: Annotated[float, "relative error to refine to", POSITIVE] = 0.002

    def check(self, findings: Findings) -> None:
        super().check(findings)
        if 0.01 <= self.tan_alpha < 0.05:
            findings.note(
                ("tan_alpha",),
                "under 0.05 the compression peak nears the apex, and C_CM may err by 1%",
            )

    def grid(self, rings: int) -> SteppedGrid:
        """One of the sequence if `rings` is a multiple of 8."""
        base, refinement = (
            (rings, 1) if rings % _BASE_RINGS else (_BASE_RINGS, rings // _BASE_RINGS)
        )
        return stepped_grid(self.tan_alpha, self.depth_ratio, base, refinement)

    def beam(self, rings: int) -> Beam:
        """Under the moment that makes 6M / bd^2 one, so that its stresses are coefficients."""
        grid = self.grid(rings)
        title = f" APEX, TAN ALPHA = {self.tan_alpha:g}, D/R = {self.depth_ratio:g}, 6M/BD**2 = 1"
        return grid.beam(title, self.moduli, [grid.end_loads(moment=1 / 6)])


def solve_apex(apex: Apex) -> Result:
    """Refine until extrapolation settles. The result is the finest grid's, with `apex` set."""
    grids: dict[int, Coefficients] = {}
    limit, error = np.zeros(3), math.inf
    for refinement in _REFINEMENTS:
        rings = _BASE_RINGS * refinement
        result = solve(apex.beam(rings))
        found = np.array(coefficients(result))
        if grids:
            # The element is of second order (Richardson).
            coarser = max(grids)
            step = (found - grids[coarser]) / ((rings / coarser) ** 2 - 1)
            limit, earlier = found + step, limit
            error = float(
                (np.maximum(np.abs(limit - earlier), np.abs(step) / 2) / np.abs(limit)).max()
            )
        grids[rings] = Coefficients(*found.tolist())
        if error <= apex.tolerance:
            break
    return replace(
        result, apex=Convergence(Coefficients(*limit.tolist()), error, apex.tolerance, grids)
    )


def coefficients(result: Result) -> Coefficients:
    """Peak centreline stresses of the first load case, by quadratic interpolation."""
    height, (radial, *_), (tangential, *_), _ = centreline(result)
    at_edge = _parabola(height[:3], tangential[:3])[-1]
    return Coefficients(
        peak(height, radial), max(at_edge, peak(height, tangential)), -peak(height, -tangential)
    )


def peak(height: Floats, stress: Floats) -> float:
    """The greatest value of a sampled profile, between the samples if it lies there."""
    at = int(stress.argmax())
    if not 0 < at < len(stress) - 1:
        return float(stress[at])
    a, b, c = _parabola(height[at - 1 : at + 2] - height[at], stress[at - 1 : at + 2])
    return c - b * b / (4 * a) if a else c


def curved_beam(depth_ratio: float) -> float:
    """C_RM by the classical formula, 3M / 2bd(R + d/2)."""
    return depth_ratio / (4 + 2 * depth_ratio)


def eurocode(tan_alpha: float, depth_ratio: float) -> tuple[float, float]:
    """k_p and k_l of EN 1995-1-1, equations 6.56 and 6.43, which answer to C_RM and C_TM."""
    t, q = tan_alpha, depth_ratio / (1 + depth_ratio / 2)
    k_p = 0.2 * t + (0.25 - 1.5 * t + 2.6 * t**2) * q + (2.1 * t - 4 * t**2) * q**2
    k_l = (
        1
        + 1.4 * t
        + 5.4 * t**2
        + (0.35 - 8 * t) * q
        + (0.6 + 8.3 * t - 7.8 * t**2) * q**2
        + 6 * t**2 * q**3
    )
    return k_p, k_l


def _parabola(x: Floats, y: Floats) -> list[float]:
    return [float(term) for term in np.linalg.solve(np.vander(x), y)]

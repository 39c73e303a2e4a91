"""Load-slip laws of one nail. Each is elastic: a nail unloads along the curve that it came by."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np

from legacy_fem.arrays import Floats
from legacy_io.declarations import NOT_NEGATIVE, POSITIVE, Bound
from legacy_io.schema import Findings

# The power law is infinitely stiff at zero, so below this fraction of `a` it is a straight line.
_LINEAR_BELOW = 0.05
_A_AND_B = {
    "6d dry": (456, 3.144), "8d dry": (616, 3.018), "10d dry": (769, 3.276),
    "6d green": (434, 2.314), "8d green": (857, 1.869), "10d green": (977, 1.894),
}  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class LinearLaw:
    kind: Annotated[Literal["linear"], "which law"] = "linear"
    stiffness: Annotated[float, "force per unit slip", POSITIVE]

    def response(self, slip: Floats) -> tuple[Floats, Floats]:
        """Force and tangent stiffness at slips that are not negative."""
        return self.stiffness * slip, np.full(slip.shape, self.stiffness)

    def check(self, findings: Findings) -> None:
        """Nothing to compare."""


@dataclass(frozen=True, kw_only=True)
class PowerLaw:
    """slip = factor (force / a)^b."""

    kind: Annotated[Literal["power"], "which law"] = "power"
    nail: Annotated[
        Literal["6d dry", "8d dry", "10d dry", "6d green", "8d green", "10d green"] | None,
        "a common nail and its lumber, in place of a and b; in inches and pounds",
    ] = None
    a: Annotated[float | None, "force at unit slip", POSITIVE] = None
    b: Annotated[float | None, "exponent", Bound("from 1 to 6", lambda b: 1 <= b <= 6)] = None
    factor: Annotated[float, "on slip: 1.2 for plywood other than Structural I", POSITIVE] = 1.0

    def response(self, slip: Floats) -> tuple[Floats, Floats]:
        a, b = _A_AND_B[self.nail] if self.nail else (self.a or 1.0, self.b or 1.0)
        knee = self.factor * _LINEAR_BELOW**b
        curved = np.maximum(slip, knee)
        secant = a * (curved / self.factor) ** (1 / b) / curved
        return secant * slip, np.where(slip > knee, secant / b, secant)

    def check(self, findings: Findings) -> None:
        given = tuple(value is not None for value in (self.nail, self.a, self.b))
        if given not in ((True, False, False), (False, True, True)):
            findings.error(("nails", "law"), "give either nail, or both a and b")


@dataclass(frozen=True, kw_only=True)
class FoschiLaw:
    """force = (F0 + r1 K0 s)(1 - exp(-K0 s / F0)), then a straight fall past the peak."""

    kind: Annotated[Literal["foschi"], "which law"] = "foschi"
    stiffness: Annotated[float, "K0, at zero slip", POSITIVE]
    intercept: Annotated[float, "F0, where the asymptote meets the force axis", POSITIVE]
    hardening: Annotated[float, "r1, the asymptote's slope over K0", NOT_NEGATIVE] = 0.0
    peak_slip: Annotated[float | None, "slip at which softening begins", POSITIVE] = None
    softening: Annotated[
        float, "r2, the slope past it over K0", Bound("zero or less", lambda r: r <= 0)
    ] = 0.0

    def response(self, slip: Floats) -> tuple[Floats, Floats]:
        rising = np.minimum(slip, self.peak_slip or np.inf)
        asymptote = self.intercept + self.hardening * self.stiffness * rising
        reached = -np.expm1(-self.stiffness * rising / self.intercept)
        slope = self.hardening * reached + asymptote / self.intercept * (1 - reached)
        force = asymptote * reached + self.softening * self.stiffness * (slip - rising)
        tangent = self.stiffness * np.where(slip > rising, self.softening * (force > 0), slope)
        return np.maximum(force, 0), tangent

    def check(self, findings: Findings) -> None:
        if self.softening and self.peak_slip is None:
            findings.error(("nails", "law", "peak_slip"), "is needed with softening")


@dataclass(frozen=True, kw_only=True)
class TableLaw:
    """Straight lines from the origin through measured points. Past the last, the force is held."""

    kind: Annotated[Literal["table"], "which law"] = "table"
    slip: Annotated[tuple[Annotated[float, NOT_NEGATIVE], ...], "slips, rising"]
    force: Annotated[tuple[Annotated[float, NOT_NEGATIVE], ...], "the force at each"]

    @property
    def points(self) -> list[tuple[float, float]]:
        given = list(zip(self.slip, self.force, strict=True))
        return given if given[0] == (0, 0) else [(0.0, 0.0), *given]

    def response(self, slip: Floats) -> tuple[Floats, Floats]:
        slips, forces = np.array(self.points).T
        slopes = np.append(np.diff(forces) / np.diff(slips), 0.0)
        return np.interp(slip, slips, forces), slopes[np.searchsorted(slips[1:], slip, "right")]

    def check(self, findings: Findings) -> None:
        key = ("nails", "law")
        if len(self.slip) != len(self.force) or not any(self.slip):
            findings.error(
                (*key, "force"), "must have one value for each slip, and at least one past zero"
            )
            return
        for at, (before, after) in enumerate(pairwise(self.slip), 1):
            if after <= before:
                findings.error((*key, "slip", at), f"is out of order: {after:g} follows {before:g}")
        if min(self.points[1]) <= 0:
            findings.error((*key, "force"), "must be zero at zero slip, and then rise")


Law = LinearLaw | PowerLaw | FoschiLaw | TableLaw

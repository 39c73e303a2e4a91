"""The parts of a sheeted diaphragm. "Across" is x, from panel to panel; "along" is y."""

from dataclasses import dataclass
from typing import Annotated

from legacy_io.declarations import NOT_NEGATIVE, POSITIVE


@dataclass(frozen=True, kw_only=True)
class Panels:
    """Identical flat sheets, side by side. Any consistent units."""

    count: Annotated[int, "number of panels", POSITIVE]
    width: Annotated[float, "width of one panel", POSITIVE]
    length: Annotated[float, "length, along the corrugations", POSITIVE]
    thickness: Annotated[float, "thickness", POSITIVE]
    modulus_across: Annotated[float, "elastic modulus in x", POSITIVE]
    modulus_along: Annotated[float, "elastic modulus in y", POSITIVE]
    shear_modulus: Annotated[float, "effective shear modulus", POSITIVE]
    poisson_xy: Annotated[float, "contraction in y under stress in x"] = 0.0
    poisson_yx: Annotated[float, "contraction in x under stress in y"] = 0.0
    elements_across: Annotated[
        int | None, "plate elements in a panel's width; by default, to suit the fasteners", POSITIVE
    ] = None
    elements_along: Annotated[int | None, "plate elements in its length; likewise", POSITIVE] = None


@dataclass(frozen=True, kw_only=True)
class Member:
    """A frame member, pinned at its ends."""

    area: Annotated[float, "cross-sectional area", POSITIVE]
    inertia: Annotated[float, "moment of inertia, for bending in the plane of the sheets", POSITIVE]
    modulus: Annotated[float, "elastic modulus", POSITIVE]


@dataclass(frozen=True, kw_only=True)
class Fasteners:
    """One kind of fastener, placed by one of `count`, `spacing` and `positions`.

    Every line of the kind has the same pattern.
    """

    stiffness_across: Annotated[float, "spring stiffness in x", NOT_NEGATIVE]
    stiffness_along: Annotated[float, "spring stiffness in y", NOT_NEGATIVE]
    count: Annotated[
        int | None,
        "this many on each panel's edge, dividing it equally; none at its corners",
        POSITIVE,
    ] = None
    spacing: Annotated[float | None, "distance apart, along the whole line", POSITIVE] = None
    offset: Annotated[
        float | None, "with spacing, the least distance from each end; by default one spacing"
    ] = None
    positions: Annotated[
        tuple[float, ...] | None,
        "distances from corner B. One on a seam holds the left panel; repeated at once, the right",
    ] = None
    strength_across: Annotated[float | None, "failure load in x", POSITIVE] = None
    strength_along: Annotated[float | None, "failure load in y", POSITIVE] = None

    @property
    def first(self) -> float:
        """Where a pattern given by its spacing begins."""
        return (self.spacing or 0.0) if self.offset is None else self.offset

    def anchors(self, edge: float) -> tuple[float, ...]:
        """Distances that must all fall on grid lines, for panel edges of this length."""
        if self.count:
            return (edge / (self.count + 1),)
        return (self.first, self.spacing) if self.spacing else self.positions or ()

    def per_line(self, edge: float, edges: int) -> int:
        """How many stand in a line that runs along this many panel edges."""
        if self.spacing:
            return max(0, int((edge * edges - 2 * self.first) / self.spacing + 1 + 1e-9))
        return self.count * edges if self.count else len(self.positions or ())

    def strength(self, across: float, along: float) -> float | None:
        """The strength in the direction of the larger component of a force (section 5.6.3)."""
        return self.strength_across if abs(across) > abs(along) else self.strength_along

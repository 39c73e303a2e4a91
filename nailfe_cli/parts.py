"""The parts of a nailed diaphragm, as a builder names them."""

from dataclasses import dataclass
from typing import Annotated, Literal

from legacy_io.declarations import NOT_NEGATIVE, POSITIVE, Bound
from nailfe_cli.laws import Law

Axis = Literal["x", "y"]
Edge = Annotated[Literal["left", "right", "bottom", "top"] | None, "a whole edge of the plan"]
Point = Annotated[tuple[float, float] | None, "or one point on the framing, [x, y]"]


@dataclass(frozen=True, kw_only=True)
class Lumber:
    breadth: Annotated[float, "in the plane of the sheathing", POSITIVE]
    depth: Annotated[float, "out of that plane", POSITIVE]
    modulus: Annotated[float, "elastic modulus", POSITIVE]

    @property
    def axial(self) -> float:
        return self.modulus * self.breadth * self.depth

    @property
    def bending(self) -> float:
        return self.axial * self.breadth**2 / 12


@dataclass(frozen=True, kw_only=True)
class Framing(Lumber):
    """Joists or studs. They run in y, from the left edge on, with one at the right edge too."""

    spacing: Annotated[float, "centre to centre", POSITIVE]


@dataclass(frozen=True, kw_only=True)
class Sheathing:
    """Panels, laid from the lower left corner and cut to fit."""

    panel_length: Annotated[float, "long side", POSITIVE]
    panel_width: Annotated[float, "short side", POSITIVE]
    direction: Annotated[Literal["across", "along"], "of the long side, to the framing"] = "across"
    stagger: Annotated[
        float,
        "shift of every other course, in panel lengths",
        Bound("from 0 to under 1", lambda v: 0 <= v < 1),
    ] = 0.0
    shear_rigidity: Annotated[float, "G t, force per unit length", POSITIVE]
    axial_along: Annotated[float, "E t, along the long side", POSITIVE]
    axial_across: Annotated[float, "E t, across it", POSITIVE]
    poisson: Annotated[float, "contraction across, under stress along"] = 0.0


@dataclass(frozen=True, kw_only=True)
class Nails:
    edge_spacing: Annotated[float, "greatest spacing along a panel's edges", POSITIVE]
    field_spacing: Annotated[float, "greatest spacing on the framing between", POSITIVE]
    spring: Annotated[
        Literal["pair", "resultant"], "independent springs in x and y, or one along the slip"
    ] = "pair"
    law: Annotated[Law, "load against slip, for one nail"]


@dataclass(frozen=True, kw_only=True)
class Opening:
    """Framed by a trimmer up each side, of the plan's full width, and a header top and bottom."""

    x: Annotated[tuple[float, float], "from and to"]
    y: Annotated[tuple[float, float], "from and to"]


@dataclass(frozen=True, kw_only=True)
class Support:
    edge: Edge = None
    at: Point = None
    fix: Annotated[Literal["x", "y", "xy"], "what is held"] = "xy"


@dataclass(frozen=True, kw_only=True)
class Load:
    edge: Edge = None
    at: Point = None
    direction: Annotated[Axis, "line of action; a negative value reverses it"]
    intensity: Annotated[float | None, "on an edge: force per unit length"] = None
    force: Annotated[float | None, "at a point"] = None


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """The loads grow in proportion: to their given size, or as a displacement requires."""

    steps: Annotated[
        int, "points on the curve", Bound("from 1 to 10,000", lambda n: 1 <= n <= 10_000)
    ] = 10
    displacement: Annotated[
        float | None,
        "push the gauge this far, through any peak; leave out for load control",
        POSITIVE,
    ] = None
    stop_below: Annotated[
        float,
        "stop when the load falls to this fraction of its peak",
        Bound("from 0 to 1", lambda v: 0 <= v <= 1),
    ] = 0.8
    gauge: Annotated[
        tuple[float, float] | None,
        "where displacement is read; by default the loaded point that moves most",
    ] = None
    unit_shear: Annotated[float | None, "report the secant stiffness at this", POSITIVE] = None
    mesh_size: Annotated[
        float | None,
        "longest side of an element; by default a quarter of the panel width",
        POSITIVE,
    ] = None
    splice_slips: Annotated[
        tuple[tuple[Annotated[float, NOT_NEGATIVE], Annotated[float, NOT_NEGATIVE]], ...],
        "for the code formula alone: [distance to the nearer support, slip] of each chord splice",
    ] = ()

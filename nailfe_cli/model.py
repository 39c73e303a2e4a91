"""A nailed wood floor, ceiling or wall (Falk and Itani 1989), in any consistent units.

The origin is the lower left corner. Chords or plates run in x, and joists or studs in y.
"""

import math
from dataclasses import dataclass, field
from itertools import combinations
from typing import Annotated, Literal

from legacy_io.declarations import POSITIVE
from legacy_io.errors import Key
from legacy_io.schema import Findings, Model
from nailfe_cli.parts import (
    Analysis,
    Axis,
    Framing,
    Load,
    Lumber,
    Nails,
    Opening,
    Sheathing,
    Support,
)

COINCIDENT = 1e-4  # of a panel's width: lines closer than this are one line


@dataclass(frozen=True, kw_only=True)
class Diaphragm(Model):
    """One problem for nailfe."""

    title: Annotated[str, "shown in summaries and plots"] = ""
    length: Annotated[float, "size in x", POSITIVE]
    width: Annotated[float, "size in y: a wall's height", POSITIVE]
    blocking: Annotated[
        Literal["nailed", "unnailed", "none"], "between the framing, under the panel joints in x"
    ] = "nailed"
    framing: Annotated[Framing, "joists or studs; also blocking, trimmers and headers"]
    chords: Annotated[Lumber | None, "chords or plates, if they differ from the framing"] = None
    sheathing: Annotated[Sheathing, "the panels"]
    nails: Annotated[Nails, "panels to framing"]
    openings: Annotated[tuple[Opening, ...], "rectangular openings"] = ()
    supports: Annotated[tuple[Support, ...], "what holds the framing"]
    loads: Annotated[tuple[Load, ...], "what pushes it"]
    analysis: Annotated[Analysis, "how to load it, and what to report"] = field(
        default_factory=Analysis
    )

    @property
    def tolerance(self) -> float:
        return COINCIDENT * min(self.sheathing.panel_width, self.length, self.width)

    @property
    def mesh_size(self) -> float:
        return (
            self.analysis.mesh_size
            or min(self.sheathing.panel_width, self.sheathing.panel_length) / 4
        )

    @property
    def panel_size(self) -> tuple[float, float]:
        """In x and in y."""
        long, short = self.sheathing.panel_length, self.sheathing.panel_width
        return (long, short) if self.sheathing.direction == "across" else (short, long)

    def total_load(self, direction: str) -> float:
        lengths = {
            "left": self.width,
            "right": self.width,
            "bottom": self.length,
            "top": self.length,
            None: 0,
        }
        return sum(
            (load.force or 0) + (load.intensity or 0) * lengths[load.edge]
            for load in self.loads
            if load.direction == direction
        )

    @property
    def direction(self) -> Axis:
        """The one in which the curve is drawn: that of the greater total load."""
        return "x" if abs(self.total_load("x")) > abs(self.total_load("y")) else "y"

    @property
    def depth(self) -> float:
        """The plan's size along the load, over which a reaction makes unit shear."""
        return self.length if self.direction == "x" else self.width

    @property
    def points(self) -> list[tuple[Key, tuple[float, float]]]:
        """Every single point that the model names."""
        named: list[tuple[Key, tuple[float, float] | None]] = [
            *((("supports", at, "at"), support.at) for at, support in enumerate(self.supports)),
            *((("loads", at, "at"), load.at) for at, load in enumerate(self.loads)),
            (("analysis", "gauge"), self.analysis.gauge),
        ]
        return [(key, point) for key, point in named if point]

    def check(self, findings: Findings) -> None:
        self.nails.law.check(findings)
        self._check_sheathing(findings)
        self._check_openings(findings)
        self._check_supports_and_loads(findings)
        for key, (x, y) in self.points:
            if not self._on_framing(x, y):
                findings.error(key, f"[{x:g}, {y:g}] is not on a joist, stud, chord or header")

    def _is_framing_line(self, x: float) -> bool:
        lines = (round(x / self.framing.spacing) * self.framing.spacing, self.length)
        trimmers = (edge for opening in self.openings for edge in opening.x)
        return any(abs(x - line) <= self.tolerance for line in (*lines, *trimmers))

    def _on_framing(self, x: float, y: float) -> bool:
        near = self.tolerance
        if not (-near <= x <= self.length + near and -near <= y <= self.width + near):
            return False
        for opening in self.openings:
            (left, right), (bottom, top) = opening.x, opening.y
            if left + near < x < right - near and bottom - near <= y <= top + near:
                return min(y - bottom, top - y) <= near
        return min(y, self.width - y) <= near or self._is_framing_line(x)

    def _check_sheathing(self, findings: Findings) -> None:
        sheet, spacing = self.sheathing, self.framing.spacing
        if sheet.poisson**2 * sheet.axial_across >= sheet.axial_along > 0:
            findings.error(
                ("sheathing", "poisson"), "with this the stiffnesses are not positive definite"
            )
        across = sheet.direction == "across"
        joints = {"panel_length" if across else "panel_width": self.panel_size[0]}
        if across and self.width > sheet.panel_width:
            joints["stagger"] = sheet.stagger * sheet.panel_length
        for name, first in joints.items():
            # If two joints in a row are on the regular framing, all are; trimmers may catch a few.
            for x in (first + n * self.panel_size[0] for n in range(3 + 4 * len(self.openings))):
                if x < self.length and not self._is_framing_line(x):
                    findings.error(
                        ("sheathing", name),
                        f"a panel joint falls at x = {x:g}, between members {spacing:g} apart, "
                        "so its nails would be off the framing",
                    )
                    return
        if self.mesh_size > min(self.panel_size) / 2:
            findings.note(
                ("analysis", "mesh_size"),
                "is over half a panel; so coarse a mesh can be far too stiff",
            )
        if self.nails.field_spacing < self.nails.edge_spacing:
            findings.note(
                ("nails", "field_spacing"), "is closer than the edge spacing; are they swapped?"
            )

    def _check_openings(self, findings: Findings) -> None:
        for at, opening in enumerate(self.openings):
            for axis, (start, end), size in (
                ("x", opening.x, self.length),
                ("y", opening.y, self.width),
            ):
                if end <= start + self.tolerance:
                    findings.error(
                        ("openings", at, axis), f"must rise, not go from {start:g} to {end:g}"
                    )
                elif start < 0 or end > size:
                    findings.error(
                        ("openings", at, axis),
                        f"reaches outside the plan, which runs from 0 to {size:g}",
                    )
        for (first, a), (second, b) in combinations(enumerate(self.openings), 2):
            if a.x[0] < b.x[1] and b.x[0] < a.x[1] and a.y[0] < b.y[1] and b.y[0] < a.y[1]:
                findings.error(("openings", second), f"overlaps opening {first + 1}")
        voids = sum((o.x[1] - o.x[0]) * (o.y[1] - o.y[0]) for o in self.openings)
        if not findings.errors and math.isclose(
            voids, self.length * self.width, rel_tol=10 * COINCIDENT
        ):
            findings.error(("openings",), "leave no sheathing")

    def _check_supports_and_loads(self, findings: Findings) -> None:
        for axis in "xy":
            if not any(axis in support.fix for support in self.supports):
                findings.error(("supports",), f"nothing holds the diaphragm in {axis}")
        for at, support in enumerate(self.supports):
            if (support.edge is None) == (support.at is None):
                findings.error(("supports", at), "give either edge or at")
        for at, load in enumerate(self.loads):
            given = tuple(v is not None for v in (load.edge, load.intensity, load.at, load.force))
            if given not in ((True, True, False, False), (False, False, True, True)):
                findings.error(("loads", at), "give either edge and intensity, or at and force")
        if not findings.errors and not self.total_load(self.direction):
            findings.error(("loads",), "must add up to some force in x or y")

"""A flexible diaphragm with a rectilinear plan (Analysis of Flexible Diaphragms)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import Annotated, Literal, NamedTuple

from dragstrut_cli.parts import (
    Capacities,
    Extent,
    Grid,
    Hole,
    Limits,
    Loads,
    Member,
    Place,
    Rectangle,
    Wall,
)
from legacy_io.declarations import POSITIVE
from legacy_io.errors import Key, key_name
from legacy_io.schema import Findings, Model, suggestion

Axis = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")
OTHER: dict[str, Axis] = {"x": "y", "y": "x"}
Range = tuple[float, float]


class Box(NamedTuple):
    x: Range
    y: Range

    def along(self, axis: str) -> Range:
        return self.x if axis == "x" else self.y

    def gaps(self, other: "Box") -> Range:
        """In x and in y: positive if apart, zero if in line, negative if they overlap."""
        x, y = (max(a[0] - b[1], b[0] - a[1]) for a, b in zip(self, other, strict=True))
        return x, y


class Line(NamedTuple):
    """A member or wall in numbers. `extent` is None for all of its line."""

    runs: Axis
    at: float
    extent: Range | None


@dataclass(frozen=True, kw_only=True)
class Plan(Model):
    """One problem for dragstrut. Every edge of the sheathing has a member."""

    title: Annotated[str, "shown in summaries and plots"] = ""
    wall_height: Annotated[float | None, "ft, to check the walls' aspect ratios", POSITIVE] = None
    overhangs: Annotated[
        Literal["side-walls", "back-span"], "what takes a cantilever's moment, if both could"
    ] = "side-walls"
    grid: Annotated[Grid, "named lines"]
    walls: Annotated[tuple[Wall, ...], "shear wall segments"]
    notches: Annotated[tuple[Rectangle, ...], "voids that reach the outline"] = ()
    holes: Annotated[tuple[Hole, ...], "voids with sheathing all round"] = ()
    transfer_diaphragms: Annotated[
        tuple[Rectangle, ...],
        "each has members round it, and a void's edge or a wall that meets it runs on across",
    ] = ()
    members: Annotated[tuple[Member, ...], "further chords, struts and collectors"] = ()
    loads_x: Annotated[Loads, "loads along x"] = field(default_factory=Loads)
    loads_y: Annotated[Loads, "loads along y"] = field(default_factory=Loads)
    limits: Annotated[Limits, "on proportions"] = field(default_factory=Limits)
    capacities: Annotated[Capacities, "against which demands are checked"] = field(
        default_factory=Capacities
    )

    def names(self, axis: str) -> dict[str, float]:
        return self.grid.x if axis == "x" else self.grid.y

    def loads(self, axis: str) -> Loads:
        return self.loads_x if axis == "x" else self.loads_y

    def coordinate(self, axis: str, place: Place) -> float:
        return self.names(axis)[place] if isinstance(place, str) else place

    def range(self, axis: str, extent: Extent) -> Range:
        start, end = sorted(self.coordinate(axis, place) for place in extent)
        return start, end

    def box(self, rectangle: Rectangle) -> Box:
        return Box(self.range("x", rectangle.x), self.range("y", rectangle.y))

    def line(self, member: Member) -> Line:
        across: Axis = "x" if isinstance(member.x, float | str) else "y"
        runs, extent = OTHER[across], getattr(member, OTHER[across])
        return Line(
            runs,
            self.coordinate(across, getattr(member, across)),
            extent and self.range(runs, extent),
        )

    @property
    def outline(self) -> Box:
        return Box(*((min(lines.values()), max(lines.values())) for lines in map(self.names, AXES)))

    def label(self, axis: str, coordinate: float) -> str:
        """A grid line's name, or else the coordinate."""
        named = (name for name, at in self.names(axis).items() if at == coordinate)
        return next(named, f"{axis}={coordinate:g}")

    def places(self) -> Iterator[tuple[Key, Axis, Place | Extent]]:
        """Every place and extent that the model gives."""
        for group in ("walls", "notches", "holes", "transfer_diaphragms", "members"):
            for at, part in enumerate(getattr(self, group)):
                for axis in AXES:
                    if (place := getattr(part, axis)) is not None:
                        yield (group, at, axis), axis, place
        for axis in AXES:
            for at, step in enumerate(self.loads(axis).steps):
                yield (f"loads_{axis}", "steps", at, "between"), OTHER[axis], step.between

    def check(self, findings: Findings) -> None:
        self._check_grid(findings)
        if not findings.errors:
            self._check_places(findings)
        self._check_lines(findings)
        if not any(self.loads(axis).has_wind or self.loads(axis).seismic for axis in AXES):
            findings.error(
                ("loads_y",), "there is no load: give wind or seismic in loads_x or loads_y"
            )
        if not findings.errors:
            self._check_voids(findings)
            self._check_overlaps(findings)
        if not findings.errors:
            from dragstrut_cli.framing import check_on_plan

            check_on_plan(self, findings)

    def _check_grid(self, findings: Findings) -> None:
        for axis in AXES:
            if len(set(self.names(axis).values())) < 2:
                findings.error(
                    ("grid", axis), "needs at least two different lines, to bound the plan"
                )
        for name in self.grid.x.keys() & self.grid.y.keys():
            findings.error(("grid", "y", name), "also names a line of grid.x")
        for name in self.capacities.lines:
            if name not in (known := self.grid.x | self.grid.y):
                findings.error(
                    ("capacities", "lines", name), f"is no grid line; {suggestion(name, known)}"
                )

    def _check_places(self, findings: Findings) -> None:
        used = {axis: set(self.names(axis).values()) for axis in AXES}
        for key, axis, given in self.places():
            names, (low, high) = self.names(axis), self.outline.along(axis)
            errors = len(findings.errors)
            for place in given if isinstance(given, tuple) else (given,):
                if isinstance(place, str) and place not in names:
                    findings.error(
                        key, f"'{place}' is no line of grid.{axis}; {suggestion(place, names)}"
                    )
                elif not low <= (at := self.coordinate(axis, place)) <= high:
                    findings.error(
                        key, f"{at:g} is off the plan, which runs from {low:g} to {high:g}"
                    )
                elif any(0 < abs(at - other) < 1e-4 * (high - low) for other in used[axis]):
                    findings.error(
                        key, f"{at:.10g} all but meets another line; give both the same value"
                    )
                else:
                    used[axis].add(at)
            if (
                isinstance(given, tuple)
                and len(findings.errors) == errors
                and len(set(self.range(axis, given))) < 2
            ):
                findings.error(key, "has no length")

    def _check_lines(self, findings: Findings) -> None:
        for group in ("walls", "members"):
            for at, member in enumerate(getattr(self, group)):
                if sum(isinstance(place, float | str) for place in (member.x, member.y)) != 1:
                    findings.error(
                        (group, at),
                        "give one of x and y as its line, and at most the other as [from, to]",
                    )

    def _check_voids(self, findings: Findings) -> None:
        voids = [
            ((group, at), self.box(v))
            for group in ("notches", "holes")
            for at, v in enumerate(getattr(self, group))
        ]
        for (first, a), (second, b) in combinations(voids, 2):
            if max(a.gaps(b)) < 0:
                findings.error(second, f"overlaps {key_name(first)}")
            elif max(a.gaps(b)) == 0 and second[0] == "holes":
                findings.error(
                    second, f"touches {key_name(first)}; a hole needs sheathing all round"
                )
        for key, box in voids:
            on_outline = any(
                set(side) & set(edges) for side, edges in zip(box, self.outline, strict=True)
            )
            if key[0] == "holes" and on_outline:
                findings.error(key, "reaches the outline, so it is a notch")
            for at, transfer in enumerate(self.transfer_diaphragms):
                if max(box.gaps(self.box(transfer))) < 0:
                    findings.error(("transfer_diaphragms", at), f"overlaps {key_name(key)}")

    def _check_overlaps(self, findings: Findings) -> None:
        for (first, a), (second, b) in combinations(enumerate(map(self.line, self.walls)), 2):
            if a[:2] == b[:2] and (not a.extent or not b.extent or _overlap(a.extent, b.extent)):
                findings.error(("walls", second), f"overlaps walls[{first + 1}]")
        for axis in AXES:
            ranges = [self.range(OTHER[axis], step.between) for step in self.loads(axis).steps]
            for (first, one), (second, other) in combinations(enumerate(ranges), 2):
                if _overlap(one, other):
                    findings.error((f"loads_{axis}", "steps", second), f"overlaps step {first + 1}")


def _overlap(a: Range, b: Range) -> bool:
    return max(a[0], b[0]) < min(a[1], b[1])

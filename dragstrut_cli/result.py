"""What dragstrut computes for each load case. Tension is positive."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from dragstrut_cli.framing import Framing, Run, runs_of
from dragstrut_cli.loading import LoadCase
from dragstrut_cli.model import AXES, OTHER, Axis, Plan
from dragstrut_cli.statics import Statics
from legacy_fem.arrays import Floats


class Diagram(NamedTuple):
    """A member's axial force: a parabola between each crossing and the next."""

    position: Floats
    force: Floats
    bulge: Floats  # at the middle of each segment, above its straight line

    def at(self, position: Floats | float) -> Floats:
        segment = np.searchsorted(self.position[1:-1], position)
        t = (position - self.position[segment]) / np.diff(self.position)[segment]
        force: Floats = (
            self.force[segment]
            + t * np.diff(self.force)[segment]
            + 4 * t * (1 - t) * self.bulge[segment]
        )
        return force

    def key_points(self) -> tuple[Floats, Floats]:
        """The crossings, and the true peaks between them."""
        peaked = np.abs(np.diff(self.force)) < 4 * np.abs(self.bulge) * (1 - 1e-9)
        t = 0.5 + np.diff(self.force)[peaked] / (8 * self.bulge[peaked])
        position = np.sort(
            np.append(
                self.position, self.position[:-1][peaked] + t * np.diff(self.position)[peaked]
            )
        )
        return position, self.at(position)


class Reaction(NamedTuple):
    """What one length of wall puts on the diaphragm, along the +x or +y that it runs in."""

    wall: Run
    length: float
    unit_shear: float

    @property
    def force(self) -> float:
        return self.length * self.unit_shear


@dataclass(frozen=True)
class CaseResult:
    """Cell arrays are [x, y]. A last axis of two is the low and high edge across the load."""

    case: LoadCase
    load: Floats  # on each cell, psf, along the positive axis
    shear: Floats  # net, plf
    section_shear: Floats  # the basic shear diagram, lb, for each strip of the plan across the load
    section_depth: Floats
    reactions: tuple[Reaction, ...]
    diagrams: dict[Run, Diagram]
    assumptions: tuple[str, ...]


@dataclass(frozen=True)
class Result:
    plan: Plan
    framing: Framing
    cases: tuple[CaseResult, ...]

    def case(self, name: str) -> CaseResult:
        """By name, such as "wind -y" or "seismic x"."""
        return {case.case.name: case for case in self.cases}[name]

    def force(self, case: str, runs: Axis, x: float, y: float) -> float:
        """The axial force at a point, in the member that runs through it in x or in y."""
        along, across = (x, y) if runs == "x" else (y, x)
        for run, diagram in self.case(case).diagrams.items():
            on_line = run.runs == runs and self.framing.lines[OTHER[runs]][run.line] == across
            if on_line and diagram.position[0] <= along <= diagram.position[-1]:
                return float(diagram.at(along))
        raise KeyError(f"no member runs in {runs} through ({x:g}, {y:g})")

    @cached_property
    def envelope(self) -> "Envelope":
        return _envelope(self)


class Governing(NamedTuple):
    size: float
    case: str  # empty where the size is zero
    position: float | None = None


class Envelope(NamedTuple):
    regions: dict[int, Governing]
    walls: dict[Run, Governing]
    tension: dict[Run, Governing]
    compression: dict[Run, Governing]


def case_result(statics: Statics, solution: Floats, assumptions: list[str]) -> CaseResult:
    framing, along = statics.framing, statics.case.axis
    # Equations close to round-off, which should not show as a force.
    small = 1e-10 * float(np.abs(statics.load).max() * np.ptp(statics.x))

    def value(quantity: Floats, length: Any = 1.0) -> Floats:
        values = quantity @ solution
        return np.where(np.abs(values) > small * length, values, 0.0)

    shear = np.stack([value(statics.shear + side * statics.fall) for side in (1, -1)], axis=-1)
    bulge = (
        np.diff(np.pad(statics.fall[..., -1], ((0, 0), (1, 1))), axis=1).T * np.diff(statics.x) / 4
    )
    diagrams = {}
    for run in framing.member_runs:
        crossings = slice(run.start, run.end + 1)
        force = value(statics.force(run)[crossings], max(np.ptp(statics.x), np.ptp(statics.y)))
        curved = (
            bulge[run.line, run.start : run.end] if run.runs != along else np.zeros(force.size - 1)
        )
        diagrams[run] = Diagram(framing.lines[run.runs][crossings], force, curved)
    reactions = []
    for axis in AXES:
        unit_shear = value(statics.strut_wall if axis == along else statics.chord_wall)
        for wall in runs_of(framing.walls[axis], axis):
            length = float(framing.lines[axis][wall.end] - framing.lines[axis][wall.start])
            reactions.append(Reaction(wall, length, float(unit_shear[wall.line, wall.start])))
    dy = np.diff(statics.y)
    return CaseResult(
        case=statics.case,
        load=0.0 - (statics.load if along == "y" else statics.load.T),
        shear=shear if along == "y" else shear.swapaxes(0, 1),
        section_shear=np.stack(
            [value(dy @ (statics.shear + side * statics.fall), dy.sum()) for side in (1, -1)],
            axis=-1,
        ),
        section_depth=statics.sheathed @ dy,
        reactions=tuple(reactions),
        diagrams=diagrams,
        assumptions=tuple(assumptions),
    )


def _envelope(result: Result) -> Envelope:
    def governing(candidates: list[Governing]) -> Governing:
        largest = max(candidate.size for candidate in candidates)
        first = next(c for c in candidates if c.size >= largest * (1 - 1e-9) or largest <= 0)
        return first if largest > 0 else Governing(0.0, "")

    def axial(run: Run, sign: int) -> Governing:
        candidates = []
        for each in result.cases:
            position, force = each.diagrams[run].key_points()
            force = np.abs(force) if each.case.kind == "seismic" else sign * force
            candidates.append(
                Governing(float(force.max()), each.case.name, float(position[force.argmax()]))
            )
        return governing(candidates)

    region, cases, members = result.framing.regions, result.cases, result.framing.member_runs
    return Envelope(
        regions={
            number: governing(
                [
                    Governing(float(np.abs(c.shear[region == number]).max()), c.case.name)
                    for c in cases
                ]
            )
            for number in range(1, region.max() + 1)
        },
        walls={
            reaction.wall: governing(
                [Governing(abs(c.reactions[at].unit_shear), c.case.name) for c in cases]
            )
            for at, reaction in enumerate(cases[0].reactions)
        },
        tension={run: axial(run, 1) for run in members},
        compression={run: axial(run, -1) for run in members},
    )

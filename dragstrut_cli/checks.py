"""Proportions against their limits (section 1.1), and demands against capacities (6.3)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from dragstrut_cli.loading import stacks
from dragstrut_cli.model import AXES, OTHER, Axis
from dragstrut_cli.parts import AxialCapacity
from dragstrut_cli.result import Result
from legacy_batch.design_checks import Check


def design_checks(result: Result) -> list[Check]:
    loaded = [axis for axis in AXES if any(each.case.axis == axis for each in result.cases)]
    return [
        *(check for axis in loaded for check in _spans(result, axis)),
        *(check for axis in loaded for check in _hole_bands(result, axis)),
        *_parts(result),
        *_shears(result),
        *_members(result),
    ]


def _spans(result: Result, axis: Axis) -> Iterator[Check]:
    """A span's depth is its greatest (1.2), and a cantilever's is that at its root."""
    framing, limits, across = result.framing, result.plan.limits, OTHER[axis]
    sheathed = framing.sheathing(axis)
    x, y = framing.lines[across], framing.lines[axis]
    depth = np.where(sheathed, y[1:], y[0]).max(axis=1) - np.where(sheathed, y[:-1], y[-1]).min(
        axis=1
    )
    covered = np.flatnonzero(sheathed.any(axis=1))
    supports = np.flatnonzero(framing.walls[axis].any(axis=1)).tolist()
    for left, right in pairwise(sorted({covered[0], *supports, covered[-1] + 1})):
        name = " to ".join(result.plan.label(across, x[line]) for line in (left, right))
        length = float(x[right] - x[left])
        if left in supports and right in supports:
            yield Check(f"Span {name}, ratio", length / depth[left:right].max(), limits.span_ratio)
        else:
            root = depth[left if left in supports else right - 1]
            yield Check(f"Cantilever {name}, length", length, limits.cantilever_length)
            yield Check(f"Cantilever {name}, ratio", length / root, limits.cantilever_ratio)


def _hole_bands(result: Result, axis: Axis) -> Iterator[Check]:
    framing, plan = result.framing, result.plan
    band = stacks(framing.sheathing(axis))
    for number, hole in enumerate(plan.holes, 1):
        x, y = framing.cells(hole, axis)
        depth = min(
            ((band[x] == band[x, row, None]) @ np.diff(framing.lines[axis])).min()
            for row in (y.start - 1, y.stop)
        )
        length = float(np.ptp(plan.box(hole).along(OTHER[axis])))
        yield Check(
            f"Band beside hole {number}, load in {axis}, ratio",
            length / depth,
            plan.limits.span_ratio,
        )


def _parts(result: Result) -> Iterator[Check]:
    framing, plan = result.framing, result.plan
    for box in map(plan.box, plan.transfer_diaphragms):
        short, long = sorted(end - start for start, end in box)
        yield Check(
            f"Transfer diaphragm {framing.box_name(box)}, ratio",
            long / short,
            plan.limits.transfer_ratio,
        )
    if plan.wall_height:
        for reaction in result.cases[0].reactions:
            yield Check(
                f"Wall {framing.name(reaction.wall)}, ratio",
                plan.wall_height / reaction.length,
                plan.limits.wall_ratio,
            )


def _shears(result: Result) -> Iterator[Check]:
    framing, plan, capacities = result.framing, result.plan, result.plan.capacities
    in_transfer = np.zeros(framing.sheathed.shape, bool)
    for transfer in plan.transfer_diaphragms:
        in_transfer[framing.cells(transfer)] = True
    for number, governing in result.envelope.regions.items():
        stronger = (
            capacities.transfer_sheathing if in_transfer[framing.regions == number].all() else None
        )
        if capacity := stronger or capacities.sheathing:
            yield Check(f"Sheathing, region {number}, plf", governing.size, capacity)
    if capacities.wall:
        for wall, governing in result.envelope.walls.items():
            yield Check(f"Wall {framing.name(wall)}, plf", governing.size, capacities.wall)


def _members(result: Result) -> Iterator[Check]:
    framing, plan = result.framing, result.plan
    for run in framing.member_runs:
        at, names = framing.lines[OTHER[run.runs]][run.line], plan.names(OTHER[run.runs])
        own = next(
            (c for name, c in plan.capacities.lines.items() if names.get(name) == at),
            AxialCapacity(),
        )
        for sense in ("tension", "compression"):
            if capacity := getattr(own, sense) or getattr(plan.capacities, sense):
                yield Check(
                    f"Member {framing.name(run)}, {sense}, lb",
                    getattr(result.envelope, sense)[run].size,
                    capacity,
                )

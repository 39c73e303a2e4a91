"""The six load cases, as load on each cell."""

from typing import Literal, NamedTuple

import numpy as np

from dragstrut_cli.framing import Framing, Mask
from dragstrut_cli.model import AXES, OTHER, Axis, Plan
from legacy_fem.arrays import Floats, Ints


class LoadCase(NamedTuple):
    """Seismic load is solved in the negative sense, and reversed for the envelope."""

    kind: Literal["seismic", "wind"]
    axis: Axis
    sense: int

    @property
    def name(self) -> str:
        sign = "" if self.kind == "seismic" else "+" if self.sense > 0 else "-"
        return f"{self.kind} {sign}{self.axis}"


def load_cases(plan: Plan) -> list[LoadCase]:
    cases = []
    for axis in reversed(AXES):
        if plan.loads(axis).has_wind:
            cases += [LoadCase("wind", axis, -1), LoadCase("wind", axis, 1)]
        if plan.loads(axis).seismic:
            cases.append(LoadCase("seismic", axis, -1))
    return cases


def stacks(sheathed: Mask, divided: Mask | bool = False) -> Ints:
    """Number from 0 each unbroken stack of cells along the second axis; -1 in a void."""
    begins = sheathed & (~np.pad(sheathed, ((0, 0), (1, 0)))[:, :-1] | divided)
    return np.where(sheathed, begins.cumsum().reshape(begins.shape) - 1, -1)


def load_per_area(framing: Framing, case: LoadCase) -> Floats:
    """[across the load, along it], positive in the negative sense.

    Wind is spread over the band of sheathing behind the face that it acts on (section 5.1).
    """
    plan, sheathed = framing.plan, framing.sheathing(case.axis)
    loads = plan.loads(case.axis)
    if case.kind == "seismic":
        return loads.seismic * sheathed
    starts = framing.lines[OTHER[case.axis]][:-1]
    faces = np.tile([loads.windward, loads.leeward], (starts.size, 1))
    for step in loads.steps:
        low, high = plan.range(OTHER[case.axis], step.between)
        faces[(starts >= low) & (starts < high)] = step.windward, step.leeward
    on_high, on_low = faces.T if case.sense < 0 else faces.T[::-1]

    band, depths = stacks(sheathed), np.diff(framing.lines[case.axis])
    band_depth = np.bincount(band[sheathed], np.broadcast_to(depths, band.shape)[sheathed])[band]
    highest = band == band.max(axis=1, keepdims=True)
    lowest = band == np.where(sheathed, band, band.size).min(axis=1, keepdims=True)
    per_area: Floats = (
        -case.sense
        * sheathed
        * (on_high[:, None] * highest + on_low[:, None] * lowest)
        / band_depth
    )
    return per_area

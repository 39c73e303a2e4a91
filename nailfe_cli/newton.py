"""Newton iteration to one equilibrium state."""

from typing import NamedTuple

import numpy as np

from legacy_fem.arrays import Floats
from nailfe_cli.system import System

_TOLERANCE = 1e-8  # out-of-balance force, as a fraction of the total load
_NEWTON_ITERATIONS = 25
_SECANT_ITERATIONS = 200


class State(NamedTuple):
    factor: float  # on the model's loads
    displacements: Floats


def equilibrium(
    system: System,
    start: State,
    target: float,
    gauge: int | None,
    round_off: float,
    *,
    secant: bool = False,
) -> State | None:
    """Reach a load factor or, given a gauge's freedom, a displacement there. None on failure.

    `secant` trades Newton's speed for a stiffness that is always positive, which can cross a
    snap-back. It hands over to Newton once it is near.
    """
    factor, moved = (target if gauge is None else start.factor), start.displacements
    scale, free = np.abs(system.loads).sum(), system.free
    internal = system.internal_forces(moved)
    for _ in range(_SECANT_ITERATIONS if secant else _NEWTON_ITERATIONS):
        solve = system.tangent_solver(moved, secant=secant)
        if solve is None:
            return None
        step = solve(factor * system.loads - internal)
        on_target = True
        if gauge is not None:
            per_factor = solve(system.loads)
            gap = target - moved[gauge]
            change = (gap - step[gauge]) / per_factor[gauge]
            factor, step = factor + change, step + change * per_factor
            on_target = abs(gap) <= 1e-12 * abs(target)
        moved, internal = _line_search(system, factor, moved, step, internal if on_target else None)
        error = np.abs((factor * system.loads - internal)[free]).sum() / (
            scale * max(abs(factor), abs(start.factor))
        )
        if error <= max(_TOLERANCE, round_off):
            return State(float(factor), moved)
        if secant and error < 1e-3:
            return equilibrium(system, State(factor, moved), target, gauge, round_off)
    return None


def _line_search(
    system: System, factor: float, moved: Floats, step: Floats, internal: Floats | None
) -> tuple[Floats, Floats]:
    """Shorten a step that overshoots the least energy along it. With no `internal`, keep it."""

    def slope(forces: Floats) -> float:
        return float(step @ (factor * system.loads - forces))

    length, forces = 1.0, system.internal_forces(moved + step)
    if internal is not None and (at_start := slope(internal)) > 0:
        short, long = 0.0, 1.0
        for _ in range(12):
            here = slope(forces)
            if abs(here) <= 0.25 * at_start or (here > 0 and length == 1):
                break
            short, long = (length, long) if here > 0 else (short, length)
            length = (short + long) / 2
            forces = system.internal_forces(moved + length * step)
    return moved + length * step, forces

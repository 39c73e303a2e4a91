"""The load-displacement curve, with automatic step control."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from legacy_fem.arrays import Floats, Ints
from legacy_io.errors import UnsolvableError
from nailfe_cli.laws import LinearLaw
from nailfe_cli.model import Diaphragm
from nailfe_cli.newton import State, equilibrium
from nailfe_cli.result import Result
from nailfe_cli.system import System

_HALVINGS = 8
_Reach = Callable[[State, float, bool], State | None]


def solve(model: Diaphragm) -> Result:
    """Trace the curve. If it cannot be followed to its end, the result has `converged` false."""
    system, plan = System(model), model.analysis
    initial, round_off = system.initial_solution()
    gauge = _gauge(system, initial)
    by_displacement = plan.displacement is not None
    if by_displacement and initial[gauge] * model.total_load(model.direction) <= 0:
        raise UnsolvableError(
            "analysis.gauge: this point does not move with the load, so cannot control it"
        )
    end = float(np.copysign(plan.displacement, initial[gauge])) if plan.displacement else 1.0

    def reach(
        start: State,
        target: float,
        secant: bool,
        control: int | None = gauge if by_displacement else None,
    ) -> State | None:
        if isinstance(model.nails.law, LinearLaw):
            factor = target if control is None else target / initial[control]
            return State(factor, factor * initial)
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                return equilibrium(system, start, target, control, round_off, secant=secant)
        except FloatingPointError:  # an iteration that ran away
            return None

    states, converged = [State(0.0, np.zeros(system.mesh.size))], True
    for state in _steps(reach, states[0], end, plan.steps, by_displacement):
        if state is None:
            converged = False
            break
        states.append(state)
        if state.factor < plan.stop_below * max(each.factor for each in states):
            break
    result = Result(model, system, gauge, tuple(states), converged, round_off)
    if plan.unit_shear is None or result.unit_shear.max() < plan.unit_shear * (1 - 1e-6):
        return result
    # The laws are elastic, so the state at the given shear can be solved for directly.
    after = int(np.argmax(result.unit_shear >= plan.unit_shear * (1 - 1e-6)))
    around = slice(after - 1, after + 1)
    factor = float(np.interp(plan.unit_shear, result.unit_shear[around], result.factor[around]))
    return replace(
        result,
        at_unit_shear=reach(states[after - 1], factor, False, None)
        or reach(states[after], factor, False, None),
    )


def _steps(
    reach: _Reach, state: State, end: float, steps: int, can_jump: bool
) -> Iterator[State | None]:
    """Equal steps, each halved until it converges. None if even the smallest does not."""
    units = 2**_HALVINGS
    done, stride = 0, units
    while done < steps * units:
        goal = min(done + stride, (done // units + 1) * units)
        found = reach(state, end * goal / (steps * units), False)
        if found is None and stride > 1:
            stride //= 2
            continue
        if found is None and can_jump:
            goal = (done // units + 1) * units
            found = reach(state, end * goal / (steps * units), True)
        yield found
        if found is None:
            return
        state, done, stride = found, goal, min(2 * stride, units)


def _gauge(system: System, initial: Floats) -> int:
    model, axis = system.model, "xy".index(system.model.direction)
    if model.analysis.gauge:
        return int(system.mesh.at(None, model.analysis.gauge)[0, axis])
    loaded: Ints = np.flatnonzero((system.loads != 0) & (system.mesh.component == axis))
    # Between joists a chord sags on its own, which is not the diaphragm's deflection.
    if (on_joists := np.intersect1d(loaded, system.mesh.joists.equations)).size:
        loaded = on_joists
    along = initial[loaded] * np.sign(model.total_load(model.direction))
    if along.max() <= 0:
        raise UnsolvableError("loads: they act only on what the supports hold, so nothing moves")
    return int(loaded[np.argmax(along >= along.max() * (1 - 1e-9))])


def memory(model: Diaphragm) -> float:
    """Bytes for the band, in its wider form past the peak, and for the nails and the steps."""
    joists = model.length / model.framing.spacing + 1 + 2 * len(model.openings)
    courses = 2 * model.width / model.panel_size[1] + 1 + 2 * len(model.openings)
    columns = model.length / model.mesh_size + joists + len({x for _, (x, _) in model.points})
    rows = model.width / model.mesh_size + courses + len({y for _, (_, y) in model.points})
    spacing = min(model.nails.edge_spacing, model.nails.field_spacing)
    nails = 2 * (joists * model.width + courses * model.length) / spacing
    freedoms, bandwidth = 4 * columns * rows, 7 * min(columns, rows)
    return freedoms * (2000 + 8 * (5 * bandwidth + 2 * model.analysis.steps)) + 3000 * nails

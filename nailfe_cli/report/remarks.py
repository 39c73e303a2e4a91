"""Notes on a result that would mislead without them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from legacy_batch.output.blocks import Remark, given, quantity
from legacy_batch.program import Options
from legacy_batch.solving import round_off_remarks
from legacy_fem.round_off import first_largest
from legacy_io.errors import key_name
from legacy_io.numerals import PAST_A_TIE
from legacy_io.units import FORCE, FORCE_PER_LENGTH, LENGTH
from nailfe_cli.construction.laws import TableLaw
from nailfe_cli.elements.layout import NONE
from nailfe_cli.elements.mesh import U, V
from nailfe_cli.elements.springs import NailSprings
from nailfe_cli.model import FACE_KEYS
from nailfe_cli.result import Result

_PAST = 1 + 1e-6  # a limit must be passed by more than round-off
_SPENT = 1 / 80  # of a panel's width, 0.6 in on a 4 ft sheet: real nails have peaked by this slip
_TORN_OUT = 0.05
_SLIGHT = 0.01  # of the gauge's displacement, or of the load


def remarks(result: Result, options: Options) -> Iterator[Remark]:
    yield from round_off_remarks(result.round_off)
    for notes in (
        _unit_shear,
        _range_of_laws,
        _spring_pairs,
        _overlap,
        _strips,
        _sinking,
        _pins,
        _loose_plates,
    ):
        yield from map(Remark, notes(result))
    if not result.converged:
        units, model = result.model.unit_system, result.model
        advice = (
            "" if model.analysis.displacement else "; to pass the peak, give analysis.displacement"
        )
        yield Remark(
            "no equilibrium was found past a total load of "
            f"{quantity(result.load[-1], FORCE, units)} "
            f"at a displacement of {quantity(result.displacement[-1], LENGTH, units)}{advice}",
            status=3,
        )


def settled(value: Any) -> Any:
    """Without the digits that iteration leaves in doubt, which would decide a tie in printing."""
    return float(f"{value:.7g}") if isinstance(value, float) else value


def position(value: float) -> str:
    """With enough digits to find it by."""
    return given(float(f"{value * PAST_A_TIE:.6g}"))


def place(*coordinates: float) -> str:
    """x, or x and y."""
    return ", ".join(
        f"{axis} = {position(value)}" for axis, value in zip("xy", coordinates, strict=False)
    )


def _unit_shear(result: Result) -> Iterator[str]:
    if (wanted := result.model.analysis.unit_shear) and result.at_unit_shear is None:
        unit = result.model.unit_system.label(FORCE_PER_LENGTH)
        cause = "is already" if result.unit_shear[0] >= wanted / _PAST else "never reaches"
        shear = f"{given(wanted)} {unit}".rstrip()
        yield f"the unit shear {cause} {shear}, so there is no secant stiffness"


def _range_of_laws(result: Result) -> Iterator[str]:
    system, units, sheet = (
        result.system,
        result.model.unit_system,
        result.model.sheathing.panel_width,
    )
    at_peak, at_end = (
        system.travel(system.stretching @ state.displacements)
        for state in (result.peak, result.states[-1])
    )
    for group, rows in zip(system.springs, system.rows, strict=True):
        law, slip = group.law, float(np.maximum(at_peak, at_end)[rows].max(initial=0))
        is_nail = isinstance(group, NailSprings)
        one = f"{key_name(group.key)}: a {'nail' if isinstance(group, NailSprings) else group.kind}"
        slips = f"{one} slips {quantity(slip, LENGTH, units)}"
        if slip > law.holds_to * _PAST and isinstance(law, TableLaw):
            yield f"{slips}, past the end of the table, whose last force is held"
        elif slip > law.holds_to * _PAST:
            force, limit = (quantity(law.force_at(s), FORCE, units) for s in (slip, law.holds_to))
            yield (
                f"{one} carries {force}, past the range of its law, which holds up to {limit}; "
                "a power law has no peak, so it cannot give a strength"
            )
        elif (
            is_nail and at_peak[rows].max(initial=0) > _TORN_OUT * sheet and law.strength == np.inf
        ):
            yield f"{slips}, more than any real one could; check the loads and units"
        elif is_nail and slip > _SPENT * sheet and law.softens_at == law.holds_to == np.inf:
            yield f"{slips}, by which a real one would be failing, but its law never falls"


def _spring_pairs(result: Result) -> Iterator[str]:
    system, units = result.system, result.model.unit_system
    for face, group in enumerate(system.springs[: len(result.model.faces)]):
        force = np.hypot(*result.nail_force[system.nails.face == face].T).max(initial=0)
        if force > group.law.strength * _PAST:
            yield (
                f"{key_name(group.key)}: a spring pair carries {quantity(force, FORCE, units)}, "
                f"more than its law's peak of {quantity(group.law.strength, FORCE, units)}; "
                'for a strength, use spring = "resultant"'
            )


def _overlap(result: Result) -> Iterator[str]:
    mesh, units = result.system.mesh, result.model.unit_system
    for key, face, cells in zip(FACE_KEYS, result.model.faces, mesh.cells, strict=False):
        corners = cells.reshape(*cells.shape[:2], 4, 2)
        # The two sides of every cell boundary. Within a panel they are the same freedom.
        before = np.append(corners[:-1, :, [1, 2], U], corners[:, :-1, [3, 2], V])
        after = np.append(corners[1:, :, [0, 3], U], corners[:, 1:, [0, 1], V])
        closing = (result.movements[before] - result.movements[after]) * (
            np.minimum(before, after) >= 0
        )
        if closing.max(initial=0) > max(
            face.sheathing.clearance * _PAST, result.model.tolerance / 1e3
        ):
            at = first_largest(closing)
            yield (
                f"{key_name((*key, 'sheathing'))}: at the greatest load two panels overlap by "
                f"{quantity(closing[at], LENGTH, units)} at {place(*mesh.place[before[at]])}, "
                f"more than their gap of {quantity(face.sheathing.clearance, LENGTH, units)}; "
                "real ones would bear on each other, which the model leaves out"
            )


def _strips(result: Result) -> Iterator[str]:
    """A plan a little larger than its sheets gets a sliver, with two rows of nails in it."""
    layout, model = result.system.mesh.layout, result.model
    for key, panels in zip(FACE_KEYS, layout.panels, strict=False):
        cell = np.nonzero(panels >= 0)
        for axis, lines, index in zip("xy", (layout.x, layout.y), cell, strict=True):
            low, high = np.full(panels.max() + 1, np.inf), np.full(panels.max() + 1, -np.inf)
            np.minimum.at(low, panels[cell], lines[index])
            np.maximum.at(high, panels[cell], lines[index + 1])
            thin = np.flatnonzero(
                np.abs(high - low) * _PAST < min(model.framing.breadth, model.mesh_size)
            )
            if thin.size:
                size = quantity(high[thin[0]] - low[thin[0]], LENGTH, model.unit_system)
                yield (
                    f"{key_name((*key, 'sheathing'))}: a strip only {size} wide is left at "
                    f"{axis} = {position(low[thin[0]])}, and is nailed as a panel of its own; "
                    "if the sheets are meant to cover the framing, give sizes that do"
                )


def _sinking(result: Result) -> Iterator[str]:
    model, mesh = result.model, result.system.mesh
    if not model.is_wall or (model.anchorage and model.anchorage.bearing):
        return
    plate = mesh.at("bottom", None)[:, V]
    down = -result.movements[plate]
    if down.max() > _SLIGHT * abs(result.displacement_at(result.peak)):
        at = first_largest(down)
        yield (
            f"the bottom plate sinks {quantity(down[at], LENGTH, model.unit_system)} at "
            f"{place(*mesh.place[plate[at]])}, through any foundation; to make it bear on one, "
            f"{'set anchorage.bearing = true' if model.anchorage else 'add an [anchorage] table'}"
        )


def _pins(result: Result) -> Iterator[str]:
    """A stud that is held at its foot has a tie there. Any other hangs from its end nails."""
    model, system, layout = result.model, result.system, result.system.mesh.layout
    if not model.is_wall or model.studs_lift:
        return
    column, row = np.nonzero(layout.joist)
    feet = system.mesh.joist_ends[column, row, V]
    tied = system.joined[result.connectors.kind == "hold-down", 0]
    pulls = result.joist_force * ((row == 0) & system.is_free[feet] & ~np.isin(feet, tied))
    if pulls.max() > 5 * _SLIGHT * result.max_load:
        at = first_largest(pulls)
        cure = "set anchorage.studs_lift = true" if model.anchorage else "add an [anchorage] table"
        yield (
            f"the pin between stud and plate at {place(layout.x[column[at]])} carries "
            f"{quantity(pulls[at], FORCE, model.unit_system)} of tension, which end nails cannot; "
            f"to let the studs lift, {cure}"
        )


def _loose_plates(result: Result) -> Iterator[str]:
    """Doors cut the bottom plate into pieces, and the foundation has no friction."""
    system, layout = result.system, result.system.mesh.layout
    if not result.model.is_wall:
        return
    is_plate, sliding = layout.rail[:, 0] != NONE, system.mesh.frame[:, 0, U]
    piece = np.append(0, np.cumsum(~is_plate))  # of each node
    held = (
        np.isin(sliding, system.joined[result.connectors.kind == "bolt shear", 0])
        | ~system.is_free[sliding]
    )
    for loose in np.setdiff1d(piece[:-1][is_plate], piece[held]):
        start, end = layout.x[piece == loose][[0, -1]]
        yield (
            f"anchorage.bolts: the bottom plate from {place(start)} to {place(end)} has no bolt, "
            "so it slides and takes no shear to the foundation"
        )

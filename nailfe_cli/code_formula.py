"""The building code's four-term deflection of a blocked, uniformly loaded simple span.

In feet and inches it reads 5vL^3/8EAb + vL/4Gt + 0.188 L e_n + sum(slip X)/2b. Here the terms are
in consistent units, and 0.188, which belongs to 4 x 8 ft panels, is worked out for the panels used.
"""

from typing import NamedTuple

import numpy as np

from nailfe_cli.model import Diaphragm
from nailfe_cli.result import Result


class CodeDeflection(NamedTuple):
    unit_shear: float
    bending: float
    shear: float
    nail_slip: float
    splice_slip: float
    finite_element: float  # the gauge's displacement at the same load

    @property
    def total(self) -> float:
        return self.bending + self.shear + self.nail_slip + self.splice_slip


def code_deflection(result: Result) -> CodeDeflection | None:
    """At the model's unit shear, or else its greatest load. None if it does not apply."""
    model, state = result.model, result.at_unit_shear or result.peak
    if not _is_simple_span(model):
        return None
    depth = model.depth
    span = model.length * model.width / depth
    shear = state.factor * abs(model.total_load(model.direction)) / (2 * depth)
    slip = _slip_under(model, shear * model.nails.edge_spacing)
    if slip is None:
        return None
    chords = (model.chords if model.direction == "y" else None) or model.framing
    return CodeDeflection(
        unit_shear=shear,
        bending=5 * shear * span**3 / (96 * chords.axial * depth),
        shear=shear * span / (4 * model.sheathing.shear_rigidity),
        nail_slip=slip * span / 2 * sum(1 / side for side in model.panel_size),
        splice_slip=sum(distance * gap for distance, gap in model.analysis.splice_slips)
        / (2 * depth),
        finite_element=abs(float(state.displacements[result.gauge])),
    )


def _is_simple_span(model: Diaphragm) -> bool:
    along, ends = (
        model.direction,
        {"left", "right"} if model.direction == "y" else {"bottom", "top"},
    )
    bearing = [support for support in model.supports if along in support.fix]
    sideways = [support for support in model.supports if support.fix != along]
    return (
        model.blocking == "nailed"
        and not model.openings
        and {support.edge for support in bearing} == ends
        and len(sideways) == 1
        and sideways[0].at is not None
        and all(
            load.direction == along and load.edge and load.edge not in ends for load in model.loads
        )
    )


def _slip_under(model: Diaphragm, force: float) -> float | None:
    """The least slip at which a nail carries this force; None if it never does."""
    low, high = 0.0, model.sheathing.panel_width
    slips = np.append(0, np.geomspace(1e-12 * high, high, 2000))
    for _ in range(4):
        enough = model.nails.law.response(slips)[0] >= force
        if not enough.any():
            return None
        at = int(enough.argmax())
        low, high = slips[max(at - 1, 0)], slips[at]
        slips = np.linspace(low, high, 1000)
    return float(high)

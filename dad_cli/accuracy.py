"""How far a run's peak values are from those of the exact solution."""

import math
from dataclasses import replace

import numpy as np

from dad_cli.exact import solve_exact
from dad_cli.result import Result
from dad_cli.statics import external_moment
from legacy_fem.round_off import without_round_off

_FINE = 1000  # intervals, at which a peak between two stations is missed by about 0.1% at most


def mesh_error(result: Result) -> float | None:
    """The error in the largest deflection at the stations, as a fraction of the exact one."""
    exact = result if result.method == "exact" else solve_exact(result.model)
    return relative_error(abs(result.max_deflection), abs(exact.max_deflection))


def relative_error(found: float, exact: float) -> float | None:
    return float(without_round_off(found / exact - 1, 1.0)) if exact else None


def exact_between_stations(result: Result) -> Result:
    """The exact solution at the run's stations and at many points between them."""
    model = result.model
    parts = math.ceil(_FINE / model.intervals)
    moments: list[float] = []
    if model.moments:
        places = np.arange(1, parts * model.intervals) / parts
        between = np.interp(places, np.arange(model.intervals + 1), external_moment(model))
        moments = without_round_off(between).tolist()
    return solve_exact(
        replace(model, interval=model.step / parts, moments=tuple(moments), symmetric_load=False)
    )

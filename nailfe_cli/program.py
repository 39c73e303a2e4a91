"""nailfe, as the shared commands and Python callers see it."""

import os
from collections.abc import Iterator

import numpy as np

from legacy_batch.input_files import load_models, only_problem
from legacy_batch.output.blocks import Remark
from legacy_batch.program import Options, Program
from legacy_batch.solving import round_off_remarks
from nailfe_cli import solver
from nailfe_cli.laws import TableLaw
from nailfe_cli.model import Diaphragm
from nailfe_cli.plot import plot
from nailfe_cli.result import Result
from nailfe_cli.summary import summarise
from nailfe_cli.tables import HEADLINE, TABLES


def load(path: str | os.PathLike[str]) -> Diaphragm:
    """Read a TOML model."""
    return only_problem(load_models(PROGRAM, path, False), path)


def _remarks(result: Result, options: Options) -> Iterator[Remark]:
    model = result.model
    yield from round_off_remarks(result.round_off)
    if model.analysis.unit_shear and result.at_unit_shear is None:
        yield Remark(
            f"the unit shear never reaches {model.analysis.unit_shear:g}, so there is no "
            "secant stiffness"
        )
    slip = float(np.hypot(*result.nail_slip.T).max())
    if isinstance(model.nails.law, TableLaw) and slip > model.nails.law.slip[-1]:
        yield Remark(
            f"a nail slips {slip:.4g}, past the end of the table, whose last force is held"
        )
    elif slip > 0.05 * model.sheathing.panel_width:
        yield Remark(
            f"a nail slips {slip:.4g}, more than any real one could; check the loads and units"
        )
    if not result.converged:
        advice = (
            "" if model.analysis.displacement else "; to pass the peak, give analysis.displacement"
        )
        yield Remark(
            f"no equilibrium was found past a total load of {result.load[-1]:.6g} at a "
            f"displacement of {result.displacement[-1]:.4g}, the last that converged{advice}",
            status=3,
        )


PROGRAM: Program[Diaphragm, Result] = Program(
    name="nailfe",
    model=Diaphragm,
    solve=lambda model, options: solver.solve(model),
    memory=solver.memory,
    summary=summarise,
    headline=HEADLINE,
    tables=TABLES,
    plot=plot,
    remarks=_remarks,
    examples={
        "floor": "A 16 x 32 ft floor with linear nails: the stand-in for the paper's study",
        "wall": "An 8 x 8 ft wall, racked through its peak",
        "opening": "A 16 x 32 ft floor with a stair opening and a load-slip table",
        "floor48": "A 16 x 48 ft floor with 8d nails on the power law",
    },
)

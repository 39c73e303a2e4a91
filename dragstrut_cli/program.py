"""dragstrut, as the shared commands and Python callers see it."""

import os

from dragstrut_cli import solver
from dragstrut_cli.checks import design_checks
from dragstrut_cli.model import Plan
from dragstrut_cli.plot import plot
from dragstrut_cli.result import Result
from dragstrut_cli.summary import summarise
from dragstrut_cli.tables import HEADLINE, TABLES
from legacy_batch.input_files import load_models, only_problem
from legacy_batch.program import Program


def load(path: str | os.PathLike[str]) -> Plan:
    """Read a TOML model."""
    return only_problem(load_models(PROGRAM, path, False), path)


PROGRAM: Program[Plan, Result] = Program(
    name="dragstrut",
    model=Plan,
    solve=lambda plan, options: solver.solve(plan),
    memory=solver.memory,
    summary=summarise,
    headline=HEADLINE,
    tables=TABLES,
    plot=plot,
    checks=design_checks,
    examples={
        "hole": "A 100 x 40 ft roof with a hole between two transfer diaphragms",
        "notch": "The same roof with a corner notch",
        "storefront": "Two spans, an open-front cantilever, broken walls and capacities",
    },
)

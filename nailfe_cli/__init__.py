"""Nonlinear nailed wood diaphragms (Falk and Itani 1989)."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "Analysis",
    "Diaphragm",
    "FoschiLaw",
    "Framing",
    "LinearLaw",
    "Load",
    "Lumber",
    "Nails",
    "Opening",
    "PowerLaw",
    "Result",
    "Sheathing",
    "Support",
    "TableLaw",
    "code_deflection",
    "load",
    "solve",
]

if TYPE_CHECKING:
    from nailfe_cli.code_formula import code_deflection
    from nailfe_cli.laws import FoschiLaw, LinearLaw, PowerLaw, TableLaw
    from nailfe_cli.model import Diaphragm
    from nailfe_cli.parts import Analysis, Framing, Load, Lumber, Nails, Opening, Sheathing, Support
    from nailfe_cli.program import load
    from nailfe_cli.result import Result
    from nailfe_cli.solver import solve
else:
    __getattr__ = exports(
        __name__, __all__, "laws", "parts", "model", "result", "solver", "code_formula", "program"
    )

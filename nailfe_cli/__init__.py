"""Nonlinear nailed wood diaphragms (Falk and Itani 1989)."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "Analysis",
    "Anchorage",
    "Diaphragm",
    "Face",
    "FoschiLaw",
    "Framing",
    "HoldDown",
    "LinearLaw",
    "Load",
    "Lumber",
    "Nails",
    "Opening",
    "Panel",
    "PowerLaw",
    "Region",
    "Result",
    "Sheathing",
    "Splice",
    "Support",
    "TableLaw",
    "Zone",
    "code_deflection",
    "code_drift",
    "compare",
    "load",
    "solve",
]

if TYPE_CHECKING:
    from nailfe_cli.code_formula import code_deflection, code_drift
    from nailfe_cli.construction.actions import Analysis, Load, Support
    from nailfe_cli.construction.anchorage import Anchorage, HoldDown
    from nailfe_cli.construction.framing import Framing, Lumber, Opening, Splice
    from nailfe_cli.construction.laws import FoschiLaw, LinearLaw, PowerLaw, TableLaw
    from nailfe_cli.construction.nails import Nails, Region, Zone
    from nailfe_cli.construction.sheathing import Face, Panel, Sheathing
    from nailfe_cli.model import Diaphragm
    from nailfe_cli.program import compare, load
    from nailfe_cli.result import Result
    from nailfe_cli.solver import solve
else:
    _PARTS = ("laws", "actions", "framing", "anchorage", "nails", "sheathing")
    _MODULES = ("model", "result", "solver", "code_formula", "program")
    __getattr__ = exports(
        __name__, __all__, *(f"construction.{name}" for name in _PARTS), *_MODULES
    )

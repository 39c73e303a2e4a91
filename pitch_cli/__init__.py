"""Curved and pitch-cambered glulam (Thut 1970)."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "Apex",
    "Beam",
    "BeamDesign",
    "Coefficients",
    "Group",
    "InitialStrain",
    "Load",
    "LoadCase",
    "Moduli",
    "Moisture",
    "MoistureStress",
    "Result",
    "RoofBeam",
    "SpecialModuli",
    "SpecialStrain",
    "SpecialThickness",
    "Support",
    "design_beam",
    "load",
    "load_all",
    "moisture_stress",
    "solve",
]

if TYPE_CHECKING:
    from pitch_cli.apex import Apex
    from pitch_cli.design import BeamDesign, RoofBeam, design_beam
    from pitch_cli.model import (
        Beam,
        Group,
        InitialStrain,
        Load,
        LoadCase,
        Moduli,
        SpecialModuli,
        SpecialStrain,
        SpecialThickness,
        Support,
    )
    from pitch_cli.moisture import Moisture, MoistureStress, moisture_stress
    from pitch_cli.program import load, load_all, solve
    from pitch_cli.result import Coefficients, Result
else:
    __getattr__ = exports(
        __name__, __all__, "model", "result", "program", "apex", "moisture", "design"
    )

"""What nailfe computes: a sequence of equilibrium states, and what follows from each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legacy_fem.arrays import Floats
from nailfe_cli.layout import CHORD, NONE
from nailfe_cli.model import Diaphragm
from nailfe_cli.newton import State
from nailfe_cli.system import System
from nailfe_cli.transfer import nail_response


@dataclass(frozen=True)
class Result:
    """Curve arrays have an entry for each step, from the unloaded one. The rest are at `peak`."""

    model: Diaphragm
    system: System
    gauge: int  # the freedom whose displacement the curve shows
    states: tuple[State, ...]
    converged: bool  # false if the curve stops short at the last state that converged
    round_off: float
    at_unit_shear: State | None = None

    @property
    def factor(self) -> Floats:
        return np.array([state.factor for state in self.states])

    @property
    def load(self) -> Floats:
        return self.factor * abs(self.model.total_load(self.model.direction))

    @property
    def displacement(self) -> Floats:
        """Of the gauge, along the load."""
        along = np.sign(self.model.total_load(self.model.direction))
        return np.array([along * state.displacements[self.gauge] + 0.0 for state in self.states])

    @cached_property
    def reactions(self) -> Floats:
        """(step, support, 2): each support's total, in x and y."""
        totals = np.zeros((len(self.states), len(self.system.held), 2))
        forces = np.array([self.support_forces(state) for state in self.states])
        for at, held in enumerate(self.system.held):
            totals[:, at] = forces[:, held] @ np.eye(2)[self.system.mesh.component[held]]
        return totals

    def support_forces(self, state: State) -> Floats:
        """At every freedom; zero but for round-off where there is no support."""
        return self.system.internal_forces(state.displacements) - state.factor * self.system.loads

    @cached_property
    def unit_shear(self) -> Floats:
        """The greatest reaction on one line along the load, over the plan's depth."""
        mesh, axis = self.system.mesh, "xy".index(self.model.direction)
        held = np.concatenate(self.system.held)
        held = held[mesh.component[held] == axis]
        line = np.unique(mesh.place[held, 1 - axis], return_inverse=True)[1]
        totals = [np.bincount(line, self.support_forces(state)[held]) for state in self.states]
        shear: Floats = np.abs(totals).max(axis=1) / self.model.depth
        return shear

    @property
    def peak(self) -> State:
        """The state of greatest load."""
        return self.states[int(self.factor.argmax())]

    @property
    def peak_load(self) -> float | None:
        """None unless the curve has turned down."""
        return float(self.load.max()) if self.load[-1] < self.load.max() * (1 - 1e-6) else None

    @property
    def secant_stiffness(self) -> float | None:
        """Total load over the gauge's displacement, at the unit shear that the model asks for."""
        if self.at_unit_shear is None or not self.at_unit_shear.displacements[self.gauge]:
            return None
        factor, displacements = self.at_unit_shear
        return (
            factor * self.model.total_load(self.model.direction) / float(displacements[self.gauge])
        )

    @cached_property
    def nail_slip(self) -> Floats:
        """(nails, 2): frame minus sheathing."""
        return self.system.slips(self.peak.displacements)

    @cached_property
    def nail_force(self) -> Floats:
        """(nails, 2): on the sheathing."""
        return nail_response(self.model.nails, self.nail_slip)[0]

    @property
    def chord_force(self) -> Floats:
        """(2, segments): tension in the bottom and the top chord, from left to right."""
        mesh = self.system.mesh
        is_chord = mesh.layout.rail[mesh.layout.rail != NONE] == CHORD
        forces: Floats = mesh.rails.forces(self.peak.displacements)[is_chord, 3].reshape(-1, 2).T
        return forces

    @property
    def joist_force(self) -> Floats:
        """Tension in each segment of each joist or stud, from the left and then from the bottom."""
        return self.system.mesh.joists.forces(self.peak.displacements)[:, 4]

"""What SHEAR computes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legacy_fem.arrays import Floats
from shear_cli.grid import Connectors, Grid
from shear_cli.model import Diaphragm


@dataclass(frozen=True)
class Result:
    """Nodal forces act on the elements, a row each, in the order and columns of the listing."""

    model: Diaphragm
    grid: Grid
    connectors: Connectors
    round_off: float  # the relative error that conditioning may have left
    displacements: Floats  # DOF 1 is at index 0
    plate_forces: Floats
    beam_x_forces: Floats
    beam_y_forces: Floats
    connector_forces: Floats

    @property
    def tip_deflection(self) -> float:
        return float(self.displacements[self.grid.boundary(self.model.direction)[2]])

    @property
    def flexibility(self) -> float:
        return self.tip_deflection / self.model.load  # eq. 3.10

    @property
    def depth(self) -> float:
        """The diaphragm's size along the load: b of equation 3.1."""
        return self.model.panels.length if self.model.direction == "parallel" else self.model.width

    @property
    def shear_modulus(self) -> float:
        """G' of equation 3.1: shear flow over shear angle."""
        span = self.model.width * self.model.panels.length / self.depth
        return span / (self.depth * self.flexibility)

    @property
    def fastener_forces(self) -> Floats:
        """In x and y: what each fastener puts on its frame member or, in a seam, the left sheet."""
        return self.connector_forces[:, 1::2]

    @cached_property
    def resultants(self) -> Floats:
        return np.hypot(self.fastener_forces[:, 0], self.fastener_forces[:, 1])

    @cached_property
    def utilisation(self) -> Floats:
        """Resultant over the strength along its larger component (5.6.3); 0 with no strength."""
        kinds = self.model.fasteners
        strengths = np.array(
            [(f.strength_across or np.inf, f.strength_along or np.inf) for f in kinds.values()]
        )
        across, along = strengths.repeat([self.model.total(kind) for kind in kinds], axis=0).T
        x, y = np.abs(self.fastener_forces).T
        return self.resultants / np.where(x > y, across, along)

    @property
    def rated(self) -> bool:
        """Whether every kind of fastener has a strength."""
        return all(kind.strength_across for kind in self.model.fasteners.values())

    @property
    def worst_fastener(self) -> int:
        """The index of the first to fail or, without strengths, of the most heavily loaded."""
        demand = self.utilisation if self.rated else self.resultants
        return int(np.argmax(demand >= demand.max() * (1 - 1e-9)))  # the first of equals

    @property
    def failure_load(self) -> float | None:
        """The jack load at which the first fastener fails."""
        return abs(self.model.load) / float(self.utilisation.max()) if self.rated else None

    def fastener_name(self, index: int) -> str:
        kind, line = str(self.connectors.kind[index]), self.connectors.line[index]
        members = {"end": ("BC", "AD"), "side": ("BA", "CD")}
        where = f"member {members[kind][line - 1]}" if kind in members else f"{kind} {line}"
        return (
            f"connector {index + 1}: {kind} fastener on {where} at "
            f"x = {self.connectors.x[index]:g}, y = {self.connectors.y[index]:g}"
        )

"""Quantities that are linear in the unknowns, and the rules that set them to zero."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from legacy_fem.arrays import Floats, Ints

Matrix = sparse.csr_array


class Linear(NamedTuple):
    """A sum of multiples of some unknowns, plus a constant. Unknown -1 stands for nothing."""

    unknowns: Ints
    weights: Floats
    constant: float

    def times(self, factor: float) -> "Linear":
        return Linear(self.unknowns, factor * self.weights, factor * self.constant)

    def value(self, solution: Floats) -> float:
        real = self.unknowns >= 0
        return float(self.weights[real] @ solution[self.unknowns[real]] + self.constant)


class Rule(NamedTuple):
    """An assumption in words, and the quantities that it takes to be zero."""

    text: str
    quantities: Sequence[Linear]


def linear(unknowns: ArrayLike, weights: ArrayLike = 1.0, constant: float = 0.0) -> Linear:
    indices, factors = np.broadcast_arrays(np.asarray(unknowns, int), np.asarray(weights, float))
    return Linear(indices.ravel(), factors.ravel(), constant)


def total(terms: Iterable[Linear]) -> Linear:
    unknowns, weights, constants = zip(*terms, strict=True)
    return Linear(np.concatenate(unknowns), np.concatenate(weights), sum(constants))


def matrix(
    rows: ArrayLike, unknowns: ArrayLike, weights: ArrayLike, shape: Sequence[int]
) -> Matrix:
    """The three arrays broadcast together. Entries that share a place are added."""
    row, column, weight = np.broadcast_arrays(rows, unknowns, weights)
    real = (column >= 0) & (row >= 0)
    entries = weight[real].astype(float), (row[real], column[real])
    return Matrix(entries, shape=(shape[0], shape[1]))


def as_equations(quantities: Sequence[Linear], size: int) -> tuple[Matrix, Floats]:
    """The two sides of the equations that make these zero."""
    rows = np.repeat(np.arange(len(quantities)), [each.unknowns.size for each in quantities])
    unknowns, weights, _ = total(quantities)
    left = matrix(rows, unknowns, weights, (len(quantities), size))
    return left, -np.array([each.constant for each in quantities])

"""A listing's results: its numbers in sections, and for each the values that are like it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from legacy_io.listing.pages import Pages

Indices = NDArray[np.intp]
Reals = NDArray[np.float64]


class Section(NamedTuple):
    """The rows under a heading, or the numbers that share their line with a `label`."""

    start: int
    heading: str
    label: bool


class Listing:
    """The pages without their `headers`. Arrays have one entry for each number, in order."""

    def __init__(self, pages: Pages, headers: Mapping[int, str]) -> None:
        self.pages, self.numbers = pages, pages.numbers
        if headers:
            self.numbers = self.numbers.take(~np.isin(self.numbers.line, list(headers)))
        self.value, self.whole, self.line = (
            self.numbers.value,
            self.numbers.whole,
            self.numbers.line,
        )
        self.words = {
            at: line.words for at, line in pages.read.items() if line.words and at not in headers
        }
        self.set_aside = {**pages.stamped, **headers, **pages.aside}  # each line's kind

    def __len__(self) -> int:
        return len(self.value)

    def written(self, at: int) -> str:
        return self.pages.written(int(self.line[at]))[int(self.column[at])]

    @cached_property
    def rows(self) -> Indices:
        """Where each line of numbers starts, and last where they all end."""
        return np.flatnonzero(np.diff(self.line, prepend=-1, append=-1))

    @cached_property
    def column(self) -> Indices:
        return np.arange(len(self)) - np.repeat(self.rows[:-1], np.diff(self.rows))

    @cached_property
    def sections(self) -> list[Section]:
        found: list[Section] = []
        above: list[str] = []
        done, label = 0, ""
        lines = np.array([*self.words, len(self.pages.lines)])
        starts, stops = (np.searchsorted(self.line, lines + end).tolist() for end in (0, 1))
        for words, start, stop in zip([*self.words.values(), ""], starts, stops, strict=True):
            if start > done:
                heading = " ".join(above) or (found[-1].heading if found else "")
                found.append(Section(done, heading, label=False))
                above, label = [], ""
            if stop == start:
                above.append(words)
            else:
                if above or words != label:
                    found.append(Section(start, " ".join([*above, words]), label=True))
                above, label = [], words
            done = stop
        return found

    @cached_property
    def bounds(self) -> Indices:
        """Where each section starts, and last where they all end."""
        return np.array([*(section.start for section in self.sections), len(self)])

    @cached_property
    def section(self) -> Indices:
        return np.repeat(np.arange(len(self.sections)), np.diff(self.bounds))

    @cached_property
    def size(self) -> Reals:
        """Of each real. Whole numbers count things, and set no scale."""
        return np.where(self.whole | np.isnan(self.value), 0.0, np.abs(self.value))

    @cached_property
    def largest_in_section(self) -> Reals:
        return _greatest(self.size, self.section)

    @cached_property
    def largest_like(self) -> Reals:
        return _greatest(self.size, self._kind)

    @cached_property
    def last_digit(self) -> Reals:
        """What one unit in the last place is worth; half of that for a whole number.

        How a zero is written says little, since `0.0` may stand in any field. It is as fine as
        the finest value like it, and exact if one has an exponent. With none like it, it is exact
        unless it shows several decimals.
        """
        unit = self.numbers.unit
        unit[self.whole] = 0.5
        if len(zeros := np.flatnonzero(self.value == 0)):
            fixed = np.where(self.numbers.scaled, 0.0, unit)
            finest = -_greatest(np.where(self.size > 0, -fixed, -np.inf), self._kind)[zeros]
            exact = self.numbers.scaled[zeros] | (self.numbers.place[zeros] > -2)
            unit[zeros] = np.where(np.isinf(finest) & exact, 0.0, np.minimum(unit[zeros], finest))
        return unit

    @cached_property
    def _kind(self) -> Indices:
        """The same for like values. Those of a section are alike, unless its heading has a word
        for each column and the columns are not printed alike; then each column is a kind."""
        real, place, scaled = self.size > 0, self.numbers.place, self.numbers.scaled

        def greatest(values: NDArray[Any]) -> NDArray[Any]:
            return np.maximum.reduceat(values, self.bounds[:-1])

        def even(values: NDArray[Any]) -> NDArray[Any]:
            high, low = (greatest(np.where(real, v, -np.inf)) for v in (values, -values))
            return np.asarray(high <= -low)

        digits = np.floor(np.log10(np.where(real, self.size, 1.0)) + 1e-13) - place
        in_row = (np.maximum.reduceat(flag, self.rows[:-1]) for flag in (real, self.whole))
        numbered = np.repeat(np.logical_and(*in_row), np.diff(self.rows))
        same_decimals = even(place) & ~greatest(real & scaled)
        same_digits = even(digits) & ~greatest(real & numbered & ~scaled)
        columns = greatest(self.column) + 1
        named = columns <= [len(section.heading.split()) for section in self.sections]
        kinds = np.where(named & ~same_decimals & ~same_digits, columns, 1)
        first = np.cumsum(kinds) - kinds
        return np.asarray(first[self.section] + self.column * (kinds > 1)[self.section])


def _greatest(values: Reals, group: Indices) -> Reals:
    """For each value, the greatest in its group."""
    found = np.full(group.max(initial=0) + 1, -np.inf)
    np.maximum.at(found, group, values)
    return found[group]

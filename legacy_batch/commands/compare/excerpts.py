"""`--partial`: each section of an excerpt, looked for in a whole listing."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from legacy_batch.commands.compare.alignment import unpaired
from legacy_batch.commands.compare.listings import compare_paired, missing, values_of
from legacy_batch.commands.compare.tally import Tally
from legacy_batch.commands.compare.tolerance import Values, judge, relative
from legacy_fem.arrays import Ints
from legacy_io.listing.sections import Listing

_CAPTION = re.compile(r"^[ \t]*(?:TABLE|FIG(?:URE|\.)?)[ \t]*[A-Z]?[-.]?\d[-.\d]*\w?", re.I | re.M)
_ELLIPSIS = re.compile(r"\s*(?:(?:\.\s*){3,}|[\u2026\u22ee:]\s*)")
_STEM = 5  # letters of a word that are enough to know it by
_TELLING = 4  # reals, which will not agree by chance under some other heading
_SAMPLE = 64  # numbers, by which the nearest place is chosen where none agrees


def without_captions(excerpt: str) -> str:
    """The number of a table in a thesis is no result."""
    return _CAPTION.sub("", excerpt)


def compare_excerpt(whole: Listing, excerpt: Listing, tally: Tally, excerpt_is_a: bool) -> None:
    search = _Search(whole, excerpt, tally)
    found = np.concatenate([search.place(number) for number in range(len(excerpt.sections))])
    j = np.flatnonzero(found >= 0)
    for run in unpaired(j, len(excerpt)):
        tally.fault(missing(excerpt, run, "A" if excerpt_is_a else "B"), len(run))
    if excerpt_is_a:
        compare_paired(excerpt, whole, j, found[j], tally)
    else:
        compare_paired(whole, excerpt, found[j], j, tally)
    if left := len(whole) - len(np.unique(found[j])):
        tally.set_aside["outside the excerpt"] = left


def _stems(heading: str) -> set[str]:
    return {word[:_STEM] for word in heading.split()}


class _Search:
    def __init__(self, whole: Listing, excerpt: Listing, tally: Tally) -> None:
        self.whole, self.excerpt, self.tally = whole, excerpt, tally
        self.ours, self.theirs = values_of(whole), values_of(excerpt)
        self.headings: dict[str, list[int]] = {}
        for number, section in enumerate(whole.sections):
            self.headings.setdefault(section.heading, []).append(number)
        # For each label that recurs, such as a load case's, the sections that it has chosen.
        self.scopes: dict[str, np.typing.NDArray[np.bool_]] = {}

    def place(self, number: int) -> Ints:
        """Where each number of one section of the excerpt stands in the whole; -1 if nowhere."""
        section, span = self.excerpt.sections[number], range(*self.excerpt.bounds[number:][:2])
        named = self._named(section.heading)
        places = self._within_scope(named or list(range(len(self.whole.sections))))
        if not named and section.heading:
            if np.count_nonzero(self.excerpt.size[span.start : span.stop]) < _TELLING:
                return np.full(len(span), -1)
            self.tally.notes.append(
                f"no heading is like '{section.heading}', so its numbers are looked for everywhere"
            )
        tried = [(*self._fit(span, self._reach(at, section.label)), at) for at in places]
        if section.label and (agreeing := [at for misfit, _, at in tried if not misfit]):
            self._narrow(agreeing)
        return min(tried, key=lambda each: each[0])[1]

    def _named(self, heading: str) -> list[int]:
        """The sections whose headings have the most of these words, and at least half."""
        wanted = _stems(heading)
        shared = {each: len(wanted & _stems(each)) for each in self.headings}
        most = max(shared.values())
        if not most or 2 * most < len(wanted):
            return []
        best = [heading] if heading in shared else [h for h in shared if shared[h] == most]
        return sorted(at for each in best for at in self.headings[each])

    def _within_scope(self, places: list[int]) -> list[int]:
        for heading in {self.whole.sections[at].heading for at in places} & self.scopes.keys():
            del self.scopes[heading]
        for scope in reversed(self.scopes.values()):
            places = [at for at in places if scope[at]] or places
        return places

    def _narrow(self, agreeing: list[int]) -> None:
        """What follows a label belongs to it, until the label comes again."""
        heading = self.whole.sections[agreeing[0]].heading
        scope = np.zeros(len(self.whole.sections), bool)
        for start, stop in pairwise([*self.headings[heading], len(scope)]):
            scope[start:stop] = start in agreeing
        self.scopes[heading] = scope

    def _reach(self, at: int, label: bool) -> range:
        """The numbers of a section. Rows that are sought under a label lie in the sections that
        follow it, for as long as their rows are of one width."""
        whole, stop = self.whole, at + 1
        if whole.sections[at].label and not label:
            widths: set[int] = set()
            for following in range(at + 1, len(whole.sections)):
                section = whole.sections[following]
                if not section.label:
                    widths.add(whole.column[section.start : whole.bounds[following + 1]].max())
                    if len(widths) > 1:
                        break
                    stop = following + 1
                elif section.heading == whole.sections[at].heading or following > stop:
                    break
        return range(whole.bounds[at], whole.bounds[stop])

    def _fit(self, span: range, reach: range) -> tuple[float, Ints]:
        """The misfit, which is zero if all agree, and the place of each number."""
        best = self._fit_pieces([span], reach)
        pieces = list(self._pieces(span))
        if best[0] and len(pieces) > 1:
            return min(best, self._fit_pieces(pieces, reach), key=lambda each: each[0])
        return best

    def _pieces(self, span: range) -> Iterator[range]:
        """Rows may be left out before a row that bears its own number, and at a line of dots."""
        excerpt, start = self.excerpt, span.start
        rows = excerpt.rows[slice(*np.searchsorted(excerpt.rows, [span.start, span.stop]))]
        for above, row in pairwise(rows.tolist()):
            between = excerpt.pages.lines[excerpt.line[above] + 1 : excerpt.line[row]]
            numbered = excerpt.whole[row] and row + 1 < span.stop and excerpt.column[row + 1]
            if numbered or any(map(_ELLIPSIS.fullmatch, between)):
                yield range(start, row)
                start = row
        yield range(start, span.stop)

    def _fit_pieces(self, pieces: list[range], reach: range) -> tuple[float, Ints]:
        misfit, found, start = 0.0, [], reach.start
        for piece in pieces:
            cost, at = self._nearest(piece, range(start, reach.stop))
            misfit += cost
            found.append(at)
            start = start if cost else int(at[-1]) + 1
        return misfit, np.concatenate(found)

    def _nearest(self, piece: range, reach: range) -> tuple[float, Ints]:
        theirs = self.theirs.take(slice(piece.start, piece.stop))
        if len(piece) > len(reach):
            at = np.arange(reach.start, reach.start + len(piece))
            at[len(reach) :] = -1
            return len(piece) - len(reach) + self._misfit(at[at >= 0], theirs), at
        starts = np.arange(reach.start, reach.stop - len(piece) + 1)
        agreeing = starts
        for offset in range(min(len(piece), _SAMPLE)):
            judged = judge(
                self.ours.take(agreeing + offset),
                theirs.take(np.full(len(agreeing), offset)),
                self.tally.rules,
            )
            agreeing = agreeing[judged.agree]
        for start in agreeing.tolist():
            if not self._misfit(at := np.arange(start, start + len(piece)), theirs):
                return 0.0, at
        apart = sum(
            np.minimum(relative(self.ours.value[starts + offset], value), 1.0)
            for offset, value in enumerate(theirs.value[:_SAMPLE])
        )
        at = starts[np.argmin(apart)] + np.arange(len(piece))
        return self._misfit(at, theirs), at

    def _misfit(self, at: Ints, theirs: Values) -> float:
        ours, theirs = self.ours.take(at), theirs.take(slice(len(at)))
        failed = ~judge(ours, theirs, self.tally.rules).agree
        return float(np.minimum(relative(ours.value, theirs.value), 1.0)[failed].sum())

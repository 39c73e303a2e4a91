"""Two listings or summaries, as their sequences of numbers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from legacy_batch.commands.compare.alignment import Rows, align, unpaired
from legacy_batch.commands.compare.tally import Tally
from legacy_batch.commands.compare.tolerance import Values, judge
from legacy_batch.commands.compare.verdict import Difference
from legacy_io.listing.sections import Listing

_VERDICTS = {"OK", "FAIL", "FAILS", "FAILED", "PASS", "MISS", "CHECKED"}
_QUOTED = 3  # numbers of a missing run


def compare_listings(a: Listing, b: Listing, tally: Tally) -> None:
    if not _agree_in_order(a, b, tally):
        # A title that opens a page may have been taken for a running one, on each side elsewhere.
        whole = Listing(a.pages, {}), Listing(b.pages, {})
        if len(whole[0]) > len(a) and _agree_in_order(*whole, tally):
            a, b = whole
        else:
            _compare_aligned(a, b, tally)
            return
    tally.numbers(values_of(a), values_of(b), lambda at: unequal(a, b, at, at))
    _compare_words(a, b, tally)


def values_of(listing: Listing) -> Values:
    scales = listing.largest_like, listing.largest_in_section, float(listing.size.max())
    return Values(listing.value, listing.whole, listing.last_digit, *scales)


def unequal(a: Listing, b: Listing, i: int, j: int) -> Difference:
    """The finding on two numbers, should they differ."""
    line_a, line_b = int(a.line[i]) + 1, int(b.line[j]) + 1
    section, number = _place(a, i)
    position = f"{number}, line {line_a}" + f" of A and {line_b} of B" * (line_a != line_b)
    return Difference("value", section, position, a.written(i), b.written(j), None, line_a, line_b)


def missing(listing: Listing, run: range, side: str) -> Difference:
    """The finding on numbers that only this side, "A" or "B", has."""
    first, last = (int(listing.line[at]) + 1 for at in (run[0], run[-1]))
    lines = f"line {first}" if first == last else f"lines {first} to {last}"
    quoted = " ".join(map(listing.written, run[:_QUOTED]))
    quoted += f" and {len(run) - _QUOTED} more" * (len(run) > _QUOTED)
    section, number = _place(listing, run[0])
    position = f"{number}, {lines} of {side}"
    if side == "A":
        return Difference("missing", section, position, quoted, None, line_a=first)
    return Difference("missing", section, position, None, quoted, line_b=first)


def _agree_in_order(a: Listing, b: Listing, tally: Tally) -> bool:
    return len(a) == len(b) and bool(judge(values_of(a), values_of(b), tally.rules).agree.all())


def _compare_aligned(a: Listing, b: Listing, tally: Tally) -> None:
    i, j = align(_rows(a), _rows(b))
    for listing, paired, side in ((a, i, "A"), (b, j, "B")):
        for run in unpaired(paired, len(listing)):
            tally.fault(missing(listing, run, side), len(run))
    tally.numbers(
        values_of(a).take(i), values_of(b).take(j), lambda at: unequal(a, b, i[at], j[at])
    )
    if len(i) == len(a) == len(b):
        _compare_words(a, b, tally)


def _rows(listing: Listing) -> Rows:
    labels = list(map(listing.words.get, listing.line[listing.rows[:-1]].tolist()))
    return Rows(listing.value, listing.whole, listing.rows, labels)


def _place(listing: Listing, at: int) -> tuple[str, str]:
    section = listing.sections[listing.section[at]]
    return section.heading, f"number {at - section.start + 1}"


def _compare_words(a: Listing, b: Listing, tally: Tally) -> None:
    """Wording is free, but for a verdict, and for headings that both use over other numbers."""
    used_a, used_b = (Counter(section.heading for section in side.sections) for side in (a, b))
    reworded = []
    for at, ours, theirs in _unlike_headings(a, b):
        found = replace(unequal(a, b, at, at), kind="heading", a=ours, b=theirs)
        if ours and theirs and all(used_a[each] == used_b[each] for each in (ours, theirs)):
            tally.fault(found, 0)
        else:
            reworded.append(found)
    for (line_a, ours), (line_b, theirs) in zip(_verdicts(a), _verdicts(b), strict=False):
        if ours != theirs:
            where = f"line {line_a} of A and {line_b} of B"
            tally.fault(Difference("text", "", where, ours, theirs, None, line_a, line_b), 0)
    if reworded:
        first = reworded[0]
        tally.notes.append(
            f"words are not compared, and {len(reworded)} of the headings are worded differently; "
            f"the first is '{first.a}' above line {first.line_a} of A, and '{first.b}' in B"
        )


def _unlike_headings(a: Listing, b: Listing) -> Iterator[tuple[int, str, str]]:
    for at in np.union1d(a.bounds[:-1], b.bounds[:-1]).tolist():
        ours, theirs = (side.sections[side.section[at]].heading for side in (a, b))
        if ours != theirs:
            yield at, ours, theirs


def _verdicts(listing: Listing) -> Iterator[tuple[int, str]]:
    for line, words in listing.words.items():
        if said := _VERDICTS.intersection(words.split()):
            yield line + 1, " ".join(sorted(said)).lower().replace("checked", "not checked")

"""`compare`: two results, or two folders of them, number by number."""

import math
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from legacy_batch.commands.compare.result_items import Item, read_items
from legacy_batch.output.blocks import Block
from legacy_batch.output.files import emit
from legacy_batch.output.summary import render, terminal_width
from legacy_io.errors import InputError

_SHOWN = 10
_NOT_RESULTS = {".png", ".svg", ".pdf"}
Pair = tuple[Item | None, Item | None]


class Difference(NamedTuple):
    relative: float  # infinite for a value that is missing or is not a number
    first: Item | None
    second: Item | None

    def cells(self) -> tuple[Any, ...]:
        place = self.first or self.second
        assert place is not None
        values = (
            "missing" if item is None else str(item.value) for item in (self.first, self.second)
        )
        size = f"{self.relative:.2e}" if math.isfinite(self.relative) else "-"
        return place.section, place.position, *values, size


def compare(first: Path, second: Path, rtol: float, atol: float) -> int:
    """Return 0 if every number agrees to `atol` plus `rtol` times the larger, and 1 if not."""
    if first.is_dir() != second.is_dir():
        raise InputError("compare takes two files or two folders, not one of each")
    if not first.is_dir():
        agree, block = _compare_files(first, second, rtol, atol)
        emit(render([block], terminal_width()))
        return int(not agree)
    ours, theirs = _results_in(first), _results_in(second)
    names = sorted(ours | theirs)
    if not names:
        raise InputError(f"{first} and {second} hold no files to compare")
    failed = []
    for name in names:
        if name not in ours & theirs:
            failed.append(Block(f"{name} is missing from {second if name in ours else first}"))
            continue
        try:
            agree, block = _compare_files(first / name, second / name, rtol, atol)
        except InputError as error:
            agree, block = False, Block(str(error))
        if not agree:
            failed.append(block)
    closing = Block(f"{len(names) - len(failed)} of {len(names)} files agree")
    emit(render([*failed, closing], terminal_width()))
    return int(bool(failed))


def _results_in(folder: Path) -> set[Path]:
    files = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {f for f in files if f.suffix not in _NOT_RESULTS and not f.name.startswith(".")}


def _compare_files(first: Path, second: Path, rtol: float, atol: float) -> tuple[bool, Block]:
    (kind, ours), (other_kind, theirs) = read_items(first), read_items(second)
    if kind != other_kind:
        raise InputError(f"{first} ({kind}) and {second} ({other_kind}) are not of one kind")
    pairs = list(_by_key(ours, theirs) if kind == "JSON" else _by_order(ours, theirs))
    differences = [Difference(size, *pair) for pair in pairs if (size := _relative(*pair))]
    beyond = [d for d in differences if not _within(d, rtol, atol)]
    worst = sorted(beyond or differences, key=lambda difference: -difference.relative)[:_SHOWN]
    unmatched = sum(None in pair for pair in pairs)
    verdict = (
        f"{len(beyond)} of {len(pairs)} values differ"
        if beyond
        else f"all {len(pairs)} values agree"
    )
    title = f"{first} and {second}: {verdict} (rtol {rtol:g}, atol {atol:g})"
    header = ("Section", "Position", "A", "B", "Relative difference")
    text = f"{unmatched} of them stand in one file only." if unmatched else ""
    return not beyond, Block(title, [d.cells() for d in worst], header, text)


def _by_key(ours: list[Item], theirs: list[Item]) -> Iterator[Pair]:
    unmatched = {item[:2]: item for item in theirs}
    for item in ours:
        yield item, unmatched.pop(item[:2], None)
    for item in unmatched.values():
        yield None, item


def _by_order(ours: list[Item], theirs: list[Item]) -> Iterator[Pair]:
    """Pair numbers in order. If the counts differ, headings confine the slip to its section."""
    if len(ours) == len(theirs):
        yield from zip(ours, theirs, strict=True)
        return
    a, b = (
        [list(run) for _, run in groupby(items, lambda i: i.section)] for items in (ours, theirs)
    )
    matcher = SequenceMatcher(None, [s[0].section for s in a], [s[0].section for s in b])
    for _, a_start, a_end, b_start, b_end in matcher.get_opcodes():
        for left, right in zip_longest(a[a_start:a_end], b[b_start:b_end]):
            yield from zip_longest(left or (), right or ())


def _relative(first: Item | None, second: Item | None) -> float:
    if first is None or second is None:
        return math.inf
    a, b = first.value, second.value
    if not all(type(value) in (int, float) for value in (a, b)):
        return 0.0 if a == b else math.inf
    if not all(abs(value) < 1e308 for value in (a, b)):
        return math.inf
    return float(abs(a - b) / max(abs(a), abs(b))) if a != b else 0.0


def _within(difference: Difference, rtol: float, atol: float) -> bool:
    relative, first, second = difference
    if first is None or second is None or math.isinf(relative):
        return False
    larger = max(abs(first.value), abs(second.value))
    return bool(abs(first.value - second.value) <= atol + rtol * larger)

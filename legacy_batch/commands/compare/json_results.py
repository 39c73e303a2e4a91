"""Two JSON results, compared by key."""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from legacy_batch.commands.compare.tables import Column, compare_tables, shown
from legacy_batch.commands.compare.tally import Tally
from legacy_batch.commands.compare.verdict import Difference
from legacy_io.errors import InputError
from legacy_io.listing.furniture import IGNORED

Document = dict[str, Any]

_ABOUT_THE_RUN = ("version", "input", "notes")
_BLANKS = re.compile(r"\s*")
_DEEPEST = 50


def read_json(text: str, name: str) -> list[Document]:
    """A batch prints one document a line. A list of documents is taken in the same way."""
    decoder, documents, at = json.JSONDecoder(object_pairs_hook=_once_each), [], 0
    try:
        while (at := _BLANKS.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            document, at = decoder.raw_decode(text, at)
            documents += document if isinstance(document, list) else [document]
    except RecursionError:
        raise InputError(f"{name}: not a JSON result: it is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{name}: not a JSON result: {error}") from None
    if not documents or not all(isinstance(document, dict) for document in documents):
        raise InputError(f"{name}: not a JSON result: it must be an object with keys")
    return documents


def _once_each(pairs: list[tuple[str, Any]]) -> Document:
    if len(found := dict(pairs)) < len(pairs):
        keys = [key for key, _ in pairs]
        twice = next(key for key, first in zip_longest(keys, found) if key != first)
        raise ValueError(f"the key '{twice}' is given twice")
    return found


def compare_json(
    a: list[Document], b: list[Document], tally: Tally, just_run: str | None, excerpt: str | None
) -> None:
    """`just_run` is the side, "A" or "B", that was run for this comparison, if only one was."""
    versions = _version(a[0]), _version(b[0])
    later = just_run if versions[0] == versions[1] else "AB"[versions[0] < versions[1]]
    ours, theirs = (
        [{k: v for k, v in each.items() if k not in _ABOUT_THE_RUN} for each in side]
        for side in (a, b)
    )
    walk = _Walk(tally, later, excerpt, (_largest(ours), _largest(theirs)))
    if ours[1:] or theirs[1:]:
        walk.compare(ours, theirs, "")
    else:
        walk.compare(ours[0], theirs[0], "")
    if walk.lost and not later and not excerpt:
        tally.notes.append(
            "neither result is of a later version, so a key that only one has is a difference"
        )


def _version(document: Document) -> list[int]:
    return [int(part) for part in re.findall(r"\d{1,9}", str(document.get("version", "")))[:3]]


def _leaves(value: Any, depth: int = 0) -> Iterator[list[Any]]:
    """All its values, a list at a time."""
    if depth > _DEEPEST:
        raise InputError("not a JSON result: it is nested too deeply")
    if _is_column(value):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _leaves(item, depth + 1)
    else:
        yield [value]


def _largest(value: Any) -> float:
    reals = (abs(cell) for cells in _leaves(value) for cell in cells if type(cell) is float)
    return max((size for size in reals if size < 1e308), default=0.0)


def _is_column(value: Any) -> bool:
    return isinstance(value, list) and not {dict, list} & set(map(type, value))


class _Walk:
    def __init__(
        self, tally: Tally, later: str | None, excerpt: str | None, largest: tuple[float, float]
    ) -> None:
        self.tally, self.later, self.excerpt, self.largest = tally, later, excerpt, largest
        self.patterns = tally.rules.patterns
        self.lost = False

    def compare(self, a: Any, b: Any, path: str) -> None:
        if isinstance(a, dict) and isinstance(b, dict):
            self._objects(a, b, path)
        elif _is_column(a) and _is_column(b):
            self._cells({path: a}, {path: b}, "", listed=True)
        elif isinstance(a, list) and isinstance(b, list):
            for at, (ours, theirs) in enumerate(zip(a, b, strict=False), 1):
                self.compare(ours, theirs, f"{path}[{at}]")
            longer, side = (a, "A") if len(a) > len(b) else (b, "B")
            for at in range(min(len(a), len(b)), len(longer)):
                self._one_sided(longer[at], f"{path}[{at + 1}]", side, may_be_new=False)
        else:
            self.tally.fault(Difference("text", path, "", _brief(a), _brief(b)), 1)

    def _objects(self, a: Document, b: Document, path: str) -> None:
        """The plain values of an object are one row, and its lists of one length a table."""
        groups: dict[tuple[int, int] | None, list[str]] = {}
        for key in a | b:
            inner = f"{path}.{key}".removeprefix(".")
            if any(pattern.search(inner) for pattern in self.patterns):
                self.tally.set_aside[IGNORED] += 1
            elif key not in a or key not in b:
                self._one_sided((a | b)[key], inner, "A" if key in a else "B", may_be_new=True)
            elif _is_column(a[key]) and _is_column(b[key]):
                groups.setdefault((len(a[key]), len(b[key])), []).append(key)
            elif isinstance(a[key], dict | list) or isinstance(b[key], dict | list):
                self.compare(a[key], b[key], inner)
            else:
                groups.setdefault(None, []).append(key)
        for lengths, keys in groups.items():
            ours, theirs = ({k: side[k] if lengths else [side[k]] for k in keys} for side in (a, b))
            self._cells(ours, theirs, path, listed=bool(lengths))

    def _cells(self, a: Document, b: Document, path: str, listed: bool) -> None:
        def place(key: str, rows: range) -> tuple[str, str]:
            last = f" to [{rows.stop}]" * (len(rows) > 1)
            return f"{path}.{key}".strip("."), f"[{rows.start + 1}]{last}" * listed

        tables = []
        for cells, largest in zip((a, b), self.largest, strict=True):
            columns = {key: Column.of(each) for key, each in cells.items()}
            near = max(column.numbers.largest for column in columns.values())
            tables.append({key: column.beside(near, largest) for key, column in columns.items()})
        compare_tables(tables[0], tables[1], place, self.tally, self.excerpt)

    def _one_sided(self, value: Any, path: str, side: str, may_be_new: bool) -> None:
        count = sum(map(len, _leaves(value)))
        if self.excerpt not in (None, side):
            self.tally.set_aside["outside the excerpt"] += count
        elif may_be_new and side == self.later and not self.excerpt:
            self.tally.added.append(re.sub(r"\[\d+\]", "", path).removeprefix("."))
        else:
            self.lost |= may_be_new
            values = (_brief(value), None) if side == "A" else (None, _brief(value))
            self.tally.fault(Difference("missing", path, "", *values), max(count, 1))


def _brief(value: Any) -> str:
    if isinstance(value, dict | list):
        return f"{'an object' if isinstance(value, dict) else 'a list'} of {len(value)}"
    return shown(value)

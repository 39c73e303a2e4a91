"""Two files, or two folders paired file by file, each pair compared in its own form."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from legacy_batch.commands.compare.folders import pair_up
from legacy_batch.commands.compare.listings.excerpts import compare_excerpt, without_captions
from legacy_batch.commands.compare.listings.whole import compare_listings
from legacy_batch.commands.compare.rules import Rules
from legacy_batch.commands.compare.sides import (
    INPUT_SUFFIXES,
    Side,
    read_side,
    refuse_oversized,
    runs,
)
from legacy_batch.commands.compare.tables.csv_results import compare_csv, read_csv
from legacy_batch.commands.compare.tables.json_results import compare_json, read_json
from legacy_batch.commands.compare.tally import Tally
from legacy_batch.commands.compare.verdict import Pair, Verdict
from legacy_batch.workers import each
from legacy_io.errors import InputError, in_words
from legacy_io.listing.reading import doubts, read_both, read_excerpt
from legacy_io.listing.sections import Listing
from legacy_io.text import reading_as

_FORM_NAMES = {"listing": "a listing", "json": "JSON", "csv": "CSV"}


def compare_paths(reference: str, a: str, b: str, rules: Rules, jobs: int = 1) -> Verdict:
    if a == b == "-":
        raise InputError("only one side can be read from stdin")
    for path in (a, b):
        if path != "-" and not Path(path).exists():
            raise InputError(f"{path}: there is no such file or folder")
    if Path(a).is_dir() != Path(b).is_dir():
        raise InputError("compare takes two files or two folders, not one of each")
    if not Path(a).is_dir():
        return Verdict([_compare_files(reference, a, b, rules)])
    paired, alone = pair_up(Path(a), Path(b))
    pairs = [*each(partial(_try_files, reference, rules), paired, jobs), *alone]
    if not pairs:
        raise InputError(f"{a} and {b} hold no files to compare")
    return Verdict(pairs)


def _try_files(reference: str, rules: Rules, paths: tuple[str, str]) -> Pair:
    """In a folder, a result that cannot be read is a difference. A deck keeps its own status."""
    try:
        return _compare_files(reference, *paths, rules)
    except Exception as failure:
        error = in_words(failure)
        has_deck = any(Path(path).suffix.lower() in INPUT_SUFFIXES for path in paths)
        status = 1 if isinstance(error, InputError) and not has_deck else error.status
        return Pair(a=paths[0], b=paths[1], error=str(error), error_status=status)


def _compare_files(reference: str, first: str, second: str, rules: Rules) -> Pair:
    for path in (first, second):
        refuse_oversized(path)
    with reading_as(rules.encoding):
        a, b = (read_side(reference, path, rules) for path in (first, second))
    just_run = None if (a.form == "input") == (b.form == "input") else "AB"[b.form == "input"]
    excerpt = ("A" if just_run == "B" else "B") if rules.partial else None
    sides = (
        (ours, theirs)
        for ours in (runs(reference, a, b, rules) if a.form == "input" else [a])
        for theirs in (runs(reference, b, a, rules) if b.form == "input" else [b])
    )
    return _best(
        _outcome(ours, theirs, tally)
        for ours, theirs in sides
        for tally in _tallies(ours, theirs, rules, just_run, excerpt)
    )


def _best(outcomes: Iterable[Pair]) -> Pair:
    """Of the forms and readings that the files leave open, the first that agrees or the nearest."""
    tried = []
    for pair in outcomes:
        if pair.agree:
            return pair
        tried.append(pair)
    return min(tried, key=lambda pair: pair.differing / pair.values)


def _outcome(a: Side, b: Side, tally: Tally) -> Pair:
    if not tally.values:
        raise InputError(f"{a.name} and {b.name} hold no values to compare")
    unsure = filter(None, (a.doubt, b.doubt)) if tally.findings and not tally.rules.partial else ()
    notes = list(dict.fromkeys([*a.notes, *b.notes, *tally.notes, *unsure]))
    return replace(tally.outcome(), a=a.name, b=b.name, form=a.form, notes=notes)


def _tallies(
    a: Side, b: Side, rules: Rules, just_run: str | None, excerpt: str | None
) -> Iterator[Tally]:
    if a.form != b.form:
        kinds = (f"{side.name} ({_FORM_NAMES[side.form]})" for side in (a, b))
        raise InputError(f"{' and '.join(kinds)} are not of one kind")
    if a.form == "listing" and excerpt:
        whole, part = (b, a) if excerpt == "A" else (a, b)
        for listings in read_excerpt(whole.text, without_captions(part.text), rules.patterns):
            tally = _tally_of_reading((whole, part), listings, rules)
            compare_excerpt(*listings, tally, excerpt_is_a=excerpt == "A")
            if len(listings[0]) < len(listings[1]):
                tally.notes.append(f"{part.name} is taken as the excerpt, though it is the longer")
            yield tally
        return
    if a.form == "listing":
        listings = read_both(a.text, b.text, rules.patterns)
        compare_listings(*listings, tally := _tally_of_reading((a, b), listings, rules))
    elif a.form == "json":
        documents = read_json(a.text, a.name), read_json(b.text, b.name)
        compare_json(*documents, tally := Tally(rules), just_run, excerpt)
    else:
        sheets = read_csv(a.text, a.name), read_csv(b.text, b.name)
        compare_csv(*sheets, tally := Tally(rules), just_run, excerpt)
    yield tally


def _tally_of_reading(sides: Iterable[Side], listings: Iterable[Listing], rules: Rules) -> Tally:
    tally = Tally(rules)
    for side, listing in zip(sides, listings, strict=True):
        if not len(listing):
            raise InputError(f"{side.name}: holds no numbers to compare")
        tally.set_aside.update(listing.set_aside.values())
        tally.lines_set_aside[side.name] = sorted(line + 1 for line in listing.set_aside)
        tally.notes += [f"{side.name}: {doubt}" for doubt in doubts(listing)]
    return tally

"""Two files, or two folders paired file by file, each pair compared in its own form."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from legacy_batch.commands.compare.csv_results import compare_csv, read_csv
from legacy_batch.commands.compare.excerpts import compare_excerpt, without_captions
from legacy_batch.commands.compare.folders import pair_up
from legacy_batch.commands.compare.json_results import compare_json, read_json
from legacy_batch.commands.compare.listings import compare_listings
from legacy_batch.commands.compare.rules import Rules
from legacy_batch.commands.compare.sides import (
    INPUT_SUFFIXES,
    Side,
    read_side,
    refuse_oversized,
    runs,
)
from legacy_batch.commands.compare.tally import Tally
from legacy_batch.commands.compare.verdict import Pair, Verdict
from legacy_batch.workers import each
from legacy_io.errors import InputError, in_words
from legacy_io.listing.reading import doubts, read_both, read_excerpt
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
    tried = []
    for ours in runs(reference, a, b, rules) if a.form == "input" else [a]:
        for theirs in runs(reference, b, a, rules) if b.form == "input" else [b]:
            tried.append(_compare_sides(ours, theirs, rules, just_run, excerpt))
            if tried[-1].agree:
                return tried[-1]
    return min(tried, key=lambda pair: pair.differing / max(pair.values, 1))


def _compare_sides(
    a: Side, b: Side, rules: Rules, just_run: str | None, excerpt: str | None
) -> Pair:
    if a.form != b.form:
        kinds = (f"{side.name} ({_FORM_NAMES[side.form]})" for side in (a, b))
        raise InputError(f"{' and '.join(kinds)} are not of one kind")
    tally = Tally(rules)
    tally.notes += [*a.notes, *b.notes]
    if a.form == "json":
        compare_json(read_json(a.text, a.name), read_json(b.text, b.name), tally, just_run, excerpt)
    elif a.form == "csv":
        compare_csv(read_csv(a.text, a.name), read_csv(b.text, b.name), tally, just_run, excerpt)
    else:
        _compare_text(a, b, tally, excerpt)
    if not tally.values:
        raise InputError(f"{a.name} and {b.name} hold no values to compare")
    if tally.findings:
        tally.notes += filter(None, (a.doubt, b.doubt))
    return replace(tally.outcome(), a=a.name, b=b.name, form=a.form)


def _compare_text(a: Side, b: Side, tally: Tally, excerpt: str | None) -> None:
    if excerpt == "A":
        a, b = b, a
    if excerpt:
        listings = read_excerpt(a.text, without_captions(b.text), tally.rules.patterns)
    else:
        listings = read_both(a.text, b.text, tally.rules.patterns)
    for side, listing in zip((a, b), listings, strict=True):
        if not len(listing):
            raise InputError(f"{side.name}: holds no numbers to compare")
        tally.set_aside.update(listing.set_aside.values())
        tally.lines_set_aside[side.name] = sorted(line + 1 for line in listing.set_aside)
        tally.notes += [f"{side.name}: {doubt}" for doubt in doubts(listing)]
    if not excerpt:
        compare_listings(*listings, tally)
        return
    compare_excerpt(*listings, tally, excerpt_is_a=excerpt == "A")
    if len(listings[0]) < len(listings[1]):
        tally.notes.append(f"{b.name} is taken as the excerpt, though it is the longer")

"""From a file, deck or TOML, to checked models."""

import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Generic

from legacy_batch.output.files import say
from legacy_batch.program import AnyProgram, M, Program
from legacy_io.errors import InputError, InputNote, ModelError
from legacy_io.reader import CardReader
from legacy_io.schema import from_table, to_table
from legacy_io.text import MAX_FILE_BYTES, decode
from legacy_io.toml import looks_like_toml, read_toml, write_toml

STDIN = "-"
MODEL_FORMAT_VERSION = 1


@dataclass(frozen=True)
class Source:
    """The bytes of one input, and the name that messages give it."""

    name: str
    data: bytes

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Source":
        if path == STDIN:
            return cls("stdin", sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b"")
        try:
            with Path(path).open("rb") as file:
                data = file.read(2**16)  # asking for the limit at once would allocate it
                return cls(
                    str(path), data + file.read(MAX_FILE_BYTES) if len(data) == 2**16 else data
                )
        except OSError as error:
            raise InputError(f"{path}: cannot be read: {error.strerror}") from None


@dataclass
class Loaded(Generic[M]):
    """The problems of one input. `notes` and `reader` are there even if reading failed."""

    models: list[M]
    notes: list[str]
    reader: CardReader | None = None


def read_models(
    program: Program[M, Any], source: Source, *, strict: bool = False, into: Loaded[M] | None = None
) -> Loaded[M]:
    loaded = into or Loaded([], [])
    text = decode(source.data, source.name, notes=loaded.notes)
    if source.name.lower().endswith(".toml") or looks_like_toml(text):
        _read_model_file(program, read_toml(text, source.name), source.name, loaded)
        return loaded
    try:
        if program.deck is None:
            _read_model_file(program, read_toml(text, source.name), source.name, loaded)
        else:
            loaded.reader = reader = CardReader(text, source.name, strict=strict)
            reader.notes = loaded.notes
            loaded.models = list(program.deck.read(reader))
            reader.finish()
    except InputError:
        if owner := _owner_of_deck(text, program):
            loaded.notes = []
            raise InputError(
                f"{source.name}: this is a deck for {owner}, not for {program.name}; "
                f"run it with `{owner}`"
            ) from None
        raise
    return loaded


def load_models(program: Program[M, Any], path: str | os.PathLike[str], strict: bool) -> list[M]:
    """For Python callers, who get notes as warnings."""
    loaded = read_models(program, Source.read(path), strict=strict)
    for note in loaded.notes:
        warnings.warn(note, InputNote, stacklevel=3)
    return loaded.models


def read_one(program: Program[M, Any], path: str, strict: bool) -> M:
    """For commands that take a single problem. Notes go to stderr."""
    loaded = read_models(program, Source.read(path), strict=strict)
    for note in loaded.notes:
        say("note", note)
    return only_problem(loaded.models, path)


def only_problem(models: Sequence[M], name: object) -> M:
    if len(models) > 1:
        raise InputError(f"{name}: holds {len(models)} problems where one is wanted")
    return models[0]


def model_file(program: AnyProgram, models: Sequence[Any]) -> str:
    """The TOML text of these problems."""
    tables = [to_table(model) for model in models]
    body = tables[0] if len(tables) == 1 else {"problems": tables}
    return write_toml({"format_version": MODEL_FORMAT_VERSION, "program": program.name, **body})


def _read_model_file(
    program: Program[M, Any], table: dict[str, Any], name: str, loaded: Loaded[M]
) -> None:
    _check_heading(program.name, table, name)
    several = set(table) == {"problems"}
    problems = table["problems"] if several else [table]
    if not (
        isinstance(problems, list) and problems and all(isinstance(p, Mapping) for p in problems)
    ):
        raise InputError(f"{name}: problems: must be one or more [[problems]] tables")
    errors = []
    for number, problem in enumerate(problems, 1):
        where = f"{name}: problem {number}" if several else name
        try:
            model = from_table(program.model, problem)
        except ModelError as error:
            errors += [f"{where}: {finding}" for finding in error.findings]
        else:
            loaded.models.append(model)
            loaded.notes += [f"{where}: {finding}" for finding in model.notes]
    if errors:
        raise InputError("\n".join(errors))


def _check_heading(program: str, table: dict[str, Any], name: str) -> None:
    owner, version = table.pop("program", program), table.pop("format_version", None)
    if str(owner).lower() != program:
        raise InputError(f"{name}: program: this is a model for {owner!r}, not for {program!r}")
    if version is None:
        raise InputError(
            f"{name}: format_version: is missing; "
            f"begin the file with `format_version = {MODEL_FORMAT_VERSION}`"
        )
    if type(version) is not int or version != MODEL_FORMAT_VERSION:
        raise InputError(
            f"{name}: format_version: is {version!r}, and this release reads the number "
            f"{MODEL_FORMAT_VERSION}"
        )


def _owner_of_deck(text: str, failed: AnyProgram) -> str | None:
    """The other program, if there is one, that reads this deck without fault."""
    for program in _deck_programs():
        if program.deck and program.name != failed.name:
            try:
                program.deck.read(CardReader(text))
            except InputError:
                continue
            return program.name
    return None


@cache
def _deck_programs() -> list[AnyProgram]:
    from importlib.metadata import entry_points

    return [entry.load() for entry in entry_points(group="punchdeck.programs")]

"""The shipped inputs."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from legacy_batch.files import emit
from legacy_batch.report import Block, render, terminal_width
from legacy_io.errors import InputError
from legacy_io.reader import CardReader
from legacy_io.schema import from_table, suggestion
from legacy_io.toml import read_toml

if TYPE_CHECKING:
    from legacy_batch.program import AnyProgram


def example_path(program: str, name: str) -> Path:
    root = Path(__file__).parent.parent
    in_wheel = root / "punchdeck_inputs"
    folder = (in_wheel if in_wheel.is_dir() else root / "inputs") / program
    deck = folder / f"{name}.dat"
    return deck if deck.is_file() else deck.with_suffix(".toml")


def example_deck(program: str, name: str) -> CardReader:
    return CardReader(example_path(program, name).read_text(encoding="utf-8"), name)


def example_model(program: str, name: str, kind: Any) -> Any:
    table = read_toml(example_path(program, name).read_text(encoding="utf-8"), name)
    del table["format_version"], table["program"]
    return from_table(kind, table)


def show_example(program: "AnyProgram", name: str | None) -> None:
    if name is None:
        rows = [
            (each, "deck" if example_path(program.name, each).suffix == ".dat" else "TOML", about)
            for each, about in program.examples.items()
        ]
        emit(render([Block("", rows, ("Name", "Form", "What it is"))], terminal_width()))
    elif name in program.examples:
        emit(example_path(program.name, name).read_bytes())
    else:
        raise InputError(f"there is no example '{name}'; {suggestion(name, program.examples)}")

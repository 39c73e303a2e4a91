"""Reports for people: titled blocks of figures, drawn by rich."""

import io
import math
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from legacy_io.errors import NOT_FINITE, UnsolvableError
from legacy_io.text import printable

_PAGE = 100
_NUMERIC = re.compile(r"[-+.,0-9e%]*")
_COLOURS = {
    "pass": "green",
    "ok": "green",
    "miss": "bold red",
    "fail": "bold red",
    "failed": "bold red",
}


class Block(NamedTuple):
    """A table under a title, and a paragraph under that. Any part may be empty."""

    title: str
    rows: Sequence[Sequence[Any]] = ()
    header: Sequence[str] = ()
    text: str = ""


def figure(value: Any) -> str:
    """A cell as a person reads it: five digits, and no exponent for an everyday size."""
    if value is None:
        return "-"
    if isinstance(value, float):
        if not math.isfinite(value):
            raise UnsolvableError(NOT_FINITE)
        return f"{value:,.0f}" if 9999.95 <= abs(value) < 1e10 else f"{value + 0.0:.5g}"
    return printable(str(value))


def terminal_width() -> int | None:
    """The width of the terminal on stdout; None for a pipe or a file."""
    import shutil

    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def render(blocks: Iterable[Block], terminal: int | None = None) -> str:
    """Draw blocks as plain text, or in colour for a terminal this many columns wide."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    page = io.StringIO()
    console = Console(file=page, width=terminal or _PAGE, force_terminal=bool(terminal))
    for block in blocks:
        if block.title:
            console.print(Text(printable(block.title), style="bold"))
        if block.rows:
            table = Table(
                box=box.SIMPLE_HEAD if block.header else None,
                show_header=bool(block.header),
                show_edge=False,
            )
            cells = [[figure(cell) for cell in row] for row in block.rows]
            least = 0
            for at in range(len(cells[0])):
                heading = printable(block.header[at]) if block.header else ""
                numeric = all(_NUMERIC.fullmatch(row[at]) for row in cells)
                words = (
                    word for text in (heading, *(r[at] for r in cells)) for word in text.split()
                )
                longest = max(map(len, words), default=1)
                least += longest + 3
                table.add_column(
                    Text(heading), justify="right" if numeric else "left", min_width=longest
                )
            for row in cells:
                table.add_row(*(Text(cell, style=_COLOURS.get(cell, "")) for cell in row))
            # Overrun the page rather than cut a number short.
            console.width = max(terminal or _PAGE, least if terminal else least * 3 // 2)
            console.print(table)
            console.width = terminal or _PAGE
        if block.text:
            console.print(Text(printable(block.text)))
        console.print()
    return "\n".join(line.rstrip() for line in page.getvalue().split("\n")).rstrip() + "\n"

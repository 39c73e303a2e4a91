"""Reports for people: titled blocks of figures, drawn by rich."""

import io
import re
import sys
from collections.abc import Iterable

from legacy_batch.output.blocks import Block, figure
from legacy_io.text import printable

_PAGE = 100
_NUMERIC = re.compile(r"[-+.,0-9e%]*")
_COLOURS = {
    "pass": "green",
    "ok": "green",
    "not checked": "yellow",
    "miss": "bold red",
    "fail": "bold red",
    "failed": "bold red",
}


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

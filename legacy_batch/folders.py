"""The inputs that a folder stands for."""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from legacy_batch.input_files import Source
from legacy_batch.output.files import path_marks, say, stream_marks
from legacy_batch.output.summary import is_summary
from legacy_io.cards import split_cards
from legacy_io.errors import InputError
from legacy_io.text import decode
from legacy_io.toml import looks_like_toml

# Hidden files, an editor's lock files, what Windows and macOS leave, and what we write ourselves.
_NEVER = re.compile(
    r"(\.|~\$).*|desktop\.ini|(eh)?thumbs\.db|icon\r|.*\.(lst|json|html|png|svg|pdf|md|pun)", re.I
)
# One of these may be a deck after all, so the user is told that it was left out.
_UNLIKELY = re.compile(
    r".*~|#.*#|.*\.(bak|old|orig|sav|swp|tmp|log|out|csv|htm|rtf|doc[xm]?|xls[xm]?|od[st]|dwg|dxf"
    r"|jpe?g|gif|tiff?|zip|gz|7z|lnk|url|exe|bat|cmd|ps1|sh|py|f|for|f90)",
    re.I,
)
_MOST_NAMED = 10


def inputs_in(folder: str) -> tuple[list[str], list[str]]:
    """The decks and models directly in a folder, by name, and the user's other files there."""
    try:
        with os.scandir(folder) as entries:
            names = sorted(e.name for e in entries if not (_NEVER.fullmatch(e.name) or e.is_dir()))
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}") from None
    redirected = stream_marks(sys.stdout) | stream_marks(sys.stderr)
    kinds: dict[str, list[str]] = {"input": [], "other": [], "result": []}
    for name in names:
        path = str(Path(folder, name))
        marks = path_marks(path)  # a pipe has none
        kinds[_kind(path, name) if marks and not marks & redirected else "result"].append(path)
    left_out = [Path(path).name for path in kinds["other"]]
    if left_out:
        more = len(left_out) - _MOST_NAMED
        say(
            "note",
            f"{folder}: left out as backups or other kinds of file: "
            f"{', '.join(left_out[:_MOST_NAMED])}{f' and {more} more' if more > 0 else ''}; "
            "to solve one, name it",
        )
    if not kinds["input"]:
        raise InputError(f"{folder}: the folder holds no decks or models")
    return kinds["input"], kinds["other"]


def _kind(path: str, name: str) -> str:
    """Decks, notes and our own results are all saved as .txt and .csv, so their content tells."""
    if name.lower().endswith((".txt", ".csv")):
        with suppress(InputError):
            text = decode(Source.read(path).data, path)
            if looks_like_toml(text):
                return "input"
            if text.startswith("input,problem,") or is_summary(text):
                return "result"
            if not any(card.numeric for card in split_cards(text)):
                return "other"
    return "other" if _UNLIKELY.fullmatch(name) else "input"

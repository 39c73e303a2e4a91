"""The inputs that a folder stands for."""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from legacy_batch.input_files import Source
from legacy_batch.output.files import path_marks, say, stream_marks
from legacy_batch.output.summary import is_summary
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


def inputs_in(folder: str) -> list[str]:
    """The files directly in a folder, in the order of their names, but for those of other kinds."""
    try:
        with os.scandir(folder) as entries:
            names = sorted(e.name for e in entries if not (_NEVER.fullmatch(e.name) or e.is_dir()))
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}") from None
    prefix = str(Path(folder, "x")).removesuffix("x")
    redirected = stream_marks(sys.stdout) | stream_marks(sys.stderr)
    found, left_out = [], []
    for name in names:
        path = prefix + name
        if _is_result(path, redirected):
            continue
        if _UNLIKELY.fullmatch(name):
            left_out.append(name)
        else:
            found.append(path)
    if left_out:
        more = len(left_out) - _MOST_NAMED
        say(
            "note",
            f"{folder}: left out as backups or other kinds of file: "
            f"{', '.join(left_out[:_MOST_NAMED])}{f' and {more} more' if more > 0 else ''}; "
            "to solve one, name it",
        )
    if not found:
        raise InputError(f"{folder}: the folder holds no decks or models")
    return found


def _is_result(path: str, redirected: set[object]) -> bool:
    """Whether it is a pipe, where this run's output is sent, or an earlier run's table or summary.

    Decks are saved as .txt and .csv too, so those are told by their content.
    """
    marks = path_marks(path)
    if not marks or marks & redirected:
        return True
    if path.lower().endswith((".txt", ".csv")):
        with suppress(InputError):
            text = decode(Source.read(path).data, path)
            return text.startswith("input,problem,") or (
                is_summary(text) and not looks_like_toml(text)
            )
    return False

"""The numbers of a listing or a JSON result, each with the section that it stands in."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from legacy_io.errors import InputError
from legacy_io.text import decode

# A digit that ends a name (C1, IN**4) is no number. Numbers that touch are told apart by sign.
_TOKEN = re.compile(
    r"""(?P<number>[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)
            (?:[ED][-+]?[0-9]+|(?<=[0-9.])[ED][ ][0-9]{2}(?![0-9.]))?)
      | (?P<word>[^\W\d_]\w*(?:\*\*[0-9])?\.?)""",
    re.X | re.I,
)
_ABOUT_THE_RUN = ("version", "input", "notes")


class Item(NamedTuple):
    """A number of a listing, or any value of a JSON result."""

    section: str
    position: str
    value: Any


def read_items(path: Path) -> tuple[str, list[Item]]:
    """Return the kind of file, "JSON" or "listing", and its items."""
    try:
        text = decode(path.read_bytes(), str(path), limit=None)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if re.match(r'\s*\{\s*"', text):
        return "JSON", _json_items(text, path)
    items = list(_listing_items(text))
    if not items:
        raise InputError(f"{path}: holds no numbers to compare")
    return "listing", items


def _listing_items(text: str) -> Iterator[Item]:
    lines = text.replace("\u2212", "-").split("\n")
    carriage_control = all(line[:1] in " 01+-" for line in lines) and any(
        character.isalpha() and character not in "Ee" for character in text
    )
    section, count = "", 0
    for number, line in enumerate(lines, 1):
        tokens = _TOKEN.findall(line[1:] if carriage_control else line)
        heading = " ".join(word for _, word in tokens if word)
        if heading and heading != section:
            section, count = heading, 0
        for written, _ in tokens:
            if written:
                count += 1
                value = float(written.upper().replace("D", "E").replace(" ", "+"))
                yield Item(section, f"number {count}, line {number}", value)


def _json_items(text: str, path: Path) -> list[Item]:
    decoder, documents, rest = json.JSONDecoder(), [], text.strip()
    try:
        while rest:  # a batch prints one document a line
            document, end = decoder.raw_decode(rest)
            documents.append({k: v for k, v in document.items() if k not in _ABOUT_THE_RUN})
            rest = rest[end:].lstrip()
        return list(_leaves(documents if documents[1:] else documents[0], "", ""))
    except (ValueError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: not a JSON result: {error}") from None


def _leaves(value: Any, section: str, position: str) -> Iterator[Item]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _leaves(item, f"{section}{position}.{key}".removeprefix("."), "")
    elif isinstance(value, list):
        for at, item in enumerate(value, 1):
            yield from _leaves(item, section, f"{position}[{at}]")
    else:
        yield Item(section, position, value)

"""TOML text to nested tables, and back."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from legacy_io.errors import InputError

_WIDTH = 96
_PASTED = str.maketrans({"\u00a0": " ", "\u2212": "-"})


def looks_like_toml(text: str) -> bool:
    """Whether text is a model rather than a deck, whose title may also hold an equals sign."""
    if "=" not in text:
        return False
    assignments = re.findall(r"^[ \t]*[a-z_][\w.]*[ \t]*=", text, re.M)
    return len(assignments) > 2 or any("format_version" in line for line in assignments)


def read_toml(text: str, name: str) -> dict[str, Any]:
    import tomllib

    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(text.translate(_PASTED))
    except RecursionError:
        raise InputError(f"{name}: not valid TOML: brackets are nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{name}: not valid TOML: {error}") from None


def write_toml(table: Mapping[str, Any]) -> str:
    return "\n".join(_lines(table, "")) + "\n"


def _lines(table: Mapping[str, Any], prefix: str) -> Iterator[str]:
    sections = {name: value for name, value in table.items() if _is_section(value)}
    for name, value in table.items():
        if name not in sections:
            yield _assignment(_key(name), value)
    for name, value in sections.items():
        path = prefix + _key(name)
        for item in value if isinstance(value, list) else [value]:
            yield f"\n[[{path}]]" if isinstance(value, list) else f"\n[{path}]"
            yield from _lines(item, f"{path}.")


def _is_section(value: Any) -> bool:
    """Tables get a heading, but a long list of small ones reads better a line each."""
    if not isinstance(value, list):
        return isinstance(value, Mapping)
    if not value or not all(isinstance(item, Mapping) for item in value):
        return False
    return len(value) < 4 or any(len(_inline(item)) > _WIDTH for item in value)


def _assignment(key: str, value: Any) -> str:
    line = f"{key} = {_inline(value)}"
    if len(line) <= _WIDTH or not isinstance(value, list):
        return line
    items = [f"{_inline(item)}," for item in value]
    per_line = 1 if isinstance(value[0], Mapping) else max(1, _WIDTH // (2 + max(map(len, items))))
    rows = (" ".join(items[at : at + per_line]) for at in range(0, len(items), per_line))
    return "\n    ".join([f"{key} = [", *rows]) + "\n]"


def _inline(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_key(k)} = {_inline(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _inline(name)

"""A model's declarations as a JSON Schema, with which an editor completes and checks keys.

It is draft 7, which TOML editors read. It knows each value alone, and not how they must agree.
"""

from collections.abc import Mapping
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from legacy_io.declarations import Bound, Entry, entries
from legacy_io.units import BuiltIn

Schema = dict[str, Any]

_TYPES = {float: "number", int: "integer", bool: "boolean", str: "string"}


def file_schema(program: str, model: Any, format_version: int) -> Schema:
    """That of a TOML file: one model of this class or union of classes, or several."""
    parts: dict[str, Schema] = {}
    heading = {
        "format_version": {"const": format_version, "description": "Version of the file's format."},
        "program": {"const": program, "description": "The program that the model is for."},
    }
    problems = {"type": "array", "minItems": 1, "items": _schema(model, parts)}
    several = _table({"problems": problems | {"description": "Several models."}}, ["problems"])
    forms = [
        _table(heading | form["properties"], ["format_version", *form["required"]])
        for form in (*(parts[kind.__name__] for kind in get_args(model) or [model]), several)
    ]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"A model for {program}",
        "anyOf": forms,
        "definitions": parts,
    }


def _schema(hint: Any, parts: dict[str, Schema]) -> Schema:
    """Dataclasses that are met are added to `parts`."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        limits = (bound.keywords for bound in arguments if isinstance(bound, Bound))
        return _schema(arguments[0], parts) | dict(pair for each in limits for pair in each)
    if origin in (Union, UnionType):
        return _any_of([_schema(each, parts) for each in arguments if each is not NoneType])
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin is tuple and arguments[-1] is Ellipsis:
        return {"type": "array", "items": _schema(arguments[0], parts)}
    if origin is tuple:
        items = [_schema(each, parts) for each in arguments]
        return {"type": "array", "items": items, "minItems": len(items), "maxItems": len(items)}
    if origin in (dict, Mapping):
        return {"type": "object", "additionalProperties": _schema(arguments[1], parts)}
    if hint in _TYPES:
        return {"type": _TYPES[hint]}
    if hint.__name__ not in parts:
        fields = entries(hint)
        parts[hint.__name__] = _table(
            {name: _field(entry, parts) for name, entry in fields.items()},
            [name for name, entry in fields.items() if entry.required],
        )
    # Draft 7 ignores whatever stands beside a $ref, such as a description.
    return {"allOf": [{"$ref": f"#/definitions/{hint.__name__}"}]}


def _field(entry: Entry, parts: dict[str, Schema]) -> Schema:
    dimension = f" ({entry.dimension.name})" if entry.dimension else ""
    described: Schema = {
        "description": f"{entry.meaning[:1].upper()}{entry.meaning[1:]}{dimension}."
    }
    # A built-in default depends on the units, so an editor must not type it in.
    if isinstance(entry.default, int | float | str) and not isinstance(entry.default, BuiltIn):
        described["default"] = entry.default
    return _schema(entry.hint, parts) | described


def _table(properties: Mapping[str, Schema], required: list[str]) -> Schema:
    return {
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


def _any_of(choices: list[Schema]) -> Schema:
    return {"anyOf": choices} if choices[1:] else choices[0]

"""Turns the arguments of a Python call into those of the tool."""

import os
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TypeAlias

AnyPath: TypeAlias = str | os.PathLike[str]
Value: TypeAlias = AnyPath | float
Option: TypeAlias = Value | Sequence[Value] | None


def to_arguments(command: str, inputs: Sequence[AnyPath], options: Mapping[str, Option]) -> list[str]:
    flags = [word for keyword, option in options.items() for word in _to_flags(keyword, option)]
    paths = [to_path(each) for each in inputs]

    # After "--", no path is taken for the value of a flag.
    return [command, *flags, "--", *paths]


def to_path(path: AnyPath) -> str:
    expanded = os.path.expanduser(path)
    if not expanded:
        raise ValueError('A path is empty. The current folder is ".".')

    # The tool would take a leading dash for an option or a standard stream.
    return os.path.join(os.curdir, expanded) if expanded.startswith("-") else expanded


def _to_flags(keyword: str, option: Option) -> list[str]:
    flag = "--" + keyword.replace("_", "-")
    if option is None:
        return []
    if option is True:
        return [flag]

    # After "=", a value may start with a dash. The tool reads "False" as off, which beats a config file.
    values = option if isinstance(option, list | tuple) else [option]
    return [f"{flag}={_to_text(keyword, value)}" for value in values]


def _to_text(keyword: str, value: object) -> str:
    if isinstance(value, str) and not value:
        raise ValueError(f"{keyword} is empty. Pass None to leave it out.")
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, str | Real):
        return str(value)
    raise TypeError(f"{keyword} must be text, a number, a path, a bool or a list of them, not {type(value).__name__}.")

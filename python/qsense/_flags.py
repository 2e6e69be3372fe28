"""Turns keywords into the command's flags."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ._files import cell


def as_flags(flags: Mapping[str, object]) -> Iterator[str]:
    for name, value in flags.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            yield flag
        elif value is not None and value is not False:
            yield from (f"{flag}={each}" for each in _values(name, value))


def _values(name: str, value: object) -> list[str]:
    """One for each time that the flag is given."""
    if isinstance(value, Mapping):
        if name in ("sequence", "columns"):
            return [f"{table}:{_joined(each)}" for table, each in value.items()]
        if name == "set":
            return [f"{column}={cell(each)}" for column, each in value.items()]
        return [_joined([f"{key}={each}" for key, each in value.items()])] if value else []
    if isinstance(value, (list, tuple)):
        # A list of columns is one table's headings, unless each entry is such a list itself.
        if name in ("set", "sequence") or (name == "columns" and all("," in _joined(each) for each in value)):
            return [_joined(each) for each in value]
    return [_joined(value)]


def _joined(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, Sequence) and not isinstance(value, str) else str(value)

"""Turns Python's objects into the files that the command reads, and its files back into objects."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol, Union, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._counts import by_column
from ._errors import InvalidInputError


class Frame(Protocol):
    """A pandas DataFrame."""

    def to_dict(self, orient: Any) -> Any: ...


Array = NDArray[np.float64]
PathLike = Union[str, "os.PathLike[str]"]
Study = Union[PathLike, Mapping[str, Any]]
Pulse = Union[PathLike, ArrayLike]
Row = dict[str, Any]
Table = Union[PathLike, Iterable[Mapping[str, Any]], Frame]
Tables = Union[Table, Sequence[PathLike]]

STANDARD_SEQUENCES = ("free", "cpmg", "spin-lock")


def pulse(amplitudes: ArrayLike, duration: float) -> Array:
    """A pulse of equally long segments, from one amplitude for each segment, or one row of them for several controls.

    Like every pulse here, the result has a row for each segment: its start, its duration, and each control's amplitude.
    """
    values = _real(amplitudes, "amplitudes")
    if values.ndim not in (1, 2) or len(values) == 0:
        raise InvalidInputError("amplitudes: give one value, or one row of values, for each segment")
    step = duration / len(values)
    return np.column_stack([step * np.arange(len(values)), np.full(len(values), step), values])


def read_pulse(file: Path) -> Array:
    return np.loadtxt(file, delimiter=",", skiprows=1, ndmin=2)


def read_table(file: Path) -> list[Row]:
    """A row holds its shaped pulse as an array, so that it needs no file."""
    with file.open(newline="", encoding="utf-8") as stream:
        lines = csv.DictReader(line for line in stream if not line.startswith("#"))
        rows: list[Row] = [{_bare(key): _parsed(text) for key, text in row.items() if text} for row in lines]
    for row in rows:
        if row.get("sequence", "free") not in STANDARD_SEQUENCES:
            source = file.parent / row["sequence"]
            # A user's own pulse file may have any layout that the command reads. It stays a path.
            row["sequence"] = read_pulse(source) if _is_plain_pulse(source) else source.resolve()
    return rows


class Scratch:
    """The folder in which one call's inputs become files."""

    def __init__(self, folder: Path, bit: int | None = None) -> None:
        self.folder = folder
        self._bit = bit
        self._study = ""

    def reword(self, message: str) -> str:
        return message.replace(f"{self.folder}{os.sep}", "")

    def study(self, study: Study) -> str:
        if not isinstance(study, Mapping):
            with suppress(OSError):  # The command says why it cannot be read.
                self._study = Path(_path(study)).read_text(encoding="utf-8", errors="replace")
            return _path(study)
        self._study = repr(study.get("readout"))
        content = dict(study)
        if "data" in content:
            content["data"] = self.tables(content["data"], "study-data")
        if content.get("pulse") is not None:
            content["pulse"] = self._published(content["pulse"])
        training = content.get("training")
        if isinstance(training, Mapping) and isinstance(training.get("guess"), Mapping) and "file" in training["guess"]:
            content["training"] = {**training, "guess": self._published(training["guess"])}
        file = self.folder / "study.json"
        file.write_text(json.dumps(content, indent=1, default=_plain), encoding="utf-8")
        return str(file)

    def pulse(self, pulse: Pulse, name: str = "pulse") -> str:
        if isinstance(pulse, (str, os.PathLike)):
            return _path(pulse)
        segments = _real(pulse, name)
        if segments.ndim != 2 or segments.shape[1] < 2:
            raise InvalidInputError(
                f"{name}: give a row of start, duration and amplitudes for each segment;"
                " qsense.pulse(amplitudes, duration) makes them"
            )
        header = ",".join(["start", "duration", *(f"c{i}" for i in range(1, segments.shape[1] - 1))])
        file = self.folder / f"{name}.csv"
        np.savetxt(file, segments, fmt="%.17g", delimiter=",", header=header, comments="")
        return str(file)

    def tables(self, tables: Tables, name: str) -> list[str]:
        """One table, or a list of paths."""
        if isinstance(tables, (list, tuple)) and tables and all(isinstance(one, (str, os.PathLike)) for one in tables):
            return [_path(one) for one in tables]
        return [self.table(cast(Table, tables), name)]

    def table(self, table: Table, name: str) -> str:
        if isinstance(table, (str, os.PathLike)):
            return _path(table)
        given = _records(table) if hasattr(table, "to_dict") else list(table)
        if not given or not all(isinstance(row, Mapping) for row in given):
            raise InvalidInputError(f"{name}: give a path, a data frame, or a list with a dict for each row")
        outcomes = dict.fromkeys(key for row in given for key in self._counts(row))
        rows = [self._row(row, outcomes, f"{name}-pulse-{number}") for number, row in enumerate(given, 1)]
        file = self.folder / f"{name}.csv"
        with file.open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
        return str(file)

    def _published(self, given: Any) -> dict[str, Any]:
        """The study is written elsewhere, so a path in it must not stay relative."""
        keys = dict(given) if isinstance(given, Mapping) else {"file": given}
        return {**keys, "file": self.pulse(keys["file"], "study-pulse")} if "file" in keys else keys

    def _counts(self, row: Mapping[str, Any]) -> dict[str, Any]:
        counts = row.get("counts")
        return by_column(counts, self._bit, self._study) if isinstance(counts, Mapping) else {}

    def _row(self, given: Mapping[str, Any], outcomes: Iterable[str], pulse_name: str) -> Row:
        row = {key: value for key, value in given.items() if not _is_missing(value)}
        if isinstance(row.get("counts"), Mapping):
            # Qiskit leaves out an outcome that never occurred. The counts also outdate a plan's shots.
            row.pop("shots", None)
            del row["counts"]
            row.update({**dict.fromkeys(outcomes, 0), **self._counts(given)})
        sequence = row.get("sequence", "free")
        if not isinstance(sequence, str) or os.path.isfile(sequence) and sequence not in STANDARD_SEQUENCES:
            row["sequence"] = self.pulse(sequence, pulse_name)
        return {key: cell(value) for key, value in row.items()}


def _records(frame: Any) -> list[Any]:
    """A frame's index counts as columns, but for the unnamed numbering of its rows."""
    rows: list[Row] = frame.to_dict("records")
    names = list(getattr(getattr(frame, "index", None), "names", ()))
    for level, name in enumerate(names):
        labels = frame.index.get_level_values(level)
        if name is None and level == len(names) - 1 and labels.dtype.kind in "iu":
            continue
        heading = f"index level {level}" if name is None else name
        for row, label in zip(rows, labels.tolist()):
            if cell(row.setdefault(heading, label)) != cell(label):
                raise InvalidInputError(f"the frame's index and its column {heading!r} differ; rename one of them")
    return rows


def _path(path: PathLike) -> str:
    """Absolute, so that it means the same within a table, and cannot pass for a flag."""
    return os.path.abspath(os.path.expanduser(path))


def _real(values: ArrayLike, name: str) -> Array:
    if np.iscomplexobj(values):
        raise InvalidInputError(f"{name}: amplitudes are real; give I and Q as the amplitudes of two controls")
    return np.asarray(values, dtype=np.float64)


def _is_plain_pulse(file: Path) -> bool:
    try:
        with file.open(encoding="utf-8") as stream:
            header = stream.readline().strip().split(",")
        return header == ["start", "duration", *(f"c{i}" for i in range(1, len(header) - 1))]
    except (OSError, UnicodeDecodeError):
        return False


def _is_missing(value: object) -> bool:
    """pandas fills the gaps of a frame with NaN or NA."""
    return value is None or type(value).__name__ == "NAType" or (isinstance(value, float) and value != value)


def cell(value: Any) -> str:
    if isinstance(value, (list, tuple, np.ndarray)):
        return "(" + " ".join(cell(component) for component in value) + ")"
    # A column of whole numbers with gaps comes from pandas as floats.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _bare(heading: str) -> str:
    """The command writes the study's own units, which are also those of a heading without any."""
    return heading.partition(" (")[0]


def _parsed(text: str) -> object:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return text


def _plain(value: object) -> object:
    if isinstance(value, complex):
        return [value.real, value.imag]
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    raise InvalidInputError(f"study: a {type(value).__name__} has no form in JSON; give numbers, text, lists or arrays")

"""One function for each command. A further keyword is a flag of that command: `threads=2` is `--threads 2`."""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar, Union

from . import _process, _results
from ._errors import CheckFailedError, InvalidInputError, QsenseWarning
from ._files import PathLike, Pulse, Row, Scratch, Study, Table, Tables, read_pulse, read_table
from ._flags import as_flags
from ._results import Design, Evaluation, Fit, Training

Values = Mapping[str, Union[float, str]]
Result = TypeVar("Result")


def evaluate(
    study: Study, pulse: Pulse, at: Values | None = None, *, quiet: bool = True, **flags: object
) -> Evaluation:
    """The state after a pulse, its derivatives, and the QFI. What `at` leaves out is at its prior's centre."""
    with _call("evaluate", study, quiet, flags) as call:
        printed = call.run(pulse=call.files.pulse(pulse), json=True, at=at)
        return call.conclude(_results.evaluation(printed))


def train(
    study: Study, out: PathLike | None = None, *, report: bool = True, quiet: bool = False, **flags: object
) -> Training:
    """Trains one pulse for the study's wanted parameter. Files are kept only if `out` names a folder."""
    with _call("train", study, quiet, flags) as call:
        folder = call.folder(out)
        call.run(out=folder, report=report)
        return call.conclude(Training(*_results.run(folder, report), read_pulse(folder / "pulse.csv")))


def design(
    study: Study,
    data: Tables | None = None,
    out: PathLike | None = None,
    *,
    bit: int | None = None,
    quiet: bool = False,
    **flags: object,
) -> Design:
    """Chooses the next experiments and their shots. With `data`, it aims at what those leave open."""
    with _call("design", study, quiet, flags, bit) as call:
        folder = call.folder(out)
        call.run(*call.data(data), out=folder)
        return call.conclude(Design(*_results.run(folder, True), read_table(folder / "plan.csv")))


def simulate(study: Study, plan: Table | Design, at: Values, *, quiet: bool = True, **flags: object) -> list[Row]:
    """The rows of a plan, with counts that are drawn for the true values `at`. `seed` chooses the draw."""
    with _call("simulate", study, quiet, flags) as call:
        file = call.files.folder / "simulated.csv"
        rows = plan.plan if isinstance(plan, Design) else plan
        call.run(plan=call.files.table(rows, "plan"), at=at, out=file)
        return call.conclude(read_table(file))


def estimate(
    study: Study,
    data: Tables | None = None,
    out: PathLike | None = None,
    *,
    pulse: Pulse | None = None,
    counts: Table | Mapping[str, int] | None = None,
    bit: int | None = None,
    report: bool = True,
    quiet: bool = False,
    **flags: object,
) -> Fit:
    """Fits every unknown to a table of experiments, the `data`; or one parameter to a pulse's `counts`.

    Where Qiskit's keys have several bits, `bit` chooses the qubit's. Bit 0 is the rightmost.
    """
    with _call("estimate", study, quiet, flags, bit) as call:
        if pulse is None and counts is None:
            folder = call.folder(out) if report or out is not None else None
            printed = call.run(*call.data(data), out=folder)
            return call.conclude(_results.fit(printed, folder))
        if pulse is None or counts is None or data is not None or out is not None:
            raise InvalidInputError("give either data, or else both a pulse and its counts, without out")
        rows = [{"counts": counts}] if isinstance(counts, Mapping) else counts
        printed = call.run(pulse=call.files.pulse(pulse), counts=call.files.table(rows, "counts"))
        return call.conclude(_results.fit(printed, None))


class _Call:
    """One run of a command, with the files that it is given."""

    def __init__(self, command: str, study: Study, quiet: bool, flags: Mapping[str, object], files: Scratch) -> None:
        self.files = files
        self._arguments = [command, files.study(study), *as_flags(flags)]
        self._quiet = quiet
        self._finished = _process.Finished("", [], [])

    def folder(self, out: PathLike | None) -> Path:
        return self.files.folder / "out" if out is None else Path(out).expanduser().absolute()

    def data(self, tables: Tables | None) -> list[str]:
        return [] if tables is None else [f"--data={file}" for file in self.files.tables(tables, "data")]

    def run(self, *arguments: str, **flags: object) -> str:
        self._finished = _process.run([*self._arguments, *arguments, *as_flags(flags)], self._quiet, self.files.reword)
        return self._finished.output

    def conclude(self, result: Result) -> Result:
        for warning in self._finished.warnings:
            warnings.warn(warning, QsenseWarning, stacklevel=3)
        if self._finished.failed_checks:
            raise CheckFailedError("\n".join(self._finished.failed_checks), result)
        return result


@contextmanager
def _call(
    command: str, study: Study, quiet: bool, flags: Mapping[str, object], bit: int | None = None
) -> Iterator[_Call]:
    with tempfile.TemporaryDirectory(prefix="qsense-") as folder:
        yield _Call(command, study, quiet, flags, Scratch(Path(folder), bit))

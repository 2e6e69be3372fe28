"""What the command's exit codes and warnings become."""

from __future__ import annotations


class QsenseError(Exception):
    """qsense gave no result. The message is the program's own."""


class InvalidInputError(QsenseError, ValueError):
    """Exit code 2: the study, the data or an option is wrong. The message names the place and the fix."""


class UntrustedResultError(QsenseError):
    """Exit code 3: no number could be trusted."""


class CheckFailedError(QsenseError):
    """Exit code 1: the run finished, and a check of the study failed. `result` is what the call would have returned."""

    def __init__(self, message: str, result: object = None) -> None:
        super().__init__(message)
        self.result = result


class QsenseWarning(UserWarning):
    """A reason to doubt a result, such as a poor fit."""

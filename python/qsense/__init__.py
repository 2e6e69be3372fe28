"""Learn the noise around a qubit. This package runs the qsense command, and holds no physics of its own.

    fit = qsense.estimate("study.json", data="sweeps.csv")
    fit.parameters["tau"].estimate

Times are in the unit of the study's duration, and frequencies in radians per that unit.
"""

from ._commands import design, estimate, evaluate, simulate, train
from ._errors import CheckFailedError, InvalidInputError, QsenseError, QsenseWarning, UntrustedResultError
from ._files import pulse
from ._results import Check, Design, Evaluation, Fit, ParameterEstimate, Run, Training

__all__ = [
    "Check",
    "CheckFailedError",
    "Design",
    "Evaluation",
    "Fit",
    "InvalidInputError",
    "ParameterEstimate",
    "QsenseError",
    "QsenseWarning",
    "Run",
    "Training",
    "UntrustedResultError",
    "design",
    "estimate",
    "evaluate",
    "pulse",
    "simulate",
    "train",
]

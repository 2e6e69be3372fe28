"""What the commands return."""

from __future__ import annotations

import base64
import html
import json
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._files import Array, Row

Matrix = NDArray[np.complex128]


@dataclass(frozen=True, eq=False)
class Evaluation:
    """The probe after a pulse. `qfi` is the quantum Fisher matrix of one shot, in the order of `derivatives`."""

    at: dict[str, float]
    rho: Matrix
    derivatives: dict[str, Matrix]
    qfi: Array


@dataclass(frozen=True)
class ParameterEstimate:
    """In the study's units. The 95 % interval runs from `low` to `high`."""

    estimate: float
    standard_error: float
    low: float
    high: float


@dataclass(frozen=True)
class Check:
    """A check of the study. Its `status` is passed, failed or deviation."""

    metric: str
    status: str
    value: float
    message: str


@dataclass(frozen=True, eq=False)
class Reported:
    """A result with all that the command wrote as `json`, and with its `report` as one HTML page, if there is one."""

    json: dict[str, Any] = field(repr=False)
    report: str | None = field(repr=False)

    def _repr_html_(self) -> str | None:
        if self.report is None:
            return None
        # A frame keeps the report's style out of the notebook. A div keeps IPython from suggesting its own IFrame.
        page = html.escape(self.report)
        return f'<div><iframe srcdoc="{page}" sandbox style="width:100%;height:40em;border:0"></iframe></div>'


@dataclass(frozen=True, eq=False)
class Fit(Reported):
    """`covariance` is in the order of `parameters`. An error that the data leave unbounded is infinite."""

    parameters: dict[str, ParameterEstimate]
    covariance: Array = field(repr=False)
    fit_probability: float
    scale_factor: float
    flags: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Run(Reported):
    """The metrics of a run, by their keys, and the verdicts of its study's checks."""

    metrics: dict[str, float]
    checks: tuple[Check, ...]


@dataclass(frozen=True, eq=False)
class Training(Run):
    """`pulse` has a row for each segment: its start, its duration, and each control's amplitude."""

    pulse: Array = field(repr=False)


@dataclass(frozen=True, eq=False)
class Design(Run):
    """`plan` has a dict for each experiment. The `sequence` of a shaped one is its pulse."""

    plan: list[Row] = field(repr=False)


def evaluation(printed: str) -> Evaluation:
    content = json.loads(printed)
    derivatives = {name: _matrix(rows) for name, rows in content["derivatives"].items()}
    qfi = np.array(content["qfi"], dtype=float).reshape(len(derivatives), len(derivatives))
    return Evaluation(content["at"], _matrix(content["rho"]), derivatives, qfi)


def fit(printed: str, folder: Path | None) -> Fit:
    content = json.loads(printed)
    # An estimate from --counts has one parameter, whose numbers stand at the top.
    named = content.get("parameters") or {content["parameter"]: content}
    parameters = {name: _estimate(numbers) for name, numbers in named.items()}
    covariance = content.get("covariance") or [[each.standard_error**2 for each in parameters.values()]]
    return Fit(
        content,
        _report(folder) if folder else None,
        parameters,
        np.array([[_number(entry, math.inf) for entry in row] for row in covariance]),
        _number(content["fitProbability"], math.nan),
        content["scaleFactor"],
        tuple(content["flags"]),
    )


def run(folder: Path, with_report: bool) -> tuple[dict[str, Any], str | None, dict[str, float], tuple[Check, ...]]:
    """The fields of a Run."""
    content = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    checks = tuple(
        Check(check["metric"], check["status"], check.get("value", math.nan), check["message"])
        for check in content["checks"]
    )
    return content, _report(folder) if with_report else None, content["metrics"], checks


def _report(folder: Path) -> str | None:
    """With its pictures inside, so that it outlives the folder and travels with a notebook."""
    page = folder / "index.html"
    if not page.exists():
        return None

    def embedded(match: re.Match[str]) -> str:
        picture = base64.b64encode((folder / html.unescape(match[1])).read_bytes()).decode()
        return f'<img src="data:image/png;base64,{picture}"'

    text = re.sub(r'<img src="([^"]+\.png)"', embedded, page.read_text(encoding="utf-8"))
    return re.sub(r' href="[^"]*"', "", text)


def _estimate(numbers: Mapping[str, Any]) -> ParameterEstimate:
    return ParameterEstimate(
        numbers["estimate"],
        _number(numbers["standardError"], math.inf),
        _number(numbers["low"], -math.inf),
        _number(numbers["high"], math.inf),
    )


def _number(value: Any, if_null: float) -> float:
    return if_null if value is None else float(value)


def _matrix(rows: Any) -> Matrix:
    return np.array([[complex(*entry) for entry in row] for row in rows])

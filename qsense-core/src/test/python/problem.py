"""Reads a reference study of either format, without units, into QuTiP operators."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import qutip as qt

Matrix = npt.NDArray[np.complex128]
Values = dict[str, float]

PAULI = {"x": qt.sigmax(), "y": qt.sigmay(), "z": qt.sigmaz()}
NAMED = {"sigma_minus": qt.sigmam(), **{f"sigma_{axis}": operator for axis, operator in PAULI.items()}}


@dataclass(frozen=True)
class Term:
    """One term of the noise. Its scalars have the names of the study's keys."""

    kind: str
    coupling: qt.Qobj
    scalars: Values


@dataclass(frozen=True)
class Problem:
    """A study at one value of each parameter, under one pulse."""

    initial: qt.Qobj
    drift: qt.Qobj
    controls: list[qt.Qobj]
    jumps: list[qt.Qobj]
    noise: list[Term]
    durations: list[float]
    amplitudes: list[list[float]]

    def segments(self) -> list[tuple[float, qt.Qobj]]:
        """The duration and the Hamiltonian of each."""
        return [
            (duration, sum((c * control for c, control in zip(row, self.controls)), self.drift))
            for duration, row in zip(self.durations, self.amplitudes)
        ]


def read_study(folder: Path) -> dict[str, Any]:
    return json.loads((folder / "study.json").read_text())


def read(folder: Path, at: Values) -> Problem:
    study = read_study(folder)
    probe = study["probe"]
    if study["format"] == 1:
        study["noise"] = [{"type": "lorentzian", "coupling": probe["coupling"], **study["bath"], **at}]
    terms = [
        Term(
            term["type"],
            _operator(term["coupling"], at),
            {key: _scalar(value, at) for key, value in term.items() if key not in ("type", "coupling")},
        )
        for term in study["noise"]
    ]
    pulse = np.loadtxt(folder / "pulse.csv", delimiter=",", skiprows=1, ndmin=2)
    return Problem(
        initial=_state(probe["initial"]),
        drift=_operator(probe["drift"], at),
        controls=[_operator(control, at) for control in probe["controls"]],
        jumps=_background(probe, at)
        + [np.sqrt(term.scalars["rate"]) * term.coupling for term in terms if term.kind == "lindblad"],
        noise=[term for term in terms if term.kind != "lindblad"],
        durations=pulse[:, 1].tolist(),
        amplitudes=pulse[:, 2:].tolist(),
    )


def _scalar(value: float | str, at: Values) -> float:
    return at[value] if isinstance(value, str) else value


def _entry(value: float | list[float]) -> complex:
    return complex(*value) if isinstance(value, list) else complex(value)


def _operator(node: Any, at: Values) -> qt.Qobj:
    if isinstance(node, str):
        return NAMED[node]
    if isinstance(node, list):
        return sum(_operator(part, at) for part in node)
    if "matrix" in node:
        operator = qt.Qobj([[_entry(entry) for entry in row] for row in node["matrix"]])
    else:
        operator = sum(_entry(node.get(axis, 0)) * pauli for axis, pauli in PAULI.items())
    return _scalar(node.get("times", 1), at) * operator


def _state(node: Any) -> qt.Qobj:
    if isinstance(node, list):
        return (qt.qeye(2) + _operator(dict(zip(PAULI, node)), {})) / 2
    return qt.Qobj([[_entry(entry)] for entry in node["ket"]]).unit().proj()


def _background(probe: dict[str, Any], at: Values) -> list[qt.Qobj]:
    decay = 1 / _scalar(probe.get("t1", np.inf), at)
    dephasing = 1 / _scalar(probe["t2"], at) - decay / 2 if "t2" in probe else 0
    lowering = qt.sigmap() if probe.get("ground") == "plus" else qt.sigmam()
    return [np.sqrt(rate) * jump for rate, jump in ((decay, lowering), (dephasing / 2, qt.sigmaz())) if rate > 0]

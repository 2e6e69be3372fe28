"""The closed form of Gaussian dephasing by sigma_z / 2, under nothing but very short pi pulses about x."""

from typing import Callable

import numpy as np
import qutip as qt
from scipy.integrate import quad

from problem import Matrix, Problem, Term

KINDS = {"ohmic", "power-law"}

SHORT = 1e-5
"""The form errs by about the square of a pulse's length."""


def solve(problem: Problem) -> Matrix:
    (term,) = problem.noise
    if problem.jumps or problem.drift.norm() > 0 or term.coupling != qt.sigmaz() / 2:
        raise ValueError("the closed form needs pure dephasing without drift")
    # The toggling function is a sum of steps, each with a time and a height.
    steps: list[tuple[float, int]] = []
    now, sign, rotation = 0.0, 1, qt.qeye(2)
    for duration, hamiltonian in problem.segments():
        if hamiltonian.norm() == 0:
            steps += [(now, sign), (now + duration, -sign)]
        elif duration < SHORT and (duration * hamiltonian - np.pi / 2 * qt.sigmax()).norm() < 1e-7:
            sign, rotation = -sign, (-1j * duration * hamiltonian).expm() * rotation
        else:
            raise ValueError("the closed form needs short pi pulses")
        now += duration
    phase_variance = -sum(a * b * _line_shape(term, abs(s - t)) for s, a in steps for t, b in steps)
    kept = np.exp(-phase_variance / 2)
    return rotation.full() @ (problem.initial.full() * [[1, kept], [kept, 1]]) @ rotation.dag().full()


def _integral(function: Callable[[float], float], low: float, high: float) -> float:
    return quad(function, low, high, epsabs=1e-13, epsrel=1e-12, limit=500)[0]


def _line_shape(term: Term, t: float) -> float:
    """The correlation's real part, integrated twice from 0 to t."""
    given = term.scalars
    power = given["exponent"]
    if term.kind == "power-law":
        scale = given["level"] * given["reference"] ** power * np.sin(np.pi * power / 2) / np.pi
        return scale * _integral(lambda g: (g * t + np.expm1(-g * t)) / g ** (power + 2), given["low"], given["high"])
    cutoff = given["cutoff"]

    def spectrum(w: float) -> float:
        density = given["strength"] * w**power * cutoff ** (1 - power) * np.exp(-w / cutoff)
        return density / np.tanh(w / (2 * given["temperature"]))

    return _integral(lambda w: spectrum(w) * 2 * (np.sin(w * t / 2) / w) ** 2, 0, 40 * cutoff) / np.pi

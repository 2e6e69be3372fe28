"""Exact dynamics without a hierarchy: each noise term becomes a small damped system beside the probe.

A Gaussian bath acts through its correlation alone, so a damped mode with the same correlation stands for it
(Tamascelli, Smirne, Huelga and Plenio, Phys. Rev. Lett. 120, 030402).
"""

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
import qutip as qt
from scipy.integrate import solve_ivp

from problem import Matrix, Problem, Term

KINDS = {"lorentzian", "ornstein-uhlenbeck", "telegraph", "quasi-static"}


@dataclass(frozen=True)
class Companion:
    """It adds `on_probe` times the adjoint of `on_itself` to the Hamiltonian, and the adjoint of that."""

    state: qt.Qobj
    energy: qt.Qobj
    jumps: list[qt.Qobj]
    on_probe: qt.Qobj
    on_itself: qt.Qobj


def integrate(rate: Callable[[Matrix], Matrix], start: Matrix, duration: float) -> Matrix:
    run = solve_ivp(lambda _, y: rate(y), (0, duration), start, "DOP853", [duration], rtol=1e-12, atol=1e-14)
    if not run.success:
        raise ArithmeticError(run.message)
    return run.y[:, -1]


def solve(problem: Problem, sizes: list[int]) -> Matrix:
    """The final state. Each term has a size: its modes' levels, or its nodes of quadrature."""
    for index, term in enumerate(problem.noise):
        if term.kind == "quasi-static":
            nodes, weights = np.polynomial.hermite_e.hermegauss(sizes[index])
            rest = replace(problem, noise=problem.noise[:index] + problem.noise[index + 1:])
            shift = term.scalars["sigma"] * term.coupling
            states = [
                solve(replace(rest, drift=rest.drift + node * shift), sizes[:index] + sizes[index + 1:])
                for node in nodes
            ]
            return np.average(states, axis=0, weights=weights)
    return _evolve(problem, [each for term, size in zip(problem.noise, sizes) for each in _companions(term, size)])


def _mode(levels: int, coupling: qt.Qobj, rate: float, center: float, occupation: float = 0) -> Companion:
    a = qt.destroy(levels)
    jumps = [np.sqrt(2 * rate * (occupation + 1)) * a, np.sqrt(2 * rate * occupation) * a.dag()]
    return Companion(qt.thermal_dm(levels, occupation), center * qt.num(levels), jumps, coupling, a)


def _companions(term: Term, levels: int) -> list[Companion]:
    given = term.scalars
    center = given.get("center", 0)
    if term.kind == "lorentzian":
        coupling = np.sqrt(given["strength"] * given["memoryRate"] / 2) * term.coupling
        return [_mode(levels, coupling, given["memoryRate"], center, given.get("occupation", 0))]
    if term.kind == "ornstein-uhlenbeck":
        centers = [center, -center] if center else [0]
        coupling = given["sigma"] / np.sqrt(len(centers)) * term.coupling
        return [_mode(levels, coupling, 1 / given["correlationTime"], each) for each in centers]
    flips = [np.sqrt(given["switchingRate"]) * qt.sigmax()]
    return [Companion(qt.qeye(2) / 2, qt.qzero(2), flips, given["amplitude"] / 2 * term.coupling, qt.sigmaz())]


def _evolve(problem: Problem, companions: list[Companion]) -> Matrix:
    rho = qt.tensor(problem.initial, *(companion.state for companion in companions))

    def at(place: int, operator: qt.Qobj) -> qt.Qobj:
        return qt.tensor([operator if i == place else qt.qeye(size) for i, size in enumerate(rho.dims[0])])

    hamiltonian = at(0, problem.drift)
    jumps = [at(0, jump) for jump in problem.jumps]
    for place, companion in enumerate(companions, 1):
        exchange = at(0, companion.on_probe) * at(place, companion.on_itself.dag())
        hamiltonian += at(place, companion.energy) + exchange + exchange.dag()
        jumps += [at(place, jump) for jump in companion.jumps]
    fixed = qt.liouvillian(hamiltonian, jumps).data
    driven = [qt.liouvillian(at(0, control)).data for control in problem.controls]
    vector = rho.full().ravel("F")
    for duration, row in zip(problem.durations, problem.amplitudes):
        generator = sum((c * part for c, part in zip(row, driven)), fixed)
        vector = integrate(generator.dot, vector, duration)
    levels = problem.initial.shape[0]
    rest = rho.shape[0] // levels
    return np.einsum("aibi->ab", vector.reshape(rho.shape, order="F").reshape(levels, rest, levels, rest))

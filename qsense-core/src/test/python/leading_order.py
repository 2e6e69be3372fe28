"""The leading-order equations of arXiv:2604.16784 in their matrix form, on SciPy's DOP853."""

from functools import partial

import numpy as np

from damped_modes import integrate
from problem import Matrix, Problem, Term


def solve(problem: Problem) -> Matrix:
    (bath,) = problem.noise
    if problem.jumps:
        raise ValueError("no table has leading-order dynamics with T1 or T2")
    state = np.concatenate([problem.initial.full().ravel(), np.zeros(4)])
    for duration, hamiltonian in problem.segments():
        state = integrate(partial(_rate, bath, bath.coupling.full(), hamiltonian.full()), state, duration)
    return state[:4].reshape(2, 2)


def _commutator(a: Matrix, b: Matrix) -> Matrix:
    return a @ b - b @ a


def _rate(bath: Term, coupling: Matrix, hamiltonian: Matrix, state: Matrix) -> Matrix:
    rho, memory = state.reshape(2, 2, 2)
    gamma = bath.scalars["memoryRate"]
    adjoint = coupling.conj().T
    of_rho = (
        -1j * _commutator(hamiltonian, rho)
        + _commutator(coupling, rho @ memory.conj().T)
        - _commutator(adjoint, memory @ rho)
    )
    of_memory = (
        bath.scalars["strength"] * gamma / 2 * coupling
        - (gamma + 1j * bath.scalars["center"]) * memory
        + _commutator(-1j * hamiltonian - adjoint @ memory, memory)
    )
    return np.concatenate([of_rho.ravel(), of_memory.ravel()])

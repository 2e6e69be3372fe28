"""A Drude or an underdamped bath, on QuTiP's HEOM solver."""

import qutip as qt
from qutip.nonmarkov import heom

from problem import Matrix, Problem

KINDS = {"drude", "underdamped"}


def solve(problem: Problem, sizes: list[int]) -> Matrix:
    """The sizes are the hierarchy's depth and the number of thermal exponents."""
    (term,) = problem.noise
    depth, exponents = sizes
    given = term.scalars
    if term.kind == "drude":
        bath = heom.DrudeLorentzPadeBath(
            term.coupling, given["reorganization"], given["cutoff"], given["temperature"], exponents
        )
        remainder = bath.terminator()[1]
    else:
        bath = heom.UnderDampedBath(
            term.coupling, given["strength"], given["width"], given["center"], given["temperature"], exponents
        )
        remainder = 0
    options = qt.Options(atol=1e-13, rtol=1e-11, nsteps=10**6, method="adams")
    state = problem.initial
    for index, (duration, hamiltonian) in enumerate(problem.segments()):
        solver = heom.HEOMSolver(qt.liouvillian(hamiltonian, problem.jumps) + remainder, bath, depth, options)
        state = solver.run(state, [0, duration], ado_init=index > 0, ado_return=True).ado_states[-1]
    return state.rho.full()

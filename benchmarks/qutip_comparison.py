"""Times the exact dynamics of the reference pulse, for 1,000 values of the memory rate, in qsense and in QuTiP.

Needs QuTiP 4.7 (Debian's python3-qutip) and a built checkout (mvn install -DskipTests). qsense uses every core.
QuTiP runs a sample of the values on one core, at its cheapest truncation and tolerance that agree with qsense to 1e-6.
Its time is scaled to all the values and divided by the cores, as if it ran in parallel without loss.
"""

import argparse
import io
import os
import subprocess
import time
from typing import Callable

import numpy as np
import numpy.typing as npt
import qutip as qt
from qutip.nonmarkov.heom import BosonicBath, HEOMSolver

from jmh import ROOT, fastest_seconds

CASE = ROOT / "qsense-core/src/test/resources/cases/trained-memory"
PULSE = np.loadtxt(CASE / "pulse.csv", delimiter=",", skiprows=1)
VALUES = 1000
ACCURACY = 1e-6
CORES = os.cpu_count() or 1
PAULI = [qt.sigmax(), qt.sigmay(), qt.sigmaz()]
CONTROL = (qt.sigmax() + qt.sigmay()) / 2
START = (qt.qeye(2) + qt.sigmax()) / 2

Numbers = npt.NDArray[np.float64]
Solver = Callable[[int, float, float], Numbers]


def options(tolerance: float) -> qt.Options:
    return qt.Options(atol=tolerance, rtol=tolerance, nsteps=10**6, use_openmp=False)


def damped_mode(levels: int, tolerance: float, memory_rate: float) -> Numbers:
    mode = qt.tensor(qt.qeye(2), qt.destroy(levels))
    sigma_z = qt.tensor(qt.sigmaz(), qt.qeye(levels))
    hamiltonian = sigma_z + np.sqrt(memory_rate / 2) * sigma_z * (mode + mode.dag())
    fixed = qt.liouvillian(hamiltonian, [np.sqrt(2 * memory_rate) * mode])
    driven = qt.liouvillian(qt.tensor(CONTROL, qt.qeye(levels)))
    state = qt.tensor(START, qt.fock_dm(levels, 0))
    for _, duration, amplitude in PULSE:
        state = qt.mesolve(fixed + amplitude * driven, state, [0, duration], options=options(tolerance)).states[-1]
    return qt.expect(PAULI, state.ptrace(0))


def hierarchy(depth: int, tolerance: float, memory_rate: float) -> Numbers:
    bath = BosonicBath(qt.sigmaz(), [memory_rate / 2], [memory_rate], [], [])
    state = START
    for segment, (_, duration, amplitude) in enumerate(PULSE):
        solver = HEOMSolver(qt.sigmaz() + amplitude * CONTROL, bath, depth, options=options(tolerance))
        result = solver.run(state, [0, duration], ado_init=segment > 0, ado_return=True)
        state = result.ado_states[-1]
    return qt.expect(PAULI, result.states[-1])


def cheapest_settings(solve: Solver, rows: Numbers) -> tuple[int, float]:
    """The smallest truncation, and then the loosest tolerance, that reach the accuracy on the given rows."""

    def accurate(size: int, tolerance: float) -> bool:
        return all(np.abs(solve(size, tolerance, row[0]) - row[1:4]).max() <= ACCURACY for row in rows)

    size = next(size for size in range(6, 24) if accurate(size, 1e-11))
    return size, next(tolerance for tolerance in 10.0 ** -np.arange(6, 12) if accurate(size, tolerance))


def time_qutip(solve: Solver, rows: Numbers) -> float:
    size, tolerance = cheapest_settings(solve, rows[[0, -1]])
    start = time.perf_counter()
    states = [solve(size, tolerance, memory_rate) for memory_rate in rows[:, 0]]
    seconds = (time.perf_counter() - start) * VALUES / len(rows) / CORES
    error = np.abs(np.array(states) - rows[:, 1:4]).max()
    print(f"QuTiP {solve.__name__}: {seconds:.3g} s (size {size}, tolerance {tolerance:.0e}, off by {error:.1e})")
    return seconds


def time_command() -> tuple[float, Numbers]:
    command = [f"{ROOT}/qsense", "evaluate", f"{CASE}/study.json", "--pulse", f"{CASE}/pulse.csv", "--at"]
    subprocess.run([*command, "1"], check=True, capture_output=True)
    start = time.perf_counter()
    output = subprocess.run([*command, f"0.4:1.2:{VALUES}"], check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, np.loadtxt(io.StringIO(output), delimiter=",", skiprows=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=8, help="how many of the values QuTiP solves")
    sample = parser.parse_args().sample
    cold, rows = time_command()
    warm = fastest_seconds(f"Sweep -p members={VALUES} -p dynamics=EXACT -p threads={CORES}")["sweep"]
    sampled = rows[np.linspace(0, VALUES - 1, sample).astype(int)]
    fastest = min(time_qutip(solve, sampled) for solve in (damped_mode, hierarchy))
    print(f"qsense in a warm JVM: {warm:.3g} s, {fastest / warm:.0f} times faster")
    print(f"qsense evaluate, as a new process: {cold:.3g} s, {fastest / cold:.0f} times faster")


if __name__ == "__main__":
    main()

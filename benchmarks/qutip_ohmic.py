"""Times QuTiP's HEOM solver and LargeHierarchyBenchmark on a driven Ohmic qubit, with two derivatives, to 1e-4.

Needs QuTiP 4.7 (Debian's python3-qutip) and a built checkout (mvn install -DskipTests). QuTiP gets the fewest exponents
and least depth that agree with qsense, and forward differences, so three solves. Finding those settings is not timed,
and neither is fitting the exponents. Both sides use one thread, and count with their fastest run.
"""

import json
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import numpy.typing as npt
import qutip as qt
from qutip.nonmarkov.heom import BosonicBath, HEOMSolver

from jmh import ROOT, fastest_seconds

STRENGTH = 0.6 * np.pi
CENTER = np.array([5.0, 0.2])
STEP = 1e-4
ACCURACY = 1e-4
REPEATS = 3
TIMES = np.linspace(0, 1, 201)
STUDY = {
    "format": 2,
    "name": "ohmic",
    "parameters": {"cutoff": {"from": 4, "to": 6}, "heat": {"from": 0.1, "to": 0.3}},
    "probe": {"drift": {"x": 0.5}, "controls": [{"x": 0.5}], "initial": [0, 0, 1]},
    "noise": [
        {"type": "ohmic", "coupling": {"z": 0.5}, "strength": STRENGTH, "exponent": 1, "cutoff": "cutoff",
         "temperature": "heat"},
        {"type": "lindblad", "coupling": "sigma_minus", "rate": 0.1},
        {"type": "lindblad", "coupling": "sigma_z", "rate": 0.2},
    ],
    "duration": 1,
}

Numbers = npt.NDArray[np.complex128]


def correlation(cutoff: float, temperature: float) -> Numbers:
    """The series of coth, with its tail as an integral."""
    base = 1 / cutoff + 1j * TIMES
    terms = 4000
    thermal = ((base[:, None] + np.arange(1, terms + 1) / temperature) ** -2.0).sum(axis=1)
    thermal += temperature / (base + (terms + 0.5) / temperature)
    return STRENGTH / np.pi * (base**-2.0 + 2 * thermal.real)


def common_rates(signals: list[Numbers], count: int) -> Numbers:
    """ESPRIT on the real and imaginary parts together, so that each rate is one mode of the hierarchy."""
    half = len(TIMES) // 2
    parts = [part for signal in signals for part in (signal.real, signal.imag)]
    hankel = np.hstack([np.lib.stride_tricks.sliding_window_view(part, half) for part in parts])
    space = np.linalg.svd(hankel, full_matrices=False)[0][:, :count]
    shifts = np.linalg.eigvals(np.linalg.lstsq(space[:-1], space[1:], rcond=None)[0]).astype(complex)
    return -np.log(shifts) / TIMES[1]


def solve(signal: Numbers, rates: Numbers, depth: int) -> tuple[Numbers, float]:
    basis = np.exp(-np.outer(TIMES, rates))
    real, imaginary = (np.linalg.lstsq(basis, part, rcond=None)[0] for part in (signal.real, signal.imag))
    start = time.perf_counter()
    system = qt.liouvillian(qt.sigmax() / 2, [np.sqrt(0.1) * qt.sigmam(), np.sqrt(0.2) * qt.sigmaz()])
    bath = BosonicBath(qt.sigmaz() / 2, list(real), list(rates), list(imaginary), list(rates))
    solver = HEOMSolver(system, bath, depth, options=qt.Options(atol=1e-9, rtol=1e-9, nsteps=10**6, use_openmp=False))
    return solver.run(qt.fock_dm(2, 0), [0, 1]).states[-1].full(), time.perf_counter() - start


def reference() -> Numbers:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "study.json").write_text(json.dumps(STUDY))
        Path(folder, "pulse.csv").write_text("start,duration,c1\n0,1,0\n")
        command = [f"{ROOT}/qsense", "evaluate", "study.json", "--pulse", "pulse.csv", "--json"]
        result = json.loads(subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout)
    return np.array([result["rho"], *result["derivatives"].values()]) @ np.array([1, 1j])


def differences(signals: list[Numbers], count: int, depth: int) -> tuple[Numbers, float]:
    """The state and its two derivatives, and the seconds that they took."""
    rates = common_rates([signals[0], *((signal - signals[0]) / STEP for signal in signals[1:])], count)
    states, seconds = zip(*(solve(signal, rates, depth) for signal in signals))
    return np.array([states[0], *((state - states[0]) / STEP for state in states[1:])]), sum(seconds)


def cheapest_settings(signals: list[Numbers]) -> tuple[int, int]:
    right = reference()
    allowed = ACCURACY * (1 + 10 * np.abs(right) * np.array([0, 1, 1])[:, None, None])
    settings = [(count, depth) for count in range(3, 10) for depth in range(2, 7)]
    for count, depth in sorted(settings, key=lambda each: np.prod(1 + each[0] / np.arange(1, each[1] + 1))):
        if (np.abs(differences(signals, count, depth)[0] - right) <= allowed).all():
            return count, depth
    raise SystemExit("no setting reached the accuracy")


def main() -> None:
    signals = [correlation(*(CENTER + STEP * shift)) for shift in (np.zeros(2), *np.eye(2))]
    count, depth = cheapest_settings(signals)
    # The least that shows convergence: one tier more, and one exponent more.
    runs = [(count, depth), (count, depth + 1), (count + 1, depth)]
    before = [[differences(signals, *run)[1] for run in runs] for _ in range(REPEATS)]
    ours = fastest_seconds("LargeHierarchy")
    after = [[differences(signals, *run)[1] for run in runs] for _ in range(REPEATS)]
    theirs = np.min(before + after, axis=0)
    print(f"QuTiP with {count} exponents at depth {depth}: {theirs[0]:.3g} s; with its checks: {theirs.sum():.3g} s")
    print(f"qsense, one run: {ours['pass']:.3g} s, {theirs[0] / ours['pass']:.0f} times faster")
    print(
        f"qsense with its search and checks: {ours['solve']:.3g} s, {theirs.sum() / ours['solve']:.0f} times faster,"
        f" and {theirs[0] / ours['solve']:.1f} times faster than QuTiP without them"
    )


if __name__ == "__main__":
    main()

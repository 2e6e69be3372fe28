"""Writes the reference tables under ../resources/cases and ../resources/models, or checks the stored ones.

It needs QuTiP 4.7 and SciPy, which are Debian's python3-qutip and python3-scipy. It uses no part of qsense.
"""

import argparse
import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np
import numpy.typing as npt

import damped_modes
import dephasing
import leading_order
import problem
import thermal
from problem import Matrix, Problem, Values

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
CASE_TOLERANCE = 1e-6
COUNTED_AT = 0.93
SHOTS = 1_000_000

Solver = Callable[[Problem], Matrix]
Numbers = npt.NDArray[np.float64]


@dataclass(frozen=True)
class Table:
    """A stored file, and what it should hold. They may differ by `allowed` times (1 + a number's size)."""

    path: Path
    text: str
    fresh: Numbers
    stored: Numbers
    allowed: float


def converged(solve: Callable[[Problem, list[int]], Matrix], at: Problem, sizes: list[int], goal: float) -> Solver:
    """Raises each size in turn until the state stands still. Differences are then taken at those fixed sizes."""
    state = solve(at, sizes)
    for axis in range(len(sizes)):
        while True:
            larger = [size + 2 * (index == axis) for index, size in enumerate(sizes)]
            finer = solve(at, larger)
            if np.abs(finer - state).max() < goal:
                break
            sizes, state = larger, finer
    return lambda other: solve(other, sizes)


def exact_solver(at: Problem) -> Solver:
    kinds = {term.kind for term in at.noise}
    if kinds <= dephasing.KINDS:
        return dephasing.solve
    if kinds <= thermal.KINDS:
        return converged(thermal.solve, at, [3, 1], 3e-7)
    if kinds <= damped_modes.KINDS:
        return converged(damped_modes.solve, at, [4] * len(at.noise), 3e-10)
    raise ValueError(f"no reference solver takes {kinds} together")


def derivative(solve: Solver, folder: Path, at: Values, name: str) -> Matrix:
    """A central difference of fourth order."""
    step = 2e-3 * abs(at[name])
    state = {k: solve(problem.read(folder, {**at, name: at[name] + k * step})) for k in (-2, -1, 1, 2)}
    return (8 * (state[1] - state[-1]) - state[2] + state[-2]) / (12 * step)


def fisher_matrix(rho: Matrix, derivatives: list[Matrix]) -> Numbers:
    """That of the symmetric logarithmic derivatives, for a state of full rank."""
    weights, basis = np.linalg.eigh(rho)
    parts = [basis.conj().T @ each @ basis for each in derivatives]
    return np.array([[2 * (a * b.conj() / np.add.outer(weights, weights)).sum().real for b in parts] for a in parts])


def bloch(matrix: Matrix) -> list[float]:
    return [np.trace(pauli.full() @ matrix).real for pauli in problem.PAULI.values()]


def states_table(path: Path) -> Table:
    """The stored file's first column says where to solve."""
    name = problem.read_study(path.parent)["estimate"]["parameter"]
    stored = np.loadtxt(path, delimiter=",", skiprows=1, ndmin=2)
    rows = []
    for theta in stored[:, 0]:
        at = problem.read(path.parent, {name: theta})
        solve = exact_solver(at) if path.stem == "exact" else leading_order.solve
        rho, slope = solve(at), derivative(solve, path.parent, {name: theta}, name)
        rows.append([theta, *bloch(rho), *bloch(slope), fisher_matrix(rho, [slope])[0, 0]])
    lines = ["theta,x,y,z,dx,dy,dz,qfi", *(",".join(f"{value:.10g}" for value in row) for row in rows)]
    return Table(path, "\n".join(lines) + "\n", np.array(rows), stored, CASE_TOLERANCE / 10)


def counts_table(path: Path) -> Table:
    """Seeded shots in three bases, with the study's readout errors."""
    study = problem.read_study(path.parent)
    at = problem.read(path.parent, {study["estimate"]["parameter"]: COUNTED_AT})
    random = np.random.default_rng(1)
    counts = []
    for mean in bloch(exact_solver(at)(at)):
        up = random.binomial(SHOTS, (1 + mean) / 2)
        plus = up - random.binomial(up, study["readout"]["plusError"])
        plus += random.binomial(SHOTS - up, study["readout"]["minusError"])
        counts.append([plus, SHOTS - plus])
    lines = ["basis,plus,minus", *(f"{axis},{plus},{minus}" for axis, (plus, minus) in zip(problem.PAULI, counts))]
    stored = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2))
    return Table(path, "\n".join(lines) + "\n", np.array(counts), stored, 0)


def model_table(path: Path) -> Table:
    """The stored file's `at` says where to solve."""

    def pairs(matrix: Matrix) -> list[Any]:
        return (np.stack([matrix.real, matrix.imag], axis=-1).round(10) + 0.0).tolist()

    def numbers(document: dict[str, Any]) -> Numbers:
        parts = [document["rho"], *(document["derivatives"][name] for name in document["at"]), document["qfi"]]
        return np.concatenate([np.ravel(part) for part in parts])

    stored = json.loads(path.read_text())
    at = problem.read(path.parent, stored["at"])
    solve = exact_solver(at)
    rho = solve(at)
    slopes = {name: derivative(solve, path.parent, stored["at"], name) for name in stored["at"]}
    fresh = stored | {
        "rho": pairs(rho),
        "derivatives": {name: pairs(slope) for name, slope in slopes.items()},
        "qfi": fisher_matrix(rho, list(slopes.values())).round(9).tolist(),
    }
    lines = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in fresh.items())
    return Table(path, "{\n" + lines + "\n}\n", numbers(fresh), numbers(stored), stored["tolerance"] / 10)


def tables(names: list[str]) -> Iterator[Table]:
    makers = {
        "exact.csv": states_table,
        "leading-order.csv": states_table,
        "counts.csv": counts_table,
        "expected.json": model_table,
    }
    paths = [path for kind in ("cases", "models") for path in sorted(RESOURCES.glob(f"{kind}/*/*"))]
    unknown = set(names) - {path.parent.name for path in paths}
    if unknown:
        sys.exit(f"there is no case or model named {', '.join(sorted(unknown))}")
    for path in paths:
        if path.name in makers and (not names or path.parent.name in names):
            yield makers[path.name](path)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a stored table differs")
    parser.add_argument("names", nargs="*", help="folders of cases or models; by default all")
    arguments = parser.parse_args()
    failed = False
    for table in tables(arguments.names):
        difference = np.abs(table.fresh - table.stored)
        agrees = bool(np.all(difference <= table.allowed * (1 + np.abs(table.stored))))
        verdict = "" if agrees else ", which is too much"
        print(f"{table.path.relative_to(RESOURCES)} differs by {difference.max():.1e}{verdict}", flush=True)
        failed |= not agrees
        if not arguments.check:
            table.path.write_text(table.text)
    return int(failed and arguments.check)


if __name__ == "__main__":
    sys.exit(main())

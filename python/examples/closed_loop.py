"""Design, measure, estimate, design again. QuTiP stands in for the lab: a qubit beside one fluctuator.

Times are in microseconds, and frequencies in radians per microsecond.
"""

from __future__ import annotations

from typing import Any

import numpy as np
import qutip

import qsense

STUDY = {
    "format": 2,
    "name": "fluctuator",
    "parameters": {
        "jump": {"from": "0.5 rad/us", "to": "2 rad/us", "scale": "log"},
        "flipping": {"from": "0.1 1/us", "to": "1 1/us", "scale": "log"},
    },
    "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]},
    "noise": [{"type": "telegraph", "coupling": {"z": 0.5}, "amplitude": "jump", "switchingRate": "flipping"}],
    "readout": {"axis": "x", "plusError": 0.02, "minusError": 0.01},
    "duration": "4 us",
    "design": {
        "shots": 20000,
        "maxAmplitude": "8 rad/us",
        "preparations": ["x", "z"],
        "bases": ["x", "z"],
        # A quick search, and few rehearsals of the plan. Leave these three out for a real experiment.
        "effort": 0.05,
        "draws": 32,
        "truths": 20,
    },
}
TRUTH = {"jump": 1.3, "flipping": 0.35}
PAULI = {"x": qutip.sigmax(), "y": qutip.sigmay(), "z": qutip.sigmaz()}
ONE = qutip.qeye(2)


def segments(row: dict[str, Any]) -> list[tuple[float, float]]:
    """The length and the drive of each piece of an experiment."""
    sequence = row["sequence"]
    if not isinstance(sequence, str):
        return [(length, drive) for _, length, drive in sequence]
    if sequence != "cpmg":
        return [(row["duration"], row.get("amplitude", 0))]
    flip = np.pi / row["amplitude"]
    wait = (row["duration"] / row["pulses"] - flip) / 2
    return [(wait, 0), (flip, row["amplitude"]), (wait, 0)] * int(row["pulses"])


def measure(row: dict[str, Any], random: np.random.Generator) -> dict[str, int]:
    """Counts as Qiskit gives them. Replace this function by a call to your instruments."""
    noise = TRUTH["jump"] / 2 * qutip.tensor(PAULI["z"], PAULI["z"])
    flips = [np.sqrt(TRUTH["flipping"]) * qutip.tensor(ONE, PAULI["x"])]
    state = qutip.operator_to_vector(qutip.tensor((ONE + PAULI[row.get("initial", "x")]) / 2, ONE / 2))
    for length, drive in segments(row):
        hamiltonian = noise + drive / 2 * qutip.tensor(PAULI["x"], ONE)
        state = (length * qutip.liouvillian(hamiltonian, flips)).expm() * state
    mean = qutip.expect(qutip.tensor(PAULI[row.get("basis", "x")], ONE), qutip.vector_to_operator(state))
    chance = (1 + np.real(mean)) / 2
    zeros = int(random.binomial(row["shots"], 0.98 * chance + 0.01 * (1 - chance)))
    return {"0": zeros, "1": row["shots"] - zeros}


def main(rounds: int = 2) -> list[qsense.Fit]:
    random = np.random.default_rng(1)
    data: list[dict[str, Any]] = []
    fits = []
    for number in range(1, rounds + 1):
        plan = qsense.design(STUDY, data or None, quiet=True).plan
        data += [{**row, "counts": measure(row, random)} for row in plan]
        fits.append(qsense.estimate(STUDY, data, report=False, quiet=True))
        print(f"Round {number}, after {len(data)} experiments:")
        for name, found in fits[-1].parameters.items():
            print(f"  {name} = {found.estimate:.4f} +- {found.standard_error:.4f} (the truth is {TRUTH[name]})")
    return fits


if __name__ == "__main__":
    main()

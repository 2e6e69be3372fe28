"""Writes cases/background from QuTiP: a driven qubit with T1 and T2 on one damped mode.

Run it from this folder. It also writes counts at memoryRate = 0.93, with readout errors, drawn by NumPy.
"""

import json
from pathlib import Path

import numpy as np
import qutip as qt

CASE = Path("../cases/background")
LEVELS = 14
TRUTH = 0.93
SHOTS = 1_000_000

study = json.loads((CASE / "study.json").read_text())
pulse = np.loadtxt(CASE / "pulse.csv", delimiter=",", skiprows=1)
probe = study["probe"]
pauli = {name: qt.tensor(op, qt.qeye(LEVELS)) for name, op in zip("xyz", (qt.sigmax(), qt.sigmay(), qt.sigmaz()))}
mode = qt.tensor(qt.qeye(2), qt.destroy(LEVELS))


def operator(coefficients):
    return sum((complex(*c) if isinstance(c, list) else c) * pauli[axis] for axis, c in coefficients.items())


def bloch(memory_rate):
    coupling = np.sqrt(study["bath"]["strength"] * memory_rate / 2) * operator(probe["coupling"])
    fixed = operator(probe["drift"]) + study["bath"]["center"] * mode.dag() * mode
    fixed += coupling * mode.dag() + coupling.dag() * mode
    jumps = [
        np.sqrt(2 * memory_rate) * mode,
        np.sqrt(1 / probe["t1"]) * (pauli["x"] - 1j * pauli["y"]) / 2,
        np.sqrt((1 / probe["t2"] - 0.5 / probe["t1"]) / 2) * pauli["z"],
    ]
    vacuum = qt.tensor(qt.qeye(2), qt.fock_dm(LEVELS, 0))
    rho = (1 + operator(dict(zip("xyz", probe["initial"])))) * vacuum / 2
    options = qt.Options(atol=1e-13, rtol=1e-13, nsteps=10**6, tidy=False)
    for _, duration, amplitude in pulse:
        hamiltonian = fixed + amplitude * operator(probe["controls"][0])
        rho = qt.mesolve(hamiltonian, rho, [0, duration], jumps, options=options).states[-1]
    return np.array([qt.expect(pauli[axis], rho).real for axis in "xyz"])


rows = ["theta,x,y,z,dx,dy,dz,qfi"]
for theta in (0.7, 1.2):
    r, h = bloch(theta), 5e-3
    d = (8 * (bloch(theta + h) - bloch(theta - h)) - bloch(theta + 2 * h) + bloch(theta - 2 * h)) / (12 * h)
    rows.append(",".join(f"{value:.10g}" for value in (theta, *r, *d, d @ d + (r @ d) ** 2 / (1 - r @ r))))
(CASE / "exact.csv").write_text("\n".join(rows) + "\n")

random = np.random.default_rng(1)
rows = ["basis,plus,minus"]
for axis, mean in zip("xyz", bloch(TRUTH)):
    up = random.binomial(SHOTS, (1 + mean) / 2)
    plus = up - random.binomial(up, study["readout"]["plusError"])
    plus += random.binomial(SHOTS - up, study["readout"]["minusError"])
    rows.append(f"{axis},{plus},{SHOTS - plus}")
(CASE / "counts.csv").write_text("\n".join(rows) + "\n")

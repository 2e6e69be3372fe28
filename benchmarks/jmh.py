"""Runs some JMH benchmarks for the comparisons with QuTiP, so that both sides are timed in one run."""

import json
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def fastest_seconds(selection: str) -> dict[str, float]:
    """The fastest iteration in one fork of each selected benchmark, by the name of its method."""
    out = ROOT / "benchmarks/target/qutip"
    settings = {"rounds": 1, "strict": "false", "jmhArguments": selection, "outputDirectory": out}
    flags = [f"-Dqsense.{name}={value}" for name, value in settings.items()]
    subprocess.run(["mvn", "-Dquick", "qsense:benchmark", *flags], cwd=ROOT, check=True, capture_output=True)
    return {
        result["benchmark"].rpartition(".")[2]: min(result["primaryMetric"]["rawData"][0]) / 1000
        for result in json.loads((out / "jmh-1.json").read_text())
        if not result["benchmark"].endswith(".reference")
    }

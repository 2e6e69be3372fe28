import json
import runpy
from pathlib import Path

import numpy as np
import pandas
import pytest

import qsense

SIGMA, DETUNING = 0.6, 1.1


def sweep(shots=10**6):
    """Counts without shot noise."""
    for time in (0.25, 0.5, 1, 1.5, 2):
        zeros = round(shots * (1 + np.exp(-((SIGMA * time) ** 2) / 2) * np.cos(DETUNING * time)) / 2)
        yield {"sequence": "free", "duration (us)": time, "counts": {"1": shots - zeros, "0": zeros}}


def test_evaluate_gives_the_closed_form_as_arrays(study):
    study["probe"]["initial"] = {"ket": np.array([1, 1j]) / np.sqrt(2)}

    found = qsense.evaluate(study, qsense.pulse(np.zeros(3), 2), {"sigma": SIGMA, "detuning": "1100 rad/ms"})

    coherence = -0.5j * np.exp(-2 * SIGMA**2 - 2j * DETUNING)
    assert found.rho == pytest.approx(np.array([[0.5, coherence], [np.conj(coherence), 0.5]]), abs=1e-6)
    assert found.derivatives["sigma"][0, 1] == pytest.approx(-4 * SIGMA * coherence, abs=1e-5)
    assert found.qfi[1, 1] == pytest.approx(4 * np.exp(-4 * SIGMA**2), abs=1e-5)


def test_a_frame_of_qiskit_counts_is_fitted_and_shows_its_report(study, tmp_path):
    path = tmp_path / "my study.json"
    path.write_text(json.dumps(study))
    shaped = {"sequence": qsense.pulse([0.0], 1), "counts": list(sweep())[2]["counts"]}

    fit = qsense.estimate(path, data=pandas.DataFrame([*sweep(), shaped]))

    assert fit.parameters["sigma"].estimate == pytest.approx(SIGMA, abs=1e-4)
    assert fit.parameters["detuning"].low < DETUNING < fit.parameters["detuning"].high
    assert fit.covariance[0, 0] == pytest.approx(fit.parameters["sigma"].standard_error ** 2)
    assert fit.flags == ()
    assert "data:image/png;base64," in fit._repr_html_()


def test_simulated_rows_can_be_fitted_and_a_flag_is_a_warning(study):
    plan = [{"sequence": "free", "duration": time, "shots": 10**4} for time in (0.5, 1, 1.5, 2)]

    rows = qsense.simulate(study, plan, {"sigma": SIGMA, "detuning": DETUNING}, seed=2)
    rows[0]["plus"] -= 1500
    with pytest.warns(qsense.QsenseWarning):
        fit = qsense.estimate(study, rows, report=False)

    assert [row["plus"] + row["minus"] for row in rows[1:]] == [10**4] * 3
    assert "poor-fit" in fit.flags


def test_a_study_names_several_tables_and_gates_their_fit(study, tmp_path):
    tables = [tmp_path / "early, short.csv", tmp_path / "late.csv"]
    rows = [{"sequence": "free", "duration (us)": row["duration (us)"], **row["counts"]} for row in sweep()]
    for table, part in zip(tables, (rows[:2], rows[2:])):
        pandas.DataFrame(part).rename(columns={"0": "plus", "1": "minus"}).to_csv(table, index=False)
    study["checks"] = [{"metric": "estimate.sigma", "max": 0.5}]

    with pytest.raises(qsense.CheckFailedError, match="estimate.sigma is 0.[56]") as failure:
        qsense.estimate({**study, "data": tables}, tables, report=False)

    assert failure.value.result.json["rows"] == 5


def test_a_failed_check_raises_and_keeps_the_pulse(trainable, capsys):
    trainable["checks"] = [{"metric": "qfi.mean", "min": 1000}]

    with pytest.raises(qsense.CheckFailedError, match="qfi.mean is") as failure:
        qsense.train(trainable, report=False, threads=1)

    result = failure.value.result
    assert result.pulse.shape == (4, 3)
    assert result.checks[0].status == "failed"
    assert "qubit: training" in capsys.readouterr().err
    each = [qsense.evaluate(trainable, result.pulse, {"memoryRate": rate}).qfi[0, 0] for rate in (0.5, 1)]
    assert np.mean(each) == pytest.approx(result.metrics["qfi.mean"], rel=1e-4)


def test_the_counts_of_one_pulse_give_its_parameter(trainable):
    trainable["probe"]["drift"] = {"z": 0}
    zeros = round(10**6 * (1 + np.exp(-2 * (1 - (1 - np.exp(-0.7)) / 0.7))) / 2)

    fit = qsense.estimate(trainable, pulse=qsense.pulse([0], 1), counts={"0": zeros, "1": 10**6 - zeros}, basis="x")

    assert fit.parameters["memoryRate"].estimate == pytest.approx(0.7, abs=1e-4)


def test_the_closed_loop_finds_the_truth_and_sharpens():
    example = runpy.run_path(str(Path(__file__).parent.parent / "examples/closed_loop.py"))

    first, second = example["main"]()

    for name, truth in example["TRUTH"].items():
        assert abs(second.parameters[name].estimate - truth) < 3.5 * second.parameters[name].standard_error
        assert second.parameters[name].standard_error < first.parameters[name].standard_error


@pytest.mark.filterwarnings("ignore::qsense.QsenseWarning")
def test_counts_in_a_plan_are_replaced_only_when_told(study, tmp_path):
    study["design"] = {"shots": 1000, "sequences": ["free"], "truths": 0, "draws": 16}
    qsense.design(study, out=tmp_path, quiet=True)
    plan = tmp_path / "plan.csv"
    designed = plan.read_text()
    plan.write_text("sequence,duration,plus,minus\nfree,1,900,100\n")

    with pytest.raises(qsense.InvalidInputError, match="plan.csv.*overwrite"):
        qsense.design(study, out=tmp_path, quiet=True)
    assert "900,100" in plan.read_text()

    qsense.design(study, out=tmp_path, quiet=True, overwrite=True)
    assert plan.read_text() == designed

import csv
import math

import pandas as pd
import pytest

import qsense
from qsense._files import Scratch
from qsense._flags import as_flags


def written(folder, table, bit=None, study=None):
    files = Scratch(folder, bit)
    files.study(study or {})
    with open(files.table(table, "data"), newline="") as stream:
        return list(csv.DictReader(stream))


def test_a_frames_index_becomes_columns(tmp_path):
    frame = pd.DataFrame({"qubit": [0, 1], "delay": [0.5, 1.5], "p1": [0.1, 0.2]})
    rows = written(tmp_path, frame)

    assert written(tmp_path, frame.set_index(["qubit", "delay"])) == rows
    assert written(tmp_path, frame.set_index("qubit", drop=False)) == rows
    assert written(tmp_path, frame[frame.delay > 1]) == rows[1:]
    assert [row["index level 0"] for row in written(tmp_path, pd.concat({"a": frame, "b": frame}))] == list("aabb")


@pytest.mark.parametrize(
    "keywords, flags",
    [
        ({"set": {"shots": 10, "a.csv:initial": [0, 1, 0]}}, ["--set=shots=10", "--set=a.csv:initial=(0 1 0)"]),
        ({"set": ["shots=10", "pulses=2"]}, ["--set=shots=10", "--set=pulses=2"]),
        ({"sequence": ["a.csv:t1", "b.csv:echo"]}, ["--sequence=a.csv:t1", "--sequence=b.csv:echo"]),
        ({"sequence": {"a.csv": "t1", "b.csv": "echo"}}, ["--sequence=a.csv:t1", "--sequence=b.csv:echo"]),
        ({"columns": ["delay", "p1"]}, ["--columns=delay,p1"]),
        ({"columns": ["a.csv:t,p1", "b.csv:t,p0"]}, ["--columns=a.csv:t,p1", "--columns=b.csv:t,p0"]),
        ({"columns": {"a.csv": ["t", "p1"]}}, ["--columns=a.csv:t,p1"]),
        ({"at": {"a": 1, "b": "2 us"}, "basis": ["x", "y"]}, ["--at=a=1,b=2 us", "--basis=x,y"]),
    ],
)
def test_keywords_become_flags(keywords, flags):
    assert list(as_flags(keywords)) == flags


@pytest.mark.parametrize("keys", [["00", "01", "10", "11"], ["0 0", "0 1", "1 0", "1 1"], ["0x0", "0x1", "0x2", "0x3"]])
def test_a_bit_is_counted_from_the_right(tmp_path, keys):
    table = [{"counts": dict(zip(keys, [1, 2, 4, 8]))}]

    assert written(tmp_path, table, bit=0) == [{"n0": "5", "n1": "10"}]
    assert written(tmp_path, table, bit=1) == [{"n0": "3", "n1": "12"}]
    with pytest.raises(qsense.InvalidInputError, match="several bits.*bit=0"):
        written(tmp_path, table)


def test_a_bit_past_the_key_is_refused(tmp_path):
    with pytest.raises(qsense.InvalidInputError, match="no bit 2; give one from 0 to 1"):
        written(tmp_path, [{"counts": {"01": 3}}], bit=2)


def test_outcomes_that_the_study_names_stay_columns(tmp_path):
    study = {"readout": {"outcomes": {"00": [0], "01": [1]}}}

    assert written(tmp_path, [{"counts": {"00": 3, "01": 4}}], study=study) == [{"00": "3", "01": "4"}]


def test_a_fit_takes_an_index_a_bit_and_several_settings(study):
    times = [0.25 * step for step in range(1, 9)]
    zeros = [round(5000 * (1 + math.exp(-((0.5 * t) ** 2) / 2) * math.cos(1.2 * t))) for t in times]
    frame = pd.DataFrame({"counts": [{"01": n, "10": 10000 - n} for n in zeros]}, pd.Index(times, name="delay"))

    fit = qsense.estimate(study, frame, bit=1, set={"sequence": "free", "basis": "x"}, report=False, quiet=True)

    assert fit.parameters["detuning"].estimate == pytest.approx(1.2, abs=1e-3)

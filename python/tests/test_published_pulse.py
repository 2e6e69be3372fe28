import numpy as np
import pytest

import qsense


def test_training_starts_from_an_array_or_from_a_relative_path(trainable, tmp_path, monkeypatch):
    pulse = qsense.pulse([0.5, -1, 2, 1], 1)
    monkeypatch.chdir(tmp_path)
    np.savetxt("published.csv", pulse, delimiter=",", header="start,duration,c1", comments="")

    for file in (pulse, "published.csv"):
        trainable["training"].update(iterations=0, guess={"file": file})
        assert qsense.train(trainable, report=False, quiet=True).pulse == pytest.approx(pulse)


def test_a_pulse_that_is_checked_as_it_is_cannot_be_trained(trainable):
    del trainable["training"]

    with pytest.raises(qsense.InvalidInputError, match="nothing to train"):
        qsense.train({**trainable, "pulse": qsense.pulse([1], 1)})

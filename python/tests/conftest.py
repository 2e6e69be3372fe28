import pytest


@pytest.fixture
def study():
    """Quasi-static noise, whose Ramsey fringe is exp(-(sigma t)^2 / 2) cos(detuning t)."""
    return {
        "format": 2,
        "name": "spin",
        "parameters": {"sigma": {"from": "0.2 rad/us", "to": "1 rad/us"}, "detuning": {"from": 0, "to": "2 rad/us"}},
        "probe": {"drift": {"z": 0.5, "times": "detuning"}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]},
        "noise": [{"type": "quasi-static", "coupling": {"z": 0.5}, "sigma": "sigma"}],
        "readout": {"axis": "x"},
        "duration": "2 us",
    }


@pytest.fixture
def trainable():
    return {
        "format": 1,
        "name": "qubit",
        "probe": {"drift": {"z": 1}, "controls": [{"x": 0.5, "y": 0.5}], "coupling": "sigma_z", "initial": [1, 0, 0]},
        "bath": {"strength": 1},
        "estimate": {"parameter": "memoryRate", "ensemble": [{"from": 0.5, "to": 1, "points": 2}]},
        "duration": 1,
        "training": {"iterations": 2, "segments": 4, "starts": 1},
    }

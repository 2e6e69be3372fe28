import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import qsense

FREE = qsense.pulse([0], 2)


def test_bad_input_raises_with_the_programs_message(study):
    study["noise"][0]["sigma"] = "sigm"

    with pytest.raises(qsense.InvalidInputError, match=r'^study.json:\d+: noise\[0\].sigma: .* did you mean "sigma"'):
        qsense.evaluate(study, FREE)


def test_an_untrusted_result_raises(trainable):
    trainable["estimate"]["parameter"] = "strength"
    trainable["bath"] = {"memoryRate": 1}

    with pytest.raises(qsense.UntrustedResultError, match="no finite value"):
        qsense.evaluate(trainable, qsense.pulse([0], 1), {"strength": 0})


def test_a_jvm_that_cannot_start_is_no_failed_check(study, monkeypatch):
    monkeypatch.setenv("QSENSE_OPTS", "-XX:+NoSuchFlag")

    with pytest.raises(qsense.QsenseError, match="NoSuchFlag") as failure:
        qsense.evaluate(study, FREE)

    assert type(failure.value) is qsense.QsenseError


def test_a_missing_java_is_named(study, monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    with pytest.raises(qsense.QsenseError, match="install Java 17"):
        qsense.evaluate(study, FREE)


def test_the_package_is_also_the_command():
    done = subprocess.run([Path(sys.executable).with_name("qsense"), "validate", "absent.json"], capture_output=True)

    assert done.returncode == 2
    assert b"absent.json" in done.stderr


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="it finds the JVM through /proc")
def test_ctrl_c_ends_the_jvm_while_python_lives_on(trainable):
    trainable["training"] = {"method": "krotov", "iterations": 10**6, "segments": 2000}
    script = f"""
import qsense, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    qsense.train({trainable!r})
except KeyboardInterrupt:
    print("interrupted", flush=True)
    sys.stdin.read()
"""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", script], text=True, **pipes) as python:
        try:
            assert any("training" in line for line in python.stderr)
            (jvm,) = children(python.pid)
            time.sleep(0.2)
            os.kill(python.pid, signal.SIGINT)

            assert python.stdout.readline() == "interrupted\n"
            assert not jvm.exists()
        finally:
            python.kill()


def children(parent):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if f"\nPPid:\t{parent}\n" in (process / "status").read_text():
                found.append(process)
        except OSError:
            continue
    return found

"""Runs the command line in a JVM."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ._errors import InvalidInputError, QsenseError, UntrustedResultError

LIB = Path(__file__).resolve().parent / "lib"
ERROR, WARNING, FAILED = "error: ", "warning: ", "FAILED "
JVM_NOTICE = "WARNING: Using incubator modules"
GRACE_SECONDS = 5


@dataclass(frozen=True)
class Finished:
    """A run that gave a result."""

    output: str
    warnings: list[str]
    failed_checks: list[str]


def run(arguments: Sequence[str], quiet: bool, reword: Callable[[str], str]) -> Finished:
    """Shows progress as it comes. `reword` turns the names of scratch files into words that the caller knows."""
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            _command(arguments), env=_environment(), stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE
        )
        with process:
            try:
                lines = _follow(process, quiet, reword)
                code = process.wait()
            finally:
                _stop(process)
        output.seek(0)
        text = output.read().decode(errors="replace")
    failed = _starting(FAILED, text.splitlines() + lines)
    # A JVM that cannot start exits with 1 too.
    if code == 0 or (code == 1 and failed):
        return Finished(text, _starting(WARNING, lines), failed)
    errors = _starting(ERROR, lines)
    if errors and code in (2, 3):
        raise (InvalidInputError if code == 2 else UntrustedResultError)("\n".join(errors))
    raise QsenseError("\n".join([f"Java ended with code {code}. qsense needs Java 17 or later.", *lines[-10:], text]))


def main() -> None:
    """The qsense command itself, with the terminal left to it."""
    try:
        command = _command(sys.argv[1:], f"-Dqsense.terminal={str(sys.stderr.isatty()).lower()}")
        sys.exit(subprocess.run(command, env=_environment()).returncode)
    except QsenseError as error:
        print(f"{ERROR}{error}", file=sys.stderr)
        sys.exit(3)
    except KeyboardInterrupt:
        sys.exit(130)


def _follow(process: subprocess.Popen[bytes], quiet: bool, reword: Callable[[str], str]) -> list[str]:
    lines = []
    for raw in process.stderr or ():
        line = reword(raw.decode(errors="replace").rstrip())
        if not line.startswith(JVM_NOTICE):
            lines.append(line)
            if not quiet and not line.startswith((ERROR, WARNING)):
                print(line, file=sys.stderr, flush=True)
    return lines


def _stop(process: subprocess.Popen[bytes]) -> None:
    """After Ctrl-C, the JVM would go on computing and holding its output folder."""
    try:
        process.terminate()
        process.wait(GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


def _command(arguments: Sequence[str], *flags: str) -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise QsenseError(f"there is no java {where}; install Java 17 or later, or correct JAVA_HOME")
    if not LIB.is_dir():
        raise QsenseError(f"{LIB.parent} is the source, which has no jars; pip install it, and work in another folder")
    # With its parent's id, the JVM ends even if Python is killed outright. Launchers on Windows stand between the two.
    watch = [f"-Dqsense.parentPid={os.getpid()}"] if os.name == "posix" else []
    options = shlex.split(os.environ.get("QSENSE_OPTS", ""), posix=os.name == "posix")
    program = ["-cp", str(LIB / "*"), "io.qsense.cli.internal.Main"]
    return [java, f"@{LIB / 'jvm.args'}", *watch, *flags, *options, *program, *arguments]


def _environment() -> dict[str, str]:
    """Java reads file names in the locale's encoding, and the C locale has none beyond ASCII."""
    chosen = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return {**os.environ, "LC_ALL": "C.UTF-8"} if chosen in ("C", "POSIX") else dict(os.environ)


def _starting(prefix: str, lines: Sequence[str]) -> list[str]:
    return [line[len(prefix):] for line in lines if line.startswith(prefix)]

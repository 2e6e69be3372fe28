"""A build backend (PEP 517) that packs the Python files with the jars of the command line."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
CHECKOUT = PROJECT.parent

METADATA = """\
Metadata-Version: 2.1
Name: qsense
Version: {version}
Summary: Learn the noise around a qubit: fit, design and simulate experiments. A client of the qsense command.
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Requires-External: java (>=17)
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: qsense_build\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
ENTRY_POINTS = "[console_scripts]\nqsense = qsense._process:main\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    files = _package()
    version = _version(files)
    info = f"qsense-{version}.dist-info"
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    files[f"{info}/entry_points.txt"] = ENTRY_POINTS.encode()
    record = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    wheel = f"qsense-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """It carries the jars too, since the Java sources are not in it."""
    files = _package()
    version = _version(files)
    files["PKG-INFO"] = METADATA.format(version=version).encode()
    for name in ("pyproject.toml", "backend/qsense_build.py"):
        files[name] = (PROJECT / name).read_bytes()
    sdist = f"qsense-{version}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"qsense-{version}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return sdist


def _package() -> dict[str, bytes]:
    sources = [*sorted(PROJECT.glob("qsense/*.py")), PROJECT / "qsense/py.typed"]
    files = {f"qsense/{source.name}": source.read_bytes() for source in sources}
    files.update({f"qsense/lib/{file.name}": file.read_bytes() for file in _program()})
    return files


def _program() -> list[Path]:
    """The jars, with their JVM flags and their notices."""
    if (PROJECT / "PKG-INFO").exists():
        return sorted(PROJECT.glob("qsense/lib/*"))
    built = CHECKOUT / "qsense-cli/target/qsense-bin/qsense"
    if os.name == "posix" and (CHECKOUT / "qsense").is_file():
        # The launcher builds whatever is missing or stale, as in the fresh clone that a git URL makes.
        if subprocess.run(["sh", str(CHECKOUT / "qsense"), "--version"], stdin=subprocess.DEVNULL).returncode != 0:
            sys.exit("error: the jars could not be built; install Maven 3.8 and JDK 17 or later, or install a wheel")
    if not (built / "lib").is_dir():
        sys.exit(f"error: there are no jars in {built}; run `mvn package -DskipTests` in the checkout first")
    return [*sorted(built.glob("lib/*.jar")), built / "lib/jvm.args", built / "NOTICES.txt"]


def _version(files: dict[str, bytes]) -> str:
    with zipfile.ZipFile(io.BytesIO(files["qsense/lib/qsense-core.jar"])) as jar:
        return jar.read("io/qsense/internal/support/version.txt").decode().strip().replace("-SNAPSHOT", ".dev0")


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()

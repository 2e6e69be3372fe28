import subprocess
import sys
import zipfile
from pathlib import Path


def test_a_wheel_built_from_the_source_archive_carries_the_jars(tmp_path):
    project = Path(__file__).parent.parent

    subprocess.run([sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, project], check=True)

    (wheel,) = tmp_path.glob("qsense-*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {"qsense/lib/qsense-core.jar", "qsense/lib/NOTICES.txt", "qsense/py.typed"} <= set(archive.namelist())

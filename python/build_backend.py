"""What pip calls to make the wheel (PEP 517).

The wheel takes its version and its scripts from the folder above. Setuptools would need a download, and would write
into this folder, which is read-only in a global npm package.
"""

from __future__ import annotations

import json
import shutil
import subprocess
from base64 import urlsafe_b64encode
from hashlib import sha256
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
SCRIPTS = ["python.js", "engine.js"]
METADATA = """Metadata-Version: 2.1
Name: tseitin
Version: {version}
Summary: {description}
License: {license}
Requires-Python: >=3.9
Provides-Extra: torch
Requires-Dist: torch; extra == "torch"
Provides-Extra: problog
Requires-Dist: problog; extra == "problog"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: tseitin\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def _built_scripts() -> dict[str, bytes]:
    """The npm package comes built. A clone is built anew, so that its two halves are of one version."""
    if (ROOT / "scripts" / "build.mjs").is_file():
        npm = shutil.which("npm")
        if npm is None:
            raise SystemExit("A clone is built with Node.js: install 20.19 or later, with npm, from https://nodejs.org")
        subprocess.run([npm, "run", "build"], cwd=ROOT, check=True)
    if not (ROOT / "dist").is_dir():
        raise SystemExit("Install this folder from where it lies, in a clone or in the npm package tseitin-pruner.")
    return {f"tseitin/dist/{name}": (ROOT / "dist" / name).read_bytes() for name in SCRIPTS}


def _record(name: str, content: bytes) -> str:
    return f"{name},sha256={urlsafe_b64encode(sha256(content).digest()).decode().rstrip('=')},{len(content)}\n"


def _write_wheel(folder: str, files: dict[str, bytes]) -> str:
    manifest = json.loads((ROOT / "package.json").read_bytes())
    stem = f"tseitin-{manifest['version']}"
    info, wheel = f"{stem}.dist-info", f"{stem}-py3-none-any.whl"
    files = {
        **files,
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": METADATA.format_map(manifest).encode(),
        f"{info}/WHEEL": WHEEL.encode(),
    }
    with ZipFile(Path(folder) / wheel, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
        archive.writestr(f"{info}/RECORD", "".join(map(_record, files, files.values())) + f"{info}/RECORD,,\n")
    return wheel


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    sources = [HERE / "tseitin_problog.py", HERE / "tseitin" / "py.typed", *sorted(HERE.glob("tseitin/*.py"))]
    files = {path.relative_to(HERE).as_posix(): path.read_bytes() for path in sources}
    return _write_wheel(wheel_directory, {**files, **_built_scripts()})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    _built_scripts()
    return _write_wheel(wheel_directory, {"tseitin.pth": f"{HERE}\n".encode()})

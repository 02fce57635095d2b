"""Builds of ncrewrite, each in a folder of its own, that one interpreter runs side by side."""

import hashlib
import os
import shutil
import site
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from benchmarks.suite.processes import ROOT, measure

BASELINE = "2715ac9"
CACHE = ROOT / "build/record"
PROGRAMS = Path(__file__).with_name("programs")
_SOURCES = "ncrewrite", "rewrite", "rings", "algebras"


@dataclass(frozen=True)
class Build:
    """A folder that holds the packages. What they import may also come from this interpreter."""

    name: str
    folder: Path

    def run(self, program, *arguments, **limits):
        """Measure one of `programs/`."""
        # Without -S, an editable install would take the place of the folder.
        command = [sys.executable, "-S", "-P", PROGRAMS / program, *map(str, arguments)]
        path = [str(self.folder), *site.getsitepackages(), site.getusersitepackages()]
        environment = {"PYTHONPATH": os.pathsep.join(path), "PYTHONDONTWRITEBYTECODE": ""}
        return measure(command, environment=environment, **limits)


def existing(name, folder):
    """A build that has its kernel, since plain Python's times would pass for a slow kernel's."""
    if not (folder / "algebras/__init__.py").is_file():
        raise SystemExit(f"{folder} holds no build of ncrewrite")
    build = Build(name, folder.resolve())
    version = build.run("command.py", "--version", limit=60).output.read_text()
    if "(kernel present)" not in version:
        raise SystemExit(f"{folder}: {version.strip()}")
    return build


def baseline():
    """The first release, from the repository's history."""
    folder = CACHE / BASELINE
    if not _is_current(folder, stamp := _stamp(None)):
        with tempfile.TemporaryDirectory() as source:
            archive = _call(["git", "-C", ROOT, "archive", BASELINE])
            _call(["tar", "-x", "-C", source], input=archive)
            _install(source, folder, stamp, None)
    return existing(BASELINE, folder)


def present(compiler=None):
    """The tree as it stands, built again whenever a source has changed."""
    folder = CACHE / (f"present-{Path(compiler).name}" if compiler else "present")
    files = [path for name in _SOURCES for path in sorted((ROOT / name).rglob("*.*"))]
    sources = [path for path in files if path.is_file() and path.suffix not in (".pyc", ".so")]
    stamp = _stamp(compiler, ROOT / "pyproject.toml", ROOT / "CMakeLists.txt", *sources)
    if not _is_current(folder, stamp):
        _install(ROOT, folder, stamp, compiler)
    return existing(compiler or "this tree", folder)


def _stamp(compiler, *sources):
    tools = sys.version, compiler or os.environ.get("CXX"), os.environ.get("CXXFLAGS")
    contents = [(str(path), path.read_bytes()) for path in sources]
    return hashlib.sha256(repr((tools, contents)).encode()).hexdigest()


def _is_current(folder, stamp):
    return (folder / "stamp").is_file() and (folder / "stamp").read_text() == stamp


def _install(source, folder, stamp, compiler):
    print(f"building {folder}", file=sys.stderr, flush=True)
    shutil.rmtree(folder, ignore_errors=True)
    environment = os.environ | ({"CXX": compiler} if compiler else {})
    _call([sys.executable, "-m", "pip", "install", "--target", folder, source], env=environment)
    existing("", folder)  # the kernel is optional to pip
    (folder / "stamp").write_text(stamp)


def _call(command, **options):
    result = subprocess.run(command, capture_output=True, **options)
    if result.returncode:
        output = (result.stdout + result.stderr).decode(errors="replace")
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{output[-4000:]}")
    return result.stdout

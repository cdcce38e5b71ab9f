"""Makes executables with the kl1cc of the build, with its C compiler, and with KLIC."""
import atexit
import configparser
import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

Word = str | os.PathLike[str]

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("KL1_BUILD", TOP / "build")).resolve()
KL1CC = BUILD / "kl1cc"
KLIC = os.environ.get("KLIC") or None  # the peer's command, if the user has one

_configuration = configparser.ConfigParser()
if not _configuration.read(BUILD / "test" / "configuration.ini"):
    raise SystemExit(f"{BUILD} is not a build folder: run ./dev build")
CC = shlex.split(_configuration.get("build", "cc"))

if KLIC:
    if not shutil.which(KLIC):
        raise SystemExit(f"KLIC={KLIC} names no command")
    KLIC = os.path.abspath(shutil.which(KLIC) or KLIC)


def has(feature: str) -> bool:
    """FEATURE is pari, mpi or sanitizers."""
    return _configuration.getboolean("build", feature)


def new_folder() -> Path:
    """An empty folder that is removed at exit."""
    folder = tempfile.mkdtemp(prefix="kl1-bench-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def _build(compiler: Sequence[Word], arguments: Sequence[Word], folder: Path) -> Path:
    program = folder / "program"
    command = [*compiler, "-o", program, *arguments]
    result = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    if result.returncode != 0:
        raise SystemExit(f"{shlex.join(map(str, command))} failed:\n"
                         + result.stderr.decode(errors="replace"))
    return program


def compile_kl1(source: Path, *flags: Word) -> Path:
    return _build([KL1CC], [source, *flags], new_folder())


def compile_c(source: Path, *flags: Word) -> Path:
    return _build([*CC, "-O2"], [source, *flags], new_folder())


def compile_klic(source: Path, runtime: str = "-n") -> Path:
    """RUNTIME is -n for the sequential one, or -dp.  KLIC writes beside its input, a copy."""
    assert KLIC is not None
    folder = new_folder()
    shutil.copy(source, folder)
    return _build([KLIC, runtime, "-O2"], [source.name], folder)

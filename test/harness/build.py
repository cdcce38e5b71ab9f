"""The build under test: the folder that KL1_BUILD names, or build/."""
import configparser
import os
import shlex
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("KL1_BUILD", TOP / "build")).resolve()
KL1CC = BUILD / "kl1cc"

_configuration = configparser.ConfigParser()
if not _configuration.read(BUILD / "test" / "configuration.ini"):
    raise SystemExit(f"{BUILD} is not a build folder: run ./dev build")

CC = shlex.split(_configuration.get("build", "cc"))


def has(feature: str) -> bool:
    """FEATURE is pari, mpi or sanitizers."""
    if not _configuration.has_option("build", feature):
        raise ValueError(f"a build has no feature named {feature}")
    return _configuration.getboolean("build", feature)

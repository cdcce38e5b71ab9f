"""Runs the Check program made from a test/unit/NAME_test.c."""
import re
import tempfile
from pathlib import Path

from . import build, process
from .outcome import Outcome

# Check's own limit of 4 seconds a test is too short for a busy machine.
ENVIRONMENT = {"CK_VERBOSITY": "verbose", "CK_TIMEOUT_MULTIPLIER": "20"}


def run_file(source: Path) -> Outcome:
    outcome = Outcome()
    program = build.BUILD / "test" / "unit" / source.stem
    if not program.exists():
        if "pari" in source.stem and not build.has("pari"):
            return Outcome(skipped=1)
        outcome.record(source.name, f"not built: list it in test/local.mk, and make {program}")
        return outcome
    with tempfile.TemporaryDirectory() as folder:
        result = process.run([program], cwd=folder, env=ENVIRONMENT, timeout=4 * process.SECONDS)
    for place, verdict, text in re.findall(r"^(.+?:\d+):([PFE]):(.*)$", result.out, re.MULTILINE):
        outcome.record(place, None if verdict == "P" else text)
    if outcome.failures:
        outcome.failures[-1] += "\n" + result.err[-4000:]
    elif result.status != 0 or outcome.passed == 0:
        outcome.record(source.name, f"status {result.status}\n{result.out}{result.err}")
    return outcome

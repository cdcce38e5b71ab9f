"""Runs the unittest cases of a test/cli/test_NAME.py, in a process of their own."""
import re
import sys
from pathlib import Path

from . import process
from .outcome import Outcome


def run_file(source: Path) -> Outcome:
    result = process.run([sys.executable, "-B", "-m", "unittest", source.stem], cwd=source.parent,
                         timeout=6 * process.SECONDS)
    reports = result.err.split("=" * 70 + "\n")[1:]
    ran = re.search(r"^Ran (\d+) tests? in", result.err, re.MULTILINE)
    skipped = re.search(r"skipped=(\d+)\)?", result.err.rstrip().rpartition("\n")[2])
    outcome = Outcome(skipped=int(skipped[1]) if skipped else 0)
    if not ran or (result.status != 0 and not reports) or int(ran[1]) + outcome.skipped == 0:
        outcome.record(source.name, f"status {result.status}\n{result.err}")
        return outcome
    for report in reports:
        outcome.record(source.name, report)
    outcome.passed = max(0, int(ran[1]) - outcome.skipped - len(reports))
    return outcome

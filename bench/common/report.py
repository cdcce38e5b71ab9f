"""Prints figures as Markdown, ready for the manual."""
import os
import platform
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .building import CC


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    version = subprocess.run([*CC, "--version"], capture_output=True, text=True, check=True)
    return (f"{len(os.sched_getaffinity(0))} cores of {(models or [platform.machine()])[0]}; "
            + version.stdout.splitlines()[0])


def figure(value: float | None, decimals: int = 2) -> str:
    """None leaves a cell empty."""
    return "" if value is None else f"{value:.{decimals}f}"


class Table:
    """Prints each row at once, which shows progress.  The first column is text."""

    def __init__(self, headings: Sequence[str], first_width: int = 16) -> None:
        self.widths = [first_width, *(max(len(heading), 7) for heading in headings[1:])]
        self.add(*headings)
        self.add("-" * first_width, *("-" * (width - 1) + ":" for width in self.widths[1:]))

    def add(self, label: str, *cells: str) -> None:
        """Cells that are missing at the end stay empty."""
        padded = [*cells, *[""] * (len(self.widths) - 1 - len(cells))]
        texts = [cell.rjust(width) for cell, width in zip(padded, self.widths[1:], strict=True)]
        print("|", " | ".join([label.ljust(self.widths[0]), *texts]), "|", flush=True)

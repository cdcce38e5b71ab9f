"""Compiling and running a generated program in every way that must not matter."""

from __future__ import annotations

import itertools
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence

from .programs import Case, output_of, source_of

TIMEOUT_SECONDS = 600
BUILDS = [[], ["-O0"]]


def run_switches(seed: int) -> list[list[str]]:
    return [[], ["--kl1-gc-stress"], [f"--kl1-shuffle={seed}"], ["-p", "2"],
            ["--kl1-gc-stress", f"--kl1-shuffle={seed + 1}"]]


def fault_of(command: Sequence[str], folder: str, expected: str) -> str | None:
    try:
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, errors="replace", timeout=TIMEOUT_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return "no end"
    if done.returncode != 0:
        return f"status {done.returncode}\n{done.stderr[-1500:]}"
    for wanted, found in itertools.zip_longest(expected.splitlines(), done.stdout.splitlines()):
        if wanted != found:
            return f"expected {wanted}\nbut found {found}"
    return None


def check(compiler: Path, cases: Sequence[Case], seed: int) -> str | None:
    """Describes the first way of running CASES that goes wrong, if any does."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "program.kl1").write_text(source_of(cases), encoding="ascii")
        for flags in BUILDS:
            steps = [([str(compiler), *flags, "-o", "program", "program.kl1"], "")]
            steps += [(["./program", *each], output_of(cases)) for each in run_switches(seed)]
            for command, expected in steps:
                fault = fault_of(command, folder, expected)
                if fault:
                    return f"{' '.join(command)} (built with {flags}): {fault}"
    return None


def shrink(compiler: Path, cases: Sequence[Case], seed: int) -> Sequence[Case]:
    """Halves failing CASES for as long as a half fails.  Earlier ones reach less code."""
    while len(cases) > 1:
        halves = cases[:len(cases) // 2], cases[len(cases) // 2:]
        failing = next((half for half in halves if check(compiler, half, seed)), None)
        if failing is None:
            break
        cases = failing
    return cases

"""Runs commands for their time and peak memory."""
import os
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Callable, Hashable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from operator import attrgetter
from statistics import median
from typing import Generic, TypeVar

from .building import BUILD, Word

STOPWATCH = BUILD / "bench" / "common" / "stopwatch"

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Sample:
    seconds: float
    cpu_seconds: float  # of all its processes
    megabytes: float  # the peak resident size of its largest process
    stdout: bytes
    stderr: bytes


class Failed(Exception):
    """A command ended badly, or printed the wrong output."""


class TimedOut(Failed):
    """A command did not end in time."""


def _finish(child: "subprocess.Popen[bytes]", stdin: bytes, timeout: float) -> tuple[bytes, bytes]:
    try:
        return child.communicate(stdin, timeout)
    except BaseException:
        os.killpg(child.pid, signal.SIGKILL)
        raise


def measure(*command: Word, expected: bytes | None = None, stdin: bytes = b"",
            cwd: Word | None = None, env: Mapping[str, str] | None = None,
            timeout: float = 300) -> Sample:
    """One run.  EXPECTED is its exact output, and ENV adds to the environment."""
    shown, pipe = shlex.join(map(str, command)), subprocess.PIPE
    with tempfile.NamedTemporaryFile() as report, subprocess.Popen(
            [STOPWATCH, report.name, *command], cwd=cwd, env={**os.environ, **(env or {})},
            stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True) as child:
        try:
            out, err = _finish(child, stdin, timeout)
        except subprocess.TimeoutExpired:
            raise TimedOut(f"{shown}: no end after {timeout:g} s") from None
        figures = [float(word) for word in report.read().split()]
    status, seconds, cpu_seconds, kilobytes = figures or (child.returncode, 0, 0, 0)
    if status != 0:
        raise Failed(f"{shown}: status {status:g}\n{err.decode(errors='replace')[-2000:]}")
    if expected is not None and out != expected:
        raise Failed(f"{shown}: printed {out[:200]!r}, not {expected[:200]!r}")
    return Sample(seconds, cpu_seconds, kilobytes / 1024, out, err)


def fastest(samples: Sequence[Sample]) -> Sample:
    return min(samples, key=lambda sample: sample.seconds)


def side_by_side(count: int, run: Callable[[], Sample]) -> Sample:
    """COUNT copies at once.  The time is that in which they do the work of one between them,
    which is all that the machine's cores could give to a parallel program."""
    with ThreadPoolExecutor(count) as threads:
        samples = list(threads.map(lambda _: run(), range(count)))
    return replace(samples[0], seconds=1 / sum(1 / sample.seconds for sample in samples))


class Rounds(Generic[Key]):
    """Runs of each rival.  They take turns, so that a busy spell slows them all alike."""

    def __init__(self, runs: int, rivals: Mapping[Key, Callable[[], Sample]]) -> None:
        rounds = [{key: run() for key, run in rivals.items()} for _ in range(runs)]
        self.samples = {key: [each[key] for each in rounds] for key in rivals}

    def seconds(self, key: Key) -> float:
        """The median."""
        return median(sample.seconds for sample in self.samples[key])

    def megabytes(self, key: Key) -> float:
        """The largest."""
        return max(sample.megabytes for sample in self.samples[key])

    def ratio(self, above: Key, below: Key,
              cost: Callable[[Sample], float] = attrgetter("seconds")) -> float:
        """The median of the ratios within rounds.  A ratio of best runs would be unfair to
        several workers, which need all their cores to be lucky at once."""
        pairs = zip(self.samples[above], self.samples[below], strict=True)
        return median(cost(a) / cost(b) for a, b in pairs)


def best_of(runs: int, rivals: Mapping[Key, Callable[[], Sample]]) -> dict[Key, Sample]:
    """The fastest run of each."""
    return {key: fastest(samples) for key, samples in Rounds(runs, rivals).samples.items()}

"""Compiles a KL1 program once, and checks its output under each way of running it."""
import difflib
import shlex
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from . import build, process
from .outcome import Outcome

MARK = b"% test:"
DEFAULTS = {"stress": "yes", "shuffle": "1,2,3", "workers": "", "mpi": "", "needs": "",
            "with": "", "flags": "", "switches": ""}

Options = dict[str, list[str]]


@dataclass(frozen=True)
class Way:
    switches: list[str] = field(default_factory=list)
    ranks: int = 0

    def __str__(self) -> str:
        return " ".join((process.mpirun(self.ranks) if self.ranks else []) + self.switches)


def beside(source: Path, suffix: str) -> bytes:
    path = source.with_suffix(suffix)
    return path.read_bytes() if path.exists() else b""


def read_options(source: Path) -> Options:
    """The folder's options, then the program's own.  Each value is a list, empty for `no`."""
    options = dict(DEFAULTS)
    for path in (source.parent / "options", source):
        line = path.read_bytes().partition(b"\n")[0] if path.exists() else b""
        for word in line.removeprefix(MARK).decode().split() if line.startswith(MARK) else []:
            key, equals, value = word.partition("=")
            if key not in DEFAULTS or not equals:
                raise ValueError(f"{path}:1: unknown test option {word}")
            options[key] = value
    return {key: [] if value in ("", "no") else value.split(",") for key, value in options.items()}


def ways(options: Options) -> Iterator[Way]:
    placements = [["-p", count] for count in options["workers"]] or [[]]
    yield from (Way(placement) for placement in placements)
    # The harder runs use one placement: the largest that a small machine runs quickly.
    few = [count for count in options["workers"] if int(count) <= 4] or options["workers"][:1]
    placement = ["-p", few[-1]] if few else []
    if options["stress"]:
        yield Way(["--kl1-gc-stress", *placement])
    for seed in options["shuffle"]:
        yield Way([f"--kl1-shuffle={seed}", *placement])
    if build.has("mpi"):
        yield from (Way(ranks=int(ranks)) for ranks in options["mpi"])


def compile_program(source: Path, options: Options, folder: Path) -> str | None:
    """Makes FOLDER/program, and FOLDER/program-mpi if it is wanted.  Returns the fault."""
    parts = [source.parent / name for name in options["with"]]
    parts += [path for path in [source.with_suffix(".c")] if path.exists()]
    steps: list[list[process.Word]] = [["-o", "program", source, *parts]]
    if options["mpi"] and build.has("mpi"):
        steps = [["-c", "-o", "program.o", source], ["-o", "program", "program.o", *parts],
                 ["--mpi", "-o", "program-mpi", "program.o", *parts]]
    for step in steps:
        result = process.run([build.KL1CC, *options["flags"], *step], cwd=folder)
        if result.status != 0:
            return f"does not compile (status {result.status})\n{result.err[:2000]}"
    return None


def judge(source: Path, result: process.Result) -> str | None:
    status = int(beside(source, ".status") or 0)
    expected = source.with_suffix(".out").read_bytes()
    if result.status != status:
        return f"status {result.status}, not {status}\n{result.err[:2000]}"
    if result.stdout != expected:
        lines = difflib.unified_diff(expected.decode(errors="replace").splitlines(),
                                     result.out.splitlines(), "expected", "got", n=1, lineterm="")
        return "output differs\n" + "\n".join(line[:200] for line in list(lines)[:20])
    for line in beside(source, ".err").splitlines():
        if line not in result.stderr:
            return f"stderr lacks {line!r}\n{result.err[:2000]}"
    if b"Sanitizer:" in result.stderr:
        return result.err[:4000]
    return None


def run_way(source: Path, options: Options, folder: Path, way: Way) -> str | None:
    start: list[process.Word] = [folder / "program"]
    if way.ranks:
        start = [*process.mpirun(way.ranks), folder / "program-mpi"]
    arguments = shlex.split(beside(source, ".args").decode())
    with tempfile.TemporaryDirectory() as scratch:
        try:
            result = process.run([*start, *way.switches, *options["switches"], *arguments],
                                 cwd=scratch, stdin=beside(source, ".in"),
                                 env=process.MPI_ENVIRONMENT if way.ranks else None)
        except subprocess.TimeoutExpired as limit:
            return f"no end after {limit.timeout} s"
    return judge(source, result)


def run_file(source: Path, plain: bool = False) -> Outcome:
    """Stops at the first way that fails.  PLAIN runs only the first."""
    outcome = Outcome()
    name = source.relative_to(build.TOP) if source.is_relative_to(build.TOP) else source
    options = read_options(source)
    if not all(build.has(feature) for feature in options["needs"]):
        return Outcome(skipped=1)
    with tempfile.TemporaryDirectory() as folder:
        if fault := compile_program(source, options, Path(folder)):
            outcome.record(str(name), fault)
            return outcome
        for way in ways(options):
            outcome.record(f"{name} {way}".rstrip(), run_way(source, options, Path(folder), way))
            if plain or outcome.failures:
                break
    return outcome

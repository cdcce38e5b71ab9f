"""The algebra problems of test/algebra, and runs of the commands on them."""
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .building import TOP
from .measuring import Failed, Sample

PROBLEMS = TOP / "test" / "algebra"


@dataclass(frozen=True)
class Problem:
    program: str
    path: Path
    headers: dict[str, str]
    rows: list[str]

    @property
    def variables(self) -> list[str]:
        return re.findall(r"\w+", self.headers.get("vars", "x"))

    def judge(self, output: bytes) -> None:
        """Raises Failed unless OUTPUT is the answer."""
        with tempfile.NamedTemporaryFile() as file:
            Path(file.name).write_bytes(output)
            command = [sys.executable, PROBLEMS / "check", self.program, self.path, file.name]
            verdict = subprocess.run(command, capture_output=True, text=True, check=False)
        if verdict.returncode != 0:
            raise Failed(f"{self.path.name}: {verdict.stdout}{verdict.stderr}".strip())


def load(name: str) -> Problem:
    """NAME is like dof/bench_worst."""
    path = PROBLEMS / f"{name}.txt"
    lines = [text for line in path.read_text().splitlines()
             if (text := line.partition("#")[0].strip())]
    parts = (line.partition(":") for line in lines)
    headers = {key: value.strip() for key, colon, value in parts if colon}
    return Problem(path.parent.name, path, headers, [line for line in lines if ":" not in line])


def busiest_worker(sample: Sample) -> float:
    """The largest CPU time of any worker, in a run with --kl1-stats."""
    return max(map(float, re.findall(rb"^worker \d+: cpu ([\d.]+) s", sample.stderr, re.MULTILINE)))

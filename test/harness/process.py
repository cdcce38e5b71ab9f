"""Runs a command with a time limit, leaving no process behind."""
import contextlib
import os
import signal
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from . import build

Word = str | os.PathLike[str]

SECONDS = 240 if build.has("sanitizers") else 90

# Open MPI as any user, with more ranks than cores, and on loopback only.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,tcp",
    "OMPI_MCA_btl_tcp_if_include": "lo",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_plm": "^rsh",
    "ASAN_OPTIONS": "detect_leaks=0",  # Open MPI keeps memory until the process ends
}


@dataclass(frozen=True)
class Result:
    status: int  # minus the signal's number, if one ended the command
    stdout: bytes
    stderr: bytes

    @property
    def out(self) -> str:
        return self.stdout.decode(errors="replace")

    @property
    def err(self) -> str:
        return self.stderr.decode(errors="replace")


def run(command: Sequence[Word], *, cwd: Word | None = None, stdin: bytes | str = b"",
        env: Mapping[str, str] | None = None, timeout: float = SECONDS,
        before: Callable[[], None] | None = None) -> Result:
    """ENV adds to the environment; BEFORE runs in the child.  Raises TimeoutExpired."""
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=cwd, env={**os.environ, **(env or {})}, stdin=pipe,
                          stdout=pipe, stderr=pipe, start_new_session=True,
                          preexec_fn=before) as child:
        try:
            out, err = child.communicate(stdin.encode() if isinstance(stdin, str) else stdin,
                                         timeout)
        except BaseException:
            _stop(child)
            raise
    return Result(child.returncode, out, err)


def _stop(child: "subprocess.Popen[bytes]") -> None:
    """SIGTERM comes first so that mpirun can end its ranks, which are not in its group."""
    for number in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
            os.killpg(child.pid, number)
            child.wait(3)


def mpirun(ranks: int) -> list[str]:
    """The words to put before a program; run them with MPI_ENVIRONMENT."""
    return ["mpirun", "-n", str(ranks)]

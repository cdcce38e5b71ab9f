"""The program that the tests of workers share, and ways to watch its processes."""
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

from support import KL1CC, TOP, Case, run

SOURCES = [TOP / "test/cli/workers_program.kl1", TOP / "test/programs/parallel/anywhere.c"]


class WorkersCase(Case):
    """self.program is made from SOURCES, with the class's FLAGS."""

    FLAGS = []

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.program = Path(scratch.name) / "main"
        result = run([KL1CC, *cls.FLAGS, "-o", cls.program, *SOURCES])
        if result.status != 0:
            raise AssertionError(result.err)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Run:
    """Starts COMMAND in a session of its own, and waits until each worker has given its id."""

    def __init__(self, test, command, count, env=None):
        self.child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                      stdin=subprocess.DEVNULL, bufsize=0, start_new_session=True,
                                      env={**os.environ, **(env or {})})
        self.pids, self.early_err = {}, b""
        test.addCleanup(self.clean_up)
        while len(self.pids) < count:
            line = self.child.stderr.readline()
            assert line, self.early_err
            if greeting := re.fullmatch(rb"(\d+) (\d+)\n", line):
                self.pids[int(greeting[1])] = int(greeting[2])
            else:  # mpirun keeps no order between ranks
                self.early_err += line

    def finish(self, patience=30):
        """The status, the sorted lines of output, and the rest of standard error."""
        out, err = self.child.communicate(timeout=patience)
        deadline = time.monotonic() + patience
        while self.survivors() and time.monotonic() < deadline:
            time.sleep(0.01)
        assert not self.survivors()
        return self.child.returncode, sorted(out.decode().split()), (self.early_err + err).decode()

    def survivors(self):
        return [pid for pid in self.pids.values() if is_running(pid)]

    def clean_up(self):
        if self.child.returncode is None:
            for pid in {*self.survivors(), self.child.pid}:
                os.kill(pid, 9)
            self.child.communicate()


def kept(*nodes):
    return [f"kept({node})" for node in nodes]

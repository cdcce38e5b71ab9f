"""The program that the tests of workers share, and ways to watch its processes."""
import contextlib
import os
import re
import signal
import time
from pathlib import Path

from children import start
from one_program import OneProgramCase
from support import SECONDS, TOP


class WorkersCase(OneProgramCase):
    SOURCE = (TOP / "test/cli/workers_program.kl1").read_text()
    FLAGS = [TOP / "test/programs/parallel/anywhere.c"]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Run:
    """Starts COMMAND in a session of its own, and waits until each worker has given its id."""

    def __init__(self, test, command, count, env=None):
        self.child = start(test, *command, env=env, bufsize=0, start_new_session=True)
        self.pids, self.early_err = {}, b""
        test.addCleanup(self.clean_up)
        while len(self.pids) < count:
            line = self.child.stderr.readline()
            assert line, self.early_err
            if greeting := re.fullmatch(rb"(\d+) (\d+)\n", line):
                self.pids[int(greeting[1])] = int(greeting[2])
            else:  # mpirun keeps no order between ranks
                self.early_err += line

    def finish(self):
        """The status, the sorted lines of output, and the rest of standard error."""
        out, err = self.child.communicate(timeout=SECONDS)
        deadline = time.monotonic() + SECONDS
        while self.survivors() and time.monotonic() < deadline:
            time.sleep(0.01)
        assert not self.survivors()
        return self.child.returncode, sorted(out.decode().split()), (self.early_err + err).decode()

    def survivors(self):
        return [pid for pid in self.pids.values() if is_running(pid)]

    def clean_up(self):
        if self.child.returncode is None:
            for pid in self.survivors():
                with contextlib.suppress(ProcessLookupError):  # the end of one ends the others
                    os.kill(pid, signal.SIGKILL)


def kept(*nodes):
    return [f"kept({node})" for node in nodes]

"""Processes that a test talks to while they run, through pipes or a terminal."""
import os
import pty
import select
import signal
import subprocess

from support import SECONDS, forbid_core_files


def _prepare():
    """A shell ignores SIGINT in what it runs in the background, and children inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    forbid_core_files()


def start(case, *command, env=None, **options):
    """Runs in the folder of CASE, and does not outlive it.  ENV adds to the environment.

    OPTIONS are those of Popen; a standard stream that they do not name is a pipe."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    child = subprocess.Popen(command, cwd=case.folder, env={**os.environ, **(env or {})},
                             preexec_fn=_prepare, **{**pipes, **options})
    case.addCleanup(child.__exit__, None, None, None)
    case.addCleanup(child.kill)
    return child


class Terminal:
    """Starts COMMAND with a new pseudo-terminal as each of its standard STREAMS."""

    def __init__(self, case, streams, *command, **options):
        self.case = case
        self.screen, device = pty.openpty()
        case.addCleanup(os.close, self.screen)
        self.child = start(case, *command, **dict.fromkeys(streams, device), **options)
        os.close(device)

    def read_until(self, mark):
        """What is shown up to and with MARK, or until the terminal is closed."""
        shown = b""
        while not shown.endswith(mark.encode()):
            self.case.assertTrue(select.select([self.screen], [], [], SECONDS)[0], shown)
            try:
                shown += os.read(self.screen, 1)
            except OSError:
                break
        return shown.decode().replace("\r", "")

    def type(self, text):
        os.write(self.screen, text.encode())

"""What the command-line tests share: a scratch folder, and ways to compile and run in it."""
import resource
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from harness.build import BUILD, CC, KL1CC, TOP, has
from harness.process import MPI_ENVIRONMENT, SECONDS, mpirun, run

__all__ = ["BUILD", "CC", "KL1CC", "MPI_ENVIRONMENT", "SECONDS", "TOP", "Case", "forbid_core_files",
           "has", "memory_cap", "mpirun", "needs", "run", "without_sanitizers"]

without_sanitizers = unittest.skipIf(has("sanitizers"), "sanitizers change the use of memory")


def needs(feature):
    return unittest.skipUnless(has(feature), f"built without {feature}")


def memory_cap(megabytes):
    """For the `before` of a run, in a test marked @without_sanitizers."""
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))


def forbid_core_files():
    """For the `before` of a run that is meant to end in a signal."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Case(unittest.TestCase):
    """Each test has an empty self.folder, in which its commands run."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name, content):
        """Text is dedented; bytes are written as they are."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes)
                         else textwrap.dedent(content).encode())
        return path

    def execute(self, *command, **options):
        """OPTIONS: stdin, env, timeout, cwd, before."""
        return run(command, **{"cwd": self.folder, **options})

    def kl1cc(self, *arguments, **options):
        return self.execute(KL1CC, *arguments, **options)

    def compile(self, text, *flags, name="main"):
        """Returns the path of the program made from TEXT."""
        self.write(f"{name}.kl1", text)
        self.assertSucceeds(self.kl1cc("-o", name, f"{name}.kl1", *flags))
        return self.folder / name

    def assertSucceeds(self, result, out=None):
        self.assertEqual(result.status, 0, result.err)
        if out is not None:
            self.assertEqual(result.out, out)

    def assertFails(self, result, status, *texts):
        """Each of TEXTS occurs in stderr."""
        self.assertEqual(result.status, status, result.err)
        self.assertNotIn("Sanitizer:", result.err)
        for text in texts:
            self.assertIn(text, result.err)

"""A test case whose tests share one compiled program."""
import tempfile
from pathlib import Path

from support import KL1CC, Case, run


class OneProgramCase(Case):
    """self.program is made from the class's SOURCE, with its FLAGS, which may name more files."""

    SOURCE = ""
    FLAGS = []

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.program = Path(scratch.name) / "main"
        cls.program.with_suffix(".kl1").write_text(cls.SOURCE)
        result = run([KL1CC, "-o", "main", "main.kl1", *cls.FLAGS], cwd=scratch.name)
        if result.status != 0:
            raise AssertionError(result.err)

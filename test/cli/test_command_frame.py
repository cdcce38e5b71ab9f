"""What the algebra commands share: help, arguments, notes and progress."""
import shutil

from algebra_problems import ROOTS, ROOTS_ANSWER, ProblemCase, example
from children import Terminal, start
from support import SECONDS, TOP


class Frame(ProblemCase):
    def test_help(self):
        result = self.execute(example("dof"), "--help")
        self.assertSucceeds(result)
        for text in "usage: dof", "--variant", "prune", "--verbose":
            self.assertIn(text, result.out)

    def test_the_example_in_each_help_text_is_a_problem(self):
        for program, answer in [("dof", "1: z^2 + 12*z + 17\n2: z + 22\n"),
                                ("roots", "0: 1\n6: 16\n12: 8\n18: 4\n24: 2\n"),
                                ("factor", "6\n1: x - 1\n1: x\n1: x + 1\n1: x^2 + 1\n")]:
            lines = self.execute(example(program), "--help").out.split("\n\n")[2]
            self.assertSucceeds(self.solve(program, lines), answer)

    def test_bad_arguments(self):
        for arguments, message in [
            (["--varient", "stop"], "unknown option '--varient'"),
            (["--variant", "slow"], "must be fast, sequential, split, stop or prune, not 'slow'"),
            (["--variant"], "--variant needs a value"),
            (["a", "b"], "expected one file"),
            (["a", "-p", "2"], "-p and its number must come first"),
            (["a", "-p2"], "-p and its number must come first"),
            (["a", "-policy"], "unknown option '-policy'"),
            (["a", "--kl1-stats"], "--kl1-stats must come first"),
            (["--verbose=yes"], "--verbose takes no value"),
        ]:
            with self.subTest(arguments):
                self.assertFails(self.execute(example("dof"), *arguments), 2, message, "--help")

    def test_a_file_whose_name_starts_with_a_dash(self):
        self.write("--help", ROOTS)
        self.assertSucceeds(self.execute(example("roots"), "--verbose", "--", "--help"),
                            ROOTS_ANSWER)

    def test_notes_need_verbose(self):
        self.assertEqual(self.solve("roots", "p: 31\nz - 9").err, "")
        notes = self.solve("roots", "p: 31\nz - 9", "--verbose").err
        self.assertIn("the primitive root is 3\n", notes)

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "wb") as full:
            child = start(self, example("factor"), stdout=full)
        _, err = child.communicate(b"x^2 - 1", SECONDS)
        self.assertEqual(child.returncode, 1)
        self.assertIn(b"cannot write", err)

    def test_progress_on_a_terminal(self):
        self.write("long.txt", "p: 2^61 - 1\nG: 2^61 - 2\n(z - 1234567)*(z - 7654321)")
        terminal = Terminal(self, ["stderr"], example("dof"), "--variant", "sequential", "long.txt")
        self.assertRegex(terminal.read_until(" of "), r"dof: \d+ s, worker 0: k = \d+ of ")

    def test_an_example_compiles_on_its_own(self):
        shutil.copy(TOP / "examples" / "roots.kl1", self.folder)
        self.assertSucceeds(self.kl1cc("-o", "roots", "roots.kl1"))
        self.assertSucceeds(self.execute("./roots", stdin=ROOTS), ROOTS_ANSWER)

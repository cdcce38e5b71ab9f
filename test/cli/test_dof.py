"""The commands dof and roots."""
import random
import re

from algebra_problems import PROBLEMS, WORKERS, ProblemCase, example
from support import MPI_ENVIRONMENT, TOP, mpirun, needs

VARIANTS = ("fast", "sequential", "split", "stop", "prune")

# p-1 = 2 * 3 * 1099511627791: a scan of all its classes would take days.
LONG_SCAN = {"p": 6597069766747, "root": 2, "order": 1099511627791}


def problem(exponents, p, root, order=None):
    product = "*".join(f"(z - {pow(root, k, p)})" for k in exponents)
    return f"p: {p}\nroot: {root}\n{f'G: {order}' if order else ''}\n{product}\n"


def roots_answer(exponents, p, root):
    return "".join(f"{k}: {pow(root, k, p)}\n" for k in sorted(exponents))


def classes_answer(exponents, p, root, order):
    """For exponents of distinct classes."""
    return "".join(f"{k % order}: z + {p - pow(root, k, p)}\n"
                   for k in sorted(exponents, key=lambda k: k % order))


class RecordedAnswers(ProblemCase):
    def test_dof(self):
        for variant in VARIANTS:
            for workers in "1", "2", "3", "7", "16":
                self.assertSolvesFolder("dof", "-p", workers, "--variant", variant)

    def test_roots(self):
        for variant in VARIANTS:
            for workers in WORKERS:
                self.assertSolvesFolder("roots", "-p", workers, "--variant", variant)

    def test_under_stress(self):
        for seed, variant in enumerate(VARIANTS):
            for program in "dof", "roots":
                self.assertSolvesFolder(program, "-p", "3", "--kl1-gc-stress",
                                        f"--kl1-shuffle={seed}", "--variant", variant)

    @needs("mpi")
    def test_on_a_cluster(self):
        self.assertSucceeds(self.kl1cc("--mpi", "-o", "dof", TOP / "examples" / "dof.kl1"))
        path = PROBLEMS / "dof" / "shared_classes.txt"
        for variant in "fast", "prune":
            result = self.execute(*mpirun(3), "./dof", "--variant", variant, path,
                                  env=MPI_ENVIRONMENT)
            self.assertAnswers(result, "dof", path)


class Races(ProblemCase):
    """Each of these would run for days if the news did not arrive."""

    def notes(self, exponents, *arguments):
        result = self.solve("dof", problem(exponents, **LONG_SCAN), "-p", "2", "--verbose",
                            *arguments)
        self.assertSucceeds(result, classes_answer(exponents, **LONG_SCAN))
        return result.err

    def test_the_stop_flag_cuts_a_search_short(self):
        self.assertIn("worker 1: stopped at k = ", self.notes([3, 50, 700], "--variant", "stop"))

    def test_pruning_leaves_one_class_for_a_logarithm(self):
        order = LONG_SCAN["order"]
        notes = self.notes([5, order // 4, order // 2 + 5], "--variant", "prune")
        self.assertRegex(notes, r"worker [01]: pruned [12] of the others' classes")
        self.assertIn(f"found the last class, {order // 4}, by a logarithm", notes)

    def test_the_ranges_cover_each_class_once(self):
        result = self.solve("dof", "p: 31\nG: 30\nz^30 - 1", "-p", "7", "--verbose",
                            "--variant", "split")
        ranges = re.findall(r"takes k = (\d+) to (\d+)", result.err)
        self.assertEqual(sorted(k for low, high in ranges for k in range(int(low), int(high) + 1)),
                         list(range(30)))


class Edges(ProblemCase):
    def assertFindsRoots(self, count, p, root, *arguments):
        exponents = {random.Random(f"{p} {i}").randrange(p - 1) for i in range(count)}
        result = self.solve("roots", problem(exponents, p, root), *arguments)
        self.assertSucceeds(result, roots_answer(exponents, p, root))
        return result

    def test_graeffe_steps_of_each_order(self):
        for p, root in ((998244353, 3), (2311, 3), (2 * 3**16 + 1, 2), (2**64 - 2**32 + 1, 7),
                        (200560490131, 34)):
            with self.subTest(p):
                result = self.assertFindsRoots(300, p, root, "-p", "2", "--verbose")
                self.assertEqual("Graeffe round 1" in result.err, p < 2**63)

    def test_a_large_prime_factor_of_the_group_order(self):
        for p, root in (18446744073709550147, 2), (2**127 - 1, 43), (6597069766747, 2):
            for variant in "fast", "prune":
                with self.subTest(p=p, variant=variant):
                    self.assertFindsRoots(4, p, root, "--variant", variant)

    def test_a_prime_whose_group_order_cannot_be_factored(self):
        p = 2 * 101 * (2**200 + 235) * (2**190 + 129) * 135 + 1
        for variant in "fast", "prune":
            result = self.solve("dof", f"p: {p}\nG: 202\n(z - 1)*(z + 1)", "--variant", variant)
            self.assertSucceeds(result, f"0: z + {p - 1}\n{(p - 1) // 2 % 202}: z + 1\n")
        self.assertFails(self.solve("roots", f"p: {p}\nz + 1"), 1, ":1: error: ", "out of reach")

    def test_the_smallest_problems(self):
        for variant in VARIANTS:
            for program, text, answer in [
                ("dof", "p: 2\nG: 1\nz + 1", "0: z + 1\n"),
                ("dof", "p: 31\nG: 1\n3*z^2 - 3", "0: z^2 + 30\n"),
                ("dof", "p: 31\nG: 15\n7", ""),
                ("roots", "p: 2\nz + 1", "0: 1\n"),
                ("roots", "p: 31\n31*z + 7", ""),
            ]:
                with self.subTest(text=text, variant=variant):
                    self.assertSucceeds(self.solve(program, text, "-p", "3", "--variant", variant),
                                        answer)

    def test_a_bad_root_order_or_degree(self):
        for text, line, cause in [
            ("p: 31\nroot: 3\nG: 7\nz + 1", 3, "G = 7 does not divide p-1 = 30"),
            ("p: 31\nroot: 3\nG: 0\nz + 1", 3, "G must be positive"),
            ("p: 31\nroot: 2\nG: 5\nz + 1", 2, "not a primitive root"),
            ("p: 31\nroot: 9\nG: 5\nz + 1", 2, "not a primitive root"),
            ("p: 2^61 - 1\nG: 5\nz^2000000 + 1", 3, "degree is too large"),
            ("p: 31\nroot: 62\nG: 5\nz + 1", 2, "not a primitive root"),
        ]:
            with self.subTest(text):
                self.assertFails(self.solve("dof", text), 1, f"problem.txt:{line}: ", cause)

    def test_a_polynomial_that_does_not_split(self):
        for p, polynomial, cause in [
            (31, "0", "it is zero"),
            (31, "z*(z + 1)", "zero is a root"),
            (31, "(z + 1)^2*(z + 2)", "repeated"),
            (31, "(z^2 + 1)*(z + 2)", "irreducible"),
            (31, "z^40 + z + 1", "does not split"),
            (7681, "(z^256 - 1)*(z + 1)", "repeated"),
            (7681, "(z^256 - 1)*(z^2 - 17)", "irreducible"),
            (7681, "z^256 - 17", "irreducible"),
        ]:
            for program, header in ("dof", "G: 30"), ("roots", ""):
                for variant in "fast", "prune":
                    with self.subTest(polynomial=polynomial, program=program, variant=variant):
                        result = self.execute(example(program), "-p", "2", "--variant", variant,
                                              stdin=f"p: {p}\n{header}\n{polynomial}")
                        self.assertFails(result, 1, "<stdin>:3: ", "does not split", cause)

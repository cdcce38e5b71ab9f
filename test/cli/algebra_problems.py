"""Runs the commands of examples/ on the problems of test/algebra, and judges their answers."""
import importlib.machinery
import importlib.util
import sys

from support import BUILD, TOP, Case

PROBLEMS = TOP / "test" / "algebra"
WORKERS = ("1", "2", "5")
STRESS = ("--kl1-gc-stress", "--kl1-shuffle=1")

# A small problem for the command roots.
ROOTS = "p: 31\nroot: 3\nz^2 + 19*z + 27\n"
ROOTS_ANSWER = "1: 3\n2: 9\n"


def _load_checker():
    """In this process, since starting Python takes longer than most problems do."""
    loader = importlib.machinery.SourceFileLoader("check", str(PROBLEMS / "check"))
    module = importlib.util.module_from_spec(importlib.util.spec_from_loader("check", loader))
    sys.modules["check"] = module
    loader.exec_module(module)
    return module


checker = _load_checker()
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def example(program):
    return BUILD / "examples" / program


def small_problems(program):
    paths = [path for path in sorted((PROBLEMS / program).glob("*.txt"))
             if not path.name.startswith("bench_")]
    assert paths, f"no problems for {program}"
    return paths


class ProblemCase(Case):
    """ARGUMENTS go before the file, as in ("-p", "2", "--verbose")."""

    def solve(self, program, text, *arguments, **options):
        """Runs PROGRAM on a file problem.txt that holds TEXT."""
        self.write("problem.txt", text)
        return self.execute(example(program), *arguments, "problem.txt", **options)

    def assertAnswers(self, result, program, path):
        """RESULT has the recorded answer of the problem at PATH, or its recorded error."""
        must_fail = path.with_suffix(".error").exists()
        self.assertEqual(result.status, int(must_fail), result.err)
        lines = (result.err if must_fail else result.out).splitlines()
        try:
            checker.check(program, path, [line.strip() for line in lines if line.strip()])
        except checker.Wrong as reason:
            self.fail(f"{path.name}: {reason}")

    def assertSolves(self, program, path, *arguments):
        result = self.execute(example(program), *arguments, path)
        self.assertAnswers(result, program, path)
        return result

    def assertSolvesFolder(self, program, *arguments):
        """Every problem of PROGRAM but the benchmarks."""
        for path in small_problems(program):
            with self.subTest(problem=path.name, arguments=arguments):
                self.assertSolves(program, path, *arguments)

    def assertSolvesEverywhere(self, program, under_stress=None):
        """On each number of WORKERS, then under STRESS: all, or the first UNDER_STRESS."""
        for workers in WORKERS:
            self.assertSolvesFolder(program, "-p", workers)
        for path in small_problems(program)[:under_stress]:
            with self.subTest(problem=path.name, arguments=STRESS):
                self.assertSolves(program, path, "-p", "3", *STRESS)

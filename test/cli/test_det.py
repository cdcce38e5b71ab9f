"""The commands det and inverse."""
import math
import re

from algebra_problems import PROBLEMS, ProblemCase

METHODS = "minors", "interpolation", "elimination"


def matrix(size, entry):
    return "\n".join(", ".join(str(entry(i, j)) for j in range(size)) for i in range(size))


class Det(ProblemCase):
    def assertDet(self, text, det, method, *arguments):
        """METHOD is the one that must be chosen.  Returns the notes."""
        result = self.solve("det", text, *arguments, "--verbose")
        self.assertSucceeds(result, self.solve("det", str(det), "--method", "minors").out)
        self.assertIn(f"method: {method}\n", result.err)
        return result.err

    def test_recorded_answers(self):
        self.assertSolvesEverywhere("det")
        self.assertSolves("det", PROBLEMS / "det" / "bench_dense14.txt", "-p", "3")

    def test_each_method_shares_out_its_work(self):
        for method in METHODS:
            with self.subTest(method):
                self.assertSolves("det", PROBLEMS / "det" / "vandermonde6.txt", "-p", "3",
                                  "--method", method)

    def test_each_minor_is_computed_once(self):
        result = self.solve("det", matrix(8, lambda i, j: f"a{i}{j}"), "-p", "2", "--verbose")
        self.assertEqual(len(re.findall(" [-+] ", result.out)) + 1, math.factorial(8))
        self.assertEqual([int(count) for count in re.findall(r"minors: (\d+)", result.err)],
                         [math.comb(8, k) for k in range(1, 9)])

    def test_large_numeric_matrix(self):
        """Smith's determinant is the product of Euler's function."""
        det = math.prod(sum(math.gcd(k, n) == 1 for k in range(n)) for n in range(1, 81))
        self.assertDet(matrix(80, lambda i, j: math.gcd(i + 1, j + 1)), det, "interpolation")

    def test_large_univariate_matrix(self):
        self.assertDet(matrix(40, lambda i, j: "x" if i == j else -1), "(x + 1)^39*(x - 39)",
                       "interpolation", "-p", "2")

    def test_large_sparse_matrix_with_shuffled_rows(self):
        def cycle(i, j):
            row = i * 34 % 99  # a permutation of odd order, so an even one
            return {0: f"a{row}", 1: f"b{row}"}.get((j - row) % 99, 0)

        det = " + ".join("*".join(f"{name}{i}" for i in range(99)) for name in "ab")
        self.assertDet(matrix(99, cycle), det, "minors")

    def test_too_large_for_minors_and_for_a_grid(self):
        det = "(y + x0)*" + "*".join(f"(x{i + 1} - x{i})" for i in range(3))
        text = matrix(30, lambda i, j: f"y^99999 + x{min(i, j, 3)}^99999 + {max(min(i, j) - 3, 0)}")
        det = re.sub(r"(y|x\d)", r"\1^99999", det)
        self.assertDet(text, det, "elimination", "-p", "2")
        notes = self.assertDet(text, det, "elimination", "--method", "minors")
        self.assertIn("too large for minors", notes)

    def test_elimination_is_tried_before_a_slow_method(self):
        text = matrix(17, lambda i, j: f"x{i} + 1" if i == j else 1)
        product = "*".join(f"x{i}" for i in range(17))
        det = " + ".join([product, *(f"{product}/x{i}" for i in range(17))])
        self.assertDet(text, det, "elimination")

    def test_elimination_gives_way_when_it_swells(self):
        def entry(i, j):
            return f"{(i + 1) ** j % 101}*x^{60 + (i * i + 7 * j) % 23} + {(j + 2) ** i % 97}*x^{j}"

        result = self.solve("det", matrix(32, entry), "--verbose")
        self.assertIn("elimination abandoned", result.err)
        self.assertSucceeds(result, self.solve("det", matrix(32, entry), "--method",
                                               "interpolation").out)

    def test_coefficient_at_its_bound(self):
        for entry in 2 ** 58, 2 ** 58 + 2 ** 57, 1 - 2 ** 59, 2 ** 118 - 1:
            self.assertDet(str(entry), entry, "interpolation", "--method", "interpolation")

    def test_bad_problems(self):
        self.assertFails(self.solve("det", "1, 2\n3"), 1, "problem.txt:2", "ragged")
        self.assertFails(self.solve("det", "1", "--method", "guess"), 2, "minors")


class Inverse(ProblemCase):
    def test_recorded_answers(self):
        self.assertSolvesEverywhere("inverse")
        for method in METHODS:
            self.assertSolvesFolder("inverse", "-p", "2", "--method", method)

    def test_singular(self):
        for method in METHODS:
            for text in "0", "x, 0\ny, 0", "x, y\nx^2, x*y", matrix(4, lambda i, j: i + j):
                result = self.solve("inverse", "\n" + text, "--method", method)
                self.assertFails(result, 1, "problem.txt:2: error: the matrix is singular")
                self.assertEqual(result.out, "")

    def test_singular_modulo_a_prime(self):
        """The first prime of the interpolation takes one from the rank, or two."""
        p = 2 ** 59 + 131
        for text in f"{p}", f"{p}, {p}*x, 0\n1, 2, 3\nx, 5, 7", f"{p}, 0, 0\n0, {p}, 0\n1, x, 3":
            self.assertSucceeds(self.solve("inverse", text, "--method", "interpolation"),
                                self.solve("inverse", text, "--method", "minors").out)

    def test_a_shared_factor_is_not_tried_on_a_huge_degree(self):
        result = self.solve("inverse", "y + 2, 0\nx*y^3000000 + 1, x*y + 2*x")
        self.assertSucceeds(result, "(1)/(y + 2)\n(0)/(1)\n"
                            "(-x*y^3000000 - 1)/(x*y^2 + 4*x*y + 4*x)\n(1)/(x*y + 2*x)\n")

    def test_large_univariate_matrix(self):
        result = self.solve("inverse", matrix(30, lambda i, j: "x" if i == j else -1), "-p", "2")
        lines = (f"({'x - 28' if i == j else 1})/(x^2 - 28*x - 29)\n"
                 for i in range(30) for j in range(30))
        self.assertSucceeds(result, "".join(lines))

"""The command factor."""
import math
import random

from algebra_problems import PROBLEMS, ProblemCase, checker

SMALL_PRIMES = [n for n in range(5, 128) if all(n % d for d in range(2, n))]


def text_of(coefficients):
    return " + ".join(f"{c}*x^{i}" for i, c in enumerate(coefficients) if c).replace("+ -", "- ")


def swinnerton_dyer(primes):
    """The product of x + sum(+-sqrt(p)): irreducible, but of factors of degree 2 modulo a prime."""
    f = [0, 1]
    for p in primes:
        even, odd = [0] * len(f), [0] * len(f)  # f(x + sqrt(p)) = even + sqrt(p) * odd
        for n, c in enumerate(f):
            for k in range(n + 1):
                (odd if k % 2 else even)[n - k] += c * math.comb(n, k) * p ** (k // 2)
        f = [0] * (2 * len(f) - 1)
        for i in range(len(even)):
            for j in range(len(even)):
                f[i + j] += even[i] * even[j] - p * odd[i] * odd[j]
    return f


def lucky_only_modulo_three():
    """Irreducible modulo 3, which has order 808 modulo 809.  The next primes are the slow ones."""
    generator = random.Random(1)
    coefficients = [1 + 3 * generator.randrange(99) for _ in range(809)]
    coefficients[0] = math.prod(SMALL_PRIMES) ** 2
    return text_of(coefficients)


class Factor(ProblemCase):
    def assertFactors(self, factors, *arguments):
        """FACTORS are distinct, irreducible and normalised."""
        result = self.solve("factor", "*".join(f"({f})" for f in factors), *arguments)
        self.assertSucceeds(result)
        read = checker.Problem(["x"], 0, [])
        content, *lines = result.out.splitlines()
        self.assertEqual(content, "1")
        self.assertCountEqual(map(read.labelled, lines), [(1, read.poly(f)) for f in factors])
        return result.err

    def test_recorded_answers(self):
        self.assertSolvesEverywhere("factor")
        self.assertSolvesFolder("factor", "-p", "7")

    def test_contents_and_powers(self):
        for text, answer in [
            ("-1", "-1\n"),
            ("x - x", "0\n"),
            ("-x", "-1\n1: x\n"),
            ("12*x^100000", "12\n100000: x\n"),
            ("(4 - 6*x)^3*(x^2 + 1)^50", "-8\n3: 3*x - 2\n50: x^2 + 1\n"),
        ]:
            with self.subTest(text):
                self.assertSucceeds(self.solve("factor", text), answer)

    def test_many_modular_factors(self):
        hard = [text_of(swinnerton_dyer(primes))
                for primes in ([2, 3, 5, 7, 11, 13], [2, 3, 7, 17])]
        notes = self.assertFactors([*hard, "x + 1"], "-p", "2", "--verbose")
        self.assertRegex(notes, r"lattice modulo \d+\^\d+ gives 3 of 4\d")
        self.assertFactors([f"x - {i}" for i in range(1, 101)])

    def test_large_binomials(self):
        """Times x + 2, the same factors have to come from lifting."""
        for text in "x^360 - 1", "x^300 + 1", "x^257 - 1":
            known = self.solve("factor", text, "--verbose")
            self.assertIn("cyclotomic", known.err)
            lifted = self.solve("factor", f"({text})*(x + 2)")
            self.assertCountEqual(lifted.out.splitlines(), [*known.out.splitlines(), "1: x + 2"])
        self.assertSucceeds(self.solve("factor", "x^65536 + 1"), "1\n1: x^65536 + 1\n")

    def test_large_coefficients_need_more_lifting(self):
        factors = [f"x^3 + {10**k}*x^2 + 1" for k in (200, 201)]
        factors += [f"x + {i}" for i in range(2, 10)]
        self.assertIn("needs more digits", self.assertFactors(factors, "--verbose"))

    def test_few_modular_factors_go_to_subsets(self):
        self.assertIn("subsets", self.assertFactors(["x^4 + 1", "3*x^2 + x + 1"], "--verbose"))

    def test_unlucky_primes_are_cut_short(self):
        notes = self.assertFactors([lucky_only_modulo_three()], "--verbose")
        self.assertIn("prime 3 counted 1\n", notes)
        self.assertIn("prime 5 skipped", notes)
        self.assertEqual(notes.count("abandoned at degree 0"), 4)
        self.assertNotIn("lifting", notes)

    def test_a_record_reaches_other_workers(self):
        """Prime 3 has a fraction of the others' work, but any one race may still go against it."""
        races = (self.assertFactors([lucky_only_modulo_three()], "-p", "5", "--verbose")
                 for _ in range(30))
        self.assertTrue(any(" abandoned " in notes for notes in races))

    def test_lifting_is_cancelled_once_the_factors_are_found(self):
        result = self.assertSolves("factor", PROBLEMS / "factor" / "bench_degree_1200.txt",
                                   "--verbose")
        self.assertRegex(result.err, r"lifting to \d+\^\d+ cancelled")

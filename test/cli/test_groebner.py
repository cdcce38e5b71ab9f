"""The command groebner."""
import random
import re
from itertools import combinations

from algebra_problems import PROBLEMS, WORKERS
from ideal_cases import IdealCase, cyclic, random_polynomial
from ideal_oracles import ORDERS, Ring, divides

SIEVE_PRIME = 2**31 - 1
FIRST_LEX_PRIME = 1000000007

# One for each kind of arithmetic in the kernel, and both sides of each boundary between them.
MODULI = (0, 2, 3, 32003, 2**31 - 1, 2**31 + 11, 2**64 - 59, 2**64 + 13, 2**127 - 1)


class GroebnerCase(IdealCase):
    program = "groebner"

    def basis(self, generators, order, modulus, *arguments):
        names = [f"x{place}" for place in range(len(max(generators[0])))]
        headers = f"order: {order}\n" + (f"p: {modulus}" if modulus else "")
        return [Ring(order, modulus).monic(f)
                for f in self.answer(names, generators, *arguments, headers=headers)]


class RecordedAnswers(GroebnerCase):
    def test_small_problems(self):
        self.assertSolvesEverywhere("groebner", under_stress=3)

    def test_problems_large_enough_to_be_shared(self):
        for name in "bench_cyclic6", "bench_quadrics":
            self.assertSolves("groebner", PROBLEMS / "groebner" / f"{name}.txt", "-p", "3")


class RandomProblems(GroebnerCase):
    def test_against_plain_buchberger(self):
        for seed in range(4 * len(MODULI) * len(ORDERS)):
            generator = random.Random(seed)
            order, modulus = list(ORDERS)[seed % 3], MODULI[seed // 3 % len(MODULI)]
            variables = generator.randint(2, 3)
            generators = [random_polynomial(generator, variables, 3, 5 - variables)
                          for _ in range(generator.randint(2, 3))]
            with self.subTest(seed=seed):
                self.assertEqual(self.basis(generators, order, modulus, "-p", WORKERS[seed % 2]),
                                 Ring(order, modulus).basis(generators))

    def test_both_detours_to_lex(self):
        """Too hard for plain Buchberger, so: it is a reduced basis, and of the same ideal."""
        for seed in range(16):
            generator, modulus = random.Random(seed), (0, 32003, 2**127 - 1, 101)[seed % 4]
            count, route = ((3, "linear algebra"), (2, "homogenised"))[seed // 4 % 2]
            generators = [random_polynomial(generator, 3, 30, 2 + (k == 0)) for k in range(count)]
            with self.subTest(seed=seed):
                basis = self.basis(generators, "lex", modulus, "-p", WORKERS[seed % 3], "--verbose")
                self.assertIn(route, self.log)
                self.assertEqual(self.basis(basis, "degrevlex", modulus or 2**61 - 1),
                                 self.basis(generators, "degrevlex", modulus or 2**61 - 1))
                ring = Ring("lex", modulus)
                for f, g in combinations(basis, 2):
                    self.assertFalse(any(divides(ring.head(f), m) for m in g))
                    if any(map(min, ring.head(f), ring.head(g))):
                        self.assertEqual(ring.remainder(ring.s_polynomial(f, g), basis), {})

    def test_each_arithmetic_gives_the_image_of_the_rational_basis(self):
        for order in ORDERS:
            rational = self.basis(cyclic(5), order, 0)
            for p in MODULI[3:]:
                image = [{m: c.numerator * pow(c.denominator, -1, p) % p for m, c in f.items()}
                         for f in rational]
                with self.subTest(order=order, p=p):
                    self.assertEqual(self.basis(cyclic(5), order, p, "-p", "2"), image)

    def test_large_dense_echelon_forms(self):
        """Combinations of the rules x_i - (i + 2)*y, with huge weights, give those rules back."""
        generator, count = random.Random(1), 16
        units = [tuple(int(k == place) for k in range(count + 1)) for place in range(count + 1)]
        generators = []
        for _ in range(count):
            weights = [generator.getrandbits(1500) for _ in range(count)]
            last = -sum(weight * (i + 2) for i, weight in enumerate(weights))
            generators.append(dict(zip(units, [*weights, last])))
        expected = [{units[i]: 1, units[count]: -i - 2} for i in reversed(range(count))]
        for workers in WORKERS:
            self.assertEqual(self.basis(generators, "deglex", 0, "-p", workers), expected)


class Corners(GroebnerCase):
    def test_zero_and_unit_ideals(self):
        for order in ORDERS:
            head = f"vars: x, y\norder: {order}\n"
            self.assertPrints(head + "0\nx - x\n", "0\n")
            self.assertPrints(head + "p: 5\n10*x\n", "0\n")
            self.assertPrints(head + "x\n-6\n", "1\n")
            self.assertPrints(head + "x*y - 1\nx^2\nx^2\n0\n", "1\n", "-p", "2")

    def test_one_variable_gives_the_gcd(self):
        self.assertPrints("order: lex\n(x - 1)^2*(x + 3)\n(2*x + 6)*(x - 1)*x\n", "x^2 + 2*x - 3\n")

    def test_fractions_are_cleared(self):
        self.assertPrints("vars: x, y\norder: lex\nx/2 - y/3\n3/4*y^2 - 1\n",
                          "3*y^2 - 4\n3*x - 2*y\n")

    def test_what_the_sieve_misses_is_found(self):
        problem = f"vars: x, y\norder: deglex\nx^2 + y\nx^2 + {SIEVE_PRIME + 1}*y\n"
        result = self.assertPrints(problem, "y\nx^2\n", "--verbose")
        self.assertRegex(result.err, r"new 0.*\nconfirming the basis\n.*new 1")

    def test_a_leading_coefficient_that_the_sieve_cannot_use(self):
        self.assertPrints(f"vars: x, y\norder: deglex\n{SIEVE_PRIME}*x^2 + y\nx*y\n",
                          f"y^2\nx*y\n{SIEVE_PRIME}*x^2 + y\n")

    def assertLexBasis(self, generators, route):
        basis = self.basis(generators, "lex", 0, "--verbose")
        self.assertIn(route, self.log)
        self.assertEqual(basis, Ring("lex", 0).basis(generators))

    def test_a_prime_with_other_lex_heads_is_passed_over(self):
        """Modulo the prime, y does not tell the four zeros apart.  The weight forces the detour."""
        generators = [{(2, 0): 1, (0, 0): -2},
                      {(0, 2): 3**50, (1, 0): FIRST_LEX_PRIME, (0, 0): -5}]
        self.assertLexBasis(generators, f"the heads modulo {FIRST_LEX_PRIME} are not those over Q")

    def test_a_prime_that_divides_a_leading_coefficient_is_not_tried(self):
        generators = [{(2, 0): 1, (0, 0): -2}, {(0, 2): FIRST_LEX_PRIME**3, (1, 0): 1, (0, 0): -5}]
        self.assertLexBasis(generators, "linear algebra")
        self.assertNotIn("not those over Q", self.log)

    def test_homogenised_heads_that_differ_are_confirmed(self):
        for weight in 1, FIRST_LEX_PRIME:
            generators = [{(2, 0, 0): 1, (0, 0, 1): -2},
                          {(0, 2, 0): 3**50, (1, 0, 0): weight, (0, 0, 0): -5}]
            self.assertLexBasis(generators, "homogenised")
            self.assertEqual("confirming" in self.log.partition("homogenised")[2], weight > 1)

    def test_exponents_outgrow_their_fields(self):
        names = ", ".join("abcdefgh")
        self.assertPrints(f"vars: {names}\norder: lex\na - b^100\nb - c^100\nc - h^100\n",
                          "c - h^100\nb - h^10000\na - h^1000000\n")

    def test_huge_exponents(self):
        self.assertPrints("vars: x, y\norder: degrevlex\nx^1000000*y - 1\nx^1000000 - y\n",
                          "y^2 - 1\nx^1000000 - y\n")

    def test_an_exponent_beyond_the_limit_is_an_error(self):
        result = self.solve("groebner", "vars: x, y, z\norder: lex\nx - y^10000\ny - z^10000\n")
        self.assertFails(result, 255, "an exponent would exceed")

    def test_the_names_of_variables_cannot_clash_with_ours(self):
        problem = (PROBLEMS / "groebner" / "katsura3_lex.txt").read_text()
        plain = self.solve("groebner", problem).out
        self.assertIn("u2", plain)
        self.assertPrints(*(text.replace("u0", "_").replace("u2", "__")
                            for text in (problem, plain)))

    def test_a_lex_basis_needs_no_detour(self):
        first = self.solve("groebner", (PROBLEMS / "groebner" / "katsura3_lex.txt").read_text(),
                           "--verbose")
        self.assertIn("changing to lex by linear algebra; zeros: 8", first.err)
        self.assertRegex(first.err, r"round 2: sugar \d+, jobs \d+, new [1-9]")
        again = self.assertPrints(f"vars: u0, u1, u2, u3\norder: lex\n{first.out}", first.out,
                                  "--verbose")
        self.assertNotIn("degrevlex", again.err)

    def test_a_composite_modulus_is_refused(self):
        self.assertFails(self.solve("groebner", "order: lex\np: 6\nx\n"), 1, "problem.txt:2")

    def test_every_worker_reduces(self):
        result = self.assertSolves("groebner", PROBLEMS / "groebner" / "bench_quadrics.txt",
                                   "-p", "3", "--kl1-stats")
        sent = re.findall(r"^worker [12]:.* sent \d+ messages \((\d+) bytes", result.err, re.M)
        self.assertEqual([int(size) > 100000 for size in sent], [True, True])

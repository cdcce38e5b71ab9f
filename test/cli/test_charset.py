"""The command charset.  The recorded answers are one choice among many that would be right."""
import random

from algebra_problems import PROBLEMS, STRESS, WORKERS, checker, example, small_problems
from ideal_cases import IdealCase, cyclic, random_polynomial, read_polynomials
from ideal_oracles import Ring, add_multiple, degree, initial, main_variable, pseudo_remainder, text

POLICIES = ("dynamic", "static", "longest_first", "hybrid")


class CharsetCase(IdealCase):
    program = "charset"

    def assertCharacteristic(self, chain, inputs):
        if len(chain) == 1 and not any(max(chain[0])):
            return
        for place, f in enumerate(chain):
            for lower in chain[:place]:
                self.assertLess(main_variable(f), main_variable(lower))
                self.assertLess(*(degree(g, main_variable(lower)) for g in (f, lower)))
            self.assertNotEqual(pseudo_remainder(initial(f), chain), {})
        for f in inputs:
            self.assertEqual(pseudo_remainder(f, chain), {})

    def assertInRadical(self, chain, inputs):
        """F is in the radical if adding 1 - t*F gives the unit ideal, here modulo a prime."""
        ring = Ring("degrevlex", 2**61 - 1)
        basis = [{(*m, 0): c for m, c in f.items()} for f in ring.basis(inputs)]
        for f in chain:
            one, widened = (0,) * (len(max(f)) + 1), {(*m, 0): c for m, c in f.items()}
            if rest := ring.remainder(ring.monic(widened), basis):
                inverse = add_multiple({one: 1}, -1, (*one[1:], 1), rest)
                self.assertEqual(ring.basis([*basis, inverse]), [{one: 1}])


class RecordedAnswers(CharsetCase):
    def assertRecorded(self, path, *arguments):
        self.assertSucceeds(self.execute(example("charset"), *arguments, path),
                            path.with_suffix(".answer").read_text())

    def test_every_policy_gives_the_recorded_set(self):
        for path in small_problems("charset"):
            for policy in POLICIES:
                for workers in WORKERS:
                    with self.subTest(problem=path.name, policy=policy, workers=workers):
                        self.assertRecorded(path, "-p", workers, "--policy", policy)

    def test_the_recorded_sets_are_characteristic(self):
        for path in small_problems("charset"):
            problem = checker.read_problem("charset", path)
            answer = path.with_suffix(".answer").read_text().splitlines()
            with self.subTest(problem=path.name):
                self.assertCharacteristic(read_polynomials(answer, problem.names),
                                          read_polynomials(problem.rows, problem.names))

    def test_under_stress(self):
        self.assertRecorded(PROBLEMS / "charset" / "katsura3.txt", "-p", "2", *STRESS)


class RandomProblems(CharsetCase):
    def test_defining_properties(self):
        for seed in range(60):
            generator = random.Random(seed)
            variables = generator.randint(2, 4)
            inputs = [random_polynomial(generator, variables, 3, 3 if variables == 2 else 2)
                      for _ in range(variables - generator.randint(0, 1))]
            with self.subTest(seed=seed):
                chain = self.answer("wxyz"[:variables], inputs, "-p", WORKERS[seed % 2],
                                    "--policy", POLICIES[seed // 2 % 4])
                self.assertCharacteristic(chain, inputs)
                self.assertInRadical(chain, inputs)


class Swelling(CharsetCase):
    DETOUR = "starting again from the lex Groebner basis"

    def assertInIdeal(self, chain, inputs, names):
        """Too hard for plain Buchberger, so: adding the chain leaves the degrevlex basis alone."""
        head = f"vars: {', '.join(names)}\norder: degrevlex\np: {2**61 - 1}\n"
        plain, extended = (self.solve("groebner", head + "\n".join(text(f, names) for f in given))
                           for given in (inputs, inputs + chain))
        self.assertSucceeds(extended, plain.out)

    def test_a_basis_that_is_ascending_is_the_answer(self):
        generator = random.Random(1)
        inputs = [random_polynomial(generator, 4, 60, 2) for _ in range(4)]
        chain = self.answer("wxyz", inputs, "--verbose")
        self.assertIn(self.DETOUR, self.log)
        self.assertEqual([max(f) for f in chain],
                         [(0, 0, 0, 16), (0, 0, 1, 0), (0, 1, 0, 0), (1, 0, 0, 0)])
        self.assertInIdeal(chain, inputs, "wxyz")

    def test_any_other_basis_takes_more_rounds(self):
        chain = self.answer("vwxyz", cyclic(5), "-p", "2", "--verbose")
        self.assertIn("ranks", self.log.partition(self.DETOUR)[2])
        self.assertCharacteristic(chain, cyclic(5))
        self.assertInIdeal(chain, cyclic(5), "vwxyz")


class Corners(CharsetCase):
    def test_zero_and_constants(self):
        self.assertPrints("vars: y, x\n0\n", "0\n")
        self.assertPrints("vars: y, x\nx*y\n-2/3\n", "1\n")

    def test_polynomials_in_one_variable_give_their_common_roots(self):
        self.assertPrints("(x - 1)^3*(x + 2)*(x^5 + 7)\n(x - 1)^2*(x + 2)*(x^4 + x + 1)\n",
                          "x^2 + x - 2\n")

    def test_verbose_tells_the_ranks(self):
        result = self.assertPrints("vars: y, x\nx^2 + y^2 - 1\nx*y - 2\n",
                                   "x^4 - x^2 + 4\ny*x - 2\n", "--verbose")
        self.assertEqual(result.err, "round 1: ranks y, jobs 1, new 1\n"
                                     "round 2: ranks y x^4, jobs 1, new 0\n")

    def test_an_unknown_policy_is_refused(self):
        self.assertFails(self.solve("charset", "x\n", "--policy", "random"), 2, "longest_first")

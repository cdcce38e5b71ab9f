"""The commands gcd and sqfree."""
import re

from algebra_problems import PROBLEMS, ProblemCase

G = "(x^2*y + 3*y*z - z^2 + 5)"


class Gcd(ProblemCase):
    def assertGcd(self, gcd, u, v, *arguments):
        """U and V are coprime.  Returns the notes."""
        result = self.solve("gcd", f"({gcd})*({u})\n({gcd})*({v})", *arguments, "--verbose")
        self.assertSucceeds(result, self.solve("gcd", f"0\n{gcd}").out)
        return result.err

    def first_prime(self):
        return int(re.search(r"modulo (\d+)", self.assertGcd(G, "x + 2", "x + 3"))[1])

    def test_recorded_answers(self):
        self.assertSolvesEverywhere("gcd")
        self.assertSolves("gcd", PROBLEMS / "gcd" / "bench_six_variables.txt")

    def test_zeros_terms_and_signs(self):
        for text, answer in [
            ("0\n0", "0"), ("-4\n0", "4"), ("0\n1 - x*y", "x*y - 1"), ("-6\n-4", "2"),
            ("6*x^2*y\n-4*x*y^3 + 2*x^5", "2*x"), ("x + 1\ny + 1", "1"),
            ("x^2 - 1\n2*(x + 1)^2", "x + 1"), ("y^2 - x^2\n(y - x)^2", "x - y"),
        ]:
            with self.subTest(text):
                self.assertSucceeds(self.solve("gcd", text), answer + "\n")

    def test_numbers_around_the_size_of_a_word(self):
        for n in 10 ** 19 - 1, 10 ** 19, 2 ** 64 + 1:
            self.assertSucceeds(self.solve("gcd", f"0\n{n} * x^2 ^ 3 * 2 **2 - 3 ^2/3*{n}"),
                                f"{4 * n}*x^8 - {3 * n}\n")

    def test_an_unlucky_point_is_cut_short(self):
        """The cofactors coincide where y = z, as they are at the first point."""
        unlucky = "x + y^2*z^2 + 5", "x^2 + x*y^3 + 7", "x^2 + x*z^3 + 7"
        notes = self.assertGcd(*unlucky)
        degrees = [int(found) for found in re.findall(r"tried: degree (\d+)", notes)]
        self.assertGreater(degrees[0], degrees[1])
        self.assertIn("lifting from point 1 cancelled: point 2 has a lower degree\n", notes)
        self.assertEqual(notes.count("modulo"), 1)
        self.assertIn("point 2 wins", notes)
        for workers in "2", "5":
            notes = self.assertGcd(*unlucky, "-p", workers)
            self.assertRegex(notes, "lifting from point 1 (cancelled|abandoned)")
            self.assertNotIn("point 1 wins", notes)

    def test_a_lucky_point_stays_in_the_lead(self):
        notes = self.assertGcd(G, "x + 2", "x + 3")
        self.assertIn("point 2 abandoned: it is no better than point 1\n", notes)
        self.assertIn("point 1 wins", notes)

    def test_coprime_images_need_no_lifting(self):
        self.assertIn("nothing to lift", self.assertGcd("1", G, f"{G} + 1"))

    def test_multiples_of_the_first_prime(self):
        p = self.first_prime()
        for gcd, u, v in [
            (f"{p}*x^2 + y", "x + y", "x - y"),
            (f"x^2 + {p + 1}*y", f"x + {p + 2}*y", f"x + {p + 3}*y"),
            (f"x^2*y + x + {p}", f"x*y + y + {p}", f"x*y - x + {p}"),
            ("x*y + 1", "x + y", f"x + {p + 1}*y"),
        ]:
            for workers in "1", "2":
                with self.subTest(gcd=gcd, workers=workers):
                    self.assertGcd(gcd, u, v, "-p", workers)

    def test_high_degrees_and_many_variables(self):
        self.assertGcd("x^3000*y^500 + z^7000 + 3", "x^999*z + y^1234 - 1", "y^2000*z^5 + x + 2")
        self.assertGcd("x^20000000*y + z^30000001 + y^2", "x^7 + y", "z^9999999*y - 1")
        self.assertGcd("x^1000000 - y^1000000", "x^1000000 + 2", "y^2000000 + 3")
        self.assertGcd("(x^9000000 + 1)*(y + 1)", "y*x^9000000 + 2", "y - x^18000000")
        names = [f"v{i}" for i in range(60)]
        self.assertGcd(" + ".join(names), "*".join(names) + " + 1", "v0*v59 - v30")

    def test_the_smallest_part_is_lifted(self):
        large = "(x + y + z + 1)^12"
        self.assertIn("the gcd modulo", self.assertGcd("x*y + z", large, f"{large} + 1"))
        self.assertIn("the second cofactor", self.assertGcd(large, f"{large} + 1", "x*y + z"))

    def test_images_that_are_too_large_are_refused(self):
        text = "x^60000000*y^60000001 + x^3*y + 1\nx^59999999*y^50000000 + x*y^2 + 2"
        self.assertFails(self.solve("gcd", text), 255, "too large")

    def test_bad_problems(self):
        self.assertFails(self.solve("gcd", "x + y\n"), 1, "problem.txt:1", "expected 2")
        self.assertFails(self.solve("gcd", "x\nx/2"), 1, "problem.txt:2")


class Sqfree(ProblemCase):
    def test_recorded_answers(self):
        self.assertSolvesEverywhere("sqfree")
        self.assertSolves("sqfree", PROBLEMS / "sqfree" / "bench_four_variables.txt")

    def test_contents_and_powers(self):
        for text, answer in [
            ("-7", "-7\n"),
            ("-12*x^100000*y", "-12\n1: y\n100000: x\n"),
            ("(2 - 2*y)^2*x^2*(x + z)^40", "4\n2: x*y - x\n40: x + z\n"),
            ("(y - x)^3*(x*y - z^2)", "-1\n1: x*y - z^2\n3: x - y\n"),
            ("(x^500000*y + 1)^2*(y + 2)", "1\n1: y + 2\n2: x^500000*y + 1\n"),
        ]:
            with self.subTest(text):
                self.assertSucceeds(self.solve("sqfree", text), answer)

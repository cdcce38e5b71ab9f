"""The modules gcd, sqfree, det and inverse against FLINT, on seeded random problems.

KL1_ROUNDS=N tries N times as many."""
import json
import os
import random

from one_program import OneProgramCase
from support import TOP

SEEDS = range(int(os.environ.get("KL1_ROUNDS", "1")))
METHODS = ["auto", "minors", "interpolation", "elimination"]


class Maker(random.Random):
    """Polynomials as text, in a ring and of a size that are chosen at random."""

    def choose_ring(self, counts, degrees, bits):
        self.variables = [f"x{i}" for i in range(self.choice(counts))]
        self.order = self.choice(["lex", "lex", "deglex", "degrevlex"])
        self.degree, self.bits = self.choice(degrees), self.choice(bits)
        self.strides = {v: self.choice([1, 1, 1, 1, 2, 3]) for v in self.variables}

    def polynomial(self, most_terms):
        """One in three lacks some variables, and so makes a content."""
        used = self.variables
        if self.randrange(3) == 0:
            used = self.sample(used, self.randint(1, len(used)))
        terms = ("*".join([f"({self.choice([-1, 1]) * self.randint(1, 2 ** self.bits)})",
                           *(f"{v}^{self.strides[v] * self.randint(0, self.degree)}"
                             for v in used if self.randrange(3))])
                 for _ in range(self.randint(1, most_terms)))
        return f"({' + '.join(terms)})"

    def problem(self, name, *arguments):
        ring = f"[{', '.join(self.variables)}], {self.order}"
        return f"problem({ring}, {name}({', '.join(arguments)}))"

    def gcd(self):
        self.choose_ring([1, 2, 2, 3, 4, 6, 20], [1, 2, 2, 5, 30], [1, 1, 6, 58, 150])
        g, h, u, v = (self.polynomial(5) for _ in range(4))
        shapes = [(f"{g}*{u}", f"{g}*{v}"), (f"{g}*{h}*{u}", f"{g}*{h}*{v}"), (u, v),
                  (f"{g}^2*{h}*{u}", f"{g}*{h}^2*{v}"), (g, f"{g}*{v}"), (f"{g}*{u}", f"-{g}"),
                  (f"{g}*{u}", f"{g}*({u} + x0 - 1)"), (g, g), ("0", g), (g, "0"), ("0", "0")]
        pair = self.choices(shapes, [6, 6, 2, 6, 2, 2, 4, 1, 1, 1, 0.5])[0]
        return self.problem("gcd", *map(json.dumps, pair))

    def sqfree(self):
        self.choose_ring([1, 2, 3, 5], [1, 2, 9], [1, 5, 70])
        powers = (f"{self.polynomial(3)}^{self.choice([1, 1, 2, 3, 5])}"
                  for _ in range(self.randint(1, 3)))
        return self.problem("sqfree", json.dumps("*".join(powers)))

    def matrix(self, name, method):
        self.choose_ring([1, 2, 3], [0, 1, 1, 2], [0, 3, 70])
        size, density = self.choice([1, 2, 3, 3, 4, 5]), self.choice([0.4, 0.7, 1])
        rows = [[self.polynomial(2) if self.random() < density else "0" for _ in range(size)]
                for _ in range(size)]
        if size > 2 and self.randrange(8) == 0:
            rows[1] = [f"x0*{a} - {b}" for a, b in zip(rows[0], rows[2])]
        return self.problem(name, method, json.dumps(rows))


class AgainstFlint(OneProgramCase):
    SOURCE = (TOP / "test" / "cli" / "multivariate_oracle.kl1").read_text()

    def assertAgree(self, make, count):
        for seed in SEEDS:
            maker = Maker(seed)
            for workers in "1", "3":
                problems = [make(maker, i) for i in range(count)]
                text = f"[{', '.join(problems)}].\n"
                result = self.execute(self.program, "-p", workers, stdin=text)
                self.assertSucceeds(result)
                verdicts = result.out.splitlines()
                self.assertEqual(len(verdicts), count)
                for problem, verdict in zip(problems, verdicts):
                    self.assertEqual(verdict, "agree", problem)

    def test_gcd(self):
        self.assertAgree(lambda maker, _: maker.gcd(), 100)

    def test_sqfree(self):
        self.assertAgree(lambda maker, _: maker.sqfree(), 60)

    def test_det(self):
        self.assertAgree(lambda maker, i: maker.matrix("det", METHODS[i % 4]), 100)

    def test_inverse(self):
        self.assertAgree(lambda maker, i: maker.matrix("inverse", METHODS[i % 4]), 48)

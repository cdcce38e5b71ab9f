"""The command boolean."""
import random
from itertools import combinations

from algebra_problems import PROBLEMS, WORKERS
from ideal_cases import IdealCase


def value(f, point):
    """Monomials and points are sets of variables as bits, the first variable the highest."""
    return sum(m & point == m for m in f) % 2


def basis_of_points(points, variables):
    """The reduced lex basis of the functions that vanish on POINTS, by linear algebra alone."""
    basis, independent = [], {}
    for m in range(1 << variables):
        if any(max(f) & m == max(f) for f in basis):
            continue
        values, f = sum((m & point == m) << k for k, point in enumerate(points)), {m}
        while values.bit_length() in independent:
            other_values, other = independent[values.bit_length()]
            values, f = values ^ other_values, f ^ other
        if values:
            independent[values.bit_length()] = values, f
        else:
            basis.append(f)
    return basis


class BooleanCase(IdealCase):
    program = "boolean"

    def assertAgreesWithPoints(self, equations, places, total, *arguments):
        """The unknowns stand at PLACES among TOTAL variables."""
        count = len(places)

        def spread(f):
            bits = [{place for k, place in enumerate(places) if m >> (count - 1 - k) & 1}
                    for m in f]
            return {tuple(int(place in some) for place in range(total)): 1 for some in bits}

        points = [p for p in range(1 << count) if not any(value(f, p) for f in equations)]
        names = [f"v{place}" for place in range(total)]
        self.assertEqual(self.answer(names, map(spread, equations), *arguments),
                         list(map(spread, basis_of_points(points, count))))


class RecordedAnswers(BooleanCase):
    def test_small_problems(self):
        self.assertSolvesEverywhere("boolean", under_stress=3)

    def test_a_problem_large_enough_to_be_shared(self):
        self.assertSolves("boolean", PROBLEMS / "boolean" / "bench_queens6.txt", "-p", "3")


class RandomProblems(BooleanCase):
    def test_sparse_equations(self):
        for seed in range(60):
            generator = random.Random(seed)
            count, total = generator.randint(3, 9), generator.choice([9, 64, 65, 200])
            equations = [{generator.getrandbits(count) & generator.getrandbits(count)
                          for _ in range(generator.randint(1, 6))}
                         for _ in range(generator.randint(1, count))]
            places = sorted(generator.sample(range(total), count))
            with self.subTest(seed=seed):
                self.assertAgreesWithPoints(equations, places, total, "-p", WORKERS[seed % 2])

    def test_dense_equations(self):
        count = 9
        monomials = [0, *(1 << a | 1 << b for a, b in combinations([*range(count)] * 2, 2))]
        for seed in range(12):
            generator = random.Random(seed)
            equations = [{m for m in set(monomials) if generator.random() < 0.5}
                         for _ in range(4 + seed // 2 + seed // 6)]
            with self.subTest(seed=seed):
                self.assertAgreesWithPoints(equations, range(count), count, "-p", WORKERS[seed % 3])


class Corners(BooleanCase):
    def test_no_constraint_and_no_solution(self):
        self.assertPrints("vars: a, b\n0\na^2 + a\n2*b\n", "0\n")
        self.assertPrints("vars: a, b\na*b + 1\na*b + 1\na + b + 1\n", "1\n", "-p", "2")

    def test_a_chain_of_implications_through_150_variables(self):
        names = [f"x{k}" for k in range(150)]
        chain = "".join(f"{a}*({b} + 1)\n" for a, b in zip(names, names[1:]))
        self.assertPrints(f"vars: {', '.join(names)}\n{chain}x0 + 1\n",
                          "".join(f"{name} + 1\n" for name in reversed(names)), "-p", "2")

    def test_verbose_tells_the_route_and_the_rounds(self):
        for name, is_dense in ("bench_quadratic11", True), ("queens4", False):
            result = self.assertSolves("boolean", PROBLEMS / "boolean" / f"{name}.txt", "--verbose")
            self.assertEqual("degrevlex first" in result.err, is_dense)
            self.assertRegex(result.err, r"round 1: sugar \d+, jobs \d+, new [1-9]")

"""What the tests of groebner, boolean and charset share."""
from algebra_problems import ProblemCase, checker
from ideal_oracles import text


def cyclic(n):
    return [{tuple(int((place - start) % n < length) for place in range(n)): 1
             for start in range(n)} for length in range(1, n)] + [{(1,) * n: 1, (0,) * n: -1}]


def random_polynomial(generator, variables, terms, degree):
    f = {}
    for _ in range(terms):
        exponents = [0] * variables
        for _ in range(generator.randint(0, degree)):
            exponents[generator.randrange(variables)] += 1
        f[tuple(exponents)] = generator.choice([-7, -3, -2, -1, 1, 2, 3, 5])
    return f


def read_polynomials(lines, names):
    """With integer coefficients, and without the 0 that stands for an empty set."""
    reader = checker.Problem(names, 0, [])
    return [{m: int(c) for m, c in f.items()} for line in lines if (f := reader.poly(line))]


class IdealCase(ProblemCase):
    """PROGRAM names the command.  self.log is the standard error of the last answer."""

    program = None

    def answer(self, names, polynomials, *arguments, headers=""):
        problem = f"vars: {', '.join(names)}\n{headers}\n"
        problem += "".join(text(f, names) + "\n" for f in polynomials)
        result = self.solve(self.program, problem, *arguments)
        self.assertEqual(result.status, 0, problem + result.err)
        self.log = result.err
        return read_polynomials(result.out.splitlines(), names)

    def assertPrints(self, problem, expected, *arguments):
        result = self.solve(self.program, problem, *arguments)
        self.assertSucceeds(result, expected)
        return result

"""Textbook Groebner bases and pseudo-division, slow and plain, to judge the real ones by.

A polynomial is a dict from exponent tuples to coefficients. A modulus of 0 means the rationals."""
from fractions import Fraction
from itertools import combinations

ORDERS = {
    "lex": lambda m: m,
    "deglex": lambda m: (sum(m), m),
    "degrevlex": lambda m: (sum(m), [-e for e in reversed(m)]),
}


def text(f, names):
    terms = ("*".join([f"({c})", *(f"{name}^{e}" for name, e in zip(names, m) if e)])
             for m, c in f.items())
    return " + ".join(terms) or "0"


def divides(a, b):
    return all(x <= y for x, y in zip(a, b))


def quotient(a, b):
    return tuple(x - y for x, y in zip(a, b))


def add_multiple(f, scale, shift, g, modulus=0):
    """F + SCALE * SHIFT * G, where SHIFT is a monomial."""
    total = dict(f)
    for m, c in g.items():
        m = tuple(x + y for x, y in zip(m, shift))
        value = total.pop(m, 0) + scale * c
        if value := value % modulus if modulus else value:
            total[m] = value
    return total


def product(f, g):
    total = {}
    for m, c in f.items():
        total = add_multiple(total, c, m, g)
    return total


class Ring:
    def __init__(self, order, modulus):
        self.key, self.modulus = ORDERS[order], modulus

    def head(self, f):
        return max(f, key=self.key)

    def monic(self, f):
        p = self.modulus
        f = {m: int(c) % p for m, c in f.items() if c % p} if p else f
        if not f:
            return f
        lead = f[self.head(f)]
        return {m: c * pow(lead, -1, p) % p if p else Fraction(c) / lead for m, c in f.items()}

    def remainder(self, f, rules):
        heads, rest = [(self.head(g), g) for g in rules], {}
        while f:
            m = self.head(f)
            if fit := next(((head, g) for head, g in heads if divides(head, m)), None):
                f = add_multiple(f, -f[m], quotient(m, fit[0]), fit[1], self.modulus)
            else:
                rest[m], f = f[m], {k: c for k, c in f.items() if k != m}
        return rest

    def lcm(self, pair):
        return tuple(map(max, *map(self.head, pair)))

    def s_polynomial(self, f, g):
        lcm = self.lcm((f, g))
        left = add_multiple({}, 1, quotient(lcm, self.head(f)), f)
        return add_multiple(left, -1, quotient(lcm, self.head(g)), g, self.modulus)

    def basis(self, generators):
        """Buchberger's algorithm with no criteria, then reduced. The heads ascend."""
        rules = [g for f in generators if (g := self.monic(f))]
        pairs = list(combinations(rules, 2))
        while pairs:
            pairs.sort(key=lambda pair: self.key(self.lcm(pair)), reverse=True)
            if new := self.monic(self.remainder(self.s_polynomial(*pairs.pop()), rules)):
                pairs += [(old, new) for old in rules]
                rules.append(new)
        reduced = []
        for f in sorted(rules, key=lambda f: self.key(self.head(f))):
            if not any(divides(self.head(g), self.head(f)) for g in reduced):
                reduced.append(self.remainder(f, reduced))
        return reduced


def degree(f, variable):
    return max((m[variable] for m in f), default=-1)


def coefficient(f, variable, exponent):
    return {(*m[:variable], 0, *m[variable + 1:]): c for m, c in f.items()
            if m[variable] == exponent}


def main_variable(f):
    return next(place for place, exponent in enumerate(max(f)) if exponent)


def initial(f):
    return coefficient(f, main_variable(f), degree(f, main_variable(f)))


def pseudo_remainder(f, chain):
    """The classical one, by CHAIN with its lowest member first."""
    for g in reversed(chain):
        variable = main_variable(g)
        for exponent in range(degree(f, variable), degree(g, variable) - 1, -1):
            shift = tuple((exponent - degree(g, variable)) * (place == variable)
                          for place in range(len(max(g))))
            cancelling = product(coefficient(f, variable, exponent), g)
            f = add_multiple(product(initial(g), f), -1, shift, cancelling)
    return f

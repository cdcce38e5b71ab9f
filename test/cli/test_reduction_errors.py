"""The kernels of the ideal modules refuse what they cannot handle."""
from support import Case

CASES = {
    "not_monic": ("poly(mod(7), [x, y])", "echelon(K, [F], [G], _)", "not monic"),
    "zero_rule": ("poly(integer, [x, y])", "echelon(K, [~(0 * F)], [G], _)", "is zero"),
    "composite": ("poly(mod(15), [x, y])", "echelon(K, [], [F], _)", "prime"),
    "rational": ("poly(rational, [x, y])", "echelon(K, [], [F], _)", "sparse ones over Z"),
    "mixed": ("poly(integer, [x, y])", "echelon(K, [Other], [F], _)", "another ring"),
    "no_polynomial": ("poly(integer, [x, y])", "echelon(K, [F], [pair(F, 3)], _)", "polynomial"),
    "no_variable": ("boolean([x, y])", "echelon(K, [], [times(2, F)], _)", "no variable 2"),
    "no_rule": ("poly(integer, [x, y])", "bodies(K, [], [F], _)", "body of a rule"),
    "pair": ("poly(integer, [x, y])", "normal_forms(K, [], [pair(F, G)], _)", "of polynomials"),
    "modular_weights": ("poly(mod(7), [x, y])", "dependencies(K, [F, G], _)", "over integer"),
    "zero_divisor": ("poly(integer, [x, y])", "remainder(Wu, F, ~(0 * F), x, _)", "by zero"),
}


class Misuse(Case):
    def test_each_is_an_error(self):
        clauses = "".join(f"""
            case("{name}", K, Wu, Other) :-
                generic:new(polynomial, F, 3*x*y + 1, {ring}),
                generic:new(polynomial, G, x + y, {ring}),
                generic:{call}.""" for name, (ring, call, _) in CASES.items())
        program = self.compile("""
            :- module main.
            main :- unix:argv([Name]), generic:new(reduction, K), generic:new(pseudo_division, Wu),
                generic:new(polynomial, Other, z, poly(integer, [z])), case(Name, K, Wu, Other).
            """ + clauses + "\n", "-O0")
        for name, (_, _, message) in CASES.items():
            with self.subTest(name):
                self.assertFails(self.execute(program, name), 255, message)

"""The kernels of the ideal modules refuse what they cannot handle."""
from misuse import MisuseCase

GIVEN = ("generic:new(reduction, K), generic:new(pseudo_division, Wu), "
         "generic:new(polynomial, Other, z, poly(integer, [z]))")

# The ring of F and G, a call, and the cause that it reports.
MISUSES = [
    ("poly(mod(7), [x, y])", "echelon(K, [F], [G], _)", "not monic"),
    ("poly(integer, [x, y])", "echelon(K, [~(0 * F)], [G], _)", "is zero"),
    ("poly(mod(15), [x, y])", "echelon(K, [], [F], _)", "prime"),
    ("poly(rational, [x, y])", "echelon(K, [], [F], _)", "sparse ones over Z"),
    ("poly(integer, [x, y])", "echelon(K, [Other], [F], _)", "another ring"),
    ("poly(integer, [x, y])", "echelon(K, [F], [pair(F, 3)], _)", "polynomial"),
    ("boolean([x, y])", "echelon(K, [], [times(2, F)], _)", "no variable 2"),
    ("poly(integer, [x, y])", "bodies(K, [], [F], _)", "body of a rule"),
    ("poly(integer, [x, y])", "normal_forms(K, [], [pair(F, G)], _)", "of polynomials"),
    ("poly(mod(7), [x, y])", "dependencies(K, [F, G], _)", "over integer"),
    ("poly(integer, [x, y])", "remainder(Wu, F, ~(0 * F), x, _)", "by zero"),
]


class Misuse(MisuseCase):
    def test_each_is_an_error(self):
        self.assertEachFails({f"generic:new(polynomial, F, 3*x*y + 1, {ring}), "
                              f"generic:new(polynomial, G, x + y, {ring}), generic:{call}": cause
                              for ring, call, cause in MISUSES}, given=GIVEN, flags=["-O0"])

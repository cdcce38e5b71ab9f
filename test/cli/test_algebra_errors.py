"""Misuse of the algebra classes ends the run, and names the method, the line and the cause."""
import re

from misuse import MisuseCase

TOO_LARGE = "the result would be too large"
TOO_SLOW = "the computation would take hours or more"
TOO_HIGH = "an exponent would exceed 67108863"

# A goal may use each of these variables, which is made only for it.
VALUES = {
    "Q": "rational, Q, 2/3",
    "R": "residue, R, 4, 12",
    "S": "residue, S, 3, 7",
    "Z": "polynomial, Z, x + 1, poly(integer, x)",
    "F": "polynomial, F, x + 1, poly(mod(7), x)",
    "C": "polynomial, C, 2*x + 1, poly(mod(12), x)",
    "V": "polynomial, V, x + y + z + 1, poly(integer, [x, y, z])",
    "H": "polynomial, H, x^67108863 + x + y, poly(mod(7), [x, y])",
    "B": "polynomial, B, a + b, boolean([a, b])",
    "M": "matrix, M, [[2, 1], [0, 1]], integer",
    "W": "matrix, W, [[1, 2, 3]], mod(12)",
    "K": "ring, K, poly(integer, [x, y])",
}
MISUSES = {
    "_ := Q / 0": "operator /: division by zero",
    "_ := (Q - Q) ** -1": "division by zero",
    "_ := Z mod 0": "operator mod: division by zero",
    "_ := 1 / R": "not invertible: it shares a factor with the modulus",
    "_ := Z ** -1": "not invertible: the polynomial is not constant",
    "_ := R + S": "operator +: mixed rings: mod(12) and mod(7)",
    "_ := Z * F": "mixed rings: poly(integer,x) and poly(mod(7),x)",
    "_ := Q - Z": "mixed rings: rational and poly(integer,x)",
    "( Z < F -> true )": "operator compare: mixed rings",
    "_ := W * S": "mixed rings: mod(12) and mod(7)",
    "_ := 2 ** Q": "an exponent must be an integer, found the rational 2/3",
    "_ := Q mod 2": "2/3 mod 2 is not defined",
    "_ := Z << 1": "x + 1 << 1 is not defined",
    "_ := B / B": "Boolean polynomials have no division",
    "_ := Q ** (10**30)": TOO_LARGE,
    "_ := Z ** 1000000": TOO_LARGE,
    "_ := V ** 100000": TOO_LARGE,
    "_ := M ** (10**18)": TOO_LARGE,
    "_ := F ** (10**12)": TOO_HIGH,
    "_ := H * H": TOO_HIGH,
    "_ := M + W": "the shapes of the matrices do not fit: 2 by 2, and 1 by 3",
    "_ := W * W": "the shapes of the matrices do not fit",
    "_ := W + 1": "expected a square matrix, found one of 1 by 3",
    "_ := M / 2": "the division is not exact",
    "_ := (M - M) ** -1": "the matrix is not invertible: it is singular",
    "generic:new(rational, _, 1, 0)": "division by zero",
    "generic:new(rational, _, 1.5)": "expected a number, a variable or + - * / ^, found 1.5",
    "generic:new(residue, _, 1, 1)": "a modulus must be at least 2, found 1",
    "generic:new(residue, _, Q, 9)": "a denominator is not invertible",
    "generic:new(polynomial, _, x, rational)": "expected a ring of polynomials, found rational",
    "generic:new(polynomial, _, w, K)": "undeclared variable w",
    'generic:new(polynomial, _, "x + * 2", K)': "column 5: expected a number, a variable or '('",
    f'generic:new(polynomial, _, "{"(" * 300}", K)': "nested more than 200 levels deep",
    "Loop = 1 + Loop, generic:new(polynomial, _, Loop, K)": "nested more than 200 levels deep",
    "generic:new(ring, _, real)": "expected a ring, such as poly(integer,x), found real",
    "generic:new(ring, _, poly(K, t))": "coefficients must be integer, rational or mod(N)",
    "generic:new(ring, _, poly(integer, [x], best))": "an order must be lex, deglex or degrevlex",
    "generic:new(ring, _, poly(integer, [x, x]))": "the variable x is listed twice",
    "generic:new(ring, _, poly(integer, '2x'))": "'2x' is not a variable name",
    "generic:new(ring, _, boolean([1]))": "expected a variable name, found 1",
    "generic:new(ring, _, boolean([]))": "a ring has from 1 to 1048576 variables",
    "generic:new(matrix, _, [], integer)": "a matrix needs at least one row and one column",
    "generic:new(matrix, _, [[1, 2], [3]], integer)": "row 1 has length 1, but row 0 has length 2",
    'generic:new(matrix, _, "[[1, 2]", integer)': "column 8: expected ',' or ']'",
    'generic:new(matrix, _, "[[1]] 2", integer)': "column 7: expected the end of the text",
    "generic:from_terms(K, [1-[2]], _)": "expected Coefficient-Exponents with 2 exponents",
    "generic:from_coefficients(K, [1], _)": "expected a ring of one variable",
    "generic:convert(Q, integer, _)": "a fraction is not an integer",
    "generic:convert(V, K, _)": "undeclared variable z",
    "generic:inverse(R, _)": "not invertible",
    "generic:order(R, _)": "the base is not invertible",
    "generic:log(S, 3, 5, _)": "not a positive multiple of the order of the base",
    "generic:degree(V, w, _)": "poly(integer,[x,y,z],lex) has no variable w",
    "generic:derivative(V, _)": "expected a ring of one variable",
    "generic:derivative(B, a, _)": "this method is not defined in boolean([a,b])",
    "generic:lift(Z, _)": "this method is not defined in poly(integer,x)",
    "generic:evaluate(V, [1, 2], _)": "expected a number for each variable",
    "generic:substitute(H, x, H, _)": TOO_HIGH,
    "generic:divide(Z, 0, _, _)": "division by zero",
    "generic:divide(C, C, _, _)": "the leading coefficient of the divisor is not invertible",
    "generic:exact_quotient(V, 0, _)": "division by zero",
    "generic:pseudo_remainder(Z, 0, _)": "division by zero",
    "generic:monic(C, _)": "not invertible",
    "generic:gcd(Z, x, _)": "expected an element of poly(integer,x), found x",
    "generic:gcd(Z, F, _)": "mixed rings",
    "generic:gcd(C, C, _)": "the modulus 12 is not prime",
    "( generic:gcd(C, C):_ -> true )": "the modulus 12 is not prime",
    "generic:factor(C, _, _)": "the modulus 12 is not prime",
    "generic:factor(H, _, _)": TOO_SLOW,
    "generic:gcd(H, H, _)": TOO_SLOW,
    "generic:resultant(H, H, x, _)": TOO_SLOW,
    "generic:roots(~(F - F), _)": "every number is a root of zero",
    "generic:powmod(F, -1, F, _)": "the exponent -1 is negative",
    "generic:powmod(F, 2, 0, _)": "division by zero",
    "generic:element(M, 2, 0, _)": "expected an integer from 0 to 1, found 2",
    "generic:determinant(W, _)": "expected a square matrix",
    "generic:rank(W, _)": "the modulus 12 is not prime",
    "generic:rank(~(M * B), _)": "a matrix of Boolean polynomials has no rank",
    "generic:inverse(M, _)": "the matrix is not invertible: its determinant has no inverse",
}
INTEGER_MISUSES = {
    "factor(0, _)": "zero has no factorisation",
    "factor(~(2**1257787 - 1), _)": "gave up factoring a number of 1257787 bits",
    "is_prime(~(2**1257787 - 1), _)": TOO_SLOW,
    "next_prime(~(10**100000), _)": TOO_SLOW,
    "powmod(2, -1, 4, _)": "not invertible",
    "square_root(-1, _)": "-1 is negative",
    "primitive_root(15, _)": "the modulus 15 is not prime",
    "gcd(a, 1, _)": "expected an integer, found a",
}


def with_its_values(goal):
    makers = [f"generic:new({how}), " for name, how in VALUES.items()
              if re.search(rf"\b{name}\b", goal)]
    return "".join(makers) + goal


class AlgebraErrors(MisuseCase):
    def test_each_misuse_is_placed_and_explained(self):
        self.assertEachFails({with_its_values(goal): (cause, *re.findall(r"generic:(\w+)", goal))
                              for goal, cause in MISUSES.items()}, flags=["-O0"])

    def test_misuse_of_number_theory_is_explained(self):
        self.assertEachFails({f"number_theory:{goal}": (cause, goal.partition("(")[0])
                              for goal, cause in INTEGER_MISUSES.items()})

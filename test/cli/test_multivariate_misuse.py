"""The modules gcd, sqfree, det and inverse refuse what is not in a sparse ring over Z."""
from one_program import OneProgramCase

GOOD = "poly(integer, [x])"
BAD = ["poly(rational, [x])", "poly(mod(7), [x])", "poly(integer, x)", "boolean([x])", "integer"]


class Misuse(OneProgramCase):
    SOURCE = """
:- module main.
main :- klicio:klicio([stdin(normal([gett(Call)]))]), start(Call).
start(call(Name, First, Second)) :- zero(First, A), zero(Second, B), run(Name, A, B).
zero(Description, X) :- generic:new(ring, Ring, Description), generic:element(Ring, 0, X).
run(gcd, A, B) :- gcd:greatest(A, B, _, _).
run(idle, A, B) :- gcd:cofactors(A, B, 0, _, _, _, _).
run(sqfree, _, B) :- sqfree:parts(B, _, _, _).
run(det, A, B) :- det:determinant([[A, A], [A, B]], _, _).
run(inverse, A, B) :- inverse:fractions([[A, A], [A, B]], _, _).
run(ragged, A, B) :- det:determinant([[A, A], [B]], _, _).
run(empty, _, _) :- det:determinant([], _, _).
run(method, A, _) :- det:determinant([[A]], guess, _, _).
"""

    def call(self, name, first=GOOD, second=GOOD):
        return self.execute(self.program, stdin=f"call({name}, {first}, {second}).\n")

    def test_other_rings(self):
        for name, message in [("gcd", "expected two values of one poly(integer, [...])"),
                              ("sqfree", "expected a value of poly(integer, [...])"),
                              ("det", "expected a sparse polynomial over the integers"),
                              ("inverse", "expected a sparse polynomial over the integers")]:
            self.assertSucceeds(self.call(name))
            for ring in BAD:
                with self.subTest(name=name, ring=ring):
                    self.assertFails(self.call(name, ring, ring), 255, message)

    def test_mixed_rings(self):
        self.assertFails(self.call("gcd", GOOD, "poly(integer, [y])"), 255, "of one poly(integer")
        self.assertFails(self.call("det", GOOD, "poly(integer, [y])"), 255, "mixed rings")

    def test_other_arguments(self):
        for name, message in [("idle", "must be positive"), ("ragged", "not square"),
                              ("empty", "no rows"), ("method", "unknown method")]:
            self.assertFails(self.call(name), 255, message)

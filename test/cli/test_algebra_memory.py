"""What the algebra classes hold outside the heap is freed in time, or reported."""
from support import Case, memory_cap, without_sanitizers


@without_sanitizers
class AlgebraMemory(Case):
    def test_dropped_values_are_freed_in_time(self):
        """Each class makes 1,000 values of 1 MB."""
        program = self.compile("""
            :- module main.
            main :-
                generic:new(polynomial, Dense, x^131071, poly(mod(7), x)),
                generic:new(polynomial, Sparse, 2^8000000*x, poly(integer, [x, y])),
                generic:new(rational, Fraction, 2^8000000/3),
                generic:new(matrix, Matrix, [[Dense]], poly(mod(7), x)),
                churn([Dense, Sparse, Fraction, Matrix], 0).
            churn([], Sum) :- builtin:print(Sum).
            churn([X | Xs], Sum) :- count(1000, X, Y), ( Y - X =:= 1000 -> churn(Xs, ~(Sum + 1)) ).
            count(0, X, Y) :- Y = X.
            count(N, X, Y) :- N > 0 | Next := X + 1, count(~(N - 1), Next, Y).
            """)
        self.assertSucceeds(self.execute(program, before=memory_cap(300)), "4\n")

    def test_growth_that_was_not_foreseen_ends_in_an_error(self):
        program = self.compile("""\
            :- module main.
            main :- generic:new(polynomial, X, x, poly(integer, [x])),
                generic:divide(~(X ** 1000000), ~(X - 2**1000), _, _).
            """)
        self.assertFails(self.execute(program, before=memory_cap(300)), 255,
                         "main.kl1:3:", "divide", "out of memory")

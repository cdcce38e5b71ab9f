"""Misuse of the pools, tables, lists and conversions ends the run and names its cause."""
import re

from misuse import MisuseCase

MISUSES = {
    "queue:create([put(1), get(_), get(_)])": "queue: empty, so there is nothing for get(",
    "queue:create([get_min_if_any(1)])": "queue: unknown message get_min_if_any(1)",
    "queue:create([put(1) | oops])": "queue: the messages must be a list, not oops",
    "stack:create([get(_)])": "stack: empty, so there is nothing for get(",
    "stack:create([do([push(1)])])": "stack: unknown message push(1)",
    "stack:create([do(3)])": "stack: the messages must be a list, not 3",
    "bag:create([get(_)])": "bag: empty, so there is nothing for get(",
    "bag:create([put(k, v)])": "bag: unknown message put(k,v)",
    "bag:create(oops)": "bag: the messages must be a list, not oops",
    "keyed_set:create([put(a, 1, _), get(b, _)])": "keyed set: nothing to get for the key b",
    "keyed_set:create([get_and_put(b, _, 1)])": "keyed set: nothing to get for the key b",
    "keyed_set:create([put(k, v)])": "keyed set: unknown message put(k,v)",
    "keyed_set:create(oops)": "keyed set: the messages must be a list, not oops",
    "keyed_bag:create([put(a, 1), get(a, _), get(a, _)])": "nothing to get for the key a",
    "keyed_bag:create([get_and_put(b, _, 1)])": "keyed bag: nothing to get for the key b",
    "keyed_bag:create([put(k, v, w)])": "keyed bag: unknown message put(k,v,w)",
    "keyed_bag:create(oops)": "keyed bag: the messages must be a list, not oops",
    "sorted_bag:create(less, [])": "a predicate of five arguments, not less",
    "sorted_bag:create(predicate#(main:unsure/2), [])": "a predicate of five arguments, not",
    "sorted_bag:create(predicate#(main:unsure/5), [put(1), put(2)])": "yes or no, not maybe",
    "lists:sort(predicate#(main:unsure/5), [1, 2], _)": "yes or no, not maybe",
    "lists:filter(predicate#(main:unsure/2), [1], _)": "yes or no, not maybe",
    "lists:nth(2, [a, b], _)": "the list ends before position 2",
    "lists:nth(-1, [a, b], _)": "an integer from 0, not -1",
    "generic:new(residue, A, 1, 5), lists:nth(A, [a, b], _)": "an integer from 0, not 1",
    "generic:new(residue, A, 1, 5), lists:range(A, 4, _)": "lists:range(1,4,_)",
    "lists:length(oops, _)": "lists:length(oops,",
    "lists:sum([1.5], _)": "lists:sum([1.5],",
    "lists:last([], _)": "no last element",
    "lists:min([], _)": "no least element",
    "lists:max([], _)": "no greatest element",
    'atom_table:intern("", _)': 'needs a name, not ""',
    "atom_table:make_atom(abc, _)": "expected a string, found abc",
    'atom_table:get_atom_string("abc", _)': 'expected an atom, found "abc"',
    "atom_table:atom_number(3, _)": "expected an atom, found 3",
    "atom_table:cache_table([oops])": "unknown message oops",
    "atom_table:cache_table(oops)": "must be a list, not oops",
    "functor_table:(_ =.. [])": "needs [Name | Arguments], not []",
    "functor_table:(_ =.. [3, a])": "expected an atom, found 3",
    "functor_table:(_ =.. [f, a | b])": "expected a list, found [a|b]",
    "functor_table:arg(77, f(a), _)": "from 1 to 1 for f(a), found 77",
    "functor_table:setarg(77, f(a), _, b, _)": "from 1 to 1 for f(a), found 77",
    "functor_table:setarg(77, [a], b, _)": "from 1 to 2 for [a], found 77",
    "variable:unwrap(list([atom(a) | b]), _)": "expected a wrapped term, found b",
    "variable:unwrap(string(module#main), _)": "expected a wrapped term, found string(<MODULE",
    "variable:unwrap(integer(a), _)": "expected a wrapped term, found integer(a)",
    "conversions:number_to_string(one, _)": "expected a number, found one",
    "conversions:integer_to_string(1, 37, _)": "from 2 to 36, found 37",
    "conversions:float_to_string(1.0, -1, _)": "from 0 to 1074, found -1",
    "conversions:string_to_integer(twelve, _)": "expected a string, found twelve",
    "conversions:string_to_list(abc, _)": "needs a string, not abc",
    "conversions:list_to_string(3, _)": "needs a list, not 3",
    "groebner:basis([1, 2], _)": "expected a polynomial, found 1",
    "groebner:basis(oops, _)": "expected a list of polynomials, found oops",
    "x(poly(rational, [x]), F), x(poly(mod(7), [x]), G), groebner:basis([F, G], _)": "one ring",
    "x(poly(integer, x), F), x(poly(mod(7), x), G), groebner:remainders([F], [G], _)": "one ring",
    "x(poly(mod(6), [x]), F), groebner:basis([F], _)": "the modulus must be a prime",
    "x(boolean([x]), F), groebner:basis([F], _)": "mod(Prime), not boolean([x])",
    "x(poly(mod(7), x), F), boolean:basis([F], _)": "boolean(Variables), not poly(mod(7),x)",
    "x(poly(mod(2), x), F), boolean:remainders([F], [], _)": "must be boolean(Variables)",
    "x(poly(mod(7), x), F), charset:find([F], _)": "over integer or rational, not poly(mod(7),x)",
    "x(poly(mod(5), x), F), factor:irreducibles(F, _, _, _)": "in poly(integer, Variable)",
    "x(poly(rational, x), F), factor:irreducibles(F, _, _, _)": "in poly(integer, Variable)",
    "x(poly(integer, [x]), F), factor:irreducibles(F, _, _, _)": "in poly(integer, Variable)",
    "generic:new(matrix, M, [[1]], poly(integer, x)), factor:irreducibles(M, _, _, _)": "found [[",
    'problem:parse("x", format([], bool, polynomials(_)), _)': "Body), found format([],bool,",
    'problem:parse("x", format([], boolean, matrix(_)), _)': "Body), found format([],boolean,",
    'problem:parse("n: 3", format([header(n, float, required, _)], boolean, polynomials(_)), _)':
        "one_of(Atoms), not float",
    "factor:irreducibles(12, _, _, _)": "Variable), found 12",
    "x(poly(integer, x), F), dof:classes(F, 3, 5, fast, _, _)": "in poly(mod(Prime), Variable)",
    "x(poly(mod(31), x), F), dof:classes(F, 3, 5, quick, _, _)": "stop or prune, not quick",
    "x(poly(mod(31), x), F), dof:classes(F, 3, five, fast, _, _)": "an integer, not five",
    "x(poly(mod(31), x), F), dof_search:classes(fast, F, F, 1, 1, _, _)": "or prune, not fast",
    "x(poly(mod(31), [x]), F), roots:find(F, 3, fast, _, _)": "in poly(mod(Prime), Variable)",
    "x(poly(mod(31), x), F), roots:find(F, any, fast, _, _)": "an integer or least, not any",
}
HELPERS = """
x(Ring, X) :- generic:new(polynomial, X, x, Ring).
unsure(_, Answer) :- Answer = maybe.
unsure(_, _, _, _, Swapped) :- Swapped = maybe.
"""


class LibraryErrors(MisuseCase):
    def test_each_misuse_is_fatal_and_explained(self):
        self.assertEachFails(MISUSES, helpers=HELPERS, names_line=False)

    def test_the_report_names_the_calls_that_lead_to_the_module(self):
        program = self.compile("""\
            :- module main.
            main :- unix:argv([Which]), misuse(Which).
            misuse("direct") :- lists:range(a, 3, _).
            misuse("method") :- number_theory:is_prime(a, _).
            misuse("indirect") :- keyed_set:create([get(a, _)]).
            misuse("result") :- ( true -> conversions:string_to_integer("x", normal(_)) ).
            """)
        for which, cause, call in [
                ("direct", "no clause accepts lists:range(a,3,_)", "3: lists:range/3"),
                ("method", "expected an integer, found a", "4: number_theory:is_prime/2"),
                ("indirect", "nothing to get for the key a", "5: keyed_set:create/1"),
                ("result", "abnormal", "6: conversions:string_to_integer/2")]:
            with self.subTest(which):
                result = self.execute(program, which)
                self.assertFails(result, 255, "Fatal Error: in the library: ", cause)
                self.assertEqual(re.findall(r"\S*\.kl1:.*", result.err), [f"main.kl1:{call}"])

    def test_many_calls_are_counted(self):
        program = self.compile(":- module main.\nmain :- lists:last([], _)"
                               + ",\n    lists:last([a], _)" * 10 + ".")
        self.assertFails(self.execute(program), 255, "main.kl1:9: lists:last/2\n  and 3 more\n")

"""A bad operand ends the run with the values and the line, however absurd it is."""
from misuse import MisuseCase
from support import memory_cap, without_sanitizers

ARITHMETIC = {
    "is(0, Y), _ := 7 / Y": "7 / 0 is a division by zero",
    "is(0, Y), _ := (1 << 70) mod Y": "1180591620717411303424 mod 0 is a division by zero",
    "late(0, Y), _ := 1 + 7 / Y": "7 / 0 is a division by zero, in _ := 1 + (7 / 0)",
    "is(f(a), Y), _ := Y + 1": "expected an integer, found f(a)",
    "is(1.5, Y), _ := Y * 2": "expected an integer, found 1.5",
    "is(2, Y), _ $:= Y * 2.0": "expected a float, found 2",
    "_ := int(1.0 / 0.0)": "int(inf) has no integer value",
    "_ := int(0.0 / 0.0)": "int(nan) has no integer value",
    "_ := 2 ** -1": "2 ** -1 has a negative exponent",
    "_ := 0 ** -1": "0 ** -1 is a division by zero",
    "_ := 10 ** 10000000000": "10 ** 10000000000 is too large",
    "_ := 2 ** (1 << 64)": "2 ** 18446744073709551616 is too large",
    "_ := 1 << 100000000000": "1 << 100000000000 is too large",
    "_ := 1 >> (0 - (1 << 64))": "1 >> -18446744073709551616 is too large",
    "_ := (1 << 100000) ** 100000": "<integer of 100001 bits> ** 100000 is too large",
    "is(3, X), ( X ** 100000000000 > 0 -> true ; otherwise ; true -> true )": "is too large",
}
OBJECTS = {
    "new_vector(_, -1)": "new_vector/2: expected an integer from 0 to 4294967294, found -1",
    "new_vector(_, 1000000000000)": "found 1000000000000",
    "new_vector(_, ~(1 << 64))": "found 18446744073709551616",
    "new_vector(_, oops)": "expected a size or a list, found oops",
    "new_vector(_, [a | b])": "expected a list, found [a|b]",
    "L = [a | L], new_vector(_, L)": "expected a list, found [a,a,",
    "vector_element({a}, 1, _)": "index 1 is out of range for a vector of size 1: {a}",
    "vector_element({a}, x, _)": "expected an integer as the index, found x",
    "vector_element([a], 0, _)": "expected a vector or a string, found [a]",
    "set_vector_element({}, -1, a, _)": "index -1 is out of range for a vector of size 0",
    "generic:split({a}, 2, _, _)": "from 0 to 1, found 2",
    'generic:join({a}, "b", _)': 'expected a vector, found "b"',
    "generic:length({a}, _)": "class vector has no method length",
    "new_string(_, 1000000000000, 8)": "found 1000000000000",
    "new_string(_, 1, 16)": "8 bits, not 16",
    "new_string(_, [1, 256], 8)": "expected a byte from 0 to 255, found 256",
    'string_element("ab", 2, _)': 'index 2 is out of range for a string of size 2: "ab"',
    'set_string_element("ab", 0, -1, _)': "from 0 to 255, found -1",
    "string({a}, _, _, _)": "expected a string, found {a}",
    'generic:search_character("ab", 0, 2, 97, _)': "index 2 is out of range",
    'generic:search_character("ab", 0, 1, 353, _)': "from 0 to 255, found 353",
    "generic:new(float, _, a)": "expected an integer or a string, found a",
    "generic:add(1.0, 2, _)": "expected a float, found 2",
    "generic:int($~(log(0.0)), _)": "-inf has no integer value",
    "arg(2, f(a), _)": "expected an index from 1 to 1 for f(a), found 2",
    "arg(1, a, _)": "expected a structure or a list cell, found a",
    "setarg(0, f(a), b, _)": "expected an index from 1 to 1 for f(a), found 0",
    "setarg(3, [a], _, b, _)": "expected an index from 1 to 2 for [a], found 3",
    "new_functor(_, 3, 0)": "expected an atom, found 3",
    "new_functor(_, f, 1000000000000)": "found 1000000000000",
    'generic:new(module, _, "main")': 'expected an atom, found "main"',
    "generic:new(predicate, _, module#main, is, 7)": "main:is/7 is not defined",
    "generic:new(predicate, _, main, is, 2)": "expected a module object, found main",
    "generic:call(predicate#(main:is/2), 1)": "predicate#(main:is/2) was given 1 argument",
    "apply(predicate#(main:is/2), {1, 2, 3})": "was given 3 arguments",
    "apply(predicate#(main:is/2), [1, 2])": "expected a vector, found [1,2]",
    "apply(is, {1, 2})": "expected a predicate object, found is",
    "merge({[a], [b | In]}, _), late(oops, In)": "as an input, found oops",
    "merge([a], [b])": "unification failure",
    "generic:new(random_numbers, _, 0)": "the range must be 1 or more, but is 0",
    "generic:new(random_numbers, _, 5, seed)": "expected an integer, found seed",
}
WRITING = {"T = f(1, [2, T]), builtin:print(T)": "cannot write the cyclic term"}
ORDERING = {
    "is(module#main, M), ( M @< M -> true )": "objects of class module have no order",
    "is([predicate#(main:is/2)], P), is([predicate#(main:main/0)], Q), ( P @< Q -> true )":
        "cannot compare predicate#(main:is/2) with predicate#(main:main/0)",
}
HELPERS = """
is(Value, X) :- X = Value.
late(Value, X) :- is(Value, X)@lower_priority.
"""


class ValueErrors(MisuseCase):
    def test_arithmetic(self):
        self.assertEachFails(ARITHMETIC, helpers=HELPERS)

    def test_arithmetic_without_optimisation(self):
        self.assertEachFails(ARITHMETIC, helpers=HELPERS, flags=["-O0"])

    def test_objects_and_builtins(self):
        self.assertEachFails(OBJECTS, helpers=HELPERS)

    def test_writing_and_ordering(self):
        self.assertEachFails(WRITING, names_line=False)
        self.assertEachFails(ORDERING, helpers=HELPERS)

    @without_sanitizers
    def test_sizes_beyond_the_memory(self):
        self.assertEachFails({
            "new_vector(_, 4000000000)": "a vector of 4000000000 elements does not fit",
            "new_string(_, 4000000000, 8)": "a string of 4000000000 elements does not fit",
            "new_string(S, 60000000, 8), string_element(S, -1, _)": 'size 60000000: "\\000\\000',
        }, before=memory_cap(500))

    @without_sanitizers
    def test_integers_beyond_the_memory(self):
        self.assertEachFails({"X := 1 << 4000000000, builtin:print(X)": "out of memory"},
                             names_line=False, before=memory_cap(300))

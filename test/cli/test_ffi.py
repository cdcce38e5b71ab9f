"""Calls of C functions: what misuse reports, finalizers, and a library of the user's own."""
import resource

from misuse import MisuseCase
from support import CC, Case

MISUSES = {
    'generic:new(ffi_library, _, "./absent.so")': "cannot open the library: ./absent.so",
    'generic:new(ffi_library, _, "")': "a name that is not empty",
    "generic:function(C, absent, [], int, _)": "the program has no function absent",
    "generic:function(C, environ, [], int, _)": "the program has no function environ",
    "generic:function(C, 7, [], int, _)": "expected the name of a C function, found 7",
    "generic:function(C, malloc, [size_t], pointer(absent), _)": "has no function absent",
    "generic:function(C, abs, [number], int, _)": "expected a C type",
    "generic:function(C, abs, int, int, _)": "expected a list",
    "generic:function(C, abs, [void], int, _)": "a parameter cannot be void",
    "generic:function(C, abs, [int], bytes, _)": "C cannot give back bytes",
    "generic:function(C, printf, [string, variadic, float], int, _)": "a variadic float",
    "generic:function(C, printf, [variadic], int, _)": "after at least one parameter",
    f"generic:function(C, abs, [{', '.join(['int'] * 17)}], int, _)": "at most 16 parameters",
    "call(C, abs, int, F), generic:call(F, _)": "abs takes 1 argument before the result",
    "call(C, abs, int, F), generic:call(F, 1.0, _)":
        "argument 1 of abs (int): expected an integer, found 1.0",
    "call(C, abs, int, F), generic:call(F, 2147483648, _)": "within its range",
    "call(C, abs, ulong, F), generic:call(F, -1, _)": "within its range",
    "call(C, abs, long, F), generic:call(F, ~(2 ** 63), _)": "within its range",
    "call(C, abs, long, F), generic:call(F, ~(-(2 ** 63) - 1), _)": "within its range",
    "call(C, abs, ulong, F), generic:call(F, ~(2 ** 64), _)": "within its range",
    "call(C, abs, double, F), generic:call(F, 1, _)": "expected a float, found 1",
    "call(C, abs, float, F), generic:call(F, 1.0e300, _)": "within its range",
    'call(C, atoi, string, F), generic:call(F, "1\\0002", _)': "a string with no zero byte",
    "call(C, atoi, pointer, F), generic:call(F, 4096, _)": "expected a pointer or null",
    "call(C, atoi, buffer, F), generic:call(F, -1, _)": "a size from 0 to 2^30",
    "block(C, P), generic:release(P, _), generic:release(P, _)": "has been released",
    "block(C, P), generic:release(P, _), call(C, atoi, pointer, F), generic:call(F, P, _)":
        "a pointer that has not been released",
    "block(C, P), generic:set(P, 0, uint8, 256, _)": "within its range",
}
DEPARTURES = {
    "block(C, P), keep(P)@node(1)": "an object of class ffi_pointer cannot go to worker 1",
    "encoding:encode(C, _)": "a C library or function cannot be saved",
}
GIVEN = "generic:new(ffi_library, C)"
HELPERS = """
call(C, Name, Type, F) :- generic:function(C, Name, [Type], int, F).
block(C, P) :- generic:function(C, malloc, [size_t], pointer(free), F), generic:call(F, 8, P).
keep(_).
"""


class Misuse(MisuseCase):
    def test_the_line_and_the_cause_are_named(self):
        self.assertEachFails({goal: (": generic:", cause) for goal, cause in MISUSES.items()},
                             given=GIVEN, helpers=HELPERS)

    def test_what_cannot_leave_the_process(self):
        self.assertEachFails(DEPARTURES, given=GIVEN, helpers=HELPERS, names_line=False,
                             switches=["-p", "2"])


class OwnLibrary(Case):
    def test_each_dropped_pointer_is_finalized_once_and_soon(self):
        self.write("own.c", """
            #include <stdio.h>
            static int closed;
            FILE *take(void) { return fopen("/dev/null", "r"); }
            void give_back(FILE *file) { fclose(file); closed++; }
            __attribute__((destructor)) static void report(void) { fprintf(stderr, "%d", closed); }
            """)
        self.assertSucceeds(self.execute(*CC, "-shared", "-fPIC", "-o", "own.so", "own.c"))
        program = self.compile("""
            :- module main.
            main :- generic:new(ffi_library, Own, "./own.so"),
                generic:function(Own, take, [], pointer(give_back), Take), loop(5000, Take).
            loop(0, _).
            loop(N, Take) :- N > 0 | generic:call(Take, File),
                ( File \\= null -> loop(~(N - 1), Take) ).
            """)
        result = self.execute(
            program, before=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (128, 128)))
        self.assertEqual((result.status, result.err), (0, "5000"))

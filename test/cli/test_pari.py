"""PARI inside a program: fatal errors, memory, what it leaves alone, and the example."""
import re

from algebra_problems import ProblemCase, example, small_problems
from misuse import MisuseCase
from support import TOP, Case, memory_cap, needs, without_sanitizers

MISUSES = {
    "_ := X / 0": "impossible inverse",
    "_ := V + X": "forbidden addition",
    "( X < 1 -> true )": "forbidden comparison",
    "_ := 2 ** (X - X + 10 ** 15)": "the PARI stack would exceed",
    "_ := (X + 1) ** (10 ** 7)": "the PARI stack would exceed",
    'generic:new(pari, _, "Mod(x + 1, 7)^(10^12)")': "the PARI stack would exceed",
    'generic:new(pari, _, "3^(10^18)")': "the PARI stack would exceed",
    'generic:new(pari, _, "(2/3)^-1000000000000")': "the PARI stack would exceed",
    "_ := (X + 1) ** (10 ** 30)": "the PARI stack would exceed",
    'generic:new(pari, _, "[1, 1; 1, 0]^(10^15)")': "the PARI stack would exceed",
    'generic:new(pari, _, "(3/5 + 4/5*I)^(10^15)")': "the PARI stack would exceed",
    'generic:new(pari, _, "quadgen(5)^-(10^30)")': "the PARI stack would exceed",
    'generic:new(pari, _, "Mod(x, x^3 - x - 1)^(10^15)")': "the PARI stack would exceed",
    "_ := V << X": "incorrect type in shift",
    'generic:new(pari, _, "1 +")': "generic:new(pari): PARI: syntax error",
    "generic:new(pari, _, f(1))": "GP has no function named f",
    "generic:new(polynomial, P, sin, poly(integer, sin)), generic:new(pari, _, P)":
        "sin is a GP function, so it cannot be a variable",
    "generic:convert(X, poly(integer, y), _)": "poly(integer,y) has no variable x",
    "generic:convert(~(X / 2), poly(integer, x), _)": "a fraction is not an integer",
    "generic:convert(~(1 / X), poly(rational, x), _)": "a t_RFRAC is not an element of",
    "generic:element(V, 2, _)": "the index 2 is not in 0..1",
    "generic:size(X, _)": "expected a vector, a matrix or a list, found a t_POL",
    "generic:log(X, 'Mod'(3, 7), 4, _)": "4 is not a positive multiple of the order",
}


@needs("pari")
class Misuse(MisuseCase):
    def test_the_line_and_the_cause_are_named(self):
        self.assertEachFails(MISUSES, given="generic:new(pari, X, x), generic:new(pari, V, [1, 2])")

    def test_a_session_names_a_request_that_it_does_not_know(self):
        self.assertEachFails({"pari:session([get(x)])": "unknown request get(x)",
                              "pari:session(x)": "the requests must be a list, not x"})


@needs("pari")
class Guest(Case):
    def test_handlers_allocators_and_threads_are_left_alone(self):
        program = self.compile(r"""
            :- inline:"#include <gmp.h>
            #include <signal.h>
            static long fingerprint(void) {
                void *(*allocate)(size_t);
                struct sigaction action;
                mp_get_memory_functions(&allocate, 0, 0);
                unsigned long sum = (unsigned long) allocate;
                for (int signal = 1; signal < 32; signal++)
                    if (sigaction(signal, 0, &action) == 0)
                        sum = 3 * sum + (unsigned long) action.sa_handler;
                return (long) (sum >> 1);
            }
            static long before;".
            :- module main.
            main :- generic:new(rational, Q, 1/2), start(Q).
            start(Q) :- wait(Q), inline:"before = fingerprint();" |
                pari:eval("[parsum(i = 1, 99, i), default(nbthreads)]", Result), finish(Result).
            finish(normal(V)) :- inline:"if (before != fingerprint()) goto %f;" | builtin:print(V).
            """)
        self.assertSucceeds(self.execute(program), "[4950, 1]\n")

    def test_only_a_program_that_uses_it_loads_it(self):
        def loaded(goal):
            program = self.compile(f":- module main. main :- {goal}.")
            report = self.execute(program, env={"LD_DEBUG": "files"})
            self.assertSucceeds(report)
            return set(re.findall(r"file=lib(flint|pari|ffi|mpi)", report.err))

        self.assertEqual(loaded("builtin:print(hello)"), set())
        self.assertEqual(loaded("generic:new(ffi_library, _)"), {"ffi"})
        self.assertIn("pari", loaded('pari:eval("1", _)'))

    @without_sanitizers
    def test_dropped_values_are_freed(self):
        program = self.compile((TOP / "bench/classes/drop_pari.kl1").read_text())
        self.assertSucceeds(self.execute(program, "1000", before=memory_cap(400)), "1000\n")


@needs("pari")
class Example(ProblemCase):
    def test_it_answers_as_dof_does(self):
        for path in small_problems("dof"):
            for arguments in (("-p", "3"), ("--variant", "sequential"),
                              ("-p", "2", "--kl1-gc-stress", "--variant", "stop")):
                with self.subTest(problem=path.name, arguments=arguments):
                    result = self.execute(example("dof_pari"), *arguments, path)
                    self.assertAnswers(result, "dof", path)

    def test_a_polynomial_that_does_not_split(self):
        self.assertFails(self.solve("dof_pari", "p: 31\nG: 5\nz^2 + 1\n"), 1, "problem.txt:3",
                         "does not split")

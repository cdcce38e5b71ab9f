"""The tracer, through a pseudo-terminal and as a log; and the profile."""
import re

from children import Terminal
from support import SECONDS, Case

PROGRAM = """\
:- module main.
main :- sum(Xs, 0, Sum), down(2, Xs), check(Sum)@lower_priority.
down(0, L) :- L = [].
down(N, L) :- N > 0, M := N - 1 | L = [N | T], down(M, T).
sum([], S, R) :- R = S.
sum([X | Xs], S, R) :- T := S + X | sum(Xs, T, R).
check(4).
"""
FAILURE = "Fatal Error: main.kl1:7: reduction failure: no clause accepts main:check(3)\n"
LOG = """\
   1 CALL:main:main
   1 REDU:main:main :-
   2   0*+main:check(_1)@priority(576460752303423485)
   3   1:+main:sum(_2,0,_1)
   4   2:+main:down(2,_2)
   3 CALL:main:sum(_2,0,_1)
   3 SUSP:main:sum(_2,0,_1) waits for _2
   4 CALL:main:down(2,_2)
   4 REDU:main:down(2,[2|_3]) :-
   5   0:+main:down(1,_3)
   3    ! main:sum([2|_3],0,_1)
   3 CALL:main:sum([2|_3],0,_1)
"""


class Dialogue(Terminal):
    """self.first is what the tracer shows up to its first prompt."""

    def __init__(self, case, program):
        super().__init__(case, ["stdin", "stdout", "stderr"], program, "-t", start_new_session=True)
        self.first = self.read_until("? ")

    def ask(self, line):
        """The reply, up to the next prompt or the end."""
        self.type(f"{line}\n")
        return self.read_until("? ").removeprefix(f"{line}\n")


class Tracer(Case):
    def test_without_a_terminal_it_is_a_log_that_collections_do_not_change(self):
        program = self.compile(PROGRAM, "-g")
        log = self.execute(program, "-t").err
        self.assertEqual(log[:len(LOG)], LOG)
        self.assertTrue(log.endswith("   2 FAIL:main:check(3)\n" + FAILURE), log)
        self.assertEqual(self.execute(program, "-t", "--kl1-gc-stress").err, log)

    def test_it_needs_a_build_with_g(self):
        self.assertFails(self.execute(self.compile(PROGRAM), "-t"), 1, "compiled with kl1cc -g")

    def test_stepping_listing_spying_and_leaping(self):
        tracer = Dialogue(self, self.compile(PROGRAM, "-g"))
        self.assertEqual(tracer.first, "   1 CALL:main:main? ")
        self.assertIn("REDU:main:main :-", tracer.ask(""))
        self.assertEqual(tracer.ask("c"), "   3 CALL:main:sum(_2,0,_1)? ")
        self.assertEqual(tracer.ask("c"), "   3 SUSP:main:sum(_2,0,_1) waits for _2? ")
        self.assertIn("goals:\n   3 main.kl1:5: main:sum(_2,0,_1) waits for _2\n",
                      tracer.ask("W"))
        self.assertEqual(re.findall(r"(\d) (main:\w+).*@priority", tracer.ask("Q")),
                         [("4", "main:down"), ("2", "main:check")])
        self.assertIn("No predicate compiled with -g matches down/3.", tracer.ask("S down/3"))
        self.assertIn("main:down/2, spied", tracer.ask("S main:down/2"))
        self.assertIn("There is no such command", tracer.ask("x"))
        tracer.ask("D reduce")
        self.assertIn("reduce: disabled, leashed", tracer.ask("="))
        self.assertEqual(tracer.ask("l"), "   4 CALL:main:down(2,_2)? ")
        self.assertRegex(tracer.ask("l"), r"^ +\d+ CALL:main:down\(1,_\d\)\? $")
        tracer.ask("N")
        self.assertEqual(tracer.ask("l"), "   2 FAIL:main:check(3)? ")
        self.assertEqual(tracer.ask("c"), FAILURE)
        self.assertEqual(tracer.child.wait(SECONDS), 255)

    def test_skipping_subgoals_and_aborting(self):
        tracer = Dialogue(self, self.compile(PROGRAM, "-g"))
        tracer.ask("c")
        self.assertIn("1:-main:sum", tracer.ask("- 1"))
        self.assertIn("There is no such subgoal", tracer.ask("7"))
        self.assertEqual(tracer.ask("c"), "   4 CALL:main:down(2,_2)? ")
        self.assertEqual(tracer.ask("s"), "   2 CALL:main:check(3)? ")
        self.assertIn("leap to the next spy point", tracer.ask("?"))
        self.assertEqual(tracer.ask("a"), "Fatal Error: aborted from the tracer\n")

    def test_unleashed_ports_and_untraced_predicates(self):
        tracer = Dialogue(self, self.compile(PROGRAM, "-g"))
        for line in "U all", "L f", "n sum", "pl 1":
            tracer.ask(line)
        self.assertIn("main:sum/3, not traced", tracer.ask("lp"))
        self.assertIn("main (main.kl1)", tracer.ask("lm"))
        text = tracer.ask("c")
        self.assertIn("CALL:main:down(0,", text)
        self.assertNotIn("CALL:main:sum", text)
        self.assertTrue(text.endswith("FAIL:main:check(3)? "), text)


class Profile(Case):
    def test_counts_by_predicate(self):
        for flags in ["-g"], []:
            program = self.compile(PROGRAM.replace("check(4)", "check(3)"), *flags)
            for switch in "-s", "--kl1-profile":
                result = self.execute(program, switch)
                self.assertSucceeds(result)
                self.assertRegex(result.err, r"^ +reductions +suspensions +seconds +predicate\n")
                self.assertRegex(result.err, r" 3 +0 +\d\.\d+  main:down/2 \(main.kl1:3\)\n")
                self.assertRegex(result.err, r" 3 +3 +\d\.\d+  main:sum/3 \(main.kl1:5\)\n")
            self.assertIn("main:sum/3", self.execute(program, "-s").err.splitlines()[1])

    def test_counts_goals_that_were_offered_to_other_workers(self):
        program = self.compile("""\
            :- module main.
            main :- tree(3, _).
            tree(0, R) :- R = 1.
            tree(N, R) :- N > 0, M := N - 1 | tree(M, A)@anywhere, tree(M, B)@anywhere, R := A + B.
            """, "-g")
        result = self.execute(program, "-s", "-p", "2")
        self.assertSucceeds(result)
        counts = re.findall(r"(\d+) +\d+ +\d\.\d+  main:tree/2 ", result.err)
        self.assertEqual(sum(map(int, counts)), 15)

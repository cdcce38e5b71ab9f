"""The tracer, through a pseudo-terminal and as a log; and the profile."""
import os
import pty
import re
import select
import subprocess

from support import Case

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


class Terminal:
    def __init__(self, case, program):
        self.case = case
        self.master, slave = pty.openpty()
        self.child = subprocess.Popen([program, "-t"], stdin=slave, stdout=slave, stderr=slave,
                                      start_new_session=True)
        os.close(slave)
        for cleanup in lambda: os.close(self.master), self.child.wait, self.child.kill:
            case.addCleanup(cleanup)
        self.first = self.read()

    def read(self):
        """Up to the next prompt, or the end."""
        text = b""
        while not text.endswith(b"? "):
            self.case.assertTrue(select.select([self.master], [], [], 60)[0], text)
            try:
                text += os.read(self.master, 1)
            except OSError:
                break
        return text.decode().replace("\r", "")

    def type(self, line):
        os.write(self.master, f"{line}\n".encode())
        return self.read().removeprefix(f"{line}\n")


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
        terminal = Terminal(self, self.compile(PROGRAM, "-g"))
        self.assertEqual(terminal.first, "   1 CALL:main:main? ")
        self.assertIn("REDU:main:main :-", terminal.type(""))
        self.assertEqual(terminal.type("c"), "   3 CALL:main:sum(_2,0,_1)? ")
        self.assertEqual(terminal.type("c"), "   3 SUSP:main:sum(_2,0,_1) waits for _2? ")
        self.assertIn("goals:\n   3 main.kl1:5: main:sum(_2,0,_1) waits for _2\n",
                      terminal.type("W"))
        self.assertEqual(re.findall(r"(\d) (main:\w+).*@priority", terminal.type("Q")),
                         [("4", "main:down"), ("2", "main:check")])
        self.assertIn("No predicate compiled with -g matches down/3.", terminal.type("S down/3"))
        self.assertIn("main:down/2, spied", terminal.type("S main:down/2"))
        self.assertIn("There is no such command", terminal.type("x"))
        terminal.type("D reduce")
        self.assertIn("reduce: disabled, leashed", terminal.type("="))
        self.assertEqual(terminal.type("l"), "   4 CALL:main:down(2,_2)? ")
        self.assertRegex(terminal.type("l"), r"^ +\d+ CALL:main:down\(1,_\d\)\? $")
        terminal.type("N")
        self.assertEqual(terminal.type("l"), "   2 FAIL:main:check(3)? ")
        self.assertEqual(terminal.type("c"), FAILURE)
        self.assertEqual(terminal.child.wait(), 255)

    def test_skipping_subgoals_and_aborting(self):
        terminal = Terminal(self, self.compile(PROGRAM, "-g"))
        terminal.type("c")
        self.assertIn("1:-main:sum", terminal.type("- 1"))
        self.assertIn("There is no such subgoal", terminal.type("7"))
        self.assertEqual(terminal.type("c"), "   4 CALL:main:down(2,_2)? ")
        self.assertEqual(terminal.type("s"), "   2 CALL:main:check(3)? ")
        self.assertIn("leap to the next spy point", terminal.type("?"))
        self.assertEqual(terminal.type("a"), "Fatal Error: aborted from the tracer\n")

    def test_unleashed_ports_and_untraced_predicates(self):
        terminal = Terminal(self, self.compile(PROGRAM, "-g"))
        for line in "U all", "L f", "n sum", "pl 1":
            terminal.type(line)
        self.assertIn("main:sum/3, not traced", terminal.type("lp"))
        self.assertIn("main (main.kl1)", terminal.type("lm"))
        text = terminal.type("c")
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


class Shuffle(Case):
    RACE = """\
    :- module main.
    main :- merge({A, B}, Out), say(a, 6, A), say(b, 6, B), coins(8, Coins),
        klicio:klicio([stdout(normal([putt(Out), nl, putt(Coins), nl]))]).
    say(_, 0, L) :- L = [].
    say(X, N, L) :- N > 0 | L = [X | T], say(X, ~(N - 1), T).
    coins(0, L) :- L = [].
    coins(N, L) :- N > 0 | L = [heads | T], coins(~(N - 1), T).
    coins(N, L) :- integer(N), N =\\= 0 | L = [tails | T], coins(~(N - 1), T).
    """

    def test_a_seed_names_one_order_of_goals_and_clauses(self):
        program = self.compile(self.RACE)
        runs = [self.execute(program, f"--kl1-shuffle={seed}").out for seed in (1, 2, 3, 4, 1)]
        self.assertEqual(runs[0], runs[-1])
        for outputs in zip(*(run.splitlines() for run in runs)):
            self.assertGreater(len(set(outputs)), 1)

"""What a failure, a deadlock and the end of memory look like, word for word."""
from support import Case, memory_cap, without_sanitizers

SCENES = """\
:- module main.
main :- unix:argv([Name]), atom_table:intern(Name, normal(Scene)), play(Scene).
play(clause) :- pick(f(1, "s", _), [a, b]).
play(cyclic) :- X = f(X, X), pick(X, []).
play(arm) :- sign(0, _).
play(unify) :- X = point(1, 2), same(X, point(1, 3)).
play(result) :- one(X), two(X).
play(arithmetic) :- one(X), ratio(7, ~(X - 1), _).
play(operand) :- ratio(seven, 1, _).
play(root) :- total(Sum, Twice), sum([1, 2 | _], 0, Sum), relay(Twice, _).
play(cycle) :- relay(A, B), relay(B, A), total(B, _).
play(merger) :- merge({[1], _}, Out), sum(Out, 0, _).
play(output) :- klicio:klicio([stdout(normal([nl | _]))]).
play(crowd) :- crowd(5000, _). play(whole) :- waits:whole. play(spine) :- waits:spine.
play(either) :- either(_, _).
play(hoard) :- hoard([]).
play(dive) :- dive(0, _).
pick(g, _).
sign(N, S) :- ( N > 0 -> S = plus ; N < 0 -> S = minus ).
same(X, Y) :- wait(X) | X = Y.
one(X) :- X = 1.
two(X) :- X = 2.
ratio(A, B, Q) :- Q := A / B.
total(Sum, Twice) :- Twice := 2 * Sum.
sum([], S, R) :- R = S.
sum([X | Xs], S, R) :- sum(Xs, ~(S + X), R).
relay(In, Out) :- wait(In) | Out = In.
crowd(0, _).
crowd(N, In) :- N > 0 | relay(In, Out), crowd(~(N - 1), Out).
either(a, _).
either(_, b).
hoard(L) :- hoard([L | L]).
dive(N, D) :- dive(~(N + 1), D1), D := D1 + N.
:- module waits.
whole :- io:outstream([print(f([1 | _]))]).
spine :- new_vector(_, [1 | _]).
"""


class Reports(Case):
    def expect(self, program, scene, text):
        with self.subTest(scene):
            result = self.execute(program, scene)
            self.assertEqual((result.status, result.err), (255, f"Fatal Error: {text}\n"))

    def test_failures(self):
        program = self.compile(SCENES, "-w")
        for scene, text in {
            "clause": '18: reduction failure: no clause accepts main:pick(f(1,"s",_),[a,b])',
            "arm": "19: reduction failure: no arm accepts the conditional in main:sign/2 on (0,_)",
            "unify": "20: unification failure: point(1,2) = point(1,3), where 2 meets 3",
            "result": "7: unification failure: 1 = 2\n"
                      "main.kl1:22: the right side is a result of main:two/1",
            "arithmetic": "23: arithmetic error: 7 / 0 is a division by zero, in _ := 7 / 0",
            "operand": "23: arithmetic error: expected an integer, found seven, in _ := seven / 1",
        }.items():
            self.expect(program, scene, f"main.kl1:{text}")
        result = self.execute(program, "cyclic")
        self.assertFails(result, 255, "main.kl1:18: reduction failure", "main:pick(f(f(f(", "...")
        self.assertLess(len(result.err), 600)

    def test_deadlocks(self):
        program = self.compile(SCENES, "-w")
        root = "suspended for ever\nWaiting for a variable that no other goal can bind:\n  "
        hint = "\n    hint: _1 is a stream: was it never closed with []?"
        for scene, text in {
            "root": f"3 goals are {root}main.kl1:25: main:sum(_1,3,_2) waits for _1{hint}\n"
                    "Waiting for the goals above:\n"
                    "  main.kl1:24: _3 := 2 * _2 waits for _2\n"
                    "  main.kl1:27: main:relay(_3,_4) waits for _3",
            "cycle": "3 goals are suspended for ever\nWaiting for each other, in a cycle:\n"
                     "  main.kl1:27: main:relay(_1,_2) waits for _1\n"
                     "  main.kl1:27: main:relay(_2,_1) waits for _2\n"
                     "Waiting for the goals above:\n  main.kl1:24: _3 := 2 * _2 waits for _2",
            "merger": f"1 goal is {root}main.kl1:25: main:sum(_1,1,_2) waits for _1{hint}",
            "output": f"1 goal is {root}unclosed_stream(<standard output>,_1) waits for _1{hint}",
            "whole": f"1 goal is {root}serve_stream(<standard output>,[print(f([1|_1]))]) "
                     "waits for _1",
            "spine": f"1 goal is {root}main.kl1:36: new_vector(_1,[1|_2]) waits for _2",
            "either": f"1 goal is {root}main.kl1:30: main:either(_1,_2) waits for _2 or _1",
        }.items():
            self.expect(program, scene, f"deadlock: {text}")
        self.assertFails(self.execute(program, "crowd"), 255,
                         f"5000 goals are {root}main.kl1:27: main:relay(_1,_2) waits for _1\n"
                         "Waiting for the goals above:", "\n  and 4989 more\n")

    @without_sanitizers
    def test_the_end_of_memory_names_the_switch(self):
        program = self.compile(SCENES, "-w")
        for scene in "hoard", "dive":
            self.assertFails(self.execute(program, "-H", "1m", scene), 255,
                             "the heap needs more than the 1048576 words that -H allows")
            self.assertFails(self.execute(program, scene, before=memory_cap(400)), 255,
                             "out of memory", "-H")

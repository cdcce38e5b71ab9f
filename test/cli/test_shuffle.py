"""--kl1-shuffle varies the order of goals and clauses, and a seed repeats it."""
from support import Case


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

"""Generates KL1 sources of a given size.  Each program prints one number."""
import random
from collections.abc import Callable, Iterable

Files = dict[str, str]

# Each defines NAME(+X, -Y) on integers below 10007, in a style that real programs use.
STYLES = ("""\
{name}(X, Y) :- N := X mod 7 + {a} mod 5, {name}_list(N, L), {name}_sum(L, X, Y).
{name}_list(0, L) :- L = [].
{name}_list(N, L) :- N > 0 |
    L = [item(N, {b}) | T], N1 := N - 1, {name}_list(N1, T).
{name}_sum([], S, Y) :- Y := S mod 10007.
{name}_sum([item(A, B) | T], S, Y) :-
    S1 := S + A * B, {name}_sum(T, S1, Y).
""", """\
{name}(X, Y) :- {name}_eval(add(mul(n(X), n({a})), neg(n({b}))), V), Y := (V + 10007) mod 10007.
{name}_eval(n(N), V) :- V = N.
{name}_eval(neg(A), V) :- {name}_eval(A, VA), V := 0 - VA.
{name}_eval(add(A, B), V) :-
    {name}_eval(A, VA), {name}_eval(B, VB), V := VA + VB.
{name}_eval(mul(A, B), V) :-
    {name}_eval(A, VA), {name}_eval(B, VB), V := VA * VB.
""", """\
{name}(X, Y) :- {name}_walk([X, skip, {a}, twice({b})])+0+S, Y := S mod 10007.
{name}_walk([])-S.
{name}_walk([H | T])-S :-
    ( integer(H) -> S += H
    ; H = twice(N), N > 500 -> S += 2 * N
    ; otherwise
    ; true -> S += 1
    ),
    {name}_walk(T)-S.
""", """\
{name}(X, Y) :- {name}_serve([add(X), get(A), scale({a}), add(A), get(Y)], {b}).
{name}_serve([], _).
{name}_serve([add(N) | T], S) :- integer(N) |
    S1 := (S + N) mod 10007, {name}_serve(T, S1).
{name}_serve([scale(N) | T], S) :-
    S1 := (S * N) mod 10007, {name}_serve(T, S1).
{name}_serve([get(V) | T], S) :- V = S, {name}_serve(T, S).
""", """\
{name}(X, Y) :- K := X mod 3, {name}_word(K, W), {name}_code(W, X, Y).
{name}_word(0, W) :- W = {name}_zero.
{name}_word(1, W) :- W = "{name}".
{name}_word(2, W) :- W = {{{a}, {b}}}.
{name}_code(W, X, Y) :- atom(W) | Y := (X + {a}) mod 10007.
{name}_code(W, X, Y) :- string(W, N, 8) | Y := (X + N) mod 10007.
{name}_code({{A, B}}, X, Y) :- Y := (X * A + B) mod 10007.
""")


def _main(goals: str, clauses: Iterable[str] = ()) -> Files:
    start = f"main :- klicio:klicio([stdout(normal([putt(R), nl]))]), {goals}.\n"
    return {"main.kl1": "".join([":- module main.\n", start, *clauses])}


def hello() -> Files:
    return _main("R = 1")


def _chain(lines: int, chance: random.Random) -> str:
    """Defines step0(+X, -Y), which reaches every other predicate."""
    texts: list[str] = []
    while lines > 0:
        step = len(texts)
        text = f"step{step}(X, Z) :- p{step}(X, Y), step{step + 1}(Y, Z).\n"
        text += chance.choice(STYLES).format(name=f"p{step}", a=chance.randrange(2, 1000),
                                             b=chance.randrange(2, 1000))
        texts.append(text)
        lines -= text.count("\n")
    return "".join(texts) + f"step{len(texts)}(X, Y) :- Y = X.\n"


def mixed(lines: int, modules: int = 1) -> Files:
    """LINES lines of clauses in all, with none blank, and a file for each module."""
    chance = random.Random(1)
    files = {f"m{index}.kl1": f":- module m{index}.\n" + _chain(lines // modules, chance)
             for index in range(modules)}
    calls = "".join(f"m{index}:step0(X{index}, X{index + 1}), " for index in range(modules))
    return _main(f"X0 = 1, {calls}R = X{modules}") | files


def _table(count: int, key: Callable[[int], str]) -> Files:
    return _main(f"row({key(count // 2)}, entry(R, _))",
                 (f"row({key(index)}, V) :- V = entry({index * 7}, name{index}).\n"
                  for index in range(count)))


def integer_table(count: int) -> Files:
    return _table(count, str)


def atom_table(count: int) -> Files:
    return _table(count, lambda index: f"key{index}")


def literal_list(count: int) -> Files:
    items = ",\n".join((f"{index}", f"a{index % 50}", f"f({index})")[index % 3]
                       for index in range(count))
    return _main("data(L), count(L, 0, R)",
                 [f"data(L) :- L = [{items}].\n", "count([], N, R) :- R = N.\n",
                  "count([_ | T], N, R) :- N1 := N + 1, count(T, N1, R).\n"])

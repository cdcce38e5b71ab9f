"""Random predicates: groups of exclusive clauses, with otherwise between the groups.

The first input selects the clause.  A recursive call passes a proper part of
it, or a smaller count, so every call ends.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from random import Random
from typing import Callable, Iterator, Sequence

from .bodies import VALUE_KINDS, Body, Goal, Predicate, assignment
from .expressions import Guard, Scope, compare, define, infix, of_shape
from .terms import CONSTRUCTORS, Env, Kind, Term, TooBig, Var, make, match, show

SELECTOR_KINDS = [Kind.COUNT] * 3 + [Kind.LIST] * 4 + [Kind.TREE] * 3 + [Kind.INT] * 2
# How often a result of each kind is made from that of the recursive call, not passed on.
HOLE_CHANCES = {Kind.INT: 0.25, Kind.FLOAT: 0.25, Kind.LIST: 0.7, Kind.TREE: 0.7, Kind.VECTOR: 0}


@dataclass
class Fuel:
    """Bounds the reductions of one call from main."""

    left: int = 0

    def burn(self) -> None:
        self.left -= 1
        if self.left < 0:
            raise TooBig


@dataclass
class Head:
    scope: Scope
    patterns: list[Term]
    guards: list[Guard] = field(default_factory=list)
    smaller: list[Var] = field(default_factory=list)  # what a recursive call may start with

    def with_guard(self, guard: Guard) -> Head:
        return Head(self.scope.inner(), self.patterns, self.guards + [guard], self.smaller)


@dataclass(frozen=True)
class Clause:
    head: Head
    results: list[Var]
    body: Goal

    def reduce(self, inputs: Sequence[Term]) -> list[Term] | None:
        env: Env = {}
        if not (all(match(*pair, env) for pair in zip(self.head.patterns, inputs))
                and all(guard.holds(env) for guard in self.head.guards)):
            return None
        self.body.run(env)
        return [env[result.name] for result in self.results]

    def text(self, owner: Predicate) -> str:
        head = owner.goal([show(term) for term in (*self.head.patterns, *self.results)])
        guard = ", ".join(each.text for each in self.head.guards) or "true"
        return f"{head} :- {guard} |\n    {self.body.text}."


def count_heads(random: Random) -> Iterator[Head]:
    last, scope = Scope(random), Scope(random)
    if last.chance(0.5):
        yield Head(last, [0])
    else:
        count = last.pattern(Kind.COUNT, 0)
        yield Head(last, [count], [compare(of_shape(count), "=<", of_shape(0))])
    count, fewer = scope.pattern(Kind.COUNT, 0), scope.fresh(Kind.COUNT)
    guards = [compare(of_shape(count), ">", of_shape(0)),
              define(fewer, ":=", infix("-", of_shape(count), of_shape(1)))]
    yield Head(scope, [count], guards, [fewer])


def selecting_heads(random: Random, kind: Kind, strictness: float) -> Iterator[Head]:
    """Heads that differ in the first input.  At strictness 0 they cover all its values."""
    if kind is Kind.COUNT:
        yield from count_heads(random)
    elif kind is Kind.INT and strictness:
        yield from (Head(Scope(random), [value]) for value in range(-1, 4))
    elif kind is Kind.INT or (kind is Kind.TREE and not strictness):
        scope = Scope(random)
        yield Head(scope, [scope.pattern(kind, 0)])
    else:
        for constructor in CONSTRUCTORS[kind]:
            scope = Scope(random)
            pattern = scope.pattern_of(constructor, strictness)
            yield Head(scope, [pattern], [], scope.variables(kind))


def group_of_heads(random: Random, inputs: Sequence[Kind], is_last: bool) -> list[Head]:
    """At most one of them holds; in the last group, exactly one."""
    strictness, heads = 0 if is_last else 0.25, []
    for head in selecting_heads(random, inputs[0], strictness):
        if not is_last and not head.smaller and head.scope.chance(0.6):
            continue
        head.patterns += [head.scope.pattern(kind, strictness) for kind in inputs[1:]]
        if not is_last and head.scope.chance(0.7 if inputs[0] is not Kind.TREE else 0.2):
            head.guards.append(head.scope.guard())
        while head.scope.chance(0.3):
            head.guards.append(head.scope.definition())
        if head.scope.chance(0.25):
            heads += [head.with_guard(guard) for guard in head.scope.opposite_guards()]
        else:
            heads.append(head)
    random.shuffle(heads)
    return heads


def around_hole(scope: Scope, kind: Kind, result: Var, hole: Var) -> Goal:
    """Binds RESULT to something made from HOLE, the result of a recursive call."""
    if kind in (Kind.INT, Kind.FLOAT):
        symbol, other = (":=", scope.integer(0)) if kind is Kind.INT else ("$:=", scope.real(0))
        return assignment(result, symbol, infix(scope.random.choice("+-*"), other, of_shape(hole)))
    name, kinds = scope.random.choice([each for each in CONSTRUCTORS[kind] if kind in each[1]])
    args = [scope.operand(part) for part in kinds]
    args[scope.random.choice([i for i, part in enumerate(kinds) if part is kind])] = hole
    return assignment(result, "=", of_shape(make(name, *args)))


def recur(body: Body, smaller: Sequence[Var], results: Sequence[Var]) -> None:
    """Ends a body with recursive calls, the last of which gives RESULTS or holes in them."""
    scope, owner = body.scope, body.owner

    def call(first: Var, outputs: Sequence[Var]) -> None:
        others = [body.argument(kind) for kind in owner.inputs[1:]]
        body.call(owner, [of_shape(first), *others], outputs)

    for part in smaller[:-1]:
        call(part, [scope.fresh(kind) for kind in owner.outputs])
    holes = [scope.fresh(kind) if scope.chance(HOLE_CHANCES[kind]) else result
             for kind, result in zip(owner.outputs, results)]
    finishing = [around_hole(scope, kind, result, hole)
                 for kind, result, hole in zip(owner.outputs, results, holes) if hole != result]
    call(smaller[-1], holes)
    body.goals += finishing


def random_clause(head: Head, owner: Predicate, earlier: Sequence[Predicate]) -> Clause:
    body = Body(head.scope, owner, earlier)
    results = [Var(f"R{index}") for index in range(len(owner.outputs))]
    for _ in range(head.scope.random.choice([0, 0, 0, 1, 1, 2, 3])):
        body.compute_something()
    if head.smaller and head.scope.chance(0.93):
        recur(body, head.smaller, results)
    else:
        for kind, result in zip(owner.outputs, results):
            body.produce(kind, result)
    return Clause(head, results, body.finish())


def interpreter(clauses: Sequence[Clause], fuel: Fuel) -> Callable[[Sequence[Term]], list[Term]]:
    def run(inputs: Sequence[Term]) -> list[Term]:
        fuel.burn()
        for clause in clauses:
            results = clause.reduce(inputs)
            if results is not None:
                return results
        raise AssertionError("the last group of clauses must cover every input")

    return run


def random_predicate(random: Random, name: str, earlier: Sequence[Predicate],
                     fuel: Fuel) -> Predicate:
    outputs = random.choices(VALUE_KINDS, k=random.choice([1, 1, 1, 2, 2, 3]))
    accumulators = [kind for kind in outputs if random.random() < 0.7]
    inputs = [random.choice(SELECTOR_KINDS), *accumulators,
              *random.choices(VALUE_KINDS, k=random.randint(0, 2))]
    owner = Predicate(name, inputs, outputs, list(range(len(inputs) + len(outputs))))
    if random.random() < 0.3:
        random.shuffle(owner.order)
    partial_groups = random.choice([1, 1, 2] if inputs[0] is Kind.TREE else [0, 0, 0, 1, 2])
    groups = [[random_clause(head, owner, earlier)
               for head in group_of_heads(random, inputs, index == partial_groups)]
              for index in range(partial_groups + 1)]
    owner.source.insert(0, "\notherwise.\n".join(
        "\n".join(clause.text(owner) for clause in group) for group in groups if group))
    owner.run = interpreter([clause for group in groups for clause in group], fuel)
    return owner

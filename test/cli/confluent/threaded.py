"""Random predicates written with argument pairs.

Each walks a list while it threads the integer Sum and the difference list Out.
In Python, Sum is the current value and Out is what has been sent, newest first.
"""

from __future__ import annotations

from random import Random
from typing import Sequence

from .bodies import Goal, Predicate, binding, conditional, run_all
from .expressions import Scope, infix, of_shape
from .predicates import Fuel
from .terms import Env, Kind, Term, Var, make, make_list, split_list

SUM, OUT, ITEM = Var("Sum"), Var("Out"), Var("Item")


def step(scope: Scope, depth: int) -> Goal:
    if depth > 0 and scope.chance(0.35):
        return conditional(scope, lambda inner: steps(inner, depth - 1))
    operand = scope.integer(1)
    if scope.chance(0.45):
        return binding(f"Out <= ~({operand.text})", OUT,
                       lambda env: make(".", operand.value(env), env[OUT.name]))
    if scope.chance(0.2):
        return binding(f"Sum <== ~({operand.text})", SUM, operand.value)
    symbol = scope.random.choice("++-*")
    return binding(f"Sum {symbol}= {operand.text}", SUM,
                   infix(symbol, of_shape(SUM), operand).value)


def steps(scope: Scope, depth: int) -> Goal:
    goals = [step(scope, depth) for _ in range(scope.random.randint(1, 2))]
    return Goal(", ".join(goal.text for goal in goals), lambda env: run_all(goals, env))


def threaded_predicate(random: Random, name: str, fuel: Fuel) -> Predicate:
    scope = Scope(random, [(Kind.INT, SUM), (Kind.INT, ITEM)])
    before = steps(scope, 2)
    after = steps(scope, 1) if scope.chance(0.4) else Goal("true", lambda _env: None)

    def walk(items: Sequence[Term], state: Env) -> Env:
        fuel.burn()
        if not items:
            return state
        env = {**state, ITEM.name: items[0]}
        before.run(env)
        env = {**walk(items[1:], threads(env)), ITEM.name: items[0]}
        after.run(env)
        return threads(env)

    def run(inputs: Sequence[Term]) -> list[Term]:
        state = walk(split_list(inputs[0])[0], {SUM.name: inputs[1], OUT.name: "[]"})
        return [state[SUM.name], make_list(reversed(split_list(state[OUT.name])[0]))]

    source = (f"{name}(Items, Sum0, Sum, Out) :- {name}(Items, Sum0, Sum, Out, []).\n"
              f"{name}([])-Sum-Out.\n"
              f"{name}([Item | Items])-Sum-Out :-\n"
              f"    {before.text},\n    {name}(Items)-Sum-Out,\n    {after.text}.")
    return Predicate(name, [Kind.LIST, Kind.INT], [Kind.INT, Kind.LIST], [0, 1, 2, 3],
                     run, [source])


def threads(env: Env) -> Env:
    return {variable.name: env[variable.name] for variable in (SUM, OUT)}

"""Whole programs: many calls of random predicates, each printing one known line."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from random import Random
from typing import Sequence

from .bodies import SUPPORT, Predicate
from .expressions import Scope
from .predicates import Fuel, random_predicate
from .terms import Compound, Kind, Term, TooBig, make, show
from .threaded import threaded_predicate

REDUCTIONS_PER_CASE = 1500
CASES_PER_PREDICATE = 4
CALLABLE_AT_ONCE = 3  # a predicate that calls few others gives a short failing program

MAIN = """\
:- module main.

main :- klicio:klicio([stdout(normal(Out))]), cases(Results), report(Results, Out).

report([], Out) :- Out = [].
report([Result | Results], Out) :- Out = [putt(Result), nl | Out1], report(Results, Out1).
"""


@dataclass(frozen=True)
class Case:
    """BODY calls PREDICATE and binds Result to a term that is written as EXPECTED."""

    predicate: Predicate
    body: str
    expected: str


def blur(scope: Scope, value: Term) -> Term:
    """VALUE with some of its parts left open."""
    if scope.chance(0.25):
        return "_"
    if isinstance(value, Compound):
        return make(value.name, *(blur(scope, arg) for arg in value.args))
    return value


def postpone(scope: Scope, value: Term, goals: list[str]) -> Term:
    """VALUE with some of its parts left to GOALS, which bind them late."""
    if scope.chance(0.25):
        variable = scope.fresh(Kind.TREE)
        goals.append(f"later({show(value)}, {variable.name})"
                     f"@lower_priority({scope.random.randint(1, 5)})")
        return variable
    if isinstance(value, Compound):
        return make(value.name, *(postpone(scope, arg, goals) for arg in value.args))
    return value


def name_outputs(scope: Scope, values: Sequence[Term], goals: list[str]) -> list[str]:
    """Equal outputs may share a variable, and GOALS may bind some beforehand."""
    texts, names = [repr(value) for value in values], []
    for index, value in enumerate(values):
        names.append(f"R{texts.index(texts[index]) if scope.chance(0.7) else index}")
        if not isinstance(value, float) and scope.chance(0.25):  # a float's text is rounded
            goals.append(f"{names[-1]} = {show(blur(scope, value))}")
    return names


def random_case(random: Random, predicate: Predicate, fuel: Fuel) -> Case:
    scope = Scope(random)
    inputs = [scope.literal(kind, random.randint(2, 4)) for kind in predicate.inputs]
    fuel.left = REDUCTIONS_PER_CASE
    outputs = predicate.run(inputs)
    goals: list[str] = []
    if scope.chance(0.4):
        inputs = [postpone(scope, value, goals) for value in inputs]
    names = name_outputs(scope, outputs, goals)
    goals.append(predicate.goal([show(value) for value in inputs] + names))
    if scope.chance(0.3):
        random.shuffle(goals)
    goals.append(f"Result = {predicate.name}({', '.join(names)})")
    return Case(predicate, ",\n    ".join(goals), show(make(predicate.name, *outputs)))


def random_cases(seed: int, predicate_count: int) -> list[Case]:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * REDUCTIONS_PER_CASE))
    random, fuel = Random(seed), Fuel()
    usable: list[Predicate] = []
    cases: list[Case] = []
    while len(usable) < predicate_count:
        name = f"p{len(usable)}"
        earlier = random.sample(usable, min(len(usable), random.randint(0, CALLABLE_AT_ONCE)))
        predicate = (threaded_predicate(random, name, fuel) if random.random() < 0.12
                     else random_predicate(random, name, earlier, fuel))
        found = []
        for _ in range(CASES_PER_PREDICATE):
            try:
                found.append(random_case(random, predicate, fuel))
            except TooBig:
                continue
        if found:
            usable.append(predicate)
            cases += found
    return cases


def source_of(cases: Sequence[Case]) -> str:
    """A program for CASES, with only the predicates that they reach."""
    reached = list(dict.fromkeys(case.predicate for case in cases))
    for predicate in reached:
        reached += [each for each in dict.fromkeys(predicate.callees) if each not in reached]
    numbers = range(len(cases))
    results = ", ".join(f"R{number}" for number in numbers)
    calls = "".join(f",\n    case{number}(R{number})" for number in numbers)
    return "\n\n".join([
        MAIN + f"\ncases(Results) :- Results = [{results}]{calls}.",
        *(f"case{number}(Result) :-\n    {case.body}." for number, case in enumerate(cases)),
        *(text for predicate in reached for text in predicate.source),
        SUPPORT])


def output_of(cases: Sequence[Case]) -> str:
    return "".join(case.expected + "\n" for case in cases)

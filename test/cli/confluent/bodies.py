"""Random body goals.  They are made in the order of their data, and written in any."""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass, field
from typing import Callable, Sequence

from .expressions import Expression, Guard, Scope, apply, infix, of_shape
from .terms import (VECTOR_SIZE, Env, Kind, Term, Var, as_int, make, parts, split_list)

VARIABLE = re.compile(r"\b[A-Z]\w*")
VALUE_KINDS = [Kind.INT] * 4 + [Kind.LIST] * 2 + [Kind.TREE] * 2 + [Kind.FLOAT, Kind.VECTOR]
PRAGMAS = ["@lower_priority", "@lower_priority(3)", "@priority(10)", "@priority(20)", "@node(0)"]
TRUE = Guard("true", lambda _env: True)

# What every program may call.  The first two copy their input, but late.
SUPPORT = """\
later(X, Y) :- wait(X) | Y = X.

trickle([], Ys) :- Ys = [].
trickle([X | Xs], Ys) :- Ys = [Y | Ys1], later(X, Y)@lower_priority(2),
    trickle(Xs, Ys1)@lower_priority.

total([], Sum0, Sum) :- Sum = Sum0.
total([X | Xs], Sum0, Sum) :- Sum1 := Sum0 + X, total(Xs, Sum1, Sum).

% A list passed on demand: the consumer makes each cell and the producer fills it.
ask(Cells, Ys) :- Cells = [Cell | More],
    ( Cell = some(Y) -> Ys = [Y | Ys1], ask(More, Ys1) ; Cell = none -> Ys = [], More = [] ).

answer([Cell | _], []) :- Cell = none.
answer([Cell | More], [X | Xs]) :- Cell = some(X), answer(More, Xs).
"""


@dataclass(eq=False)
class Predicate:
    """KL1 takes the arguments in ORDER, which indexes the inputs followed by the outputs."""

    name: str
    inputs: list[Kind]
    outputs: list[Kind]
    order: list[int]
    run: Callable[[Sequence[Term]], Sequence[Term]] = lambda _inputs: ()
    source: list[str] = field(default_factory=list)  # its clauses, then those of its helpers
    callees: list[Predicate] = field(default_factory=list)

    def arguments(self, texts: Sequence[str]) -> str:
        return ", ".join(texts[index] for index in self.order)

    def goal(self, texts: Sequence[str]) -> str:
        return f"{self.name}({self.arguments(texts)})"


@dataclass(frozen=True)
class Goal:
    text: str
    run: Callable[[Env], None]


def binding(text: str, target: Var, value: Callable[[Env], Term]) -> Goal:
    return Goal(text, lambda env: env.update({target.name: value(env)}))


def assignment(target: Var, symbol: str, expression: Expression) -> Goal:
    return binding(f"{target.name} {symbol} {expression.text}", target, expression.value)


def run_all(goals: Sequence[Goal], env: Env) -> None:
    for goal in goals:
        goal.run(env)


def conditional(scope: Scope, arm: Callable[[Scope], Goal]) -> Goal:
    """Two arms, told apart by opposite guards or by otherwise."""
    inner, separator = scope.inner(), " ; "
    if scope.chance(0.5):
        test, opposite = scope.opposite_guards()
    else:
        test, opposite, separator = inner.guard(), TRUE, " ; otherwise ; "
    first, second = arm(inner), arm(scope.inner())
    return Goal(f"( {test.text} -> {first.text}{separator}{opposite.text} -> {second.text} )",
                lambda env: (first if test.holds(env) else second).run(env))


@dataclass
class Body:
    """A body of OWNER, in the making.  It may call the predicates in EARLIER."""

    scope: Scope
    owner: Predicate
    earlier: Sequence[Predicate]
    depth: int = 0
    goals: list[Goal] = field(default_factory=list)

    def compute_something(self) -> None:
        kind = self.scope.random.choice(VALUE_KINDS)
        self.produce(kind, self.scope.fresh(kind))

    def produce(self, kind: Kind, target: Var) -> None:
        """Adds goals that bind TARGET, which then joins the scope."""
        callees = [each for each in self.earlier if kind in each.outputs]
        if callees and self.scope.chance(0.3):
            callee = self.scope.random.choice(callees)
            results = [self.scope.fresh(output) for output in callee.outputs]
            results[callee.outputs.index(kind)] = target
            self.call(callee, [self.argument(each) for each in callee.inputs], results)
            return
        if self.depth < 2 and self.scope.chance(0.15):
            self.goals.append(conditional(self.scope, lambda inner: self.arm(inner, kind, target)))
        elif self.scope.chance(0.1):
            self.goals.append(self.delay(kind, target))
        elif self.scope.chance(0.25) and kind in (Kind.INT, Kind.VECTOR):
            self.goals.append(self.use_object(kind, target))
        else:
            self.goals.append(self.evaluate(kind, target))
        self.scope.add(kind, target)

    def arm(self, scope: Scope, kind: Kind, target: Var) -> Goal:
        body = Body(scope, self.owner, self.earlier, self.depth + 1)
        if scope.chance(0.3):
            body.compute_something()
        body.produce(kind, target)
        return body.finish()

    def evaluate(self, kind: Kind, target: Var) -> Goal:
        if kind is Kind.INT and self.scope.chance(0.8):
            return assignment(target, ":=", self.scope.integer())
        if kind is Kind.FLOAT and self.scope.chance(0.8):
            return assignment(target, "$:=", self.scope.real())
        shape = of_shape(self.scope.shape(kind))
        if self.scope.chance(0.15):
            return binding(f"{shape.text} = {target.name}", target, shape.value)
        return assignment(target, "=", shape)

    def delay(self, kind: Kind, target: Var) -> Goal:
        source, cells = of_shape(self.scope.operand(kind)), self.scope.fresh(Kind.LIST).name
        ways = [f"later({source.text}, {target.name})@lower_priority"]
        if kind is Kind.LIST:
            ways += [f"trickle({source.text}, {target.name})",
                     f"ask({cells}, {target.name}), answer({cells}, {source.text})"]
        return binding(self.scope.random.choice(ways), target, source.value)

    def use_object(self, kind: Kind, target: Var) -> Goal:
        if kind is Kind.INT and self.scope.variables(Kind.LIST) and self.scope.chance(0.5):
            return self.merge(target)
        vector, new = (of_shape(self.scope.operand(each)) for each in (Kind.VECTOR, Kind.INT))
        index = self.scope.random.randrange(VECTOR_SIZE)
        if kind is Kind.INT:
            return binding(f"vector_element({vector.text}, {index}, {target.name})", target,
                           lambda env: parts(vector.value(env))[index])

        def updated(env: Env) -> Term:
            elements = list(parts(vector.value(env)))
            elements[index] = new.value(env)
            return make("{}", *elements)

        return binding(f"set_vector_element({vector.text}, {index}, {new.text}, {target.name})",
                       target, updated)

    def merge(self, target: Var) -> Goal:
        """A sum does not depend on how the merger interleaves its inputs."""
        inputs = [of_shape(self.scope.operand(Kind.LIST)) for _ in range(2)]
        merged = self.scope.fresh(Kind.LIST).name
        texts = [f"generic:new(merge, {{{inputs[0].text}, {inputs[1].text}}}, {merged})",
                 f"total({merged}, 0, {target.name})"]
        self.scope.random.shuffle(texts)
        return binding(", ".join(texts), target, lambda env: sum(
            as_int(item) for each in inputs for item in split_list(each.value(env))[0]))

    def argument(self, kind: Kind) -> Expression:
        if kind is Kind.COUNT:
            return apply("~({})", operator.pos, infix("/\\", self.scope.integer(0), of_shape(3)))
        if kind is Kind.INT and self.scope.chance(0.4):
            return apply("~({})", operator.pos, self.scope.integer())
        if kind is Kind.FLOAT and self.scope.chance(0.6):
            return apply("$~({})", operator.pos, self.scope.real())
        return of_shape(self.scope.shape(kind, 1))

    def call(self, callee: Predicate, inputs: Sequence[Expression], results: Sequence[Var]) -> None:
        def run(env: Env) -> None:
            values = callee.run([each.value(env) for each in inputs])
            env.update(zip((result.name for result in results), values))

        texts = [each.text for each in inputs] + [result.name for result in results]
        # A second call finds its outputs bound, in whole or in part, to the same values.
        for _ in range(2 if callee is not self.owner and self.scope.chance(0.08) else 1):
            self.goals.append(Goal(self.spell_call(callee, texts), run))
        for kind, result in zip(callee.outputs, results):
            self.scope.add(kind, result)
        self.owner.callees.append(callee)

    def spell_call(self, callee: Predicate, texts: Sequence[str]) -> str:
        if self.scope.chance(0.04):
            code = f"predicate#(main:{callee.name}/{len(texts)})"
            return f"generic:call({code}, {callee.arguments(texts)})"
        pragma = self.scope.random.choice(PRAGMAS) if self.scope.chance(0.08) else ""
        if not pragma and self.scope.chance(0.1):
            pragma = "@anywhere"
        return callee.goal(texts) + pragma

    def finish(self) -> Goal:
        """The whole body as one goal."""
        texts = [goal.text for goal in self.goals]
        if len(texts) > 1 and self.scope.chance(0.12):
            start = self.scope.random.randrange(len(texts) - 1)
            texts[start:start + 2] = self.alias(*texts[start:start + 2])
        style = self.scope.random.random()
        if style < 0.35:
            self.scope.random.shuffle(texts)
        elif style < 0.45:
            texts.reverse()
        elif style < 0.85:  # as most people write: the recursive call comes last
            texts.sort(key=lambda text: text.startswith(self.owner.name + "("))
        return Goal((", " if self.depth else ",\n    ").join(texts),
                    lambda env: run_all(self.goals, env))

    def alias(self, first: str, second: str) -> list[str]:
        """Moves two goals into a helper that is passed twice each variable they share."""
        if "->" in first + second:  # a guard may not bind a variable of the head
            return [first, second]
        name = f"{self.owner.name}_{len(self.owner.source)}"
        mine, theirs = (list(dict.fromkeys(VARIABLE.findall(text))) for text in (first, second))
        head = ", ".join(mine + [variable + "b" for variable in theirs])
        renamed = VARIABLE.sub(r"\g<0>b", second)
        self.owner.source.append(f"{name}({head}) :- {first}, {renamed}.")
        return [f"{name}({', '.join(mine + theirs)})"]

"""Random literals, shapes, arithmetic and guards over the variables in scope."""

from __future__ import annotations

import itertools
import operator
from dataclasses import dataclass, field
from random import Random
from typing import Any, Callable, Iterator

from .terms import (CONSTRUCTORS, Constructor, Env, Kind, Term, TooBig, Var, build, make,
                    make_list, match, show)

MAX_MAGNITUDE = 2**300
# Either side of where small integers end, and where machine words do.
EDGES = [sign * 2**bits + step
         for sign in (1, -1) for bits in (30, 31, 32, 59, 60, 63, 64) for step in (-1, 0, 1)]


def quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def remainder(left: int, right: int) -> int:
    return left - right * quotient(left, right)


OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": quotient, "mod": remainder,
    "/\\": operator.and_, "\\/": operator.or_, "xor": operator.xor,
    "<<": operator.lshift, ">>": operator.rshift,
}
# Each with its meaning and its opposite.
COMPARISONS: dict[str, tuple[Callable[[Any, Any], bool], str]] = {
    "<": (operator.lt, ">="), ">=": (operator.ge, "<"),
    ">": (operator.gt, "=<"), "=<": (operator.le, ">"),
    "=:=": (operator.eq, "=\\="), "=\\=": (operator.ne, "=:="),
}


@dataclass(frozen=True)
class Expression:
    text: str
    value: Callable[[Env], Any]


@dataclass(frozen=True)
class Guard:
    """HOLDS also binds whatever the guard defines."""

    text: str
    holds: Callable[[Env], bool]


def of_shape(shape: Term) -> Expression:
    return Expression(show(shape), lambda env: build(shape, env))


def apply(template: str, function: Callable[..., Any], *operands: Expression) -> Expression:
    def value(env: Env) -> Any:
        result = function(*[operand.value(env) for operand in operands])
        if abs(result) > MAX_MAGNITUDE:
            raise TooBig
        return result

    return Expression(template.format(*(operand.text for operand in operands)), value)


def infix(symbol: str, left: Expression, right: Expression) -> Expression:
    return apply("({} " + symbol + " {})", OPERATORS[symbol], left, right)


def compare(left: Expression, symbol: str, right: Expression, prefix: str = "") -> Guard:
    test = COMPARISONS[symbol][0]
    return Guard(f"{left.text} {prefix}{symbol} {right.text}",
                 lambda env: test(left.value(env), right.value(env)))


def define(variable: Var, symbol: str, expression: Expression) -> Guard:
    return Guard(f"{variable.name} {symbol} {expression.text}",
                 lambda env: match(variable, expression.value(env), env))


@dataclass
class Scope:
    """The variables that have values at some point of a clause."""

    random: Random
    known: list[tuple[Kind, Var]] = field(default_factory=list)
    numbers: Iterator[int] = field(default_factory=itertools.count)

    def inner(self) -> Scope:
        return Scope(self.random, list(self.known), self.numbers)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh(self, kind: Kind) -> Var:
        return Var(f"{kind.name[0]}{next(self.numbers)}")

    def add(self, kind: Kind, variable: Var) -> Var:
        self.known.append((kind, variable))
        if kind is Kind.COUNT:
            self.known.append((Kind.INT, variable))
        return variable

    def variables(self, kind: Kind) -> list[Var]:
        return [variable for its_kind, variable in self.known if its_kind is kind]

    def literal(self, kind: Kind, depth: int = 3) -> Term:
        if kind is Kind.INT:
            return self.random.choice(EDGES) if self.chance(0.06) else self.random.randint(-3, 9)
        if kind is Kind.COUNT:
            return self.random.randint(0, 3**depth)
        if kind is Kind.FLOAT:
            return self.random.randint(-20, 40) / 8
        if kind is Kind.LIST:
            length = self.random.randint(0, 4 * depth)
            return make_list(self.literal(Kind.INT) for _ in range(length))
        choices = [each for each in CONSTRUCTORS[kind] if depth > 0 or Kind.TREE not in each[1]]
        name, kinds = self.random.choice(choices + [each for each in choices if each[1]])
        return make(name, *(self.literal(part, max(depth - 1, 0)) for part in kinds))

    def operand(self, kind: Kind) -> Term:
        """Mostly a variable, and more often a recent one."""
        variables = self.variables(kind)
        if variables and self.chance(0.85):
            return self.random.choice(variables + variables[-2:])
        return self.literal(kind, 1)

    def shape(self, kind: Kind, depth: int = 2) -> Term:
        """A term to build."""
        if kind not in CONSTRUCTORS or depth == 0 or self.chance(0.4):
            return self.operand(kind)
        name, kinds = self.random.choice([each for each in CONSTRUCTORS[kind] if each[1]])
        return make(name, *(self.shape(part, depth - 1) for part in kinds))

    def pattern(self, kind: Kind, strictness: float) -> Term:
        """A term to match; its new variables join the scope.  At strictness 0 it takes all."""
        if kind is Kind.FLOAT or not self.chance(strictness):
            return self.add(kind, self.fresh(kind))
        if self.variables(kind) and self.chance(0.2):
            return self.random.choice(self.variables(kind))
        if kind not in CONSTRUCTORS:
            return self.random.randint(0, 3)
        return self.pattern_of(self.random.choice(CONSTRUCTORS[kind]), strictness / 2)

    def pattern_of(self, constructor: Constructor, strictness: float) -> Term:
        name, kinds = constructor
        return make(name, *[self.pattern(kind, strictness) for kind in kinds])

    def integer(self, depth: int = 2) -> Expression:
        if depth == 0:
            return of_shape(self.operand(Kind.INT))
        left, right = (self.integer(self.random.randrange(depth)) for _ in range(2))
        if self.chance(0.05):
            return apply("(-({}))", operator.neg, left)
        if self.chance(0.04):
            return apply("\\({})", operator.invert, left)
        if self.variables(Kind.FLOAT) and self.chance(0.08):
            return apply("int({})", int, self.real(depth - 1))
        symbol = self.random.choice([*OPERATORS, *"+++--**"])
        if symbol in ("/", "mod"):
            divisor = of_shape(self.random.choice([-3, -1, 2, 3, 8, 1000003]))
            right = divisor if self.chance(0.7) else infix("\\/", right, of_shape(1))
        elif symbol in ("<<", ">>"):
            count = of_shape(self.random.choice([0, 1, 2, 3, 30, 58, 61, 64]))
            right = count if self.chance(0.7) else infix("/\\", right, of_shape(63))
        return infix(symbol, left, right)

    def real(self, depth: int = 2) -> Expression:
        if depth == 0:
            return of_shape(self.operand(Kind.FLOAT))
        left, right = (self.real(self.random.randrange(depth)) for _ in range(2))
        if self.chance(0.2):
            return apply("float({})", float, infix("mod", self.integer(0), of_shape(1000)))
        if self.chance(0.2):
            return apply("({} / 3.0)", lambda dividend: dividend / 3.0, left)
        return infix(self.random.choice("+-*"), left, right)

    def opposite_guards(self) -> tuple[Guard, Guard]:
        """Two guards of which exactly one holds."""
        symbol, prefix = self.random.choice(list(COMPARISONS)), ""
        if self.variables(Kind.FLOAT) and self.chance(0.3):
            left, right, prefix = self.real(self.random.randint(0, 1)), self.real(0), "$"
        else:
            left, right = self.integer(self.random.randint(0, 1)), self.integer(0)
        return (compare(left, symbol, right, prefix),
                compare(left, COMPARISONS[symbol][1], right, prefix))

    def guard(self) -> Guard:
        """Any guard; what it defines joins the scope."""
        if self.known and self.chance(0.35):
            kind, variable = self.random.choice(self.known)
            shape = self.pattern(kind, 1)
            return Guard(f"{variable.name} = {show(shape)}",
                         lambda env: match(shape, env[variable.name], env))
        if self.variables(Kind.TREE) and self.chance(0.3):
            return self.type_test(self.random.choice(self.variables(Kind.TREE)).name)
        first, second = self.opposite_guards()[0], self.opposite_guards()[0]
        if self.chance(0.15):
            return Guard(f"( {first.text} ; {second.text} )",
                         lambda env: first.holds(env) or second.holds(env))
        return first

    def type_test(self, name: str) -> Guard:
        return self.random.choice([
            Guard(f"integer({name})", lambda env: env[name] == 7),
            Guard(f"atom({name})", lambda env: env[name] in ("a", "[]")),
            Guard(f"string({name})", lambda env: env[name] == '"s"'),
            Guard(f"{name} \\= a", lambda env: env[name] != "a"),
        ])

    def definition(self) -> Guard:
        """A guard that always holds, and computes a new variable."""
        if self.variables(Kind.FLOAT) and self.chance(0.4):
            kind, symbol, expression = Kind.FLOAT, "$:=", self.real()
        else:
            kind, symbol, expression = Kind.INT, ":=", self.integer()
        return define(self.add(kind, self.fresh(kind)), symbol, expression)

"""KL1 values, and shapes: terms with variables, which build or match values."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import Iterable, Union

MAX_TERM_SIZE = 600


class TooBig(Exception):
    """A call would take too long or give too large a value, so it is left out."""


class Kind(Enum):
    INT = auto()
    COUNT = auto()  # an integer from 0 that is small enough to count down from
    FLOAT = auto()
    LIST = auto()  # of INT
    VECTOR = auto()  # of VECTOR_SIZE times INT
    TREE = auto()


@dataclass(frozen=True)
class Var:
    name: str


@dataclass(frozen=True)
class Compound:
    """A structure; or a list cell if the name is ".", or a vector if it is "{}"."""

    name: str
    args: tuple[Term, ...]
    size: int


# An atom or a string is its own source text.
Term = Union[int, float, str, Var, Compound]
Env = dict[str, Term]

VECTOR_SIZE = 3
Constructor = tuple[Union[str, int], tuple[Kind, ...]]
CONSTRUCTORS: dict[Kind, list[Constructor]] = {
    Kind.LIST: [("[]", ()), (".", (Kind.INT, Kind.LIST))],
    Kind.VECTOR: [("{}", (Kind.INT,) * VECTOR_SIZE)],
    Kind.TREE: [
        ("a", ()),
        ("[]", ()),
        (7, ()),
        ('"s"', ()),
        ("leaf", (Kind.INT,)),
        ("node", (Kind.TREE, Kind.TREE)),
        ("node", (Kind.INT, Kind.LIST, Kind.TREE)),
        (".", (Kind.TREE, Kind.TREE)),
        ("{}", (Kind.TREE, Kind.INT)),
    ],
}


def make(name: str | int, *args: Term) -> Term:
    if not args:
        return name
    size = 1 + sum(arg.size if isinstance(arg, Compound) else 1 for arg in args)
    if size > MAX_TERM_SIZE:
        raise TooBig
    return Compound(str(name), args, size)


def make_list(items: Iterable[Term]) -> Term:
    cells: Term = "[]"
    for item in reversed(list(items)):
        cells = make(".", item, cells)
    return cells


def parts(term: Term) -> tuple[Term, ...]:
    assert isinstance(term, Compound)
    return term.args


def as_int(term: Term) -> int:
    assert isinstance(term, int)
    return term


def split_list(term: Term) -> tuple[list[Term], Term]:
    """The elements of a list, and whatever ends it."""
    items = []
    while isinstance(term, Compound) and term.name == ".":
        items.append(term.args[0])
        term = term.args[1]
    return items, term


def build(shape: Term, env: Env) -> Term:
    if isinstance(shape, Var):
        return env[shape.name]
    if isinstance(shape, Compound):
        return make(shape.name, *(build(arg, env) for arg in shape.args))
    return shape


def match(shape: Term, value: Term, env: Env) -> bool:
    """Binds the new variables of SHAPE in ENV, and compares the known ones."""
    if isinstance(shape, Var):
        return env.setdefault(shape.name, value) == value
    if not isinstance(shape, Compound) or not isinstance(value, Compound):
        return shape == value
    if (shape.name, len(shape.args)) != (value.name, len(value.args)):
        return False
    return all([match(part, arg, env) for part, arg in zip(shape.args, value.args)])


def show(term: Term) -> str:
    """The text that putt writes, which is also source text."""
    if isinstance(term, Var):
        return term.name
    if isinstance(term, float):
        mantissa, e, exponent = f"{term:.16g}".partition("e")
        return mantissa + ("" if "." in mantissa else ".0") + e + exponent
    if not isinstance(term, Compound):
        return str(term)
    if term.name == ".":
        items, end = split_list(term)
        return "[" + show_all(items) + ("" if end == "[]" else "|" + show(end)) + "]"
    if term.name == "{}":
        return "{" + show_all(term.args) + "}"
    return f"{term.name}({show_all(term.args)})"


def show_all(terms: Iterable[Term]) -> str:
    return ",".join(show(term) for term in terms)

"""Every message of every pool, in seeded random order, against a model made of one list."""
import re
from random import Random

from support import Case

# Reads pairs of a pool and its messages, and writes each list of messages once it is answered.
DRIVER = """
    :- module main.
    main :- klicio:klicio([stdin(normal(In)), stdout(normal(Out))]), next(In, Out).

    next(In, Out) :- In = [gett(Term) | In1],
        ( Term = end_of_file -> In1 = [], Out = []
        ; Term = Pool - Messages ->
            create(Pool, predicate#(main:down/5), Messages),
            Out = [putt(Messages), nl | Out1], next(In1, Out1) ).

    create(queue, _, Ms) :- queue:create(Ms).
    create(stack, _, Ms) :- stack:create(Ms).
    create(bag, _, Ms) :- bag:create(Ms).
    create(sorted_bag, _, Ms) :- sorted_bag:create(Ms).
    create(sorted_bag(down), Down, Ms) :- sorted_bag:create(Down, Ms).
    create(keyed_set, _, Ms) :- keyed_set:create(Ms).
    create(keyed_set(size), _, Ms) :- keyed_set:create(Ms, _).
    create(keyed_set(hasher), _, Ms) :- keyed_set:create(_, Ms, _).
    create(keyed_sorted_set, _, Ms) :- keyed_sorted_set:create(Ms).
    create(keyed_sorted_set(down), Down, Ms) :- keyed_sorted_set:create(Down, Ms).
    create(keyed_bag, _, Ms) :- keyed_bag:create(Ms).
    create(keyed_bag(size), _, Ms) :- keyed_bag:create(Ms, _).
    create(keyed_bag(hasher), _, Ms) :- keyed_bag:create(_, Ms, _).
    create(keyed_sorted_bag, _, Ms) :- keyed_sorted_bag:create(Ms).
    create(keyed_sorted_bag(down), Down, Ms) :- keyed_sorted_bag:create(Down, Ms).

    down(X, Y, First, Second, Swapped) :- comparator:sort(Y, X, Second, First, Swapped).
"""
POOLS = """queue stack bag sorted_bag sorted_bag(down)
    keyed_set keyed_set(size) keyed_set(hasher) keyed_sorted_set keyed_sorted_set(down)
    keyed_bag keyed_bag(size) keyed_bag(hasher) keyed_sorted_bag keyed_sorted_bag(down)""".split()


def listed(items):
    return "[" + ",".join(map(str, items)) + "]"


def braced(*items):
    return "{" + ",".join(map(str, items)) + "}"


class Model:
    """Each step gives a message as its name, then its arguments; a reply is marked with <>."""

    def __init__(self, pool, random):
        self.pool, self.random = pool, random
        self.items = []  # in the order of get_all
        self.sign = -1 if "down" in pool else 1

    def common_step(self, text):
        name = self.random.choice(["empty"] * 5 + ["carbon_copy"] * 5 + ["get_all"])
        if name == "empty":
            return f"empty(<{'no' if self.items else 'yes'}>)"
        reply = listed(map(text, self.items))
        if name == "get_all":
            self.items = []
        return f"{name}(<{reply}>)"

    def unkeyed_step(self):
        is_bag = "bag" in self.pool
        name = self.random.choice(["put"] * 6 + ["get", "get_if_any", "common"]
                                  + ["get_min_if_any", "get_max_if_any"] * is_bag)
        if name == "put":
            element = self.random.randint(-20, 20)
            self.items.insert(0 if self.pool == "stack" else len(self.items), element)
            if is_bag:
                self.items.sort(key=lambda item: self.sign * item)
            return f"put({element})"
        if name == "common" or (name == "get" and not self.items):
            return self.common_step(str)
        end = -1 if is_bag and name in ("get", "get_max_if_any") else 0
        taken = [self.items.pop(end)] if self.items else []
        return f"{name}(<{taken[0] if name == 'get' else braced(*taken)}>)"

    def take(self, key, count):
        taken = [item for item in self.items if item[0] == key][:count]
        self.items = [item for item in self.items if item not in taken]
        return [value for _, value in taken]

    def put(self, key, value):
        self.items = sorted(self.items + [(key, value)], key=lambda item: self.sign * item[0])

    def keyed_step(self, value):
        key = self.random.randint(0, 60 if "set" in self.pool else 8)
        values = [item[1] for item in self.items if item[0] == key]
        name = self.random.choice(["put"] * 9 + ["get", "get_and_put"] * bool(values) + [
            "common", "empty", "get_if_any", "get_all", "carbon_copy", "get_if_any_and_put",
            "get_and_put_if_any", "get_min_if_any", "get_max_if_any"])
        if name == "common":
            return self.common_step(lambda item: braced(*item))
        if name in ("get_min_if_any", "get_max_if_any"):
            entry = self.items.pop(0 if "min" in name else -1) if self.items else ()
            return f"{name}(<{braced(*entry)}>)"
        if name == "put" and "bag" in self.pool:
            self.put(key, value)
            return f"put({key},{value})"
        old = self.take(key, {"empty": 0, "carbon_copy": 0, "get_all": len(values)}.get(name, 1))
        if "put" in name and (old or name != "get_and_put_if_any"):
            self.put(key, value)
        maybe, bare = braced(*old), "".join(map(str, old))
        return f"{name}({key}," + {
            "put": f"{value},<{maybe}>", "empty": "<no>" if values else "<yes>",
            "get": f"<{bare}>", "get_if_any": f"<{maybe}>",
            "get_all": f"<{listed(values)}>", "carbon_copy": f"<{listed(values)}>",
            "get_and_put": f"<{bare}>,{value}", "get_if_any_and_put": f"<{maybe}>,{value}",
            "get_and_put_if_any": f"<{maybe}>,{value},<{braced() if old else braced(value)}>",
        }[name] + ")"

    def step(self):
        if self.random.random() < 0.05:
            return f"do({self.steps(self.random.randint(0, 4))})"
        if "keyed" in self.pool:
            return self.keyed_step(self.random.getrandbits(40))
        return self.unkeyed_step()

    def steps(self, count):
        return listed(self.step() for _ in range(count))


class Pools(Case):
    def test_random_messages(self):
        random = Random(1)
        scripts = [(pool, Model(pool, random).steps(count))
                   for pool in POOLS for count in (20, 20, 20, 700)]
        questions = "".join(f"{pool} - {re.sub('<[^>]*>', '_', script)}.\n"
                            for pool, script in scripts)
        answers = [re.sub("[<>]", "", script) for _, script in scripts]
        program = self.compile(DRIVER)
        for switches in ([], ["--kl1-gc-stress"], ["--kl1-shuffle=1"]):
            result = self.execute(program, *switches, stdin=questions.encode())
            self.assertSucceeds(result)
            for (pool, _), expected, found in zip(scripts, answers, result.out.splitlines(),
                                                  strict=True):
                self.assertTrue(found == expected, f"{pool} {switches}:\n{found}\n{expected}")

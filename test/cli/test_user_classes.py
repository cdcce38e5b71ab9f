"""The classes in examples/ compile as docs/classes.md says, and work."""
from support import TOP, Case

EXAMPLES = TOP / "examples"
WAYS = [(), ("--kl1-gc-stress",), ("-p", "2", "--kl1-gc-stress", "--kl1-shuffle=1")]


class UserClasses(Case):
    def assertExamplePrints(self, name, out):
        self.assertSucceeds(self.kl1cc(EXAMPLES / f"{name}.kl1", EXAMPLES / f"{name}_class.c"))
        for switches in WAYS:
            self.assertSucceeds(self.execute("./a.out", *switches), out)

    def test_data(self):
        self.assertExamplePrints("quantity", "3 metre/second\n")

    def test_consumer(self):
        self.assertExamplePrints("tally", f"{sum(n * n for n in range(1001))}\n")

    def test_generator(self):
        number, following = 0, 1
        while number <= 10**30:
            number, following = following, number + following
        self.assertExamplePrints("fibonacci", f"{number}\n")

    def test_saving_and_errors(self):
        program = self.compile("""\
            :- module main.
            main :- unix:argv([Case]), generic:new(quantity, Q, -5, f([g])), try(Case, Q).
            try("save", Q) :- encoding:encode(Q, Bytes), encoding:decode(Bytes, R), same(R, Q).
            try("mix", Q) :- generic:new(quantity, R, 1, h), _ := Q + R.
            try("tally", _) :- generic:new(tally, [1, two], _).
            same(normal(Q), Q) :- builtin:print(Q).
            """, EXAMPLES / "quantity_class.c", EXAMPLES / "tally_class.c")
        self.assertSucceeds(self.execute(program, "save"), "-5 f([g])\n")
        self.assertFails(self.execute(program, "mix"), 255, "main.kl1:4: ",
                         "the units f([g]) and h differ")
        self.assertFails(self.execute(program, "tally"), 255, "expected an integer", "two")

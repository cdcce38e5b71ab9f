"""The classes in examples/ compile as docs/classes.md says, and work."""
import resource
import signal

from support import TOP, Case, without_sanitizers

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

    def test_a_pure_method_waits_in_a_guard_and_must_set_its_output(self):
        self.write("box.c", """\
            #include <kl1.h>
            extern const kl1_class kl1_box_class;
            static void make(kl1_object *self, kl1_term *args)
            {
                args[0] = kl1_object_term(kl1_new_object(&kl1_box_class, 0));
            }
            static void first(kl1_object *self, kl1_term *args)
            {
                kl1_term head = kl1_deref(kl1_head(args[0]));
                if (kl1_is_ref(head))
                    kl1_retry_when_bound(head);
                else
                    args[1] = head;
            }
            static void forget(kl1_object *self, kl1_term *args) {}
            const kl1_class kl1_box_class = {
                .name = "box", .pure = true,
                .constructors = (const kl1_method[]){{"new", "-", make}, {0}},
                .methods = (const kl1_method[]){{"first", "+-", first},
                                                {"forget", "-", forget}, {0}}};
            """)
        program = self.compile("""\
            :- module main.
            main :- unix:argv([Case]), generic:new(box, Box), try(Case, Box).
            try("wait", Box) :- show(Box, [X]), seven(X)@lower_priority.
            try("forget", Box) :- generic:forget(Box):X | builtin:print(X).
            show(Box, List) :- generic:first(Box, List):X | builtin:print(X).
            seven(X) :- X = 7.
            """, "box.c")
        self.assertSucceeds(self.execute(program, "wait"), "7\n")
        self.assertFails(self.execute(program, "forget"), 255, "main.kl1:4: ",
                         "the method set no value for its argument 1")

    @without_sanitizers
    def test_a_fault_in_c_is_reported_with_the_call(self):
        self.write("faults.c", "int follow(int *address) { return *address; }\n")
        program = self.compile("""\
            :- module main.
            main :- unix:argv([Case]), generic:new(ffi_library, Own),
                generic:function(Own, follow, [pointer], int, Follow), try(Case, Follow).
            try("method", Follow) :- generic:call(Follow, null, _).
            try("inline", _) :- inline:"follow(0);" | true.
            """, "faults.c")
        fault = "a bad address or a stack overflow"
        for case, report in {
            "method": f"main.kl1:4: {fault} in the C that generic:call/3 ran",
            "inline": f"{fault} in C; check any inline C, class or ffi signature",
        }.items():
            result = self.execute(program, case,
                                  before=lambda: resource.setrlimit(resource.RLIMIT_CORE, (0, 0)))
            self.assertEqual((result.status, result.err),
                             (-signal.SIGSEGV, f"Fatal Error: {report}\n"))

"""What a user's C may do that the runtime's own classes never do."""
import signal

from support import Case, forbid_core_files, without_sanitizers

CLASS = """\
    #include <kl1.h>
    extern const kl1_class kl1_box_class;
    static kl1_object *box(void) { return kl1_new_object(&kl1_box_class, 0); }
    static void make(kl1_object *self, kl1_term *args) { args[0] = kl1_object_term(box()); }
    static void consume(kl1_object *self, kl1_term *args) { kl1_consume(box(), args[0]); }
    static void generate(kl1_object *self, kl1_term *args) { args[0] = kl1_generate(box()); }
    static void ignore(kl1_object *self, kl1_term value) {}
    static const kl1_class watcher = {.name = "watcher", .overridden = ignore};
    static void watch(kl1_object *self, kl1_term *args)
    {
        args[0] = kl1_generate(kl1_new_object(&watcher, 0));
    }
    static void length(kl1_object *self, kl1_term *args)
    {
        args[1] = kl1_small(kl1_expect_list(args[0]));
    }
    static void third_try(kl1_object *self, kl1_term *args)
    {
        static int tries;
        if (++tries < 3)
            kl1_retry_when_bound(KL1_NIL);
        args[0] = kl1_small(tries);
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
        .methods = (const kl1_method[]){
            {"consume", "?", consume}, {"generate", "-", generate}, {"length", "l-", length},
            {"ground_length", "*-", length}, {"third_try", "-", third_try},
            {"first", "+-", first}, {"forget", "-", forget}, {"watch", "-", watch}, {0}}};
    """

PROGRAM = """\
    :- module main.
    main :- unix:argv([Case]), generic:new(box, Box), try(Case, Box).
    try("consume", Box) :- generic:consume(Box, X), X = 1.
    try("generate", Box) :- generic:generate(Box, X), show(X).
    try("forget", Box) :- generic:forget(Box):X | show(X).
    try("wait", Box) :- show_first(Box, [X]), seven(X)@lower_priority.
    try("retry", Box) :- generic:third_try(Box, X), show(X).
    try("guard", Box) :- generic:third_try(Box):X | show(X).
    try("abandon", Box) :- choose(Box, [1 | _], Stop), stop(Stop)@lower_priority.
    try("watch", Box) :- generic:watch(Box, X), show(X), stop(X)@lower_priority.
    try("stuck", Box) :- choose(Box, [1 | _], _).
    choose(Box, List, _) :- generic:length(Box, List):N | show(N).
    choose(Box, List, _) :- generic:ground_length(Box, List):N | show(N).
    choose(_, _, stop) :- show(stopped).
    show_first(Box, List) :- generic:first(Box, List):X | builtin:print(X).
    seven(X) :- X = 7.
    stop(Stop) :- Stop = stop.
    show(X) :- wait(X) | builtin:print(X).
    """


class ClassMisuse(Case):
    def test_missing_hooks_and_outputs_retries_and_abandoned_waits(self):
        self.write("box.c", CLASS)
        program = self.compile(PROGRAM, "box.c")
        for hook, line in ("consume", 3), ("generate", 4):
            self.assertFails(self.execute(program, hook), 255, f"main.kl1:{line}: ",
                             f"class box has no {hook} hook")
        self.assertFails(self.execute(program, "forget"), 255, "main.kl1:5: ",
                         "the method set no value for its argument 1")
        for case, out in {"wait": 7, "retry": 3, "guard": 3, "abandon": "stopped",
                          "watch": "stop"}.items():
            self.assertSucceeds(self.execute(program, case), f"{out}\n")
        self.assertFails(self.execute(program, "stuck"), 255, "main:choose(")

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
            result = self.execute(program, case, before=forbid_core_files)
            self.assertEqual((result.status, result.err),
                             (-signal.SIGSEGV, f"Fatal Error: {report}\n"))

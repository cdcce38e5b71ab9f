"""What a class written in C may do that the runtime's own classes never do."""
from support import Case

CLASS = """\
    #include <kl1.h>
    extern const kl1_class kl1_box_class;
    static kl1_object *box(void) { return kl1_new_object(&kl1_box_class, 0); }
    static void make(kl1_object *self, kl1_term *args) { args[0] = kl1_object_term(box()); }
    static void consume(kl1_object *self, kl1_term *args) { kl1_consume(box(), args[0]); }
    static void generate(kl1_object *self, kl1_term *args) { args[0] = kl1_generate(box()); }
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
    const kl1_class kl1_box_class = {
        .name = "box", .pure = true,
        .constructors = (const kl1_method[]){{"new", "-", make}, {0}},
        .methods = (const kl1_method[]){
            {"consume", "?", consume}, {"generate", "-", generate}, {"length", "l-", length},
            {"ground_length", "*-", length}, {"third_try", "-", third_try}, {0}}};
    """

PROGRAM = """\
    :- module main.
    main :- unix:argv([Case]), generic:new(box, Box), try(Case, Box).
    try("consume", Box) :- generic:consume(Box, X), X = 1.
    try("generate", Box) :- generic:generate(Box, X), show(X).
    try("retry", Box) :- generic:third_try(Box, X), show(X).
    try("guard", Box) :- generic:third_try(Box):X | show(X).
    try("abandon", Box) :- choose(Box, [1 | _], Stop), stop(Stop)@lower_priority.
    try("stuck", Box) :- choose(Box, [1 | _], _).
    choose(Box, List, _) :- generic:length(Box, List):N | show(N).
    choose(Box, List, _) :- generic:ground_length(Box, List):N | show(N).
    choose(_, _, stop) :- show(stopped).
    stop(Stop) :- Stop = stop.
    show(X) :- wait(X) | builtin:print(X).
    """


class ClassMisuse(Case):
    def test_missing_hooks_needless_retries_and_abandoned_waits(self):
        self.write("box.c", CLASS)
        program = self.compile(PROGRAM, "box.c")
        for hook, line in ("consume", 3), ("generate", 4):
            self.assertFails(self.execute(program, hook), 255, f"main.kl1:{line}: ",
                             f"class box has no {hook} hook")
        for case, out in {"retry": "3\n", "guard": "3\n", "abandon": "stopped\n"}.items():
            self.assertSucceeds(self.execute(program, case), out)
        self.assertFails(self.execute(program, "stuck"), 255, "main:choose(")

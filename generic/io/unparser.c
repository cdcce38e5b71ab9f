/* unparser.c: the C side of the module unparser: a term as a string, with given operators. */
#include "generic/io/stream.h"
#include "generic/library/singleton.h"

#include <kl1/string.h>

static void define_all(kl1_op_table *table, kl1_term definitions)
{
    for (size_t left = kl1_expect_list(definitions); left > 0; left--) {
        definitions = kl1_deref(definitions);
        kl1_term op = kl1_deref(kl1_head(definitions));

        if (!kl1_has_functor(op, KL1_FUNCTOR("op", 3)))
            kl1_error("expected op(Name, Type, Priority), found %s", kl1_show(op));
        kl1_define_operator(table, kl1_arg(op, 0), kl1_arg(op, 1), kl1_arg(op, 2));
        definitions = kl1_tail(definitions);
    }
}

/* A program gives the same ops/3 time after time, so the last table is kept. */
static const kl1_op_table *table_of(kl1_term ops)
{
    static kl1_op_table table;
    static kl1_root *source;

    if (source && kl1_root_get(source) == ops)
        return &table;
    if (!kl1_has_functor(ops, KL1_FUNCTOR("ops", 3)))
        kl1_error("expected ops(Prefix, Infix, Postfix), found %s", kl1_show(ops));
    kl1_root_free(source);
    source = NULL;
    kl1_op_remove_all(&table);
    for (size_t i = 0; i < kl1_functor_of(ops)->arity; i++)
        define_all(&table, kl1_arg(ops, i));
    source = kl1_root_new(ops);
    return &table;
}

/* The arguments are the term, its operators and the string. */
static void write_string(kl1_term *args, bool is_wrapped)
{
    static kl1_writer writer; /* kl1_error does not come back to free these */
    static kl1_text text;

    text.length = 0;
    kl1_writer_start(&writer, args[0],
                     (kl1_write_options){.style = KL1_STYLE_PUTT, .is_wrapped = is_wrapped});
    kl1_writer_run(&writer, table_of(args[1]), &text, SIZE_MAX);
    args[2] = kl1_string(text.bytes, text.length);
}

static void unparse(kl1_object *self, kl1_term *args)
{
    (void) self;
    write_string(args, false);
}

static void unwparse(kl1_object *self, kl1_term *args)
{
    (void) self;
    write_string(args, true);
}

static const kl1_method methods[] = {
    {"unparse", "**-", unparse, false}, {"unwparse", "**-", unwparse, false}, {0}};

KL1_SINGLETON_CLASS(unparser_library, methods);

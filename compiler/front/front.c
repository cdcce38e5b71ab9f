/* front.c: goes through a file's directives and clauses, and groups them into predicates. */
#include "compiler/front/front.h"

#include "compiler/front/barriers.h"
#include "compiler/front/constants.h"
#include "compiler/front/definitions.h"
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"
#include "compiler/front/warnings.h"
#include "runtime/syntax/encoding.h"

typedef struct {
    unit *unit;
    const diagnostic_options *options;
    diagnostics *log;
    clause_reader reader;
    constant_table constants;
    definitions definitions;
    expander expander; /* its OWNER is the predicate of the clause before, in this module */
    module *module;
    const term *barrier; /* the `otherwise` or `alternatively` since that clause */
    bool is_after_fault; /* what came last was not understood */
} file_state;

static void drop_barrier(file_state *file)
{
    if (file->barrier && !file->is_after_fault)
        report_warning(file->log, file->barrier->at,
                       "`%s` is ignored: it does not stand between two clauses of one predicate",
                       file->barrier->name->bytes);
    file->barrier = NULL;
}

static void start_module(file_state *file, const term *called)
{
    drop_barrier(file);
    file->expander.owner = NULL;
    if (called->kind == TERM_ATOM) {
        file->module = define_module(&file->definitions, called->name, called->at);
        return;
    }
    report_error(file->log, called->at, "a module name must be an atom, but this is %s",
                 term_description(file->unit->arena, called));
    file->is_after_fault = true;
}

static void add_inline_text(file_state *file, const term *text)
{
    kl1_text copy = {0};

    if (file->module) {
        report_warning(file->log, text->at, "inline C after the first module is ignored");
        return;
    }
    if (text->kind != TERM_STRING) {
        report_error(file->log, text->at, "inline C must be a string");
        return;
    }
    for (size_t i = 0; i < text->name->length; i++) {
        kl1_text_putc(&copy, text->name->bytes[i]);
        i += text->name->bytes[i] == '%' && text->name->bytes[i + 1] == '%';
    }
    ARENA_PUSH(file->unit->arena, file->unit->inline_directives, file->unit->inline_count,
               (inline_directive){intern(file->unit->arena, copy.bytes, copy.length), text->at});
    file->unit->has_inline_c = true;
    kl1_text_free(&copy);
}

static void obey_directive(file_state *file, source_clause *read)
{
    term *directive = read->root->args[0];

    if (has_functor(directive, "with", 1)) {
        define_constants(&file->constants, read, directive->args[0], file->log);
        return;
    }
    substitute_constants(&file->constants, read);
    if (has_functor(directive, "module", 1))
        start_module(file, directive->args[0]);
    else if (has_prefix(directive, "inline"))
        add_inline_text(file, directive->args[1]);
    else if (has_functor(directive, "with", directive->count))
        report_warning(file->log, directive->at,
                       "this directive is ignored; write :- with((A = 1, B = 2)).");
}

/* Clauses before any module go into one with no name, so that they are still checked. */
static void require_module(file_state *file, position at)
{
    if (file->module)
        return;
    if (!file->is_after_fault)
        report_error(file->log, at, "a clause needs a module: put `:- module main.` before it");
    file->module = define_module(&file->definitions, intern(file->unit->arena, "", 0), at);
}

static void start_predicate(file_state *file, predicate *defined, const goal_shape *head,
                            position at)
{
    arena *memory = file->unit->arena;
    bool is_fact = !has_functor(file->reader.clause.root, ":-", 2);

    drop_barrier(file);
    file->expander.owner = defined;
    if (!is_same_place(defined->at, at))
        report_error(file->log, at,
                     "the clauses of %s must be adjacent, but its first one is on line %u",
                     functor_text(memory, defined->name, defined->arity), defined->at.line);
    else if (has_functor(head->core, ";", 2) && barrier_of(head->core->args[0]) != BARRIER_NONE)
        report_warning(file->log, head->core->at,
                       "between clauses, `%s` needs a full stop; with `;` the next one is lost",
                       head->core->args[0]->name->bytes);
    else if (is_reserved_in_bodies(head) && !file->options->is_library)
        report_warning(file->log, at, "%s is hidden by the builtin of that name%s",
                       functor_text(memory, defined->name, defined->arity),
                       is_fact && at.column > 1 ? "; should the full stop before this be a comma?"
                                                : ": only a call that names the module reaches it");
}

static bool find_head(file_state *file, term *root, goal_shape *head)
{
    term *written = has_functor(root, ":-", 2) ? root->args[0] : root;

    if (!find_goal_shape(&file->expander, written, "a head", head))
        return false;
    if (head->module || head->pragma)
        report_error(file->log, written->at, "a head cannot have a %s",
                     head->module ? "module name" : "pragma");
    else if (written == root && has_functor(root, "|", 2))
        report_error(file->log, root->at, "this clause has a guard but no `:-`");
    else
        return true;
    excuse_name(&file->definitions, head->core->name);
    return false;
}

static bool add_clause(file_state *file, source_clause *read)
{
    goal_shape head;

    require_module(file, read->at);
    substitute_constants(&file->constants, read);
    if (!find_head(file, read->root, &head))
        return false;
    predicate *defined =
        define_predicate(&file->definitions, file->module, head.core->name, head.arity, read->at);
    if (defined != file->expander.owner)
        start_predicate(file, defined, &head, read->at);
    warn_of_singletons(file->log, read, &head);
    expand_clause(&file->expander, read, &head, barrier_of(file->barrier));
    file->barrier = NULL;
    return true;
}

static void read_clauses(file_state *file)
{
    source_clause *read = &file->reader.clause;

    while (read_next_clause(&file->reader)) {
        if (!read->root) {
            file->is_after_fault = true;
            if (read->first_atom)
                excuse_name(&file->definitions, read->first_atom);
        } else if (has_functor(read->root, ":-", 1)) {
            obey_directive(file, read);
        } else if (barrier_of(read->root) != BARRIER_NONE) {
            file->barrier = join_barriers(file->log, file->barrier, read->root);
        } else {
            file->is_after_fault = !add_clause(file, read);
        }
    }
    drop_barrier(file);
}

static void read_definitions(unit *result, const kl1_text *source,
                             const diagnostic_options *options, diagnostics *log)
{
    file_state file = {
        .unit = result,
        .options = options,
        .log = log,
        .reader = {.memory = result->arena, .log = log, .source = source},
        .definitions = {.unit = result, .log = log},
        .expander = {
            .unit = result, .memory = result->arena, .log = log, .allowance = FIRST_ALLOWANCE}};

    read_clauses(&file);
    bool is_understood = fault_count(log) == 0;
    if (!file.reader.has_given_up)
        resolve_calls(&file.definitions, &file.expander.predicate_constants);
    if (is_understood && wants_warnings(log)) {
        warn_of_covered_clauses(log, result);
        warn_of_endless_waits(log, result);
    }
    clause_reader_free(&file.reader);
    constant_table_free(&file.constants);
    definitions_free(&file.definitions);
    expander_free(&file.expander);
}

front_result run_front_end(arena *memory, const char *path, kl1_text *source,
                           const diagnostic_options *options, kl1_text *messages)
{
    const char *fault = kl1_decode_source(source);
    diagnostics *log = diagnostics_new(path, source, options);
    unit *result = ARENA_NEW(memory, unit);

    *result = (unit){.path = path, .arena = memory};
    if (source->length > MAX_SOURCE_BYTES)
        report_error(log, (position){1, 1}, "the file is larger than the limit of %d bytes",
                     MAX_SOURCE_BYTES);
    else if (fault)
        report_error(log, position_of(log, source->length), "%s", fault);
    else
        read_definitions(result, source, options, log);
    return (front_result){result, !diagnostics_finish(log, messages)};
}

/* link_errors.c: one log for each source file, and the hints. */
#include "compiler/driver/link_errors.h"

#include "compiler/front/suggest.h"
#include "runtime/syntax/encoding.h"

#include <inttypes.h>
#include <string.h>

/* Each suggestion looks at every definition, so only the first errors get one. */
enum { MOST_SUGGESTIONS = 100 };

static kl1_text *unchanged_source(const interface *file)
{
    span contents = map_file(file->path);

    if (contents.bytes == NULL || strcmp(source_digest(contents), file->source_digest) != 0)
        return NULL;
    kl1_text *source = ARENA_NEW(driver_memory(), kl1_text);
    kl1_text_add(source, contents.bytes, contents.length);
    kl1_decode_source(source);
    return source;
}

static diagnostics *log_for(link_errors *errors, const interface *file)
{
    for (size_t i = 0; i < errors->log_count; i++)
        if (errors->logs[i].file == file)
            return errors->logs[i].log;

    kl1_text *source = unchanged_source(file);
    diagnostics *log = diagnostics_new(file->path, source, errors->style);
    ARENA_PUSH(driver_memory(), errors->logs, errors->log_count,
               (struct file_log){file, source, log});
    return log;
}

static void report(link_errors *errors, definition where, const char *message, const char *hint)
{
    errors->error_count++;
    report_error(log_for(errors, where.file), where.entry->at, "%s%s", message, hint);
}

/* Considers the modules, or with OWNER the predicates of that module. */
static void consider_all(const link_errors *errors, suggestion *search, const catalog *known,
                         const name *owner)
{
    for (size_t i = 0; i < known->count && errors->error_count < MOST_SUGGESTIONS; i++) {
        const entry *item = known->items[i].entry;
        if (owner == NULL && item->kind == DEFINES_MODULE)
            suggestion_consider(search, item->module->bytes, 0);
        else if (item->module == owner && item->kind == DEFINES_PREDICATE)
            suggestion_consider(search, item->name->bytes, item->arity);
    }
}

static const char *name_hint(const suggestion *search, const char *otherwise)
{
    return search->best == NULL ? otherwise : FORMAT("; did you mean %s?", search->best);
}

static const char *predicate_hint(const link_errors *errors, const catalog *known,
                                  const entry *wanted)
{
    suggestion search = {.wanted = wanted->name->bytes, .wanted_arity = wanted->arity};

    consider_all(errors, &search, known, wanted->module);
    if (search.best == NULL)
        return "";
    return FORMAT("; did you mean %s:%s/%zu?", wanted->module->bytes, search.best,
                  search.best_arity);
}

static const char *indicator(const entry *use)
{
    return FORMAT("%s:%s/%zu", use->module->bytes, use->name->bytes, use->arity);
}

void report_duplicate_module(link_errors *errors, definition again, definition first)
{
    report(errors, again, FORMAT("module %s is defined twice", again.entry->module->bytes),
           FORMAT("; the first is at %s:%" PRIu32 ":%" PRIu32, first.file->path,
                  first.entry->at.line, first.entry->at.column));
}

void report_undefined_module(link_errors *errors, definition use, const catalog *user,
                             const catalog *library)
{
    suggestion search = {.wanted = use.entry->module->bytes};
    bool is_call = use.entry->kind == USES_PREDICATE;

    consider_all(errors, &search, user, NULL);
    consider_all(errors, &search, library, NULL);
    report(errors, use,
           FORMAT("undefined module %s%s%s", search.wanted, is_call ? " in " : "",
                  is_call ? indicator(use.entry) : ""),
           name_hint(&search, "; is its file on the command line?"));
}

void report_undefined_predicate(link_errors *errors, definition use, const catalog *known,
                                bool is_hidden)
{
    report(errors, use, FORMAT("undefined predicate %s", indicator(use.entry)),
           is_hidden ? FORMAT("; the module in %s hides the library's, which has it",
                              find_module(known, use.entry->module)->file->path)
                     : predicate_hint(errors, known, use.entry));
}

void report_undefined_class(link_errors *errors, definition use, const words *known)
{
    suggestion search = {.wanted = use.entry->name->bytes};

    for (size_t i = 0; i < known->count; i++)
        suggestion_consider(&search, known->items[i], 0);
    report(errors, use, FORMAT("undefined class %s", search.wanted),
           name_hint(&search, FORMAT("; no C file defines kl1_%s_class", search.wanted)));
}

void report_missing_pari(link_errors *errors, definition use)
{
    report(errors, use, "this needs PARI, and this kl1cc was built without it",
           "; install it (Debian package libpari-dev) and build kl1cc again");
}

void report_missing_main(link_errors *errors, const definition *main_module, const catalog *user)
{
    static const char message[] = "undefined predicate main:main/0, where a program starts";
    static const char no_module[] = "; no file has a module main (to compile without linking, "
                                    "use -c)";

    if (main_module != NULL) {
        const name *main_name = main_module->entry->module;
        report(errors, *main_module, message,
               predicate_hint(errors, user, &(entry){.module = main_name, .name = main_name}));
    } else if (user->count > 0) {
        report(errors, user->items[0], message, no_module);
    } else {
        errors->error_count++;
        complain("%s%s", message, no_module);
    }
}

void report_second_main(link_errors *errors, definition main_predicate)
{
    report(errors, main_predicate, "the program starts here, so its C may not define main()", "");
}

bool finish_link_errors(link_errors *errors)
{
    kl1_text messages = {0};

    for (size_t i = 0; i < errors->log_count; i++) {
        diagnostics_finish(errors->logs[i].log, &messages);
        if (errors->logs[i].source != NULL)
            kl1_text_free(errors->logs[i].source);
    }
    show_messages(&messages);
    return errors->error_count == 0;
}

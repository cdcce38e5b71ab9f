/* resolve.c: follows the uses of modules and classes from the user's files.
 *
 * A user's file finds a module among the user's files first, then in the library.  A library
 * module sees only the library.  Each file that is reached is visited once.
 */
#include "compiler/driver/resolve.h"

#include "compiler/driver/catalog.h"
#include "compiler/driver/link_errors.h"
#include "compiler/driver/settings.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const program_parts *parts;
    interface_list user_files, library_files;
    catalog user, library;
    words classes[PACKAGE_COUNT];
    bool is_whole, has_inline_c;

    size_t visit_count;
    struct visit {
        const interface *file;
        definition cause; /* for a library file, the user's goal that leads to it */
    } * visits;

    package_set needed;
    link_errors errors;
} resolver;

static bool contains(const words *list, const char *word)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], word) == 0)
            return true;
    return false;
}

static bool needs_missing_pari(const char *wanted)
{
    return !settings.has_pari && (strcmp(wanted, "pari") == 0 || starts_with(wanted, "pari_"));
}

static bool may_be_in_unseen_c(const resolver *r, const char *class_name)
{
    const char *messages = r->parts->linker_messages;

    if (messages != NULL)
        return strstr(messages, FORMAT("kl1_%s_class", class_name)) == NULL;
    return r->parts->has_unseen_c || r->has_inline_c;
}

static void plan_visit(resolver *r, const interface *file, definition cause)
{
    for (size_t i = 0; i < r->visit_count; i++)
        if (r->visits[i].file == file)
            return;
    ARENA_PUSH(driver_memory(), r->visits, r->visit_count, (struct visit){file, cause});
}

static void check_module(resolver *r, definition here)
{
    const definition *first = find_module(&r->user, here.entry->module);

    if (first != NULL && first->file != here.file)
        report_duplicate_module(&r->errors, here, *first);
}

static void check_use(resolver *r, definition use, definition cause)
{
    const name *wanted = use.entry->module;
    bool is_from_user = cause.entry == NULL;
    bool is_users = is_from_user && find_module(&r->user, wanted) != NULL;
    const catalog *home = is_users ? &r->user : &r->library;
    const definition *found = find_module(home, wanted);

    if (found == NULL) {
        if (needs_missing_pari(wanted->bytes))
            report_missing_pari(&r->errors, is_from_user ? use : cause);
        else if (r->is_whole)
            report_undefined_module(&r->errors, use, &r->user, &r->library);
        return;
    }
    if (use.entry->kind == USES_PREDICATE && !found->file->has_errors &&
        find_predicate(home, use.entry) == NULL)
        report_undefined_predicate(&r->errors, use, home,
                                   is_users && find_predicate(&r->library, use.entry) != NULL);
    else
        plan_visit(r, found->file, is_from_user && !is_users ? use : cause);
}

static void check_class(resolver *r, definition use, definition cause)
{
    const char *wanted = use.entry->name->bytes;
    words known = {0};

    if (contains(&r->parts->c_classes, wanted))
        return;
    for (package which = 0; which < PACKAGE_COUNT; which++) {
        if (contains(&r->classes[which], wanted)) {
            r->needed |= PACKAGE_BIT(which);
            return;
        }
    }
    if (needs_missing_pari(wanted)) {
        report_missing_pari(&r->errors, cause.entry != NULL ? cause : use);
    } else if (r->is_whole && !may_be_in_unseen_c(r, wanted)) {
        add_words(&known, &r->parts->c_classes);
        for (package which = 0; which < PACKAGE_COUNT; which++)
            add_words(&known, &r->classes[which]);
        report_undefined_class(&r->errors, use, &known);
    }
}

static void visit_file(resolver *r, struct visit visit)
{
    for (size_t i = 0; i < visit.file->count; i++) {
        definition here = {&visit.file->entries[i], visit.file};
        entry_kind kind = here.entry->kind;

        if (kind == DEFINES_MODULE && visit.cause.entry == NULL)
            check_module(r, here);
        else if (kind == USES_MODULE || kind == USES_PREDICATE)
            check_use(r, here, visit.cause);
        else if (kind == USES_CLASS)
            check_class(r, here, visit.cause);
    }
}

static void check_main(resolver *r)
{
    const name *main_name = intern(driver_memory(), "main", strlen("main"));
    const entry wanted = {.module = main_name, .name = main_name};
    const definition *main_module = find_module(&r->user, main_name);
    const definition *found = find_predicate(&r->user, &wanted);

    r->is_whole =
        (main_module != NULL || !r->parts->may_be_incomplete) && !r->parts->has_unseen_modules;
    if (found != NULL && r->parts->has_c_main)
        report_second_main(&r->errors, *found);
    else if (found != NULL)
        plan_visit(r, found->file, (definition){0});
    else if (r->is_whole && !r->parts->has_c_main &&
             (main_module == NULL || !main_module->file->has_errors))
        report_missing_main(&r->errors, main_module, &r->user);
}

static void append_files(interface_list *all, const interface_list *more)
{
    for (size_t i = 0; i < more->count; i++)
        ARENA_PUSH(driver_memory(), all->items, all->count, more->items[i]);
}

static void gather_definitions(resolver *r)
{
    const char *archive = package_archive(PACKAGE_MODULES);

    append_files(&r->user_files, &r->parts->files);
    append_files(&r->user_files, &r->parts->archived);
    for (size_t i = 0; i < r->user_files.count; i++)
        r->has_inline_c |= r->user_files.items[i].has_inline_c;
    r->user = catalog_of(&r->user_files);
    find_interfaces(&r->library_files, must_map_file(archive), archive);
    r->library = catalog_of(&r->library_files);
    for (package which = 0; which < PACKAGE_COUNT; which++)
        r->classes[which] = package_classes(which);
}

package_set resolve_program(const program_parts *parts)
{
    resolver r = {.parts = parts, .needed = parts->c_needs, .errors.style = parts->style};

    gather_definitions(&r);
    for (size_t i = 0; i < parts->files.count; i++)
        plan_visit(&r, &r.user_files.items[i], (definition){0});
    check_main(&r);
    for (size_t i = 0; i < r.visit_count; i++)
        visit_file(&r, r.visits[i]);
    if (!finish_link_errors(&r.errors))
        exit(STATUS_FAILED);
    return r.needed;
}

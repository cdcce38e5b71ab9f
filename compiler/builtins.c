/* builtins.c: the tables of builtins. */
#include "compiler/builtins.h"

#include <string.h>

const builtin guard_builtins[] = {
    {.name = "compare", .modes = "++-", .gives_small = true, .takes_site = true},
    {.name = "hash", .modes = "+-", .gives_small = true},
    {.name = "hash", .modes = "++-", .gives_small = true},
    {.name = "functor", .modes = "+--"},
    {.name = "arg", .modes = "++-"},
    {.name = "vector", .modes = "+-", .gives_small = true},
    {.name = "vector_element", .modes = "++-"},
    {.name = "string", .modes = "+-", .gives_small = true},
    {.name = "string", .modes = "+--", .gives_small = true},
    {.name = "string_element", .modes = "++-", .gives_small = true},
    {.name = "string_less_than", .modes = "++"},
    {.name = "string_not_less_than", .modes = "++"},
    {.name = "current_priority", .modes = "-", .gives_small = true},
    {.name = "module", .modes = "+-"},
    {.name = "code", .modes = "+---"},
    {.name = "display_console", .modes = "+", .has_effects = true},
    {.name = "put_console", .modes = "+", .has_effects = true},
    {0}};

const builtin body_builtins[] = {
    {.name = "functor", .modes = "+--", .has_fast_path = true},
    {.name = "functor", .modes = "+---"},
    {.name = "arg", .modes = "++-", .has_fast_path = true},
    {.name = "arg", .modes = "++--"},
    {.name = "new_functor", .modes = "-++", .has_fast_path = true},
    {.name = "setarg", .modes = "++?-", .has_fast_path = true},
    {.name = "setarg", .modes = "++-?-", .has_fast_path = true},
    {.name = "new_vector", .modes = "-+", .has_fast_path = true},
    {.name = "new_string", .modes = "-++"},
    {.name = "merge", .modes = "?-"},
    {.name = "vector_element", .modes = "++-", .has_fast_path = true},
    {.name = "vector_element", .modes = "++--", .has_fast_path = true},
    {.name = "string_element", .modes = "++-", .has_fast_path = true},
    {.name = "string_element", .modes = "++--", .has_fast_path = true},
    {.name = "set_vector_element", .modes = "++?-", .has_fast_path = true},
    {.name = "set_vector_element", .modes = "++-?-", .has_fast_path = true},
    {.name = "set_string_element", .modes = "+++-", .has_fast_path = true},
    {.name = "vector", .modes = "+--", .has_fast_path = true},
    {.name = "string", .modes = "+---"},
    {.name = "apply", .modes = "++"},
    {.name = "current_node", .modes = "--"},
    {.name = "unbound", .modes = "?-", .has_effects = true, .has_fast_path = true},
    {0}};

static const builtin familiar_methods[] = {
    {.name = "size", .modes = "+-", .is_method = true, .has_fast_path = true},
    {.name = "element", .modes = "++-", .is_method = true, .has_fast_path = true},
    {.name = "set_element", .modes = "++?-", .is_method = true, .has_fast_path = true},
    {.name = "set_element", .modes = "++-?-", .is_method = true, .has_fast_path = true},
    {.name = "join", .modes = "++-", .is_method = true, .has_fast_path = true},
    {.name = "split", .modes = "++--", .is_method = true},
    {0}};

static const builtin *find(const builtin *table, const name *called, size_t arity)
{
    for (; table->name; table++)
        if (strlen(table->modes) == arity && spells(called, table->name))
            return table;
    return NULL;
}

const builtin *find_guard_builtin(const name *called, size_t arity)
{
    return find(guard_builtins, called, arity);
}

const builtin *find_body_builtin(const name *called, size_t arity)
{
    return find(body_builtins, called, arity);
}

const builtin *find_familiar_method(const name *called, size_t arity)
{
    return find(familiar_methods, called, arity);
}

/* commands.c: what can be typed at a port of the tracer.  The letters are those of KLIC. */
#include "runtime/codec/word_map.h"
#include "runtime/core/failure.h"
#include "runtime/core/program.h"
#include "runtime/debug/tracer.h"
#include "runtime/syntax/writer.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    kl1_stop *stop;
    const char *name;
    char *rest;       /* for strtok_r */
    const char *word; /* the argument in hand; null if the command was given none */
    kl1_text *out;
} request;

enum { HAS_FLAGS = 4 }; /* a value in a map is never 0 */

static kl1_word_map flags;

unsigned kl1_predicate_flags(const kl1_predicate *predicate)
{
    return (unsigned) kl1_word_map_get(&flags, (uintptr_t) predicate);
}

static void leap(const request *asked)
{
    (void) asked;
    kl1_tracer.is_leaping = true;
}

static void skip(const request *asked)
{
    asked->stop->mark.is_traced = false;
}

static void abort_run(const request *asked)
{
    (void) asked;
    kl1_fatal("aborted from the tracer");
}

static void mark_subgoals(const request *asked)
{
    const kl1_stop *stop = asked->stop;
    size_t count = stop->port == KL1_REDUCE_PORT ? stop->step->body.count : 0;
    char *end = NULL;
    size_t chosen = asked->word ? strtoul(asked->word, &end, 10) : 0;

    if (chosen >= count || (end && *end)) {
        kl1_text_puts(asked->out, "There is no such subgoal here.\n");
        return;
    }
    for (size_t i = chosen; i < (asked->word ? chosen + 1 : count); i++)
        stop->body_marks[i].is_traced =
            asked->name[0] ? asked->name[0] == '+' : !stop->body_marks[i].is_traced;
}

static void each_predicate(void (*visit)(const request *asked, const kl1_predicate *predicate,
                                         size_t *count),
                           const request *asked, size_t *count)
{
    for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next)
        for (const kl1_module *const *module = unit->modules; *module; module++)
            for (const kl1_predicate *const *each = (*module)->predicates; *each; each++)
                if ((*module)->is_traceable && (*each)->kind == KL1_USER_PREDICATE)
                    visit(asked, *each, count);
}

/* The word is MODULE:, or NAME or NAME/ARITY with or without that before it. */
static bool is_named(const request *asked, const kl1_predicate *predicate)
{
    const char *module = kl1_atom_of(predicate->module->name)->name, *word = asked->word;
    char arity[sizeof "/4294967295"];

    if (!word)
        return predicate == asked->stop->goal->predicate;
    if (strncmp(word, module, strlen(module)) == 0 && word[strlen(module)] == ':')
        word += strlen(module) + 1;
    else if (predicate->module != asked->stop->goal->predicate->module)
        return false;
    snprintf(arity, sizeof arity, "/%u", (unsigned) predicate->arity);
    return !*word || strcmp(word, predicate->name) == 0 ||
           (strncmp(word, predicate->name, strlen(predicate->name)) == 0 &&
            strcmp(word + strlen(predicate->name), arity) == 0);
}

static void list_predicate(const request *asked, const kl1_predicate *predicate, size_t *count)
{
    unsigned set = kl1_predicate_flags(predicate);

    kl1_text_puts(asked->out, "  ");
    kl1_name_predicate(asked->out, predicate);
    kl1_text_printf(asked->out, "%s%s\n", set & KL1_SPIED ? ", spied" : "",
                    set & KL1_UNTRACED ? ", not traced" : "");
    ++*count;
}

static void flag_predicate(const request *asked, const kl1_predicate *predicate, size_t *count)
{
    unsigned flag = isupper((unsigned char) asked->name[0]) ? KL1_SPIED : KL1_UNTRACED;
    unsigned set = kl1_predicate_flags(predicate);

    if (!is_named(asked, predicate))
        return;
    if (set)
        kl1_word_map_remove(&flags, (uintptr_t) predicate);
    kl1_word_map_add(&flags, (uintptr_t) predicate,
                     HAS_FLAGS | (strchr("Sn", asked->name[0]) ? set | flag : set & ~flag));
    list_predicate(asked, predicate, count);
}

static void flag_predicates(const request *asked)
{
    size_t count = 0;

    each_predicate(flag_predicate, asked, &count);
    if (count == 0)
        kl1_text_printf(asked->out, "No predicate compiled with -g matches %s.\n",
                        asked->word ? asked->word : "this goal");
}

static void list_predicates(const request *asked)
{
    each_predicate(list_predicate, asked, &(size_t){0});
}

static void list_modules(const request *asked)
{
    for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next)
        for (const kl1_module *const *module = unit->modules; *module; module++)
            kl1_text_printf(asked->out, "  %s (%s)\n", kl1_atom_of((*module)->name)->name,
                            (*module)->file);
}

static const char *const port_names[] = {"call", "reduce", "suspend", "fail", "all"};

static void set_ports(const request *asked)
{
    unsigned *ports =
        strchr("ED", asked->name[0]) ? &kl1_tracer.enabled_ports : &kl1_tracer.leashed_ports;

    for (unsigned i = 0; asked->word && i <= KL1_PORT_COUNT; i++) {
        unsigned chosen = i == KL1_PORT_COUNT ? KL1_ALL_PORTS : 1U << i;

        if (strncmp(asked->word, port_names[i], strlen(asked->word)) == 0) {
            *ports = strchr("EL", asked->name[0]) ? *ports | chosen : *ports & ~chosen;
            return;
        }
    }
    kl1_text_puts(asked->out, "Name a port: call, reduce, suspend, fail or all.\n");
}

static void show_status(const request *asked)
{
    for (unsigned i = 0; i < KL1_PORT_COUNT; i++)
        kl1_text_printf(asked->out, "  %s: %s, %s\n", port_names[i],
                        kl1_tracer.enabled_ports >> i & 1 ? "enabled" : "disabled",
                        kl1_tracer.leashed_ports >> i & 1 ? "leashed" : "unleashed");
    kl1_text_printf(asked->out, "  depth %zu, length %zu\n", kl1_brief.depth, kl1_brief.parts);
}

static void set_limit(const request *asked)
{
    size_t *limit = asked->name[1] == 'd' ? &kl1_brief.depth : &kl1_brief.parts;
    size_t value = asked->word ? strtoul(asked->word, NULL, 10) : 0;

    if (value > 0)
        *limit = value;
    else
        kl1_text_printf(asked->out, "The limit is %zu.\n", *limit);
}

static void list_ready_goal(const kl1_goal *goal, void *out)
{
    kl1_put_goal_number(out, goal);
    kl1_describe_goal(out, goal->predicate, goal->args);
    kl1_text_printf(out, "@priority(%lld)\n", (long long) goal->priority);
}

static void list_ready_goals(const request *asked)
{
    kl1_text_puts(asked->out, "Ready goals:\n");
    kl1_each_ready_goal(list_ready_goal, asked->out);
}

static void list_waiting_goals(const request *asked)
{
    kl1_waiter_list waiters = kl1_list_waiters();

    kl1_text_puts(asked->out, "Suspended goals:\n");
    for (size_t i = 0; i < waiters.count; i++) {
        kl1_put_goal_number(asked->out, waiters.items[i].goal);
        kl1_describe_waiter(asked->out, &waiters.items[i]);
        kl1_text_putc(asked->out, '\n');
    }
    free(waiters.items);
}

static void help(const request *asked);

static const struct {
    const char *name, *arguments, *meaning;
    void (*obey)(const request *asked); /* once for each argument, or once with none */
    bool goes_on;
} commands[] = {{"c", "", "step to the next port; so does an empty line", NULL, true},
                {"l", "", "leap to the next spy point or failure", leap, true},
                {"s", "", "skip this goal and all that comes of it", skip, true},
                {"a", "", "abort the run", abort_run, true},
                {"S", "PREDICATE...", "set spy points", flag_predicates, false},
                {"N", "PREDICATE...", "remove spy points", flag_predicates, false},
                {"n", "PREDICATE...", "do not trace new goals of these", flag_predicates, false},
                {"t", "PREDICATE...", "trace them again", flag_predicates, false},
                {"+", "NUMBER...", "trace these subgoals", mark_subgoals, false},
                {"-", "NUMBER...", "do not trace these subgoals", mark_subgoals, false},
                {"", "NUMBER...", "switch the tracing of these subgoals", mark_subgoals, false},
                {"Q", "", "list the ready goals", list_ready_goals, false},
                {"W", "", "list the suspended goals", list_waiting_goals, false},
                {"E", "PORT...", "show these ports", set_ports, false},
                {"D", "PORT...", "do not show these ports", set_ports, false},
                {"L", "PORT...", "stop at these ports", set_ports, false},
                {"U", "PORT...", "do not stop at these ports", set_ports, false},
                {"pd", "DEPTH", "how deep terms are written", set_limit, false},
                {"pl", "LENGTH", "how many parts of a term are written", set_limit, false},
                {"lm", "", "list the modules", list_modules, false},
                {"lp", "", "list the predicates", list_predicates, false},
                {"=", "", "show the settings", show_status, false},
                {"h", "", "list the commands; so does ?", help, false}};

enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

static void help(const request *asked)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        kl1_text_printf(asked->out, "  %-2s %-12s  %s\n", commands[i].name, commands[i].arguments,
                        commands[i].meaning);
}

bool kl1_obey(kl1_stop *stop, char *line, kl1_text *out)
{
    static const char spaces[] = " \t\r\n";

    line += strspn(line, spaces);
    if (!*line)
        return true;
    if (*line == '?')
        *line = 'h';
    size_t length = strchr("+-", *line) ? 1 : strcspn(line, " \t\r\n0123456789");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        request asked = {.stop = stop, .name = commands[i].name, .out = out};

        if (strlen(asked.name) != length || strncmp(line, asked.name, length) != 0)
            continue;
        asked.word = strtok_r(line + length, spaces, &asked.rest);
        while (commands[i].obey) {
            commands[i].obey(&asked);
            asked.word = asked.word ? strtok_r(NULL, spaces, &asked.rest) : NULL;
            if (!asked.word)
                break;
        }
        return commands[i].goes_on;
    }
    kl1_text_puts(out, "There is no such command; h lists them.\n");
    return false;
}

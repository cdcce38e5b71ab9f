/* commands.c: what can be typed at a port of the tracer.  The letters are those of KLIC. */
#include "runtime/base/word_map.h"
#include "runtime/core/failure.h"
#include "runtime/core/program.h"
#include "runtime/debug/tracer.h"
#include "runtime/syntax/writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { NO_CHANGE, TURN_ON, TURN_OFF, TURN_OVER } change;

typedef struct {
    kl1_stop *stop;
    change change;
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

static unsigned changed_bits(const request *asked, unsigned bits, unsigned chosen)
{
    return asked->change == TURN_ON ? bits | chosen : bits & ~chosen;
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
            asked->change == TURN_OVER ? !stop->body_marks[i].is_traced : asked->change == TURN_ON;
}

typedef KL1_STACK(const kl1_predicate *) predicate_list;

static predicate_list traceable_predicates(void)
{
    predicate_list found = {0};

    for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next)
        for (const kl1_module *const *module = unit->modules; *module; module++)
            for (const kl1_predicate *const *each = (*module)->predicates; *each; each++)
                if ((*module)->is_traceable && (*each)->kind == KL1_USER_PREDICATE)
                    KL1_PUSH(found, *each);
    return found;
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

static void list_predicate(const request *asked, const kl1_predicate *predicate)
{
    unsigned set = kl1_predicate_flags(predicate);

    kl1_text_puts(asked->out, "  ");
    kl1_name_predicate(asked->out, predicate);
    kl1_text_printf(asked->out, "%s%s\n", set & KL1_SPIED ? ", spied" : "",
                    set & KL1_UNTRACED ? ", not traced" : "");
}

static void flag_predicate(const request *asked, const kl1_predicate *predicate, unsigned flag)
{
    unsigned set = kl1_predicate_flags(predicate);

    if (set)
        kl1_word_map_remove(&flags, (uintptr_t) predicate);
    kl1_word_map_add(&flags, (uintptr_t) predicate, HAS_FLAGS | changed_bits(asked, set, flag));
    list_predicate(asked, predicate);
}

static void flag_predicates(const request *asked, unsigned flag)
{
    predicate_list all = traceable_predicates();
    size_t count = 0;

    for (size_t i = 0; i < all.count; i++) {
        if (is_named(asked, all.items[i])) {
            flag_predicate(asked, all.items[i], flag);
            count++;
        }
    }
    free((void *) all.items);
    if (count == 0)
        kl1_text_printf(asked->out, "No predicate compiled with -g matches %s.\n",
                        asked->word ? asked->word : "this goal");
}

static void spy(const request *asked)
{
    flag_predicates(asked, KL1_SPIED);
}

static void hide(const request *asked)
{
    flag_predicates(asked, KL1_UNTRACED);
}

static void list_predicates(const request *asked)
{
    predicate_list all = traceable_predicates();

    for (size_t i = 0; i < all.count; i++)
        list_predicate(asked, all.items[i]);
    free((void *) all.items);
}

static void list_modules(const request *asked)
{
    for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next)
        for (const kl1_module *const *module = unit->modules; *module; module++)
            kl1_text_printf(asked->out, "  %s (%s)\n", kl1_atom_of((*module)->name)->name,
                            (*module)->file);
}

static const char *const port_names[] = {"call", "reduce", "suspend", "fail", "all"};

static void set_ports(const request *asked, unsigned *ports)
{
    for (unsigned i = 0; asked->word && i <= KL1_PORT_COUNT; i++) {
        unsigned chosen = i == KL1_PORT_COUNT ? KL1_ALL_PORTS : 1U << i;

        if (strncmp(asked->word, port_names[i], strlen(asked->word)) == 0) {
            *ports = changed_bits(asked, *ports, chosen);
            return;
        }
    }
    kl1_text_puts(asked->out, "Name a port: call, reduce, suspend, fail or all.\n");
}

static void enable(const request *asked)
{
    set_ports(asked, &kl1_tracer.enabled_ports);
}

static void leash(const request *asked)
{
    set_ports(asked, &kl1_tracer.leashed_ports);
}

static void show_status(const request *asked)
{
    for (unsigned i = 0; i < KL1_PORT_COUNT; i++)
        kl1_text_printf(asked->out, "  %s: %s, %s\n", port_names[i],
                        kl1_tracer.enabled_ports >> i & 1 ? "enabled" : "disabled",
                        kl1_tracer.leashed_ports >> i & 1 ? "leashed" : "unleashed");
    kl1_text_printf(asked->out, "  depth %zu, length %zu\n", kl1_brief.depth, kl1_brief.parts);
}

static void set_limit(const request *asked, size_t *limit)
{
    size_t value = asked->word ? strtoul(asked->word, NULL, 10) : 0;

    if (value > 0)
        *limit = value;
    else
        kl1_text_printf(asked->out, "The limit is %zu.\n", *limit);
}

static void set_depth(const request *asked)
{
    set_limit(asked, &kl1_brief.depth);
}

static void set_length(const request *asked)
{
    set_limit(asked, &kl1_brief.parts);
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
    change change;
    bool goes_on;
} commands[] = {
    {"c", "", "step to the next port; so does an empty line", NULL, NO_CHANGE, true},
    {"l", "", "leap to the next spy point or failure", leap, NO_CHANGE, true},
    {"s", "", "skip this goal and all that comes of it", skip, NO_CHANGE, true},
    {"a", "", "abort the run", abort_run, NO_CHANGE, true},
    {"S", "PREDICATE...", "set spy points", spy, TURN_ON, false},
    {"N", "PREDICATE...", "remove spy points", spy, TURN_OFF, false},
    {"n", "PREDICATE...", "do not trace new goals of these", hide, TURN_ON, false},
    {"t", "PREDICATE...", "trace them again", hide, TURN_OFF, false},
    {"+", "NUMBER...", "trace these subgoals", mark_subgoals, TURN_ON, false},
    {"-", "NUMBER...", "do not trace these subgoals", mark_subgoals, TURN_OFF, false},
    {"", "NUMBER...", "switch the tracing of these subgoals", mark_subgoals, TURN_OVER, false},
    {"Q", "", "list the ready goals", list_ready_goals, NO_CHANGE, false},
    {"W", "", "list the suspended goals", list_waiting_goals, NO_CHANGE, false},
    {"E", "PORT...", "show these ports", enable, TURN_ON, false},
    {"D", "PORT...", "do not show these ports", enable, TURN_OFF, false},
    {"L", "PORT...", "stop at these ports", leash, TURN_ON, false},
    {"U", "PORT...", "do not stop at these ports", leash, TURN_OFF, false},
    {"pd", "DEPTH", "how deep terms are written", set_depth, NO_CHANGE, false},
    {"pl", "LENGTH", "how many parts of a term are written", set_length, NO_CHANGE, false},
    {"lm", "", "list the modules", list_modules, NO_CHANGE, false},
    {"lp", "", "list the predicates", list_predicates, NO_CHANGE, false},
    {"=", "", "show the settings", show_status, NO_CHANGE, false},
    {"h", "", "list the commands; so does ?", help, NO_CHANGE, false},
};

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
        request asked = {.stop = stop, .change = commands[i].change, .out = out};

        if (strlen(commands[i].name) != length || strncmp(line, commands[i].name, length) != 0)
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

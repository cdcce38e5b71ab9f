/* options.c: reads the flags, which are KLIC's and a few long ones. */
#include "compiler/driver/options.h"

#include "compiler/driver/cleanup.h"
#include "compiler/driver/files.h"
#include "compiler/driver/settings.h"
#include "compiler/driver/usage.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MISUSE(format, ...) fail(STATUS_USAGE, format "; see kl1cc --help", __VA_ARGS__)

typedef struct {
    options *chosen;
    char *const *rest; /* the words not yet read */
    const char *linker, *linker_flags;
} reader;

static bool is(const char *word, const char *flag)
{
    return strcmp(word, flag) == 0;
}

/* The value of FLAG: ATTACHED, or else the next word. */
static const char *take_value(reader *in, const char *flag, const char *attached)
{
    if (*attached != '\0')
        return attached;
    if (*in->rest == NULL)
        MISUSE("%s needs a value", flag);
    return *in->rest++;
}

static size_t job_limit(const char *text)
{
    char *end = NULL;
    long count = strtol(text, &end, 10);

    if (end == text || *end != '\0' || count < 0)
        MISUSE("-P needs a number of jobs, not '%s'", text);
    return count == 0 ? 1 : (size_t) count;
}

static const char *optimization_flag(const char *level)
{
    bool is_number = level[strspn(level, "0123456789")] == '\0';

    if (!is_number && !is(level, "s") && !is(level, "g") && !is(level, "z"))
        MISUSE("unknown level of optimisation -O%s", level);
    return FORMAT("-O%s", level);
}

static void add_profiling(options *chosen, const char *flag)
{
    add_word(&chosen->compile_flags, flag);
    add_word(&chosen->link_flags, flag);
}

static void stop_at(options *chosen, stage last)
{
    if (last < chosen->last_stage)
        chosen->last_stage = last;
}

/* False if LETTER is not a flag that stands without a value. */
static bool read_switch(options *chosen, char letter)
{
    switch (letter) {
    case 'C':
        stop_at(chosen, STAGE_C);
        return true;
    case 'S':
        stop_at(chosen, STAGE_ASSEMBLY);
        return true;
    case 'c':
        stop_at(chosen, STAGE_OBJECT);
        return true;
    case 'g':
        chosen->is_traceable = true;
        return true;
    case 'p':
        add_profiling(chosen, "-p");
        return true;
    case 'R':
        chosen->rebuilds = true;
        return true;
    case 'd':
        chosen->jobs.is_dry_run = chosen->jobs.shows_commands = true;
        return true;
    case 'v':
        chosen->jobs.shows_commands = true;
        return true;
    case 'w':
        chosen->diagnostics.warnings = WARNINGS_OFF;
        return true;
    case 'h':
        show_help();
    default:
        return letter == 'n' || letter == 't';
    }
}

/* Its runtime, plain, tracing or distributed, and its main function. */
static bool is_klics_library(const char *library)
{
    return is(library, "klic") || is(library, "klict") || is(library, "klicd") ||
           is(library, "klicm");
}

/* -K, -D, -x and -X name parts of KLIC that kl1cc has no use for. */
static void read_valued_flag(options *chosen, char letter, const char *value)
{
    if (letter == 'o')
        chosen->output = value;
    else if (letter == 'I')
        add_word(&chosen->compile_flags, FORMAT("-I%s", as_operand(value)));
    else if (letter == 'L')
        add_word(&chosen->library_folders, value);
    else if (letter == 'l' && !is_klics_library(value))
        add_word(&chosen->libraries, value);
    else if (letter == 'P')
        chosen->jobs.limit = job_limit(value);
}

/* KLIC's flags of several letters; like -O, each takes the rest of its word. */
static bool read_several_letters(reader *in, const char *letters)
{
    if (is(letters, "pg"))
        add_profiling(in->chosen, "-pg");
    else if (is(letters, "pl"))
        add_word(&in->chosen->link_flags, "-p");
    else if (starts_with(letters, "Fld"))
        in->linker = take_value(in, "-Fld", letters + strlen("Fld"));
    else if (starts_with(letters, "Flo"))
        in->linker_flags = take_value(in, "-Flo", letters + strlen("Flo"));
    else if (letters[0] == 'O')
        in->chosen->optimization = optimization_flag(letters + 1);
    else
        return is(letters, "dp") || is(letters, "shm");
    return true;
}

static void read_letters(reader *in, const char *word)
{
    for (const char *next = word + 1; *next != '\0'; next++) {
        if (read_several_letters(in, next))
            return;
        if (strchr("oILlPKDxX", *next) != NULL) {
            const char *value = take_value(in, FORMAT("-%c", *next), next + 1);
            if (*value == '\0')
                MISUSE("the value of -%c is empty", *next);
            read_valued_flag(in->chosen, *next, value);
            return;
        }
        if (!read_switch(in->chosen, *next))
            MISUSE("unknown option %s", word);
    }
}

static bool terminal_wants_color(void)
{
    const char *terminal = environment("TERM");

    return isatty(STDERR_FILENO) && environment("NO_COLOR") == NULL &&
           (terminal == NULL || !is(terminal, "dumb"));
}

static bool read_long_option(options *chosen, const char *word)
{
    if (is(word, "--help"))
        show_help();
    else if (is(word, "--version"))
        show_version();
    else if (is(word, "--run"))
        chosen->runs = true;
    else if (is(word, "--check"))
        chosen->checks_only = true;
    else if (is(word, "--mpi"))
        chosen->uses_mpi = true;
    else if (is(word, "--library"))
        chosen->is_library = chosen->diagnostics.is_library = true;
    else if (is(word, "-Werror"))
        chosen->diagnostics.warnings = WARNINGS_AS_ERRORS;
    else if (is(word, "--color=auto"))
        chosen->diagnostics.use_color = terminal_wants_color();
    else if (is(word, "--color=always") || is(word, "--color=never"))
        chosen->diagnostics.use_color = is(word, "--color=always");
    else
        return false;
    return true;
}

static bool names_a_file(const char *word)
{
    if (word[0] != '-' || word[1] == '\0')
        return true;
    return (ends_with(word, ".kl1") || ends_with(word, ".c") || ends_with(word, ".o")) &&
           file_exists(word);
}

static void read_words(reader *in)
{
    options *chosen = in->chosen;

    while (*in->rest != NULL) {
        const char *word = *in->rest++;
        if (is(word, "--"))
            break;
        if (names_a_file(word))
            add_word(&chosen->inputs, word);
        else if (!read_long_option(chosen, word))
            read_letters(in, word);
    }
    while (*in->rest != NULL)
        add_word(chosen->runs ? &chosen->program_arguments : &chosen->inputs, *in->rest++);
}

static void choose_tools(const reader *in)
{
    options *chosen = in->chosen;

    add_split(&chosen->compiler, environment("KLIC_CC"));
    if (chosen->compiler.count == 0)
        add_split(&chosen->compiler, settings.cc);
    add_split(&chosen->compile_flags, environment("KLIC_CC_OPTIONS"));

    add_split(&chosen->linker, in->linker != NULL ? in->linker : environment("KLIC_LD"));
    if (chosen->linker.count == 0)
        add_words(&chosen->linker, &chosen->compiler);
    add_split(&chosen->link_flags,
              in->linker_flags != NULL ? in->linker_flags : environment("KLIC_LD_OPTIONS"));
}

static void check_combination(const options *chosen)
{
    if (chosen->inputs.count == 0)
        MISUSE("%s", "no input files");
    if (chosen->runs &&
        (chosen->checks_only || chosen->output != NULL || chosen->last_stage != STAGE_EXECUTABLE))
        MISUSE("%s", "--run cannot go with --check, -o, -C, -S or -c");
    if (chosen->uses_mpi && !settings.has_mpi)
        fail(STATUS_FAILED, "--mpi needs MPI, and this kl1cc was built without it; install it "
                            "(Debian package libopenmpi-dev) and build kl1cc again");
}

static size_t processor_count(void)
{
    cpu_set_t allowed;

    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t) CPU_COUNT(&allowed) : 1;
}

void read_options(options *chosen, char *const *argv)
{
    reader in = {.chosen = chosen, .rest = argv[0] == NULL ? argv : argv + 1};

    *chosen = (options){.last_stage = STAGE_EXECUTABLE,
                        .optimization = settings.optimization,
                        .diagnostics.use_color = terminal_wants_color(),
                        .jobs.limit = processor_count()};
    read_words(&in);
    choose_tools(&in);
    check_combination(chosen);
    if (chosen->jobs.limit > MAX_TOOLS)
        chosen->jobs.limit = MAX_TOOLS;
}

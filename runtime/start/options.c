/* options.c: taking the run-time switches off the command line.
 *
 * A word is a switch only if all of it is understood, so `-verbose` and `-help`
 * are left to the program although they start like -v and -h.
 */
#include "runtime/start/options.h"

#include "config.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USAGE_STATUS = 1 };

kl1_run_options kl1_options;

static const char plain_letters[] = "gvtsenD", valued_letters[] = "hHaipEIS";
static const char long_prefix[] = "--kl1-";
static bool wants_message_statistics;

static const char usage[] =
    "Run-time switches come first, or in KL1_OPTIONS. The first other word, or all\n"
    "that follows --, starts the program's own arguments.\n"
    "\n"
    "  -p N                 run on N workers; 0 means one for each core\n"
    "  -h SIZE              let the heap grow to SIZE words before a full collection\n"
    "  -H SIZE              stop if the heap needs more than SIZE words\n"
    "  -a RATIO             grow the heap when more than this share survives\n"
    "  -g                   add the time of collections to builtin:report_measure\n"
    "  -v                   print the version and go on\n"
    "  -t                   trace (needs a build with kl1cc -g)\n"
    "  -s                   list suspensions by predicate at the end\n"
    "  --kl1-profile        list reductions, suspensions and time by predicate\n"
    "  --kl1-stats          report the time, collections and messages of each worker\n"
    "  --kl1-timeline=FILE  write what each worker did as Trace Event JSON\n"
    "  --kl1-shuffle=SEED   pick goals and clauses in a random legal order\n"
    "  --kl1-gc-stress      collect garbage very often, to test classes written in C\n"
    "  --kl1-help           print this and stop\n"
    "\n"
    "A SIZE may end in k, m or g. With several workers, -n is --kl1-stats.\n"
    "Accepted for KLIC's sake, with no effect: -i SIZE, -e, -E N, -I N, -S [SIZE], -D,\n"
    "-notimer, -relsp, -deadlock-detection-interval N.\n";

static void print_usage(FILE *out)
{
    fprintf(out, "usage: %s [SWITCHES] [--] [ARGUMENTS]\n\n%s", program_invocation_name, usage);
}

static _Noreturn KL1_PRINTF(1) void refuse(const char *format, ...)
{
    va_list args;

    fprintf(stderr, "%s: ", program_invocation_name);
    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);
    fputc('\n', stderr);
    print_usage(stderr);
    exit(USAGE_STATUS);
}

static _Noreturn void refuse_value(const char *name, const char *wanted, const char *value)
{
    if (!value)
        refuse("%s needs %s", name, wanted);
    refuse("%s needs %s, not '%s'", name, wanted, value);
}

/* Returns what follows the digits that start TEXT, or null if they are no number. */
static const char *scan_number(const char *text, uint64_t *number)
{
    char *rest;

    if (!text || !isdigit((unsigned char) *text))
        return NULL;
    errno = 0;
    *number = strtoull(text, &rest, 10);
    return errno ? NULL : rest;
}

static uint64_t read_number(const char *name, const char *value)
{
    uint64_t number;
    const char *rest = scan_number(value, &number);

    if (!rest || *rest)
        refuse_value(name, "a whole number", value);
    return number;
}

static bool scan_size(const char *text, size_t *words)
{
    static const char units[] = "kmg";
    uint64_t number;
    const char *rest = scan_number(text, &number);

    if (!rest)
        return false;
    const char *unit = *rest ? strchr(units, tolower((unsigned char) *rest)) : NULL;
    int shift = unit ? 10 * (int) (unit - units + 1) : 0;

    *words = number << shift;
    return rest[unit != NULL] == '\0' && number <= (SIZE_MAX / 2 / sizeof(kl1_term)) >> shift;
}

static size_t read_size(const char *name, const char *value)
{
    size_t words;

    if (!scan_size(value, &words))
        refuse_value(name, "a size in words, such as 64k", value);
    return words;
}

static double read_ratio(const char *name, const char *value)
{
    char *rest = NULL;
    double ratio = value ? strtod(value, &rest) : 0;

    if (!(ratio > 0 && ratio <= 1) || *rest)
        refuse_value(name, "a ratio above 0 and at most 1", value);
    return ratio;
}

static unsigned read_worker_count(const char *name, const char *value)
{
    uint64_t count = read_number(name, value);

    if (count > KL1_MAX_LOCAL_WORKERS)
        refuse("%s allows at most %d workers, not %s", name, KL1_MAX_LOCAL_WORKERS, value);
    return (unsigned) count;
}

static void set_plain_letter(char letter)
{
    kl1_options.times_collections |= letter == 'g';
    kl1_options.debug.trace |= letter == 't';
    kl1_options.debug.count_suspensions |= letter == 's';
    wants_message_statistics |= letter == 'n';
    if (letter == 'v')
        fputs("kl1cc " PACKAGE_VERSION "\n", stderr);
}

static void set_valued_letter(char letter, const char *value)
{
    const char name[] = {'-', letter, '\0'};

    if (letter == 'h')
        kl1_options.heap.initial_words = read_size(name, value);
    else if (letter == 'H')
        kl1_options.heap.maximum_words = read_size(name, value);
    else if (letter == 'a')
        kl1_options.heap.growth_ratio = read_ratio(name, value);
    else if (letter == 'p')
        kl1_options.workers.count = read_worker_count(name, value);
    else if (letter == 'E' || letter == 'I')
        read_number(name, value);
    else
        read_size(name, value);
}

/* Each of the next three reads the switch that WORDS start with.  It returns how many
 * words that took, or 0 if the first is not such a switch. */
static int read_letters(char **words)
{
    const char *letters = words[0] + 1, *valued = letters + strspn(letters, plain_letters);
    size_t size;

    if (*valued && (!strchr(valued_letters, *valued) || !strchr("0123456789.", valued[1])))
        return 0;
    for (; letters < valued; letters++)
        set_plain_letter(*letters);
    if (!*valued || (strcmp(valued, "S") == 0 && !scan_size(words[1], &size)))
        return 1;
    set_valued_letter(*valued, valued[1] ? valued + 1 : words[1]);
    return valued[1] ? 1 : 2;
}

static int read_klic_word(char **words)
{
    if (strcmp(words[0], "-deadlock-detection-interval") == 0) {
        read_number(words[0], words[1]);
        return 2;
    }
    return strcmp(words[0], "-notimer") == 0 || strcmp(words[0], "-relsp") == 0;
}

/* Whether TEXT is NAME or NAME=VALUE.  *VALUE is null if it is missing or empty. */
static bool is_setting(const char *text, const char *name, const char **value)
{
    size_t length = strcspn(text, "=");

    *value = text[length] && text[length + 1] ? text + length + 1 : NULL;
    return length == strlen(name) && strncmp(text, name, length) == 0;
}

static int read_long_switch(char **words)
{
    if (strncmp(words[0], long_prefix, strlen(long_prefix)) != 0)
        return 0;
    const char *name = words[0] + strlen(long_prefix), *value;

    if (strcmp(name, "help") == 0) {
        print_usage(stdout);
        exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    } else if (strcmp(name, "stats") == 0) {
        kl1_options.workers.stats = true;
    } else if (strcmp(name, "gc-stress") == 0) {
        kl1_options.heap.stress = true;
    } else if (strcmp(name, "profile") == 0) {
        kl1_options.debug.profile = true;
    } else if (is_setting(name, "shuffle", &value)) {
        kl1_options.debug.shuffle = true;
        kl1_options.debug.shuffle_seed = read_number("--kl1-shuffle=SEED", value);
    } else if (is_setting(name, "timeline", &value)) {
        if (!value)
            refuse_value("--kl1-timeline=FILE", "a file name", value);
        kl1_options.workers.timeline_path = value;
    } else {
        refuse("unknown switch '%s'", words[0]);
    }
    return 1;
}

/* Returns the words after the switches. */
static char **read_switches(char **words)
{
    while (*words && **words == '-') {
        if (strcmp(*words, "--") == 0)
            return words + 1;
        int taken = read_long_switch(words);

        if (!taken)
            taken = read_klic_word(words);
        if (!taken)
            taken = read_letters(words);
        if (!taken)
            break;
        words += taken;
    }
    return words;
}

static void read_environment(const char *setting)
{
    static kl1_text text; /* the options point into it */
    char **words = kl1_calloc(strlen(setting) / 2 + 2, sizeof *words), *unread;

    kl1_text_puts(&text, setting);
    unread = text.bytes;
    for (size_t i = 0; (words[i] = strtok_r(unread, " \t\n", &unread)) != NULL; i++)
        continue;
    const char *other = *read_switches(words);

    free((void *) words);
    if (other)
        refuse("KL1_OPTIONS holds '%s', which is not a run-time switch", other);
}

void kl1_read_options(char **words)
{
    const char *setting = getenv("KL1_OPTIONS");

    kl1_options.workers.count = 1;
    if (setting)
        read_environment(setting);
    kl1_options.arguments = read_switches(words);
    kl1_options.workers.stats |= wants_message_statistics && kl1_options.workers.count != 1;
}

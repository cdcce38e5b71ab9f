/* calls.c: calling any GP function, by compiling a closure around the call.
 *
 * GP's compiler then supplies defaults, precision and type checks.  issquare with two arguments
 * becomes (kl1_0,kl1_1)->[issquare(kl1_0,&kl1_1),kl1_1], and sum becomes
 * (kl1_1,kl1_2)->sum(i=kl1_1,kl1_2,i^2).
 */
#include "algebra/pari/gp.h"

enum { CACHE_SIZE = 256 };

/* Letters of PARI's prototypes.  We write "=" for a variable that is followed by that sign, and
 * "*" repeats the letter before it. */
static const char result_letters[] = "vilum", implicit_letters[] = "pbPfC,",
                  code_letters[] = "V=EIJr", changed_letters[] = "&W";

static struct {
    char *text;
    GEN closure;
} cache[CACHE_SIZE];

/* An optional argument is written DX, or DValue,X, if it has a default. */
static const char *argument_letters(const char *prototype)
{
    char *letters = stack_malloc(strlen(prototype) + 1), *end = letters;
    const char *next = prototype + (*prototype && strchr(result_letters, *prototype));

    for (; *next && *next != '\n'; next++) {
        if (*next == 'D') {
            next = strchr("G&VEInPrs", next[1]) ? next + 1 : strchr(next, ',') + 1;
            *end++ = *next;
        } else if (*next == '=') {
            end[-1] = '=';
        } else if (!strchr(implicit_letters, *next)) {
            *end++ = *next;
        }
    }
    *end = '\0';
    return letters;
}

kl1_pari_function kl1_pari_find_function(const char *name)
{
    const entree *entry = name[0] == '.' ? NULL : is_entry(name);

    if (entry && EpSTATIC(entry) && entry->code)
        return (kl1_pari_function){name, argument_letters(entry->code)};
    if (name[0] != '.' && (!entry || EpVALENCE(entry) == EpNEW ||
                           (EpVALENCE(entry) == EpVAR && typ((GEN) entry->value) != t_CLOSURE)))
        pari_err(e_MISC, "GP has no function named %s", name);
    return (kl1_pari_function){name, NULL};
}

static char letter_at(kl1_pari_function function, size_t index)
{
    size_t count = function.letters ? strcspn(function.letters, "*") : 0;

    if (index < count)
        return function.letters[index];
    return count > 0 && function.letters[count] == '*' ? function.letters[count - 1] : 'G';
}

bool kl1_pari_takes_code(kl1_pari_function function, size_t index)
{
    return strchr(code_letters, letter_at(function, index));
}

static void write_argument(kl1_text *out, const kl1_pari_argument *arguments, size_t index)
{
    if (arguments[index].code)
        kl1_text_puts(out, arguments[index].code);
    else if (arguments[index].value)
        kl1_text_printf(out, "kl1_%zu", index);
}

static void write_call(kl1_text *out, kl1_pari_function function,
                       const kl1_pari_argument *arguments, size_t count)
{
    size_t first = !function.name || function.name[0] == '.';

    if (first)
        write_argument(out, arguments, 0);
    if (function.name)
        kl1_text_puts(out, function.name);
    if (function.name && first && count == 1)
        return;
    kl1_text_putc(out, '(');
    for (size_t i = first; i < count; i++) {
        char letter = letter_at(function, i);

        if (i > first)
            kl1_text_putc(out, letter_at(function, i - 1) == '=' ? '=' : ',');
        if (arguments[i].value && strchr(changed_letters, letter))
            kl1_text_putc(out, letter == '&' ? '&' : '~');
        write_argument(out, arguments, i);
    }
    kl1_text_putc(out, ')');
}

static void write_closure(kl1_text *out, kl1_pari_function function,
                          const kl1_pari_argument *arguments, size_t count)
{
    bool changes_arguments = false;

    kl1_text_putc(out, '(');
    for (size_t i = 0; i < count; i++) {
        if (!arguments[i].value)
            continue;
        if (out->length > 1)
            kl1_text_putc(out, ',');
        write_argument(out, arguments, i);
        changes_arguments |= strchr(changed_letters, letter_at(function, i)) != NULL;
    }
    kl1_text_puts(out, changes_arguments ? ")->[" : ")->");
    write_call(out, function, arguments, count);
    if (!changes_arguments)
        return;
    for (size_t i = 0; i < count; i++) {
        if (arguments[i].value && strchr(changed_letters, letter_at(function, i))) {
            kl1_text_putc(out, ',');
            write_argument(out, arguments, i);
        }
    }
    kl1_text_putc(out, ']');
}

/* A syntax error would quote text that the user never wrote. */
static GEN compile_closure(const char *name, const char *text)
{
    GEN volatile code = NULL;

    pari_CATCH(e_SYNTAX)
    {
        pari_err(e_MISC, "%s: %s", name ? name : "closure", GSTR(gel(pari_err_last(), 2)));
    }
    pari_TRY
    {
        code = compile_str(text);
    }
    pari_ENDCATCH;
    return closure_evalres(code);
}

static GEN cached_closure(const char *name, const kl1_text *text)
{
    size_t slot = kl1_hash_bytes(text->bytes, text->length) % CACHE_SIZE;

    if (!cache[slot].text || strcmp(cache[slot].text, text->bytes) != 0) {
        GEN closure = gclone(compile_closure(name, text->bytes));

        if (cache[slot].text)
            gunclone(cache[slot].closure);
        free(cache[slot].text);
        cache[slot].text = pari_strdup(text->bytes);
        cache[slot].closure = closure;
    }
    return cache[slot].closure;
}

/* PARI changes lists in place, and adds what it has computed to vectors such as those of ellinit
 * and bnfinit. */
static GEN protect(GEN value)
{
    return is_matvec_t(typ(value)) || typ(value) == t_LIST ? kl1_pari_lend(value) : value;
}

/* A function such as eval or lfun may run a string or a closure that lies inside its argument. */
static bool holds_code(GEN value)
{
    GEN parts = typ(value) == t_LIST ? list_data(value) : is_matvec_t(typ(value)) ? value : NULL;

    for (long i = 1; parts && i < lg(parts); i++)
        if (holds_code(gel(parts, i)))
            return true;
    return typ(value) == t_STR || typ(value) == t_CLOSURE;
}

GEN kl1_pari_apply(kl1_pari_function function, const kl1_pari_argument *arguments, size_t count)
{
    static kl1_text text;
    GEN values = vectrunc_init((long) count + 1);
    bool is_plain = function.letters != NULL; /* it runs no GP code of the user's */

    if (function.name && function.name[0] == '.' && count != 1)
        pari_err(e_MISC, "the member %s takes one argument", function.name);
    for (size_t i = 0; i < count; i++) {
        GEN value = arguments[i].value;

        if (value)
            vectrunc_append(values, protect(value));
        if (arguments[i].code || (value && holds_code(value)))
            is_plain = false;
    }
    text.length = 0;
    write_closure(&text, function, arguments, count);
    if (!is_plain)
        kl1_pari_expect_effects();
    GEN closure = is_plain ? cached_closure(function.name, &text)
                           : compile_closure(function.name, text.bytes);

    return closure_callgenvec(closure, values);
}

/* failure.c: recording a failure, catching kl1_error, and ending the run. */
#include "runtime/core/internal.h"
#include "runtime/core/method.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

/* The goals ahead of a failure might never finish. */
enum { GRACE_TICKS = 25 };

/* Every call of a method sets a catcher, and the compiler's own jump costs half as much. */
#if defined(__x86_64__)
typedef void *jump_target[5];
#define set_jump __builtin_setjmp
#define jump __builtin_longjmp
#else
typedef jmp_buf jump_target;
#define set_jump _setjmp
#define jump _longjmp
#endif

const kl1_predicate *kl1_current_site;
kl1_operator kl1_current_operator;
void *kl1_catcher;

static kl1_text failure;
static unsigned failure_tick;
static void (*fatal_handler)(const char *message);

void kl1_on_fatal(void (*handler)(const char *message))
{
    fatal_handler = handler;
}

void kl1_fatal(const char *format, ...)
{
    static kl1_text message;
    kl1_text text = {0};
    va_list args;

    va_start(args, format);
    kl1_text_vprintf(&text, format, args);
    va_end(args);
    kl1_text_free(&message);
    message = text;
    kl1_forget_failure();
    if (fatal_handler)
        fatal_handler(message.bytes);
    fprintf(stderr, "Fatal Error: %s\n", message.bytes);
    exit(KL1_FATAL_STATUS);
}

bool kl1_has_failed(void)
{
    return failure.length > 0;
}

void kl1_report_failure(void)
{
    if (failure.length > 0)
        kl1_fatal("%s", failure.bytes);
}

void kl1_check_failure_deadline(void)
{
    if (failure.length > 0 && kl1_ticks - failure_tick > GRACE_TICKS)
        kl1_report_failure();
}

void kl1_forget_failure(void)
{
    kl1_text_free(&failure);
}

static void run_report(const kl1_term *args, const kl1_predicate *self)
{
    (void) args;
    (void) self;
    kl1_report_failure();
}

void kl1_fail(const kl1_module *module, uint32_t line, const char *format, ...)
{
    static const kl1_predicate report = {
        .run = run_report, .name = "report_failure", .kind = KL1_INTERNAL};
    va_list args;

    if (failure.length == 0) {
        kl1_describe_place(&failure, module, line);
        va_start(args, format);
        kl1_text_vprintf(&failure, format, args);
        va_end(args);
        kl1_list_library_callers(&failure, module);
        failure_tick = kl1_ticks;
    }
    kl1_defer(kl1_new_goal(&report, NULL));
}

static void name_site(kl1_text *out, const kl1_predicate *site)
{
    if (site && site->kind == KL1_METHOD) {
        kl1_name_method(out, site);
        kl1_text_puts(out, ": ");
    } else if (kl1_current_operator) {
        kl1_text_printf(out, "operator %s: ", kl1_operator_spelling(kl1_current_operator));
    }
}

void kl1_error(const char *format, ...)
{
    const kl1_predicate *site = kl1_current_site;
    kl1_text text = {0};
    va_list args;

    name_site(&text, site);
    va_start(args, format);
    kl1_text_vprintf(&text, format, args);
    va_end(args);
    kl1_forget_running_consumer();
    kl1_take_retry();
    if (!kl1_catcher) {
        kl1_report_failure();
        kl1_fatal("%s", text.bytes);
    }
    kl1_fail(site ? site->module : NULL, site ? site->line : 0, "%s", text.bytes);
    kl1_text_free(&text);
    jump(*(jump_target *) kl1_catcher, 1);
}

bool kl1_protect(const kl1_predicate *site, void (*action)(void *context), void *context)
{
    const kl1_predicate *const outer_site = kl1_current_site;
    void *const outer_catcher = kl1_catcher;
    volatile bool is_sound = false;
    jump_target here;

    if (set_jump(here) == 0) {
        kl1_current_site = site;
        kl1_catcher = &here;
        action(context);
        is_sound = true;
    }
    kl1_current_site = outer_site;
    kl1_catcher = outer_catcher;
    kl1_count_outside_bytes();
    return is_sound;
}

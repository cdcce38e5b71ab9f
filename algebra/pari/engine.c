/* engine.c: starting PARI as a guest of the process, and recovering from its errors. */
#include "algebra/pari/engine.h"

#include "algebra/pari/safeguards.h"

#include <kl1/string.h>

#include <sys/resource.h>
#include <unistd.h>

enum {
    FIRST_STACK_BYTES = 8 << 20,
    KEPT_STACK_BYTES = 64 << 20, /* more growth than this is given back after its task */
    MEMORY_SHARE = 4,            /* the stack may grow to this part of the machine's memory */
    ADDRESS_SHARE = 16,          /* and to this part of the address space allowed */
    PRIME_LIMIT = 500000,        /* as in gp */
    MAX_DEPTH = 2000,
    MESSAGE_BYTES = 1000,
    QUOTED_BYTES = 30
};

/* Set directly, since pari_stackcheck_init assumes the stack that the process started on. */
extern THREAD void *PARI_stack_limit;

typedef enum { RUNNING, FAILED, STACK_REPLACED } outcome;

/* What an error leaves for us to undo. */
typedef struct {
    struct pari_evalstate evaluator;
    struct pari_parsestate parser;
    struct pari_filestate files;
    long temporary_variable;
} checkpoint;

static size_t c_stack_bytes; /* 0 until PARI has started */
static jmp_buf *task_exit;
static bool may_restart;
static kl1_text message;

static struct {
    GEN *items;
    size_t count, capacity;
} loans;

/* PARI ends the evaluation this way, with a negative code, once a default has moved its stack. */
static void leave_evaluation(long error_number)
{
    longjmp(*task_exit, error_number < 0 ? STACK_REPLACED : FAILED);
}

static size_t largest_stack_bytes(void)
{
    size_t memory = (size_t) sysconf(_SC_PHYS_PAGES) * (size_t) sysconf(_SC_PAGESIZE);
    size_t bytes = memory / MEMORY_SHARE;
    struct rlimit limit;

    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / ADDRESS_SHARE < bytes)
        bytes = limit.rlim_cur / ADDRESS_SHARE;
    return bytes > FIRST_STACK_BYTES ? bytes : FIRST_STACK_BYTES;
}

static void start(void)
{
    /* PARI looks at its depth only now and then, so a quarter is left as a margin. */
    c_stack_bytes = kl1_stack_room() / 4 * 3;
    pari_init_opts(FIRST_STACK_BYTES, PRIME_LIMIT, INIT_DFTm | INIT_noIMTm | INIT_noINTGMPm);
    paristack_setsize(FIRST_STACK_BYTES, largest_stack_bytes());
    DEBUGMEM = 0; /* no warning when the stack grows */
    cb_pari_err_recover = leave_evaluation;
    kl1_pari_install_safeguards();
    kl1_pari_start_scopes();
}

GEN kl1_pari_lend(GEN value)
{
    if (loans.count == loans.capacity) {
        loans.capacity = 2 * loans.capacity + 1;
        loans.items = kl1_realloc(loans.items, loans.capacity, sizeof *loans.items);
    }
    GEN copy = gclone(value);

    loans.items[loans.count++] = copy;
    return copy;
}

/* The text of a syntax error lies on the stack, so it is read before that is restored. */
static void describe_syntax_error(GEN error)
{
    const char *rest = (const char *) gmael(error, 3, 1);

    kl1_text_puts(&message, GSTR(gel(error, 2)));
    if (rest && *rest)
        kl1_text_printf(&message, ", at %.*s", QUOTED_BYTES, rest);
}

const char *kl1_pari_error_text(GEN error)
{
    char *original = pari_err2str(error), *text = stack_strdup(original);
    size_t length = strlen(text);

    pari_free(original);
    if (length > 0 && text[length - 1] == '.')
        text[length - 1] = '\0';
    return text;
}

static void describe_error(GEN error)
{
    if (err_get_num(error) == e_STACK) {
        kl1_text_printf(&message, "the PARI stack would exceed %zu MB",
                        (pari_mainstack->top - pari_mainstack->vbot) >> 20);
        return;
    }
    const char *text = kl1_pari_error_text(error);

    kl1_text_printf(&message, "%.*s%s", MESSAGE_BYTES, text,
                    strlen(text) > MESSAGE_BYTES ? "..." : "");
}

static void recover(checkpoint *before)
{
    GEN error = pari_err_last();

    message.length = 0;
    if (err_get_num(error) == e_SYNTAX)
        describe_syntax_error(error);
    error = evalstate_restore_err(&before->evaluator);
    parsestate_restore(&before->parser);
    filestate_restore(&before->files);
    if (message.length == 0)
        describe_error(error);
    while (pari_var_next_temp() < before->temporary_variable)
        delete_var();
}

static kl1_term catch_errors(kl1_pari_task *task, void *input)
{
    checkpoint before = {.temporary_variable = pari_var_next_temp()};
    jmp_buf on_error;

    evalstate_save(&before.evaluator);
    parsestate_save(&before.parser);
    filestate_save(&before.files);
    if (setjmp(on_error) != 0) {
        iferr_env = NULL; /* an error in describing this one goes to leave_evaluation */
        recover(&before);
        return KL1_NONE;
    }
    iferr_env = &on_error;
    return task(input);
}

static kl1_term fail_with(const char *cause)
{
    message.length = 0;
    kl1_text_puts(&message, cause);
    return KL1_NONE;
}

static kl1_term catch_exits(kl1_pari_task *task, void *input)
{
    may_restart = false;
    switch (setjmp(*task_exit)) {
    case RUNNING:
        return catch_errors(task, input);
    case STACK_REPLACED:
        return may_restart ? catch_errors(task, input)
                           : fail_with("a change to the size of PARI's stack ended the evaluation");
    default:
        return fail_with("an error that is too large to describe");
    }
}

void kl1_pari_allow_restart(void)
{
    may_restart = true;
}

/* Tasks nest when a message shows a term that holds a PARI value. */
kl1_term kl1_pari_try(kl1_pari_scope *scope, kl1_pari_task *task, void *input)
{
    if (c_stack_bytes == 0)
        start();
    jmp_buf *const outer_handler = iferr_env, *const outer_exit = task_exit;
    const size_t outer_loans = loans.count, outer_bytes = pari_mainstack->top - avma;
    jmp_buf on_exit;

    task_exit = &on_exit;
    PARI_stack_limit = (char *) __builtin_frame_address(0) - c_stack_bytes;
    pari_outfile = stdout; /* the runtime replaces it, to keep all output in order */
    pari_mt_nbthreads = 1;
    kl1_pari_enter(scope);
    kl1_term result = catch_exits(task, input);

    iferr_env = outer_handler;
    task_exit = outer_exit;
    while (loans.count > outer_loans)
        gunclone_deep(loans.items[--loans.count]);
    set_avma(pari_mainstack->top - outer_bytes);
    if (outer_bytes == 0 && pari_mainstack->size > pari_mainstack->rsize + KEPT_STACK_BYTES)
        parivstack_reset();
    return result;
}

kl1_term kl1_pari_require(kl1_pari_scope *scope, kl1_pari_task *task, void *input)
{
    kl1_term result = kl1_pari_try(scope, task, input);

    if (result == KL1_NONE)
        kl1_error("PARI: %s", message.bytes);
    return result;
}

kl1_term kl1_pari_reply(kl1_pari_scope *scope, kl1_pari_task *task, void *input)
{
    kl1_term result = kl1_pari_try(scope, task, input);

    return result == KL1_NONE ? KL1_STRUCT("abnormal", kl1_string(message.bytes, message.length))
                              : KL1_STRUCT("normal", result);
}

void kl1_pari_expected(const char *what, kl1_term term)
{
    pari_err(e_MISC, "expected %s, found %s", what, kl1_show(term));
    abort();
}

void kl1_pari_check_depth(int depth)
{
    if (depth > MAX_DEPTH)
        pari_err(e_MISC, "the value is nested more than %ld levels deep", (long) MAX_DEPTH);
}

long kl1_pari_precision(void)
{
    return nbits2prec(get_localbitprec());
}

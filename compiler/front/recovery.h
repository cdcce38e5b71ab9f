/* recovery.h: what a syntax error most likely comes from, and where to read on after it. */
#ifndef COMPILER_FRONT_RECOVERY_H
#define COMPILER_FRONT_RECOVERY_H

#include "compiler/front/reader.h"

typedef struct {
    const char *hint;   /* to follow the message; may be empty */
    size_t next_clause; /* an offset beyond the start of the faulty clause */
} recovery;

/* The reader's parser has just failed. */
recovery plan_recovery(const clause_reader *reader);

#endif

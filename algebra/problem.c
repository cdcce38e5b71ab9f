/* problem.c: the text of a problem. */
#include "algebra/problem.h"

#include <stdio.h>

enum { PROBLEM_BYTES = 256 };

kl1_problem kl1_format_problem(const char *format, ...)
{
    static char text[PROBLEM_BYTES];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    return text;
}

/* suggest.c: nearness of names, as an edit distance in which a swap of neighbours is one edit. */
#include "compiler/front/suggest.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_NAME_LENGTH = 64,
    MAX_EDITS = 3,
    LETTERS_PER_EDIT = 3,
    EDIT_COST = 1 << 16 /* above any difference in arity */
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t difference(size_t a, size_t b)
{
    return a < b ? b - a : a - b;
}

static bool is_same_letter(char a, char b)
{
    return tolower((unsigned char) a) == tolower((unsigned char) b);
}

static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    unsigned char distance[MAX_NAME_LENGTH + 1][MAX_NAME_LENGTH + 1];

    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;

            if (i > 0 && j > 0)
                best = least(distance[i - 1][j - 1] + !is_same_letter(a[i - 1], b[j - 1]),
                             least(distance[i - 1][j], distance[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, distance[i - 2][j - 2] + 1U);
            distance[i][j] = (unsigned char) best;
        }
    }
    return distance[a_length][b_length];
}

/* The edits from one name to a different one, from 1; 0 if they are too far apart. */
static size_t edits_if_near(const char *wanted, const char *candidate)
{
    size_t length = strnlen(wanted, MAX_NAME_LENGTH + 1);
    size_t other = strnlen(candidate, MAX_NAME_LENGTH + 1);
    size_t longer = length > other ? length : other;
    size_t allowed = least(longer / LETTERS_PER_EDIT, MAX_EDITS);

    if (longer > MAX_NAME_LENGTH || difference(length, other) > allowed)
        return 0;
    size_t edits = edit_distance(wanted, length, candidate, other);
    return edits <= allowed ? edits + 1 : 0;
}

bool suggestion_consider(suggestion *search, const char *candidate, size_t arity)
{
    size_t cost = least(difference(arity, search->wanted_arity), EDIT_COST - 1);

    if (strcmp(candidate, search->wanted) != 0) {
        size_t edits = edits_if_near(search->wanted, candidate);

        if (edits == 0)
            return false;
        cost += edits * EDIT_COST;
    }
    if (cost == 0 || (search->best && cost >= search->best_cost))
        return false;
    search->best = candidate;
    search->best_arity = arity;
    search->best_cost = cost;
    return true;
}

bool suggestion_consider_builtins(suggestion *search, const builtin *table)
{
    bool is_best = false;

    for (; table->name; table++)
        is_best |= suggestion_consider(search, table->name, strlen(table->modes));
    return is_best;
}

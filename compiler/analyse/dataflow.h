/* dataflow.h: where each variable of a body gets its value, and which goals must wait for one.
 *
 * The scheduler marks variables as defined and goals as started, and the answers follow that.
 */
#ifndef COMPILER_ANALYSE_DATAFLOW_H
#define COMPILER_ANALYSE_DATAFLOW_H

#include "compiler/analyse/passes.h"

#define NO_GOAL SIZE_MAX

typedef struct {
    bool is_defined, is_being_built;
    const term *definition; /* what it names, until that is built */
    const goal *definer;
    size_t producer; /* the goal that should give its value, or NO_GOAL */
} variable_state;

typedef struct {
    bool is_started, is_blocked;
    size_t checked_at; /* the value of STARTED_COUNT, plus one, when IS_BLOCKED was found */
} goal_state;

typedef struct {
    const procedure *all;
    const clause *source;
    variable_state *variables; /* of the clause; a plan's further ones need no state */
    goal_state *goals;
    size_t started_count;
} dataflow;

/* A unification that only names a term becomes a definition, and counts as started. */
dataflow find_dataflow(arena *memory, const procedure *all, const procedure *self,
                       const clause *source);

/* The variable that EACH stands for, if it has no value and names nothing yet. */
variable_state *open_variable(const dataflow *flow, const term *each);

/* Arithmetic and builtins without effects may run at any point of the body. */
bool is_movable(const goal *each);
/* Whether argument INDEX comes back from the goal, instead of being passed to it. */
bool is_output(const dataflow *flow, const goal *each, size_t index);
/* A method's argument can come back as a result only if it is not also passed in. */
bool is_method_result(const dataflow *flow, size_t index, size_t position);

/* Whether an input of goal INDEX is still to come from a goal that cannot run yet. */
bool is_blocked(dataflow *flow, size_t index);

#endif

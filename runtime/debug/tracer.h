/* tracer.h: the tracer's ports (tracer.c) and its commands (commands.c). */
#ifndef KL1_DEBUG_TRACER_H
#define KL1_DEBUG_TRACER_H

#include "runtime/debug/internal.h"

typedef enum { KL1_CALL_PORT, KL1_REDUCE_PORT, KL1_SUSPEND_PORT, KL1_FAIL_PORT } kl1_port;
enum { KL1_PORT_COUNT = 4, KL1_ALL_PORTS = (1 << KL1_PORT_COUNT) - 1 };

/* What the tracer knows of a goal. */
typedef struct {
    size_t number;
    bool is_traced;
} kl1_goal_mark;

typedef struct {
    kl1_port port;
    const kl1_goal *goal;
    kl1_goal_mark mark;
    const kl1_step *step;      /* null at the call port */
    kl1_goal_mark *body_marks; /* at the reduce port, one for each goal of the body */
} kl1_stop;

typedef struct {
    unsigned enabled_ports, leashed_ports; /* a bit for each */
    bool is_leaping;
} kl1_tracer_settings;

extern kl1_tracer_settings kl1_tracer;

void kl1_start_tracer(void);
void kl1_trace_call(const kl1_goal *goal);
void kl1_trace_outcome(const kl1_step *step);
void kl1_follow_moved_goal(const kl1_goal *from, const kl1_goal *to);
/* Starts a line with the goal's number, which it gets now if it has none. */
void kl1_put_goal_number(kl1_text *out, const kl1_goal *goal);

enum { KL1_SPIED = 1, KL1_UNTRACED = 2 };
unsigned kl1_predicate_flags(const kl1_predicate *predicate);

/* Obeys one line, with any answer in OUT; true if the program is to go on. */
bool kl1_obey(kl1_stop *stop, char *line, kl1_text *out);

#endif

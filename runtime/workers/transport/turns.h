/* turns.h: equal turns for more local workers than there are cores. */
#ifndef KL1_WORKERS_TURNS_H
#define KL1_WORKERS_TURNS_H

#include <stdbool.h>

void kl1_make_turns(unsigned workers, unsigned cores); /* before the forks */

/* Call whenever worker NUMBER says whether it is busy.  It may give way to others first. */
void kl1_take_turns(unsigned number, bool is_busy);

#endif

/* lookup.h: finding a host by name, which can take seconds, while goals go on. */
#ifndef KL1_IO_LOOKUP_H
#define KL1_IO_LOOKUP_H

#include "generic/io/address.h"

/* *PENDING is KL1_NO_DESCRIPTOR between look-ups.  Returns a variable to wait for before calling
 * again; or KL1_NONE with ADDRESS set, and its length 0 if there is no such host. */
kl1_term kl1_look_up_host(int *pending, const char *name, kl1_address *address);

#endif

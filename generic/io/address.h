/* address.h: socket addresses, as KL1 writes them. */
#ifndef KL1_IO_ADDRESS_H
#define KL1_IO_ADDRESS_H

#include <kl1/term.h>

#include <netinet/in.h>
#include <sys/un.h>

typedef struct {
    union {
        struct sockaddr any;
        struct sockaddr_un local;
        struct sockaddr_in inet;
        struct sockaddr_in6 inet6;
    };
    socklen_t length;
} kl1_address;

/* TERM is ground, and a kl1_error unless it is an address; only one to listen on may leave out
 * the host.  *LOOKUP, the result and a length of 0 are as for kl1_look_up_host. */
kl1_term kl1_read_address(kl1_term term, bool is_for_listening, int *lookup, kl1_address *address);

#endif

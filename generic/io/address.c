/* address.c: from unix(Path), inet(Host, Port) and inet(Port) to socket addresses. */
#include "generic/io/address.h"

#include "generic/io/lookup.h"
#include "generic/io/stream.h"

#include <kl1/string.h>
#include <kl1/vector.h>

#include <string.h>

enum { HIGHEST_PORT = 65535, HOST_BYTES = 4 };

static _Noreturn void refuse(kl1_term term)
{
    kl1_error("%s is not a socket address: expected unix(Path), inet(Host, Port), "
              "inet({A,B,C,D}, Port) or, for bind, inet(Port)",
              kl1_show(term));
}

static uint32_t read_bounded(kl1_term number, int64_t most, kl1_term whole)
{
    number = kl1_deref(number);
    if (!kl1_is_small(number) || kl1_small_value(number) < 0 || kl1_small_value(number) > most)
        refuse(whole);
    return (uint32_t) kl1_small_value(number);
}

static void read_path(kl1_term string, kl1_address *address)
{
    const char *path = kl1_c_string(string);

    if (!path || !*path || strlen(path) >= sizeof address->local.sun_path)
        return;
    address->local.sun_family = AF_UNIX;
    memcpy(address->local.sun_path, path, strlen(path) + 1);
    address->length = sizeof address->local;
}

static void set_host(kl1_address *address, uint32_t host)
{
    address->inet.sin_family = AF_INET;
    address->inet.sin_addr.s_addr = htonl(host);
    address->length = sizeof address->inet;
}

static kl1_term read_host(kl1_term whole, int *lookup, kl1_address *address)
{
    kl1_term host = kl1_deref(kl1_arg(whole, 0));
    uint32_t number = 0;

    if (kl1_is_string(host))
        return kl1_c_string(host) ? kl1_look_up_host(lookup, kl1_c_string(host), address)
                                  : KL1_NONE;
    if (!kl1_is_vector(host) || kl1_vector_size(host) != HOST_BYTES)
        refuse(whole);
    for (size_t i = 0; i < HOST_BYTES; i++)
        number = number << 8 | read_bounded(kl1_vector_element(host, i), UINT8_MAX, whole);
    set_host(address, number);
    return KL1_NONE;
}

kl1_term kl1_read_address(kl1_term term, bool is_for_listening, int *lookup, kl1_address *address)
{
    bool has_host = kl1_has_functor(term, KL1_FUNCTOR("inet", 2));
    kl1_term waits = KL1_NONE;

    memset(address, 0, sizeof *address);
    if (kl1_has_functor(term, KL1_FUNCTOR("unix", 1)) &&
        kl1_is_string(kl1_deref(kl1_arg(term, 0)))) {
        read_path(kl1_arg(term, 0), address);
        return KL1_NONE;
    }
    if (!has_host && !(is_for_listening && kl1_has_functor(term, KL1_FUNCTOR("inet", 1))))
        refuse(term);
    in_port_t port = htons((uint16_t) read_bounded(kl1_arg(term, has_host), HIGHEST_PORT, term));

    if (has_host)
        waits = read_host(term, lookup, address);
    else
        set_host(address, INADDR_ANY);
    if (address->any.sa_family == AF_INET6)
        address->inet6.sin6_port = port;
    else
        address->inet.sin_port = port;
    return waits;
}

/* network.h: many nodes in one process, on a wire that a seed delays, splits and interleaves.
 *
 * The nodes share the heap and the pool but never a variable, since terms pass
 * between them only as bytes.  Goals run to the end of each turn of a node.
 */
#ifndef KL1_TEST_NETWORK_H
#define KL1_TEST_NETWORK_H

#include <kl1/private/machine.h>

/* The seed chooses the number of nodes, up to 64, and how the wire behaves.  It also seeds
 * random_below. */
void network_start(uint64_t seed);

/* For goals: starts one later on this node, on any node, or through the market. */
void spawn_here(const kl1_predicate *predicate, const kl1_term *args);
void spawn_somewhere(const kl1_predicate *predicate, const kl1_term *args);
void spawn_anywhere(const kl1_predicate *predicate, const kl1_term *args);

/* Runs until node 0 finds that all are at rest, and checks that they are. */
void network_run(void);

/* Lets collections and releases run their course; returns how many references are left. */
size_t network_drain(void);

#endif

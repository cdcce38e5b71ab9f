/* network.c: the simulated wire, clock and scheduler.
 *
 * A node gets a turn only when a real one would wake: for news, for work, or at
 * the time it asked for.  So a lost wake-up shows as a run that never ends.
 */
#include "test/unit/simulation/network.h"

#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/protocol.h"
#include "test/unit/support/random.h"

#include <check.h>

#include <string.h>
#include <sys/time.h>

enum { MOST_NODES = 64, MOST_STEPS = 20000000, DRAIN_ROUNDS = 200, CHORE_MICROSECONDS = 10000 };

typedef struct {
    kl1_text bytes;
    size_t arrived; /* how many of them the receiver can see */
    unsigned to, slowness;
    bool was_full;
} channel;

typedef struct {
    kl1_wire wire;
    kl1_node node;
    channel inputs[MOST_NODES];
    KL1_STACK(kl1_root *) tasks; /* each is [Predicate | Arguments] */
    int64_t due, next_chores;
    bool has_news, is_held;
} host;

static host hosts[MOST_NODES], *current;
static unsigned host_count;
static KL1_STACK(channel *) busy_channels;
static size_t channel_capacity;
static int64_t now;

static size_t send_bytes(kl1_wire *self, unsigned to, const void *bytes, size_t length)
{
    channel *path = &hosts[to].inputs[((host *) self)->node.number];
    size_t room = channel_capacity - path->bytes.length, count = length < room ? length : room;

    path->was_full |= count < length;
    if (count > 0 && path->arrived == path->bytes.length)
        KL1_PUSH(busy_channels, path);
    kl1_text_add(&path->bytes, bytes, count);
    return count;
}

static void receive_bytes(kl1_wire *self, kl1_byte_sink *sink, void *context)
{
    ((host *) self)->has_news = false;
    for (unsigned from = 0; from < host_count; from++) {
        channel *path = &((host *) self)->inputs[from];

        if (path->arrived == 0)
            continue;
        sink(context, from, path->bytes.bytes, path->arrived);
        path->bytes.length -= path->arrived;
        memmove(path->bytes.bytes, path->bytes.bytes + path->arrived, path->bytes.length);
        path->arrived = 0;
        hosts[from].has_news |= path->was_full;
        path->was_full = false;
    }
}

static void remind(void)
{
}

static void start_host(unsigned number, uint64_t window)
{
    static const unsigned slownesses[] = {1, 1, 1, 4, 30, 200};
    host *each = &hosts[number];

    each->wire = (kl1_wire){send_bytes, receive_bytes, remind};
    each->node = (kl1_node){number, host_count, &each->wire, window, .takes_offers = true};
    for (unsigned from = 0; from < host_count; from++)
        each->inputs[from] = (channel){.to = number, .slowness = RANDOM_ITEM(slownesses)};
}

void network_start(uint64_t seed)
{
    static const unsigned most_nodes[] = {2, 3, 4, 9, 20, MOST_NODES};

    seed_random(seed);
    host_count = most_nodes[seed % COUNT(most_nodes)];
    host_count -= random_below(2) * random_below(host_count / 2);
    channel_capacity = (size_t) 16 << random_below(13);
    const uint64_t window = UINT64_C(2048) << random_below(10);

    for (unsigned i = 0; i < host_count; i++)
        start_host(i, window);
    current = &hosts[0];
    kl1_heap_start(&(kl1_heap_options){.stress = random_below(8) == 0});
    kl1_pool_start();
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL); /* ticks would vary from run to run */
}

/* The predicate's address, being aligned, passes for a small integer. */
void spawn_here(const kl1_predicate *predicate, const kl1_term *args)
{
    KL1_PUSH(current->tasks,
             kl1_root_new(kl1_cons((kl1_term) predicate, kl1_list(args, predicate->arity))));
}

void spawn_somewhere(const kl1_predicate *predicate, const kl1_term *args)
{
    unsigned to = random_below(host_count);

    if (to == current->node.number)
        spawn_here(predicate, args);
    else
        kl1_send_goal(&current->node, to, kl1_new_goal(predicate, args));
}

static void start_any_task(void)
{
    kl1_root **chosen = &current->tasks.items[random_below((unsigned) current->tasks.count)];
    kl1_term task = kl1_root_get(*chosen);
    kl1_goal *goal = kl1_new_goal((const kl1_predicate *) kl1_head(task), NULL);

    for (size_t i = 0; (task = kl1_tail(task)) != KL1_NIL; i++)
        goal->args[i] = kl1_head(task);
    kl1_root_free(*chosen);
    *chosen = current->tasks.items[current->tasks.count - 1];
    current->tasks.count--;
    kl1_enqueue(goal);
}

/* The exchange comes before the claim can run, so a hungry peer may get the goal. */
void spawn_anywhere(const kl1_predicate *predicate, const kl1_term *args)
{
    if (!kl1_offer_goal(&current->node, kl1_new_goal(predicate, args)))
        spawn_here(predicate, args);
    else if (random_below(4) > 0)
        kl1_exchange(&current->node, true);
}

static void advance_any_channel(void)
{
    channel **place = &busy_channels.items[random_below((unsigned) busy_channels.count)];
    channel *path = *place;
    size_t waiting = path->bytes.length - path->arrived;

    if (random_below(path->slowness) > 0)
        return;
    path->arrived += random_below(3) ? waiting : 1 + random_below((unsigned) waiting);
    hosts[path->to].has_news = true;
    if (path->arrived == path->bytes.length)
        *place = busy_channels.items[--busy_channels.count];
}

static bool can_work(const host *each)
{
    return each->tasks.count > 0 && !each->is_held;
}

static bool is_awake(const host *each)
{
    return each->has_news || each->node.needs_exchange || can_work(each) || each->due <= now;
}

static void take_turn(void)
{
    kl1_node *node = &current->node;

    if (can_work(current) && now >= current->next_chores) {
        current->next_chores = now + CHORE_MICROSECONDS;
        kl1_do_chores(node, now);
    }
    if (can_work(current) && random_below(2))
        start_any_task();
    else
        kl1_exchange(node, current->has_news);
    if (random_below(4) == 0)
        kl1_tidy(node);
    if (random_below(200) == 0)
        kl1_request_collection(KL1_NONE);
    kl1_run_goals();
    current->is_held = (current->is_held || node->has_overrun) && node->congested_count > 0;
    node->has_overrun = false;
    current->due = now;
    if (can_work(current) || node->needs_exchange)
        return;
    current->due = kl1_rest(node, current->is_held ? KL1_HELD : KL1_IDLE, now);
    kl1_run_goals(); /* the collection that resting may have asked for */
}

static void skip_to_next_waking(void)
{
    int64_t next = KL1_NEVER;

    for (unsigned i = 0; i < host_count; i++) {
        if (is_awake(&hosts[i]))
            return;
        next = hosts[i].due < next ? hosts[i].due : next;
    }
    ck_assert_msg(next != KL1_NEVER, "every node sleeps for ever");
    now = next;
}

static void step(void)
{
    now += random_below(20);
    if (busy_channels.count == 0)
        skip_to_next_waking();
    else
        advance_any_channel();
    current = &hosts[random_below(host_count)];
    if (is_awake(current))
        take_turn();
}

void network_run(void)
{
    for (long steps = 0; !hosts[0].node.is_over; steps++) {
        if (steps == MOST_STEPS)
            ck_abort_msg("the end was not detected");
        step();
    }
    for (unsigned i = 0; i < host_count; i++)
        ck_assert_uint_eq(hosts[i].tasks.count + hosts[i].node.bound.count, 0);
}

static size_t count_references(void)
{
    size_t count = 0;

    for (unsigned i = 0; i < host_count; i++)
        count += hosts[i].node.shares.count + hosts[i].node.holding_count;
    return count;
}

size_t network_drain(void)
{
    for (int round = 0; round < DRAIN_ROUNDS && count_references() > 0; round++) {
        now += 1000000;
        for (current = hosts; current < hosts + host_count; current++) {
            kl1_exchange(&current->node, true);
            kl1_tidy(&current->node);
            kl1_do_chores(&current->node, now);
        }
        kl1_run_goals();
        while (busy_channels.count > 0)
            advance_any_channel();
    }
    return count_references();
}

/* objects.c: making objects, and keeping track of those that own outside memory.
 *
 * The collector never visits a dead object, so each one with a finalizer is
 * listed here: first those that the last collection kept, then the rest.
 */
#include "runtime/base/memory.h"
#include "runtime/core/internal.h"

#include <string.h>

static KL1_STACK(kl1_object *) owners;
static size_t old_count, counted_count, old_outside_bytes;

kl1_object *kl1_new_object(const kl1_class *type, size_t extra_bytes)
{
    size_t bytes = type->size + (extra_bytes < SIZE_MAX / 2 ? extra_bytes : SIZE_MAX / 2);
    kl1_object *object = (kl1_object *) kl1_allocate(1 + (bytes + 7) / sizeof(kl1_term));

    object->type = type;
    memset(kl1_payload(object), 0, type->size);
    if (type->finalize || type->outside_bytes)
        KL1_PUSH(owners, object);
    return object;
}

void kl1_add_finalized(kl1_object *object)
{
    KL1_PUSH(owners, object);
}

static size_t outside_bytes(const kl1_object *object)
{
    return object->type->outside_bytes ? object->type->outside_bytes(object) : 0;
}

void kl1_count_outside_bytes(void)
{
    while (counted_count < owners.count)
        kl1_add_outside_bytes(outside_bytes(owners.items[counted_count++]));
}

static void finalize(kl1_object *object)
{
    if (object->type->finalize)
        object->type->finalize(object);
}

size_t kl1_sweep_objects(bool major)
{
    if (major)
        old_count = old_outside_bytes = 0;
    for (size_t i = old_count; i < owners.count; i++) {
        kl1_object *object = owners.items[i];
        kl1_object *survivor = major || kl1_is_young(object) ? kl1_survivor(object) : object;

        if (survivor) {
            owners.items[old_count++] = survivor;
            old_outside_bytes += outside_bytes(survivor);
        } else {
            finalize(object);
        }
    }
    owners.count = counted_count = old_count;
    return old_outside_bytes;
}

void kl1_finalize_all(void)
{
    while (owners.count > 0)
        finalize(KL1_POP(owners));
    old_count = counted_count = old_outside_bytes = 0;
}

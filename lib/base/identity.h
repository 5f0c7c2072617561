/* Tells an object from every other, including those that later take its place in memory.
 *
 * An identity is a small block of its own. Whoever remembers an object holds its identity, which
 * keeps that block's address from being used again after the object has been freed. */
#pragma once

#include "base/memory.h"

typedef struct Identity {
    atomic_size_t holders;
} Identity;

/* Returns an identity with one holder, which may outlive the task, or NULL on failure. */
static inline Identity *identity_create(Task *task)
{
    Identity *const identity = memory_alloc(task, 1, sizeof *identity);
    if (identity) {
        memory_detach(task, identity);
        atomic_init(&identity->holders, 1);
    }
    return identity;
}

static inline Identity *identity_retain(Identity *identity)
{
    atomic_fetch_add_explicit(&identity->holders, 1, memory_order_relaxed);
    return identity;
}

/* `identity` may be NULL. */
static inline void identity_release(Identity *identity)
{
    if (identity && atomic_fetch_sub_explicit(&identity->holders, 1, memory_order_acq_rel) == 1)
        memory_free(NULL, identity);
}

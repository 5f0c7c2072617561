#include "css/context.h"

#define MEMO_ENTRIES 8192

void **memo_slot(Environment *environment, Map *memo, Slice key)
{
    if (memo->count == MEMO_ENTRIES - 1) {
        memset(memo->entries, 0, memo->capacity * sizeof *memo->entries);
        memo->count = 0;
    }
    return map_slot(memo, &environment->arena, key);
}

/* Reading the big-endian fields of an OpenType table. A field outside the table reads as 0 and
 * marks the table as damaged, so a parser checks once, when it has finished. */
#pragma once

#include "base/util.h"

typedef struct FontTable {
    Slice bytes;
    bool damaged;
} FontTable;

/* Returns whether `count` records of `size` bytes lie inside the table. */
static inline bool table_holds(FontTable *table, uint64_t at, uint64_t count, size_t size)
{
    const bool holds = at + count * size <= table->bytes.length;
    table->damaged |= !holds;
    return holds;
}

/* `size` is from 1 to 4 bytes. */
static inline uint32_t table_unsigned(FontTable *table, uint64_t at, size_t size)
{
    uint32_t value = 0;
    if (table_holds(table, at, 1, size))
        for (size_t i = 0; i < size; i++)
            value = value << 8 | (uint8_t)table->bytes.data[at + i];
    return value;
}

static inline double table_signed(FontTable *table, uint64_t at, size_t size)
{
    const int64_t sign = (int64_t)1 << (8 * size - 1);
    return (double)((table_unsigned(table, at, size) ^ sign) - sign);
}

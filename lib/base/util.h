/* Small helpers that every folder uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define CACHE_LINE_BYTES 64

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* These evaluate their arguments twice. CLAMP takes NaN to `low`. */
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) ((value) > (low) ? MIN(value, high) : (low))

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* A view of text or bytes that someone else owns. It need not end in NUL. */
typedef struct Slice {
    const char *data;
    size_t length;
} Slice;

static inline Slice slice_of(const char *string)
{
    return (Slice){string, strlen(string)};
}

static inline bool slice_equals(Slice slice, const char *string)
{
    return slice.length == strlen(string) &&
           (slice.length == 0 || memcmp(slice.data, string, slice.length) == 0);
}

/* <ctype.h> depends on the locale; these do not. */
static inline bool ascii_is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f';
}

static inline bool ascii_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline bool slice_equals_nocase(Slice slice, const char *string)
{
    for (size_t i = 0; i < slice.length; i++)
        if (!string[i] || ascii_lower(slice.data[i]) != ascii_lower(string[i]))
            return false;
    return !string[slice.length];
}

static inline Slice slice_trim(Slice slice)
{
    while (slice.length && ascii_is_space(slice.data[slice.length - 1]))
        slice.length--;
    while (slice.length && ascii_is_space(slice.data[0]))
        slice = (Slice){slice.data + 1, slice.length - 1};
    return slice;
}

/* Reads up to 8 bytes as a word whose lowest byte is the first, on any system. */
ALWAYS_INLINE uint64_t load_little_endian(const void *bytes, size_t size)
{
    uint64_t word = 0;
    memcpy(&word, bytes, size);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

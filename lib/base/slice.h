/* Comparing and splitting slices of text. */
#pragma once

#include "base/util.h"

/* The arguments of "%.*s" for text from a document, which may be of any length. */
#define SLICE_PRINTF_ARGS(slice) (int)MIN((slice).length, 80), (slice).data

static inline bool ascii_is_letter(char c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

/* Returns the value of a hexadecimal digit, or -1 if `c` is not one. */
static inline int ascii_hex_value(char c)
{
    if (ascii_is_digit(c))
        return c - '0';
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'f' ? ascii_lower(c) - 'a' + 10 : -1;
}

static inline Slice slice_between(const char *start, const char *end)
{
    return (Slice){start, (size_t)(end - start)};
}

static inline Slice slice_from(Slice slice, size_t start)
{
    return start ? (Slice){slice.data + start, slice.length - start} : slice;
}

/* Returns the text before the first `c`, or all of it if there is none. */
static inline Slice slice_before(Slice slice, char c)
{
    const char *const found = slice.length ? memchr(slice.data, c, slice.length) : NULL;
    return found ? slice_between(slice.data, found) : slice;
}

/* Returns the last `c` in the text, or NULL if there is none. */
static inline const char *slice_find_last(Slice slice, char c)
{
    for (size_t i = slice.length; i > 0; i--)
        if (slice.data[i - 1] == c)
            return &slice.data[i - 1];
    return NULL;
}

/* Copies the text to `out`, with no NUL, and returns the end of the copy. */
static inline char *slice_copy(char *out, Slice slice)
{
    return slice.length ? (char *)memcpy(out, slice.data, slice.length) + slice.length : out;
}

static inline bool slices_equal(Slice a, Slice b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool slices_equal_nocase(Slice a, Slice b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (ascii_lower(a.data[i]) != ascii_lower(b.data[i]))
            return false;
    return true;
}

static inline bool slice_starts_with(Slice slice, const char *prefix)
{
    return slice_equals((Slice){slice.data, MIN(slice.length, strlen(prefix))}, prefix);
}

static inline bool slice_starts_with_nocase(Slice slice, const char *prefix)
{
    return slice_equals_nocase((Slice){slice.data, MIN(slice.length, strlen(prefix))}, prefix);
}

/* Whether a language tag is `range`, or that with more subtags: "en-GB" is within "en". */
static inline bool language_is_within(Slice tag, Slice range)
{
    if (tag.length > range.length && tag.data[range.length] == '-')
        tag.length = range.length;
    return slices_equal_nocase(tag, range);
}

/* Moves the first item of a separated list to `item`, trimmed. Returns false if none is left. */
static inline bool slice_take_item(Slice *list, char separator, Slice *item)
{
    if (list->length == 0)
        return false;
    const Slice first = slice_before(*list, separator);
    *item = slice_trim(first);
    *list = slice_from(*list, MIN(first.length + 1, list->length));
    return true;
}

/* Moves the first word of a space-separated list to `word`. Returns false if none is left. */
static inline bool slice_take_word(Slice *list, Slice *word)
{
    size_t start = 0;
    while (start < list->length && ascii_is_space(list->data[start]))
        start++;
    size_t end = start;
    while (end < list->length && !ascii_is_space(list->data[end]))
        end++;
    *word = slice_from((Slice){list->data, end}, start);
    *list = slice_from(*list, end);
    return end > start;
}

#include "font/family.h"

#include <math.h>

#include "base/number.h"
#include "base/slice.h"
#include "base/utf8.h"

static void append(FamilyName *name, const char *bytes, size_t length)
{
    if (name->length + length < FAMILY_SIZE) {
        memcpy(name->text + name->length, bytes, length);
        name->length += length;
    }
}

/* `cursor` is just past the backslash, and before `end`. */
static const char *append_escape(FamilyName *name, const char *cursor, const char *end)
{
    const char *const start = cursor;
    uint32_t c = 0;
    while (cursor < end && cursor < start + 6 && ascii_hex_value(*cursor) >= 0)
        c = c << 4 | (uint32_t)ascii_hex_value(*cursor++);
    if (cursor == start) {
        append(name, cursor, 1);
        return cursor + 1;
    }
    char bytes[4];
    append(name, bytes, utf8_encode(c && c <= 0x10ffff ? c : UTF8_REPLACEMENT, bytes));
    return cursor + (cursor < end && ascii_is_space(*cursor));
}

/* Reads up to and past the next comma outside quotes. */
static const char *read_name(const char *cursor, const char *end, FamilyName *name)
{
    char quote = 0;
    *name = (FamilyName){0};
    for (cursor = skip_spaces(cursor, end); cursor < end && (quote || *cursor != ',');) {
        const char c = *cursor++;
        if (c == '\\' && cursor < end) {
            cursor = append_escape(name, cursor, end);
        } else if (quote ? c == quote : !name->length && (c == '"' || c == '\'')) {
            quote = (char)(quote ? 0 : c);
            name->quoted = true;
        } else if (quote || !ascii_is_space(c)) {
            append(name, &c, 1);
        } else if ((cursor = skip_spaces(cursor, end)) < end && *cursor != ',') {
            append(name, " ", 1);
        }
    }
    return cursor + (cursor < end);
}

bool family_next(Slice *list, FamilyName *name)
{
    while (list->length) {
        const char *const end = list->data + list->length;
        list->data = read_name(list->data, end, name);
        list->length = (size_t)(end - list->data);
        if (name->length)
            return true;
    }
    return false;
}

FamilyName family_key(Slice name)
{
    FamilyName key = {0};
    for (size_t i = 0; i < name.length && key.length + 1 < FAMILY_SIZE; i++)
        if (name.data[i] != ' ')
            key.text[key.length++] = ascii_lower(name.data[i]);
    return key;
}

const char *family_generic(const FamilyName *name)
{
    static const struct {
        const char *css, *fontconfig;
    } generics[] = {
        {"serif", "serif"},
        {"sans-serif", "sans-serif"},
        {"monospace", "monospace"},
        {"cursive", "cursive"},
        {"fantasy", "fantasy"},
        {"system-ui", "system-ui"},
        {"ui-serif", "serif"},
        {"ui-sans-serif", "sans-serif"},
        {"ui-monospace", "monospace"},
        {"ui-rounded", "sans-serif"},
        {"emoji", "emoji"},
        {"math", "math"},
    };
    for (size_t i = 0; i < COUNT_OF(generics) && !name->quoted; i++)
        if (slice_equals_nocase(family_slice(name), generics[i].css))
            return generics[i].fontconfig;
    return NULL;
}

/* A penalty that exceeds the difference between any two weights or stretches. */
#define WRONG_SIDE 1000.0

/* Returns the distance from `wanted` to the range, ranked in the order that CSS searches: first the
 * values from `wanted` up to `near`, then those on the preferred side, then the rest. */
static double range_distance(const float range[2], float wanted, bool prefer_less, float near)
{
    const float value = CLAMP(wanted, range[0], range[1]);
    const double gap = MIN(fabsf(value - wanted), WRONG_SIDE - 1);
    if (value >= wanted && value <= near)
        return gap;
    return gap + ((value < wanted) == prefer_less ? WRONG_SIDE : 2 * WRONG_SIDE);
}

double traits_distance(const FaceTraits *traits, const FontQuery *query)
{
    static const uint8_t slant_ranks[3][3] = {
        [SLANT_NORMAL] = {[SLANT_OBLIQUE] = 1, [SLANT_ITALIC] = 2},
        [SLANT_ITALIC] = {[SLANT_OBLIQUE] = 1, [SLANT_NORMAL] = 2},
        [SLANT_OBLIQUE] = {[SLANT_ITALIC] = 1, [SLANT_NORMAL] = 2},
    };
    const float weight = query->weight, stretch = query->stretch;
    const float near_weight = weight >= 400 && weight <= 500 ? 500 : weight;
    /* For slanted text, a face declared for any slant ranks below a truly slanted one. */
    const double slant = traits->any_slant ? 1.5 * (query->slant != SLANT_NORMAL)
                                           : slant_ranks[query->slant][traits->slant];
    return range_distance(traits->stretch, stretch, stretch <= 100, stretch) * 1e8 + slant * 1e4 +
           range_distance(traits->weight, weight, weight <= 500, near_weight);
}

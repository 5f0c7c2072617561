/* The bidirectional algorithm of Unicode's annex 9: levels by FriBidi, and the order of a line.
 *
 * Without FriBidi, letters and digits get their levels and what lies between them follows its
 * neighbours, which is right for plain text; embeddings, overrides and brackets are ignored. */
#include "text/internal.h"

#if HAVE_FRIBIDI
#include <fribidi.h>
#endif

static bool is_right_to_left(uint32_t c)
{
    static const UnicodeRange scripts[] = {
        {0x590, 0x8ff},   {0x200f, 0x200f},   {0xfb1d, 0xfdff},
        {0xfe70, 0xfefc}, {0x10800, 0x10fff}, {0x1e800, 0x1efff},
    };
    return c >= scripts[0].first && unicode_ranges_have(scripts, COUNT_OF(scripts), c);
}

static bool may_raise_level(uint32_t c)
{
    return is_right_to_left(c) || c == 0x202b || c == 0x202e || c == 0x2067;
}

#if HAVE_FRIBIDI

static bool resolve_chunk(Task *task, const uint32_t *chars, size_t count, TextDirection *direction,
                          uint8_t *levels)
{
    _Static_assert(sizeof(FriBidiCharType) == sizeof(FriBidiBracketType), "they share one block");
    FriBidiCharType *const types = memory_alloc(task, 2 * count, sizeof *types);
    if (!types)
        return false;
    FriBidiBracketType *const brackets = types + count;
    const FriBidiStrIndex length = (FriBidiStrIndex)count;
    FriBidiParType base = *direction == DIRECTION_AUTO  ? FRIBIDI_PAR_WLTR
                          : *direction == DIRECTION_RTL ? FRIBIDI_PAR_RTL
                                                        : FRIBIDI_PAR_LTR;
    fribidi_get_bidi_types(chars, length, types);
    fribidi_get_bracket_types(chars, length, types, brackets);
    const bool resolved =
        fribidi_get_par_embedding_levels_ex(types, brackets, length, &base, (FriBidiLevel *)levels);
    *direction = FRIBIDI_IS_RTL(base) ? DIRECTION_RTL : DIRECTION_LTR;
    memory_free(task, types);
    return resolved || task_out_of_memory(task);
}

#else

typedef enum BidiClass { NEUTRAL, LEFT_TO_RIGHT, RIGHT_TO_LEFT, DIGIT } BidiClass;

static BidiClass bidi_class_of(uint32_t c)
{
    if (c - '0' < 10 || c - 0x660 < 10 || c - 0x6f0 < 10)
        return DIGIT;
    if (is_right_to_left(c))
        return RIGHT_TO_LEFT;
    const bool letter = (c | 0x20) - 'a' < 26 || (c >= 0xc0 && c < 0x2000) || c >= 0x3040;
    return letter ? LEFT_TO_RIGHT : NEUTRAL;
}

static bool resolve_chunk(Task *task, const uint32_t *chars, size_t count, TextDirection *direction,
                          uint8_t *levels)
{
    for (size_t i = 0; i < count && *direction == DIRECTION_AUTO; i++)
        if (bidi_class_of(chars[i]) == LEFT_TO_RIGHT || bidi_class_of(chars[i]) == RIGHT_TO_LEFT)
            *direction = is_right_to_left(chars[i]) ? DIRECTION_RTL : DIRECTION_LTR;
    const uint8_t base = *direction == DIRECTION_RTL, left_to_right = 2 * base;
    bool was_rtl = base;
    size_t neutrals = 0;
    for (size_t i = 0; i < count; i++) {
        const BidiClass type = bidi_class_of(chars[i]);
        levels[i] = base;
        if (type == NEUTRAL)
            continue;
        const bool rtl = type == DIGIT ? was_rtl : type == RIGHT_TO_LEFT;
        levels[i] = rtl ? 1 + (type == DIGIT) : left_to_right;
        if (rtl == was_rtl)
            memset(levels + neutrals, rtl ? 1 : left_to_right, i - neutrals);
        was_rtl = rtl;
        neutrals = i + 1;
    }
    return task_poll(task);
}

#endif

/* Returns how many characters to resolve at once: up to the end of the paragraph, or of a word if
 * the paragraph is very long. */
static size_t chunk_length(const uint32_t *chars, size_t count)
{
    size_t length = 1;
    while (length < MIN(count, MAX_BIDI_CHARS) && chars[length - 1] != '\n' &&
           (length < MAX_BIDI_CHARS / 8 * 7 || chars[length] != ' '))
        length++;
    return length;
}

bool bidi_resolve(TextLayout *layout)
{
    LayoutScratch *const scratch = layout->scratch;
    const uint32_t *const chars = scratch->paragraph.chars;
    const size_t count = scratch->paragraph.char_count;
    TextDirection direction = scratch->paragraph.direction;
    if (!ARRAY_RESERVE(layout->task, &scratch->levels, count + 1))
        return false;
    memset(scratch->levels.items, 0, count);
    bool mixed = direction == DIRECTION_RTL;
    for (size_t i = 0; i < count && !mixed; i++)
        mixed = may_raise_level(chars[i]);
    for (size_t start = 0, length; mixed && start < count; start += length) {
        length = chunk_length(chars + start, count - start);
        if (!task_poll(layout->task) || !resolve_chunk(layout->task, chars + start, length,
                                                       &direction, scratch->levels.items + start))
            return false;
    }
    layout->rtl = direction == DIRECTION_RTL;
    return true;
}

static void reverse(Cluster *clusters, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const Cluster swapped = clusters[i];
        clusters[i] = clusters[count - 1 - i];
        clusters[count - 1 - i] = swapped;
    }
}

void bidi_reorder(Cluster *clusters, size_t count)
{
    unsigned highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = MAX(highest, clusters[i].level);
    for (unsigned level = highest; level > 0; level--) {
        for (size_t start = 0, end; start < count; start = end + 1) {
            for (end = start; end < count && clusters[end].level >= level;)
                end++;
            reverse(clusters + start, end - start);
        }
    }
}

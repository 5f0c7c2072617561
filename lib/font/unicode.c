/* Scripts and marks come from HarfBuzz where it is built in. The rest are short tables of ranges,
 * after Unicode's annexes 29 (clusters), 50 (vertical orientation) and 51 (emoji). */
#include "font/unicode.h"

#include "base/task.h"
#include "config.h"

#if HAVE_HARFBUZZ
#include <hb.h>
#endif

#define IN_TABLE(table, c) \
    ((c) >= (table)[0].first && unicode_ranges_have(table, COUNT_OF(table), c))

bool unicode_ranges_have(const UnicodeRange *ranges, size_t count, uint32_t c)
{
    for (size_t i = 0; i < count; i++)
        if (c >= ranges[i].first && c <= ranges[i].last)
            return true;
    return false;
}

bool unicode_is_ignorable(uint32_t c)
{
    static const UnicodeRange ignorable[] = {
        {0xad, 0xad},     {0x34f, 0x34f},   {0x61c, 0x61c},   {0x180b, 0x180f}, {0x200b, 0x200f},
        {0x202a, 0x202e}, {0x2060, 0x206f}, {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}, {0xe0000, 0xe0fff},
    };
    return IN_TABLE(ignorable, c);
}

bool unicode_is_emoji(uint32_t c)
{
    static const UnicodeRange emoji[] = {
        {0x231a, 0x231b},   {0x23e9, 0x23ec},   {0x23f0, 0x23f0},   {0x23f3, 0x23f3},
        {0x25fd, 0x25fe},   {0x2614, 0x2615},   {0x2648, 0x2653},   {0x267f, 0x267f},
        {0x2693, 0x2693},   {0x26a1, 0x26a1},   {0x26aa, 0x26ab},   {0x26bd, 0x26be},
        {0x26c4, 0x26c5},   {0x26ce, 0x26ce},   {0x26d4, 0x26d4},   {0x26ea, 0x26ea},
        {0x26f2, 0x26f3},   {0x26f5, 0x26f5},   {0x26fa, 0x26fa},   {0x26fd, 0x26fd},
        {0x2705, 0x2705},   {0x270a, 0x270b},   {0x2728, 0x2728},   {0x274c, 0x274c},
        {0x274e, 0x274e},   {0x2753, 0x2755},   {0x2757, 0x2757},   {0x2795, 0x2797},
        {0x27b0, 0x27b0},   {0x27bf, 0x27bf},   {0x2b1b, 0x2b1c},   {0x2b50, 0x2b50},
        {0x2b55, 0x2b55},   {0x1f004, 0x1f004}, {0x1f0cf, 0x1f0cf}, {0x1f18e, 0x1f18e},
        {0x1f191, 0x1f19a}, {0x1f1e6, 0x1f64f}, {0x1f680, 0x1f6ff}, {0x1f7e0, 0x1f7f0},
        {0x1f90c, 0x1f9ff}, {0x1fa70, 0x1faff},
    };
    return IN_TABLE(emoji, c);
}

bool unicode_is_upright(uint32_t c)
{
    static const UnicodeRange upright[] = {
        {0xa7, 0xa7},       {0xa9, 0xa9},       {0xae, 0xae},       {0xb1, 0xb1},
        {0xbc, 0xbe},       {0xd7, 0xd7},       {0xf7, 0xf7},       {0x1100, 0x11ff},
        {0x1401, 0x167f},   {0x2016, 0x2016},   {0x2020, 0x2021},   {0x2030, 0x2031},
        {0x203b, 0x203c},   {0x2047, 0x2049},   {0x2100, 0x2101},   {0x2103, 0x2109},
        {0x2116, 0x2117},   {0x211e, 0x2123},   {0x2150, 0x2189},   {0x221e, 0x221e},
        {0x2234, 0x2235},   {0x2400, 0x24ff},   {0x25a0, 0x2619},   {0x2620, 0x2767},
        {0x2776, 0x2793},   {0x2b12, 0x2b2f},   {0x2b50, 0x2b59},   {0x2e80, 0xa4cf},
        {0xa960, 0xa97f},   {0xac00, 0xd7ff},   {0xe000, 0xfaff},   {0xfe10, 0xfe1f},
        {0xfe30, 0xfe48},   {0xfe50, 0xfe6f},   {0xff01, 0xff0c},   {0xff0e, 0xff1b},
        {0xff1f, 0xff60},   {0xffe0, 0xffe7},   {0x13000, 0x1345f}, {0x16fe0, 0x1b2ff},
        {0x1f000, 0x1f7ff}, {0x1f900, 0x1faff}, {0x20000, 0x3fffd},
    };
    return IN_TABLE(upright, c);
}

#if HAVE_HARFBUZZ

bool unicode_is_mark(uint32_t c)
{
    if (c < 0x300)
        return false;
    const hb_unicode_general_category_t category =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), c);
    return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

uint32_t unicode_script(uint32_t c)
{
    if (c < 0x80)
        return (c | 0x20) - 'a' < 26 ? HB_SCRIPT_LATIN : 0;
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), c);
    return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED ||
                   script == HB_SCRIPT_UNKNOWN
               ? 0
               : script;
}

#else

bool unicode_is_mark(uint32_t c)
{
    static const UnicodeRange marks[] = {
        {0x300, 0x36f},   {0x483, 0x489},   {0x591, 0x5bd},   {0x610, 0x61a},     {0x64b, 0x65f},
        {0x670, 0x670},   {0x6d6, 0x6dc},   {0x1ab0, 0x1aff}, {0x1dc0, 0x1dff},   {0x20d0, 0x20ff},
        {0x3099, 0x309a}, {0xfe00, 0xfe0f}, {0xfe20, 0xfe2f}, {0xe0100, 0xe01ef},
    };
    return IN_TABLE(marks, c);
}

/* Without a shaper, only letter spacing needs the script, to recognize Arabic. */
uint32_t unicode_script(uint32_t c)
{
    return c >= 0x620 && c <= 0x6ff ? FONT_TAG('A', 'r', 'a', 'b') : 0;
}

#endif

/* Every `step`th character from `first` to `last` is a lower-case letter, `distance` past its
 * capital.
 */
typedef struct CaseRange {
    uint32_t first, last, step;
    int32_t distance;
} CaseRange;

static const CaseRange case_ranges[] = {
    {'a', 'z', 1, 32},     {0xe0, 0xf6, 1, 32},    {0xf8, 0xfe, 1, 32},    {0xff, 0xff, 1, -121},
    {0x101, 0x12f, 2, 1},  {0x133, 0x137, 2, 1},   {0x13a, 0x148, 2, 1},   {0x14b, 0x177, 2, 1},
    {0x17a, 0x17e, 2, 1},  {0x1a1, 0x1a5, 2, 1},   {0x1b0, 0x1b0, 1, 1},   {0x1ce, 0x1dc, 2, 1},
    {0x1df, 0x1ef, 2, 1},  {0x1f9, 0x21f, 2, 1},   {0x223, 0x233, 2, 1},   {0x3ac, 0x3ac, 1, 38},
    {0x3ad, 0x3af, 1, 37}, {0x3b1, 0x3c1, 1, 32},  {0x3c3, 0x3cb, 1, 32},  {0x3c2, 0x3c2, 1, 31},
    {0x3cc, 0x3cc, 1, 64}, {0x3cd, 0x3ce, 1, 63},  {0x430, 0x44f, 1, 32},  {0x450, 0x45f, 1, 80},
    {0x461, 0x481, 2, 1},  {0x48b, 0x4bf, 2, 1},   {0x4c2, 0x4ce, 2, 1},   {0x4d1, 0x52f, 2, 1},
    {0x561, 0x586, 1, 48}, {0x1e01, 0x1e95, 2, 1}, {0x1ea1, 0x1eff, 2, 1}, {0xff41, 0xff5a, 1, 32},
};

static bool is_lower_case(const CaseRange *range, uint32_t c)
{
    return c >= range->first && c <= range->last && (c - range->first) % range->step == 0;
}

uint32_t unicode_upper(uint32_t c)
{
    for (size_t i = 0; i < COUNT_OF(case_ranges); i++)
        if (is_lower_case(&case_ranges[i], c))
            return c - (uint32_t)case_ranges[i].distance;
    return c;
}

uint32_t unicode_lower(uint32_t c)
{
    for (size_t i = 0; i < COUNT_OF(case_ranges); i++)
        if (is_lower_case(&case_ranges[i], c + (uint32_t)case_ranges[i].distance))
            return c + (uint32_t)case_ranges[i].distance;
    return c;
}

static bool is_dual_joining(uint32_t c)
{
    static const UnicodeRange dual[] = {
        {0x620, 0x620}, {0x626, 0x626}, {0x628, 0x628}, {0x62a, 0x62e}, {0x633, 0x647},
        {0x649, 0x64a}, {0x66e, 0x66f}, {0x678, 0x687}, {0x69a, 0x6bf}, {0x6c1, 0x6c2},
        {0x6cc, 0x6cc}, {0x6ce, 0x6ce}, {0x6d0, 0x6d1}, {0x6fa, 0x6fc}, {0x200d, 0x200d},
    };
    return IN_TABLE(dual, c);
}

static bool joins_backwards(uint32_t c)
{
    static const UnicodeRange letters[] = {
        {0x622, 0x64a}, {0x671, 0x673}, {0x675, 0x6d3}, {0x6d5, 0x6d5}};
    return IN_TABLE(letters, c) || is_dual_joining(c);
}

ArabicForm unicode_arabic_form(const uint32_t *chars, size_t count, size_t index)
{
    if (!joins_backwards(chars[index]))
        return FORM_ANY;
    size_t before = index, after = index + 1;
    while (before > 0 && index - before < MAX_CLUSTER_CHARS && unicode_is_mark(chars[before - 1]))
        before--;
    while (after < count && after - index < MAX_CLUSTER_CHARS && unicode_is_mark(chars[after]))
        after++;
    const bool follows = before > 0 && is_dual_joining(chars[before - 1]);
    if (after < count && is_dual_joining(chars[index]) && joins_backwards(chars[after]))
        return follows ? FORM_MEDIAL : FORM_INITIAL;
    return follows ? FORM_TERMINAL : FORM_ISOLATED;
}

static bool is_regional_indicator(uint32_t c)
{
    return c >= 0x1f1e6 && c <= 0x1f1ff;
}

/* Whether chars[index] belongs to the cluster that starts at chars[0]. */
static bool extends_cluster(const uint32_t *chars, size_t index)
{
    /* Hangul vowels and finals, the two joiners, halfwidth voicing marks, skin tones and tags. */
    static const UnicodeRange extenders[] = {
        {0x1160, 0x11ff},   {0x200c, 0x200d},   {0xff9e, 0xff9f},
        {0x1f3fb, 0x1f3ff}, {0xe0020, 0xe007f},
    };
    const uint32_t c = chars[index];
    if (c < 0x300)
        return false;
    const bool pictograph = (c >= 0x2190 && c <= 0x2bff) || (c >= 0x1f000 && c <= 0x1faff);
    return IN_TABLE(extenders, c) || unicode_is_mark(c) ||
           (chars[index - 1] == ZERO_WIDTH_JOINER && pictograph) ||
           (index == 1 && is_regional_indicator(chars[0]) && is_regional_indicator(c));
}

size_t unicode_cluster_length(const uint32_t *chars, size_t count)
{
    size_t length = 1;
    while (length < MIN(count, MAX_CLUSTER_CHARS) && extends_cluster(chars, length))
        length++;
    return length;
}

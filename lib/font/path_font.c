/* Choosing and kerning the glyphs of a PathFont, as SVG 1.1 chapter 20 says.
 *
 * Glyphs that start with the same character are chained in their given order. Kerning rules are
 * searched once for each distinct pair of glyphs. */
#include "base/slice.h"
#include "base/utf8.h"
#include "font/internal.h"

typedef struct Chain {
    uint32_t first;
    bool has_single; /* not all of its glyphs are ligatures */
} Chain;

bool path_font_index(Font *font)
{
    const PathFont *const paths = font->paths;
    Arena *const arena = &font->context->arena;
    font->next_glyphs = arena_zeroed(arena, paths->glyph_count, sizeof *font->next_glyphs);
    if (!font->next_glyphs)
        return false;
    for (size_t id = paths->glyph_count - 1; id > 0; id--) {
        const PathGlyph *const glyph = &paths->glyphs[id];
        if (!glyph->char_count)
            continue;
        void **const slot = map_slot(&font->chains, arena, MAP_KEY(glyph->chars[0]));
        if (!slot || (!*slot && !(*slot = ARENA_NEW(arena, Chain))))
            return false;
        Chain *const chain = *slot;
        font->next_glyphs[id] = chain->first;
        *chain = (Chain){(uint32_t)id, chain->has_single || glyph->char_count == 1};
    }
    return true;
}

bool path_font_has_char(const Font *font, uint32_t c)
{
    const Chain *const chain = map_get(&font->chains, MAP_KEY(c));
    return chain && chain->has_single;
}

/* "en" in the list suits text in "en" or "en-GB". */
static bool suits_language(Slice languages, Slice language)
{
    for (Slice item; slice_take_item(&languages, ',', &item);)
        if (item.length && language_is_within(language, item))
            return true;
    return false;
}

/* A ligature joins backwards as its first letter does, and forwards as its last. */
static bool suits_form(const PathGlyph *glyph, const GlyphRequest *request)
{
    const size_t start = request->start, last_index = start + glyph->char_count - 1;
    const ArabicForm first = unicode_arabic_form(request->chars, request->count, start);
    const ArabicForm last = unicode_arabic_form(request->chars, request->count, last_index);
    const bool follows = first == FORM_MEDIAL || first == FORM_TERMINAL;
    if (last == FORM_INITIAL || last == FORM_MEDIAL)
        return glyph->form == (follows ? FORM_MEDIAL : FORM_INITIAL);
    return glyph->form == (follows ? FORM_TERMINAL : FORM_ISOLATED);
}

static bool suits_text(const PathGlyph *glyph, const GlyphRequest *request)
{
    return glyph->char_count <= request->end - request->start &&
           memcmp(glyph->chars, request->chars + request->start,
                  glyph->char_count * sizeof *glyph->chars) == 0 &&
           glyph->use != (request->vertical ? USE_HORIZONTAL : USE_VERTICAL) &&
           (!glyph->languages.length || suits_language(glyph->languages, request->language));
}

uint32_t path_font_choose(Font *font, const GlyphRequest *request)
{
    const uint32_t c = request->chars[request->start];
    const Chain *const chain = map_get(&font->chains, MAP_KEY(c));
    const bool joins =
        unicode_arabic_form(request->chars, request->count, request->start) != FORM_ANY;
    uint32_t formless = 0;
    for (uint32_t id = chain ? chain->first : 0; id; id = font->next_glyphs[id]) {
        const PathGlyph *const glyph = &font->paths->glyphs[id];
        if (!task_charge(font->context->task, WORK_FONT_TEST,
                         1 + glyph->char_count + glyph->languages.length))
            break;
        if (!suits_text(glyph, request))
            continue;
        if (glyph->form == FORM_ANY ? !joins : suits_form(glyph, request))
            return id;
        /* An Arabic letter takes a glyph that names no form only if none names the right one. */
        if (glyph->form == FORM_ANY && !formless)
            formless = id;
    }
    return formless;
}

static bool spells(Slice text, const PathGlyph *glyph)
{
    const char *cursor = text.data, *const end = text.data + text.length;
    for (size_t i = 0; i < glyph->char_count; i++)
        if (cursor == end || utf8_decode(&cursor, end) != glyph->chars[i])
            return false;
    return glyph->char_count && cursor == end;
}

static bool is_named(const PathGlyph *glyph, Slice name)
{
    for (Slice names = glyph->names, item; slice_take_item(&names, ',', &item);)
        if (name.length && slices_equal(item, name))
            return true;
    return false;
}

static bool set_has(FontContext *context, const KernSet *set, const PathGlyph *glyph)
{
    if (!task_charge(context->task, WORK_FONT_TEST, 1 + set->range_count + set->strings.length))
        return false;
    if (glyph->char_count == 1 &&
        unicode_ranges_have(set->ranges, set->range_count, glyph->chars[0]))
        return true;
    for (Slice strings = set->strings, item; slice_take_item(&strings, ',', &item);)
        if (spells(item, glyph))
            return true;
    for (Slice names = set->names, item; slice_take_item(&names, ',', &item);)
        if (!task_charge(context->task, WORK_FONT_TEST, 1) ||
            !task_charge(context->task, WORK_FONT_BYTE_COMPARED,
                         item.length + glyph->names.length) ||
            is_named(glyph, item))
            return true;
    return false;
}

static const KernPair *find_pair(const Font *font, uint32_t first, uint32_t second, bool vertical)
{
    static const KernPair none;
    const PathFont *const paths = font->paths;
    for (size_t i = 0;
         i < paths->kerning_count && task_charge(font->context->task, WORK_FONT_TEST, 1); i++) {
        const KernPair *const pair = &paths->kerning[i];
        if (pair->vertical == vertical &&
            set_has(font->context, &pair->first, &paths->glyphs[first]) &&
            set_has(font->context, &pair->second, &paths->glyphs[second]))
            return pair;
    }
    return &none;
}

double path_font_kerning(Font *font, uint32_t first, uint32_t second, bool vertical)
{
    if (!font->paths->kerning_count)
        return 0;
    const uint32_t key[] = {first, second, vertical};
    void **const slot = map_slot(&font->kerning, &font->context->arena, MAP_KEY(key));
    if (!slot)
        return 0;
    if (!*slot)
        *slot = (void *)find_pair(font, first, second, vertical);
    return -((const KernPair *)*slot)->amount / font->paths->units_per_em;
}

bool path_font_outline(const Font *font, uint32_t id, const Path **outline)
{
    const PathFont *const paths = font->paths;
    const Path *const given = paths->glyphs[id].outline;
    if (!given || !given->verb_count)
        return true;
    const double scale = 1 / paths->units_per_em;
    const Matrix to_ems = matrix_scaling(scale, -scale);
    PathBuilder builder = {.task = font->context->task};
    path_add_path(&builder, given, &to_ems);
    *outline = path_finish(&builder, font->context->lasting);
    path_free(&builder);
    return *outline != NULL;
}

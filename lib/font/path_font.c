/* Choosing and kerning the glyphs of a PathFont, as SVG 1.1 chapter 20 says.
 *
 * Glyphs that start with the same character are chained in their source order. Kerning rules are
 * searched once for each distinct pair of glyphs. */
#include "font/path_font.h"

#include "base/slice.h"
#include "base/utf8.h"

typedef struct GlyphChain {
    uint32_t first;
    bool has_single; /* not all of its glyphs are ligatures */
} GlyphChain;

bool path_font_index(PathFontIndex *index, const PathFont *paths, Arena *arena)
{
    *index = (PathFontIndex){.paths = paths, .arena = arena};
    index->next_glyphs = arena_zeroed(arena, paths->glyph_count, sizeof *index->next_glyphs);
    if (!index->next_glyphs)
        return false;
    for (size_t id = paths->glyph_count - 1; id > 0; id--) {
        const PathGlyph *const glyph = &paths->glyphs[id];
        if (!glyph->char_count)
            continue;
        void **const slot = map_slot(&index->chains, arena, MAP_KEY(glyph->chars[0]));
        if (!slot || (!*slot && !(*slot = ARENA_NEW(arena, GlyphChain))))
            return false;
        GlyphChain *const chain = *slot;
        index->next_glyphs[id] = chain->first;
        *chain = (GlyphChain){(uint32_t)id, chain->has_single || glyph->char_count == 1};
    }
    return true;
}

bool path_font_has_char(const PathFontIndex *index, uint32_t c)
{
    const GlyphChain *const chain = map_get(&index->chains, MAP_KEY(c));
    return chain && chain->has_single;
}

/* "en" in the list matches text in "en" or "en-GB". */
static bool matches_language(Slice languages, Slice language)
{
    for (Slice item; slice_take_item(&languages, ',', &item);)
        if (item.length && language_is_within(language, item))
            return true;
    return false;
}

/* A ligature joins backwards as its first letter does, and forwards as its last. */
static bool matches_form(const PathGlyph *glyph, const GlyphRequest *request)
{
    const size_t start = request->start, last_index = start + glyph->char_count - 1;
    const ArabicForm first = unicode_arabic_form(request->chars, request->count, start);
    const ArabicForm last = unicode_arabic_form(request->chars, request->count, last_index);
    const bool follows = first == FORM_MEDIAL || first == FORM_TERMINAL;
    if (last == FORM_INITIAL || last == FORM_MEDIAL)
        return glyph->form == (follows ? FORM_MEDIAL : FORM_INITIAL);
    return glyph->form == (follows ? FORM_TERMINAL : FORM_ISOLATED);
}

static bool matches_text(const PathGlyph *glyph, const GlyphRequest *request)
{
    return glyph->char_count <= request->end - request->start &&
           memcmp(glyph->chars, request->chars + request->start,
                  glyph->char_count * sizeof *glyph->chars) == 0 &&
           glyph->use != (request->vertical ? USE_HORIZONTAL : USE_VERTICAL) &&
           (!glyph->languages.length || matches_language(glyph->languages, request->language));
}

uint32_t path_font_choose(const PathFontIndex *index, const GlyphRequest *request)
{
    const uint32_t c = request->chars[request->start];
    const GlyphChain *const chain = map_get(&index->chains, MAP_KEY(c));
    const bool joins =
        unicode_arabic_form(request->chars, request->count, request->start) != FORM_ANY;
    uint32_t without_form = 0;
    for (uint32_t id = chain ? chain->first : 0; id; id = index->next_glyphs[id]) {
        const PathGlyph *const glyph = &index->paths->glyphs[id];
        if (!task_charge(index->arena->task, WORK_FONT_TEST,
                         1 + glyph->char_count + glyph->languages.length))
            break;
        if (!matches_text(glyph, request))
            continue;
        if (glyph->form == FORM_ANY ? !joins : matches_form(glyph, request))
            return id;
        /* An Arabic letter takes a glyph that names no form only if none names the right one. */
        if (glyph->form == FORM_ANY && !without_form)
            without_form = id;
    }
    return without_form;
}

static bool has_chars(Slice text, const PathGlyph *glyph)
{
    const char *cursor = text.data, *const end = text.data + text.length;
    for (size_t i = 0; i < glyph->char_count; i++)
        if (cursor == end || utf8_decode(&cursor, end) != glyph->chars[i])
            return false;
    return glyph->char_count && cursor == end;
}

static bool has_name(const PathGlyph *glyph, Slice name)
{
    for (Slice names = glyph->names, item; slice_take_item(&names, ',', &item);)
        if (name.length && slices_equal(item, name))
            return true;
    return false;
}

static bool kern_set_contains(Task *task, const KernSet *set, const PathGlyph *glyph)
{
    if (!task_charge(task, WORK_FONT_TEST, 1 + set->range_count + set->strings.length))
        return false;
    if (glyph->char_count == 1 &&
        unicode_ranges_have(set->ranges, set->range_count, glyph->chars[0]))
        return true;
    for (Slice strings = set->strings, item; slice_take_item(&strings, ',', &item);)
        if (has_chars(item, glyph))
            return true;
    for (Slice names = set->names, item; slice_take_item(&names, ',', &item);)
        if (!task_charge(task, WORK_FONT_TEST, 1) ||
            !task_charge(task, WORK_FONT_BYTE_COMPARED, item.length + glyph->names.length) ||
            has_name(glyph, item))
            return true;
    return false;
}

static const KernPair *find_pair(const PathFontIndex *index, uint32_t first, uint32_t second,
                                 bool vertical)
{
    static const KernPair none;
    const PathFont *const paths = index->paths;
    for (size_t i = 0;
         i < paths->kerning_count && task_charge(index->arena->task, WORK_FONT_TEST, 1); i++) {
        const KernPair *const pair = &paths->kerning[i];
        if (pair->vertical == vertical &&
            kern_set_contains(index->arena->task, &pair->first, &paths->glyphs[first]) &&
            kern_set_contains(index->arena->task, &pair->second, &paths->glyphs[second]))
            return pair;
    }
    return &none;
}

double path_font_kerning(PathFontIndex *index, uint32_t first, uint32_t second, bool vertical)
{
    if (!index->paths->kerning_count)
        return 0;
    const uint32_t key[] = {first, second, vertical};
    void **const slot = map_slot(&index->kerning, index->arena, MAP_KEY(key));
    if (!slot)
        return 0;
    if (!*slot)
        *slot = (void *)find_pair(index, first, second, vertical);
    return -((const KernPair *)*slot)->amount / index->paths->units_per_em;
}

bool path_font_outline(const PathFontIndex *index, uint32_t id, Arena *arena, const Path **outline)
{
    const PathFont *const paths = index->paths;
    const Path *const source = paths->glyphs[id].outline;
    if (!source || !source->verb_count)
        return true;
    const double scale = 1 / paths->units_per_em;
    const Matrix to_ems = matrix_scaling(scale, -scale);
    PathBuilder builder = {.task = index->arena->task};
    path_add_path(&builder, source, &to_ems);
    *outline = path_finish(&builder, arena);
    path_free(&builder);
    return *outline != NULL;
}

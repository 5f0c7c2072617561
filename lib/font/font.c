#include "font/font.h"

#include "font/color.h"
#include "font/face_metrics.h"
#include "font/outline.h"

#include FT_ADVANCES_H

#if HAVE_HARFBUZZ
#include <hb-ot.h>
#endif

#define AXIS_ITALIC FONT_TAG('i', 't', 'a', 'l')
#define AXIS_SLANT FONT_TAG('s', 'l', 'n', 't')
#define MIN_BOLD 600

/* Symbol fonts keep their characters in the private use area, starting at this code point. */
#define SYMBOL_BASE 0xf000u

struct Font {
    FontCache *cache;
    Font *older;
    Face *face; /* exactly one of `face` and `paths` is set */
    const PathFont *paths;
    FaceInstance instance;
    FontMetrics metrics;
    bool small_caps, small_caps_known;
    Map glyphs; /* Glyph, by id */
    Map plans;  /* the shape plans that have been charged for */
    ColorGlyphReader color;
    PathFontIndex path_index;
#if HAVE_HARFBUZZ
    hb_font_t *shaper;
#endif
};

static float axis_value(const FaceAxis *axis, const FaceTraits *traits, const FontQuery *query)
{
    float value = axis->initial;
    if (axis->tag == AXIS_WEIGHT)
        value = CLAMP(query->weight, traits->weight[0], traits->weight[1]);
    else if (axis->tag == AXIS_WIDTH)
        value = CLAMP(query->stretch, traits->stretch[0], traits->stretch[1]);
    else if (axis->tag == AXIS_ITALIC && query->slant != SLANT_NORMAL)
        value = 1;
    else if (axis->tag == AXIS_SLANT && query->slant != SLANT_NORMAL)
        value = -14;
    for (size_t i = 0; i < query->variation_count; i++)
        if (query->variations[i].tag == axis->tag)
            value = query->variations[i].value;
    return CLAMP(value, axis->min, axis->max);
}

static FaceInstance choose_instance(const Face *face, const FaceTraits *traits,
                                    const FontQuery *query)
{
    FaceInstance instance = {0};
    bool slanted = traits->slant != SLANT_NORMAL || face->traits.slant != SLANT_NORMAL;
    for (unsigned i = 0; i < face->axis_count; i++) {
        instance.coordinates[i] = axis_value(&face->axes[i], traits, query);
        slanted |= face->axes[i].tag == AXIS_ITALIC || face->axes[i].tag == AXIS_SLANT;
    }
    const bool bold = traits->weight[1] >= MIN_BOLD || face->traits.weight[0] >= MIN_BOLD;
    instance.emboldened = query->weight >= MIN_BOLD && !bold && !query->no_synthetic_bold;
    instance.slanted = query->slant != SLANT_NORMAL && !slanted && !query->no_synthetic_slant;
    return instance;
}

static bool open_shaper(Font *font)
{
#if HAVE_HARFBUZZ
    if (!font->face->shaper)
        return true;
    font->shaper = hb_font_create(font->face->shaper);
    if (font->shaper == hb_font_get_empty())
        return task_out_of_memory(font->cache->task);
    if (font->face->axis_count)
        hb_font_set_var_coords_design(font->shaper, font->instance.coordinates,
                                      font->face->axis_count);
#else
    (void)font;
#endif
    return true;
}

static bool prepare(Font *font)
{
    FontCache *const cache = font->cache;
    if (font->paths)
        font->metrics = font->paths->metrics;
    const bool ready =
        task_charge(cache->task, WORK_FONT_OPEN, 1) &&
        (font->face ? face_measure(font->face, cache->task, &font->instance, &font->metrics) &&
                          open_shaper(font)
                    : path_font_index(&font->path_index, font->paths, cache->arena));
    metrics_complete(&font->metrics);
    return ready;
}

/* Returns the cached font for this face or these paths, creating it on first use. */
static Font *intern(FontCache *cache, Face *face, const PathFont *paths, FaceInstance instance)
{
    const void *const source = face ? (const void *)face : paths;
    char key[sizeof source + sizeof instance];
    memcpy(key, &source, sizeof source);
    memcpy(key + sizeof source, &instance, sizeof instance);
    void **const slot = map_slot(&cache->instances, cache->arena, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    Font *const font = ARENA_NEW(cache->arena, Font);
    if (!font)
        return NULL;
    *font = (Font){.cache = cache,
                   .older = cache->newest,
                   .face = face,
                   .paths = paths,
                   .instance = instance,
                   .color = {.task = cache->task,
                             .face = face,
                             .instance = &font->instance,
                             .arena = cache->arena,
                             .lasting = cache->lasting,
                             .color_data = &cache->color_data}};
    cache->newest = font;
    return *slot = prepare(font) ? font : NULL;
}

Font *font_cache_get_face(FontCache *cache, Face *face, const FaceTraits *traits,
                          const FontQuery *query)
{
    return intern(cache, face, NULL, choose_instance(face, traits, query));
}

Font *font_cache_get_paths(FontCache *cache, const PathFont *paths)
{
    return intern(cache, NULL, paths, (FaceInstance){0});
}

void font_cache_free(FontCache *cache)
{
#if HAVE_HARFBUZZ
    for (Font *font = cache->newest; font; font = font->older)
        hb_font_destroy(font->shaper);
#endif
    cache->newest = NULL;
}

#if HAVE_HARFBUZZ
hb_font_t *font_shaper(const Font *font)
{
    return font->shaper;
}
#endif

const FontMetrics *font_metrics(const Font *font)
{
    return &font->metrics;
}

const PathFont *font_paths(const Font *font)
{
    return font->paths;
}

Face *font_file_face(const Font *font)
{
    return font->face;
}

bool font_is_default_instance(const Font *font)
{
    bool is_default = font->face && !font->instance.emboldened && !font->instance.slanted;
    for (unsigned i = 0; is_default && i < font->face->axis_count; i++)
        is_default = font->instance.coordinates[i] == font->face->axes[i].initial;
    return is_default;
}

uint32_t font_choose_path_glyph(Font *font, const GlyphRequest *request)
{
    return path_font_choose(&font->path_index, request);
}

uint32_t font_find_glyph(Font *font, uint32_t c)
{
    if (font->paths)
        return font_choose_path_glyph(font, &(GlyphRequest){.chars = &c, .count = 1, .end = 1});
    FT_FaceRec *const freetype = face_lock(font->face, NULL);
    uint32_t glyph = FT_Get_Char_Index(freetype, c);
    if (!glyph && c < 0x100 && freetype->charmap->encoding == FT_ENCODING_MS_SYMBOL)
        glyph = FT_Get_Char_Index(freetype, SYMBOL_BASE + c);
    face_unlock(font->face, font->cache->task);
    return glyph;
}

static bool has_char(Font *font, uint32_t c)
{
    return font->paths ? path_font_has_char(&font->path_index, c) : font_find_glyph(font, c) != 0;
}

/* Returns how many characters the shaper can draw with one substitute glyph. It composes a letter
 * with its accents, and makes spaces of other widths from U+0020. */
static size_t substituted_length(Font *font, const uint32_t *chars, size_t count)
{
#if HAVE_HARFBUZZ
    static const UnicodeRange spaces[] = {
        {0xa0, 0xa0}, {0x2000, 0x200a}, {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}};
    if (!font->shaper)
        return 0;
    if (unicode_ranges_have(spaces, COUNT_OF(spaces), chars[0]))
        return has_char(font, ' ');
    size_t length = 0;
    hb_codepoint_t c = chars[0];
    for (size_t i = 1;
         i < count && hb_unicode_compose(hb_unicode_funcs_get_default(), c, chars[i], &c); i++)
        if (has_char(font, c))
            length = i + 1;
    return length;
#else
    (void)font, (void)chars, (void)count;
    return 0;
#endif
}

bool font_has_chars(Font *font, const uint32_t *chars, size_t count)
{
    for (size_t i = 0, length; i < count; i += MAX(length, 1)) {
        length = substituted_length(font, chars + i, count - i);
        if (!length && !has_char(font, chars[i]))
            return false;
    }
    return true;
}

double font_advance(Font *font, uint32_t glyph)
{
    if (font->paths)
        return font->paths->glyphs[glyph].advance / font->paths->units_per_em;
    FT_Fixed advance = 0;
    FT_Get_Advance(face_lock(font->face, &font->instance), glyph, FT_LOAD_NO_SCALE, &advance);
    face_unlock(font->face, font->cache->task);
    return (double)advance / font->face->units_per_em;
}

double font_kerning(Font *font, uint32_t first, uint32_t second, bool vertical)
{
    if (font->paths)
        return path_font_kerning(&font->path_index, first, second, vertical);
    if (vertical)
        return 0;
    FT_Vector kerning = {0};
    FT_Get_Kerning(face_lock(font->face, NULL), first, second, FT_KERNING_UNSCALED, &kerning);
    face_unlock(font->face, font->cache->task);
    return (double)kerning.x / font->face->units_per_em;
}

bool font_has_vertical_metrics(const Font *font)
{
    return font->paths || font->face->has_vertical_metrics;
}

bool fonts_share_family(const Font *a, const Font *b)
{
    return a == b || (a->face && b->face && strcmp(a->face->family, b->face->family) == 0);
}

void font_declare_small_caps(Font *font)
{
    font->small_caps = true;
}

bool font_has_small_caps(Font *font)
{
#if HAVE_HARFBUZZ
    hb_tag_t tags[64];
    unsigned count = COUNT_OF(tags);
    for (unsigned start = 0; !font->small_caps_known && font->shaper && count; start += count) {
        hb_ot_layout_table_get_feature_tags(font->face->shaper, HB_OT_TAG_GSUB, start, &count,
                                            tags);
        for (unsigned i = 0; i < count; i++)
            font->small_caps |= tags[i] == HB_TAG('s', 'm', 'c', 'p');
    }
#endif
    font->small_caps_known = true;
    return font->small_caps;
}

bool font_charge_plan(Font *font, Slice language, const FontSetting *features, size_t count)
{
    if (!language.length && !count)
        return true;
    const uint64_t key[] = {hash_bytes(language.data, language.length),
                            hash_bytes(features, count * sizeof *features)};
    void **const slot = map_slot(&font->plans, font->cache->arena, MAP_KEY(key));
    if (!slot || *slot)
        return slot != NULL;
    *slot = font;
    return task_charge(font->cache->task, WORK_FONT_FIND, 1);
}

static bool read_glyph(Font *font, uint32_t id, Glyph *glyph)
{
    FontCache *const cache = font->cache;
    if (font->paths)
        return path_font_outline(&font->path_index, id, cache->lasting, &glyph->outline);
    glyph->damaged =
        !face_outline(font->face, &font->instance, id, cache->lasting, &glyph->outline);
    if (!task_poll(cache->task) ||
        (font->face->color && !color_glyph_read(&font->color, id, glyph)))
        return false;
    if (glyph->damaged)
        task_warn(cache->task, NOWHERE, "the font \"%s\" has damaged glyphs", font->face->family);
    return true;
}

const Glyph *font_glyph(Font *font, uint32_t id)
{
    Arena *const arena = font->cache->arena;
    void **const slot = map_slot(&font->glyphs, arena, MAP_KEY(id));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    Glyph *const glyph = ARENA_NEW(arena, Glyph);
    return *slot = glyph && read_glyph(font, id, glyph) ? glyph : NULL;
}

/* A colour font may leave the parts of a sequence blank and draw only their ligature, but an emoji
 * by itself is blank only if it is in a form that cannot be read. */
bool font_can_draw(Font *font, const uint32_t *chars, size_t count)
{
    for (size_t i = 0; font->face && i < count; i++) {
        const uint32_t id = font_find_glyph(font, chars[i]);
        const Glyph *const glyph = id ? font_glyph(font, id) : NULL;
        const bool is_blank = glyph && glyph->kind == GLYPH_OUTLINE && !glyph->outline;
        if (is_blank &&
            (glyph->damaged || (font->face->color && count == 1 && unicode_is_emoji(chars[i]))))
            return false;
    }
    return true;
}

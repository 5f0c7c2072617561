#include "svg/document/fonts.h"

#include <stdio.h>

#include "svg/document/font_face.h"
#include "text/glyph_node.h"

typedef struct FontStore {
    Arena arena;
    FaceLoader loader;
    ARRAY(FontContext *) contexts;
    Map contexts_by_file, svg_fonts, units, glyph_files, glyph_styles;
} FontStore;

/* Returns NULL when out of memory. */
static FontStore *store_of(SvgDocument *document)
{
    if (document->fonts)
        return document->fonts;
    FontStore *const store = memory_alloc(document->task, 1, sizeof *store);
    if (store)
        *store =
            (FontStore){{.task = document->task}, .loader = {document, .arena = &store->arena}};
    return document->fonts = store;
}

void document_free_fonts(SvgDocument *document)
{
    FontStore *const store = document->fonts;
    if (!store)
        return;
    for (size_t i = 0; i < store->contexts.count; i++)
        font_context_destroy(store->contexts.items[i]);
    ARRAY_FREE(document->task, &store->contexts);
    face_loader_free(&store->loader);
    arena_free(&store->arena);
    memory_free(document->task, store);
    document->fonts = NULL;
}

FontContext *document_font_context(SvgDocument *document, const XmlNode *element)
{
    FontStore *const store = store_of(document);
    if (!store)
        return NULL;
    const SvgFile *file = svg_file_of(document, element);
    /* A linked file without faces of its own shares those of the caller's. */
    if (document->main && !file->tree->has_tag[TAG_FONT_FACE] && !cascade_font_faces(file->cascade))
        file = document->main;
    FontContext *context = map_get(&store->contexts_by_file, MAP_KEY(file));
    if (context || !ARRAY_RESERVE(document->task, &store->contexts, 1))
        return context;
    context = font_context_create(document->task, document->options.fonts, document->assets);
    store->contexts.items[store->contexts.count++] = context;
    if (!context || !face_loader_declare(&store->loader, context, file))
        return NULL;
    return map_put(&store->contexts_by_file, &store->arena, MAP_KEY(file), context);
}

/* Writes the names as CSS, but for those that do not fit. */
static Slice write_families(CssFamilies families, char out[MAX_FAMILY_BYTES])
{
    size_t length = 0;
    for (size_t i = 0; i < families.count; i++) {
        const CssFamily *const family = &families.items[i];
        if (length + 2 * strnlen(family->name, MAX_FAMILY_BYTES) + 3 > MAX_FAMILY_BYTES)
            break;
        if (i > 0)
            out[length++] = ',';
        if (!family->is_generic)
            out[length++] = '"';
        for (const char *c = family->name; *c; c++) {
            if (*c == '"' || *c == '\\')
                out[length++] = '\\';
            out[length++] = *c;
        }
        if (!family->is_generic)
            out[length++] = '"';
    }
    return (Slice){out, length};
}

size_t font_settings_join(const CssSettings *lists, size_t list_count,
                          FontSetting out[MAX_FONT_SETTINGS])
{
    size_t count = 0;
    for (const CssSettings *list = lists; list < lists + list_count; list++)
        for (size_t i = 0; i < list->count && count < MAX_FONT_SETTINGS; i++)
            out[count++] = (FontSetting){list->items[i].tag, list->items[i].value};
    return count;
}

FontList *document_select_fonts(SvgDocument *document, const XmlNode *element,
                                const FontStyle *font, Slice language)
{
    FontContext *const context = document_font_context(document, element);
    char families[MAX_FAMILY_BYTES];
    FontSetting variations[MAX_FONT_SETTINGS];
    const FontQuery query = {.families = write_families(font->families, families),
                             .weight = font->weight,
                             .stretch = font->stretch,
                             .slant = font_slant_from_css(font->slant),
                             .small_caps = font_style_is_small_caps(font),
                             .variations = variations,
                             .variation_count =
                                 font_settings_join(&font->variations, 1, variations),
                             .language = language,
                             .where = xml_location(element)};
    return context ? font_select(context, &query) : NULL;
}

static const FontUnits *measure_units(SvgDocument *document, const XmlNode *root,
                                      CssFamilies families)
{
    const FontList *const fonts = document_select_fonts(
        document, root, &(FontStyle){.families = families}, xml_language(root));
    if (!fonts)
        return NULL;
    Font *const font = font_list_primary(fonts);
    const uint32_t zero = font_find_glyph(font, '0');
    const FontUnits units = {font_metrics(font)->x_height, zero ? font_advance(font, zero) : 0.5,
                             font_metrics(font)->cap_height};
    return ARENA_COPY(&document->fonts->arena, &units, 1);
}

NOINLINE void document_measure_font(void *user, const XmlTree *tree, CssFamilies families,
                                    FontUnits *units)
{
    FontStore *const store = store_of(user);
    if (!store)
        return;
    /* The names are the key, since their list may last for only one moment of an animation. */
    char text[sizeof tree + MAX_FAMILY_BYTES];
    memcpy(text, &tree, sizeof tree);
    const Slice key = {text, sizeof tree + write_families(families, text + sizeof tree).length};
    const FontUnits *measured = map_get(&store->units, key);
    if (!measured)
        measured =
            map_put(&store->units, &store->arena, key, measure_units(user, tree->root, families));
    if (measured)
        *units = *measured;
}

const SvgFont *document_svg_font(SvgDocument *document, const XmlNode *element)
{
    FontStore *const store = store_of(document);
    const SvgFont *const font = store ? map_get(&store->svg_fonts, MAP_KEY(element)) : NULL;
    if (font || !store)
        return font;
    return map_put(&store->svg_fonts, &store->arena, MAP_KEY(element),
                   svg_font_read(&store->arena, element));
}

const SvgFile *document_glyph_file(SvgDocument *document, const Glyph *glyph)
{
    static const SvgFile damaged;
    FontStore *const store = store_of(document);
    const Slice key = MAP_KEY(glyph->svg.document.data);
    const SvgFile *file = store ? map_get(&store->glyph_files, key) : &damaged;
    if (!file) {
        file = svg_document_embed(document, glyph->svg.document);
        map_put(&store->glyph_files, &store->arena, key, file ? file : &damaged);
    }
    return file == &damaged ? NULL : file;
}

/* Makes a file whose root has nothing but the style that a glyph inherits. */
static const SvgFile *make_style_file(SvgDocument *document, const Glyph *glyph, Color foreground)
{
    const size_t room = 128 + 32 * glyph->svg.palette_count;
    char *const text = arena_alloc(&document->fonts->arena, room, 1);
    if (!text)
        return NULL;
    size_t length = (size_t)snprintf(
        text, room, "<svg xmlns='http://www.w3.org/2000/svg' style='fill:currentColor;color:#%08x",
        color_to_rgba32(foreground));
    for (size_t i = 0; i < glyph->svg.palette_count; i++)
        length += (size_t)snprintf(text + length, room - length, ";--color%zu:#%08x", i,
                                   color_to_rgba32(glyph->svg.palette[i]));
    length += (size_t)snprintf(text + length, room - length, "'/>");
    return svg_document_embed(document, (Slice){text, length});
}

const Style *document_glyph_style(SvgDocument *document, const Glyph *glyph, Color foreground)
{
    FontStore *const store = store_of(document);
    if (!store)
        return NULL;
    const uintptr_t key[] = {(uintptr_t)glyph->svg.palette, color_to_rgba32(foreground)};
    const SvgFile *file = map_get(&store->glyph_styles, MAP_KEY(key));
    if (!file)
        file = map_put(&store->glyph_styles, &store->arena, MAP_KEY(key),
                       make_style_file(document, glyph, foreground));
    return file ? cascade_style(file->cascade, file->tree->root, NULL) : NULL;
}

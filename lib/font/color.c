/* Colour glyphs, as data for the layers above. A face that has several kinds gives the first of
 * COLR layers, an SVG document and a bitmap. */
#include "base/resource.h"
#include "font/internal.h"

#include FT_COLOR_H
#include FT_TRUETYPE_TABLES_H

#define SVG_TABLE FONT_TAG('S', 'V', 'G', ' ')
#define SVG_RECORD_BYTES 12
#define FOREGROUND_INDEX 0xffff

/* The first palette, if there is one. */
static bool read_palette(Font *font)
{
    if (font->palette)
        return true;
    FT_FaceRec *const freetype = face_lock(font->face, NULL);
    FT_Palette_Data data = {0};
    FT_Color *entries = NULL;
    FT_Palette_Data_Get(freetype, &data);
    const size_t count = FT_Palette_Select(freetype, 0, &entries) ? 0 : data.num_palette_entries;
    Color *const palette = arena_alloc(&font->context->arena, count + 1, sizeof *palette);
    for (size_t i = 0; palette && i < count; i++)
        palette[i] = (Color){(float)entries[i].red / 255, (float)entries[i].green / 255,
                             (float)entries[i].blue / 255, (float)entries[i].alpha / 255};
    font->palette = palette;
    font->palette_count = count;
    return face_unlock(font->face, font->context->task) && palette;
}

static bool next_layer(Font *font, uint32_t id, FT_LayerIterator *layers, FT_UInt *shape,
                       FT_UInt *color)
{
    const bool found =
        FT_Get_Color_Glyph_Layer(face_lock(font->face, NULL), id, shape, color, layers);
    return face_unlock(font->face, font->context->task) && found;
}

static void read_layers(Font *font, uint32_t id, Glyph *glyph)
{
    FontContext *const context = font->context;
    FT_LayerIterator iterator = {0};
    FT_UInt shape, index;
    GlyphLayer *layers = NULL;
    size_t count = 0;
    while (next_layer(font, id, &iterator, &shape, &index) && task_poll(context->task)) {
        if (!layers &&
            !(layers = arena_alloc(&context->arena, iterator.num_layers, sizeof *layers)))
            return;
        GlyphLayer layer = {.foreground =
                                index == FOREGROUND_INDEX || index >= font->palette_count};
        if (!layer.foreground)
            layer.color = font->palette[index];
        face_outline(font->face, &font->instance, shape, context->lasting, &layer.outline);
        if (layer.outline)
            layers[count++] = layer;
    }
    if (count)
        *glyph = (Glyph){GLYPH_LAYERS, glyph->outline, .layers = {layers, count}};
}

static bool read_table(Font *font, uint32_t tag, size_t offset, void *bytes, size_t length)
{
    FT_ULong size = 0, wanted = length;
    FT_FaceRec *const freetype = face_lock(font->face, NULL);
    const bool read =
        length && !FT_Load_Sfnt_Table(freetype, tag, 0, NULL, &size) && offset <= size &&
        length <= size - offset &&
        (!bytes || !FT_Load_Sfnt_Table(freetype, tag, (FT_Long)offset, bytes, &wanted));
    return face_unlock(font->face, font->context->task) && read;
}

/* A big-endian number of `length` bytes, or 0 if the table does not reach so far. */
static uint32_t read_number(Font *font, uint32_t tag, size_t offset, size_t length)
{
    uint8_t bytes[4];
    uint32_t number = 0;
    const bool read = read_table(font, tag, offset, bytes, length);
    for (size_t i = 0; read && i < length; i++)
        number = number << 8 | bytes[i];
    return number;
}

/* Damage to one document is no reason to fail the task, so it is inflated in a task of its own. */
static Slice inflate_document(FontContext *context, Slice stored)
{
    Task trial;
    task_init(&trial, &(spanvg_monitor){.size = sizeof(spanvg_monitor)});
    trial.limits = context->task->limits;
    Resource resource;
    Slice document = {0};
    if (resource_from_memory(&trial, stored, NULL, &resource)) {
        document = resource.bytes;
        if (task_charge(context->task, WORK_FONT_TEST, document.length) && resource.owned)
            document.data = arena_string(&context->arena, document);
        resource_free(&trial, &resource);
    } else if (trial.error.status != SPANVG_ERROR_FORMAT) {
        task_fail(context->task, trial.error.status, NOWHERE, "%s", trial.error.message);
    }
    return task_failed(context->task) ? (Slice){0} : document;
}

/* Empty if it is damaged. */
static Slice load_document(Font *font, size_t offset, size_t length)
{
    FontContext *const context = font->context;
    const uintptr_t key[] = {(uintptr_t)font->face, offset};
    void **const slot = map_slot(&context->svg_documents, &context->arena, MAP_KEY(key));
    if (slot && !*slot) {
        Slice document = {0};
        char *stored;
        if (read_table(font, SVG_TABLE, offset, NULL, length) &&
            (stored = arena_alloc(&context->arena, length, 1)) &&
            read_table(font, SVG_TABLE, offset, stored, length))
            document = inflate_document(context, (Slice){stored, length});
        if (!document.length)
            task_warn(context->task, NOWHERE, "the font \"%s\" has damaged SVG glyphs",
                      font->face->family);
        *slot = ARENA_COPY(&context->arena, &document, 1);
    }
    return slot && *slot ? *(const Slice *)*slot : (Slice){0};
}

/* The table is read here because FreeType would inflate a document anew for each of its glyphs. */
static void read_svg(Font *font, uint32_t id, Glyph *glyph)
{
    const size_t list = read_number(font, SVG_TABLE, 2, 4);
    for (size_t low = 0, high = list ? read_number(font, SVG_TABLE, list, 2) : 0; low < high;) {
        const size_t middle = (low + high) / 2, record = list + 2 + middle * SVG_RECORD_BYTES;
        if (id < read_number(font, SVG_TABLE, record, 2)) {
            high = middle;
        } else if (id > read_number(font, SVG_TABLE, record + 2, 2)) {
            low = middle + 1;
        } else {
            const Slice document =
                load_document(font, list + read_number(font, SVG_TABLE, record + 4, 4),
                              read_number(font, SVG_TABLE, record + 8, 4));
            if (document.length)
                *glyph = (Glyph){GLYPH_SVG, glyph->outline,
                                 .svg = {document, font->face->units_per_em, font->palette,
                                         font->palette_count}};
            return;
        }
    }
}

/* Loads the glyph from the largest strike, and gives that strike's pixels to the em, or 0. */
static double load_bitmap(FT_Face freetype, uint32_t id)
{
    int largest = 0;
    for (int i = 1; i < freetype->num_fixed_sizes; i++)
        if (freetype->available_sizes[i].y_ppem > freetype->available_sizes[largest].y_ppem)
            largest = i;
    if (!freetype->num_fixed_sizes || FT_Select_Size(freetype, largest) ||
        FT_Load_Glyph(freetype, id, FT_LOAD_COLOR | FT_LOAD_SBITS_ONLY))
        return 0;
    const FT_Bitmap *const bitmap = &freetype->glyph->bitmap;
    const bool usable = freetype->glyph->format == FT_GLYPH_FORMAT_BITMAP &&
                        bitmap->pixel_mode == FT_PIXEL_MODE_BGRA && bitmap->width && bitmap->rows;
    return usable ? (double)freetype->available_sizes[largest].y_ppem / 64 : 0;
}

static void copy_bitmap(const FT_GlyphSlotRec *slot, double em, Arena *arena, Glyph *glyph)
{
    const FT_Bitmap *const bitmap = &slot->bitmap;
    const int width = (int)bitmap->width, height = (int)bitmap->rows;
    Pixel *const pixels = arena_alloc(arena, (size_t)width * (size_t)height, sizeof *pixels);
    if (!pixels)
        return;
    const Surface surface = {pixels, width, {0, 0, width, height}};
    for (int y = 0; y < height; y++) {
        const uint8_t *bgra = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (int x = 0; x < width; x++, bgra += 4) {
            const uint32_t alpha = bgra[3];
            *surface_at(&surface, x, y) = alpha << 24 | MIN(bgra[2], alpha) << 16 |
                                          MIN(bgra[1], alpha) << 8 | MIN(bgra[0], alpha);
        }
    }
    const Rect box =
        rect_from_size(slot->bitmap_left / em, -slot->bitmap_top / em, width / em, height / em);
    *glyph = (Glyph){GLYPH_BITMAP, glyph->outline, .bitmap = {surface, box}};
}

static void read_bitmap(Font *font, uint32_t id, Glyph *glyph)
{
    FT_FaceRec *const freetype = face_lock(font->face, NULL);
    const double em = load_bitmap(freetype, id);
    if (em > 0)
        copy_bitmap(freetype->glyph, em, font->context->lasting, glyph);
    face_unlock(font->face, font->context->task);
}

bool font_read_color(Font *font, uint32_t id, Glyph *glyph)
{
    static void (*const readers[])(Font *, uint32_t, Glyph *) = {read_layers, read_svg,
                                                                 read_bitmap};
    if (!read_palette(font))
        return false;
    for (size_t i = 0; i < COUNT_OF(readers) && glyph->kind == GLYPH_OUTLINE; i++)
        readers[i](font, id, glyph);
    if (glyph->kind == GLYPH_OUTLINE && read_number(font, FONT_TAG('C', 'O', 'L', 'R'), 0, 2) > 0 &&
        !read_number(font, SVG_TABLE, 2, 4))
        task_warn(
            font->context->task, NOWHERE,
            "the font \"%s\" has COLR version 1 glyphs, which are drawn without colour or not "
            "at all",
            font->face->family);
    return !task_failed(font->context->task);
}

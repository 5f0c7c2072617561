#include "font/color.h"

#include "base/resource.h"
#include "font/colr.h"
#include "font/outline.h"

#include FT_COLOR_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

#define COLR_TABLE FONT_TAG('C', 'O', 'L', 'R')
#define SVG_TABLE FONT_TAG('S', 'V', 'G', ' ')
#define SVG_RECORD_BYTES 12
#define FOREGROUND_INDEX 0xffff

/* Loads the first palette, if there is one. */
static bool read_palette(ColorGlyphReader *reader)
{
    if (reader->palette)
        return true;
    FT_FaceRec *const freetype = face_lock(reader->face, NULL);
    FT_Palette_Data data = {0};
    FT_Color *entries = NULL;
    FT_Palette_Data_Get(freetype, &data);
    const size_t count = FT_Palette_Select(freetype, 0, &entries) ? 0 : data.num_palette_entries;
    Color *const palette = arena_alloc(reader->arena, count + 1, sizeof *palette);
    for (size_t i = 0; palette && i < count; i++)
        palette[i] = (Color){(float)entries[i].red / 255, (float)entries[i].green / 255,
                             (float)entries[i].blue / 255, (float)entries[i].alpha / 255};
    reader->palette = palette;
    reader->palette_count = count;
    return face_unlock(reader->face, reader->task) && palette;
}

static bool next_layer(ColorGlyphReader *reader, uint32_t id, FT_LayerIterator *layers,
                       FT_UInt *shape, FT_UInt *color)
{
    const bool found =
        FT_Get_Color_Glyph_Layer(face_lock(reader->face, NULL), id, shape, color, layers);
    return face_unlock(reader->face, reader->task) && found;
}

static void read_layers(ColorGlyphReader *reader, uint32_t id, Glyph *glyph)
{
    FT_LayerIterator iterator = {0};
    FT_UInt shape, index;
    GlyphLayer *layers = NULL;
    size_t count = 0;
    while (next_layer(reader, id, &iterator, &shape, &index) && task_poll(reader->task)) {
        if (!layers && !(layers = arena_alloc(reader->arena, iterator.num_layers, sizeof *layers)))
            return;
        GlyphLayer layer = {.foreground =
                                index == FOREGROUND_INDEX || index >= reader->palette_count};
        if (!layer.foreground)
            layer.color = reader->palette[index];
        face_outline(reader->face, reader->instance, shape, reader->lasting, &layer.outline);
        if (layer.outline)
            layers[count++] = layer;
    }
    if (count)
        *glyph = (Glyph){GLYPH_LAYERS, glyph->outline, .layers = {layers, count}};
}

/* Copies part of a table. If `bytes` is NULL, it only checks that the part exists. */
static bool read_table(ColorGlyphReader *reader, uint32_t tag, size_t offset, void *bytes,
                       size_t length)
{
    FT_ULong size = 0, wanted = length;
    FT_FaceRec *const freetype = face_lock(reader->face, NULL);
    const bool read =
        length && !FT_Load_Sfnt_Table(freetype, tag, 0, NULL, &size) && offset <= size &&
        length <= size - offset &&
        (!bytes || !FT_Load_Sfnt_Table(freetype, tag, (FT_Long)offset, bytes, &wanted));
    return face_unlock(reader->face, reader->task) && read;
}

/* Returns a big-endian number of `length` bytes, or 0 if it lies outside the table. */
static uint32_t read_number(ColorGlyphReader *reader, uint32_t tag, size_t offset, size_t length)
{
    uint8_t bytes[4];
    uint32_t number = 0;
    const bool read = read_table(reader, tag, offset, bytes, length);
    for (size_t i = 0; read && i < length; i++)
        number = number << 8 | bytes[i];
    return number;
}

/* Returns a copy of the COLR table, or an empty slice unless it has version 1 or later. */
static Slice load_colr_table(ColorGlyphReader *reader)
{
    const uintptr_t key = (uintptr_t)reader->face;
    const Slice *known = map_get(reader->color_data, MAP_KEY(key));
    if (known)
        return *known;
    Slice table = {0};
    FT_ULong size = 0;
    if (read_number(reader, COLR_TABLE, 0, 2) > 0) {
        FT_Load_Sfnt_Table(face_lock(reader->face, NULL), COLR_TABLE, 0, NULL, &size);
        char *const bytes =
            face_unlock(reader->face, reader->task) ? arena_alloc(reader->arena, size, 1) : NULL;
        if (bytes && read_table(reader, COLR_TABLE, 0, bytes, size))
            table = (Slice){bytes, size};
    }
    map_put(reader->color_data, reader->arena, MAP_KEY(key), ARENA_COPY(reader->arena, &table, 1));
    return table;
}

static const Path *paint_outline(void *user, uint32_t id)
{
    ColorGlyphReader *const reader = user;
    const Path *outline = map_get(&reader->outlines, MAP_KEY(id));
    if (!outline && face_outline(reader->face, reader->instance, id, reader->lasting, &outline))
        map_put(&reader->outlines, reader->arena, MAP_KEY(id), outline);
    return outline;
}

static bool read_normalized_coordinates(ColorGlyphReader *reader, float coordinates[MAX_AXES])
{
    FT_Fixed fixed[MAX_AXES] = {0};
    FT_FaceRec *const freetype = face_lock(reader->face, reader->instance);
    if (reader->face->axis_count)
        FT_Get_Var_Blend_Coordinates(freetype, reader->face->axis_count, fixed);
    for (size_t i = 0; i < MAX_AXES; i++)
        coordinates[i] = (float)fixed[i] / (1 << 16);
    return face_unlock(reader->face, reader->task);
}

static void read_paints(ColorGlyphReader *reader, uint32_t id, Glyph *glyph)
{
    float coordinates[MAX_AXES];
    const ColrFont font = {load_colr_table(reader),
                           reader->face->units_per_em,
                           reader->palette,
                           reader->palette_count,
                           coordinates,
                           reader->face->axis_count,
                           paint_outline,
                           reader};
    const GlyphPaint *paints;
    if (!font.table.length || !read_normalized_coordinates(reader, coordinates))
        return;
    if (!colr_read_glyph(&font, id, reader->arena, &paints))
        glyph->damaged = true;
    else if (paints)
        *glyph = (Glyph){GLYPH_PAINTS, glyph->outline, .paints = paints};
}

/* Damage to one document is no reason to fail the task, so it is inflated in a task of its own. */
static Slice inflate_document(const ColorGlyphReader *reader, Slice stored)
{
    Task subtask;
    task_init(&subtask, &(spanvg_monitor){.size = sizeof(spanvg_monitor)});
    subtask.limits = reader->task->limits;
    Resource resource;
    Slice document = {0};
    if (resource_from_memory(&subtask, stored, NULL, &resource)) {
        document = resource.bytes;
        if (task_charge(reader->task, WORK_FONT_TEST, document.length) && resource.owned)
            document.data = arena_string(reader->arena, document);
        resource_free(&subtask, &resource);
    } else if (subtask.error.status != SPANVG_ERROR_FORMAT) {
        task_fail(reader->task, subtask.error.status, NOWHERE, "%s", subtask.error.message);
    }
    return task_failed(reader->task) ? (Slice){0} : document;
}

/* Returns the decompressed document, or an empty slice if it is damaged. */
static Slice load_document(ColorGlyphReader *reader, size_t offset, size_t length)
{
    const uintptr_t key[] = {(uintptr_t)reader->face, offset};
    void **const slot = map_slot(reader->color_data, reader->arena, MAP_KEY(key));
    if (slot && !*slot) {
        Slice document = {0};
        char *stored;
        if (read_table(reader, SVG_TABLE, offset, NULL, length) &&
            (stored = arena_alloc(reader->arena, length, 1)) &&
            read_table(reader, SVG_TABLE, offset, stored, length))
            document = inflate_document(reader, (Slice){stored, length});
        if (!document.length)
            task_warn(reader->task, NOWHERE, "the font \"%s\" has damaged SVG glyphs",
                      reader->face->family);
        *slot = ARENA_COPY(reader->arena, &document, 1);
    }
    return slot && *slot ? *(const Slice *)*slot : (Slice){0};
}

/* The table is read here because FreeType would inflate a document anew for each of its glyphs. */
static void read_svg(ColorGlyphReader *reader, uint32_t id, Glyph *glyph)
{
    const size_t list = read_number(reader, SVG_TABLE, 2, 4);
    for (size_t low = 0, high = list ? read_number(reader, SVG_TABLE, list, 2) : 0; low < high;) {
        const size_t middle = (low + high) / 2, record = list + 2 + middle * SVG_RECORD_BYTES;
        if (id < read_number(reader, SVG_TABLE, record, 2)) {
            high = middle;
        } else if (id > read_number(reader, SVG_TABLE, record + 2, 2)) {
            low = middle + 1;
        } else {
            const Slice document =
                load_document(reader, list + read_number(reader, SVG_TABLE, record + 4, 4),
                              read_number(reader, SVG_TABLE, record + 8, 4));
            glyph->damaged = !document.length;
            if (document.length)
                *glyph = (Glyph){GLYPH_SVG, glyph->outline,
                                 .svg = {document, reader->face->units_per_em, reader->palette,
                                         reader->palette_count}};
            return;
        }
    }
}

/* Loads the glyph from the largest strike, and returns that strike's pixels per em, or 0 on
 * failure. */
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

static void read_bitmap(ColorGlyphReader *reader, uint32_t id, Glyph *glyph)
{
    FT_FaceRec *const freetype = face_lock(reader->face, NULL);
    const double em = load_bitmap(freetype, id);
    if (em > 0)
        copy_bitmap(freetype->glyph, em, reader->lasting, glyph);
    face_unlock(reader->face, reader->task);
}

bool color_glyph_read(ColorGlyphReader *reader, uint32_t id, Glyph *glyph)
{
    static void (*const formats[])(ColorGlyphReader *, uint32_t,
                                   Glyph *) = {read_paints, read_layers, read_svg, read_bitmap};
    if (!read_palette(reader))
        return false;
    for (size_t i = 0; i < COUNT_OF(formats) && glyph->kind == GLYPH_OUTLINE; i++)
        formats[i](reader, id, glyph);
    return !task_failed(reader->task);
}

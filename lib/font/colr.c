/* The table holds a graph in which paints may be shared. It is read into a tree, and each paint is
 * charged every time that it is reached, so sharing cannot multiply work without bound. A cycle
 * ends at the depth limit.
 *
 * Most formats are a list of numbers and come in pairs: the odd one adds a variation index. */
#include "font/colr.h"

#include "font/variation_store.h"

/* Where the header keeps the offset of each list. */
enum {
    BASE_GLYPH_LIST = 14,
    LAYER_LIST = 18,
    CLIP_LIST = 22,
    INDEX_MAP = 26,
    VARIATION_STORE = 30
};

#define FOREGROUND_INDEX 0xffff
#define NO_VARIATION UINT32_MAX
#define MAX_PAINT_FIELDS 6

typedef struct ColrReader {
    const ColrFont *font;
    Arena *arena;
    FontTable table;
    VariationStore variations;
    Matrix to_ems;
    unsigned depth;
} ColrReader;

/* One paint record, with the numbers that its format lists. */
typedef struct PaintRecord {
    uint64_t at;
    bool is_variable;
    double fields[MAX_PAINT_FIELDS];
} PaintRecord;

typedef bool PaintReader(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint);

static bool read_paint(ColrReader *reader, uint64_t at, GlyphPaint *paint);

static uint32_t number_at(ColrReader *reader, uint64_t at, size_t size)
{
    return table_unsigned(&reader->table, at, size);
}

/* Follows the offset of `size` bytes at `at`, which counts from `base`. */
static uint64_t follow(ColrReader *reader, uint64_t base, uint64_t at, size_t size)
{
    const uint32_t offset = number_at(reader, at, size);
    reader->table.damaged |= offset == 0;
    return base + offset;
}

/* Reads consecutive numbers, and then their variation index if there is one. Each letter of `types`
 * is a field: w for FWORD, u for UFWORD, f for F2DOT14, x for Fixed, and i for a 16-bit index,
 * which does not vary. */
static void read_fields(ColrReader *reader, uint64_t at, const char *types, bool is_variable,
                        double *fields)
{
    for (size_t i = 0; types[i]; at += types[i++] == 'x' ? 4 : 2)
        fields[i] = types[i] == 'u' || types[i] == 'i'
                        ? number_at(reader, at, 2)
                        : table_signed(&reader->table, at, types[i] == 'x' ? 4 : 2);
    uint32_t index = is_variable ? number_at(reader, at, 4) : NO_VARIATION;
    for (size_t i = 0; types[i]; i++) {
        if (index != NO_VARIATION && types[i] != 'i')
            fields[i] += variation_delta(reader->arena->task, &reader->variations, index++);
        fields[i] /= types[i] == 'f' ? 1 << 14 : types[i] == 'x' ? 1 << 16 : 1;
    }
}

static GlyphPaint *add_children(ColrReader *reader, GlyphPaint *paint, GlyphPaintKind kind,
                                size_t count)
{
    GlyphPaint *const children = arena_zeroed(reader->arena, count, sizeof *children);
    paint->kind = kind;
    paint->children = children;
    paint->child_count = count;
    return children;
}

/* Reads the paint that the record's first offset names, as the only child. */
static bool read_child(ColrReader *reader, const PaintRecord *record, GlyphPaintKind kind,
                       GlyphPaint *paint)
{
    GlyphPaint *const child = add_children(reader, paint, kind, 1);
    return child && read_paint(reader, follow(reader, record->at, record->at + 1, 3), child);
}

/* ---- Colours and gradients ---- */

static GlyphColor color_of(const ColrReader *reader, double index, double alpha)
{
    const bool foreground =
        index == FOREGROUND_INDEX || index >= (double)reader->font->palette_count;
    Color rgba = foreground ? (Color){0, 0, 0, 1} : reader->font->palette[(size_t)index];
    rgba.a *= (float)CLAMP(alpha, 0, 1);
    return (GlyphColor){rgba, foreground};
}

static bool read_solid(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    paint->kind = GLYPH_PAINT_SOLID;
    paint->color = color_of(reader, record->fields[0], record->fields[1]);
    return true;
}

/* An insertion sort, because stops with equal offsets must keep their order, and nearly all come
 * sorted. */
static bool sort_stops(Task *task, GlyphStop *stops, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const GlyphStop stop = stops[i];
        size_t place = i;
        for (; place > 0 && stops[place - 1].offset > stop.offset; place--)
            stops[place] = stops[place - 1];
        stops[place] = stop;
        if (!task_charge(task, WORK_FONT_TEST, i - place))
            return false;
    }
    return true;
}

static bool read_gradient(ColrReader *reader, const PaintRecord *record, GlyphPaintKind kind,
                          GlyphGradient gradient, GlyphPaint *paint)
{
    static const spanvg_spread extends[] = {SPANVG_SPREAD_PAD, SPANVG_SPREAD_REPEAT,
                                            SPANVG_SPREAD_REFLECT};
    const uint64_t line = follow(reader, record->at, record->at + 1, 3);
    const size_t extend = number_at(reader, line, 1), count = number_at(reader, line + 1, 2);
    const size_t stop_bytes = record->is_variable ? 10 : 6;
    if (!table_holds(&reader->table, line + 3, count, stop_bytes) ||
        !task_charge(reader->arena->task, WORK_ELEMENT, count))
        return false;
    GlyphStop *const stops = arena_alloc(reader->arena, count, sizeof *stops);
    for (size_t i = 0; stops && i < count; i++) {
        double fields[3];
        read_fields(reader, line + 3 + i * stop_bytes, "fif", record->is_variable, fields);
        stops[i] = (GlyphStop){fields[0], color_of(reader, fields[1], fields[2])};
    }
    gradient.spread = extend < COUNT_OF(extends) ? extends[extend] : SPANVG_SPREAD_PAD;
    gradient.stops = stops;
    gradient.stop_count = count;
    *paint = (GlyphPaint){kind, .transform = reader->to_ems, .gradient = gradient};
    return stops && sort_stops(reader->arena->task, stops, count);
}

/* Colour is constant along lines parallel to the one from the first point to the third. So the
 * gradient runs along that line's normal, as far as the second point does. */
static bool read_linear(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    const Point start = {f[0], f[1]}, along = {f[2] - f[0], f[3] - f[1]};
    const Point normal = {f[5] - f[1], f[0] - f[4]};
    const double square = point_dot(normal, normal);
    const Point end =
        point_add(start, point_scale(normal, square > 0 ? point_dot(along, normal) / square : 0));
    return read_gradient(reader, record, GLYPH_PAINT_LINEAR,
                         (GlyphGradient){.start = start, .end = end}, paint);
}

static bool read_radial(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    const GlyphGradient circles = {
        .start = {f[0], f[1]}, .end = {f[3], f[4]}, .from = f[2], .to = f[5]};
    return read_gradient(reader, record, GLYPH_PAINT_RADIAL, circles, paint);
}

/* The angles are stored in half turns, less one. */
static bool read_sweep(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    const GlyphGradient sweep = {
        .start = {f[0], f[1]}, .from = (f[2] + 1) / 2, .to = (f[3] + 1) / 2};
    return read_gradient(reader, record, GLYPH_PAINT_SWEEP, sweep, paint);
}

/* ---- Transforms ---- */

/* `matrix` is in font units, and applies about the point in `center[0]` and `center[1]`. The
 * formats without a centre leave those fields 0. */
static bool read_transformed(ColrReader *reader, const PaintRecord *record, Matrix matrix,
                             const double *center, GlyphPaint *paint)
{
    const double em = reader->font->units_per_em;
    const Matrix from_ems = {em, 0, 0, -em, -center[0], -center[1]};
    const Matrix to_ems = matrix_multiply(reader->to_ems, matrix_translation(center[0], center[1]));
    paint->transform = matrix_multiply(to_ems, matrix_multiply(matrix, from_ems));
    return read_child(reader, record, GLYPH_PAINT_TRANSFORM, paint);
}

static bool read_affine(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    double m[6];
    read_fields(reader, follow(reader, record->at, record->at + 4, 3), "xxxxxx",
                record->is_variable, m);
    return read_transformed(reader, record, (Matrix){m[0], m[1], m[2], m[3], m[4], m[5]},
                            record->fields, paint);
}

static bool read_translate(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    return read_transformed(reader, record, matrix_translation(f[0], f[1]), f + 2, paint);
}

static bool read_scale(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    return read_transformed(reader, record, matrix_scaling(f[0], f[1]), f + 2, paint);
}

static bool read_uniform_scale(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    return read_transformed(reader, record, matrix_scaling(f[0], f[0]), f + 1, paint);
}

static bool read_rotate(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    return read_transformed(reader, record, matrix_rotation(180 * f[0]), f + 1, paint);
}

static bool read_skew(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const double *const f = record->fields;
    const Matrix skew = {1, tan(M_PI * f[1]), -tan(M_PI * f[0]), 1, 0, 0};
    return read_transformed(reader, record, skew, f + 2, paint);
}

/* ---- Layers, glyphs and compositing ---- */

static bool read_layers(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const uint64_t list = follow(reader, 0, LAYER_LIST, 4);
    const uint64_t first = number_at(reader, record->at + 2, 4);
    const size_t count = number_at(reader, record->at + 1, 1);
    GlyphPaint *const layers = add_children(reader, paint, GLYPH_PAINT_LAYERS, count);
    if (!layers || first + count > number_at(reader, list, 4))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!read_paint(reader, follow(reader, list, list + 4 + 4 * (first + i), 4), &layers[i]))
            return false;
    return true;
}

static bool read_outline(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    paint->outline = reader->font->outline(reader->font->user, (uint32_t)record->fields[0]);
    return read_child(reader, record, GLYPH_PAINT_OUTLINE, paint);
}

/* An unknown mode counts as COMPOSITE_CLEAR, as the specification asks. */
static bool read_composite(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    const uint64_t at = record->at;
    const uint32_t mode = number_at(reader, at + 4, 1);
    GlyphPaint *const children = add_children(reader, paint, GLYPH_PAINT_COMPOSITE, 2);
    paint->mode = mode < COMPOSITE_MODE_COUNT ? (CompositeMode)mode : COMPOSITE_CLEAR;
    return children && read_paint(reader, follow(reader, at, at + 1, 3), &children[0]) &&
           read_paint(reader, follow(reader, at, at + 5, 3), &children[1]);
}

/* Searches sorted records, which start with the first glyph that they apply to and have the last at
 * `last_field`. Their count is just before them. Returns the record's offset, or 0. */
static uint64_t find_record(ColrReader *reader, uint64_t records, size_t size, size_t last_field,
                            uint32_t glyph)
{
    for (uint64_t low = 0, high = number_at(reader, records - 4, 4); low < high;) {
        const uint64_t middle = (low + high) / 2, record = records + middle * size;
        if (glyph < number_at(reader, record, 2))
            high = middle;
        else if (glyph > number_at(reader, record + last_field, 2))
            low = middle + 1;
        else
            return record;
    }
    return 0;
}

/* Returns the offset of the glyph's root paint, or 0 if it has none. */
static uint64_t find_root(ColrReader *reader, uint32_t glyph)
{
    const uint64_t list = number_at(reader, BASE_GLYPH_LIST, 4);
    const uint64_t record = list ? find_record(reader, list + 4, 6, 0, glyph) : 0;
    return record ? follow(reader, list, record + 2, 4) : 0;
}

/* Reads a glyph's root paint, inside its clip box if it has one. */
static bool read_root(ColrReader *reader, uint32_t glyph, GlyphPaint *paint)
{
    const uint64_t root = find_root(reader, glyph), list = number_at(reader, CLIP_LIST, 4);
    const uint64_t record = list ? find_record(reader, list + 5, 7, 2, glyph) : 0;
    if (record) {
        const uint64_t box = follow(reader, list, record + 4, 3);
        double f[4];
        read_fields(reader, box + 1, "wwww", number_at(reader, box, 1) == 2, f);
        paint->box = matrix_apply_rect(&reader->to_ems, (Rect){f[0], f[1], f[2], f[3]});
        paint = add_children(reader, paint, GLYPH_PAINT_CLIP_BOX, 1);
    }
    return root && paint && read_paint(reader, root, paint);
}

static bool read_other_glyph(ColrReader *reader, const PaintRecord *record, GlyphPaint *paint)
{
    return read_root(reader, (uint32_t)record->fields[0], paint);
}

typedef struct PaintFormat {
    PaintReader *read;
    size_t fields_at;   /* where its numbers start: 4 after an offset, and otherwise 1 */
    const char *fields; /* as read_fields() takes them */
    bool has_variable_form;
} PaintFormat;

/* By format number. A variable form has the next number, and no entry of its own. */
static const PaintFormat formats[] = {
    [1] = {read_layers, 1, "", false},           [2] = {read_solid, 1, "if", true},
    [4] = {read_linear, 4, "wwwwww", true},      [6] = {read_radial, 4, "wwuwwu", true},
    [8] = {read_sweep, 4, "wwff", true},         [10] = {read_outline, 4, "i", false},
    [11] = {read_other_glyph, 1, "i", false},    [12] = {read_affine, 4, "", true},
    [14] = {read_translate, 4, "ww", true},      [16] = {read_scale, 4, "ff", true},
    [18] = {read_scale, 4, "ffww", true},        [20] = {read_uniform_scale, 4, "f", true},
    [22] = {read_uniform_scale, 4, "fww", true}, [24] = {read_rotate, 4, "f", true},
    [26] = {read_rotate, 4, "fww", true},        [28] = {read_skew, 4, "ff", true},
    [30] = {read_skew, 4, "ffww", true},         [32] = {read_composite, 4, "", false},
};

/* A paint of a format that a later version adds is left empty, as the specification asks. */
static bool read_paint(ColrReader *reader, uint64_t at, GlyphPaint *paint)
{
    const size_t number = number_at(reader, at, 1);
    if (reader->table.damaged || reader->depth == MAX_GLYPH_PAINT_DEPTH ||
        !task_charge(reader->arena->task, WORK_ELEMENT, 1))
        return false;
    if (number == 0 || number >= COUNT_OF(formats))
        return true;
    PaintRecord record = {at, .is_variable = formats[number - 1].has_variable_form};
    const PaintFormat *const format = &formats[number - record.is_variable];
    if (format->fields[0])
        read_fields(reader, at + format->fields_at, format->fields, record.is_variable,
                    record.fields);
    reader->depth++;
    const bool is_read = format->read(reader, &record, paint);
    reader->depth--;
    return is_read;
}

bool colr_read_glyph(const ColrFont *font, uint32_t glyph, Arena *arena, const GlyphPaint **paint)
{
    ColrReader reader = {font,
                         arena,
                         {.bytes = font->table},
                         .to_ems = matrix_scaling(1 / font->units_per_em, -1 / font->units_per_em)};
    *paint = NULL;
    if (number_at(&reader, 0, 2) == 0 || !find_root(&reader, glyph))
        return !reader.table.damaged;
    reader.variations =
        (VariationStore){&reader.table, number_at(&reader, VARIATION_STORE, 4),
                         number_at(&reader, INDEX_MAP, 4), font->coordinates, font->axis_count};
    GlyphPaint *const root = ARENA_NEW(arena, GlyphPaint);
    if (root && read_root(&reader, glyph, root) && !reader.table.damaged &&
        !task_failed(arena->task))
        *paint = root;
    return *paint != NULL;
}

/* The sheet is one column, laid out from the top down. Its headings and labels use the embedded
 * font, so they look the same everywhere and do not wait for the system's fonts to be listed. */
#include "svg/specimen/specimen.h"

#include <stdio.h>

#include "font/embedded.h"
#include "svg/specimen/samples.h"
#include "svg/text/glyph.h"
#include "text/caption.h"

#define PAGE_WIDTH 960.0
#define MARGIN 64.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define BANNER_HEIGHT 264.0
#define LARGE_LETTERS_WIDTH 240.0
#define GUTTER 84.0 /* for the label of a line */
#define COLUMNS 16
#define MAX_ROWS 6
#define CELL (TEXT_WIDTH / COLUMNS)

static const Color paper = {0.988f, 0.980f, 0.961f, 1}, ink = {0.106f, 0.122f, 0.157f, 1},
                   faint = {0.47f, 0.47f, 0.48f, 1}, hairline = {0.878f, 0.863f, 0.827f, 1},
                   banner = {0.949f, 0.925f, 0.871f, 1}, accent = {0.761f, 0.271f, 0.153f, 1};

typedef struct SpecimenSheet {
    Task *task;
    Arena *arena, scratch;
    GlyphBuilder glyphs;
    Slice bytes;
    const char *path;
    FontContext *context;
    FontList *subject, *plain;
    FontDescription description;
    ScriptSample samples[MAX_SAMPLES];
    size_t sample_count;
    TextLayout layout;
    ARRAY(const Node *) nodes;
    double y; /* the top of the space that is still empty */
} SpecimenSheet;

/* One line of text: as much of it as fits between `left` and `left + width`. */
typedef struct SpecimenLine {
    FontList *fonts;
    double size, spacing;
    Color color;
    double left, width, baseline;
    TextAlign align;
    bool shrink; /* reduce the size to fit before truncating */
} SpecimenLine;

static void add_node(SpecimenSheet *sheet, const Node *node)
{
    if (node)
        (void)ARRAY_PUSH(sheet->task, &sheet->nodes, node);
}

static void add_rect(SpecimenSheet *sheet, Rect rect, Color color)
{
    add_node(sheet, scene_rect(sheet->arena, rect, (Paint){.color = color}));
}

static void add_line(SpecimenSheet *sheet, SpecimenLine line, Slice text)
{
    TextLayout *const layout = &sheet->layout;
    Caption caption = {.style = {.fonts = line.fonts,
                                 .size = line.size,
                                 .letter_spacing = line.spacing,
                                 .wrap = WRAP_LONG_WORDS},
                       .direction = DIRECTION_AUTO,
                       .align = line.align,
                       .width = INFINITY};
    if (!line.fonts || !text.length)
        return;
    if (line.shrink && caption_set(&sheet->scratch, &caption, text, layout) &&
        layout->width > line.width)
        caption.style.size *= MAX(line.width / layout->width, 0.3);
    caption.width = line.width;
    if (!caption_set(&sheet->scratch, &caption, text, layout))
        return;
    const Point corner = {line.left, round(line.baseline) - layout->lines.items[0].baseline};
    add_node(sheet, caption_build(&sheet->glyphs, layout, 1, corner, line.color));
}

static SpecimenLine small_print(const SpecimenSheet *sheet, double size, double baseline)
{
    return (SpecimenLine){sheet->plain,        size,
                          .color = faint,      .left = MARGIN,
                          .width = TEXT_WIDTH, .baseline = baseline};
}

static FontList *select_subject(SpecimenSheet *sheet, const char *language, float weight)
{
    return font_select(sheet->context, &(FontQuery){.families = slice_of("subject"),
                                                    .weight = weight,
                                                    .no_synthetic_bold = true,
                                                    .language = slice_of(language)});
}

static void add_summary(SpecimenSheet *sheet, SpecimenLine line)
{
    const FontDescription *const description = &sheet->description;
    char facts[160], faces[48] = "";
    if (description->face_count > 1)
        snprintf(faces, sizeof faces, ", first of %zu", description->face_count);
    snprintf(facts, sizeof facts, "%s%s%s%s  ·  %zu characters  ·  %zu glyphs",
             font_format(sheet->bytes), faces, description->variable ? "  ·  variable" : "",
             description->color ? "  ·  colour" : "", description->char_count,
             description->glyph_count);
    add_line(sheet, line, slice_of(facts));
}

static FontList *fonts_for(const SpecimenSheet *sheet, Slice text)
{
    /* A colour font's letters, if it has any, are parts of its pictures. */
    Font *const font = font_list_primary(sheet->subject);
    const bool can_display =
        samples_font_covers(font, text) &&
        (!sheet->description.color || strcmp(sheet->samples[0].script, "Latin") == 0);
    return can_display ? sheet->subject : sheet->plain;
}

static void add_banner(SpecimenSheet *sheet)
{
    const FontDescription *const description = &sheet->description;
    const double width = TEXT_WIDTH - LARGE_LETTERS_WIDTH - 24;
    add_rect(sheet, (Rect){0, 0, PAGE_WIDTH, BANNER_HEIGHT}, banner);
    add_rect(sheet, rect_from_size(MARGIN, 52, 44, 4), accent);
    add_line(sheet,
             (SpecimenLine){fonts_for(sheet, description->family), 58, .color = ink, .left = MARGIN,
                            .width = width, .baseline = 128, .align = ALIGN_LEFT, .shrink = true},
             description->family);
    add_line(sheet,
             (SpecimenLine){fonts_for(sheet, description->style), 26, .color = ink, .left = MARGIN,
                            .width = width, .baseline = 174, .align = ALIGN_LEFT, .shrink = true},
             description->style);
    add_summary(sheet, small_print(sheet, 13, 214));
    add_line(sheet,
             (SpecimenLine){sheet->subject, 168, .color = accent,
                            .left = PAGE_WIDTH - MARGIN - LARGE_LETTERS_WIDTH,
                            .width = LARGE_LETTERS_WIDTH, .baseline = 186, .align = ALIGN_RIGHT,
                            .shrink = true},
             slice_of(sheet->samples[0].letters));
    sheet->y = BANNER_HEIGHT;
}

static void add_heading(SpecimenSheet *sheet, const char *title)
{
    SpecimenLine line = small_print(sheet, 11, sheet->y + 52);
    line.spacing = 2;
    line.color = accent;
    add_line(sheet, line, slice_of(title));
    sheet->y = round(sheet->y) + 66;
    add_rect(sheet, rect_from_size(MARGIN, sheet->y, TEXT_WIDTH, 1), hairline);
}

/* Draws the character's glyph in the middle of a cell. Returns false if it is blank. */
static bool add_cell(SpecimenSheet *sheet, uint32_t c, size_t index)
{
    Font *const font = font_list_primary(sheet->subject);
    const uint32_t id = font_find_glyph(font, c);
    const double advance = font_advance(font, id), size = 28 / MAX(advance * 0.65, 1);
    const size_t row = index / COLUMNS, column = index % COLUMNS;
    const Point corner = {MARGIN + (double)column * CELL, sheet->y + (double)row * CELL};
    const Matrix place = {size, 0, 0, size, corner.x + (CELL - advance * size) / 2, corner.y + 36};
    const Node *const node =
        glyph_build(&sheet->glyphs, font, id, &place, (Paint){.color = ink}, SHAPE_GLYPH);
    add_node(sheet, node);
    return node != NULL;
}

/* The table starts at the main script, and wraps around to the font's first characters. */
static void add_characters(SpecimenSheet *sheet)
{
    const FontDescription *const description = &sheet->description;
    size_t first = 0, cells = 0;
    while (first < description->char_count &&
           description->chars[first] < sheet->samples[0].first_char)
        first++;
    add_heading(sheet, "CHARACTERS");
    for (size_t i = 0; i < description->char_count && cells < (size_t)COLUMNS * MAX_ROWS &&
                       task_poll(sheet->task);
         i++) {
        const uint32_t c = description->chars[(first + i) % description->char_count];
        cells += samples_can_show(c) && add_cell(sheet, c, cells);
    }
    const size_t rows = (cells + COLUMNS - 1) / COLUMNS;
    const double height = (double)rows * CELL;
    for (size_t row = 1; row <= rows; row++)
        add_rect(sheet, rect_from_size(MARGIN, sheet->y + (double)row * CELL, TEXT_WIDTH + 1, 1),
                 hairline);
    for (int column = 0; column <= COLUMNS; column++)
        add_rect(sheet, rect_from_size(MARGIN + column * CELL, sheet->y, 1, height), hairline);
    sheet->y += height;
}

static void add_sample(SpecimenSheet *sheet, const char *label, const ScriptSample *sample,
                       double size, float weight)
{
    const FontMetrics *const metrics = font_metrics(font_list_primary(sheet->subject));
    sheet->y += 10 + size * CLAMP(metrics->ascent, 0.8, 1.1);
    add_line(sheet, small_print(sheet, 11, sheet->y), slice_of(label));
    add_line(sheet,
             (SpecimenLine){select_subject(sheet, sample->language, weight), size, .color = ink,
                            .left = MARGIN + GUTTER, .width = TEXT_WIDTH - GUTTER,
                            .baseline = sheet->y},
             slice_of(sample->text));
    sheet->y += size * CLAMP(metrics->descent, 0.2, 0.45);
}

static void add_sizes(SpecimenSheet *sheet)
{
    static const int sizes[] = {64, 48, 36, 24, 18, 14, 11};
    add_heading(sheet, "SIZES");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char label[16];
        snprintf(label, sizeof label, "%d px", sizes[i]);
        add_sample(sheet, label, &sheet->samples[0], sizes[i], 0);
    }
}

static void add_weights(SpecimenSheet *sheet)
{
    enum { STEPS = 4 };
    const float min_weight = CLAMP(sheet->description.weight[0], 1, 1000);
    const float max_weight = CLAMP(sheet->description.weight[1], 1, 1000);
    if (min_weight >= max_weight)
        return;
    add_heading(sheet, "WEIGHTS");
    for (int step = 0; step <= STEPS; step++) {
        const float weight = min_weight + (max_weight - min_weight) * (float)step / STEPS;
        char label[24];
        snprintf(label, sizeof label, "%ld", lroundf(weight));
        add_sample(sheet, label, &sheet->samples[0], 24, weight);
    }
}

static void add_other_scripts(SpecimenSheet *sheet)
{
    if (sheet->sample_count > 1)
        add_heading(sheet, "ALSO COVERS");
    for (size_t i = 1; i < sheet->sample_count; i++)
        add_sample(sheet, sheet->samples[i].script, &sheet->samples[i], 22, 0);
}

static void add_credits(SpecimenSheet *sheet)
{
    const Slice credits[] = {sheet->description.designer, sheet->description.copyright,
                             sheet->description.version};
    sheet->y = round(sheet->y) + 40;
    add_rect(sheet, rect_from_size(MARGIN, sheet->y, TEXT_WIDTH, 1), hairline);
    sheet->y += 8;
    for (size_t i = 0; i < COUNT_OF(credits); i++) {
        if (credits[i].length)
            add_line(sheet, small_print(sheet, 11, sheet->y += 18), credits[i]);
    }
    sheet->y += 44;
}

/* A request for a second source means that the first failed to open. */
static bool fetch_subject(void *user, size_t index, FaceSource *source)
{
    SpecimenSheet *const sheet = user;
    source->bytes = sheet->bytes;
    return index == 0 || task_fail(sheet->task, SPANVG_ERROR_FORMAT, (Location){sheet->path, 0},
                                   "this %s font is damaged", font_format(sheet->bytes));
}

static bool fetch_plain(void *user, size_t index, FaceSource *source)
{
    (void)user;
    source->bytes = (Slice){embedded_font, embedded_font_size};
    return index == 0;
}

static bool open_fonts(SpecimenSheet *sheet, spanvg_fonts *fonts)
{
    const FaceRule subject = {.family = slice_of("subject"), .fetch = fetch_subject, .user = sheet};
    const FaceRule plain = {.family = slice_of("plain"), .fetch = fetch_plain};
    sheet->context = font_context_create(sheet->task, fonts, sheet->arena);
    if (!sheet->context || !font_context_add_rule(sheet->context, &subject) ||
        !font_context_add_rule(sheet->context, &plain))
        return false;
    sheet->subject = select_subject(sheet, "", 0);
    sheet->plain =
        font_select(sheet->context, &(FontQuery){.families = slice_of("plain, subject")});
    if (!sheet->subject || !sheet->plain)
        return false;
    Font *const font = font_list_primary(sheet->subject);
    if (font_describe(font, &sheet->scratch, &sheet->description))
        sheet->sample_count =
            samples_choose(font, &sheet->description, &sheet->scratch, sheet->samples);
    return sheet->sample_count > 0;
}

static void compose(SpecimenSheet *sheet, Scene *scene)
{
    add_banner(sheet);
    add_characters(sheet);
    add_sizes(sheet);
    add_weights(sheet);
    add_other_scripts(sheet);
    add_credits(sheet);
    scene->width = PAGE_WIDTH;
    scene->height = sheet->y;
    const Node *const layers[] = {
        scene_rect(&scene->arena, (Rect){0, 0, scene->width, scene->height},
                   (Paint){.color = paper}),
        scene_group(&scene->arena, sheet->nodes.items, sheet->nodes.count, NULL, NULL)};
    scene->root = scene_group(&scene->arena, layers, COUNT_OF(layers), NULL, NULL);
    const NamedNode name = {SPANVG_ID_ROOT, scene->root, MATRIX_IDENTITY,
                            (Rect){0, 0, scene->width, scene->height}};
    scene->names = ARENA_COPY(&scene->arena, &name, 1);
    scene->name_count = 1;
}

bool specimen_build(Slice bytes, const spanvg_load_options *options, Scene *scene)
{
    Task *const task = scene->arena.task;
    SpecimenSheet sheet = {task,           &scene->arena,         {.task = task},
                           .bytes = bytes, .path = options->path, .layout = {.task = task}};
    SvgGlyphs svg_glyphs = {sheet.arena, .fonts = options->fonts};
    sheet.glyphs =
        (GlyphBuilder){sheet.arena, &sheet.scratch, svg_glyphs_build, .user = &svg_glyphs};
    if (open_fonts(&sheet, options->fonts))
        compose(&sheet, scene);
    ARRAY_FREE(task, &sheet.nodes);
    layout_free(&sheet.layout);
    svg_glyphs_free(&svg_glyphs);
    arena_free(&sheet.scratch);
    font_context_destroy(sheet.context);
    return !task_failed(task);
}

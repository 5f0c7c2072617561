/* The sheet is one column, set from the top down. Its own words are in the embedded face, so it
 * looks the same everywhere and does not wait for the system's fonts. */
#include "svg/specimen/specimen.h"

#include <stdio.h>

#include "font/embedded.h"
#include "svg/specimen/samples.h"
#include "svg/text/glyph.h"
#include "text/caption.h"

#define PAGE_WIDTH 960.0
#define MARGIN 64.0
#define MEASURE (PAGE_WIDTH - 2 * MARGIN)
#define BANNER_HEIGHT 264.0
#define HERO_WIDTH 240.0
#define GUTTER 84.0 /* for the label of a line */
#define COLUMNS 16
#define MAX_ROWS 6
#define CELL (MEASURE / COLUMNS)

static const Color paper = {0.988f, 0.980f, 0.961f, 1}, ink = {0.106f, 0.122f, 0.157f, 1},
                   faint = {0.47f, 0.47f, 0.48f, 1}, hairline = {0.878f, 0.863f, 0.827f, 1},
                   banner = {0.949f, 0.925f, 0.871f, 1}, accent = {0.761f, 0.271f, 0.153f, 1};

typedef struct Sheet {
    Task *task;
    Arena *arena, scratch;
    GlyphBuilder glyphs;
    Slice bytes;
    const char *path;
    FontContext *context;
    FontList *subject, *plain;
    FontDescription about;
    Sample samples[MAX_SAMPLES];
    size_t sample_count;
    TextLayout layout;
    ARRAY(const Node *) nodes;
    double y; /* where the next thing goes */
} Sheet;

/* One line of text: as much of it as fits between `left` and `left + width`. */
typedef struct Line {
    FontList *fonts;
    double size, spacing;
    Color color;
    double left, width, baseline;
    TextAlign align;
    bool shrink; /* to fit, before any is cut */
} Line;

static void add(Sheet *sheet, const Node *node)
{
    if (node)
        (void)ARRAY_PUSH(sheet->task, &sheet->nodes, node);
}

static void add_rect(Sheet *sheet, Rect rect, Color color)
{
    add(sheet, scene_rect(sheet->arena, rect, (Paint){.color = color}));
}

static void add_line(Sheet *sheet, Line line, Slice text)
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
    add(sheet, caption_build(&sheet->glyphs, layout, 1, corner, line.color));
}

static Line note(const Sheet *sheet, double size, double baseline)
{
    return (Line){sheet->plain,        size, .color = faint, .left = MARGIN, .width = MEASURE,
                  .baseline = baseline};
}

static FontList *subject_in(Sheet *sheet, const char *language, float weight)
{
    return font_select(sheet->context, &(FontQuery){.families = slice_of("subject"),
                                                    .weight = weight,
                                                    .no_synthetic_bold = true,
                                                    .language = slice_of(language)});
}

static void add_facts(Sheet *sheet, Line line)
{
    const FontDescription *const about = &sheet->about;
    char facts[160], faces[48] = "";
    if (about->face_count > 1)
        snprintf(faces, sizeof faces, ", first of %zu", about->face_count);
    snprintf(facts, sizeof facts, "%s%s%s%s  ·  %zu characters  ·  %zu glyphs",
             font_format(sheet->bytes), faces, about->variable ? "  ·  variable" : "",
             about->color ? "  ·  colour" : "", about->char_count, about->glyph_count);
    add_line(sheet, line, slice_of(facts));
}

static FontList *fonts_for(const Sheet *sheet, Slice text)
{
    /* A colour font's letters, if it has any, are parts of its pictures. */
    Font *const font = font_list_primary(sheet->subject);
    const bool spells = samples_font_covers(font, text) &&
                        (!sheet->about.color || strcmp(sheet->samples[0].script, "Latin") == 0);
    return spells ? sheet->subject : sheet->plain;
}

static void add_banner(Sheet *sheet)
{
    const FontDescription *const about = &sheet->about;
    const double width = MEASURE - HERO_WIDTH - 24;
    add_rect(sheet, (Rect){0, 0, PAGE_WIDTH, BANNER_HEIGHT}, banner);
    add_rect(sheet, rect_from_size(MARGIN, 52, 44, 4), accent);
    add_line(sheet,
             (Line){fonts_for(sheet, about->family), 58, .color = ink, .left = MARGIN,
                    .width = width, .baseline = 128, .align = ALIGN_LEFT, .shrink = true},
             about->family);
    add_line(sheet,
             (Line){fonts_for(sheet, about->style), 26, .color = ink, .left = MARGIN,
                    .width = width, .baseline = 174, .align = ALIGN_LEFT, .shrink = true},
             about->style);
    add_facts(sheet, note(sheet, 13, 214));
    add_line(sheet,
             (Line){sheet->subject, 168, .color = accent, .left = PAGE_WIDTH - MARGIN - HERO_WIDTH,
                    .width = HERO_WIDTH, .baseline = 186, .align = ALIGN_RIGHT, .shrink = true},
             slice_of(sheet->samples[0].letters));
    sheet->y = BANNER_HEIGHT;
}

static void add_heading(Sheet *sheet, const char *title)
{
    Line line = note(sheet, 11, sheet->y + 52);
    line.spacing = 2;
    line.color = accent;
    add_line(sheet, line, slice_of(title));
    sheet->y = round(sheet->y) + 66;
    add_rect(sheet, rect_from_size(MARGIN, sheet->y, MEASURE, 1), hairline);
}

/* Draws the glyph in the middle of the cell, unless it is blank. */
static bool add_cell(Sheet *sheet, uint32_t c, size_t index)
{
    Font *const font = font_list_primary(sheet->subject);
    const uint32_t id = font_find_glyph(font, c);
    const double advance = font_advance(font, id), size = 28 / MAX(advance * 0.65, 1);
    const size_t row = index / COLUMNS, column = index % COLUMNS;
    const Point corner = {MARGIN + (double)column * CELL, sheet->y + (double)row * CELL};
    const Matrix place = {size, 0, 0, size, corner.x + (CELL - advance * size) / 2, corner.y + 36};
    const Node *const node =
        glyph_build(&sheet->glyphs, font, id, &place, (Paint){.color = ink}, SHAPE_GLYPH);
    add(sheet, node);
    return node != NULL;
}

/* The table starts at the main script, and goes round to the font's first characters. */
static void add_characters(Sheet *sheet)
{
    const FontDescription *const about = &sheet->about;
    size_t first = 0, cells = 0;
    while (first < about->char_count && about->chars[first] < sheet->samples[0].first_char)
        first++;
    add_heading(sheet, "CHARACTERS");
    for (size_t i = 0;
         i < about->char_count && cells < (size_t)COLUMNS * MAX_ROWS && task_poll(sheet->task);
         i++) {
        const uint32_t c = about->chars[(first + i) % about->char_count];
        cells += samples_can_show(c) && add_cell(sheet, c, cells);
    }
    const size_t rows = (cells + COLUMNS - 1) / COLUMNS;
    const double height = (double)rows * CELL;
    for (size_t row = 1; row <= rows; row++)
        add_rect(sheet, rect_from_size(MARGIN, sheet->y + (double)row * CELL, MEASURE + 1, 1),
                 hairline);
    for (int column = 0; column <= COLUMNS; column++)
        add_rect(sheet, rect_from_size(MARGIN + column * CELL, sheet->y, 1, height), hairline);
    sheet->y += height;
}

static void add_sample(Sheet *sheet, const char *label, const Sample *sample, double size,
                       float weight)
{
    const FontMetrics *const metrics = font_metrics(font_list_primary(sheet->subject));
    sheet->y += 10 + size * CLAMP(metrics->ascent, 0.8, 1.1);
    add_line(sheet, note(sheet, 11, sheet->y), slice_of(label));
    add_line(sheet,
             (Line){subject_in(sheet, sample->language, weight), size, .color = ink,
                    .left = MARGIN + GUTTER, .width = MEASURE - GUTTER, .baseline = sheet->y},
             slice_of(sample->text));
    sheet->y += size * CLAMP(metrics->descent, 0.2, 0.45);
}

static void add_sizes(Sheet *sheet)
{
    static const int sizes[] = {64, 48, 36, 24, 18, 14, 11};
    add_heading(sheet, "SIZES");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char label[16];
        snprintf(label, sizeof label, "%d px", sizes[i]);
        add_sample(sheet, label, &sheet->samples[0], sizes[i], 0);
    }
}

static void add_weights(Sheet *sheet)
{
    enum { STEPS = 4 };
    const float least = CLAMP(sheet->about.weight[0], 1, 1000);
    const float most = CLAMP(sheet->about.weight[1], 1, 1000);
    if (least >= most)
        return;
    add_heading(sheet, "WEIGHTS");
    for (int step = 0; step <= STEPS; step++) {
        const float weight = least + (most - least) * (float)step / STEPS;
        char label[24];
        snprintf(label, sizeof label, "%ld", lroundf(weight));
        add_sample(sheet, label, &sheet->samples[0], 24, weight);
    }
}

static void add_other_scripts(Sheet *sheet)
{
    if (sheet->sample_count > 1)
        add_heading(sheet, "ALSO COVERS");
    for (size_t i = 1; i < sheet->sample_count; i++)
        add_sample(sheet, sheet->samples[i].script, &sheet->samples[i], 22, 0);
}

static void add_credits(Sheet *sheet)
{
    const Slice credits[] = {sheet->about.designer, sheet->about.copyright, sheet->about.version};
    sheet->y = round(sheet->y) + 40;
    add_rect(sheet, rect_from_size(MARGIN, sheet->y, MEASURE, 1), hairline);
    sheet->y += 8;
    for (size_t i = 0; i < COUNT_OF(credits); i++) {
        if (credits[i].length)
            add_line(sheet, note(sheet, 11, sheet->y += 18), credits[i]);
    }
    sheet->y += 44;
}

/* Being asked for a second source means that the first would not open. */
static bool fetch_subject(void *user, size_t index, FaceSource *source)
{
    Sheet *const sheet = user;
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

static bool open_fonts(Sheet *sheet, spanvg_fonts *fonts)
{

    const FaceRule subject = {.family = slice_of("subject"), .fetch = fetch_subject, .user = sheet};
    const FaceRule plain = {.family = slice_of("plain"), .fetch = fetch_plain};
    sheet->context = font_context_create(sheet->task, fonts, sheet->arena);
    if (!sheet->context || !font_context_add_rule(sheet->context, &subject) ||
        !font_context_add_rule(sheet->context, &plain))
        return false;
    sheet->subject = subject_in(sheet, "", 0);
    sheet->plain =
        font_select(sheet->context, &(FontQuery){.families = slice_of("plain, subject")});
    if (!sheet->subject || !sheet->plain)
        return false;
    Font *const font = font_list_primary(sheet->subject);
    if (font_describe(font, &sheet->scratch, &sheet->about))
        sheet->sample_count = samples_choose(font, &sheet->about, &sheet->scratch, sheet->samples);
    return sheet->sample_count > 0;
}

static void compose(Sheet *sheet, Scene *scene)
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
}

bool specimen_build(Slice bytes, const spanvg_load_options *options, Scene *scene)
{
    Task *const task = scene->arena.task;
    Sheet sheet = {task,           &scene->arena,         {.task = task},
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

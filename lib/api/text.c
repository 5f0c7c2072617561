#include "spanvg/text.h"

#include "api/canvas.h"
#include "api/path.h"
#include "base/message.h"
#include "base/options.h"
#include "svg/text/glyph.h"
#include "text/caption.h"

typedef struct PlacedOutline {
    const Path *path;
    Matrix transform;
} PlacedOutline;

struct spanvg_text {
    Arena arena;
    const Node *node;
    PlacedOutline *outlines;
    size_t outline_count;
    spanvg_text_metrics metrics;
};

static bool options_are_valid(const spanvg_text_options *options)
{
    const double numbers[] = {options->font_size, options->weight, options->stretch,
                              options->wrap_width, options->line_height};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!(numbers[i] >= 0 && numbers[i] <= BOX_LIMIT))
            return false;
    return (unsigned)options->align <= SPANVG_TEXT_ALIGN_JUSTIFY &&
           (unsigned)options->direction <= SPANVG_TEXT_DIRECTION_RTL;
}

/* The result's `style.fonts` is NULL if the task has failed. */
static Caption caption_from_options(FontContext *fonts, const spanvg_text_options *options)
{
    static const TextAlign aligns[] = {ALIGN_START, ALIGN_CENTER, ALIGN_END, ALIGN_JUSTIFY};
    static const TextDirection directions[] = {DIRECTION_AUTO, DIRECTION_LTR, DIRECTION_RTL};
    const FontQuery query = {.families = slice_of(options->family ? options->family : "sans-serif"),
                             .weight = (float)options->weight,
                             .stretch = (float)options->stretch,
                             .slant = options->italic ? SLANT_ITALIC : SLANT_NORMAL,
                             .language = slice_of(options->language ? options->language : "")};
    return (Caption){.style = {.fonts = fonts ? font_select(fonts, &query) : NULL,
                               .size = options->font_size > 0 ? options->font_size : 16,
                               .wrap = WRAP_LONG_WORDS},
                     .direction = directions[options->direction],
                     .align = aligns[options->align],
                     .width = options->wrap_width > 0 ? options->wrap_width : INFINITY,
                     .line_height = options->line_height};
}

static bool store_outline(void *context, const PlacedGlyph *placed, const Matrix *from_ems)
{
    spanvg_text *const text = context;
    const Glyph *const glyph = font_glyph(placed->font, placed->id);
    if (glyph && glyph->outline)
        text->outlines[text->outline_count++] = (PlacedOutline){glyph->outline, *from_ems};
    return glyph != NULL;
}

/* Lines are aligned within the wrap width, but the box is only as wide as the widest. */
static void store_layout(spanvg_text *text, GlyphBuilder *glyphs, const TextLayout *layout,
                         Color color)
{
    Point corner = {layout->lines.count ? -INFINITY : 0, 0};
    for (size_t i = 0; i < layout->lines.count; i++)
        corner.x = MAX(corner.x, -layout->lines.items[i].x);
    text->node = caption_build(glyphs, layout, SIZE_MAX, corner, color);
    text->outlines = arena_alloc(&text->arena, layout->glyphs.count, sizeof *text->outlines);
    if (text->outlines)
        caption_visit(layout, SIZE_MAX, corner, store_outline, text);
    const Rect ink = text->node ? node_outer_bounds(text->node) : (Rect){0};
    text->metrics =
        (spanvg_text_metrics){.width = layout->width,
                              .height = layout->height,
                              .baseline = layout->lines.count ? layout->lines.items[0].baseline : 0,
                              .ink = {ink.x0, ink.y0, rect_width(ink), rect_height(ink)},
                              .line_count = layout->lines.count};
}

static void build(spanvg_text *text, Task *task, Slice utf8, const spanvg_text_options *options)
{
    Arena scratch = {.task = task};
    SvgGlyphs svg_glyphs = {&text->arena, .fonts = options->fonts};
    GlyphBuilder glyphs = {&text->arena, &scratch, svg_glyphs_build, .user = &svg_glyphs};
    TextLayout layout = {.task = task};
    text->arena.task = task;
    FontContext *const fonts = font_context_create(task, options->fonts, &text->arena);
    const Caption caption = caption_from_options(fonts, options);
    if (caption.style.fonts && caption_set(&scratch, &caption, utf8, &layout))
        store_layout(text, &glyphs, &layout, options->color ? *options->color : OPAQUE_PAINT.color);
    layout_free(&layout);
    svg_glyphs_free(&svg_glyphs);
    arena_free(&scratch);
    font_context_destroy(fonts);
    text->arena.task = NULL;
}

spanvg_status spanvg_text_create(const char *utf8, size_t length, const spanvg_text_options *given,
                                 spanvg_text **text, spanvg_error *error)
{
    spanvg_text_options options;
    OPTIONS_READ(&options, given);
    Task task;
    task_init(&task, options.monitor);
    spanvg_text *created = NULL;
    if (!text || (!utf8 && length))
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the text or the result is NULL");
    else if (!options_are_valid(&options))
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "an option of the text is out of range");
    else
        created = memory_zeroed(&task, 1, sizeof *created);
    if (created)
        build(created, &task, (Slice){length ? utf8 : "", length}, &options);
    if (task_failed(&task)) {
        spanvg_text_destroy(created);
        created = NULL;
    }
    if (text)
        *text = created;
    return task_finish(&task, error);
}

void spanvg_text_destroy(spanvg_text *text)
{
    if (text)
        arena_free(&text->arena);
    memory_free(NULL, text);
}

spanvg_status spanvg_text_get_metrics(const spanvg_text *text, spanvg_text_metrics *metrics)
{
    if (!text || !metrics || (metrics->size != 0 && metrics->size < sizeof metrics->size))
        return SPANVG_ERROR_ARGUMENT;
    OPTIONS_WRITE(metrics, &text->metrics);
    return SPANVG_OK;
}

spanvg_status spanvg_canvas_draw_text(spanvg_canvas *canvas, const spanvg_text *text, double x,
                                      double y)
{
    if (!canvas || !text || !isfinite(x) || !isfinite(y))
        return SPANVG_ERROR_ARGUMENT;
    const Matrix place = matrix_multiply(canvas->transform, matrix_translation(x, y));
    return canvas_add_node(canvas, scene_group(&canvas->arena, &text->node, 1, &place, NULL));
}

spanvg_status spanvg_text_render(const spanvg_text *text, const spanvg_buffer *buffer, double x,
                                 double y, spanvg_error *error)
{
    /* Drawing a short text takes less time than starting another thread. */
    const spanvg_canvas_options options = {.size = sizeof options, .threads = 1};
    spanvg_canvas *canvas = NULL;
    spanvg_status status = spanvg_canvas_create(buffer, &options, &canvas);
    if (status == SPANVG_OK)
        status = spanvg_canvas_draw_text(canvas, text, x, y);
    if (status == SPANVG_OK) {
        status = spanvg_canvas_flush(canvas, error);
    } else if (error) {
        *error = (spanvg_error){.status = status};
        message_copy(error->message, sizeof error->message, spanvg_status_describe(status));
    }
    spanvg_canvas_destroy(canvas);
    return status;
}

spanvg_status spanvg_text_get_outline(const spanvg_text *text, spanvg_path *path)
{
    if (!text || !path)
        return SPANVG_ERROR_ARGUMENT;
    for (size_t i = 0; i < text->outline_count; i++)
        path_add_path(&path->builder, text->outlines[i].path, &text->outlines[i].transform);
    return path->builder.failed ? SPANVG_ERROR_MEMORY : SPANVG_OK;
}

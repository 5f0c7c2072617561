#include "scenarios.h"

#include "support/fonts.h"
#include "support/samples.h"

/* Takes the next step unless one has failed. */
#define THEN(status, step) ((status) = (status) != SPANVG_OK ? (status) : (step))

spanvg_status scenario_load(const Trial *trial, spanvg_document **document)
{
    spanvg_load_options options = {.monitor = trial->monitor,
                                   .style_sheet = "stop{opacity:1}",
                                   .for_export = trial->for_export};
    *document = NULL;
    spanvg_status status = spanvg_fonts_create(false, &options.fonts);
    THEN(status, sample_load(trial->sample, options, document));
    spanvg_fonts_destroy(options.fonts);
    return status;
}

static spanvg_render_options render_options(const Trial *trial)
{
    return (spanvg_render_options){
        .monitor = trial->monitor, .antialias = trial->antialias, .threads = 1};
}

spanvg_status scenario_render(Trial *trial)
{
    return sample_draw(trial->document, render_options(trial), &trial->hash);
}

spanvg_status scenario_png(Trial *trial)
{
    uint64_t fast = 0, small = 0;
    const spanvg_render_options options = render_options(trial);
    spanvg_rect ink = {0};
    spanvg_status status = spanvg_document_get_bounds(trial->document, "star", NULL, &ink);
    THEN(status, sample_write_png(trial->document, 150, SPANVG_COMPRESSION_FAST, options, &fast));
    THEN(status, sample_write_png(trial->document, 20, SPANVG_COMPRESSION_SMALL, options, &small));
    trial->hash = fast ^ small ^ hash_bytes(&ink, sizeof ink);
    return status;
}

static spanvg_image_output hashed_output(Trial *trial, int side)
{
    trial->hash = 0;
    return (spanvg_image_output){
        sizeof(spanvg_image_output), sample_hash_more, NULL, &trial->hash, side, side,
        .format = trial->format};
}

spanvg_status scenario_image(Trial *trial)
{
    const spanvg_image_output output = hashed_output(trial, 70);
    const spanvg_render_options options = render_options(trial);
    return spanvg_document_write_image(trial->document, &output, &options, NULL);
}

/* A GIF needs more frames than its palette is taken from, so that one brings a new colour. */
spanvg_status scenario_movie(Trial *trial)
{
    const spanvg_image_output output = hashed_output(trial, 8);
    const spanvg_movie_options movie = {.frame_rate = trial->format == SPANVG_IMAGE_GIF ? 3.5 : 0.5,
                                        .duration = 5};
    const spanvg_render_options options = render_options(trial);
    return spanvg_document_write_movie(trial->document, &output, &movie, &options, NULL);
}

spanvg_status scenario_export(Trial *trial)
{
    const spanvg_render_options options = render_options(trial);
    const spanvg_pdf_output output = {sizeof output, sample_hash_more, &trial->hash,
                                      .bitmap_dpi = 48};
    const spanvg_svg_output svg = {sizeof svg, sample_hash_more, &trial->hash, .bitmap_dpi = 48};
    spanvg_pdf *pdf;
    trial->hash = 0;
    spanvg_status status = spanvg_pdf_create(&output, &pdf, NULL);
    THEN(status, spanvg_pdf_add_page(pdf, trial->document, 0, 0, &options, NULL));
    THEN(status, spanvg_pdf_finish(pdf, trial->monitor, NULL));
    spanvg_pdf_destroy(pdf);
    return THEN(status, spanvg_document_write_svg(trial->document, &svg, &options, NULL));
}

typedef spanvg_status Drawer(spanvg_canvas *canvas, spanvg_path *path, const Trial *trial);

static spanvg_status on_a_canvas(Trial *trial, Drawer *draw)
{
    uint32_t pixels[SAMPLE_SIDE][SAMPLE_SIDE] = {{0}};
    const spanvg_buffer buffer = {pixels, SAMPLE_SIDE, SAMPLE_SIDE, sizeof pixels[0],
                                  SPANVG_FORMAT_RGBA};
    const spanvg_canvas_options options = {sizeof options, trial->monitor, trial->antialias, 1};
    spanvg_canvas *canvas;
    spanvg_path *path = NULL;
    spanvg_status status = spanvg_canvas_create(&buffer, &options, &canvas);
    THEN(status, spanvg_path_create(&path));
    THEN(status, draw(canvas, path, trial));
    spanvg_path_destroy(path);
    spanvg_canvas_destroy(canvas);
    trial->hash = hash_bytes(pixels, sizeof pixels);
    return status;
}

static const spanvg_stop stops[] = {{0, {1, 0, 0, 1}}, {1, {0, 0, 1, 0.5f}}};
static const spanvg_paint gradient = {sizeof gradient, SPANVG_PAINT_LINEAR, .end = {60, 9},
                                      .stops = stops, .stop_count = 2};

static spanvg_status draw_paths(spanvg_canvas *canvas, spanvg_path *path, const Trial *trial)
{
    (void)trial;
    uint8_t alphas[] = {255, 0, 90, 200};
    const spanvg_buffer tile = {alphas, 2, 2, 2, SPANVG_FORMAT_A8};
    const spanvg_paint image = {sizeof image, SPANVG_PAINT_IMAGE, SPANVG_SPREAD_REPEAT,
                                .image = &tile};
    const spanvg_stroke dashed = {sizeof dashed, 3, .dashes = (double[]){5, 2}, .dash_count = 2};
    spanvg_status status = spanvg_path_add_data(path, "M4 4H60L4 60Q60 70 50 9");
    THEN(status, spanvg_path_arc_to(path, 20, 9, 0, true, false, 9, 30));
    THEN(status, spanvg_canvas_fill(canvas, path, SPANVG_FILL_NONZERO, &image));
    THEN(status, spanvg_canvas_push_clip(canvas, path, SPANVG_FILL_EVENODD));
    THEN(status, spanvg_canvas_push_layer(canvas, 0.5, SPANVG_BLEND_SCREEN));
    THEN(status, spanvg_canvas_stroke(canvas, path, &dashed, &gradient));
    THEN(status, spanvg_canvas_pop(canvas));
    THEN(status, spanvg_canvas_pop(canvas));
    return THEN(status, spanvg_canvas_flush(canvas, NULL));
}

spanvg_status scenario_canvas(Trial *trial)
{
    return on_a_canvas(trial, draw_paths);
}

static spanvg_status draw_primitives(spanvg_canvas *canvas, spanvg_path *path, const Trial *trial)
{
    (void)path, (void)trial;
    static const spanvg_point points[] = {{2, 2}, {60, 9}, {9, 60}, {62, 62}, {4, 30}, {30, 4}};
    static const float depths[] = {0, 1, 2, 0, 2, 1};
    static const spanvg_direction normals[6] = {{0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {0, 0, 1}};
    static const spanvg_light light = {sizeof light, {1, 1, 1}, .specular = {1, 1, 1, 1}};
    const spanvg_mesh mesh = {sizeof mesh,    6, points, .depths = depths, .normals = normals,
                              .light = &light};
    const spanvg_flood flood = {sizeof flood, .seed = {63, 1}};
    spanvg_status status = spanvg_canvas_draw_triangles(canvas, &mesh);
    THEN(status, spanvg_canvas_draw_lines(canvas, &mesh));
    return THEN(status, spanvg_canvas_flood(canvas, &flood, &gradient));
}

spanvg_status scenario_primitives(Trial *trial)
{
    return on_a_canvas(trial, draw_primitives);
}

/* The sample is a font, in which the last character is a colour glyph. */
static spanvg_status draw_text(spanvg_canvas *canvas, spanvg_path *path, const Trial *trial)
{
    static const char words[] = "AB fi \xd7\x90\xd7\x91 \xf0\x9f\x98\x80";
    spanvg_text_options options = {sizeof options, trial->monitor, .wrap_width = 50};
    spanvg_text *text = NULL;
    spanvg_status status = spanvg_fonts_create(false, &options.fonts);
    THEN(status, spanvg_fonts_add_directory(options.fonts, test_font_path("family").text, NULL));
    THEN(status, spanvg_fonts_add_file(options.fonts, test_font_path(trial->sample).text, NULL));
    THEN(status, spanvg_text_create(words, sizeof words - 1, &options, &text, NULL));
    THEN(status, spanvg_text_get_outline(text, path));
    THEN(status, spanvg_canvas_stroke(canvas, path, NULL, &gradient));
    THEN(status, spanvg_canvas_draw_text(canvas, text, 2, 9));
    THEN(status, spanvg_canvas_flush(canvas, NULL));
    spanvg_text_destroy(text);
    spanvg_fonts_destroy(options.fonts);
    return status;
}

spanvg_status scenario_text(Trial *trial)
{
    return on_a_canvas(trial, draw_text);
}

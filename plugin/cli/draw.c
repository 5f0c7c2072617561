#include "draw.h"

#include <math.h>

#include "extent.h"
#include "report.h"

#define POINTS_PER_INCH 72

static spanvg_movie_options movie_options(const CommandOptions *options)
{
    return (spanvg_movie_options){sizeof(spanvg_movie_options), options->fps, options->time,
                                  options->duration};
}

/* A --region is clipped to the page. */
static bool choose_region(const FileJob *job, const PageLayout *page, spanvg_rect *region)
{
    const CommandOptions *const options = job->options;
    *region = (spanvg_rect){0, 0, page->width, page->height};
    if (options->region.width)
        *region = (spanvg_rect){options->region.x, options->region.y,
                                fmin(options->region.width, page->width - options->region.x),
                                fmin(options->region.height, page->height - options->region.y)};
    return (region->width > 0 && region->height > 0) ||
           report_error(job->name, 0, "the region lies outside the picture's %.0f x %.0f pixels",
                        page->width, page->height);
}

bool drawing_prepare(Drawing *drawing, FileJob *job)
{
    *drawing = (Drawing){.job = job};
    const spanvg_movie_options movie = movie_options(job->options);
    JobCall call;
    if (movie.frame_rate > 0 &&
        !call_check(&call,
                    spanvg_document_count_frames(job->document, &movie, call_begin(&call, job),
                                                 &drawing->frame_count, &call.error)))
        return false;
    spanvg_rect source;
    if (!extent_find(job, drawing->frame_count, &source))
        return false;
    const PageLayout page = placement_compute(job->options, source);
    drawing->transform = page.transform;
    return choose_region(job, &page, &drawing->region);
}

static spanvg_render_options render_options(const Drawing *drawing, JobCall *call, unsigned threads)
{
    const CommandOptions *const options = drawing->job->options;
    return (spanvg_render_options){
        .size = sizeof(spanvg_render_options),
        .monitor = call_begin(call, drawing->job),
        .transform = &drawing->transform,
        .id = extent_id(options),
        .background = options->background.given ? &options->background.color : NULL,
        .left = (int)drawing->region.x,
        .top = (int)drawing->region.y,
        .antialias = (spanvg_antialias)options->antialias,
        .threads = threads,
    };
}

static spanvg_image_output image_output(const Drawing *drawing, OutputFile *file)
{
    const CommandOptions *const options = drawing->job->options;
    return (spanvg_image_output){
        .size = sizeof(spanvg_image_output),
        .write = output_write,
        .rewrite_header = file->start >= 0 ? output_rewrite_header : NULL,
        .user = file,
        .width = (int)fmin(drawing->region.width, INT_MAX),
        .height = (int)fmin(drawing->region.height, INT_MAX),
        .format = options->format->image,
        .compression = (spanvg_compression)options->compression,
        .quality = options->quality,
        .dpi_x = options->dpi_given ? options->dpi_x : 0,
        .dpi_y = options->dpi_given ? options->dpi_y : 0,
    };
}

static spanvg_svg_output svg_output(const Drawing *drawing, OutputFile *file)
{
    const CommandOptions *const options = drawing->job->options;
    const bool physical = options->dpi_given || options->width.in_inches ||
                          options->height.in_inches || options->page_width.in_inches;
    return (spanvg_svg_output){
        .size = sizeof(spanvg_svg_output),
        .write = output_write,
        .user = file,
        .bitmap_dpi = options->bitmap_dpi,
        .width = drawing->region.width,
        .height = drawing->region.height,
        .dpi_x = physical ? options->dpi_x : 0,
        .dpi_y = physical ? options->dpi_y : 0,
    };
}

/* A failed write is reported when the file is closed, with the system's reason. */
static bool check_writing(const JobCall *call, spanvg_status status, const OutputFile *file)
{
    return call_check(call, file->error ? SPANVG_ERROR_CANCELLED : status);
}

bool draw_page(const Drawing *drawing, const spanvg_document *document, OutputFile *file,
               unsigned threads, spanvg_pdf **pdf, bool last)
{
    const CommandOptions *const options = drawing->job->options;
    const spanvg_pdf_output output = {sizeof output, output_write, file, options->bitmap_dpi,
                                      options->format->pdf_version};
    const spanvg_point scale = {POINTS_PER_INCH / options->dpi_x, POINTS_PER_INCH / options->dpi_y};
    const spanvg_matrix pixels = drawing->transform;
    const spanvg_rect region = drawing->region;
    const spanvg_matrix points = {.a = pixels.a * scale.x,
                                  .d = pixels.d * scale.y,
                                  .e = (pixels.e - region.x) * scale.x,
                                  .f = (pixels.f - region.y) * scale.y};
    JobCall call;
    spanvg_render_options settings = render_options(drawing, &call, threads);
    settings.transform = &points;
    settings.left = settings.top = 0;
    spanvg_status status = *pdf ? SPANVG_OK : spanvg_pdf_create(&output, pdf, &call.error);
    if (status == SPANVG_OK)
        status = spanvg_pdf_add_page(*pdf, document, region.width * scale.x,
                                     region.height * scale.y, &settings, &call.error);
    if (status == SPANVG_OK && last)
        status = spanvg_pdf_finish(*pdf, call_begin(&call, drawing->job), &call.error);
    return check_writing(&call, status, file);
}

bool draw_still(const Drawing *drawing, const spanvg_document *document, OutputFile *file,
                unsigned threads)
{
    const FormatKind kind = drawing->job->options->format->kind;
    if (kind == FORMAT_PDF) {
        spanvg_pdf *pdf = NULL;
        const bool drawn = draw_page(drawing, document, file, threads, &pdf, true);
        spanvg_pdf_destroy(pdf);
        return drawn;
    }
    JobCall call;
    const spanvg_render_options settings = render_options(drawing, &call, threads);
    const spanvg_image_output image = image_output(drawing, file);
    const spanvg_svg_output svg = svg_output(drawing, file);
    return check_writing(
        &call,
        kind == FORMAT_SVG ? spanvg_document_write_svg(document, &svg, &settings, &call.error)
                           : spanvg_document_write_image(document, &image, &settings, &call.error),
        file);
}

bool draw_movie(const Drawing *drawing, OutputFile *file, unsigned threads)
{
    const FileJob *const job = drawing->job;
    JobCall call;
    const spanvg_render_options settings = render_options(drawing, &call, threads);
    const spanvg_image_output image = image_output(drawing, file);
    const spanvg_movie_options movie = movie_options(job->options);
    if (options_show_bar(job->options) && !job->options->output_dir)
        call.bar_total = drawing->frame_count;
    return check_writing(
        &call, spanvg_document_write_movie(job->document, &image, &movie, &settings, &call.error),
        file);
}

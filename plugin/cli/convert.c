#include "convert.h"

#include "draw.h"
#include "heap.h"
#include "numbered.h"
#include "parallel.h"
#include "report.h"

bool conversion_open(const Conversion *conversion, size_t number, OutputFile *file)
{
    if (conversion->relay)
        return output_open_relayed(file, conversion->relay);
    if (!conversion->converter->options->numbered)
        return output_open(file, conversion->output);
    if (!numbered_name(conversion->output, number, file->numbered_name))
        return report_errno(conversion->output);
    return output_spares(file->numbered_name, *conversion->inputs.items) &&
           output_open(file, file->numbered_name);
}

typedef struct FrameFiles {
    const Conversion *conversion;
    const Drawing *drawing;
} FrameFiles;

static bool write_frame(void *context, size_t number, unsigned threads)
{
    const FrameFiles *const frames = context;
    spanvg_document *const moment = job_frame(frames->drawing->job, number);
    OutputFile file;
    const bool written = moment && conversion_open(frames->conversion, number, &file) &&
                         output_close(&file, draw_still(frames->drawing, moment, &file, threads));
    spanvg_document_destroy(moment);
    return written;
}

/* The first frame goes alone, so that a name that cannot be written is reported once. It also shows
 * how many frames the memory limit has room for at a time. */
static bool write_frames(const Conversion *conversion, const Drawing *drawing)
{
    const Converter *const converter = conversion->converter;
    FrameFiles frames = {conversion, drawing};
    if (!write_frame(&frames, 0, conversion->threads))
        return false;
    const ParallelRun rest = {write_frame,
                              &frames,
                              .first = 1,
                              .count = drawing->frame_count,
                              .stops_at_failure = true,
                              .max_at_once = heap_peaks_within(converter->limits.memory_bytes)};
    return parallel_run(&rest, converter->options);
}

static bool write_output(const Conversion *conversion, const Drawing *drawing)
{
    const FileJob *const job = drawing->job;
    const unsigned threads = conversion->threads;
    if (job->options->numbered)
        return write_frames(conversion, drawing);
    OutputFile file;
    return conversion_open(conversion, 0, &file) &&
           output_close(&file, drawing->frame_count
                                   ? draw_movie(drawing, &file, threads)
                                   : draw_still(drawing, job->document, &file, threads));
}

static bool convert_file(const Conversion *conversion)
{
    FileJob job;
    Drawing drawing;
    const bool done = job_open(&job, conversion->converter, *conversion->inputs.items) &&
                      drawing_prepare(&drawing, &job) && write_output(conversion, &drawing);
    job_close(&job);
    return done;
}

static bool convert_pages(const Conversion *conversion)
{
    const PathList inputs = conversion->inputs;
    OutputFile file;
    if (!conversion_open(conversion, 0, &file))
        return false;
    spanvg_pdf *pdf = NULL;
    bool done = true;
    for (size_t i = 0; i < inputs.count && done; i++) {
        if (i > 0 && conversion->relay)
            relay_request(conversion->relay, RELAY_NEXT_INPUT, NULL, 0);
        FileJob job;
        Drawing drawing;
        done = job_open(&job, conversion->converter, inputs.items[i]) &&
               drawing_prepare(&drawing, &job) &&
               draw_page(&drawing, job.document, &file, conversion->threads, &pdf,
                         i + 1 == inputs.count);
        job_close(&job);
    }
    spanvg_pdf_destroy(pdf);
    return output_close(&file, done);
}

bool convert(const Conversion *conversion)
{
    return conversion->inputs.count > 1 ? convert_pages(conversion) : convert_file(conversion);
}

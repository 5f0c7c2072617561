#include "convert.h"

#include "draw.h"
#include "numbered.h"
#include "parallel.h"
#include "report.h"

static bool write_frame(void *context, size_t number, unsigned threads)
{
    const Drawing *const drawing = context;
    FileJob *const job = drawing->job;
    char name[PATH_MAX];
    if (!numbered_name(job->options->output, number, name))
        return report_errno(job->options->output);
    spanvg_document *const moment = job_frame(job, number);
    OutputFile file;
    const bool written = moment && output_spares(name, job->input) && output_open(&file, name) &&
                         output_close(&file, draw_still(drawing, moment, &file, threads));
    spanvg_document_destroy(moment);
    return written;
}

static bool write_output(Drawing *drawing, const char *output, unsigned threads)
{
    const FileJob *const job = drawing->job;
    /* The first frame goes alone, so that a name that cannot be written is reported once. */
    if (job->options->numbered)
        return write_frame(drawing, 0, threads) &&
               parallel_run(&(ParallelRun){write_frame, drawing, 1, drawing->frame_count, true},
                            job->options);
    OutputFile file;
    return output_open(&file, output) &&
           output_close(&file, drawing->frame_count
                                   ? draw_movie(drawing, &file, threads)
                                   : draw_still(drawing, job->document, &file, threads));
}

bool convert_file(const Converter *converter, const char *input, const char *output,
                  unsigned threads)
{
    FileJob job;
    Drawing drawing;
    const bool done = job_open(&job, converter, input) && drawing_prepare(&drawing, &job) &&
                      write_output(&drawing, output, threads);
    job_close(&job);
    return done;
}

bool convert_pages(const Converter *converter, const char *output)
{
    const PathList inputs = converter->options->inputs;
    OutputFile file;
    if (!output_open(&file, output))
        return false;
    spanvg_pdf *pdf = NULL;
    bool done = true;
    for (size_t i = 0; i < inputs.count && done; i++) {
        FileJob job;
        Drawing drawing;
        done = job_open(&job, converter, inputs.items[i]) && drawing_prepare(&drawing, &job) &&
               draw_page(&drawing, job.document, &file, converter->options->threads, &pdf,
                         i + 1 == inputs.count);
        job_close(&job);
    }
    spanvg_pdf_destroy(pdf);
    return output_close(&file, done);
}

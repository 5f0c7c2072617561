/* Drawing a loaded document in the output's format. On failure these print why and return false. */
#pragma once

#include "job.h"
#include "output.h"
#include "placement.h"

/* How a job's document is drawn, which is the same for all the frames of a movie. */
typedef struct Drawing {
    FileJob *job;
    size_t frame_count; /* It is 0 for a still picture. */
    spanvg_matrix transform;
    spanvg_rect region; /* The part of the page to write, in pixels. */
} Drawing;

bool drawing_prepare(Drawing *drawing, FileJob *job);

/* Writes the job's document, or one of its moments, as a file of its own. */
bool draw_still(const Drawing *drawing, const spanvg_document *document, OutputFile *file,
                unsigned threads);

bool draw_movie(const Drawing *drawing, OutputFile *file, unsigned threads);

/* Adds a page to *pdf, which it creates if that is NULL, and ends the file after the `last` page.
 * The caller destroys *pdf. */
bool draw_page(const Drawing *drawing, const spanvg_document *document, OutputFile *file,
               unsigned threads, spanvg_pdf **pdf, bool last);

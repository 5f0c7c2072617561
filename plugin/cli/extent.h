/* The part of a document that the output shows: its canvas, or what it or one element draws. */
#pragma once

#include "job.h"

/* Returns the id to draw by: that of --export-id, the one for --crop, or NULL. */
const char *extent_id(const CommandOptions *options);

/* Finds the area at the document's natural size. That of a movie holds all of its `frame_count`
 * frames; the count of a still picture is 0. On failure it prints why and returns false. */
bool extent_find(FileJob *job, size_t frame_count, spanvg_rect *extent);

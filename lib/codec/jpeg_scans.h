/* Works on the scans of a JPEG file (ITU-T T.81) without decoding them. Each function takes a
 * decompressor that has just read the header from memory. */
#pragma once

#include <stdio.h>

#include <jpeglib.h>

#include "base/task.h"

/* The rest of a file after its header, which one thread writes while another may read it. */
typedef struct StrippedScans {
    uint8_t *bytes;
    size_t capacity;
    atomic_size_t length;
} StrippedScans;

/* Returns whether the scans run to the end marker, and are no more than MAX_JPEG_SCANS. */
bool jpeg_scans_are_whole(const struct jpeg_decompress_struct *jpeg);

/* Writes the rest of the file to `out`, without the coefficients that do not affect the image at an
 * eighth of its size. Returns false if the file is unusual or damaged, if `out` is too small, or if
 * the task fails. */
bool jpeg_scans_strip(Task *task, const struct jpeg_decompress_struct *jpeg, StrippedScans *out);

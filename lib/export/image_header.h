/* What the headers of a JPEG or PNG file say, as far as that decides whether and how the file can
 * be embedded without decoding it. */
#pragma once

#include "export/stream.h"

typedef struct JpegHeader {
    unsigned width, height, components;
} JpegHeader;

/* Returns whether the bytes are a JPEG file that every reader decodes: 8 bits and Huffman coding.
 * Its colour profile, if any, is appended to `profile`, which may be NULL. */
bool jpeg_header_read(Slice bytes, JpegHeader *header, ByteStream *profile);

typedef enum PngColorType { PNG_GREY = 0, PNG_RGB = 2, PNG_INDEXED = 3 } PngColorType;

typedef struct PngHeader {
    unsigned depth, color_type;
    bool is_interlaced, has_transparency;
    Slice palette;
} PngHeader;

/* Returns whether the bytes are a still PNG file that is stored upright and needs no gamma
 * correction. The zlib stream of its pixels is appended to `data`, which may be NULL. */
bool png_header_read(Slice bytes, PngHeader *header, ByteStream *data);

/* Tells the format of a file from its first bytes. */
#pragma once

#include "base/util.h"

/* The formats that there are decoders for, and the rest. */
typedef enum FileKind {
    FILE_OTHER,
    FILE_PNG,
    FILE_JPEG,
    FILE_GIF,
    FILE_WEBP,
    FILE_BMP,
    FILE_ICO,
    FILE_AVIF,
} FileKind;

typedef struct FileFormat {
    const char *description; /* such as "a TIFF image"; NULL if it is unknown, or may be SVG */
    FileKind kind;
} FileFormat;

FileFormat file_format(Slice bytes);

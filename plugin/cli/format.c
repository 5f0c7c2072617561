#include "format.h"

#include <string.h>
#include <strings.h>

static const OutputFormat formats[] = {
    {"png", "PNG", "png", .image = SPANVG_IMAGE_PNG, .has_movies = true},
    {"jpeg", "JPEG", "jpg", .image = SPANVG_IMAGE_JPEG, .by_extension = true, .has_quality = true},
    {"jpg", "JPEG", "jpg", .image = SPANVG_IMAGE_JPEG, .by_extension = true, .has_quality = true},
    {"webp", "WebP", "webp", .image = SPANVG_IMAGE_WEBP, .by_extension = true, .has_movies = true,
     .has_quality = true},
    {"gif", "GIF", "gif", .image = SPANVG_IMAGE_GIF, .by_extension = true, .has_movies = true},
    {"rgba", "RGBA", "rgba", .image = SPANVG_IMAGE_RGBA, .has_movies = true},
    {"svg", "SVG", "svg", FORMAT_SVG, .by_extension = true},
    {"pdf", "PDF", "pdf", FORMAT_PDF, .by_extension = true},
    {"pdf1.4", "PDF", "pdf", FORMAT_PDF, .pdf_version = 14},
    {"pdf1.5", "PDF", "pdf", FORMAT_PDF, .pdf_version = 15},
    {"pdf1.6", "PDF", "pdf", FORMAT_PDF, .pdf_version = 16},
    {"pdf1.7", "PDF", "pdf", FORMAT_PDF, .pdf_version = 17},
};

const OutputFormat *format_named(const char *name)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (strcasecmp(name, formats[i].name) == 0)
            return &formats[i];
    return NULL;
}

const OutputFormat *format_of_path(const char *path)
{
    const char *const dot = path ? strrchr(path, '.') : NULL;
    const OutputFormat *const format = dot ? format_named(dot + 1) : NULL;
    return format && format->by_extension ? format : &formats[0];
}

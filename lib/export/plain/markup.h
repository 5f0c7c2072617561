/* The state of writing a plain SVG file. Definitions come first in the file and the drawing after
 * them, so that a simple reader meets little that it has not seen. */
#pragma once

#include "export/exporter.h"

typedef struct PlainExporter {
    Exporter exporter;     /* first, so that the format's functions can find the rest */
    ByteStream leaves;     /* definitions that contain no drawing: gradients, clips and so on */
    ByteStream containers; /* masks, patterns and shared groups */
    ByteStream drawing;
    ByteStream *out; /* whichever of the last two is being written */
    ByteStream scratch;
    ARRAY(const char *) open_tags;
    unsigned last_id;
    Map interned, shared_paths, seen_images, images;
} PlainExporter;

static inline PlainExporter *plain_exporter(Exporter *exporter)
{
    return (PlainExporter *)exporter;
}

/* Defines an element unless an equal one exists, and returns its id. `scratch` holds all that
 * follows its name and id, and is emptied. */
unsigned markup_intern(PlainExporter *plain, const char *tag);

/* These append an attribute, with a space before it, unless it has its default value. */
void markup_put_transform(ByteStream *out, const char *name, const Matrix *transform);
void markup_put_opacity(ByteStream *out, const char *name, float opacity);

/* Appends an attribute for the colour, without its alpha. */
void markup_put_color(ByteStream *out, const char *name, Color color);

/* Appends the attribute `d`. */
void markup_put_path_data(PlainExporter *plain, ByteStream *out, const Path *path,
                          const Matrix *transform, double stroke_width);

/* Appends UTF-8 text as character data, without the characters that XML forbids. */
void markup_put_text(ByteStream *out, const char *text);

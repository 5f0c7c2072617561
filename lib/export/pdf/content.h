/* The content stream that is being written, with its resources and its graphics state.
 *
 * A page's coordinates are points, with y down. A smaller unit would save the decimal points, but
 * poppler takes the transform of a reduced page for singular then, and drops its gradients. A
 * resource is named by a letter and its object's id. */
#pragma once

#include "export/exporter.h"
#include "export/pdf/file.h"

/* The entry that makes a form or a page an isolated transparency group. */
#define ISOLATED_GROUP "/Group<</S/Transparency/I true/CS/DeviceRGB>>"

/* Each is also the letter that starts the names of its kind. */
typedef enum ResourceKind {
    RESOURCE_STATE = 'G',
    RESOURCE_FONT = 'F',
    RESOURCE_PATTERN = 'P',
    RESOURCE_XOBJECT = 'X',
} ResourceKind;

typedef struct PdfResource {
    ResourceKind kind;
    unsigned id;
} PdfResource;

/* What the stream has set, so that it is not set again. A negative value is unknown, as it is at
 * the start of a form. */
typedef struct GraphicsState {
    float opacity;
    int32_t colors[2]; /* of fills and of strokes, as 0xRRGGBB */
    double line_width, miter_limit;
    int cap, join, has_dashes;
} GraphicsState;

typedef struct PdfExporter {
    Exporter exporter; /* first, so that the format's functions can find the rest */
    PdfFile *file;
    struct PdfFonts *fonts;
    Map *images;      /* of all pages; see image_find_id() */
    Matrix to_points; /* from the page's coordinates to PDF's default ones */

    ByteStream content, scratch;
    ARRAY(PdfResource) resources;
    ARRAY(unsigned) last_users; /* by id, the last definition that listed the resource */
    GraphicsState state;
    ARRAY(GraphicsState) saved;
    bool has_transparency;
    Map seen_images, seen_glyphs, shared_paths, meshes;
    unsigned page_content;
    ByteStream page_resources;
} PdfExporter;

static inline PdfExporter *pdf_exporter(Exporter *exporter)
{
    return (PdfExporter *)exporter;
}

/* Starts the content of exporter->current. */
void content_begin(PdfExporter *pdf);

/* Appends a /Resources entry for all that the content has named. */
void content_put_resources(const PdfExporter *pdf, ByteStream *out);

/* Appends the resource's name, and a space. */
void content_put_name(PdfExporter *pdf, ResourceKind kind, unsigned id);

void content_save(PdfExporter *pdf);
void content_restore(PdfExporter *pdf);
void content_transform(PdfExporter *pdf, const Matrix *transform);

/* Sets the entries of a graphics state dictionary, which the caller has printed to file->body. */
void content_set_state(PdfExporter *pdf);
void content_set_opacity(PdfExporter *pdf, float opacity);
void content_set_mask(PdfExporter *pdf, unsigned form);

/* Ignores the colour's alpha. */
void content_set_color(PdfExporter *pdf, Color color, bool for_stroke);
void content_set_pattern(PdfExporter *pdf, unsigned pattern, bool for_stroke);
void content_set_stroke(PdfExporter *pdf, const PaintedPath *path);

/* Draws an image or a form under a transform, which may be NULL. */
void content_draw_object(PdfExporter *pdf, unsigned id, const Matrix *transform);

/* Appends the entries that every form has, for one that holds `area`. */
void pdf_put_form_entries(ByteStream *out, Rect area);

/* Returns the transform to the coordinates that the current content's patterns are placed in. */
static inline Matrix content_pattern_space(const PdfExporter *pdf)
{
    return pdf->exporter.current.kind == DEFINITION_PAGE ? pdf->to_points : MATRIX_IDENTITY;
}

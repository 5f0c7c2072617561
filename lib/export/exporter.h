/* The part of writing a scene as vectors that PDF and SVG have in common.
 *
 * The exporter walks the scene and hands a format a few simple things: painted paths, images,
 * clips and layers. It rewrites the rest in those terms, and as a last resort asks render/ for a
 * bitmap of one node. Transforms are applied to the points, so that one number of decimals suits
 * the whole page.
 *
 * Content that a format keeps apart from the page, such as a mask, is a Definition. It gets its id
 * at once and is written after the current one, so nothing recurses and one is open at a time.
 *
 * Functions here record a failure in the task and return nothing, or 0 for an id. */
#pragma once

#include "base/map.h"
#include "export/stream.h"
#include "scene/semantics.h"

typedef struct Exporter Exporter;

/* A mask is written in the greys that are its values, since PDF and SVG weigh colours differently
 * and SVG 1.1 has no alpha masks. */
typedef enum ColorMode {
    COLORS_KEPT,
    COLORS_WHITE,
    COLORS_LUMINANCE,
    COLORS_LINEAR_LUMINANCE,
} ColorMode;

typedef enum DefinitionKind {
    DEFINITION_PAGE,
    DEFINITION_LAYER,  /* an isolated group */
    DEFINITION_SHARED, /* a node that is drawn several times */
    DEFINITION_MASK,
    DEFINITION_TILE, /* of a pattern; `area` is the tile */
} DefinitionKind;

/* It has no padding, since it is hashed as bytes. */
typedef struct Definition {
    Matrix transform; /* from the coordinates of the node's parent to its own */
    Rect area;        /* in its own coordinates; nothing outside it is needed */
    Matrix placement; /* of a tile: from its own coordinates to those that the format asked for */
    union {
        const Node *node; /* may be NULL */
        uint64_t node_bits;
    };
    DefinitionKind kind;
    ColorMode colors;
    float opacity;
    unsigned id;
} Definition;

/* A path to fill, to stroke, or to fill and then stroke. A paint that is not used has no alpha. */
typedef struct PaintedPath {
    const Path *path;
    const Stroke *stroke; /* NULL if it is only filled */
    Paint fill, line;
    spanvg_fill_rule fill_rule;
    bool is_crisp, is_hairline;
    bool is_shared; /* its points are worth writing once, and `inner` is the same for each use */
    /* The points are written under `inner`, and the file applies `outer` to the result. Under a
     * stroke, `inner` scales every length by `scale`. */
    Matrix inner, outer;
    double scale;
    Rect area; /* its visible bounds */
} PaintedPath;

typedef struct ClipPath {
    const Path *path;
    Matrix transform;
    spanvg_fill_rule fill_rule;
} ClipPath;

typedef struct ExportLayer {
    float opacity;
    spanvg_blend blend;
    unsigned mask; /* the id of a definition, or 0 */
} ExportLayer;

/* Each `open` is ended by one `close`. Coordinates are those of the current definition. */
typedef struct ExportFormat {
    /* Content is shared if that saves writing this many points. */
    double min_saving;

    unsigned (*new_id)(Exporter *exporter);
    void (*begin)(Exporter *exporter); /* starts exporter->current */
    void (*end)(Exporter *exporter);

    /* It is asked about gradients and meshes. `transform` maps the paint's coordinates. */
    bool (*can_paint)(const PaintServer *server, const Matrix *transform, Rect area);
    void (*draw_path)(Exporter *exporter, const PaintedPath *path);
    /* `transform` maps the image's pixels. They need last only for the call if `is_temporary`. */
    void (*draw_image)(Exporter *exporter, const Image *image, const Matrix *transform,
                       float opacity, bool is_temporary);
    void (*draw_shared)(Exporter *exporter, unsigned id, const Matrix *transform);
    /* Optional. Text that is not visible is there only to be found and selected. */
    void (*draw_text)(Exporter *exporter, const GlyphRun *run, const Matrix *transform,
                      bool is_visible);

    /* A format has one of these two: its layers are either definitions or nested in place. */
    void (*draw_layer)(Exporter *exporter, const ExportLayer *layer, unsigned id);
    void (*open_layer)(Exporter *exporter, const ExportLayer *layer);
    void (*open_clip)(Exporter *exporter, const ClipPath *paths, size_t count); /* they are apart */
    bool (*open_link)(Exporter *exporter, const char *url); /* optional; false if it did not */
    void (*close)(Exporter *exporter);
} ExportFormat;

/* What to put on a page. */
typedef struct ExportPage {
    const Scene *scene;
    const Node *node;     /* may be NULL */
    Matrix transform;     /* from the coordinates of the node's parent to the page's */
    const Rect *viewport; /* clips the node, in its parent's coordinates; may be NULL */
    double width, height;
    const Color *background; /* may be NULL */
    double units_per_inch;
    double bitmap_dpi; /* 0 for the default */
    spanvg_antialias antialias;
    unsigned threads;
} ExportPage;

/* A format starts its own state with this, sets the first four members and zeroes the rest. */
struct Exporter {
    Task *task;
    const ExportFormat *format;
    const ExportPage *page;
    int decimals; /* of an ordinary coordinate */

    double precision; /* one step of the last of those decimals */
    Arena arena;      /* lasts as long as the page */
    Definition current;
    ARRAY(Definition) definitions; /* in the order of their first use */
    Map definition_ids, usages, stops, filters;
    atomic_size_t dashes_made;
};

/* Returns how many decimals coordinates need on a page of this size, in points or pixels. */
int export_decimals(double width, double height);

/* Writes the page and all that it defines. */
void export_page(Exporter *exporter);
void exporter_free(Exporter *exporter);

/* Schedules a definition unless an equal one exists, and returns its id. */
unsigned export_define(Exporter *exporter, Definition definition);

/* Defines a pattern's tile. `transform` maps the pattern's coordinates to the current ones, and
 * `placement` to those that the format's patterns are placed in. */
unsigned export_define_tile(Exporter *exporter, const Pattern *pattern, const Matrix *transform,
                            const Matrix *placement, float opacity);

/* Returns the node in an isolated group if it blends, and otherwise as it is. */
const Node *export_isolate(Exporter *exporter, const Node *node);

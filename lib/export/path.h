/* Paths as the text of a file, and the rules for their precision and range. */
#pragma once

#include "export/exporter.h"

typedef enum PathSyntax { SYNTAX_PDF, SYNTAX_SVG } PathSyntax;

/* Appends the path's commands. `stroke_width` is in the written coordinates, and 0 for a fill. */
void path_write(Exporter *exporter, ByteStream *out, PathSyntax syntax, const Path *path,
                const Matrix *transform, double stroke_width);

/* Returns the stroke's width in the coordinates of the written points, or 0 if there is none. */
static inline double painted_path_width(const PaintedPath *path)
{
    return path->stroke ? path->stroke->width * path->scale : 0;
}

/* Returns the dash offset in those coordinates, brought into the range of one period. */
double painted_path_dash_phase(const PaintedPath *path);

/* Sets `is_shared`, `inner`, `outer` and `scale`. */
void path_place(const Exporter *exporter, PaintedPath *path, const Matrix *transform);

/* Splits a transform in two. Returns the part to apply first, which only scales by `scale` and
 * brings `bounds` into range, and sets `outer` to the rest. */
Matrix path_split_transform(const Exporter *exporter, const Matrix *transform, double scale,
                            Rect bounds, Matrix *outer);

/* Returns whether coordinates within `bounds` are small enough for every reader. */
bool path_bounds_fit(const Exporter *exporter, Rect bounds);

/* Returns the part of `area` that is well within that range. */
Rect path_limit_area(const Exporter *exporter, Rect area);

/* Returns whether the shape is in range and has no stroke that readers would draw differently. */
bool path_is_writable(const Exporter *exporter, const Shape *shape, const Matrix *transform);

/* Returns a filled polygon that looks like the transformed shape inside `visible`, or NULL if that
 * is nothing or the task fails. It lives in the exporter's arena. */
const Node *path_flatten_shape(Exporter *exporter, const Shape *shape, const Matrix *transform,
                               Rect visible);

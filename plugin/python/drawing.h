/* What to draw and where, as every kind of output needs to know. */
#pragma once

#include "call.h"

/* `options` points at the other members, so this struct is not copied. */
typedef struct PythonDrawing {
    const spanvg_document *document;
    double width, height;
    spanvg_render_options options;
    spanvg_matrix transform;
    spanvg_color background;
} PythonDrawing;

/* An "O&" converter from a _layout.Drawing, which must outlive the result. */
int convert_drawing(PyObject *tuple, void *drawing);

/* Returns a side in whole pixels. One that is too large stays too large, for the library to refuse.
 */
int drawing_pixels(double side);

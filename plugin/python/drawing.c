#include "drawing.h"

#include <limits.h>

#include "document.h"

int convert_drawing(PyObject *tuple, void *result)
{
    PythonDrawing *const drawing = result;
    *drawing = (PythonDrawing){.options = SPANVG_RENDER_OPTIONS_INIT};
    spanvg_render_options *const options = &drawing->options;
    spanvg_matrix *const matrix = &drawing->transform;
    const char *background;
    int antialias;
    if (!PyArg_ParseTuple(tuple, "O&(iidd)(dddd)zziI", convert_document, &drawing->document,
                          &options->left, &options->top, &drawing->width, &drawing->height,
                          &matrix->a, &matrix->d, &matrix->e, &matrix->f, &options->id, &background,
                          &antialias, &options->threads))
        return false;
    if (background && spanvg_color_parse(background, &drawing->background) != SPANVG_OK) {
        PyErr_Format(PyExc_ValueError, "background must be a CSS colour, not '%s'", background);
        return false;
    }
    options->transform = matrix;
    options->background = background ? &drawing->background : NULL;
    options->antialias = (spanvg_antialias)antialias;
    return true;
}

int drawing_pixels(double side)
{
    return side < INT_MAX ? (int)side : INT_MAX;
}

#include "pixels.h"

#include <stdlib.h>
#include <structmember.h>

#include "drawing.h"

enum { ROWS, COLUMNS, CHANNELS, DIMENSIONS };
enum { BYTES_PER_PIXEL = 4 };

typedef struct Pixels {
    PyObject base;
    void *bytes;
    Py_ssize_t shape[DIMENSIONS], strides[DIMENSIONS];
} Pixels;

static void pixels_destroy(PyObject *self)
{
    PyObject *const type = (PyObject *)Py_TYPE(self);
    free(((Pixels *)self)->bytes);
    PyObject_Free(self);
    Py_DECREF(type);
}

static int pixels_get_buffer(PyObject *self, Py_buffer *view, int flags)
{
    Pixels *const pixels = (Pixels *)self;
    if ((flags & PyBUF_F_CONTIGUOUS) == PyBUF_F_CONTIGUOUS) {
        view->obj = NULL;
        PyErr_SetString(PyExc_BufferError, "pixels are stored row by row");
        return -1;
    }
    const Py_ssize_t length = pixels->shape[ROWS] * pixels->strides[ROWS];
    if (PyBuffer_FillInfo(view, self, pixels->bytes, length, false, flags) != 0)
        return -1;
    if (view->shape) {
        view->ndim = DIMENSIONS;
        view->shape = pixels->shape;
    }
    if (view->strides)
        view->strides = pixels->strides;
    return 0;
}

/* With no "data" and no "strides", Pillow maps the object's own buffer. */
static PyObject *pixels_array_interface(PyObject *self, void *Py_UNUSED(closure))
{
    const Py_ssize_t *const shape = ((Pixels *)self)->shape;
    return Py_BuildValue("{s:i,s:s,s:(nnn)}", "version", 3, "typestr", "|u1", "shape", shape[ROWS],
                         shape[COLUMNS], shape[CHANNELS]);
}

static PyObject *pixels_repr(PyObject *self)
{
    const Py_ssize_t *const shape = ((Pixels *)self)->shape;
    return PyUnicode_FromFormat("<spanvg.Pixels %zd x %zd>", shape[COLUMNS], shape[ROWS]);
}

static PyMemberDef members[] = {
    {"width", T_PYSSIZET, offsetof(Pixels, shape[COLUMNS]), READONLY, NULL},
    {"height", T_PYSSIZET, offsetof(Pixels, shape[ROWS]), READONLY, NULL},
    {0},
};

static PyGetSetDef properties[] = {
    {"__array_interface__", pixels_array_interface, NULL, NULL, NULL},
    {0},
};

static PyType_Slot slots[] = {
    {Py_tp_doc,
     "Rows of red, green, blue and alpha bytes, not premultiplied.\n\n"
     "numpy.asarray(), PIL.Image.fromarray() and memoryview() take them without a copy."},
    {Py_tp_dealloc, pixels_destroy},
    {Py_tp_repr, pixels_repr},
    {Py_tp_members, members},
    {Py_tp_getset, properties},
    {Py_bf_getbuffer, pixels_get_buffer},
    {0},
};

PyType_Spec pixels_spec = {
    .name = "spanvg.Pixels",
    .basicsize = sizeof(Pixels),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = slots,
};

static spanvg_status draw_into(Pixels *pixels, PythonDrawing *drawing, PythonCall *call)
{
    const int width = drawing_pixels(drawing->width), height = drawing_pixels(drawing->height);
    if ((double)width * height * BYTES_PER_PIXEL > (double)call->limits.memory_bytes)
        return call_exceed_memory(call);
    pixels->bytes = calloc((size_t)width * (size_t)height, BYTES_PER_PIXEL);
    if (!pixels->bytes)
        return SPANVG_ERROR_MEMORY;
    pixels->shape[ROWS] = height;
    pixels->shape[COLUMNS] = width;
    pixels->shape[CHANNELS] = BYTES_PER_PIXEL;
    pixels->strides[ROWS] = (Py_ssize_t)width * BYTES_PER_PIXEL;
    pixels->strides[COLUMNS] = BYTES_PER_PIXEL;
    pixels->strides[CHANNELS] = 1;
    const spanvg_buffer buffer = {pixels->bytes, width, height, pixels->strides[ROWS],
                                  SPANVG_FORMAT_RGBA};
    /* With a background, the library does not read the buffer first. */
    drawing->options.background = &drawing->background;
    drawing->options.monitor = &call->monitor;
    return spanvg_document_render(drawing->document, &buffer, &drawing->options, &call->error);
}

static PyObject *draw(PyObject *module, PyObject *arguments)
{
    PyObject *job;
    PythonDrawing drawing;
    if (!PyArg_ParseTuple(arguments, "OO&", &job, convert_drawing, &drawing))
        return NULL;
    PyObject *const type = PyObject_GetAttrString(module, "Pixels");
    PyObject *const pixels = type ? PyType_GenericAlloc((PyTypeObject *)type, 0) : NULL;
    Py_XDECREF(type);
    PythonCall call;
    if (pixels && call_begin(&call, job) &&
        call_end(&call, draw_into((Pixels *)pixels, &drawing, &call)))
        return pixels;
    Py_XDECREF(pixels);
    return NULL;
}

PyMethodDef pixels_functions[] = {
    {"draw", draw, METH_VARARGS, NULL},
    {0},
};

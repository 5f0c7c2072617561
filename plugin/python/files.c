#include "files.h"

#include <stdlib.h>
#include <string.h>

#include "document.h"
#include "drawing.h"

/* A file in memory. The library writes it without the GIL, so it cannot be a Python object yet. */
typedef struct MemoryFile {
    char *bytes;
    size_t length, capacity, limit;
    spanvg_status failure;
} MemoryFile;

static bool file_append(void *user, const void *bytes, size_t length)
{
    MemoryFile *const file = user;
    if (length > file->limit - file->length) {
        file->failure = SPANVG_ERROR_LIMIT;
        return false;
    }
    const size_t needed = file->length + length;
    if (needed > file->capacity) {
        const size_t capacity = needed < file->limit / 2 ? needed * 2 : file->limit;
        char *const grown = realloc(file->bytes, capacity);
        if (!grown) {
            file->failure = SPANVG_ERROR_MEMORY;
            return false;
        }
        file->bytes = grown;
        file->capacity = capacity;
    }
    if (length > 0)
        memcpy(file->bytes + file->length, bytes, length);
    file->length = needed;
    return true;
}

static bool file_rewrite_header(void *user, const void *bytes, size_t length)
{
    memcpy(((MemoryFile *)user)->bytes, bytes, length);
    return true;
}

static bool begin_writing(PythonCall *call, PyObject *job, MemoryFile *file)
{
    if (!call_begin(call, job))
        return false;
    file->limit = call->limits.memory_bytes;
    return true;
}

/* To the library, whatever stops the file from growing is a failed write. */
static bool end_writing(PythonCall *call, spanvg_status status, const MemoryFile *file)
{
    if (file->failure == SPANVG_ERROR_LIMIT)
        return call_end(call, call_exceed_memory(call));
    return call_end(call, file->failure != SPANVG_OK ? file->failure : status);
}

/* Frees the file, and returns its bytes unless an exception has been raised. */
static PyObject *file_close(MemoryFile *file)
{
    PyObject *const bytes =
        PyErr_Occurred() ? NULL : PyBytes_FromStringAndSize(file->bytes, (Py_ssize_t)file->length);
    free(file->bytes);
    return bytes;
}

static PyObject *write_image(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    PythonDrawing drawing;
    int format, compression;
    spanvg_image_output output = SPANVG_IMAGE_OUTPUT_INIT;
    spanvg_movie_options movie = SPANVG_MOVIE_OPTIONS_INIT;
    MemoryFile file = {0};
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&iiidO&", &job, convert_drawing, &drawing, &format,
                          &compression, &output.quality, &output.dpi_x, convert_movie, &movie) ||
        !begin_writing(&call, job, &file))
        return NULL;
    output.write = file_append;
    output.rewrite_header = file_rewrite_header;
    output.user = &file;
    output.width = drawing_pixels(drawing.width);
    output.height = drawing_pixels(drawing.height);
    output.format = (spanvg_image_format)format;
    output.compression = (spanvg_compression)compression;
    output.dpi_y = output.dpi_x;
    drawing.options.monitor = &call.monitor;
    const spanvg_status status =
        movie.frame_rate > 0
            ? spanvg_document_write_movie(drawing.document, &output, &movie, &drawing.options,
                                          &call.error)
            : spanvg_document_write_image(drawing.document, &output, &drawing.options, &call.error);
    end_writing(&call, status, &file);
    return file_close(&file);
}

static PyObject *write_svg(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    PythonDrawing drawing;
    double bitmap_dpi, dpi;
    MemoryFile file = {0};
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&dd", &job, convert_drawing, &drawing, &bitmap_dpi, &dpi) ||
        !begin_writing(&call, job, &file))
        return NULL;
    const spanvg_svg_output output = {sizeof output, file_append,    &file, bitmap_dpi,
                                      drawing.width, drawing.height, dpi,   dpi};
    drawing.options.monitor = &call.monitor;
    end_writing(&call,
                spanvg_document_write_svg(drawing.document, &output, &drawing.options, &call.error),
                &file);
    return file_close(&file);
}

static bool add_page(spanvg_pdf *pdf, PyObject *job_and_drawing, MemoryFile *file)
{
    PyObject *job;
    PythonDrawing drawing;
    PythonCall call;
    if (!PyArg_ParseTuple(job_and_drawing, "OO&", &job, convert_drawing, &drawing) ||
        !begin_writing(&call, job, file))
        return false;
    drawing.options.monitor = &call.monitor;
    return end_writing(&call,
                       spanvg_pdf_add_page(pdf, drawing.document, drawing.width, drawing.height,
                                           &drawing.options, &call.error),
                       file);
}

/* Pages are taken one at a time, so that only one document need be in memory. */
static bool add_pages(spanvg_pdf *pdf, PyObject *iterator, MemoryFile *file)
{
    for (PyObject *page; !PyErr_Occurred() && (page = PyIter_Next(iterator));) {
        add_page(pdf, page, file);
        Py_DECREF(page);
    }
    return !PyErr_Occurred();
}

static PyObject *write_pdf(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job, *pages;
    MemoryFile file = {0};
    spanvg_pdf_output output = {sizeof output, file_append, &file, 0, 0};
    if (!PyArg_ParseTuple(arguments, "OOdI", &job, &pages, &output.bitmap_dpi, &output.version))
        return NULL;
    PyObject *const iterator = PyObject_GetIter(pages);
    spanvg_pdf *pdf = NULL;
    PythonCall call;
    if (iterator && begin_writing(&call, job, &file) &&
        end_writing(&call, spanvg_pdf_create(&output, &pdf, &call.error), &file) &&
        add_pages(pdf, iterator, &file) && begin_writing(&call, job, &file))
        end_writing(&call, spanvg_pdf_finish(pdf, &call.monitor, &call.error), &file);
    spanvg_pdf_destroy(pdf);
    Py_XDECREF(iterator);
    return file_close(&file);
}

PyMethodDef file_functions[] = {
    {"write_image", write_image, METH_VARARGS, NULL},
    {"write_svg", write_svg, METH_VARARGS, NULL},
    {"write_pdf", write_pdf, METH_VARARGS, NULL},
    {0},
};

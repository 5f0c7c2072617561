#include "document.h"

#include <stdlib.h>

#define FONTS_CAPSULE "spanvg.fonts"
#define DOCUMENT_CAPSULE "spanvg.document"

static void destroy_fonts(PyObject *capsule)
{
    spanvg_fonts_destroy(PyCapsule_GetPointer(capsule, FONTS_CAPSULE));
}

static int convert_fonts(PyObject *capsule, void *fonts)
{
    return (*(spanvg_fonts **)fonts = PyCapsule_GetPointer(capsule, FONTS_CAPSULE)) != NULL;
}

static PyObject *create_fonts(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    int system;
    spanvg_fonts *fonts;
    if (!PyArg_ParseTuple(arguments, "p", &system))
        return NULL;
    if (spanvg_fonts_create(system, &fonts) != SPANVG_OK)
        return PyErr_NoMemory();
    PyObject *const capsule = PyCapsule_New(fonts, FONTS_CAPSULE, destroy_fonts);
    if (!capsule)
        spanvg_fonts_destroy(fonts);
    return capsule;
}

static PyObject *add_font_data(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    spanvg_fonts *fonts;
    const char *data;
    Py_ssize_t length;
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&y#", &job, convert_fonts, &fonts, &data, &length) ||
        !call_begin(&call, job) ||
        !call_end(&call, spanvg_fonts_add_memory(fonts, data, (size_t)length, &call.error)))
        return NULL;
    Py_RETURN_NONE;
}

static PyObject *add_font_path(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    spanvg_fonts *fonts;
    const char *path;
    int is_folder;
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&yp", &job, convert_fonts, &fonts, &path, &is_folder) ||
        !call_begin(&call, job) ||
        !call_end(&call, is_folder ? spanvg_fonts_add_directory(fonts, path, &call.error)
                                   : spanvg_fonts_add_file(fonts, path, &call.error)))
        return NULL;
    Py_RETURN_NONE;
}

static void destroy_document(PyObject *capsule)
{
    spanvg_document_destroy(PyCapsule_GetPointer(capsule, DOCUMENT_CAPSULE));
}

int convert_document(PyObject *capsule, void *document)
{
    const spanvg_document *const pointer = PyCapsule_GetPointer(capsule, DOCUMENT_CAPSULE);
    *(const spanvg_document **)document = pointer;
    return pointer != NULL;
}

/* Ends a call that makes a document, and hands that to Python. */
static PyObject *adopt_document(PythonCall *call, spanvg_status status, spanvg_document *document)
{
    PyObject *const capsule =
        call_end(call, status) ? PyCapsule_New(document, DOCUMENT_CAPSULE, destroy_document) : NULL;
    if (!capsule)
        spanvg_document_destroy(document);
    return capsule;
}

static PyObject *load(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    const char *data;
    Py_ssize_t length;
    int color_scheme, moment, for_export;
    spanvg_load_options options = SPANVG_LOAD_OPTIONS_INIT;
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "Oz#O&O&O&zzd(dd)iz(id)p", &job, &data, &length,
                          convert_string, &options.path, convert_string, &options.resource_root,
                          convert_fonts, &options.fonts, &options.style_sheet, &options.languages,
                          &options.dpi_x, &options.viewport_width, &options.viewport_height,
                          &color_scheme, &options.id, &moment, &options.time, &for_export) ||
        !call_begin(&call, job))
        return NULL;
    options.monitor = &call.monitor;
    options.dpi_y = options.dpi_x;
    options.color_scheme = (spanvg_color_scheme)color_scheme;
    options.font_specimens = true;
    options.moment = (spanvg_moment)moment;
    options.for_export = for_export;
    spanvg_document *document;
    const spanvg_status status =
        data ? spanvg_document_load_memory(data, (size_t)length, &options, &document, &call.error)
             : spanvg_document_load_file(options.path, &options, &document, &call.error);
    return adopt_document(&call, status, document);
}

static PyObject *at(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    const spanvg_document *document;
    double time;
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&d", &job, convert_document, &document, &time) ||
        !call_begin(&call, job))
        return NULL;
    spanvg_document *moment;
    const spanvg_status status =
        spanvg_document_at(document, time, &call.monitor, &moment, &call.error);
    return adopt_document(&call, status, moment);
}

static PyObject *get_size(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const spanvg_document *document;
    double width, height;
    if (!convert_document(capsule, &document))
        return NULL;
    spanvg_document_get_size(document, &width, &height);
    return Py_BuildValue("dd", width, height);
}

static PyObject *get_animation(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const spanvg_document *document;
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    if (!convert_document(capsule, &document))
        return NULL;
    const bool animated = spanvg_document_get_animation(document, &animation);
    return Py_BuildValue("OdOdd", animated ? Py_True : Py_False, animation.duration,
                         animation.loops ? Py_True : Py_False, animation.time,
                         animation.next_change);
}

static PyObject *get_bounds(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    const spanvg_document *document;
    const char *id;
    int ink;
    spanvg_rect rect;
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&sp", &job, convert_document, &document, &id, &ink) ||
        !call_begin(&call, job) ||
        !call_end(&call,
                  spanvg_document_get_bounds(document, id, ink ? NULL : &rect, ink ? &rect : NULL)))
        return NULL;
    return Py_BuildValue("dddd", rect.x, rect.y, rect.width, rect.height);
}

static PyObject *get_ids(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const spanvg_document *document;
    if (!convert_document(capsule, &document))
        return NULL;
    const size_t count = spanvg_document_get_ids(document, NULL, 0);
    const char **const ids = calloc(count + 1, sizeof *ids);
    if (!ids)
        return PyErr_NoMemory();
    spanvg_document_get_ids(document, ids, count);
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (Py_ssize_t i = 0; list && ids[i]; i++) {
        PyObject *const id = PyUnicode_FromString(ids[i]);
        if (!id || PyList_SetItem(list, i, id) != 0)
            Py_CLEAR(list);
    }
    free(ids);
    return list;
}

int convert_movie(PyObject *tuple, void *movie)
{
    spanvg_movie_options *const options = movie;
    *options = (spanvg_movie_options)SPANVG_MOVIE_OPTIONS_INIT;
    return PyArg_Parse(tuple, "(ddd)", &options->frame_rate, &options->start, &options->duration);
}

static PyObject *count_frames(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *job;
    const spanvg_document *document;
    spanvg_movie_options movie;
    size_t count;
    PythonCall call;
    if (!PyArg_ParseTuple(arguments, "OO&O&", &job, convert_document, &document, convert_movie,
                          &movie) ||
        !call_begin(&call, job) ||
        !call_end(&call, spanvg_document_count_frames(document, &movie, &call.monitor, &count,
                                                      &call.error)))
        return NULL;
    return PyLong_FromSize_t(count);
}

PyMethodDef document_functions[] = {
    {"create_fonts", create_fonts, METH_VARARGS, NULL},
    {"add_font_data", add_font_data, METH_VARARGS, NULL},
    {"add_font_path", add_font_path, METH_VARARGS, NULL},
    {"load", load, METH_VARARGS, NULL},
    {"at", at, METH_VARARGS, NULL},
    {"get_size", get_size, METH_O, NULL},
    {"get_animation", get_animation, METH_O, NULL},
    {"get_bounds", get_bounds, METH_VARARGS, NULL},
    {"get_ids", get_ids, METH_O, NULL},
    {"count_frames", count_frames, METH_VARARGS, NULL},
    {0},
};

/* Font collections and documents, which Python holds as capsules. _core.pyi has the signatures. */
#pragma once

#include "call.h"

extern PyMethodDef document_functions[];

/* An "O&" converter from a capsule to a const spanvg_document *. */
int convert_document(PyObject *capsule, void *document);

/* An "O&" converter from a _core.Movie to a spanvg_movie_options. */
int convert_movie(PyObject *tuple, void *movie);

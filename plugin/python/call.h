/* One call of the library, which runs without the GIL. */
#pragma once

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <spanvg.h>

typedef struct Warning Warning;

typedef struct PythonCall {
    PyObject *job; /* The _job.Job that sets the limits, and takes the warnings and the failure. */
    spanvg_monitor monitor;
    spanvg_limits limits;
    spanvg_error error;
    spanvg_limit exceeded;
    Warning *warnings, **warnings_end;
    PyThreadState *thread;
    double next_signal_check;
} PythonCall;

/* Sets up call->monitor and releases the GIL. Returns false with an exception. */
bool call_begin(PythonCall *call, PyObject *job);

/* Takes the GIL back and issues the warnings. Returns false with an exception, which a warning or a
 * signal handler may have raised even though `status` is SPANVG_OK. */
bool call_end(PythonCall *call, spanvg_status status);

/* Records that a result would pass the memory limit. The library does not count what the caller
 * holds, and here that is a whole picture or file. */
spanvg_status call_exceed_memory(PythonCall *call);

/* An "O&" converter from bytes or None to a const char *. */
int convert_string(PyObject *object, void *string);

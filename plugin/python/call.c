/* Warnings wait in a list until the call ends, so the only reason to take the GIL in the middle of
 * one is to run signal handlers. Python runs those on its main thread alone. */
#include "call.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Taking the GIL from a busy thread costs 5 ms, so it is not done at every report of progress. */
#define SECONDS_BETWEEN_SIGNAL_CHECKS 0.1

struct Warning {
    Warning *next;
    spanvg_error what;
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool check_signals(void *user, double done)
{
    PythonCall *const call = user;
    if (done == 1 || now() < call->next_signal_check)
        return true;
    PyEval_RestoreThread(call->thread);
    const bool goes_on = !PyErr_Occurred() && PyErr_CheckSignals() == 0;
    call->thread = PyEval_SaveThread();
    call->next_signal_check = now() + SECONDS_BETWEEN_SIGNAL_CHECKS;
    return goes_on;
}

static void keep_warning(void *user, const char *file, unsigned line, const char *message)
{
    PythonCall *const call = user;
    Warning *const warning = calloc(1, sizeof *warning);
    if (!warning)
        return;
    snprintf(warning->what.file, sizeof warning->what.file, "%s", file);
    snprintf(warning->what.message, sizeof warning->what.message, "%s", message);
    warning->what.line = line;
    *call->warnings_end = warning;
    call->warnings_end = &warning->next;
}

static void keep_limit(void *user, spanvg_limit limit)
{
    ((PythonCall *)user)->exceeded = limit;
}

static int convert_size(PyObject *object, void *size)
{
    *(size_t *)size = PyLong_AsSize_t(object);
    return !PyErr_Occurred();
}

bool call_begin(PythonCall *call, PyObject *job)
{
    *call = (PythonCall){
        .job = job,
        .monitor = {.size = sizeof call->monitor,
                    .warning = keep_warning,
                    .user = call,
                    .limits = &call->limits,
                    .limit_exceeded = keep_limit},
        .limits = SPANVG_LIMITS_INIT,
        .warnings_end = &call->warnings,
        .next_signal_check = now() + SECONDS_BETWEEN_SIGNAL_CHECKS,
    };
    spanvg_limits *const limits = &call->limits;
    int on_main_thread;
    PyObject *const settings = PyObject_CallMethod(job, "settings", NULL);
    const bool parsed =
        settings &&
        PyArg_ParseTuple(settings, "pd(O&O&O&O&O&O&)", &on_main_thread, &call->monitor.timeout,
                         convert_size, &limits->input_bytes, convert_size, &limits->elements,
                         convert_size, &limits->nesting, convert_size, &limits->entity_bytes,
                         convert_size, &limits->output_side, convert_size, &limits->memory_bytes);
    Py_XDECREF(settings);
    if (!parsed)
        return false;
    call->monitor.progress = on_main_thread ? check_signals : NULL;
    call->thread = PyEval_SaveThread();
    return true;
}

static void report(const PythonCall *call, const spanvg_error *what)
{
    if (!PyErr_Occurred())
        Py_XDECREF(PyObject_CallMethod(call->job, "report", "iiyyI", (int)what->status,
                                       (int)call->exceeded, what->message, what->file, what->line));
}

bool call_end(PythonCall *call, spanvg_status status)
{
    PyEval_RestoreThread(call->thread);
    while (call->warnings) {
        Warning *const warning = call->warnings;
        call->warnings = warning->next;
        report(call, &warning->what);
        free(warning);
    }
    if (status == SPANVG_OK)
        return !PyErr_Occurred();
    if (call->error.status != status) {
        call->error = (spanvg_error){.status = status};
        snprintf(call->error.message, sizeof call->error.message, "%s",
                 spanvg_status_describe(status));
    }
    report(call, &call->error);
    return false;
}

spanvg_status call_exceed_memory(PythonCall *call)
{
    call->exceeded = SPANVG_LIMIT_MEMORY_BYTES;
    call->error = (spanvg_error){.status = SPANVG_ERROR_LIMIT};
    snprintf(call->error.message, sizeof call->error.message,
             "the output passes the memory limit of %zu bytes", call->limits.memory_bytes);
    return SPANVG_ERROR_LIMIT;
}

int convert_string(PyObject *object, void *string)
{
    char *bytes = NULL;
    if (object != Py_None && PyBytes_AsStringAndSize(object, &bytes, NULL) != 0)
        return false;
    *(const char **)string = bytes;
    return true;
}

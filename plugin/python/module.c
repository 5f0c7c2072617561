/* spanvg._core: the library's calls with positional arguments. The rest of the package checks the
 * keywords and lays out the page. */
#include "document.h"
#include "files.h"
#include "pixels.h"

static PyObject *untrusted_preset(void)
{
    spanvg_monitor monitor = SPANVG_MONITOR_INIT;
    spanvg_monitor_set_untrusted(&monitor);
    const spanvg_limits *const limits = monitor.limits;
    return Py_BuildValue("d(nnnnnn)", monitor.timeout, (Py_ssize_t)limits->input_bytes,
                         (Py_ssize_t)limits->elements, (Py_ssize_t)limits->nesting,
                         (Py_ssize_t)limits->entity_bytes, (Py_ssize_t)limits->output_side,
                         (Py_ssize_t)limits->memory_bytes);
}

/* Takes over the reference to `value`, which is NULL after an exception. */
static bool add_object(PyObject *module, const char *name, PyObject *value)
{
    const bool added = PyModule_AddObjectRef(module, name, value) == 0;
    Py_XDECREF(value);
    return added;
}

static int fill_module(PyObject *module)
{
    const bool filled = PyModule_AddFunctions(module, document_functions) == 0 &&
                        PyModule_AddFunctions(module, pixels_functions) == 0 &&
                        PyModule_AddFunctions(module, file_functions) == 0 &&
                        PyModule_AddStringConstant(module, "VERSION", spanvg_version_get()) == 0 &&
                        add_object(module, "UNTRUSTED", untrusted_preset()) &&
                        add_object(module, "Pixels", PyType_FromSpec(&pixels_spec));
    return filled ? 0 : -1;
}

PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef_Slot slots[] = {{Py_mod_exec, fill_module}, {0}};
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "spanvg._core",
                                     .m_slots = slots};
    return PyModuleDef_Init(&definition);
}

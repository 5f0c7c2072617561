/* The Pixels type, which lends a drawn picture to NumPy and Pillow. */
#pragma once

#include "call.h"

extern PyType_Spec pixels_spec;
extern PyMethodDef pixels_functions[];

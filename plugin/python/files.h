/* Writing images, movies, plain SVG and PDF as bytes. _core.pyi has the signatures. */
#pragma once

#include "call.h"

extern PyMethodDef file_functions[];

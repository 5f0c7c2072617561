/* Converting many files into one folder. */
#pragma once

#include "convert.h"

/* Converts every input and returns an exit status. One bad file does not stop the rest. */
int batch_run(Converter *converter);

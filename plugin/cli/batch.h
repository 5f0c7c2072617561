/* Many files to one folder, in parallel. */
#pragma once

#include "convert.h"

/* Returns an exit status. One bad file does not stop the rest. */
int batch_run(const Converter *converter);

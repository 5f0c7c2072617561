/* Opens the library's own modules, which hold what is too heavy to load with every program. */
#pragma once

/* Returns a handle for dlsym() and dlclose(), or NULL if the module cannot be loaded. Its code
 * stays in memory after dlclose(), so opening it again is cheap. */
void *module_open(const char *file_name);

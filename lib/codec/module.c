/* A module is looked for by where this code is running: in the build
 * tree if it is part of that, under the same prefix if it is in a prefix's folder for programs or
 * libraries, and last under the prefix that was configured. Neither the environment nor the working
 * directory is searched, and an installed copy never looks in the build tree. */
#include "codec/module.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/platform.h"
#include "base/slice.h"
#include "codec/module_paths.h"

/* Finds the folder of the shared library or program that holds this code. It is empty if unknown.
 */
static Slice own_folder(char path[PATH_MAX])
{
    static const char marker = 0;
    Dl_info info;
    /* The name of a program is only what it was started as. */
    const bool is_shared =
        dladdr(&marker, &info) && info.dli_fname && strstr(info.dli_fname, ".so");
    const bool found =
        is_shared ? realpath(info.dli_fname, path) != NULL : platform_program_path(path);
    const char *const slash = found ? strrchr(path, '/') : NULL;
    return slice_between(path, slash ? slash + 1 : path);
}

static void *open_in(Slice prefix, const char *folder, const char *file_name)
{
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%.*s%s/%s", (int)prefix.length, prefix.data,
                                folder, file_name);
    return length > 0 && length < PATH_MAX ? dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE)
                                           : NULL;
}

static bool is_in_build_tree(Slice folder)
{
    char root[PATH_MAX];
    return realpath(BUILD_ROOT, root) && slice_starts_with(folder, root) &&
           slice_starts_with(slice_from(folder, strlen(root)), "/");
}

void *module_open(const char *file_name)
{
    static const char *const homes[] = {"/" INSTALL_BINDIR "/", "/" INSTALL_LIBDIR "/"};
    char path[PATH_MAX];
    const Slice folder = own_folder(path);
    void *handle = NULL;
    if (is_in_build_tree(folder))
        return open_in(slice_of(""), BUILD_MODULE_DIR, file_name);
    for (size_t i = 0; !handle && i < COUNT_OF(homes); i++) {
        const Slice prefix = {folder.data, folder.length - MIN(strlen(homes[i]), folder.length)};
        if (slice_equals(slice_from(folder, prefix.length), homes[i]))
            handle = open_in(prefix, "/" INSTALL_LIBDIR "/spanvg", file_name);
    }
    return handle ? handle : open_in(slice_of(""), INSTALL_MODULE_DIR, file_name);
}

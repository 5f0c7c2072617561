#include "base/platform.h"

#include <stdlib.h>
#include <unistd.h>

#ifdef __linux__
#include <sched.h>
#include <sys/mman.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

unsigned platform_core_count(void)
{
#if defined __EMSCRIPTEN__ && !defined __EMSCRIPTEN_PTHREADS__
    return 1;
#else
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
#endif
}

/* Touching fresh memory a small page at a time takes longer than most of what is then done with it.
 * This is only advice, so its result does not matter. It covers every page of the block, because
 * realloc must copy a mapping that has been split by advice on a part of it. */
void platform_prefer_huge_pages(void *block, size_t bytes)
{
#ifdef __linux__
    const size_t skip = -(uintptr_t)block % HUGE_PAGE_BYTES;
    if (bytes >= skip + HUGE_PAGE_BYTES) {
        const size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - lead, lead + bytes, MADV_HUGEPAGE);
    }
#else
    (void)block, (void)bytes;
#endif
}

bool platform_program_path(char path[PATH_MAX])
{
#ifdef __APPLE__
    char started_as[PATH_MAX];
    uint32_t size = sizeof started_as;
    return _NSGetExecutablePath(started_as, &size) == 0 && realpath(started_as, path);
#else
    return realpath("/proc/self/exe", path) != NULL;
#endif
}

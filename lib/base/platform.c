#include "base/platform.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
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

/* A sanitizer watches only what comes straight from malloc, and does not follow mremap. */
#ifndef __has_feature
#define __has_feature(name) \
    0 /* NOLINT(bugprone-reserved-identifier): GCC has it from version 14. */
#endif
#if defined __linux__ && !defined __SANITIZE_ADDRESS__ && !defined __SANITIZE_THREAD__ && \
    !__has_feature(address_sanitizer) && !__has_feature(thread_sanitizer)

bool platform_can_pad_for_huge_pages(void)
{
    struct rlimit data, space;
    return getrlimit(RLIMIT_DATA, &data) == 0 && data.rlim_cur == RLIM_INFINITY &&
           getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur == RLIM_INFINITY;
}

/* Touching fresh memory a small page at a time takes longer than most of what is then done with it.
 * This is only advice, so its result does not matter. It covers every page of the block, because a
 * mapping that has been split by advice on a part of it cannot be resized. */
static void *prefer_huge_pages(void *block, size_t bytes)
{
    const size_t skip = -(uintptr_t)block % HUGE_PAGE_BYTES;
    if (block && bytes >= skip + HUGE_PAGE_BYTES) {
        const size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - lead, lead + bytes, MADV_HUGEPAGE);
    }
    return block;
}

static void *mapped_or_null(void *block)
{
    return block == MAP_FAILED ? NULL : block;
}

void *platform_alloc(size_t bytes, bool zeroed)
{
    if (bytes < PLATFORM_MAPPED_BYTES)
        return prefer_huge_pages(zeroed ? calloc(1, bytes) : malloc(bytes), bytes);
    void *const block =
        mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return prefer_huge_pages(mapped_or_null(block), bytes);
}

void *platform_resize(void *block, size_t old_bytes, size_t bytes)
{
    if (old_bytes < PLATFORM_MAPPED_BYTES && bytes < PLATFORM_MAPPED_BYTES)
        return prefer_huge_pages(realloc(block, bytes), bytes);
    if (old_bytes >= PLATFORM_MAPPED_BYTES && bytes >= PLATFORM_MAPPED_BYTES)
        return mapped_or_null(mremap(block, old_bytes, bytes, MREMAP_MAYMOVE));
    void *const moved = platform_alloc(bytes, false);
    if (moved) {
        memcpy(moved, block, old_bytes < bytes ? old_bytes : bytes);
        platform_free(block, old_bytes);
    }
    return moved;
}

void platform_free(void *block, size_t bytes)
{
    if (bytes < PLATFORM_MAPPED_BYTES)
        free(block);
    else
        munmap(block, bytes);
}

#else

bool platform_can_pad_for_huge_pages(void)
{
    return false;
}

void *platform_alloc(size_t bytes, bool zeroed)
{
    return zeroed ? calloc(1, bytes) : malloc(bytes);
}

void *platform_resize(void *block, size_t old_bytes, size_t bytes)
{
    (void)old_bytes;
    return realloc(block, bytes);
}

void platform_free(void *block, size_t bytes)
{
    (void)bytes;
    free(block);
}

#endif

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

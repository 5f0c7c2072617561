/* What differs between operating systems. The rest of the library keeps to C11 and POSIX. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Where the system has huge pages, aligned ranges of this size cost only one page fault. */
#define HUGE_PAGE_BYTES ((size_t)2 << 20)

/* A block of this size or more is mapped by itself. It is then resized without a copy, and freed to
 * the system at once, neither of which malloc promises. */
#ifdef __linux__
#define PLATFORM_MAPPED_BYTES ((size_t)32 << 20)
#else
#define PLATFORM_MAPPED_BYTES SIZE_MAX
#endif

/* The usual font folders in fontconfig's syntax, for when it has no configuration. */
#ifdef __APPLE__
#define PLATFORM_FONT_FOLDERS                                   \
    "<dir>/System/Library/Fonts</dir><dir>/Library/Fonts</dir>" \
    "<dir>~/Library/Fonts</dir>"
#else
#define PLATFORM_FONT_FOLDERS                                      \
    "<dir>/usr/share/fonts</dir><dir>/usr/local/share/fonts</dir>" \
    "<dir prefix='xdg'>fonts</dir>"
#endif

/* Returns the number of cores that this process may run on, which is 1 where there are no
 * threads. */
unsigned platform_core_count(void);

/* Returns whether to take more than is needed, for the sake of huge pages. The spare part is never
 * touched, but a limit on the process, such as `ulimit -d`, would count it. */
bool platform_can_pad_for_huge_pages(void);

/* As malloc or calloc, realloc and free, but the caller remembers each block's size. */
void *platform_alloc(size_t bytes, bool zeroed);
void *platform_resize(void *block, size_t old_bytes, size_t bytes);
void platform_free(void *block, size_t bytes);

/* Finds the real path of the running program. Returns false if the system does not tell. */
bool platform_program_path(char path[PATH_MAX]);

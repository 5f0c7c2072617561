/* What differs between operating systems. The rest of the library keeps to C11 and POSIX. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Where the system has huge pages, aligned ranges of this size cost only one page fault. */
#define HUGE_PAGE_BYTES ((size_t)2 << 20)

/* From this size on, realloc moves a block's pages and does not copy them. */
#ifdef __linux__
#define PLATFORM_REMAPPED_BYTES ((size_t)32 << 20)
#else
#define PLATFORM_REMAPPED_BYTES SIZE_MAX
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

/* Advises the system to back a block of the heap with huge pages, if it has them. */
void platform_prefer_huge_pages(void *block, size_t bytes);

/* Finds the real path of the running program. Returns false if the system does not tell. */
bool platform_program_path(char path[PATH_MAX]);

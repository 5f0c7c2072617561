"""Outside base/platform, the library names no operating system and none of these extensions to POSIX."""
import os
import re
import unittest
from pathlib import Path

LIBRARY = Path(os.environ["SPANVG_SOURCE_DIR"]) / "lib"

# Unnamed semaphores are in POSIX, but macOS does not have them.
UNPORTABLE = re.compile(r"\b(mempcpy|memrchr|rawmemchr|strchrnul|qsort_r|sincosf?|exp10f?|madvise|mremap|malloc_trim"
                        r"|sched_getaffinity|sem_init|sem_timedwait|pthread_barrier_init|pthread_\w+_np)\s*\("
                        r"|\b(__linux__|__APPLE__|__GLIBC__|__EMSCRIPTEN__|_WIN32)\b|<(malloc|endian|byteswap)\.h>")


class Portability(unittest.TestCase):
    def test_what_differs_is_in_one_place(self):
        users = {str(file.relative_to(LIBRARY)) for file in LIBRARY.rglob("*.[ch]") if UNPORTABLE.search(file.read_text())}
        self.assertEqual(users, {"base/platform.c", "base/platform.h"})


if __name__ == "__main__":
    unittest.main()

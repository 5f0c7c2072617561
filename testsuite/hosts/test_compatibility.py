"""Programs that were written or compiled against version 1.0.0 keep working.

Usage: test_compatibility.py SHARED_LIBRARY COMPILER...

The release's headers come from the git history. Its functions, struct members and enumerators are
read from them, so there is no list to keep up to date.
"""
import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from harness import SKIPPED, SOURCE, ScratchTest

RELEASE = "1e045a2"
LIBRARY, COMPILER = Path(sys.argv[1]).absolute(), sys.argv[2:]
CURRENT = SOURCE / "lib/include"
PROGRAM = SOURCE / "testsuite/hosts/first_release.c"


def output(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode != 0:
        raise AssertionError(f"{command[0]} exited with {done.returncode}:\n{done.stderr}")
    return done.stdout


def released_headers():
    """The text of each header by its path, or None without the history."""
    git = "git", "-C", SOURCE
    try:
        names = output(*git, "ls-tree", "-r", "--name-only", f"{RELEASE}:lib/include").split()
    except (AssertionError, FileNotFoundError):
        return None
    return {name: output(*git, "show", f"{RELEASE}:lib/include/{name}") for name in names}


def member_names(body):
    for declaration in body.split(";")[:-1]:
        callback = re.search(r"\(\*(\w+)\)", declaration)
        yield from [callback[1]] if callback else re.findall(r"(\w+)(?:\[\d+\])?\s*(?:,|$)", declaration)


def layout_expressions(code):
    """C expressions whose values a compiled program depends on."""
    for body, name in re.findall(r"typedef struct \w+ \{(.*?)\} (\w+);", code, re.DOTALL):
        members = list(member_names(body))
        if members[0] != "size":  # Only those that state their size may grow.
            yield f"sizeof({name})"
        for member in members:
            yield f"offsetof({name}, {member})"
            yield f"sizeof((({name} *)0)->{member})"
    for body in re.findall(r"typedef enum \w+ \{(.*?)\}", code, re.DOTALL):
        yield from re.findall(r"SPANVG_\w+", body)


class Compatibility(ScratchTest):
    def setUp(self):
        super().setUp()
        for name, text in HEADERS.items():
            self.write(f"released/{name}", text)
        self.code = re.sub(r"/\*.*?\*/", "", "".join(HEADERS.values()), flags=re.DOTALL)
        self.prototypes = re.findall(r"^SPANVG_API[^;]*;", self.code, re.MULTILINE)

    def compile_and_run(self, include, *inputs):
        output(*COMPILER, "-std=c11", f"-I{include}", *inputs, "-o", "program")
        return output("./program", env={**os.environ, "LD_LIBRARY_PATH": str(LIBRARY.parent)})

    def missing_names(self, library):
        names = {re.search(r"(\w+)\(", prototype)[1] for prototype in self.prototypes}
        self.assertIn("spanvg_document_render", names)
        return names - set(output("nm", "--dynamic", "--defined-only", library).split())

    def changed_layout(self, include):
        """Fails to compile if a name is gone, or if a function's type has changed."""
        expressions = list(layout_expressions(self.code))
        lines = "".join(f'printf("%zu\\n", (size_t){expression});\n' for expression in expressions)
        self.write("layout.c", "#include <spanvg.h>\n#include <stdio.h>\n" + "\n".join(self.prototypes)
                   + f"\nint main(void) {{\n{lines}}}\n")
        before, after = (self.compile_and_run(folder, "layout.c").split() for folder in ("released", include))
        return [expression for expression, old, new in zip(expressions, before, after) if old != new]

    def altered_headers(self, old, new):
        shutil.copytree(CURRENT, "altered", dirs_exist_ok=True)
        for path in Path("altered").rglob("*.h"):
            path.write_text(path.read_text().replace(old, new))
        return "altered"

    def test_an_old_program_runs_on_this_library(self):
        self.compile_and_run("released", PROGRAM, LIBRARY)
        self.assertIn("libspanvg.so.1]", output("readelf", "--dynamic", "program"))

    def test_every_function_is_still_exported(self):
        self.assertEqual(self.missing_names(LIBRARY), set())

    def test_types_offsets_and_enumerators_are_unchanged(self):
        self.assertEqual(self.changed_layout(CURRENT), [])

    def test_a_lost_function_would_be_noticed(self):
        self.write("stub.c", "void spanvg_path_close(void) {}\n")
        output(*COMPILER, "-shared", "-fPIC", "stub.c", "-o", "stub.so")
        missing = self.missing_names("stub.so")
        self.assertIn("spanvg_path_clear", missing)
        self.assertNotIn("spanvg_path_close", missing)

    def test_a_changed_header_would_be_noticed(self):
        for old, new, expression in (
                ("int left, top;", "int top, left;", "offsetof(spanvg_render_options, left)"),
                ("SPANVG_CAP_ROUND,", "SPANVG_CAP_NEW, SPANVG_CAP_ROUND,", "SPANVG_CAP_ROUND"),
                ("} spanvg_error;", "int more; } spanvg_error;", "sizeof(spanvg_error)")):
            self.assertIn(expression, self.changed_layout(self.altered_headers(old, new)))
        with self.assertRaisesRegex(AssertionError, "spanvg_fonts_create"):
            self.changed_layout(self.altered_headers("bool system_fonts", "long system_fonts"))


if __name__ == "__main__":
    HEADERS = released_headers()
    if not HEADERS:
        print(f"skipped: commit {RELEASE} is not in the git history, which an archive or a shallow clone lacks")
        sys.exit(SKIPPED)
    unittest.main(argv=sys.argv[:1])

"""The shape of the project: its folders, who may include whom, and what the library exposes."""
import graphlib
import os
import re
import subprocess
import unittest
from pathlib import Path

SOURCE = Path(os.environ["SPANVG_SOURCE_DIR"])
LIBRARY = os.environ["SPANVG_LIBRARY"]

TOP_LEVEL = {"lib", "plugin", "fonts", "testsuite", "docs", "meson.build", "meson_options.txt",
             "README.md", "LICENSE", "run", "pyproject.toml"}

# A folder includes only itself and the folders in rows below its own.
ROWS = ["api", "svg export", "animation render", "css", "xml text", "scene", "font filter", "paint codec",
        "raster", "geometry", "base", "include"]
DEPTH = {folder: depth for depth, row in enumerate(ROWS) for folder in row.split()}

# A library inside someone else's process has no business with these.
FORBIDDEN_CALLS = {"exit", "_exit", "abort", "__assert_fail", "printf", "fprintf", "puts", "fputs",
                   "perror", "stdout", "stderr", "setlocale", "strtod", "strtof", "atof", "signal",
                   "sigaction", "socket", "connect", "system", "popen", "__ctype_b_loc"}


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True, cwd=SOURCE).stdout


def symbols(*options):
    table = "--extern-only" if LIBRARY.endswith(".a") else "--dynamic"
    lines = output("nm", "--portability", table, *options, LIBRARY).splitlines()
    return {line.split()[0].partition("@")[0] for line in lines if " " in line.strip()}


def library_includes(folder):
    """Each file under `folder`, with each folder of lib/ that it includes from."""
    for file in (SOURCE / folder).rglob("*.[ch]"):
        for name in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', file.read_text(), re.MULTILINE):
            for base in file.parent, SOURCE / "lib":
                header = (base / name).resolve()
                if header.is_file() and header.is_relative_to(SOURCE.resolve() / "lib"):
                    yield file.relative_to(SOURCE), header.relative_to(SOURCE.resolve() / "lib").parts[0]


class Structure(unittest.TestCase):
    def test_the_top_level(self):
        if not (SOURCE / ".git").exists():
            self.skipTest("not a checkout, so the project's files cannot be told from others")
        tracked = output("git", "-c", f"safe.directory={SOURCE}", "ls-files").splitlines()
        names = {path.partition("/")[0] for path in tracked if not path.startswith(".")}
        self.assertEqual(names - TOP_LEVEL, set())

    def test_every_folder_has_its_row(self):
        self.assertEqual({path.name for path in (SOURCE / "lib").iterdir() if path.is_dir()}, set(DEPTH))

    def test_folders_include_only_downwards(self):
        includes = list(library_includes("lib"))
        self.assertIn((Path("lib/codec/decode.h"), "base"), includes)
        self.assertEqual([(str(file), used) for file, used in includes
                          if used != file.parts[1] and DEPTH[used] <= DEPTH[file.parts[1]]], [])

    def test_font_modules_form_layers(self):
        """A module is a .c file with its .h file."""
        uses = {}
        for file in (SOURCE / "lib/font").glob("*.[ch]"):
            included = re.findall(r'^\s*#\s*include\s*"(?:font/)?(\w+)\.h"', file.read_text(), re.MULTILINE)
            uses.setdefault(file.stem, set()).update(set(included) - {file.stem})
        self.assertIn("face", uses["outline"])
        graphlib.TopologicalSorter(uses).prepare()  # Raises CycleError, which lists the cycle.

    def test_font_modules_declare_their_own_functions(self):
        """A header that declared another module's functions would hide a cycle from the test above."""
        function = re.compile(r"^(?!static|typedef)\w[\w *]*?\b([a-z]\w+)\(", re.MULTILINE)
        functions = {".c": set(), ".h": set()}
        for file in (SOURCE / "lib/font").glob("*.[ch]"):
            functions[file.suffix] |= {(file.stem, name) for name in function.findall(file.read_text())}
        self.assertIn(("face", "face_open"), functions[".c"])
        self.assertEqual(functions[".c"], functions[".h"])

    def test_each_type_name_has_one_meaning(self):
        homes = {}
        for file in [*(SOURCE / "lib").rglob("*.[ch]"), *(SOURCE / "plugin").rglob("*.[ch]")]:
            for name in re.findall(r"^(?:typedef )?(?:struct|union|enum) (\w+) \{", file.read_text(), re.M):
                homes.setdefault(name, set()).add(str(file.relative_to(SOURCE)))
        self.assertIn("Scene", homes)
        self.assertEqual({name: files for name, files in homes.items() if len(files) > 1}, {})

    def test_plugins_use_the_public_api_alone(self):
        self.assertEqual([(str(file), used) for file, used in library_includes("plugin")
                          if used != "include"], [])

    def test_the_library_exports_what_its_headers_declare(self):
        headers = "".join(path.read_text() for path in (SOURCE / "lib/include").rglob("*.h"))
        declared = set(re.findall(r"^SPANVG_API[^(;]*\b(spanvg_\w+)\s*\(", headers, re.MULTILINE))
        self.assertIn("spanvg_document_render", declared)
        self.assertEqual(symbols("--defined-only"), declared)

    def test_the_library_never_prints_exits_or_reads_the_locale(self):
        imported = symbols("--undefined-only")
        self.assertIn("malloc", imported)
        self.assertEqual(imported & FORBIDDEN_CALLS, set())

    def test_nothing_links_cairo_or_pixman(self):
        for program in os.environ["SPANVG"], LIBRARY:
            if not program.endswith(".a"):
                self.assertNotRegex(output("ldd", program), "libcairo|libpixman")


if __name__ == "__main__":
    unittest.main()

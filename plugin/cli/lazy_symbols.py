"""Lists, for lazy.c, the functions that a program takes from each library that can wait."""
import re
import subprocess
import sys

# Every run needs these. The rest are first called while a document loads, so one that turns out to
# be missing ends the run before that document's output is opened.
AT_START = ("libc.", "libm.", "libpthread.", "libdl.", "libgcc_s.", "libz.", "libisal.")
FUNCTION_KINDS = {"T", "W", "i"}


def output(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def dynamic_symbols(path: str) -> dict[str, str]:
    """Each name, without its version, and nm's letter for its kind."""
    rows = (line.split() for line in output("nm", "--dynamic", "--portability", path).splitlines())
    return {row[0].partition("@")[0]: row[1] for row in rows}


def main(program: str) -> None:
    wanted = {name for name, kind in dynamic_symbols(program).items() if kind != "w"}
    for library, path in re.findall(r"(\S+) => (/.*) \(", output("ldd", program)):
        offered = {name: kind for name, kind in dynamic_symbols(path).items()
                   if name in wanted and kind not in "Uwv"}
        wanted -= offered.keys()
        # A variable must be there from the start, and so its whole library must.
        if not library.startswith(AT_START) and set(offered.values()) <= FUNCTION_KINDS:
            for name in sorted(offered):
                print(f'LAZY("{library}", {name})')


if __name__ == "__main__":
    main(sys.argv[1])

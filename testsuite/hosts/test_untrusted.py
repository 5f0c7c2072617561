"""--untrusted draws what the command draws without it, within its bounds and its sandbox.

The sandbox is tried from inside by test_untrusted_probe.c, on files and a listener that are made here.
"""
import ctypes
import os
import re
import signal
import socket
import subprocess
import sys
import unittest
from pathlib import Path

from harness import SOURCE, SPANVG, ScratchTest, filled, needs_format, pixels, svg

PROBE = os.environ["SPANVG_PROBE_COMMAND"]
LACKS = os.environ["SPANVG_LACKS"].split()
FONT = os.environ["SPANVG_TEST_FONT"]
SYS_LANDLOCK_CREATE_RULESET = 444

IS_LINUX = sys.platform == "linux"
HAS_LANDLOCK = (IS_LINUX and "landlock" not in LACKS
                and ctypes.CDLL(None).syscall(SYS_LANDLOCK_CREATE_RULESET, None, ctypes.c_size_t(0), 1) > 0)
HAS_SECCOMP = IS_LINUX and "seccomp" not in LACKS and "Seccomp_filters:" in Path("/proc/self/status").read_text()
needs_landlock = unittest.skipUnless(HAS_LANDLOCK, "the kernel or the build has no Landlock")
needs_seccomp = unittest.skipUnless(HAS_SECCOMP, "the kernel or the build has no seccomp")
needs_data_limit = unittest.skipIf("data_limit" in LACKS or not IS_LINUX, "the kernel does not bound this build's heap")

RED, LIME, CLEAR = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 0, 0)
MOVIE = svg('<rect width="5" height="5"><animate attributeName="x" to="15" dur="1s"/></rect>')
# Eight pixels square, and lime.
AVIF = ("AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUEAAADybWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAA"
        "AGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAeaWxvYwAAAABEAAABAAEAAAABAAABGgAAACEAAAAoaWluZgAAAAAAAQAAABppbmZl"
        "AgAAAAABAABhdjAxQ29sb3IAAAAAamlwcnAAAABLaXBjbwAAABRpc3BlAAAAAAAAAAgAAAAIAAAAEHBpeGkAAAAAAwgICAAAAAxh"
        "djFDgSAAAAAAABNjb2xybmNseAACAAIAAIAAAAAXaXBtYQAAAAAAAAABAAEEAQKDBAAAACltZGF0EgAKCDgIv2ECAgCQMhMQAABO"
        "Hc+HcYky8UeFQTG+/C4a")


def linking(url):
    return svg(f'<image width="20" height="10" preserveAspectRatio="none" href="{url}"/>')


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


class Untrusted(ScratchTest):
    def setUp(self):
        super().setUp()
        self.write("a.svg", filled("red"))
        self.write("out/a.png", "old")

    def untrusted(self, *arguments, **options):
        """Where the sandbox is whole, --strict shows that it made nothing go missing."""
        return self.spanvg("--untrusted", "--strict" if HAS_LANDLOCK and HAS_SECCOMP else "--quiet",
                           "--timeout", "200", *arguments, **options)

    def probe(self, *arguments, status=0, stdin=subprocess.DEVNULL, pass_fds=(), **variables):
        """Returns what the command with the probe prints. `early`, `late` and `hide` set its variables."""
        names = {"early": "SPANVG_PROBE", "late": "SPANVG_PROBE_LATE", "hide": "SPANVG_PROBE_HIDE"}
        done = subprocess.run([PROBE, *arguments], stdin=stdin, capture_output=True, pass_fds=pass_fds,
                              env=os.environ | {names[name]: value for name, value in variables.items()})
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr.decode()

    def allowed(self, attempts, *arguments, **options):
        """Returns those of the attempts that succeed, for each document in turn."""
        said = self.probe(*arguments, early="\n".join(attempts), **options)
        outcomes = re.findall(r"^probe: (.*): (done|refused)$", said, re.MULTILINE)
        self.assertEqual({attempt for attempt, _ in outcomes}, set(attempts), said)
        return [attempt for attempt, outcome in outcomes if outcome == "done"]

    def assert_old_file_is_alone(self):
        self.assertEqual(contents("out"), {"a.png": b"old"})


class SamePictures(Untrusted):
    def assert_same(self, *arguments, **options):
        plain = self.spanvg(*arguments, **options).stdout
        self.assertTrue(plain)
        self.assertEqual(self.untrusted(*arguments, **options).stdout, plain, arguments)
        return plain

    def test_every_format(self):
        for name in {"png", "jpeg", "webp", "gif", "rgba", "svg", "pdf"} - set(LACKS):
            for sample in "filters", "shapes":
                self.assert_same("-f", name, "-w", "300", "--threads", "3", SOURCE / f"testsuite/samples/{sample}.svg")

    def test_system_fonts_and_added_fonts(self):
        text = svg('<text y="9" font-size="9" font-family="serif">ab<tspan font-weight="bold">cd</tspan></text>')
        self.write("fonts/face.ttf", Path(FONT).read_bytes())
        for flags in [], ["--no-system-fonts", "--font-dir", "fonts"], ["--no-system-fonts", "--font-file", FONT]:
            self.assertTrue(pixels(self.assert_same(self.write("text.svg", text), *flags)).any())

    def test_encodings_that_iconv_loads_a_module_for(self):
        for name in "koi8-r", "euc-jp":
            text = svg('<text y="9" font-size="9">Жук</text>')
            source = f'<?xml version="1.0" encoding="{name}"?>{text}'.encode(name)
            self.assertEqual(self.untrusted(input=source).stdout, self.spanvg(input=text.encode()).stdout)

    @needs_format("avif")
    def test_a_module_that_is_loaded_on_demand(self):
        self.assert_color(self.untrusted(input=linking("data:image/avif;base64," + AVIF).encode()).stdout, LIME)

    def test_streams_by_any_name(self):
        self.assert_color(self.untrusted(input=filled("red").encode()).stdout, RED)
        self.assert_color(self.untrusted("/dev/stdin", "-o", "/dev/stdout", input=filled("red").encode()).stdout, RED)
        with open("a.svg") as source, open("b.png", "wb") as target:
            descriptors = source.fileno(), target.fileno()
            self.untrusted("/dev/fd/%d" % descriptors[0], "-o", "/dev/fd/%d" % descriptors[1], pass_fds=descriptors)
        self.assert_color("b.png", RED)

    def test_pages(self):
        self.assert_same("-f", "pdf", "a.svg", self.write("b.svg", filled("lime")))

    def test_movies_and_frames(self):
        movie = [self.write("m.svg", MOVIE), "--fps", "5", "--duration", "1"]
        for folder, flags in ("plain", movie), ("confined", [*movie, "--untrusted"]):
            os.mkdir(folder)
            for name in {"png", "gif", "webp"} - set(LACKS):
                self.spanvg(*flags, "-o", f"{folder}/movie.{name}")
            self.spanvg(*flags, "-o", f"{folder}/frame%d.png")
            self.write(f"{folder}/piped", self.spanvg(*flags).stdout)
        self.assertIn("frame4.png", contents("plain"))
        self.assertEqual(contents("confined"), contents("plain"))

    def test_one_bad_file_does_not_stop_a_batch(self):
        names = "a.svg", self.write("bad.svg", "<svg"), "absent.svg", self.write("b.svg", filled("lime"))
        said = self.untrusted("--output-dir", "new/out", *names, status=1).stderr.decode()
        self.assertRegex(said, r"\Aspanvg: bad.svg:1: .*\nspanvg: absent.svg: .*\n\Z")
        self.assertEqual(sorted(contents("new/out")), ["a.png", "b.png"])
        self.assert_color("new/out/b.png", LIME)

    def test_linked_files_need_a_resource_root(self):
        self.write("b.svg", linking("a.svg"))
        self.assert_color(self.spanvg("b.svg").stdout, RED)
        done = self.spanvg("--untrusted", "b.svg")
        self.assert_color(done.stdout, CLEAR)
        self.assertIn(b"no resource root", done.stderr)
        self.assert_color(self.untrusted("b.svg", "--resource-root", ".").stdout, RED)


class Bounds(Untrusted):
    def test_a_hung_parser_is_stopped(self):
        for stage in "early", "late":
            said = self.probe("--untrusted", "--timeout", ".3", "a.svg", "-o", "out/a.png", status=1, **{stage: "hang -"})
            self.assertIn("a.svg: the timeout ran out: the time limit is 0.3 s", said)
            self.assert_old_file_is_alone()

    def test_the_default_time_limit(self):
        self.assertIn("the time limit is 10 s", self.probe("--untrusted", "a.svg", early="hang -", status=1))

    def test_a_silent_writer_and_a_stalled_reader_run_out_of_time(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.assertIn(b"time limit", self.untrusted("--timeout", ".3", stdin=reader, status=1).stderr)
        self.assertIn(b"time limit", self.untrusted("--timeout", ".3", "a.svg", "-z", "50", "-f", "rgba",
                                                    stdout=writer, status=1).stderr)

    def test_the_page_that_ran_out_of_time_is_named(self):
        os.mkfifo("silent.svg")
        done = self.untrusted("--timeout", "2", "a.svg", "silent.svg", "-f", "pdf", "-o", "out/a.png", status=1)
        self.assertIn(b"silent.svg: the timeout ran out", done.stderr)
        self.assert_old_file_is_alone()

    @needs_data_limit
    def test_memory_is_bounded_outside_the_library(self):
        sizes = ["allocate 40", "allocate 480", "allocate 560"]
        for flags, count in ([], 2), (["--memory-limit", "64"], 1), (["--unlimited"], 3):
            self.assertEqual(self.allowed(sizes, "--untrusted", "a.svg", *flags), sizes[:count])

    def test_a_refusal_names_the_memory_limit(self):
        crowd = svg("<rect width='1' height='1'/>" * 200_000).encode()
        for flags in [], ["--untrusted"]:
            said = self.spanvg(self.write("crowd.svg", crowd), "--memory-limit", "8", "-o", "out/a.png", *flags, status=1)
            self.assertIn(b"the memory limit of 8 MiB (--memory-limit sets it)", said.stderr)
            self.assertIn(b"memory limit of 2 MiB", self.spanvg("--memory-limit", "2", *flags, input=crowd, status=1).stderr)
        self.assert_old_file_is_alone()

    def test_a_broken_worker_leaves_no_file(self):
        for attempt, message in {"crash -": "ended by a signal", "exit 0": "ended early", "babble -": "misbehaved"}.items():
            for stage in "early", "late":
                said = self.probe("--untrusted", "a.svg", "--output-dir", "out", status=1, **{stage: attempt})
                self.assertRegex(said, f"a.svg: .*{message}")
                self.assert_old_file_is_alone()

    def test_a_full_disk(self):
        self.assertRegex(self.untrusted("a.svg", "-o", "/dev/full", status=1).stderr, rb"\Aspanvg: /dev/full: No space.*\n\Z")

    def test_signals_end_the_worker_too(self):
        for number in [signal.SIGTERM] + [signal.SIGKILL] * IS_LINUX:
            with subprocess.Popen([PROBE, "--untrusted", "--quiet", "--timeout", "1000", "a.svg", "-o", "out/a.png"],
                                  env=os.environ | {"SPANVG_PROBE_LATE": "hang -"}, stderr=subprocess.PIPE) as process:
                self.assertIn(b"hanging", process.stderr.readline())
                process.send_signal(number)
                # The pipe ends only when the worker, which shares it, has.
                self.assertEqual(process.stderr.read(), b"")
            self.assertEqual(process.returncode, -number)
            self.assertEqual(Path("out/a.png").read_text(), "old")
            if number == signal.SIGTERM:
                self.assert_old_file_is_alone()


class Sandbox(Untrusted):
    WRITES = ["write canary", "write a.svg", "write out/a.png", "write out/new", "remove canary"]

    def setUp(self):
        super().setUp()
        self.write("canary", "secret")

    def assert_only_the_flag_forbids(self, attempts, **options):
        self.assertEqual(self.allowed(attempts, "--untrusted", "a.svg", "-o", "b.png", **options), [])
        self.assertEqual(Path("canary").read_text(), "secret")
        self.assertEqual(self.allowed(attempts, "a.svg", **options), attempts)

    def listen(self):
        listener = socket.create_server(("127.0.0.1", 0))
        self.addCleanup(listener.close)
        listener.setblocking(False)
        return listener, f"connect {listener.getsockname()[1]}"

    @needs_landlock
    def test_files(self):
        self.assert_only_the_flag_forbids(["read canary", "read .", "read out/a.png", *self.WRITES])

    @needs_landlock
    def test_a_document_from_standard_input(self):
        with open("a.svg") as source:
            self.assertEqual(self.allowed(["read canary", "read a.svg"], "--untrusted", stdin=source), [])

    @needs_landlock
    def test_each_file_of_a_batch_sees_only_itself(self):
        reads = ["read a.svg", "read " + self.write("b.svg", filled("lime"))]
        self.assertEqual(self.allowed(reads, "--untrusted", "--output-dir", "out", "a.svg", "b.svg"), reads)

    @needs_landlock
    def test_fonts_and_the_resource_root_can_only_be_read(self):
        self.write("root/deep/b.svg", filled("lime"))
        self.write("fonts/face.ttf", Path(FONT).read_bytes())
        self.write("fonts/canary", "secret")
        os.symlink("../canary", "root/link")
        reads = ["read root/deep/b.svg", "read fonts/face.ttf"]
        others = ["read root/link", "read fonts/canary", "write root/deep/b.svg", "write fonts/face.ttf"]
        self.assertEqual(self.allowed(reads + others, "--untrusted", "--resource-root", "root", "--font-dir", "fonts",
                                      "a.svg"), reads)

    @needs_landlock
    def test_a_folder_as_the_input_opens_nothing_in_it(self):
        self.assertEqual(self.allowed(["read canary"], "--untrusted", ".", status=1), [])

    @needs_seccomp
    def test_sockets(self):
        listener, attempt = self.listen()
        self.assert_only_the_flag_forbids([attempt])
        listener.accept()[0].close()
        self.assertRaises(BlockingIOError, listener.accept)

    @needs_seccomp
    def test_processes(self):
        self.assert_only_the_flag_forbids(["chmod canary", "fork -", "signal -", "run /bin/sh"])

    def test_descriptors_that_the_caller_left_open(self):
        with open("log", "w") as log:
            self.assert_only_the_flag_forbids([f"descriptor {log.fileno()}"], pass_fds=[log.fileno()])
        self.assertEqual(Path("log").read_text(), "!")

    @needs_seccomp
    def test_seccomp_alone(self):
        self.assert_only_the_flag_forbids([self.listen()[1], *self.WRITES, "run /bin/sh"], hide="landlock")

    @needs_seccomp
    @needs_landlock
    def test_landlock_alone(self):
        self.assert_only_the_flag_forbids(["read canary", *self.WRITES, "run /bin/sh"], hide="seccomp")

    @needs_seccomp
    def test_what_the_kernel_lacks_is_a_warning_and_fails_when_strict(self):
        for hidden, what in ("landlock", "files: .*Landlock"), ("seccomp", "system calls: .*seccomp"):
            said = self.probe("--untrusted", "--strict", "a.svg", "-o", "out/a.png", hide=hidden, early="read a.svg", status=1)
            self.assertRegex(said, f"spanvg: --untrusted cannot restrict {what}")
            self.assertNotIn("probe", said)
            self.assert_old_file_is_alone()
            self.assertRegex(self.probe("--untrusted", "a.svg", "-o", f"{hidden}.png", hide=hidden),
                             f"spanvg: warning: --untrusted cannot restrict {what}")
            self.assert_color(f"{hidden}.png", RED)

    def test_the_real_command_has_no_probe(self):
        self.assertIn(b"SPANVG_PROBE", Path(PROBE).read_bytes())
        self.assertNotIn(b"SPANVG_PROBE", Path(SPANVG).read_bytes())


if __name__ == "__main__":
    unittest.main(verbosity=2)

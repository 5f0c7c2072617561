"""Whatever goes wrong, the command leaves no partial file and keeps the old one."""
import os
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import SPANVG, ScratchTest, filled, svg

RED = (255, 0, 0, 255)
# Many minutes of work, which the tests cut short.
ENDLESS = ["-w", "60000", "-h", "60000", "--compression", "small"]


class Faults(ScratchTest):
    def setUp(self):
        super().setUp()
        self.write("a.svg", filled("red"))
        self.write("out/a.png", "old")

    def assert_old_file_is_alone(self):
        self.assertEqual({path.name: path.read_bytes() for path in Path("out").iterdir()}, {"a.png": b"old"})

    def test_bad_input_gets_one_line(self):
        for name in ("absent.svg", "out", self.write("empty.svg", ""), self.write("cut.svg", filled("red")[:-20]),
                     self.write("page.svg", "<html><body/></html>"), self.write("noise.svg", bytes(range(256)))):
            with self.subTest(name):
                done = self.spanvg(name, "-o", "out/a.png", status=1)
                self.assertRegex(done.stderr.decode(), rf"\Aspanvg: {name}(:\d+)?: [^\n]+\n\Z")
        self.assert_old_file_is_alone()

    def test_unlimited_is_suggested_only_where_it_helps(self):
        deep = svg("<g>" * 2000 + "</g>" * 2000)
        self.assertIn(b"--unlimited", self.spanvg(input=deep.encode(), status=1).stderr)
        crowded = svg("<g " + "".join(f"a{i}='' " for i in range(2000)) + "/>")
        message = self.spanvg(input=crowded.encode(), status=1).stderr
        self.assertIn(b"fixed limit", message)
        self.assertNotIn(b"--unlimited", message)

    def test_bad_names_in_flags(self):
        for flag in "-s", "--font-file", "--font-dir", "--resource-root", "-o", "-i":
            with self.subTest(flag):
                self.assertIn(b"no/such", self.spanvg("a.svg", flag, "no/such", status=1).stderr)
        self.spanvg("a.svg", "-o", "out", status=1)
        self.spanvg("a.svg", "--output-dir", "a.svg", status=1)

    def test_a_full_disk(self):
        def allow_little():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        flags = {"status": 1, "preexec_fn": allow_little}
        self.assertIn(b"out/a.png: ", self.spanvg("a.svg", "-z", "100", "-o", "out/a.png", **flags).stderr)
        with open("out/a.png", "ab") as appended:
            self.spanvg("a.svg", "-z", "100", stdout=appended, **flags)
        self.assert_old_file_is_alone()
        self.assertIn(b"No space", self.spanvg("a.svg", "-o", "/dev/full", status=1).stderr)

    def test_a_small_data_limit_is_enough(self):
        if b"san.so" in subprocess.check_output(["ldd", SPANVG]):
            self.skipTest("the sanitizers reserve far more")
        limit = 30000 * 1024
        flags = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))}
        self.assert_color(self.spanvg("a.svg", **flags).stdout, RED)
        # This one would be given huge pages, whose padding the limit has no room for.
        squares = b"<rect width='9' height='9' fill='red'/>" * 20000
        Path("b.svg").write_bytes(b"<svg width='999' height='999'>%s</svg>" % squares)
        self.spanvg("b.svg", "--threads", "2", **flags)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertIn(b"Broken pipe", self.spanvg("a.svg", stdout=writer, status=1).stderr)
        os.close(writer)

    def test_signals(self):
        for number, output in ((signal.SIGINT, ["-o", "out/a.png"]), (signal.SIGTERM, ["--output-dir", "out"])):
            # A shell's background job would inherit an ignored SIGINT.
            with subprocess.Popen([SPANVG, "a.svg", *ENDLESS, *output],
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                while len(os.listdir("out")) == 1 and process.poll() is None:
                    time.sleep(0.005)
                process.send_signal(number)
            self.assertEqual(process.returncode, -number)
            self.assert_old_file_is_alone()

    def test_the_timeout_covers_reading_and_drawing(self):
        os.mkfifo("silent")
        for words in ["silent"], ["a.svg", *ENDLESS]:
            self.assertIn(b"timeout", self.spanvg(*words, "--timeout", "0.1", "-o", "out/a.png", status=1).stderr)
        self.assert_old_file_is_alone()

    def test_open_descriptors_are_written_in_place(self):
        self.assert_color(self.spanvg("a.svg", "-o", "/dev/stdout").stdout, RED)
        for name in "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1":
            with open("held", "w+b") as held:
                self.spanvg("a.svg", "-o", name, stdout=held)
                held.seek(0)
                self.assert_color(held.read(), RED)

    def test_symbolic_links_are_written_through(self):
        os.mkdir("links")
        for target in "a.png", "new.png":
            os.symlink(f"../out/{target}", f"links/{target}")
            self.spanvg("a.svg", "-o", f"links/{target}")
            self.assertTrue(os.path.islink(f"links/{target}"))
            self.assert_color(f"out/{target}", RED)
        os.symlink("loop", "loop")
        self.spanvg("a.svg", "-o", "loop", status=1)

    def test_permissions_are_kept_or_follow_the_umask(self):
        os.chmod("out/a.png", 0o664)
        for name, mode in ("out/a.png", 0o664), ("out/new.png", 0o640):
            self.spanvg("a.svg", "-o", name, umask=0o027)
            self.assertEqual(os.stat(name).st_mode & 0o777, mode)

    def test_no_control_code_reaches_the_terminal(self):
        name = "é\x1b[2J\x9b\n\x07\u202e\u2066".encode() + b"\x9b"
        self.write("b.svg", svg('<image href="%1b[2J&#x9b;.png" width="1" height="1"/>'))
        for words, status in (([name], 1), (["a.svg", "-o", b"no/" + name], 1), (["a.svg", "-i", name], 1),
                              ([b"--" + name], 2), (["-w", name], 2), (["b.svg"], 0)):
            message = self.spanvg(*words, status=status).stderr.decode()
            self.assertRegex(message, r"\Aspanvg: [^\x00-\x1f\x7f-\x9f\u202e\u2066]+\n\Z")
        self.assertIn("é".encode(), self.spanvg(name, status=1).stderr)


if __name__ == "__main__":
    unittest.main()

"""The recipes of docs/parallel.md, on SSH servers that the test starts on loopback."""
import contextlib
import csv
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import unittest
from pathlib import Path

from harness import SKIPPED, SOURCE, SPANVG, ScratchTest, filled, np, pixels, svg

SSHD = shutil.which("sshd", path=os.environ["PATH"] + ":/usr/sbin")
SETUP, FILES, CARRIED, TILES, FRAMES = re.findall(r"```sh\n(.*?)```", (SOURCE / "docs/parallel.md").read_text(), re.S)
SMALLER = {"-N 50": "-N 2", "16384": "50", "16383": "49", "4096": "20", "0 59": "0 5"}

# Stands in for spanvg on the server that will be killed, and holds up its second job until then.
STALLING = f"""#!/bin/sh
mkdir "$HOME/first" 2>/dev/null || {{ touch "$HOME/stalled"; sleep 100; }}
exec "{SPANVG}" "$@"
"""


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def make_key(path):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", path], check=True)


def kill_tree(process):
    """Each is stopped first, so that it starts no more children."""
    with contextlib.suppress(ProcessLookupError, FileNotFoundError):
        os.kill(process, signal.SIGSTOP)
        children = [int(child) for task in Path(f"/proc/{process}/task").iterdir()
                    for child in (task / "children").read_text().split()]
        for child in children:
            kill_tree(child)
        os.kill(process, signal.SIGKILL)


class Server:
    """An sshd with a home folder of its own, which admits only the key in the current folder."""

    def __init__(self, name, stalls=False):
        self.name, self.home = name, Path(name).resolve()
        self.home.mkdir()
        (self.home / "spanvg").write_text(STALLING if stalls else f'#!/bin/sh\nexec "{SPANVG}" "$@"\n')
        (self.home / "spanvg").chmod(0o755)
        make_key(self.home / "key")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        (self.home / "config").write_text(f"""
            ListenAddress 127.0.0.1:{port}
            HostKey {self.home}/key
            PidFile {self.home}/pid
            AuthorizedKeysFile {Path.cwd()}/key.pub
            AuthenticationMethods publickey
            StrictModes no
            PermitUserRC no
            ForceCommand cd {self.home} && PATH=$PWD:$PATH exec sh -c "$SSH_ORIGINAL_COMMAND"
            SetEnv HOME={self.home}
            """)
        with open("known_hosts", "a") as known, open("ssh_config", "a") as config:
            known.write(f"[127.0.0.1]:{port} {(self.home / 'key.pub').read_text()}")
            config.write(f"""Host {name}
                HostName 127.0.0.1
                Port {port}
                IdentityFile {Path.cwd()}/key
                IdentitiesOnly yes
                UserKnownHostsFile {Path.cwd()}/known_hosts
                KexAlgorithms curve25519-sha256
                BatchMode yes\n""")
        command = [SSHD, "-f", self.home / "config"]
        check = subprocess.run([*command, "-t"], capture_output=True, text=True)
        if "rivilege separation" in check.stderr:
            raise unittest.SkipTest(f"sshd cannot run here: {check.stderr.strip()}")
        assert check.returncode == 0, check.stderr
        self.process = subprocess.Popen([*command, "-D", "-E", self.home / "log"])
        wait_for((self.home / "pid").exists)

    def kill(self):
        if self.process.poll() is None:
            kill_tree(self.process.pid)
        self.process.wait()


def logged_jobs():
    with open("jobs.log") as log:
        return list(csv.DictReader(log, delimiter="\t", quoting=csv.QUOTE_NONE))


class OnThisMachine(ScratchTest):
    def start(self, recipe, *hosts):
        Path("home").mkdir(exist_ok=True)
        self.write("hosts", "".join(f"1/{host}\n" for host in hosts))
        for large, small in SMALLER.items():
            recipe = recipe.replace(large, small)
        environment = {**os.environ, "PATH": f"{Path(SPANVG).parent}:{os.environ['PATH']}", "HOME": f"{Path.cwd()}/home",
                       "PARALLEL_SSH": f"ssh -F {Path.cwd()}/ssh_config"}
        with open("messages", "w") as messages:
            return subprocess.Popen(["bash", "-ec", SETUP + recipe], env=environment, stdin=subprocess.DEVNULL,
                                    stderr=messages)

    def complete(self, recipe, *hosts):
        self.assertEqual(self.start(recipe, *hosts).wait(), 0, Path("messages").read_text())

    def follow(self, recipe):
        self.complete(recipe, ":")

    def check_files(self, recipe, folder, count):
        icons = [self.write(f"icons/it's {number}.svg", filled(f"#{number:03}")) for number in range(count)]
        self.follow(recipe)
        for icon in icons:
            self.assertEqual(Path(folder, Path(icon).stem + ".png").read_bytes(), self.spanvg("-w", "128", icon).stdout)

    def test_files(self):
        self.check_files(FILES, "thumbnails", 11)

    def test_tiles(self):
        self.write("map.svg", svg('<path d="M1 1 19 3 4 9z" fill="teal" stroke="red"/>'))
        self.follow(TILES)
        rows = [np.hstack([pixels(f"tiles/{y}-{x}.png") for x in ("00", "20", "40")]) for y in ("00", "20", "40")]
        np.testing.assert_array_equal(np.vstack(rows), pixels(self.spanvg("-w", "50", "-h", "50", "map.svg").stdout))

    def test_frames(self):
        # 1.36 is a frame's moment, of which the sum 1 + 9 / 25 falls just short.
        self.write("intro.svg", svg("""<rect width="4" height="9"><animate attributeName="x" to="16" dur="6s"/>
            <set attributeName="fill" to="red" begin="1.36s"/></rect>"""))
        self.follow(FRAMES)
        frames = [pixels(name).astype(np.uint8).tobytes() for name in sorted(Path("frames").glob("*.png"))]
        self.assertEqual(len(set(frames)), 150)
        self.assertEqual(b"".join(frames), self.spanvg("--fps=25", "--duration=6", "-f", "rgba", "intro.svg").stdout)


@unittest.skipUnless(SSHD and shutil.which("ssh"), "there is no sshd")
class WithAServerKilled(OnThisMachine):
    def server(self, name, **options):
        server = Server(name, **options)
        self.addCleanup(server.kill)
        return server

    def follow(self, recipe):
        make_key("key")
        steady, doomed = self.server("steady"), self.server("doomed", stalls=True)
        run = self.start(recipe, steady.name, doomed.name)
        wait_for(lambda: (doomed.home / "stalled").exists() or run.poll() is not None)
        doomed.kill()
        self.assertNotEqual(run.wait(), 0)
        first = logged_jobs()
        done = {job["Seq"]: job["Host"] for job in first if job["Exitval"] == "0"}
        self.assertEqual(set(done.values()), {"steady", "doomed"}, Path("messages").read_text())

        self.complete(recipe, steady.name)
        repeated = [job["Seq"] for job in logged_jobs()[len(first):]]
        self.assertCountEqual(repeated, {job["Seq"] for job in first} - done.keys())

    @unittest.skipUnless(shutil.which("rsync"), "there is no rsync")
    def test_files_with_no_shared_folder(self):
        self.check_files(CARRIED, "icons", 6)


if __name__ == "__main__":
    if not shutil.which("parallel"):
        print("skipped: there is no GNU parallel")
        sys.exit(SKIPPED)
    unittest.main(verbosity=2)

#!/usr/bin/env python3
"""Builds the command for other processors, and compares what it draws under qemu with the native build.

Each target's libraries are downloaded from Debian and unpacked under BUILD/cross, so the system gains
no foreign architecture. Its GCC is used if that is installed, and otherwise Clang.
"""

import argparse
import getpass
import io
import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

SOURCE = Path(__file__).resolve().parents[2]
SAMPLES = SOURCE / "testsuite/samples"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

# Those that change pixels or depend on byte order, each with its Debian package.
FEATURES = {
    "jpeg": "libjpeg-dev",
    "gif": "libgif-dev",
    "webp": "libwebp-dev",
    "lcms": "liblcms2-dev",
    "harfbuzz": "libharfbuzz-dev",
    "fribidi": "libfribidi-dev",
    "unibreak": "libunibreak-dev",
}
PACKAGES = ["libc6-dev", "libxml2-dev", "libfreetype-dev", "libpng-dev", *FEATURES.values()]


@dataclass(frozen=True)
class Target:
    debian: str
    triple: str
    cpu_family: str
    endian: str


# By qemu's names.
TARGETS = {
    "aarch64": Target("arm64", "aarch64-linux-gnu", "aarch64", "little"),
    "i386": Target("i386", "i686-linux-gnu", "x86", "little"),
    "s390x": Target("s390x", "s390x-linux-gnu", "s390x", "big"),
}


def run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}")
    return done.stdout


def download_packages(target: Target, folder: Path) -> list[Path]:
    """With lists of its own and no package installed, apt fetches every dependency."""
    mirrors = run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)").split()
    mirror = next((url for url in mirrors if url.rstrip("/").endswith("/debian")), None)
    if not mirror:
        sys.exit("apt has no mirror of Debian, from which the targets' libraries come")
    release = platform.freedesktop_os_release()["VERSION_CODENAME"]
    for part in "lists/partial", "cache/archives/partial":
        (folder / part).mkdir(parents=True, exist_ok=True)
    (folder / "status").touch()
    (folder / "sources.list").write_text(f"deb [signed-by={KEYRING}] {mirror} {release} main\n")
    settings = {
        "APT::Architecture": target.debian,
        "APT::Architectures": target.debian,
        "APT::Sandbox::User": getpass.getuser(),
        "Dir::Cache": folder / "cache",
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::SourceParts": "-",
        "Dir::State": folder,
        "Dir::State::status": folder / "status",
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    run(*apt, "update")
    libgcc = f"libgcc-{run('gcc', '-dumpversion').strip()}-dev"
    run(*apt, "install", "--download-only", "--no-install-recommends", libgcc, *PACKAGES)
    return sorted((folder / "cache/archives").glob("*.deb"))


def make_sysroot(target: Target, sysroot: Path) -> None:
    downloads, unfinished = sysroot.with_name("apt"), sysroot.with_name("unpacking")
    shutil.rmtree(unfinished, ignore_errors=True)
    for package in download_packages(target, downloads):
        if package.name.startswith(("lib", "linux-libc", "zlib", "icu")):
            run("dpkg-deb", "--extract", package, unfinished)
    # An absolute link would lead to the system's own library.
    for link in [path for path in unfinished.rglob("*") if path.is_symlink()]:
        if (destination := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(os.path.relpath(unfinished / destination.relative_to("/"), link.parent))
    if not (unfinished / "lib").exists():
        (unfinished / "lib").symlink_to("usr/lib")
    unfinished.rename(sysroot)
    shutil.rmtree(downloads)


def compiler(target: Target) -> list[str]:
    gcc = f"{target.triple}-gcc"
    return [gcc] if shutil.which(gcc) else ["clang", f"--target={target.triple}"]


def cross_file(target: Target, sysroot: Path) -> str:
    libraries = [str(path) for path in sorted(sysroot.glob("**/lib/*-linux-gnu"))]
    pkgconfig = [str(path) for path in sorted(sysroot.glob("usr/**/pkgconfig"))]
    return f"""[binaries]
c = {[*compiler(target), f"--sysroot={sysroot}"]}
ar = '{target.triple}-ar'
strip = '{target.triple}-strip'
pkgconfig = 'pkg-config'
[built-in options]
c_link_args = {[f"-Wl,-rpath-link={path}" for path in libraries]}
[properties]
needs_exe_wrapper = true
sys_root = '{sysroot}'
pkg_config_libdir = {pkgconfig}
[host_machine]
system = 'linux'
cpu_family = '{target.cpu_family}'
cpu = '{target.triple.split("-")[0]}'
endian = '{target.endian}'
"""


def build(name: str, folder: Path) -> list[str | Path]:
    """Returns the words that run the target's command."""
    target, sysroot, objects = TARGETS[name], folder / "sysroot", folder / "build"
    if not sysroot.exists():
        make_sysroot(target, sysroot)
    if not (objects / "build.ninja").exists():
        (folder / "cross.ini").write_text(cross_file(target, sysroot))
        features = (f"-D{feature}=enabled" for feature in FEATURES)
        run("meson", "setup", objects, SOURCE, "--cross-file", folder / "cross.ini", "-Doptimization=2",
            "-Dauto_features=disabled", *features)
    run("ninja", "--quiet", "-C", objects, "plugin/cli/spanvg")
    return [f"qemu-{name}", "-L", sysroot, objects / "plugin/cli/spanvg"]


def cases(files: list[Path]) -> Iterator[tuple[Path, list[str]]]:
    for file in files:
        yield file, ["-f", "rgba"]
    for mode in "fast", "seamless", "none":
        yield SAMPLES / "shapes.svg", ["-f", "rgba", "--antialias", mode]
    for name in "png", "jpeg", "webp", "gif":
        yield SAMPLES / "paints.svg", ["-f", name]
    for name in "png", "webp", "gif":
        yield SAMPLES / "movie.svg", ["-f", name, "--fps", "4", "--duration", "1"]


def draw(command: list[str | Path], file: Path, flags: list[str]) -> tuple[int, bytes]:
    """Returns the exit status, and the pixels of every frame."""
    common = ["--quiet", "--no-system-fonts", "-a", "-w", "400", "-h", "400", "--threads", "2"]
    done = subprocess.run([*command, *common, *flags, file], capture_output=True)
    if done.returncode != 0 or "rgba" in flags:
        return done.returncode, done.stdout
    frames = []
    with Image.open(io.BytesIO(done.stdout)) as image:
        for number in range(getattr(image, "n_frames", 1)):
            image.seek(number)
            frames.append(image.convert("RGBA").tobytes())
    return 0, b"".join(frames)


def difference(native: tuple[int, bytes], foreign: tuple[int, bytes]) -> str | None:
    if native[0] != 0 or foreign[0] != 0:
        return f"exit {foreign[0]}, and {native[0]} in the native build"
    if native[1] == foreign[1]:
        return None
    if len(native[1]) != len(foreign[1]):
        return "another size"
    steps = [abs(a - b) for a, b in zip(native[1], foreign[1]) if a != b]
    return f"{len(steps)} bytes differ, by up to {max(steps)}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run cross", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--target", action="append", choices=TARGETS, help="only this one; may be repeated")
    parser.add_argument("files", nargs="*", type=Path, help="SVG files to compare, besides the samples")
    arguments = parser.parse_intermixed_args()
    folder = arguments.build.resolve()
    trials = list(cases(sorted(SAMPLES.glob("*.svg")) + arguments.files))
    expected = [draw([folder / "plugin/cli/spanvg"], *trial) for trial in trials]
    all_identical = True
    for name in arguments.target or TARGETS:
        print(f"{name}: building with {compiler(TARGETS[name])[0]}", flush=True)
        command = build(name, folder / "cross" / name)
        identical = 0
        for (file, flags), native in zip(trials, expected):
            if fault := difference(native, draw(command, file, flags)):
                print(f"{name}: {file.name} {' '.join(flags)}: {fault}", flush=True)
            identical += not fault
        print(f"{name}: {identical} of {len(trials)} pictures identical", flush=True)
        all_identical &= identical == len(trials)
    return 0 if all_identical else 1


if __name__ == "__main__":
    sys.exit(main())

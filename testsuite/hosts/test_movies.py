"""Movies, as Pillow and ffmpeg read them."""
import json
import shutil
import subprocess
import unittest
from pathlib import Path

from PIL import Image, ImageSequence

from harness import SOURCE, ScratchTest, needs_format, np, pixels, svg

needs_ffmpeg = unittest.skipUnless(shutil.which("ffmpeg") and shutil.which("ffprobe"), "needs ffmpeg")


def jumping(repeats):
    """A square on a clear ground that stands at three places, for 0.1, 0.3 and 0.6 seconds."""
    return svg('<rect width="4" height="4" fill="red"><animate attributeName="x" values="0;8;16" dur="1s" '
               f'keyTimes="0;.1;.4" calcMode="discrete" fill="freeze" repeatCount="{repeats}"/></rect>')


def square_at(x):
    picture = np.zeros((10, 20, 4), int)
    picture[:4, x:x + 4] = 255, 0, 0, 255
    return picture


def visible(rgba):
    """A transparent pixel may have any colour."""
    return np.where(rgba[..., 3:] == 0, 0, rgba)


def pillow_frames(name):
    """Each stored frame, with its delay in milliseconds."""
    with Image.open(name) as movie:
        return [(visible(np.asarray(frame.convert("RGBA")).astype(int)), round(frame.info["duration"]))
                for frame in ImageSequence.Iterator(movie)]


def ffmpeg_frames(*source):
    raw = subprocess.check_output(["ffmpeg", "-v", "error", "-nostdin", *source, "-vsync", "passthrough",
                                   "-f", "rawvideo", "-pix_fmt", "rgba", "-"])
    return visible(np.frombuffer(raw, np.uint8).reshape(-1, 10, 20, 4).astype(int))


def ffmpeg_delays(name):
    packets = subprocess.check_output(["ffprobe", "-v", "error", "-show_packets", "-of", "json", name])
    return [round(float(packet["duration_time"]) * 1000) for packet in json.loads(packets)["packets"]]


class Movies(ScratchTest):
    def setUp(self):
        super().setUp()
        self.write("loop.svg", jumping("indefinite"))
        self.write("once.svg", jumping(1))

    def assert_places(self, frames, places):
        np.testing.assert_array_equal(frames, [square_at(x) for x in places])

    def check_with_pillow(self, name, plays_once):
        self.spanvg("--fps", "10", "loop.svg", "-o", name)
        frames, delays = zip(*pillow_frames(name))
        self.assert_places(frames, [0, 8, 16])
        self.assertEqual(delays, (100, 300, 600))
        with Image.open(name) as movie:
            self.assertEqual(movie.info["loop"], 0)
        self.spanvg("--fps", "10", "once.svg", "-o", name)
        self.assertEqual([delay for _, delay in pillow_frames(name)], [100, 300, 700])
        with Image.open(name) as movie:
            self.assertEqual(movie.info.get("loop"), plays_once)

    def check_with_ffmpeg(self, name):
        self.spanvg("--fps", "10", "loop.svg", "-o", name)
        self.assert_places(ffmpeg_frames("-i", name), [0, 8, 16])
        self.assertEqual(ffmpeg_delays(name), [100, 300, 600])

    def test_pillow_reads_apng(self):
        self.check_with_pillow("out.png", plays_once=1)

    @needs_format("gif")
    def test_pillow_reads_gif(self):
        self.check_with_pillow("out.gif", plays_once=None)

    @needs_format("webp")
    def test_pillow_reads_webp(self):
        self.check_with_pillow("out.webp", plays_once=1)

    @needs_ffmpeg
    def test_ffmpeg_reads_apng(self):
        self.check_with_ffmpeg("out.png")

    @needs_ffmpeg
    @needs_format("gif")
    def test_ffmpeg_reads_gif(self):
        self.check_with_ffmpeg("out.gif")

    @needs_ffmpeg
    def test_ffmpeg_reads_raw_and_numbered_frames(self):
        places = [0, 8, 8, 8] + [16] * 6
        self.spanvg("--fps", "10", "loop.svg", "-f", "rgba", "-o", "out.raw")
        self.assert_places(ffmpeg_frames("-f", "rawvideo", "-pix_fmt", "rgba", "-s", "20x10", "-i", "out.raw"), places)
        self.spanvg("--fps", "10", "loop.svg", "-o", "frame%04d.png")
        self.assert_places(ffmpeg_frames("-i", "frame%04d.png"), places)

    def test_start_and_duration_choose_the_frames(self):
        self.spanvg("--fps", "10", "--at", "0.3", "--duration", "0.9", "loop.svg", "-o", "out.png")
        frames, delays = zip(*pillow_frames("out.png"))
        self.assert_places(frames, [8, 16, 0, 8])
        self.assertEqual(delays, (100, 600, 100, 100))

    def test_a_pipe_and_any_threads_give_the_same_bytes(self):
        sample = str(SOURCE / "testsuite/samples/animation.svg")
        self.spanvg("--fps", "5", "--threads", "1", sample, "-o", "out.png")
        self.assertEqual(self.spanvg("--fps", "5", "--threads", "3", sample).stdout, Path("out.png").read_bytes())

    def test_each_frame_is_the_picture_of_its_moment(self):
        sample = str(SOURCE / "testsuite/samples/animation.svg")
        raw = self.spanvg("--fps", "4", "--duration", "2", "-f", "rgba", sample).stdout
        for number, frame in enumerate(np.frombuffer(raw, np.uint8).reshape(8, 64, 64, 4)):
            np.testing.assert_array_equal(frame, pixels(self.spanvg("--at", str(number / 4), sample).stdout))

    @needs_format("gif")
    def test_a_gif_does_not_flicker(self):
        """Once the square has passed, the dithered gradient behind it is as it was."""
        self.write("in.svg", svg(
            '<linearGradient id="g" x2="1" y2="1"><stop stop-color="navy"/><stop offset=".5" stop-color="gold"/>'
            '<stop offset="1" stop-color="teal"/></linearGradient><rect width="400" height="90" fill="url(#g)"/>'
            '<rect width="40" height="40"><animate attributeName="x" to="400" dur="1s"/>'
            '<animate attributeName="fill" values="red;lime" dur="1s"/></rect>', 'width="400" height="90"'))
        self.spanvg("--fps", "10", "--duration", "1", "in.svg", "-o", "out.gif")
        frames = [frame for frame, _ in pillow_frames("out.gif")]
        self.assertEqual(len(frames), 10)
        for frame in frames[1:-1]:
            np.testing.assert_array_equal(frame[40:], frames[0][40:])
            np.testing.assert_array_equal(frame[:, :40], frames[-1][:, :40])
        np.testing.assert_array_equal(frames[-1][:, 40:360], frames[0][:, 40:360])

    def test_a_long_default_is_cut_with_a_warning(self):
        done = self.spanvg("--fps", "1", "-f", "rgba", self.write("long.svg", jumping("1e9")))
        self.assertEqual(len(done.stdout), 60 * 20 * 10 * 4)
        self.assertIn(b"a movie ends after 60", done.stderr)

    def test_too_many_frames_are_refused_and_leave_no_file(self):
        done = self.spanvg("--fps", "1000", "--duration", "1e9", "loop.svg", "-o", "out.png", status=1)
        self.assertIn(b"limit of 100000", done.stderr)
        self.assertFalse(Path("out.png").exists())

    def test_a_warning_is_given_once(self):
        self.write("in.svg", jumping(1).replace("</svg>", "<use href='#gone'/></svg>"))
        self.assertEqual(self.spanvg("--fps", "10", "in.svg", "-o", "out.png").stderr.count(b"#gone"), 1)

    def test_base_values_and_far_moments(self):
        self.write("in.svg", jumping("indefinite").replace("<rect", '<rect x="3"'))
        self.assert_places([pixels(self.spanvg("--at", at, "in.svg").stdout) for at in ("none", "1e12")], [3, 0])


unittest.main()

"""Runs docs/examples/caption.c, whose program is the one argument."""

import subprocess
import sys
import unittest

PROGRAM = sys.argv.pop(1)


def caption(words):
    output = subprocess.run([PROGRAM, words], check=True, capture_output=True).stdout
    header, pixels = output.split(b"\n", 1)
    _, width, height, _ = header.split()
    return int(width), int(height), pixels


class Caption(unittest.TestCase):
    def test_long_words_are_wrapped_and_drawn(self):
        _, one_line, _ = caption("Harbour")
        width, height, pixels = caption("Harbour at dawn, looking east from the old pier")
        self.assertEqual(len(pixels), width * height)
        self.assertLessEqual(width, 240 + 16)
        self.assertGreater(height, one_line + 20)
        self.assertEqual(max(pixels[:width]), 0)
        self.assertEqual(max(pixels), 255)


if __name__ == "__main__":
    unittest.main()

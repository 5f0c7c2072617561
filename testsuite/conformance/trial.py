"""Running one test."""
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import compare
from ledger import Ledger
from suite import Case

SECONDS_FOR_A_TEST = 20

BY_PIXELS, BY_VERDICT, FAILED = "passed by pixels", "passed by verdict", "failed"
ANIMATION_PASSED, ANIMATION_FAILED = "animations passed by verdict", "animations failed"
FAILURES = FAILED, ANIMATION_FAILED


@dataclass(frozen=True)
class Result:
    case: Case
    outcome: str  # one of those above, or why the test is excluded
    detail: str = ""
    has_pictures: bool = False
    surprise: str = ""  # how the outcome disagrees with the ledger


def picture_path(case: Case, kind: str) -> Path:
    """Relative to the report's folder."""
    return Path("pictures", f"{case.name}.{kind}.png")


@dataclass(frozen=True)
class Trial:
    command: list[str]  # with {svg}, {png}, {w}, {h} and {suite} in its words, and perhaps the word {flags}
    suite_folder: Path
    report_folder: Path
    ledger: Ledger | None

    def picture(self, case: Case, kind: str) -> Path:
        return self.report_folder / picture_path(case, kind)

    def render(self, case: Case, *flags: str) -> str:
        """Returns what went wrong, if anything did."""
        png = self.picture(case, "actual")
        png.parent.mkdir(parents=True, exist_ok=True)
        png.unlink(missing_ok=True)
        fields = {"svg": case.svg, "png": png, "w": case.size[0], "h": case.size[1],
                  "suite": self.suite_folder}
        words = [part for word in self.command
                 for part in ([*case.flags, *flags] if word == "{flags}" else [word.format(**fields)])]
        fonts = self.suite_folder / "fonts.conf"
        # The tests of systemLanguage expect English.
        env = {**os.environ, "LANGUAGE": "en", **({"FONTCONFIG_FILE": str(fonts)} if fonts.exists() else {})}
        try:
            done = subprocess.run(words, env=env, stdin=subprocess.DEVNULL, capture_output=True,
                                  timeout=SECONDS_FOR_A_TEST)
        except subprocess.TimeoutExpired:
            return f"took more than {SECONDS_FOR_A_TEST} s"
        if done.returncode != 0:
            return f"exit status {done.returncode}: {done.stderr.decode(errors='replace').strip()[:200]!r}"
        return ""

    def judge_animation(self, case: Case) -> tuple[str, str, bool]:
        """The suite has no picture of each moment, so only a verdict on the strip can pass it."""
        frames = []
        for moment in case.moments:
            if problem := self.render(case, "--at", str(moment)):
                return ANIMATION_FAILED, problem, False
            frames.append(compare.read_picture(self.picture(case, "actual"), case.background))
        strip = compare.draw_strip(frames)
        strip.save(self.picture(case, "actual"), compress_level=1)
        verdict = self.ledger.verdicts.get(case.name) if self.ledger else None
        if verdict and compare.has_signature(strip, verdict.signature):
            return ANIMATION_PASSED, f"model-labelled: {verdict.reason}", True
        return ANIMATION_FAILED, "it has no verdict for these frames", True

    def judge(self, case: Case) -> tuple[str, str, bool]:
        """The outcome, a few words on it, and whether there are pictures to show."""
        if problem := self.render(case):
            return FAILED, problem, False
        try:
            actual = compare.read_picture(self.picture(case, "actual"), case.background)
        except OSError:
            return FAILED, "wrote no picture that can be read", False
        if actual.size != case.size:
            return FAILED, f"{actual.width} x {actual.height} pixels is the wrong size", False
        expected = compare.read_picture(case.reference, case.background).crop((0, 0, *case.size))
        off = compare.find_off_pixels(actual, expected, case)
        shutil.copyfile(case.reference, self.picture(case, "reference"))
        compare.draw_difference(actual, expected, off).save(self.picture(case, "difference"), compress_level=1)
        detail = f"{off.sum()} pixels off"
        verdict = self.ledger.verdicts.get(case.name) if self.ledger else None
        if off.sum() <= compare.MAX_PIXELS_OFF:
            return BY_PIXELS, detail, True
        if verdict and compare.has_signature(actual, verdict.signature):
            return BY_VERDICT, f"{detail}; model-labelled: {verdict.reason}", True
        return FAILED, detail, True

    def find_surprise(self, name: str, outcome: str) -> str:
        if not self.ledger:
            return ""
        if name in self.ledger.verdicts and outcome in FAILURES:
            return "its picture has changed since its verdict"
        if name in self.ledger.verdicts and outcome == BY_PIXELS:
            return "no longer needs its verdict"
        if name in self.ledger.failures:
            return "" if outcome in FAILURES else "passes, but is listed as a failure"
        return "fails, and is not listed" if outcome in FAILURES else ""

    def run(self, case: Case) -> Result:
        if case.excluded:
            return Result(case, case.excluded)
        if case.moments and not self.ledger:
            return Result(case, "animation")  # verdicts are for spanvg alone
        outcome, detail, has_pictures = self.judge_animation(case) if case.moments else self.judge(case)
        if outcome in FAILURES and self.ledger and case.name in self.ledger.failures:
            detail += f"; expected: {self.ledger.failures[case.name]}"
        return Result(case, outcome, detail, has_pictures, self.find_surprise(case.name, outcome))

"""Runs the W3C SVG 1.1 suite, the resvg suite or the tests of a cases.tsv, and writes an HTML report.

With spanvg, the exit status is 1 if any outcome differs from the committed lists, for better or for
worse. With another renderer it is 1 if any test fails.
"""
import argparse
import shlex
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

import compare
from download import W3C_ARCHIVE, fetch_suite
from ledger import Verdict, read_ledger, record_verdict
from report import count_outcomes, write_report
from suite import Suite, SuiteError, load_suite
from trial import FAILED, Result, Trial

SPANVG_FLAGS = ["-w", "{w}", "-h", "{h}", "--threads", "1", "--resource-root", "{suite}", "{flags}",
                "-o", "{png}", "{svg}"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("./run conformance", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, metavar="DIR",
        help="the suite, or a cases.tsv; without it, W3C's is downloaded")
    add("--only", default="*", metavar="GLOB", help="run the tests whose names match")
    add("--run", metavar="COMMAND", help="another renderer: 'rsvg-convert -w {w} -h {h} -o {png} {svg}'")
    add("--verdict", nargs=2, metavar=("TEST", "REASON"),
        help="record that this test's present picture meets its pass criteria")
    add("--report", type=Path, metavar="DIR", help="where the report goes (conformance/SUITE in the build)")
    add("--lists", type=Path, metavar="DIR", default=Path(__file__).parent / "expected",
        help="where the expected failures and the verdicts are")
    add("--archive", default=W3C_ARCHIVE, metavar="URL", help="where to download W3C's suite from")
    add("--build-dir", type=Path, default=Path("build"), metavar="DIR")
    add("--program", type=Path, metavar="FILE", help="the spanvg command, if not the build's")
    arguments = parser.parse_args()
    if arguments.run and arguments.verdict:
        parser.error("verdicts are for spanvg's pictures alone")
    return arguments


def other_command(template: str) -> list[str]:
    try:
        words = shlex.split(template)
        template.format(svg="", png="", w=0, h=0, suite="")
    except (KeyError, IndexError, ValueError) as error:
        raise SuiteError("--run takes a command with {svg}, {png}, {w}, {h} or {suite} in it") from error
    return words


def make_trial(arguments: argparse.Namespace, suite: Suite) -> Trial:
    if arguments.run:
        command, ledger, name = other_command(arguments.run), None, f"{suite.name}-other"
    else:
        program = arguments.program or arguments.build_dir / "plugin/cli/spanvg"
        command, name = [str(program.absolute()), *SPANVG_FLAGS], suite.name
        ledger = read_ledger(arguments.lists, suite.name)
    if not command or not shutil.which(command[0]):
        raise SuiteError(f"cannot run {shlex.join(command[:1])}")
    folder = (arguments.report or arguments.build_dir / "conformance" / name).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return Trial(command, suite.folder, folder, ledger)


def give_verdict(arguments: argparse.Namespace, suite: Suite, trial: Trial) -> None:
    name, reason = arguments.verdict
    case = next((case for case in suite.cases if case.name == name and not case.excluded), None)
    if not case or not reason.strip():
        raise SuiteError("a verdict needs the name of a test that is run, and a reason")
    result = trial.run(case)
    if not result.has_pictures:
        raise SuiteError(f"{name}: {result.detail}")
    picture = compare.read_picture(trial.picture(case, "actual"), case.background)
    record_verdict(arguments.lists, suite.name, name, Verdict(reason, compare.signature(picture)))
    print(f"recorded for {trial.picture(case, 'actual')}")


def print_summary(suite: Suite, trial: Trial, results: list[Result], faults: list[Result]) -> None:
    for result in faults:
        print(f"{result.case.name}: {result.surprise or result.outcome} ({result.detail})")
    if faults and not (suite.folder / "fonts.conf").exists():
        print("The suite has no fonts.conf, so tests of text depend on this system's fonts.")
    print(f"report: {trial.report_folder / 'index.html'}")
    print(f"{suite.name}: " + ", ".join(f"{n} {outcome}" for outcome, n in count_outcomes(results).items())
          + (f"; {len(faults)} not as listed" if trial.ledger else ""))


def main() -> int:
    arguments = parse_arguments()
    suite = load_suite(arguments.folder or fetch_suite(arguments.archive, arguments.build_dir / "w3c-suite"))
    trial = make_trial(arguments, suite)
    if arguments.verdict:
        give_verdict(arguments, suite, trial)
        return 0
    cases = [case for case in suite.cases if fnmatchcase(case.name, arguments.only)]
    if not cases:
        raise SuiteError(f"no test in {suite.folder} matches {arguments.only}")
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(trial.run, cases, chunksize=8))
    write_report(trial.report_folder / "index.html",
                 f"{Path(trial.command[0]).name} on the {suite.name} suite", results)
    faults = [r for r in results if (r.surprise if trial.ledger else r.outcome == FAILED)]
    print_summary(suite, trial, results, faults)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except SuiteError as problem:
        print(f"conformance: {problem}", file=sys.stderr)
        sys.exit(2)

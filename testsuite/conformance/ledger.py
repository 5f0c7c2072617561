"""What is known about each suite: the expected failures and the model-labelled verdicts.

Both are tab-separated files with one test to a line, after any lines of comment.
"""
from dataclasses import dataclass, field
from pathlib import Path

from suite import SuiteError


@dataclass(frozen=True)
class Verdict:
    reason: str
    signature: str


@dataclass
class Ledger:
    failures: dict[str, str] = field(default_factory=dict)
    verdicts: dict[str, Verdict] = field(default_factory=dict)


def read_lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else []


def read_table(path: Path, columns: int) -> dict[str, list[str]]:
    table = {}
    for number, line in enumerate(read_lines(path), 1):
        if not line or line.startswith("#"):
            continue
        name, *values = line.split("\t")
        if len(values) != columns - 1 or not all(values) or name in table:
            raise SuiteError(f"{path}:{number}: expected a new test's name and its reason, "
                             f"in {columns} columns")
        table[name] = values
    return table


def replace_row(path: Path, name: str, values: list[str]) -> None:
    """With no values, removes the row."""
    lines = read_lines(path)
    comments = [line for line in lines if line.startswith("#")]
    rows = [line for line in lines if line and not line.startswith(("#", f"{name}\t"))]
    if values:
        rows.append("\t".join([name, *(" ".join(value.split()) for value in values)]))
    if lines or rows:
        path.write_text("".join(f"{line}\n" for line in comments + sorted(rows)), encoding="utf-8")


def failures_file(folder: Path, suite: str) -> Path:
    return folder / f"{suite}-failures.tsv"


def verdicts_file(folder: Path, suite: str) -> Path:
    return folder / f"{suite}-verdicts.tsv"


def read_ledger(folder: Path, suite: str) -> Ledger:
    return Ledger({name: row[0] for name, row in read_table(failures_file(folder, suite), 2).items()},
                  {name: Verdict(*row) for name, row in read_table(verdicts_file(folder, suite), 3).items()})


def record_verdict(folder: Path, suite: str, name: str, verdict: Verdict) -> None:
    replace_row(verdicts_file(folder, suite), name, [verdict.reason, verdict.signature])
    replace_row(failures_file(folder, suite), name, [])

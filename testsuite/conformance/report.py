"""The HTML report: one static page, with no script."""
from collections import Counter
from html import escape
from pathlib import Path
from urllib.parse import quote

from suite import Case
from trial import ANIMATION_FAILED, ANIMATION_PASSED, BY_PIXELS, BY_VERDICT, FAILED, FAILURES, Result, picture_path

STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1d2330; max-width: 72em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; margin-bottom: 1.5em }
th, td { padding: .15em .9em; text-align: right; border-bottom: 1px solid #dde }
th:first-child { text-align: left; padding-left: 0 }
tr:last-child { font-weight: bold }
article { border-left: 4px solid #aab; padding: 0 1em; margin: 1.5em 0; overflow-wrap: anywhere }
article.pixels { border-color: #2a9d58 }
article.verdict { border-color: #3b82d6 }
article.failed { border-color: #d6362f }
h3, p { margin: .3em 0 }
h3 small, figcaption { font-weight: normal; color: #566074 }
.pictures { display: grid; grid-template-columns: repeat(3, 1fr); gap: .8em }
.moments { display: flex; justify-content: space-around }
figure { margin: 0 }
img { width: 100%; height: auto; outline: 1px solid #dde }
#failures:checked ~ section article:not(.failed),
#failures:checked ~ section:not(.has-failures) { display: none }
"""
CLASSES = {BY_PIXELS: "pixels", BY_VERDICT: "verdict", FAILED: "failed",
           ANIMATION_PASSED: "verdict", ANIMATION_FAILED: "failed"}


def count_outcomes(results: list[Result]) -> dict[str, int]:
    """The three outcomes of a still test, then each other outcome that occurs."""
    counts = Counter(result.outcome for result in results)
    return {outcome: counts[outcome] for outcome in [BY_PIXELS, BY_VERDICT, FAILED, *sorted(counts)]}


def totals_table(chapters: dict[str, list[Result]], results: list[Result]) -> str:
    columns = list(count_outcomes(results))

    def row(heading: str, part: list[Result]) -> str:
        counts = count_outcomes(part)
        return f"<tr><th>{heading}" + "".join(f"<td>{counts.get(column, 0)}" for column in columns)

    rows = [row(f'<a href="#{quote(name)}">{escape(name)}</a>', part) for name, part in chapters.items()]
    head = "<tr><th>chapter" + "".join(f"<th>{column}" for column in columns)
    return "\n".join(["<table>", head, *rows, row("all", results), "</table>"])


def strip(case: Case) -> str:
    return (f'<figure><img loading="lazy" alt="frames" src="{quote(str(picture_path(case, "actual")))}">'
            '<figcaption class="moments">' + "".join(f"<span>{moment} s</span>" for moment in case.moments)
            + "</figcaption></figure>")


def figures(result: Result) -> str:
    if result.case.moments:
        return strip(result.case)
    width, height = result.case.size
    return '<div class="pictures">' + "".join(
        f'<figure><img loading="lazy" alt="{kind}" width="{width}" height="{height}"'
        f' style="background:{result.case.background}" src="{quote(str(picture_path(result.case, kind)))}">'
        f"<figcaption>{kind}</figcaption></figure>"
        for kind in ("reference", "actual", "difference")) + "</div>"


def article(result: Result) -> str:
    status = result.outcome if result.outcome in CLASSES else f"not run: {result.outcome}"
    notes = "; ".join(filter(None, [status, result.detail, result.surprise]))
    return (f'<article class="{CLASSES.get(result.outcome, "excluded")}">'
            f"<h3>{escape(result.case.name)} <small>{escape(notes)}</small></h3>"
            f"<p>{escape(result.case.criteria)}</p>"
            f"{figures(result) if result.has_pictures else ''}</article>")


def section(chapter: str, results: list[Result]) -> str:
    kind = "has-failures" if any(result.outcome in FAILURES for result in results) else ""
    return "\n".join([f'<section id="{escape(chapter)}" class="{kind}"><h2>{escape(chapter)}</h2>',
                      *map(article, results), "</section>"])


def write_report(path: Path, title: str, results: list[Result]) -> None:
    chapters: dict[str, list[Result]] = {}
    for result in results:
        chapters.setdefault(result.case.chapter, []).append(result)
    path.write_text("\n".join([
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
        f"<title>{escape(title)}</title><style>{STYLE}</style><h1>{escape(title)}</h1>",
        totals_table(chapters, results),
        '<input type="checkbox" id="failures"> <label for="failures">Show only failures</label>',
        *(section(name, part) for name, part in chapters.items()),
    ]), encoding="utf-8")

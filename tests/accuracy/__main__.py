"""Runs every comparison, and writes the tables of docs/accuracy.md."""

import re
import sys

import pytest

from tests.accuracy import days, observances, old_systems, periods, rites
from tests.paths import ROOT

PAGE = ROOT / "docs" / "accuracy.md"


def table(comparisons):
    lines = ["| Compared | Agree | Fitted to these rows | Misses |", "|---|---|---|---|"]
    for score in (score for comparison in comparisons for score in comparison()):
        total = len(score.outcomes)
        share = "" if score.agree == total else f" ({1e4 * score.agree // total / 100:.2f}%)"
        misses = "<br>".join(f"{count}: {cause}" for cause, count in score.causes)
        lines.append(
            f"| {score.what} | {score.agree:,} of {total:,}{share} | {score.fitted} | {misses} |"
        )
        print(lines[-1], flush=True)
    return "\n".join(lines)


def main():
    page = PAGE.read_text()
    for name, module in {
        "days": days,
        "observances": observances,
        "old_systems": old_systems,
        "periods": periods,
        "rites": rites,
    }.items():
        block = f"<!-- {name} -->\n{table(module.COMPARISONS)}\n<!-- end -->"
        page = re.sub(f"<!-- {name} -->.*?<!-- end -->", block, page, count=1, flags=re.DOTALL)
    PAGE.write_text(page)


try:
    main()
except pytest.skip.Exception as missing:
    sys.exit(missing.msg)

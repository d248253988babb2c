"""Every error and note that the source can write, with a sample in each blank."""

import ast
import re
from itertools import product

from feedgen.convert.locate import LIMITS
from tests.paths import ROOT

_SOURCES = (
    "feedgen/*.py", "feedgen/calendars/*.py", "feedgen/community/*.py", "feedgen/convert/*.py",
    "feedgen/family/**/*.py", "feedgen/places/*.py", "server/pages/**/*.py", "server/web/*.py",
)  # fmt: skip
_NOT_NOTES = ("feedgen/convert/fields.py", "feedgen/options.py", "server/pages/")
"""Their sentences are the commands' help, or the site's own text."""
_SENTENCE = re.compile(r"\S+ \S+ .*\.( 7)?")
_SAMPLES = {
    "LIMITS": LIMITS,
    "table.where(number)": "row 7",
    "doubt(zone, here)": "Clocks at this place follow 7, not 7: leave tz out.",
    "needed": "the date of death",
}
"""For the blanks whose words come from elsewhere. Any other is 7."""


def _is_text(node):
    literal = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return literal or isinstance(node, ast.JoinedStr)


def _is_docstring(node):
    return isinstance(node, ast.Expr) and _is_text(node.value)


def _name(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", "")


class _Module:
    def __init__(self, path):
        self.tree = ast.parse(path.read_text())
        self._nodes = list(ast.walk(self.tree))
        self._functions = [node for node in self._nodes if isinstance(node, ast.FunctionDef)]

    def _assigned(self, name):
        """The nearest assignment above, in the same function or outside any."""
        functions = [node for node in self._functions if node.lineno <= name.lineno]
        first = max([node.lineno for node in functions], default=0)
        above = [
            node
            for node in self._nodes
            if isinstance(node, ast.Assign)
            and getattr(node.targets[0], "id", "") == name.id
            and node.end_lineno < name.lineno
            and (node.lineno > first or node.col_offset == 0)
        ]
        return max(above, key=lambda node: node.lineno).value if above else None

    def _returned(self, call):
        bodies = [ast.walk(node) for node in self._functions if node.name == _name(call)]
        return [node.value for body in bodies for node in body if isinstance(node, ast.Return)]

    def texts(self, node):
        """Each that the expression may give."""
        match node:
            case ast.Constant(value=str(text)):
                return [text]
            case ast.JoinedStr(values=parts):
                return ["".join(texts) for texts in product(*map(self.texts, parts))]
            case ast.BinOp(left=left, op=ast.Add(), right=right):
                return ["".join(texts) for texts in product(self.texts(left), self.texts(right))]
            case ast.FormattedValue(value=value):
                return self.texts(value)
            case ast.IfExp(body=body, orelse=other):
                return self.texts(body) + self.texts(other)
            case ast.Name() if value := self._assigned(node):
                return self.texts(value)
            case ast.Call() if _name(node) == "quoted":
                return ["'7'"]
            case ast.Call() if _name(node).startswith("_why"):
                return [text for value in self._returned(node) for text in self.texts(value)]
        return [_SAMPLES.get(ast.unparse(node), "7")]

    def raised_and_noted(self):
        for call in self._nodes:
            if isinstance(call, ast.Call) and call.args:
                if _name(call) in ("InputError", "refusal"):
                    yield from self.texts(call.args[0])
                elif ast.unparse(call.func).endswith("notes.add"):
                    ending = ": '7'." if call.args[1:] else "."
                    yield from (text + ending for text in self.texts(call.args[0]))

    def sentences(self, node):
        """Whole ones, wherever they stand but in a docstring or an error."""
        if _is_text(node):
            texts = (re.sub("^([A-Z].* for)$", r"\1: '7'.", text) for text in self.texts(node))
            yield from filter(_SENTENCE.fullmatch, texts)
        elif not isinstance(node, ast.Raise) and not _is_docstring(node):
            for child in ast.iter_child_nodes(node):
                yield from self.sentences(child)


def written():
    """A message with no word of its own only passes on another, and is left out."""
    messages = set()
    for path in sorted({path for pattern in _SOURCES for path in ROOT.glob(pattern)}):
        module = _Module(path)
        messages.update(module.raised_and_noted())
        if not path.relative_to(ROOT).as_posix().startswith(_NOT_NOTES):
            messages.update(module.sentences(module.tree))
    return sorted(text for text in messages if re.search("[a-z]", text))

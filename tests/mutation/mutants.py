"""The faults to plant: made by rule from C++, and read from a list for the RTL."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, order=True)
class Mutant:
    """The file at `path`, with `new` in place of `old` at the offset `start`."""

    path: str
    start: int
    old: str
    new: str

    def applied_to(self, text: str) -> str:
        return text[: self.start] + self.new + text[self.start + len(self.old) :]

    def describe(self, text: str) -> str:
        line = text.count("\n", 0, self.start) + 1
        column = self.start - text.rfind("\n", 0, self.start)
        return f"{self.path}:{line}:{column}: {' '.join(self.old.split())} ==> {self.new}"


# clang-format puts blanks around these, and none around a template's brackets or a pointer's star.
BINARY_OPERATORS = {
    "<": ("<=", ">="),
    "<=": ("<", ">"),
    ">": (">=", "<="),
    ">=": (">", "<"),
    "==": ("!=",),
    "!=": ("==",),
    "&&": ("||",),
    "||": ("&&",),
    "+": ("-",),
    "-": ("+",),
    "*": ("/",),
    "/": ("*",),
    "%": ("/",),
    "&": ("|",),
    "|": ("&",),
    "^": ("&",),
    "<<": (">>",),
    ">>": ("<<",),
    "+=": ("-=",),
    "-=": ("+=",),
    "&=": ("|=",),
    "|=": ("&=",),
}
OPPOSITES = (("true", "false"), ("std::min", "std::max"), ("any_of", "all_of"), ("++", "--"))

NUMBER = r"(?<![\w.])(0x[0-9A-Fa-f']+|\d[\d']*)(?![\w.'])"
NEGATION = r"!(?=[\w(*])"
# An assignment, a call or a count, alone or after an `if`. It must follow the end of a statement.
STATEMENT = (
    r"(?:(?<=[;{}])\s*\n +|\n +if \([^\n]*\) )(?!return|throw)"
    r"((?:\+\+|--)[^;]*;|[a-z_][\w.\[\]:>-]*(?:\(| [-+|&]?= )[^;]*;)(?= *\n)"
)
NOT_CODE = (
    r"//[^\n]*|/\*.*?\*/|^#[^\n]*"
    r"|\"(?:\\.|[^\"\\])*\"|(?<![0-9A-F])'(?:\\.|[^'\\])+'"
)


def code_only(text: str) -> str:
    """Blanks comments, directives and quoted text, and keeps every offset."""
    return re.sub(NOT_CODE, lambda found: re.sub(r"[^\n]", " ", found[0]), text, flags=re.S | re.M)


def edits_in(code: str) -> Iterator[tuple[tuple[int, int], str]]:
    for found in re.finditer(r"(?<= )[-+*/%&|^<>=!]+(?=\s)", code):
        for operator in BINARY_OPERATORS.get(found[0], ()):
            yield found.span(), operator
    for one, other in OPPOSITES:
        for old, new in ((one, other), (other, one)):
            pattern = rf"\b{old}\b" if old[0].isalpha() else re.escape(old)
            for found in re.finditer(pattern, code):
                yield found.span(), new
    for found in re.finditer(NEGATION, code):
        yield found.span(), ""
    for found in re.finditer(NUMBER, code):
        digits = found[0].replace("'", "")
        hexadecimal = digits.startswith("0x")
        yield found.span(), f"0x{int(digits, 16) + 1:X}" if hexadecimal else str(int(digits) + 1)
    # A look-ahead, so that the end of one statement can also be what precedes the next.
    for span in {found.span(1) for found in re.finditer(f"(?={STATEMENT})", code)}:
        yield span, ";"


def by_rule(root: Path, path: str) -> list[Mutant]:
    """Every mutant of one C++ file. Some do not compile."""
    text = (root / path).read_text(encoding="utf-8")
    return sorted(
        Mutant(path, start, text[start:end], new) for (start, end), new in edits_in(code_only(text))
    )


def from_list(root: Path, listing: Path) -> list[Mutant]:
    mutants = []
    path = text = ""
    for number, line in enumerate(listing.read_text(encoding="utf-8").splitlines(), 1):
        if line.startswith("@ "):
            path = line[2:]
            text = (root / path).read_text(encoding="utf-8")
        elif not line.startswith("#"):
            old, _, new = line.partition(" ==>")
            if old not in text:
                raise ValueError(f"{listing}:{number}: {path} no longer holds this text")
            mutants.append(Mutant(path, text.index(old), old, new.strip()))
    return mutants

"""The format of a golden file, which CONTRIBUTING.md describes."""

import dataclasses
import pathlib
import re
import shlex

TITLE = "== "
DIVIDER = "--"


class FormatError(Exception):
    pass


@dataclasses.dataclass
class Case:
    title: str
    line: int
    flags: list[str]
    fires: list[str]
    model: str
    # All of the case up to its expected part, as it was written.
    source: str
    expected: str


@dataclasses.dataclass
class GoldenFile:
    head: str
    cases: list[Case]

    def text(self) -> str:
        parts = [f"{case.source}\n{DIVIDER}\n{case.expected}\n" for case in self.cases]
        return self.head + "\n".join(parts)


def words_of(key: str, text: str) -> list[str] | None:
    """The words on all the lines that start with `key:`, if there is such a line."""
    lines = re.findall(rf"^{key}:(.*)$", text, re.MULTILINE)
    return shlex.split(" ".join(lines)) if lines else None


def read_case(text: str, line: int, default_flags: list[str]) -> Case:
    source, _, expected = (text + "\n").partition(f"\n{DIVIDER}\n")
    source = source.rstrip("\n")
    title, _, body = source.partition("\n")
    flags = words_of("flags", body)
    model = re.sub(r"^(flags|fires):.*\n", "", body + "\n", flags=re.MULTILINE)
    return Case(title.removeprefix(TITLE), line, default_flags if flags is None else flags,
                words_of("fires", body) or [], model, source, expected.strip("\n"))


def read(path: pathlib.Path) -> GoldenFile:
    head, *texts = re.split(rf"^(?={TITLE})", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    if not texts:
        raise FormatError(f"it has no case; one starts with `{TITLE}` and a title")
    cases = []
    line = head.count("\n") + 1
    for text in texts:
        cases.append(read_case(text, line, words_of("flags", head) or []))
        line += text.count("\n")
    return GoldenFile(head, cases)

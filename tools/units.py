#!/usr/bin/env python3
"""Groups C++ sources into translation units, and prints each unit's files on a line, separated by `|`.

Most of the time of compiling or checking a file goes into its headers, which a unit reads once. Files share a
unit only if their private names do not clash.
"""

import argparse
import re
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PRIVATE_PART = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
DECLARED_NAME = re.compile(
    r"^(?:(?:class|struct|enum class) (\w+)|(?!using \w+::|TEST_CASE)\S[^(=\n]*?(\w+)(?:\[\])?(?:\(|\{| =))",
    re.MULTILINE)


@dataclass
class Unit:
    family: str
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def private_names(text: str) -> set[str]:
    private = "".join(PRIVATE_PART.findall(text))
    names = {found[1] or found[2] for found in DECLARED_NAME.finditer(private)}
    namespace = re.search(r"^namespace (\S+) \{", text, re.MULTILINE)
    return {f"{namespace[1] if namespace else ''}::{name}" for name in names}


def plan(files: list[Path], most_files: int) -> list[Unit]:
    """The largest units come first."""
    units: list[Unit] = []
    for file in sorted(files):
        text = file.read_text()
        names = private_names(text)
        stands_alone = re.search(r"^(int main\(|#define |extern \"C\")", text, re.MULTILINE)
        folder = "syntax" if "grammar.hpp" in text else file.relative_to(ROOT).parts[0]
        family = str(file) if stands_alone else folder
        fitting = (unit for unit in units
                   if unit.family == family and len(unit.files) < most_files and not unit.names & names)
        unit = next(fitting, None)
        if unit is None:
            units.append(unit := Unit(family))
        unit.files.append(file)
        unit.names |= names
    return sorted(units, key=lambda unit: -len(unit.files))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--most-files", type=int, default=12)
    options = parser.parse_args()
    given = {file.resolve(): file for file in options.files}
    for unit in plan(list(given), options.most_files):
        print("|".join(str(given[file]) for file in unit.files))


if __name__ == "__main__":
    main()

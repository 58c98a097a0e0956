#!/usr/bin/env python3
"""Runs clang-tidy on the given sources, many to a translation unit.

Nearly all of clang-tidy's time goes into the headers of the standard library and Boost, so files are checked
together wherever their private names do not clash. A unit that does not compile is split until it does.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from units import ROOT, plan

MOST_FILES = 30


def flags_in(build: Path) -> list[str]:
    """Every definition and include folder that any file of the project is compiled with."""
    flags: dict[tuple[str, ...], None] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        for word, following in zip(words, words[1:]):
            if word == "-isystem" or word.startswith(("-D", "-I", "-W", "-std")):
                flags[(word, following) if word == "-isystem" else (word,)] = None
    return [word for flag in flags for word in flag]


def check(files: list[Path], flags: list[str], folder: Path) -> str:
    """The findings; empty if there are none."""
    source = files[0]
    if len(files) > 1:
        source = folder / f"{files[0].parent.name}-{files[0].stem}-{len(files)}.cpp"
        source.write_text("".join(f'#include "{file}"  // NOLINT(*-suspicious-include)\n' for file in files))
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(source), "--", *flags]
    run = subprocess.run(command, capture_output=True, text=True)
    if len(files) > 1 and (clash := re.search(r".*\[clang-diagnostic-error\]", run.stdout)):
        print(f"splitting a unit of {len(files)} files: {clash[0]}", flush=True)
        return check(files[:len(files) // 2], flags, folder) + check(files[len(files) // 2:], flags, folder)
    return run.stdout + run.stderr if run.returncode != 0 else ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=lambda name: Path(name).resolve())
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    flags, units, folder = flags_in(options.build), plan(options.files, MOST_FILES), options.build / "tidy"
    folder.mkdir(exist_ok=True)
    failures = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for findings in pool.map(lambda unit: check(unit.files, flags, folder), units):
            print(findings, end="", flush=True)
            failures += bool(findings)
    print(f"{len(options.files)} files in {len(units)} units, {failures} with findings")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())

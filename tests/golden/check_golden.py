#!/usr/bin/env python3
"""Checks that each golden case fires its rules and becomes its flat model."""

import argparse
import concurrent.futures
import dataclasses
import difflib
import os
import pathlib
import re
import subprocess
import sys
import tempfile

import golden_file
import readable

GOLDEN = pathlib.Path(__file__).resolve().parent
HOME = GOLDEN.parent.parent


def rule_file_of(golden: pathlib.Path) -> str:
    return f"rules/{golden.parent.name}/{golden.stem}.yaml"


@dataclasses.dataclass
class Trial:
    """One case, as the program compiles it."""

    program: pathlib.Path
    golden: pathlib.Path
    case: golden_file.Case
    model: pathlib.Path

    def run(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        folder = self.golden.parent
        target = folder.name if (HOME / "targets" / folder.name).is_dir() else "cp"
        chosen = [] if "--target" in arguments else ["--target", target]
        if folder.name != "reformulate":
            chosen += ["--set", "reformulate=false"]
        return subprocess.run([self.program, *arguments, *chosen, self.model], cwd=folder, encoding="utf-8",
                              env=os.environ | {"REWRITE_HOME": str(HOME)}, capture_output=True, timeout=120)

    def explain(self, *questions: str) -> str:
        flags = list(self.case.flags)
        if "--stop-after" in flags:
            del flags[flags.index("--stop-after"):flags.index("--stop-after") + 2]
        run = self.run("explain", *flags, *questions)
        if run.returncode != 0:
            raise ValueError(f"explain failed: {run.stderr}")
        return run.stdout

    def shown(self, written: str) -> str:
        if "--stop-after" in self.case.flags:
            return written
        if "\nSubject To\n" in written:
            return readable.lp(written)
        if written.startswith("(set-option"):
            return readable.smt(written)
        if header := re.match(r"\* #variable= (\d+)", written):
            return readable.opb(written, self.terms("x", range(2, int(header[1]) + 1)))
        if not written.startswith("c "):
            return readable.flatzinc(written)
        return readable.dimacs(written, self.terms("", range(1, readable.dimacs_variable_count(written) + 1)))

    def terms(self, prefix: str, numbers: range) -> dict[int, str]:
        """What each numbered variable stands for."""
        answers = self.explain(*(f"--variable={prefix}{number}" for number in numbers))
        terms = re.findall(rf"^variable {prefix}(\d+) is (.*)$", answers, re.MULTILINE)
        return {int(number): term for number, term in terms}

    def fired(self) -> set[str]:
        """The rules of its own file that the profile lists."""
        place = re.escape(rule_file_of(self.golden))
        return set(re.findall(rf"^(\S+) .* {place}:\d+$", self.explain(), re.MULTILINE))

    def needed(self, refusal: str) -> set[str]:
        """A refused model has no profile. A rule counts as fired if the refusal changes without it."""
        own = re.findall(r"\bname: ([\w-]+)", (HOME / rule_file_of(self.golden)).read_text(encoding="utf-8"))
        return {name for name in self.case.fires if name in own
                and self.run(*self.case.flags, "--disable-rule", name).stderr != refusal}

    def result(self) -> tuple[str, set[str]]:
        """What the case becomes, and which rules of its file made that."""
        run = self.run(*self.case.flags)
        messages = "".join(re.findall(r"\b((?:warning|error): .*\n)", run.stderr))
        if run.returncode == 3:
            return messages.strip("\n"), self.needed(run.stderr)
        if run.returncode != 0:
            raise ValueError(f"exit status {run.returncode}\n{run.stderr}")
        return (messages + self.shown(run.stdout)).strip("\n"), self.fired()


def check_case(options: argparse.Namespace, golden: pathlib.Path, case: golden_file.Case) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        model = pathlib.Path(folder, "model.mzn")
        model.write_text(case.model, encoding="utf-8")
        try:
            actual, fired = Trial(options.rewrite.absolute(), golden, case, model).result()
        except ValueError as error:
            return [str(error)]
    faults = []
    silent = [name for name in case.fires if name not in fired]
    if silent or not case.fires:
        fault = f"did not fire: {' '.join(silent)}" if silent else "`fires:` must name a rule"
        faults.append(f"{fault}\nof {rule_file_of(golden)}, these did: {' '.join(sorted(fired)) or 'none'}")
    if options.update:
        case.expected = actual
    elif actual != case.expected:
        faults.append("\n".join(difflib.unified_diff(
            case.expected.splitlines(), actual.splitlines(), "expected", "written", lineterm="")))
    return faults


def check_file(options: argparse.Namespace, golden: pathlib.Path) -> list[str]:
    name = golden.relative_to(HOME)
    if not golden.exists():
        return [f"{name} is missing: each rule file needs golden cases"]
    if not (HOME / rule_file_of(golden)).exists():
        return [f"{name} has no rule file {rule_file_of(golden)}"]
    try:
        file = golden_file.read(golden)
    except golden_file.FormatError as error:
        return [f"{name}: {error}"]
    faults = [f"{name}:{case.line}: {case.title}\n{fault}"
              for case in file.cases for fault in check_case(options, golden, case)]
    if options.update and file.text() != golden.read_text(encoding="utf-8"):
        golden.write_text(file.text(), encoding="utf-8")
        print(f"rewrote {name}")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="check just the files whose path holds one of these")
    parser.add_argument("--rewrite", default=HOME / "build/rewrite", type=pathlib.Path)
    parser.add_argument("--update", action="store_true", help="rewrite the expected parts")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()

    wanted = {GOLDEN / rules.parent.name / f"{rules.stem}.golden" for rules in HOME.glob("rules/*/*.yaml")}
    files = [file for file in sorted(wanted | set(GOLDEN.glob("*/*.golden")))
             if not options.only or any(part in str(file.relative_to(HOME)) for part in options.only)]
    if not files:
        sys.exit("no golden file matches")
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        by_file = pool.map(lambda file: check_file(options, file), files)
    faults = [fault for found in by_file for fault in found]
    for fault in faults:
        print(f"FAIL {fault}\n")
    print(f"{len(files)} golden files, {len(faults)} faults")
    if faults and not options.update:
        print("If a new flat model is right, --update writes it in.")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()

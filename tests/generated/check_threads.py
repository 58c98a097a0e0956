#!/usr/bin/env python3
"""Checks that a model whose loops are split is written as the same bytes at 1 and at 4 threads."""

import argparse
import pathlib
import subprocess
import sys

MODEL = pathlib.Path(__file__).with_name("loops.mzn")
FORMATS = {"cp": ("fzn", "json"), "linear": ("mps", "lp", "fzn"), "sat": ("wcnf", "cnf"),
           "pb": ("opb",), "smt": ("smt2",)}


def compiled(options, target, file_format, threads):
    size = 30 if options.sanitized else 60
    run = subprocess.run([options.rewrite, "--target", target, "--format", file_format, "--threads",
                          str(threads), "-D", f"n={size}", MODEL], capture_output=True)
    if run.returncode != 0 or not run.stdout:
        sys.exit(f"FAIL {target} at {threads} threads: exit status {run.returncode}\n{run.stderr.decode()}")
    return run.stdout, run.stderr


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--sanitized", action="store_true",
                        help="the program is slow, so the model is smaller; a report of a race fails")
    options = parser.parse_args()
    for target, formats in FORMATS.items():
        for file_format in formats[:1] if options.sanitized else formats:
            one, four = (compiled(options, target, file_format, threads) for threads in (1, 4))
            if one != four:
                sys.exit(f"FAIL {target}: the {file_format} file or the warnings differ at 1 and 4 threads")
            print(f"{target} {file_format}: the same {len(one[0])} bytes")


if __name__ == "__main__":
    main()

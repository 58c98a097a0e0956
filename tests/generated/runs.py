"""Runs a model on a target, or on HiGHS through the MPS file."""

import json
import os
import pathlib
import signal
import subprocess
import tempfile
import time
from collections import namedtuple
from fractions import Fraction

COMPLETE, UNSATISFIABLE, UNBOUNDED = "==========", "=====UNSATISFIABLE=====", "=====UNBOUNDED====="
# Without gaps, "Optimal" is a claim of proof.
HIGHS_OPTIONS = "mip_rel_gap = 0\nmip_abs_gap = 0\nthreads = 1\n"
SECONDS_TO_STOP = 2

# `ending` is the status line, "" if there is none, or "timeout", "refused", "misfit" or "crash".
# Gecode's floats are intervals, of which a rounded point is printed.
Run = namedtuple("Run", "solutions ending message has_warned is_rounded", defaults=("", False, False))
Finished = namedtuple("Finished", "status output errors is_late")


def execute(command, text, seconds):
    """The status is None if the program, which was told of the limit, had to be killed."""
    start = time.monotonic()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          text=True, start_new_session=True) as process:
        try:
            output, errors = process.communicate(text, seconds + SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return Finished(None, *process.communicate(), True)
    return Finished(process.returncode, output, errors, time.monotonic() - start >= seconds)


def read(finished):
    *blocks, last = finished.output.split("----------\n")
    ending, message = last.strip(), finished.errors[-600:].strip()
    try:
        solutions = [json.loads(block, parse_float=Fraction) for block in blocks]
    except ValueError:
        return Run([], "crash", "the output is not JSON: " + finished.output[-600:])
    if finished.status == 3 or (finished.status == 1 and "overflow" in finished.errors):
        ending = "refused"
    elif finished.status:
        ending, message = "crash", f"exit status {finished.status}: {message}"
    elif ending not in (COMPLETE, UNSATISFIABLE, UNBOUNDED):
        ending = "timeout" if finished.is_late else ""
    return Run(solutions, ending, message, "warning:" in finished.errors)


def solve(options, target, text, wants_all, seconds):
    if target == "highs":
        with tempfile.TemporaryDirectory() as folder:
            return solve_by_highs(options, text, seconds, pathlib.Path(folder))
    command = [options.rewrite, "--target", target, "--threads", "1", "--solve", "--output-mode", "json",
               "--time-limit", str(round(1000 * seconds)), *["-a"] * wants_all, "-"]
    if target == "cp" and options.solver:
        command += ["--solver", options.solver]
    return read(execute(command, text, seconds))._replace(is_rounded=target == "cp")


def solve_by_highs(options, text, seconds, folder):
    model, mps, settings, result = (folder / name for name in ("m.mzn", "m.mps", "options", "result"))
    model.write_text(text)
    settings.write_text(f"{HIGHS_OPTIONS}log_file = {folder / 'log'}\n")
    flags = ["--target", "linear", "--format", "mps", "--threads", "1", model]
    writing = execute([options.rewrite, *flags, "-o", mps], "", seconds)
    if writing.status != 0:
        return read(writing)
    highs = execute([options.highs, "--options_file", settings, "--time_limit", str(seconds),
                     "--solution_file", result, mps], "", seconds)
    if highs.status is None:
        return Run([], "timeout")
    if not result.exists() and "Solve error" in highs.output:
        return Run([], "", "HiGHS has read the file, and given up on it")
    if not result.exists():
        return Run([], "crash", f"HiGHS wrote no result, status {highs.status}: {highs.output[-600:]}")
    decoding = execute([options.rewrite, "decode", "--result", result, "--output-mode", "json", *flags], "",
                       seconds)
    run = read(decoding._replace(is_late=decoding.status is None or highs.is_late))
    if decoding.status == 2 and "error: the result " in decoding.errors:
        run = run._replace(ending="misfit")
    return run._replace(has_warned="warning:" in writing.errors)

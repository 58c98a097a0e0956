#!/usr/bin/env python3
"""Times loops that are answered as queries, on one thread.

For each way to write a loop over pairs, it gives the growth when tasks and people are both multiplied by ten.
For each sum over a mostly zero matrix, it gives the time beside that of only reading the matrix.
The fastest run counts. It fails if a whole run grows more than `--most` times.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TASKS = """int: n; set of int: T = 1..n; set of int: P = 1..n div 5;
array[T] of P: person = [(7919 * t) mod card(P) + 1 | t in T];
array[T] of P: room = [(104729 * t + t div 7) mod card(P) + 1 | t in T];
array[T] of set of P: needs = [{person[t], room[t]} | t in T];
array[T] of int: due = [(15485863 * t) mod n | t in T];
array[T] of var 1..40: slot;
"""
PAIRS = {
    "pairs": r"forall(i, j in T where i < j /\ person[i] = person[j])(slot[i] != slot[j])",
    "nested": "forall(i in T)(forall(j in 1..i - 1 where person[j] = person[i])(slot[i] != slot[j]))",
    "implication": r"forall(i, j in T)(i < j /\ person[i] = person[j] -> slot[i] != slot[j])",
    "either": r"forall(i, j in T where i < j /\ (person[i] = person[j] \/ room[i] = room[j]))"
              "(slot[i] != slot[j])",
    "range": r"forall(i, j in T where i < j /\ abs(due[i] - due[j]) <= 2)(slot[i] != slot[j])",
    "membership": "forall(p in P)(sum(t in T where p in needs[t])(slot[t]) <= 100)",
}
MATRIX = "int: n; set of int: J = 1..n; array[J, J] of int: a; array[J] of var 0..9: x;\n"
SUMS = {
    "product": "sum(j in J)(a[i, j] * x[j])",
    "where": "sum(j in J where a[i, j] != 0)(a[i, j] * x[j])",
    "by columns": "sum(j in J)(x[j] * a[j, i])",
}


def measure(command: list[str], runs: int) -> dict[str, float]:
    """The least of each time: `read`, `normalise` and the `whole` run."""
    best: dict[str, float] = {}
    for _ in range(runs):
        start = time.perf_counter()
        run = subprocess.run(command, check=True, capture_output=True, text=True)
        times = {"whole": time.perf_counter() - start}
        stages = re.findall(r"(\w+)Time=(\S+)", run.stdout + run.stderr)
        times |= {name: float(value) for name, value in stages}
        best = {name: min(value, best.get(name, value)) for name, value in times.items()}
    return best


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--tasks", type=int, default=10_000, help="the smaller number")
    parser.add_argument("--rows", type=int, default=2000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--most", type=float, default=15)
    options = parser.parse_args()
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        model, data = Path(folder, "model.mzn"), Path(folder, "data.dzn")
        command = [options.rewrite, "--threads", "1", "-s", "-o", f"{folder}/model.fzn", str(model)]
        print(f"{'':12} {'whole run':>22} {'normalise':>22}")
        for name, loop in PAIRS.items():
            model.write_text(f"{TASKS}constraint {loop};")
            small, large = (measure([*command, "-D", f"n={options.tasks * factor}"], options.runs)
                            for factor in (1, 10))
            worst = max(worst, large["whole"] / small["whole"])
            print(f"{name:12}", *(f"{small[part]:7.3f} {large[part]:7.3f} {large[part] / small[part]:5.1f}x"
                                  for part in ("whole", "normalise")), flush=True)
        size = options.rows
        cells = (str(1 + cell % 9) if 7919 * cell % 499 == 0 else "0" for cell in range(size * size))
        data.write_text(f"n = {size}; a = array2d(J, J, [{','.join(cells)}]);")
        print(f"{'':12} {'whole run':>10} {'no sums':>8}")
        model.write_text(MATRIX)
        reading = measure([*command, str(data)], options.runs)["whole"]
        for name, total in SUMS.items():
            model.write_text(f"{MATRIX}constraint forall(i in J)({total} <= 20);")
            whole = measure([*command, str(data)], options.runs)["whole"]
            print(f"{name:12} {whole:10.3f} {reading:8.3f} {whole / reading:5.2f}x", flush=True)
    return 0 if worst <= options.most else 1


if __name__ == "__main__":
    sys.exit(main())

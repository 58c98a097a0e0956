#!/usr/bin/env python3
"""Times `explain --unsat` beside `--solve`, on models that hide a conflict of three among many constraints.

Both commands get the same flags. The fastest run counts. It fails if a run reports anything but three
constraints, or takes more than `--most` times as long as `--solve`.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# Each has about `m` constraints. The three of the conflict lie at a third, two thirds and the end.
LOOPS = {
    "bounds": """array[1..m] of var 0..100: x;
        constraint forall(i in 1..m)(
          if i = m div 3 then x[7] >= 60 elseif i = 2 * m div 3 then x[7] + 30 <= x[9]
          elseif i = m then x[9] <= 80 else x[i] + x[i + 1] >= 5 endif);""",
    "cycle": """int: n = m div 4; array[0..n + 3] of var 0..40: x;
        constraint forall(i in 1..m)(
          if i = m div 3 then x[5] < x[n div 2] elseif i = 2 * m div 3 then x[n div 2] < x[n]
          elseif i = m then x[n] < x[5] else x[i div 4] <= x[i div 4 + i mod 4] + 9 + i mod 7 endif);""",
    "triangle": """int: n = m div 4; array[0..n + 4] of var 1..2: x;
        constraint forall(i in 1..m)(
          if i = m div 3 then x[0] != x[1] elseif i = 2 * m div 3 then x[1] != x[2]
          elseif i = m then x[2] != x[0]
          else x[i div 4] + x[i div 4 + 1 + i mod 4] + x[(31 * i + 9) mod n] >= 4 endif);""",
    "wide": """int: n = m div 4; array[0..n + 4] of var 0..200: x; array[1..3] of var 1..2: c;
        constraint forall(i in 1..m)(
          if i = m div 3 then c[1] != c[2] elseif i = 2 * m div 3 then c[2] != c[3]
          elseif i = m then c[3] != c[1]
          else x[i div 4] + x[i div 4 + 1 + i mod 4] + x[(31 * i + 9) mod n] >= 100 + c[1 + i mod 3]
          endif);""",
    "floats": """array[1..m] of var 0.0..100.0: x;
        constraint forall(i in 1..m)(
          if i = m div 3 then x[7] >= 60.0 elseif i = 2 * m div 3 then x[7] + 30.5 <= x[9]
          elseif i = m then x[9] <= 80.0 else x[i] + x[i + 1] >= 5.5 endif);""",
    "unbounded": """int: n = m div 3; array[1..n + 1] of var int: x;
        constraint forall(i in 1..n)(x[i] >= if i = n div 2 then 60 else 0 endif);
        constraint forall(i in 1..n)(x[i] <= if i = n div 2 + 1 then 40 else 100 endif);
        constraint forall(i in 1..n - 1)(x[i] <= x[i + 1] + if i = n div 2 then 10 else 70 endif);""",
}
RUNS = [("bounds", ""), ("bounds", "cp"), ("cycle", ""), ("triangle", ""), ("triangle", "cp"),
        ("triangle", "sat"), ("wide", ""), ("floats", ""), ("unbounded", ""), ("items", "")]


def model_text(shape: str, count: int) -> str:
    if shape in LOOPS:
        return f"int: m = {count};\n{LOOPS[shape]}\n"
    # As a program would write it: one declaration or constraint a line.
    size = count // 4
    items = [f"x{i % size} + x{(7 * i + 1) % size} >= {3 + i % 5}" for i in range(count)]
    items[count // 3], items[2 * count // 3], items[-1] = "x7 >= 60", "x7 + 30 <= x9", "x9 <= 80"
    return ("".join(f"var 0..100: x{i};\n" for i in range(size))
            + "".join(f"constraint {item};\n" for item in items))


def seconds(command: list[str], expected: str, runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        times.append(time.perf_counter() - start)
        if not output.startswith(expected):
            sys.exit(f"{' '.join(command)} printed:\n{output}")
    return min(times)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--constraints", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--most", type=float, default=20)
    parser.add_argument("shapes", nargs="*", help="by default, all")
    options = parser.parse_args()
    print(f"{'shape':10} {'target':8} {'--solve':>8} {'--unsat':>8} {'ratio':>6}")
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "model.mzn")
        for shape, target in RUNS:
            if options.shapes and shape not in options.shapes:
                continue
            model.write_text(model_text(shape, options.constraints))
            flags = [str(model), *(["--target", target] if target else [])]
            solving = seconds([options.rewrite, "--solve", *flags], "=====UNSATISFIABLE", options.runs)
            explaining = seconds([options.rewrite, "explain", "--unsat", *flags],
                                 "These 3 constraints cannot hold together. Without", options.runs)
            worst = max(worst, explaining / solving)
            print(f"{shape:10} {target or '(none)':8} {solving:8.2f} {explaining:8.2f} "
                  f"{explaining / solving:6.1f}", flush=True)
    return 0 if worst <= options.most else 1


if __name__ == "__main__":
    sys.exit(main())

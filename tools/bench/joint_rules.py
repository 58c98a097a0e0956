#!/usr/bin/env python3
"""Times a rule over three constraints, and a collecting rule, on graphs of `!=` constraints.

The built-in reformulations are off, since one of them is such a rule.
For each graph and rule it prints the time that the rule adds, as a share of the compilation without it, and
how many times as long the whole run takes as on a tenth of the constraints. The fastest run counts.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

GRAPHS = {
    "complete": """int: n = round(sqrt(2 * m)); array[1..n] of var 1..n: x;
        constraint forall(i in 1..n, j in i + 1..n)(x[i] != x[j]);""",
    "band": """int: n = m div 5; array[1..n + 5] of var 1..20: x;
        constraint forall(i in 1..n, k in 1..5)(x[i] != x[i + k]);""",
    "scattered": """int: n = m div 5; array[0..n - 1] of var 1..20: x;
        constraint forall(i in 0..n - 1, k in 1..5)(
          let { int: j = (i * (7919 * k + 3) + i * i mod 1009 + 104729 * k) mod n } in
          i != j -> x[i] != x[j]);""",
    "bipartite": """int: n = round(sqrt(m)); array[1..n] of var 1..20: x; array[1..n] of var 1..20: y;
        constraint forall(i, j in 1..n)(x[i] != y[j]);""",
}

RULES = {
    "three parts": r"""
vars: {"x, y, z": var int}
rules:
  - name: three-differences
    match: x != y /\ y != z /\ x != z
    rewrite: all_different([x, y, z])
""",
    "collecting": r"""
vars: {"xs, ys": "array[int] of var int"}
rules:
  - name: cliques-of-differences
    match: forall(i in index_set(xs))(xs[i] != ys[i])
    context: root
    rewrite: >
      let { set of int: lone = lone_edges(xs, ys); set of int: rest = index_set(xs) diff lone } in
      keeps(lone) /\
      forall(clique in cliques([xs[i] | i in rest], [ys[i] | i in rest]))(all_different(clique))
""",
}


def seconds(command: list[str], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--constraints", type=int, default=500_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    print(f"{'graph':10} {'rule':12} {'without':>8} {'with':>8} {'added':>6} {'growth':>7}")
    with tempfile.TemporaryDirectory() as folder:
        model, rules = Path(folder, "model.mzn"), Path(folder, "rules.yaml")

        def run(count: int, *flags: str) -> float:
            return seconds([options.rewrite, str(model), "-D", f"m={count}", "--set", "reformulate=false",
                            *flags], options.runs)

        for graph, text in GRAPHS.items():
            model.write_text("int: m; " + text)
            plain = run(options.constraints)
            for name, rule in RULES.items():
                rules.write_text(rule)
                whole, tenth = (run(options.constraints // share, "--rules", str(rules)) for share in (1, 10))
                added, growth = whole / plain - 1, whole / tenth
                print(f"{graph:10} {name:12} {plain:8.3f} {whole:8.3f} {added:6.2f} {growth:7.1f}")


if __name__ == "__main__":
    main()

"""ide/vis.mzn and its page, in a real browser. A script stands in for the one that the IDE serves."""

import json
import re

from sandbox import Sandbox

MODEL = """include "ide/vis.mzn"; enum N = {P, Q}; array[N] of var 1..2: x; var bool: b;
    constraint x[P] < x[Q]; array[1..1] of N: from = [P]; array[1..1] of N: to = [Q];
    array[N] of string: names = ["p", "q"]; array[N] of var bool: ns = [true, b];"""

# Each call, with the element that it draws and how many of those there are after two solutions.
PICTURES = [
    ('vis_line(x[P], "p")', "circle", 2),
    ("vis_line(x)", "polyline", 2),
    ('vis_line(x, x, "a", "b")', "polyline", 1),
    ('vis_scatter(x, x, "a", "b")', "circle", 2),
    ('vis_scatter_cumulative(x[P], x[Q], "a", "b", "c")', "circle", 2),
    ('vis_scatter_cumulative(x, x, "a", "b")', "circle", 4),
    ("vis_bar(x, names)", "rect", 2),
    ("vis_column([| x[P], 1, 2 | x[Q], 3, 4 |])", "rect", 6),
    ("vis_gantt(x, x)", "rect", 2),
    ("vis_graph(from, to, ns, [b])", "circle", 2),
    ('vis_digraph_highlight(names, from, to, ["e"], ns, [b])', "polygon", 1),
    ("vis_geost_2d([| 1, 2 | 2, 1 |], [| 0, 0 | 1, 0 |], [{1, 2}], [| x[P], x[Q] |], [1])", "rect", 2),
    ("vis_geost_2d([(1, 2)], [(0, 0)], [{1}], [(x[P], x[Q])], [1])", "rect", 1),
]


class Pictures(Sandbox):
    def test_each_function_draws_its_solutions(self):
        self.write("m.mzn", MODEL + "".join(f"output {call};\n" for call, _, _ in PICTURES))
        messages = self.messages("-a --output-time m.mzn")
        traces = [message for message in messages if message["type"] == "trace"]
        found = [message for message in messages if message["type"] == "solution"]
        library = json.loads(self.text("--config-dirs"))["mznStdlibDir"]
        for number, trace in enumerate(traces):
            solutions = [{"time": each["time"], "data": each["output"][trace["section"]]} for each in found]
            script = f"""<script>const given = {json.dumps(solutions)};
                const MiniZincIDE = {{ getUserData: async () => ({json.dumps(trace["message"]["userData"])}),
                  getNumSolutions: async () => given.length, getSolution: async (i) => given[i], on() {{}} }};
                onload = () => setTimeout(() => parent.postMessage([{number}, svg.innerHTML], "*"));"""
            page = self.read(f"{library}/{trace['message']['url']}")
            self.write(f"{number}.html", page.replace('<script src="/minizinc-ide.js">', script))
        frames = "".join(f'<iframe src="{n}.html"></iframe><svg id="{n}"></svg>' for n in range(len(traces)))
        collect = "onmessage = ({ data }) => (document.getElementById(data[0]).innerHTML = data[1]);"
        self.write("all.html", f"<script>{collect}</script>{frames}")
        flags = "--headless --no-sandbox --disable-gpu --virtual-time-budget=5000 --dump-dom"
        shown = self.run_line(f"{flags} file://{self.folder}/all.html", program="chromium").stdout
        drawings = re.findall(r'<svg id="\d+">(.*?)</svg>', shown)
        self.assertEqual(len(drawings), len(PICTURES))
        for drawing, (call, element, count) in zip(drawings, PICTURES):
            self.assertEqual(drawing.count(f"<{element} "), count, call)
            self.assertNotRegex(drawing, "NaN|undefined", call)

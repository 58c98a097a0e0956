"""The command lines that the Python package `minizinc` builds, and the parts of the answers that it reads."""

import json
import re

from sandbox import Sandbox

ALWAYS = "--allow-multiple-assignments"
SOLVING = "--output-mode json --output-time --output-objective --statistics"


class Lookup(Sandbox):
    def solvers(self):
        return json.loads(self.text(f"{ALWAYS} --solvers-json --json-stream"))

    def lookup(self, tag):
        return next(
            each for each in self.solvers() if tag in [*each["tags"], each["id"], each["id"].split(".")[-1]]
        )

    def test_the_version_is_that_of_the_language(self):
        version = self.text("--version")
        self.assertIn("MiniZinc", version)
        self.assertEqual(re.search(r"version (\d+)\.(\d+)\.(\d+)", version).groups(), ("2", "10", "0"))

    def test_the_targets_have_the_usual_names(self):
        self.assertTrue(self.lookup("gecode")["executable"].endswith("fzn-gecode"))
        self.assertNotIn("executable", self.lookup("coin-bc"))
        for tag in "gecode coin-bc cbc highs mip cp sat auto".split():
            self.assertLessEqual({"-a", "-n", "-i"}, set(self.lookup(tag)["stdFlags"]))

    def test_a_solver_is_named_by_its_id_and_version(self):
        self.write("m.mzn", "var 1..3: x; solve maximize x;")
        for tag in "gecode coin-bc sat auto".split():
            solver = self.lookup(tag)
            name = solver["id"] + (
                "" if solver["version"] == "<unknown version>" else "@" + solver["version"]
            )
            *_, last = self.messages(f"--solver {name} {ALWAYS} {SOLVING} m.mzn", "solution")
            self.assertEqual(last["output"]["json"], {"x": 3, "_objective": 3})

    def test_a_changed_solver_comes_as_a_file(self):
        self.write("m.mzn", 'include "globals.mzn"; array[1..2] of var 1..2: x; constraint all_different(x);')
        for tag in "gecode", "coin-bc":
            known = self.lookup(tag)
            self.write("changed.msc", {"executable": None, "extraFlags": [], **known, "version": "0"})
            self.assertEqual(
                len(self.messages(f"--solver changed.msc {SOLVING} --all-solutions m.mzn", "solution")), 2
            )


class Solving(Sandbox):
    def solve(self, model, flags="", solver="gecode", **data):
        files = self.write("data.json", data) + " " + self.write("fragment.mzn", model)
        self.last = self.messages(f"--solver {solver} {ALWAYS} {SOLVING} {flags} {files}")
        return [message["output"]["json"] for message in self.last if message["type"] == "solution"]

    def status(self):
        return [message["status"] for message in self.last if message["type"] == "status"]

    def test_the_interface_has_every_type(self):
        self.write(
            "m.mzn",
            """enum E; int: n; array[1..n, E] of float: w; opt bool: o; record(int: a): r;
            var set of E: s; var opt 1..3: v; tuple(var bool, var E): t; ann: a :: output = indomain_min;
            solve minimize card(s); output ["."];""",
        )
        (interface,) = self.messages(f"--solver gecode {ALWAYS} --model-interface-only m.mzn")
        self.assertEqual(
            interface["input"],
            {
                "E": {"type": "int", "set": True},
                "n": {"type": "int"},
                "w": {"type": "float", "dim": 2},
                "r": {"type": "record"},
            },
        )
        self.assertEqual(
            interface["output"],
            {
                "s": {"type": "int", "set": True},
                "t": {"type": "tuple"},
                "v": {"type": "int", "optional": True},
                "a": {"type": "ann"},
            },
        )
        self.assertEqual((interface["method"], interface["has_output_item"]), ("min", True))

    def test_a_solution_has_its_time_and_statistics_follow(self):
        self.assertEqual(self.solve("var 2..2: x"), [{"x": 2}])
        (solution,) = [message for message in self.last if message["type"] == "solution"]
        self.assertIsInstance(solution["time"], int)
        self.assertEqual(self.status(), [])
        self.assertEqual(self.last[-1]["statistics"]["nSolutions"], 1)

    def test_a_model_without_variables_has_one_empty_solution(self):
        self.assertEqual(self.solve("int: x = 5;"), [{}])

    def test_all_or_some_solutions(self):
        for solver in "gecode", "coin-bc", "sat":
            self.assertEqual(len(self.solve("var 1..5: x;", "--all-solutions", solver)), 5)
            self.assertEqual(self.status(), ["ALL_SOLUTIONS"])
            self.assertEqual(len(self.solve("var 1..5: x;", "--num-solutions 3", solver)), 3)
            self.assertEqual(self.status(), [])

    def test_each_better_solution_follows_the_search(self):
        model = (
            "array[1..5] of var 1..5: x; solve :: int_search(x, input_order, indomain_min) maximize sum(x);"
        )
        self.assertEqual(
            [each["_objective"] for each in self.solve(model, "--intermediate-solutions")], [*range(5, 26)]
        )
        self.assertEqual([each["_objective"] for each in self.solve(model)], [25])
        self.assertEqual(self.status(), ["OPTIMAL_SOLUTION"])

    def test_optimal_solutions_are_asked_of_the_solver(self):
        self.add_solver(
            r"printf 'x = 2;\ny = 1;\n----------\nx = 2;\ny = 2;\n----------\n==========\n'",
            stdFlags=["-a-o", "-n-o"],
        )
        model = "var 1..2: x; var 1..2: y; solve maximize x;"
        self.assertEqual([each["y"] for each in self.solve(model, "--all-optimal", "toy")], [1, 2])
        self.assertRegex(self.read("arguments"), r"^-a-o \S+$")
        self.assertEqual(len(self.solve(model, "--num-optimal 2", "toy")), 2)
        self.assertRegex(self.read("arguments"), r"^-n-o 2 \S+$")

    def test_the_other_options_of_solve(self):
        for flags in (
            "--parallel 2",
            "--random-seed 7",
            "--free-search",
            "-O 0",
            "-O 5",
            "--verbose",
            "-c-d 3",
            "--intermediate-solutions --time-limit 20000",
        ):
            self.assertEqual(self.solve("var 1..3: x; solve maximize x;", flags)[-1]["x"], 3)

    def test_the_output_item_comes_as_a_string(self):
        self.assertEqual(
            self.solve('var 1..1: x; output ["x is \\(x)"];', "--output-output-item"),
            [{"x": 1, "_output": "x is 1"}],
        )

    def test_values_of_every_type_go_both_ways(self):
        given = {
            "e": {"e": "b"},
            "s": {"set": [[1, 3]]},
            "o": None,
            "r": {"f": 1.5, "t": [True, {"e": "a"}]},
            "m": [[1, 2], [3, 4]],
            "c": {"c": "C", "e": {"e": "a"}},
            "w": "\u00e9\n",
        }
        model = """enum E; enum F = C(E); var E: e; var set of 0..5: s; var opt 1..2: o;
            array[1..2, E] of var int: m;
            record(var float: f, tuple(var bool, var E): t): r; var F: c; string: w :: output;"""
        self.assertEqual(self.solve(model, E=["a", "b"], **given), [given])

    def test_a_branch_assigns_again(self):
        self.assertEqual(
            self.solve("var 1..9: n; array[0..1] of var 1..9: a; n = 4; a = [0: 1, 1: 2];", n=4, a=[1, 2]),
            [{"n": 4, "a": [1, 2]}],
        )
        self.assertEqual(self.solve("var 1..9: n; n = 4;", n=5), [])
        self.assertEqual(self.status(), ["UNSATISFIABLE"])
        (warning,) = [message for message in self.last if message["type"] == "warning"]
        self.assertIn("model inconsistency", warning["message"])

    def test_a_checker_reports_before_the_solution(self):
        self.write("c.mzc.mzn", 'int: x; output ["x was \\(x)"];')
        self.solve("var 4..4: x;", "c.mzc.mzn")
        checker, solution = [message for message in self.last if message["type"] in ("checker", "solution")]
        self.assertEqual((checker["output"]["raw"], solution["type"]), ("x was 4\n", "solution"))

    def test_flat_gives_two_files_and_statistics(self):
        self.write("m.mzn", "var 1..3: x; var 1..3: y; constraint x != y;")
        for flags in "", "--time-limit 20000", "-O 2":
            (message,) = self.messages(
                f"--solver gecode {ALWAYS} --compile --statistics --fzn f.fzn --ozn o.ozn {flags} m.mzn"
            )
            self.assertIn("flatTime", message["statistics"])
            self.assertIn("int_ne(x,y)", self.read("f.fzn"))
            self.assertTrue(self.read("o.ozn"))


class Errors(Sandbox):
    def check(self, model, what, phrase, underlined=None):
        error = self.error(f"--solver gecode {ALWAYS} {SOLVING} {self.write('m.mzn', model)}")
        self.assertEqual(error["what"], what)
        self.assertIn(phrase, error["message"])
        if underlined is not None:
            place = error["location"]
            self.assertEqual(place["filename"], str(self.folder / "m.mzn"))
            self.assertEqual(place["firstLine"], place["lastLine"])
            line = model.splitlines()[place["firstLine"] - 1]
            first, last = place["firstColumn"] - 1, place["lastColumn"]
            self.assertEqual(line[first:last], underlined)
        return error

    def test_an_assertion_underlines_its_condition(self):
        error = self.check(
            '\nconstraint assert(forall (i in 1..2) (i > max(1, 2)), "too small, \\(1)");',
            "assertion failed",
            "too small",
            "forall (i in 1..2) (i > max(1, 2))",
        )
        self.assertEqual(error["message"], "too small, 1")

    def test_a_type_error_underlines_the_operation(self):
        self.check(
            "array[1..2] of var int: a;\nconstraint a = 1.5;",
            "type error",
            "No matching operator found",
            "a = 1.5",
        )
        self.check(
            'var int: x;\nconstraint x > 0 /\\ 2 * abs(x) + "a\\(x + (1))" < 3;',
            "type error",
            "No matching operator",
            '2 * abs(x) + "a\\(x + (1))"',
        )
        self.check("constraint abs(true, [1]) = 1;", "type error", "No matching function", "abs(true, [1])")
        self.check("int: n;", "type error", "`n`", "n")

    def test_a_syntax_error_names_the_token(self):
        self.check("constrain true;", "syntax error", "unexpected bool literal", "true")
        self.check("int: x = ", "syntax error", "unexpected end of file")

    def test_evaluation(self):
        self.check("array[1..3] of int: a = [1, 2, 3, 4];", "evaluation error", "index set", "[1, 2, 3, 4]")
        self.check("int: a = 1 div 0;", "result of evaluation is undefined", "undefined", "1 div 0")
        self.check("test f(int: x) = f(x + 1); int: a = f(1);", "error", "stack overflow")

    def test_includes(self):
        self.check('include "absent.mzn";', "include error", "absent.mzn")
        self.write("other.mzn", 'include "m.mzn";')
        error = self.check('include "other.mzn";', "cyclic include error", "cyclic")
        self.assertEqual(error["cycle"], ["m.mzn", "other.mzn"])

    def test_the_command_line(self):
        self.write("m.mzn", "")
        self.assertEqual(self.error("--no-such-flag m.mzn")["what"], "argument parsing error")
        self.assertEqual(self.error("--solver nobody m.mzn")["what"], "configuration error")
        self.assertIn("ortools-cpp", self.error("--solver cp-sat@0 m.mzn")["message"])

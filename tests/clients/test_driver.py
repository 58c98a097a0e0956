"""The flags of `minizinc`, as its Handbook describes them."""

import json
import re

from sandbox import DRIVER, Sandbox

TWO = "x = 1;\n----------\nx = 2;\n----------\n==========\n"


class Printing(Sandbox):
    def setUp(self):
        super().setUp()
        self.write("m.mzn", "var 1..2: x;")

    def test_it_solves_under_either_name(self):
        self.assertEqual(self.text("-a m.mzn"), TWO)
        self.assertEqual(self.run_line("minizinc -a m.mzn", program=DRIVER / "../rewrite").stdout, TWO)
        self.assertIn("solve satisfy;", self.run_line("m.mzn", program=DRIVER / "../rewrite").stdout)

    def test_zero_is_no_limit(self):
        self.assertEqual(self.text("-n 0 -t 0 --time-limit 0 m.mzn"), TWO)

    def test_each_listed_flag_without_effect_is_accepted(self):
        listed = self.text("--help").split("without effect:\n")[1].splitlines()
        words = [
            f"{name} 1" if line.endswith("VALUE") else name
            for line in listed
            for name in line.split()
            if name != "VALUE"
        ]
        self.assertIn("-O5", words)
        self.assertEqual(self.text(f"-a {' '.join(words)} m.mzn"), TWO)

    def test_markers(self):
        self.assertEqual(
            self.text("-a --soln-sep ... --soln-comma , --search-complete-msg '' m.mzn"),
            "x = 1;\n...\n,\nx = 2;\n...\n",
        )
        self.assertEqual(self.text("--unsat-msg no -Dx=3 m.mzn"), "no\n")
        self.assertRegex(self.text("--output-time m.mzn"), r"^x = 1;\n% time elapsed: \d+\.\d\d s\n-{10}\n$")

    def test_repeats_and_order(self):
        self.write("m.mzn", 'var 1..3: x; output ["\\(x mod 2)"];')
        self.assertEqual(self.text("-a --soln-sep '' m.mzn"), "1\n0\n==========\n")
        self.assertEqual(
            self.text("-a --soln-sep '' --non-unique --canonicalize m.mzn"), "0\n1\n1\n==========\n"
        )

    def test_sections(self):
        self.write("m.mzn", 'output ["a"]; output :: "two" ["b"]; output :: json_section("three") (c: 1);')
        self.assertEqual(self.text("--only-sections two m.mzn"), "b\n----------\n")
        self.assertEqual(self.text("--not-sections two,three m.mzn"), "a\n----------\n")
        (solution,) = self.messages("m.mzn")
        self.assertEqual(
            solution["output"], {"default": "a", "two": "b", "three": {"c": 1}, "raw": 'ab{"c": 1}\n'}
        )

    def test_traces_come_once_before_the_solutions(self):
        self.write(
            "m.mzn",
            'var 1..2: x; constraint trace_stdout("a\\n") /\\ trace_to_json_section("j", [1]);'
            'constraint trace("e");',
        )
        run = self.run_line("-a m.mzn")
        self.assertEqual((run.stdout, run.stderr), ("a\n[1]\n" + TWO, "e"))
        self.assertEqual(
            [(each["section"], each["message"]) for each in self.messages("-a m.mzn", "trace")],
            [("default", "a\n"), ("j", [1])],
        )

    def test_warnings(self):
        self.assertIn("Warning: ", self.run_line("-Dx=3 m.mzn").stderr)
        self.assertEqual(self.run_line("-w -Dx=3 m.mzn").stderr, "")
        self.assertEqual(self.error("-Werror -Dx=3 m.mzn")["what"], "warning")

    def test_an_error_in_text_has_its_range(self):
        run = self.run_line(self.write("e.mzn", 'int: x = 1 + "a";'))
        self.assertEqual(run.returncode, 1)
        self.assertRegex(run.stderr, r"^Error: type error: (.*\n)+.*/e.mzn:1.10-16:\n")

    def test_debugging_is_asked_for(self):
        self.write("m.mzn", 'constraint assert_dbg(false, "seen");')
        self.assertEqual(self.text("m.mzn"), "----------\n")
        self.assertEqual(self.error("--debug m.mzn")["message"], "seen")

    def test_the_time_limit_ends_a_compilation(self):
        self.write(
            "m.mzn", "constraint forall(i, j, k in 1..100000 where i * j = k * k + 1000000000000)(false);"
        )
        self.assertEqual(self.text("--time-limit 100 m.mzn"), "=====UNKNOWN=====\n")

    def test_a_visualisation_is_announced_once_and_fed_by_each_solution(self):
        self.write(
            "m.mzn",
            """include "ide/vis.mzn"; var 1..2: x;
            output vis_bar([x, 2 * x]); output :: vis_server("mine.html", (n: 7)) (x: x);""",
        )
        bar, own = self.messages("-a m.mzn", "trace")
        self.assertEqual(own["message"], {"url": "mine.html", "userData": {"n": 7}})
        library = json.loads(self.text("--config-dirs"))["mznStdlibDir"]
        self.assertIn("MiniZincIDE", self.read(f"{library}/{bar['message']['url']}"))
        self.assertEqual(
            [
                (each["output"][bar["section"]], each["output"][own["section"]])
                for each in self.messages("-a m.mzn", "solution")
            ],
            [([1, 2], {"x": 1}), ([2, 4], {"x": 2})],
        )


class Files(Sandbox):
    MODEL = """include "part.mzn"; enum E = {A, B}; int: n; array[E] of var 1..n: x; var opt E: o;
        constraint x[A] < x[B] /\\ absent(o); solve maximize sum(x); output ["\\(x) \\(o) \\(twice(n))"];"""

    def setUp(self):
        super().setUp()
        self.write("work/m.mzn", self.MODEL)
        self.write("work/part.mzn", "function int: twice(int: n) = 2 * n;")
        self.write("work/d.dzn", "n = 3;")

    def test_an_ozn_file_prints_a_solvers_output_without_the_model(self):
        for solver in "gecode", "coin-bc":
            self.setUp()
            self.assertEqual(self.text(f"-c --solver {solver} work/m.mzn work/d.dzn"), "")
            for name in "m.mzn", "part.mzn", "d.dzn":
                (self.folder / "work" / name).unlink()
            raw = self.run_line("work/m.fzn", program="fzn-gecode").stdout
            self.assertEqual(
                self.text("--ozn-file work/m.ozn", "% hello\n" + raw),
                "% hello\n[2, 3] <> 6\n----------\n==========\n",
            )
            self.assertEqual(self.text("work/m.fzn work/m.ozn"), "[2, 3] <> 6\n----------\n==========\n")

    def test_an_ozn_file_of_another_flat_model_is_refused(self):
        self.text("-c work/m.mzn work/d.dzn")
        ozn = json.loads(self.read("work/m.ozn"))
        ozn["shape"]["variables"] += 1
        self.assertIn("other rules", self.error("--ozn-file " + self.write("changed.ozn", ozn))["message"])
        self.assertIn(
            "not an .ozn", self.error("--ozn-file " + self.write("theirs.ozn", "output [];"))["message"]
        )

    def test_no_output_replaces_an_input(self):
        for flags in "-c --fzn", "-c --ozn", "--fzn", "--output-raw", "-o":
            self.assertEqual(self.run_line(f"{flags} work/d.dzn work/m.mzn work/d.dzn").returncode, 1)
            self.assertEqual(self.read("work/d.dzn"), "n = 3;")

    def test_flatzinc_is_printed_by_its_annotations(self):
        flat = """var 1..2: x :: output_var; var 1..2: y;
            array [1..2] of var int: a :: output_array([-1..-1, 0..1]) = [x, y];
            constraint int_lt(x, y); solve satisfy;"""
        expected = "x = 1;\na = array2d(-1..-1, 0..1, [1, 2]);\n----------\n"
        for solver in "gecode", "cbc", "sat":
            self.assertEqual(self.text(f"--solver {solver} {self.write('f.fzn', flat)}"), expected)
        self.assertEqual(self.text("--input-is-flatzinc -", flat), expected)

    def test_our_own_flatzinc_runs_again(self):
        self.write(
            "m.mzn",
            """include "globals.mzn"; array[1..3] of var 1..3: x;
            constraint all_different(x) /\\ (x[1] > x[2] + 1 \\/ x[1] = 7 * x[3]);""",
        )
        self.text("-c m.mzn")
        self.assertEqual(self.text("-a m.fzn"), "x = array1d(1..3, [3, 1, 2]);\n----------\n==========\n")

    def test_a_parameter_file_names_files_beside_it(self):
        self.write(
            "work/p.mpc", {"model": "m.mzn", "data": ["d.dzn"], "solver": "sat", "soln-sep": "+", "-a": False}
        )
        for line in "work/p.mpc", "--param-file work/p.mpc":
            self.assertEqual(self.text(line), "[2, 3] <> 6\n+\n==========\n")
        self.write("p.mpc", {"model": "m.mzn", "cmdline-json-data": {"n": 2}})
        self.assertIn(
            "[1, 2] <> 4",
            self.text("--push-working-directory work --param-file-no-push ../p.mpc --pop-working-directory"),
        )
        self.assertEqual(self.error(self.write("bad.mpc", '{"a":\n ]'))["location"]["firstLine"], 2)
        self.assertIn("itself", self.error(self.write("loop.mpc", {"param-file": "loop.mpc"}))["message"])

    def test_a_compiled_checker_checks(self):
        self.write("c.mzc.mzn", 'int: n; output ["n is \\(n)"];')
        self.text("--compile-solution-checker c.mzc.mzn")
        self.assertIn("% n is 3\n", self.text("work/m.mzn work/d.dzn c.mzc"))
        self.assertEqual(
            self.error("--compile-solution-checker " + self.write("bad.mzc.mzn", "int: n = [];"))["what"],
            "type error",
        )


class Solvers(Sandbox):
    def setUp(self):
        super().setUp()
        self.write("m.mzn", "var 1..2: x;")

    def test_preferences_give_the_default_solver_and_its_flags(self):
        self.add_solver("echo =====UNKNOWN=====", extraFlags=[["--level", "", "int", "0"]])
        self.write(
            ".minizinc/Preferences.json",
            {
                "tagDefaults": [["", "org.example.toy"]],
                "solverDefaults": [["org.example.toy", "--level", "3"]],
            },
        )
        self.text("m.mzn")
        self.assertRegex(self.read("arguments"), r"^--level 3 \S+$")
        self.assertIn("(org.example.toy, default solver)", self.text("--solvers"))
        self.assertTrue(json.loads(self.text("--solver-json toy"))["extraInfo"]["isDefault"])

    def test_extra_flags_reach_the_solver(self):
        self.add_solver(
            "echo =====UNKNOWN=====",
            extraFlags=[
                ["--plain", "", "bool", "false"],
                ["-s1", "", "bool:on:off", "off"],
                ["--kind", "", "opt:a:b", "a"],
            ],
        )
        self.text(
            "--solver toy --plain --kind=b m.mzn "
            + self.write("p.mpc", {"s1": False, "backend-flags": {"-k": 2}})
        )
        self.assertRegex(self.read("arguments"), r"^--plain --kind b -s1 off -k 2 \S+$")
        self.assertIn("one of a, b", self.error("--solver toy --kind c m.mzn")["message"])
        self.assertEqual(self.error("--plain m.mzn")["what"], "argument parsing error")
        self.assertIn("--plain", self.text("--help toy"))

    def test_a_configuration_may_be_assignments(self):
        self.write(
            "d.msc",
            """id = "d"; name = "D"; version = "1"; executable = "fzn-gecode"; stdFlags = ["-a"];
            extraFlags = [| "-c-d", "distance", "int", "8" |]; supportsFzn = true;""",
        )
        self.assertEqual(self.text("--solver d.msc -a -c-d 2 m.mzn"), TWO)

    def test_comments_and_statuses_pass_through(self):
        self.add_solver("echo '% thinking'; echo =====UNSATorUNBOUNDED=====")
        self.assertEqual(
            self.text("--solver toy --output-raw raw m.mzn"), "% thinking\n=====UNSATorUNBOUNDED=====\n"
        )
        self.assertEqual(self.read("raw"), "% thinking\n=====UNSATorUNBOUNDED=====\n")
        self.assertEqual(self.text("--solver toy --no-output-comments m.mzn"), "=====UNSATorUNBOUNDED=====\n")
        self.assertEqual(
            self.messages("--solver toy m.mzn"),
            [
                {"type": "comment", "comment": "% thinking\n"},
                {"type": "status", "status": "UNSAT_OR_UNBOUNDED"},
            ],
        )

    def test_a_solver_that_fails_gives_the_error_line(self):
        self.add_solver("exit 3")
        run = self.run_line("--solver toy m.mzn")
        self.assertEqual((run.returncode, run.stdout), (1, "=====ERROR=====\n"))

    def test_the_library_can_be_chosen(self):
        self.write(
            "m.mzn",
            """include "globals.mzn"; array[1..3] of var 1..3: x; var bool: b;
            constraint all_different(x) /\\ (b <-> x[1] > x[2]); solve maximize 3 * x[1] - x[3] + b;""",
        )
        self.add_solver(mznlib="-Glinear")
        best = "x = [3, 2, 1];\nb = true;\n_objective = 9;\n----------\n==========\n"
        for flags in "--solver toy", "-G std", "-Glinear", "-G toy/library":
            self.assertEqual(self.text(f"{flags} --output-objective --fzn kept.fzn m.mzn"), best)
            self.assertNotIn("all_different", self.read("kept.fzn"))
        self.assertLessEqual(
            set(re.findall(r"constraint (\w+)", self.read("given.fzn"))),
            {"int_lin_le", "int_lin_eq", "bool2int"},
        )

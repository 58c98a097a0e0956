"""A solver's own library. The made-up solvers run Gecode, and must agree with the standard decompositions."""

import re

from sandbox import Sandbox

GLOBALS = 'include "globals.mzn"; array[1..3] of var 1..3: x; var bool: b;'
LINEAR = "array[int] of int: k, array[int] of var int: x, int: c, var bool: r"


class Library(Sandbox):
    def written(self, model, **library):
        """The constraints that the solver was given."""
        self.add_solver(library={f"{name}.mzn": text for name, text in library.items()})
        self.write("m.mzn", model)
        run = self.run_line("--solver toy -a --set reformulate=false m.mzn")
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        self.assertCountEqual(
            run.stdout.split("----------\n"), self.text("-G std -a m.mzn").split("----------\n")
        )
        self.assertGreater(run.stdout.count("----------"), 1)
        return set(re.findall(r"constraint (\w+)", self.read("given.fzn")))

    MEMBER = """predicate gecode_member_int_reif(array[int] of var int: x, var int: y, var bool: r);
        predicate fzn_member_int_reif(array[int] of var int: x, var int: y, var bool: r) =
          gecode_member_int_reif(x, y, r);"""
    MEMBER_IMPLIED = """
        predicate fzn_member_int_imp(array[int] of var int: x, var int: y, var bool: r) =
          r -> min(v in x)((v - y) * (v - y)) <= 0;"""

    def test_a_reified_global_is_used_in_every_context_below_the_root(self):
        for use in "b <-> member(x, 2)", "b \\/ member(x, 2)", "not member(x, 2)":
            self.assertIn(
                "gecode_member_int_reif",
                self.written(f"{GLOBALS} constraint {use};", fzn_member_int_reif=self.MEMBER),
            )
        self.assertNotIn(
            "gecode_member_int_reif",
            self.written(f"{GLOBALS} constraint member(x, 2);", fzn_member_int_reif=self.MEMBER),
        )

    def test_a_half_reified_global_is_used_only_where_one_direction_is_enough(self):
        for use, is_positive in (
            ("b \\/ member(x, 2)", True),
            ("b <-> member(x, 2)", False),
            ("member(x, 2) -> b", False),
        ):
            written = self.written(f"{GLOBALS} constraint {use};", fzn_member_int_imp=self.MEMBER_IMPLIED)
            self.assertEqual("int_times" in written, is_positive, use)

    def test_a_reified_global_that_only_aborts_is_decomposed(self):
        self.written(
            f"{GLOBALS} constraint b <-> circuit(x);",
            fzn_circuit_reif="""
                predicate fzn_circuit_reif(array[int] of var int: x, var bool: b) = abort("no");""",
        )

    def test_a_body_that_leads_back_to_itself_drops_no_constraint(self):
        self.add_solver(library={"redefinitions.mzn": """
            predicate fzn_member_int_reif(array[int] of var int: x, var int: y, var bool: b) =
              b <-> member(x, y);
            predicate int_times(var int: a, var int: b, var int: c) = c = a * b;"""})
        run = self.run_line("--solver toy -a " + self.write("m.mzn", f"{GLOBALS} b = member(x, 2);"))
        self.assertEqual(run.stdout.count("----------"), 27)
        self.assertIn("is not used", run.stderr)
        self.write("m.mzn", "var 1..99: x; var 1..99: y; constraint x * y > x + 7;")
        self.assertIn("same constraint", self.error("--solver toy m.mzn")["message"])

    def test_a_disjunction_is_not_written_unless_the_library_has_it(self):
        model = "array[1..4] of var bool: b; constraint b[1] <-> b[2] \\/ b[3] \\/ b[4];"
        self.assertEqual(self.written(model, redefinitions=""), {"bool_clause"})
        self.assertEqual(
            self.written(
                model, redefinitions="predicate array_bool_or(array[int] of var bool: a, var bool: r);"
            ),
            {"array_bool_or"},
        )

    def test_one_flat_constraint_may_be_stated_by_another(self):
        written = self.written(
            f"{GLOBALS} constraint b <-> sum(x) != 5;",
            redefinitions=f"""
            predicate int_lin_ne_reif({LINEAR}) = int_lin_eq_reif(k, x, c, not r);""",
        )
        self.assertIn("int_lin_eq_reif", written)
        self.assertNotIn("int_lin_ne_reif", written)

    MATRIX = (
        "array[0..1, 2..3] of var 1..2: m; var 0..1: i; var 2..3: j; var 1..2: v; constraint m[i, j] > v;"
    )
    CELLS = """array_var_int_element2d_nonshifted(
        var int: i, var int: j, array[int, int] of var int: m, var int: c)"""

    def test_a_native_element_needs_a_body(self):
        model = f"{GLOBALS} constraint x[x[1]] > 1;"
        head = "array_var_int_element_nonshifted(var int: i, array[int] of var int: x, var int: c)"
        body = "c = sum(a in index_set(x))(x[a] * (i = a))"
        self.assertIn("int_times", self.written(model, redefinitions=f"predicate {head} = {body};"))
        self.assertIn("array_var_int_element", self.written(model, redefinitions=f"predicate {head};"))

    def test_a_native_element_of_a_matrix(self):
        self.assertIn(
            "int_times",
            self.written(
                self.MATRIX,
                redefinitions=f"""predicate {self.CELLS} =
            c = sum(a in index_set_1of2(m), b in index_set_2of2(m))(m[a, b] * (i = a /\\ j = b));""",
            ),
        )

    def test_an_element_of_a_matrix_may_select_from_its_rows_in_turn(self):
        for body in (
            "c = array1d(m)[2 * i + j - 1]",
            "array_var_int_element_nonshifted(2 * i + j, array1d(2..5, m), c)",
        ):
            self.assertIn(
                "array_var_int_element",
                self.written(self.MATRIX, redefinitions=f"predicate {self.CELLS} = {body};"),
            )

    def test_annotations_are_the_solvers(self):
        self.written(
            f"{GLOBALS} solve :: warm_start(x, [1, <>, 3]) satisfy;",
            redefinitions="""
            annotation warm_start(array[int] of var int: x, array[int] of int: v) =
              int_search(x, first_fail, indomain_max);
            annotation eager;""",
        )
        self.assertIn("first_fail", self.read("given.fzn"))
        self.assertIn(
            "solve :: eager",
            self.text(
                "-c --solver toy --output-fzn-to-stdout " + self.write("e.mzn", "solve :: eager satisfy;")
            ),
        )

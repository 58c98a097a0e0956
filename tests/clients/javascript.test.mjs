// The npm package `minizinc`, through its Node entry point, with our driver as `minizinc` on PATH.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";

const MiniZinc = createRequire(`${process.env.REWRITE_CLIENTS}/`)("minizinc");

function model(text) {
  const made = new MiniZinc.Model();
  made.addString(text);
  return made;
}

test("the program on PATH is ours", async () => {
  assert.match(await MiniZinc.version(), /version 2\.10\.0, by rewrite/);
  const ids = (await MiniZinc.solvers()).map((solver) => solver.id);
  assert.ok(ids.includes("org.gecode.gecode") && ids.includes("org.minizinc.mip.coin-bc"));
  assert.match(await MiniZinc.readStdlibFileContents("std/stdlib.mzn"), /builtins/);
});

test("each kind of data is read", async () => {
  const sum = model('include "part.mzn"; int: a; int: b; int: c; int: d; var int: x :: output = a + b + c + d + e;');
  sum.addFile("part.mzn", "int: e = 10000;", false);
  sum.addDznString("a = 1;");
  sum.addJson({ b: 10 });
  sum.addFile("c.dzn", "c = 100;");
  const result = await sum.solve({ options: { solver: "gecode", "cmdline-data": ["d = 1000"] } });
  assert.equal(result.status, "SATISFIED");
  assert.deepEqual(result.solution.output.json, { x: 11111 });
});

test("without JSON the output is the model's", async () => {
  const result = await model('var 1..1: x; output ["x is \\(x)"];').solve({ jsonOutput: false });
  assert.equal(result.solution.output.default, "x is 1");
  assert.equal((await model("var 1..1: x;").solve({ jsonOutput: false })).solution.output.dzn, "x = 1;\n");
});

for (const solver of ["gecode", "coin-bc", "sat", "auto"]) {
  test(`events and statistics on ${solver}`, async () => {
    const solving = model('var 1..3: x; constraint trace_stdout("hello");').solve({
      options: { solver, "all-solutions": true, statistics: true },
    });
    const values = [], traces = [];
    solving.on("solution", (event) => values.push(event.output.json.x));
    solving.on("trace", (event) => traces.push(event.message));
    const result = await solving;
    assert.deepEqual(values.sort(), [1, 2, 3]);
    assert.deepEqual(traces, ["hello"]);
    assert.equal(result.status, "ALL_SOLUTIONS");
    assert.equal(result.statistics.nSolutions, 3);
  });

  test(`cancelling ends the search on ${solver}`, async () => {
    const solving = model("array[1..40] of var 0..1: x;").solve({ options: { solver, "all-solutions": true } });
    let isCancelled = false;
    solving.on("solution", () => {
      if (!isCancelled) solving.cancel();
      isCancelled = true;
    });
    const exit = await new Promise((resolve) => solving.on("exit", resolve));
    assert.ok(isCancelled && (exit.code === 0 || exit.code === null));
  });
}

test("checking gives each error once", async () => {
  assert.deepEqual(await model("int: n; var 1..n: x;").check(), []);
  const errors = await model("var 1..3: x;\nvar 1..3: x;").check();
  assert.deepEqual(errors.map((error) => [error.what, error.location.firstLine]), [["type error", 2]]);
});

test("the interface", async () => {
  const { input, output, method } = await model("int: n; array[1..n] of var bool: b; solve maximize sum(b);").interface();
  assert.deepEqual({ input, output, method }, { input: { n: { type: "int" } }, output: { b: { type: "bool", dim: 1 } }, method: "max" });
});

test("compiling gives FlatZinc", async () => {
  assert.match(await model("var 1..3: x; var 1..3: y; constraint x != y;").compile(), /constraint int_ne\(x,y\)/);
});

test("an error rejects, with its message", async () => {
  await assert.rejects(async () => await model('constraint assert(false, "not so");').solve(), { message: "not so", code: 1 });
  await assert.rejects(async () => await model("var 1..3: x").solve({ options: { solver: "nobody" } }), { message: /nobody/ });
});

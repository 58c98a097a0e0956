"""A folder of a test's own, in which `minizinc` is our driver and no other solver is registered."""

import json
import os
import pathlib
import shlex
import subprocess
import tempfile
import unittest

DRIVER = pathlib.Path(
    os.environ.get("REWRITE_DRIVER", pathlib.Path(__file__).parents[2] / "build/driver")
).absolute()


class Sandbox(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name).resolve()
        self.environment = {"HOME": str(self.folder), "PATH": f"{DRIVER}:{os.environ['PATH']}"}

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text if isinstance(text, str) else json.dumps(text))
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def run_line(self, line, given="", program="minizinc"):
        return subprocess.run(
            [program, *shlex.split(line)],
            cwd=self.folder,
            env=self.environment,
            input=given,
            capture_output=True,
            text=True,
            timeout=120,
        )

    def text(self, line, given=""):
        run = self.run_line(line, given)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
        return run.stdout

    def messages(self, line, kind=None, status=0):
        run = self.run_line(f"--json-stream {line}")
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        return [
            message for message in map(json.loads, run.stdout.splitlines()) if kind in (None, message["type"])
        ]

    def error(self, line):
        (message,) = self.messages(line, "error", status=1)
        return message

    def add_solver(self, script='exec fzn-gecode "$@"', library=None, **keys):
        """Registers the solver `toy`. It keeps its arguments and its input, and then runs the script."""
        self.write(
            "toy/run",
            f'#!/bin/sh\necho "$@" > arguments\nfor last; do :; done\ncp "$last" given.fzn\n{script}\n',
        )
        (self.folder / "toy/run").chmod(0o755)
        for name, text in (library or {"redefinitions.mzn": ""}).items():
            self.write(f"toy/library/{name}", text)
        self.write(
            ".minizinc/solvers/toy.msc",
            {
                "id": "org.example.toy",
                "name": "Toy",
                "version": "1.0",
                "executable": "../../toy/run",
                "mznlib": "../../toy/library",
                "stdFlags": ["-a"],
                **keys,
            },
        )

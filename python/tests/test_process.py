import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from support import ROOT, dimacs, random_clauses, run_python, start_python

import tseitin
from tseitin._node import server

# No engine finishes this.
HARD = dimacs(400, random_clauses(Random(1), 400, 1400, width=4))
COMPILES = """
import sys, tseitin
earlier, said = tseitin.compile(text="a | b"), []
def say(_):
    if not said:
        said.append(print("compiling", flush=True))
try:
    tseitin.compile(text=sys.argv[1], on_progress=say)
except KeyboardInterrupt:
    print(earlier.count(), tseitin.compile(text="a & b").count())
"""


def test_ctrl_c_ends_only_the_compilation():
    process = start_python("-c", COMPILES, HARD)
    assert process.stdout.readline() == "compiling\n"
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60) == ("3 1\n", "")


def test_node_ends_with_a_python_that_is_killed():
    process = start_python("-c", COMPILES, HARD)
    assert process.stdout.readline() == "compiling\n"
    process.kill()
    # Node has the same standard error, which therefore ends only when both have ended.
    assert process.communicate(timeout=60) == ("", "")


def test_an_interruption_ends_a_compiler_of_the_users_own(tmp_path):
    compiler = tmp_path / "d4"
    compiler.write_text(f"#!/bin/sh\necho $$ > {tmp_path}/new; mv {tmp_path}/new {tmp_path}/pid\nexec sleep 100\n")
    compiler.chmod(0o755)

    def interrupt(_):
        if (tmp_path / "pid").exists():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tseitin.compile(text=HARD, compiler={"kind": "d4", "binary": compiler}, on_progress=interrupt)
    assert tseitin.compile(text="a | b").count() == 3
    state = subprocess.run(["ps", "-o", "stat=", "-p", (tmp_path / "pid").read_text().strip()], capture_output=True)
    assert state.stdout.strip()[:1] in (b"", b"Z")


@pytest.mark.parametrize("step", ["_send", "_receive"])
def test_an_exchange_that_is_cut_short_leaves_no_stale_answer(step, monkeypatch):
    circuit, own = tseitin.compile(text="a | b"), server()
    whole = getattr(own, step)

    def cut(*line):
        monkeypatch.undo()
        whole(line[0][:20]) if line else own._replies.read(5)
        raise KeyboardInterrupt

    monkeypatch.setattr(own, step, cut)
    with pytest.raises(KeyboardInterrupt):
        circuit.count()
    assert [circuit.count(assume="a"), circuit.count(assume="-a")] == [2, 1]


def test_a_timeout_is_a_refusal():
    with pytest.raises(tseitin.Refusal, match="time limit"):
        tseitin.compile(text=HARD, timeout=0.2)


def test_threads_share_the_one_process():
    with ThreadPoolExecutor(4) as pool:
        circuits = list(pool.map(lambda count: tseitin.compile(text=f"p cnf {count} 0\n"), range(20)))
        assert list(pool.map(tseitin.Circuit.count, circuits)) == [2**count for count in range(20)]
    assert {circuit._server for circuit in circuits} == {server()}


def test_a_process_that_has_ended_is_replaced():
    circuit = tseitin.compile(text="a | b")
    server()._process.kill()
    with pytest.raises(tseitin.NodeError, match="has ended"):
        circuit.count()
    assert tseitin.compile(text="a & b").count() == 1


def test_a_forked_child_has_its_own_process():
    code = """
import os, sys, tseitin
circuit = tseitin.compile(text="a | b")
if os.fork() == 0:
    try:
        circuit.count()
    except tseitin.NodeError:
        print(tseitin.compile(text="a & b").count())
    sys.exit()
os.wait()
print(circuit.count(), "torch" in sys.modules)
"""
    assert run_python("-c", code) == "1\n3 False\n"


def test_says_what_to_do_without_node():
    errors = start_python("-c", "import tseitin; tseitin.compile(text='a | b')", PATH="").communicate()[1]
    assert "no 'node' on PATH. Install Node.js" in errors


def test_installs_from_the_npm_package(tmp_path):
    pack = "import('./test/support/installed.ts')"
    bundle = subprocess.check_output(
        ["npx", "esbuild", "--bundle", "--platform=node"],
        cwd=ROOT,
        text=True,
        input=f"{pack}.then(({{ installInto }}) => installInto(process.argv[2]))",
    )
    subprocess.run(["node", "-", tmp_path], cwd=ROOT, input=bundle, text=True, check=True)
    package, site = tmp_path / "node_modules" / "tseitin-pruner", tmp_path / "site"
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", "--no-index", "-t", site, package / "python"], check=True
    )
    package.rename(tmp_path / "elsewhere")
    code = "import tseitin; print(tseitin.compile(text='a | b').count(), tseitin.__file__)"
    assert run_python("-c", code, cwd=tmp_path, PYTHONPATH=str(site)) == f"3 {site}/tseitin/__init__.py\n"
    assert (site / "tseitin_problog.py").is_file()

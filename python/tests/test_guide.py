"""The recipes of docs/guide.md that need Python."""

import os
import re
import sys

import pytest
from support import ROOT, run_python

GUIDE = (ROOT / "docs" / "guide.md").read_text(encoding="utf-8")


def test_the_loss():
    [code] = re.findall(r"```python\n(.*?)```", GUIDE, re.S)
    assert run_python("-c", code, cwd=ROOT).splitlines() == re.findall(r"print\(.*  # (.*)", code)


def test_problog():
    pytest.importorskip("problog")
    [(command, output)] = re.findall(r"```console\n\$ python3 (.*?)\n(.*?)```", GUIDE, re.S)
    paths = os.pathsep.join([str(ROOT / "python"), *sys.path])
    assert run_python(*command.split(), cwd=ROOT, PYTHONPATH=paths).split() == output.split()

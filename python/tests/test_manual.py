"""The examples of the manual and of the docstrings, and the type stubs."""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import numpy
import pytest

import evariste_codes as ev

# `.ci/released` points this at the manual of a release.
ROOT = Path(os.environ.get("EVARISTE_MANUAL", Path(__file__).parents[2]))
# An earlier manual has fewer pages.
PAGES = ["README.md", "python/README.md", "docs/python.md", "docs/quantum.md"]


@pytest.mark.parametrize("page", [page for page in PAGES if (ROOT / page).exists()])
def test_the_examples_of_a_page_run_in_order(page, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, check=True)


def test_the_examples_of_the_docstrings_print_what_they_show():
    names = [f"{ev.__name__}.{module.name}" for module in pkgutil.iter_modules(ev.__path__)]
    modules = [ev, *map(importlib.import_module, names)]
    outcomes = [doctest.testmod(module, extraglobs={"numpy": numpy}) for module in modules]
    assert sum(x.failed for x in outcomes) == 0 and sum(x.attempted for x in outcomes) > 15


def test_the_stubs_are_shipped_and_match_the_native_module(tmp_path):
    assert (Path(ev.__file__).parent / "py.typed").exists()
    stubtest = [sys.executable, "-m", "mypy.stubtest", "evariste_codes._native"]
    subprocess.run(stubtest, cwd=tmp_path, check=True)

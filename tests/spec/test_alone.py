"""`spec` stands alone: it is short, imports nothing of ours, and runs with no package at hand."""

import ast
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

from convex_profit import spec
from properties.agreement import by_engine, by_spec

FOLDER = Path(spec.__file__).parent
DRIVER = """
import pickle, sys
sys.path.insert(0, sys.argv[1])
import by_spec, spec
assert "convex_profit" not in sys.modules and "site" not in sys.modules
questions = pickle.load(sys.stdin.buffer)
answers = [{op: by_spec.answer(spec, op, each) for op in by_spec.OPERATIONS} for each in questions]
pickle.dump(answers, sys.stdout.buffer)
"""


def test_a_copy_gives_the_engines_answers(generated, tmp_path):
    shutil.copytree(FOLDER, tmp_path / "spec", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(by_spec.__file__, tmp_path)
    cases = generated[::2]
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-c", DRIVER, tmp_path],
        input=pickle.dumps([question for _, question in cases]),
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode()
    assert {instance.constraint is None for instance, _ in cases} == {True, False}
    for (instance, question), answers in zip(cases, pickle.loads(done.stdout), strict=True):
        for operation in by_spec.OPERATIONS:
            fast = by_engine.answer(operation, instance, question)
            assert by_engine.agree(answers[operation], fast), (operation, instance)


def test_it_imports_only_itself_and_the_standard_library():
    imported = set()
    for path in FOLDER.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                imported.add("." * node.level + (node.module or ""))
    assert "fractions" in imported
    assert {name.partition(".")[0] for name in imported} <= sys.stdlib_module_names


def test_it_can_be_read_in_one_sitting():
    lines = [path.read_text(encoding="utf-8").count("\n") for path in FOLDER.rglob("*.py")]
    assert 0 < sum(lines) <= 700

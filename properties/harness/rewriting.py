"""Compile a statement's own source again: with an expression replaced, or its hypotheses alone."""

import ast
import inspect
from pathlib import Path


def rewritten(function, replacements, names):
    """The function with each of these expressions replaced, wherever it stands in the body.

    Layout and brackets do not matter. The new expressions may also use `names`. An expression that
    is not found is an error, so no control outlives the inequality that it was written for.
    """
    definition = _definition(function)
    for old, new in replacements.items():
        replacer = _Replacer(old, new)
        definition.body = [replacer.visit(each) for each in definition.body]
        if not replacer.count:
            raise LookupError(f"{function.__name__} has no expression {old!r} to replace")
    module = ast.fix_missing_locations(ast.Module([definition], type_ignores=[]))
    namespace = names | function.__globals__
    exec(compile(module, inspect.getfile(function), "exec", optimize=0), namespace)
    return namespace[function.__name__]


def first_hypotheses(function, **arguments):
    """What the function's first line requires. Its other arguments are None."""
    definition = _definition(function)
    first = definition.body[ast.get_docstring(definition) is not None]
    match first:
        case ast.Expr(ast.Call(ast.Name("requires"), hypotheses)):
            expression = ast.copy_location(ast.List(hypotheses, ast.Load()), first)
        case _:
            raise SyntaxError(f"{function.__name__} must begin with requires(..)")
    code = compile(ast.Expression(expression), inspect.getfile(function), "eval")
    unknown = dict.fromkeys(inspect.signature(function).parameters)
    groups = eval(code, function.__globals__ | unknown | arguments)
    return [hypothesis for group in groups for hypothesis in group]


def _definition(function):
    module = ast.parse(Path(inspect.getfile(function)).read_text(encoding="utf-8"))
    (definition,) = (node for node in module.body if getattr(node, "name", "") == function.__name__)
    definition.decorator_list = []
    return definition


class _Replacer(ast.NodeTransformer):
    def __init__(self, old, new):
        self.old, self.new, self.count = ast.dump(_expression(old)), new, 0

    def visit(self, node):
        if not isinstance(node, ast.expr) or ast.dump(node) != self.old:
            return self.generic_visit(node)
        self.count += 1
        replacement = _expression(self.new)
        for part in ast.walk(replacement):
            ast.copy_location(part, node)
        return replacement


def _expression(text):
    return ast.parse(text, mode="eval").body

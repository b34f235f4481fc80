"""Formulas that are within the limits on input, but long, deep, or large once multiplied out."""


def nested(shape, depth, inner):
    for _ in range(depth):
        inner = shape.format(inner)
    return inner


def lines(count):
    """A tariff whose slope rises by 1 at each whole load: k·x − k(k − 1)/2 from k − 1 to k."""
    return [f"{k}*x - {k * (k - 1) // 2}" for k in range(1, count + 1)]


def tariff(count):
    return f"Max({', '.join(lines(count))})"


def tiers(count):
    *first, last = lines(count)
    listed = ", ".join(f"({line}, x <= {k})" for k, line in enumerate(first, start=1))
    return f"Piecewise({listed}, ({last}, True))"


def hinges(count):
    return " + ".join(f"Max(0, x - {k})" for k in range(count))


HORNER = nested("x*(1 + {})", 45, "x")
ROOTS = nested("sqrt(1 + {})", 20, "x")
POWER = "(a + b + c + d)^80"
EXTREME_ITEMS = [("a", "9e999", ["1e-1000"]), ("b", "7e-999", ["2e-999"]), ("c", 8, ["1e1000"])]

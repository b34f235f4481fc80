"""Costs with model-labelled verdicts, each worked out from the definitions on z ≥ 0.

A label has one mark for each check, in the order of `CHECKS`: convex, strictly convex,
supermodular, nondecreasing, zero at the origin, differentiable, gradient unbounded, separable.
"+" holds, "-" fails, and "." is not labelled. A cost that starts with "expand " is multiplied out.
"""

import sympy

from convex_profit import Cost

CLASSES = {
    "quadratics": """
        +-+++++-  p*p + 2*p*q + q*q
        +---++--  3*(a-b)^2 + 3*(b-c)^2
        --+++++-  u^2 + 5*u*w + w^2
        ++++-+++  t*t + 2
        +++++++-  2*x^2 + 3*y^2 + x*y
        ++--+++-  x^2 - x*y + y^2
        +++-++++  t^2 - 3*t
        +-++++-+  3*t
        +-++++-+  x^2 + y
        --++++--  x*y
        --+++++-  x^2 + 2.000000000001*x*y + y^2
        +++++++-  x^2 + 1.999999999999*x*y + y^2
        ++--+++-  x^2 + y^2 - 1e-12*x*y
        ++++++++  (x + y)^2 + (x - y)^2
        ++++++++  E^2 + S^2 + N^2 + I^2
        +++++++-  sqrt(2)*x^2 + sqrt(3)*y^2 + 3*x*y
    """,
    "polynomials": """
        ++++++++  a^3 + b^3
        ++++++++  t^4
        ++++++++  expand (t - 1)^4 + 4*t - 1
        --++++++  expand (t - 1)^4 + 5*t - 1 - 1e-12*t^2
        --+-++-+  t^2 - 1e-10*t^3
        --+-++++  t^2*1e21 - t^3*6e10 + t^4
        +++++++-  x^4 + x^2*y^2 + y^4
        +++++++-  x^4 + 6*x^2*y^2 + y^4
        --+++++-  x^4 + 6.000000000001*x^2*y^2 + y^4
        --++++--  x^2*y^2
        --+++++-  x^3 + x^2*y + y^3
        +++++++-  x^3 + x^2*y + x*y^2 + y^3
        +---++--  expand (x - y)^4
        ++--+++-  expand (x - y)^4 + (x + y)^4/100 + (x - 2*y)^2
        +-+++++-  expand (x + 2*y + 3*z)^4
        +-+++++-  expand (a + b + c + d + e + f)^4
        +++++++-  expand (a+b+c+d+e+f)^3 + a^3 + b^3 + c^3 + d^3 + e^3 + f^3
        +---++--  expand (a-b)^4 + (b-c)^4 + (c-d)^4 + (d-e)^4 + (e-f)^4 + (f-a)^4
        ++--+++-  expand (a-2*b+c)^4 + (b-c+3*d)^4 + (a+d)^6 + (a+b)^2
        +----+.-  expand (x - y + 1)^4 + (y - z - 2)^4
        ----++.-  expand (x - 2*y + 3*z)^4 + (x + y - z)^4 - 1e-12*x^2
        +++++++-  expand (x^2 + y^2 + z^2)^2
        +++++++-  expand (x^2 + x*y + y^2)^3
        --+++++-  x^2 + y^2 + 1e-20*x^2*y^2
        --+++++-  x^2 + y^2 + z^2 + x*y*z
        ++--+++-  x^4 + y^4 + x^2 + y^2 - x*y
        -----+.-  x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1
        -----++-  100*(y - x^2)^2 + (1 - x)^2
    """,
    "powers and roots": """
        ++++++++  (3*t)^(3/2)
        ++++++++  x^1.5 + y^2.5
        +++++++-  (x + y)^1.852 + x^2.11 + y^2
        --+++--+  sqrt(t)
        +++-+--+  -sqrt(t)
        --+++-++  t^2 + 1e-12*sqrt(t)
        +-+++++-  (x + 2*y)^(5/2)
        --+++---  sqrt(x*y)
        +---+---  -sqrt(x*y)
        +---+---  -(x*y*z)^(1/3)
        +--++---  sqrt(x^2 + y^2)
        ++-+-+--  sqrt(1 + x^2 + y^2)
        +--++---  (x^3 + y^3 + z^3)^(1/3)
        +--++---  sqrt(x^2 + x*y + y^2)
        --+++---  sqrt(x^2 + 3*x*y + y^2)
        +++++++-  (x^2 + y^2)^(3/2)
        ++-++++-  (x^2 + y^2)^(3/4)
        ++-++++-  sqrt(x^4 + y^4)
        ++++++-+  sqrt(1 + t^2) - 1
        ++++++++  t*sqrt(1 + t)
        --++++--  x^(3/2)*y^(3/2)
        +-------  sqrt((x - 1)^2 + (y - 2)^2)
    """,
    "rational functions": """
        ++++++-+  t^2/(1 + t)
        ++++++++  t^3/(1 + t)
        +++--+-+  1/(1 + t)
        --++++-+  t/(1 + t)
        --++++-+  t^3/(1 + t^2)
        +---++--  x^2/(1 + y)
        +---+---  x^2/(x + y)
        +-++++--  (x + y)^2/(1 + x + y)
        +++--+--  1/((1 + x)*(1 + y))
        ++++-+++  t^2 + 1/(1 + t^2)
        --+--+++  0.999999999999*t^2 + 1/(1 + t^2)
        +---++--  (x^2 + y^2)/(1 + z)
    """,
    "exponentials and logarithms": """
        ++++++++  exp(t) - 1
        ++++++++  2^t - 1
        ++++++++  (1 + t)*log(1 + t)
        ++++++++  (1 + t)*log(1 + t) - t
        +++-+-++  t*log(t)
        +++-+-++  x*log(x) + y*(log(y) - 1)
        +---+---  x*log(x/(1 + y))
        +---+---  x*log(x) + y*log(y) - (x + y)*log(x + y)
        ++++++++  t*log(1 + t)
        --+-++++  t^2*log(t)
        --++++-+  log(1 + t)
        ++++++-+  t - log(1 + t)
        --++++-+  log(1 + t^2)
        ++++-+-+  log(1 + exp(t))
        +-++-+--  log(1 + exp(x + 2*y - 3))
        +--+-+--  log(exp(x) + exp(y))
        ++-+-+--  log(1 + exp(x) + exp(y) + exp(z))
        +--+-+--  log(exp(a) + exp(b) + exp(c) + exp(d) + exp(e) + exp(f))
        +-+++++-  exp(x + y) - 1
        +++++++-  exp(x^2 + y^2) - 1
        ++++-++-  exp(x + y) + x^2
        +----+--  exp(x - y)
        --++-+--  exp(x*y)
        --+--+-+  exp(-t^2)
        +++--+-+  exp(-t)
        ++++++++  t*exp(t)
        --+-++-+  t*exp(-t)
        ++++++++  exp(t) - 1 - t - t^2/2
        --+-++++  exp(t) - 1 - t - 0.500000000001*t^2
        ++++-+++  exp(t) - t^3/6
        --+--+++  exp(t) - t^3
        ++++-+++  exp(exp(t))
        +++-.-++  t^t
        ++--.++-  exp(x) + exp(y) - x*y
        ----.++-  exp(x) + exp(y) - 1.000000000001*x*y
        --++++-+  log((1 + x)*(1 + y))
        +-+++++-  (1 + x + y)*log(1 + x + y)
        --++++++  t^2 + 3*log(1 + t)
    """,
    "hyperbolic functions": """
        ++++++++  cosh(t) - 1
        ++++++++  sinh(t)
        --++++-+  tanh(t)
        --++++-+  asinh(t)
        ++++++-+  log(cosh(t))
        ++++++-+  t - tanh(t)
        --++++-+  t*tanh(t)
        ++++++++  cosh(t) - 1 - t^2/2
        +----+--  cosh(x - y)
        ++++-++-  cosh(x + y) + cosh(x)
        --++-++-  cosh(x)*exp(2*y) + x*y*10
        ++++-++-  cosh(x)*cosh(y)
        ++++++++  t*asinh(t) - sqrt(1 + t^2) + 1
    """,
    "kinks and tiers": """
        --+++--+  Min(t, 2)
        --+++--+  Piecewise((t, t <= 2), (2, True))
        +-+++--+  Max(t, 3*t - 4)
        +-++++++  Max(0, t - 1)^2
        +-++++++  Max(0, t - 1)^(3/2)
        +++++-++  Max(t^2, 2*t^2 - 2)
        +-++--++  Max(exp(t), 2)
        +-+----+  Abs(t - 3)
        +--++---  Max(x, y)
        --+++---  Min(x, y)
        +---+---  Abs(x - y)
        +-+++---  Max(0, x + y - 1)
        +-+++++-  Max(0, x + 2*y + z - 4)^2
        +---++--  Max(0, x - y)^2
        ++-++-+-  Max(x^2 + y^2, 3*x^2 + y^2/2)
        +-+++--+  Max(x, y) + Min(x, y) + Max(x, 1) - 1
        +-++++-+  Piecewise((t^2/2, t <= 1), (t - 1/2, True))
        +-+++--+  Piecewise((t, t <= 10), (2*t - 10, t <= 20), (5*t - 70, True))
        --+++--+  Piecewise((3*t, t <= 10), (2*t + 10, t <= 20), (5*t - 50, True))
        --+++--+  Piecewise((t, t <= 10), (2*t, True))
        --+-+--+  Piecewise((2*t, t < 10), (t, True))
        --+++--+  Piecewise((0, t <= 0), (5 + t, True))
        --+++--+  Piecewise((t, t <= 1), (2*t - 0.999999999999, True))
        --+++--+  Piecewise((t, t <= 1e10), (0.999999999999*t + 0.01, True))
        ++++++++  Piecewise((t^2, t <= 1), (t^3 - t + 1, True))
        ++++++++  Piecewise((t^2, t <= 1), (2*exp(t - 1) - 1, True))
        +++-+-++  Piecewise((0, t <= 0), (t*log(t), True))
        +-+++-+-  Piecewise((x + y, x + y <= 1), ((x + y)^2, True))
        ++-++++-  (x^2+y^2)/2+9*(x+y)+9*Piecewise(((x-y)^2/2,Abs(x-y)<=1),(Abs(x-y)-1/2,True))
        +++-+-++  t^2 + Abs(t - 1) - 1
        --+++-++  t^2 + 2*t - Abs(t - 1) + 1
        --+++---  x*Max(0, y - 1)
        --+----+  Abs(Abs(t - 2) - 1)
    """,
    "not finite everywhere": """
        --------  sqrt(t - 1)
        --------  1/t
        --------  -log(t)
        ----+---  t/(1 - t)
        ----+---  t^2 - log(1 - t/1e10)
        ----+---  (x - y)^(5/2)
    """,
}


def read(text):
    """The cost of a row."""
    cost = Cost(text.removeprefix("expand "))
    return Cost(sympy.expand(cost.expression)) if text.startswith("expand ") else cost


ROWS = [
    (kind, *line.strip().split("  ", 1))
    for kind, block in CLASSES.items()
    for line in block.strip().splitlines()
]
"""Triples of a class, a label and a cost."""

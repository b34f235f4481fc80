"""The paper's 37 statements, by their numbers in arXiv:1804.08172v1, with their hypotheses.

The hypotheses are those of proofs_notes/, by the names of notation.md. "curve" stands for what the
package needs to build the balanced curve; see runner/hypotheses.py.
"""

from typing import NamedTuple

STANDING = ("convex", "nondecreasing", "zero at the origin")
"""What the notes assume of every cost. A row that starts with "convex" assumes only its own."""


class Statement(NamedTuple):
    number: str
    kind: str
    name: str
    hypotheses: tuple


_TABLE = """
Theorem   1.1 | Unconstrained, supermodular          | regular, unconstrained
Theorem   1.2 | Matroid, separable                   | regular, separable, matroid
Theorem   1.3 | Matroid, supermodular                | regular, matroid
Lemma     2.4 | Supermodularity and gradients        | convex, differentiable
Lemma     2.5 | Superadditivity                      | convex, supermodular
Corollary 2.6 | Subadditivity of profit              | superadditive
Fact      2.7 | Discrete supermodularity             | convex, supermodular
Claim     3.3 | A fixed point is optimal             | differentiable, unconstrained
Lemma     3.4 | The curve holds a good classifier    | curve, unconstrained
Theorem   3.5 | Offline, unconstrained               | curve, superadditive, unconstrained
Lemma     3.6 | The linearization gap                | differentiable
Lemma     3.7 | Balance bounds the conjugate         | superadditive
Lemma     3.8 | Profit pays for one level            | differentiable
Lemma     4.1 | A classifier with (P1')-(P3')        | curve
Theorem   4.2 | Offline, constrained                 | curve, superadditive
Lemma     4.3 | The occupying set pays for one level | differentiable, superadditive
Lemma     4.4 | Profit is monotone on open items     | differentiable
Lemma     4.5 | The truncated profit                 | differentiable, separable
Claim     5.2 | The Lipschitz bound                  | differentiable, supermodular
Lemma     5.3 | Goldilocks                           | regular, no exceptional item, small profits
Lemma     5.4 | The filtered remainder               | regular, nice
Theorem   5.5 | Online, unconstrained                | regular, unconstrained, nice
Theorem   5.6 | Online, matroid, separable           | regular, separable, matroid, nice
Theorem   6.1 | The reduction                        | supermodular
Lemma     6.2 | Separable bounds on a cost           | superadditive
Claim     A.2 | Linearization                        | convex
Claim     A.3 | Double dual                          | convex
Claim     A.4 | Fenchel-Young inequality             | convex
Claim     A.5 | Dual function facts                  | convex, zero at the origin
Claim     A.6 | Duals and marginals commute          | convex, nondecreasing
Claim     A.7 | Subadditivity over coordinates       | convex, superadditive
Fact      A.8 | Half the items, half the profit      | superadditive
Fact      A.9 | Submodular concentration             | convex
Claim     B.1 | Gradient truncation                  | convex
Lemma     C.1 | Non-negative prices suffice          |
Lemma     C.2 | Removing the assumptions on items    | regular
Claim     C.3 | Few exceptional items                | supermodular
"""


def _statement(line):
    title, name, hypotheses = (cell.strip() for cell in line.split("|"))
    kind, number = title.split()
    own = tuple(filter(None, hypotheses.split(", ")))
    return Statement(number, kind, name, own if "convex" in own else STANDING + own)


STATEMENTS = {each.number: each for each in map(_statement, _TABLE.strip().splitlines())}

"""One file for each section of the paper, and here the titles of the scoreboard's rows.

The numbers are those of arXiv:1804.08172v1. Each statement has the form that proofs_notes/ proves,
which is the repaired form where the paper has a mistake.
"""

from typing import NamedTuple


class Title(NamedTuple):
    number: str
    kind: str
    name: str
    note: str
    """The page of proofs_notes/ that has the proof, with its anchor."""


_PAPER = """
Theorem   1.1 | Unconstrained, supermodular          | 1-main-theorems.md#theorem-11
Theorem   1.2 | Matroid, separable                   | 1-main-theorems.md#theorem-12
Theorem   1.3 | Matroid, supermodular                | 1-main-theorems.md#theorem-13
Lemma     2.4 | Supermodularity and gradients        | 2-preliminaries.md#lemma-24
Lemma     2.5 | Superadditivity                      | 2-preliminaries.md#lemma-25
Corollary 2.6 | Subadditivity of profit              | 2-preliminaries.md#corollary-26
Fact      2.7 | Discrete supermodularity             | 2-preliminaries.md#fact-27
Claim     3.3 | A fixed point is optimal             | 3-unconstrained.md#claim-33
Lemma     3.4 | The curve holds a good classifier    | 3-unconstrained.md#lemma-34
Theorem   3.5 | Offline, unconstrained               | 3-unconstrained.md#theorem-35
Lemma     3.6 | The linearization gap                | 3-unconstrained.md#lemma-36
Lemma     3.7 | Balance bounds the conjugate         | 3-unconstrained.md#lemma-37
Lemma     3.8 | Profit pays for one level            | 3-unconstrained.md#lemma-38
Lemma     4.1 | A classifier with (P1')-(P3')        | 4-constrained.md#lemma-41
Theorem   4.2 | Offline, constrained                 | 4-constrained.md#theorem-42
Lemma     4.3 | The occupying set pays for one level | 4-constrained.md#lemma-43
Lemma     4.4 | Profit is monotone on open items     | 4-constrained.md#lemma-44
Lemma     4.5 | The truncated profit                 | 4-constrained.md#lemma-45
Claim     5.2 | The Lipschitz bound                  | 5-online.md#claim-52
Lemma     5.3 | Goldilocks                           | 5-online.md#lemma-53
Lemma     5.4 | The filtered remainder               | 5-online.md#lemma-54
Theorem   5.5 | Online, unconstrained                | 5-online.md#theorem-55
Theorem   5.6 | Online, matroid, separable           | 5-online.md#theorem-56
Theorem   6.1 | The reduction                        | 6-reduction.md#theorem-61
Lemma     6.2 | Separable bounds on a cost           | 6-reduction.md#lemma-62
Claim     A.2 | Linearization                        | a-convexity.md#claim-a2
Claim     A.3 | Double dual                          | a-convexity.md#claim-a3
Claim     A.4 | Fenchel-Young inequality             | a-convexity.md#claim-a4
Claim     A.5 | Dual function facts                  | a-convexity.md#claim-a5
Claim     A.6 | Duals and marginals commute          | a-convexity.md#claim-a6
Claim     A.7 | Subadditivity over coordinates       | a-convexity.md#claim-a7
Fact      A.8 | Half the items, half the profit      | a-convexity.md#fact-a8
Fact      A.9 | Submodular concentration             | a-convexity.md#fact-a9
Claim     B.1 | Gradient truncation                  | b-truncation.md#claim-b1
Lemma     C.1 | Non-negative prices suffice          | c-loose-ends.md#lemma-c1
Lemma     C.2 | Removing the assumptions on items    | c-loose-ends.md#lemma-c2
Claim     C.3 | Few exceptional items                | c-loose-ends.md#claim-c3
"""

_ADDITIONS = """
Lemma     S.1 | Slices that fit are safe             | slices.md#lemma-s1
Lemma     S.2 | d machines are enough                | slices.md#lemma-s2
Lemma     S.3 | A rent pays                          | slices.md#lemma-s3
Lemma     S.4 | Half of the items give the rent      | slices.md#lemma-s4
Theorem   S.5 | The slices rule                      | slices.md#theorem-s5
Theorem   S.6 | Singla's rule                        | slices.md#theorem-s6
Theorem   S.7 | No ratio below d                     | slices.md#theorem-s7
Theorem   S.8 | A high share forces a high ratio     | slices.md#theorem-s8
"""


def _titles(table):
    for line in table.strip().splitlines():
        title, name, note = (cell.strip() for cell in line.split("|"))
        kind, number = title.rsplit(maxsplit=1)
        yield number, Title(number, kind, name, note)


STATEMENTS = dict(_titles(_PAPER))
"""The paper's 37 statements, by number."""

ADDITIONS = dict(_titles(_ADDITIONS))
"""This project's own results, which are not in the paper."""

TITLES = STATEMENTS | ADDITIONS

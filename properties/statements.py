"""The paper's 37 statements, by their numbers in arXiv:1804.08172v1."""

from typing import NamedTuple


class Statement(NamedTuple):
    number: str
    kind: str
    name: str


STATEMENTS = {
    row[0]: Statement(*row)
    for row in [
        ("1.1", "Theorem", "Unconstrained, supermodular"),
        ("1.2", "Theorem", "Matroid, separable"),
        ("1.3", "Theorem", "Matroid, supermodular"),
        ("2.4", "Lemma", "Supermodularity and gradients"),
        ("2.5", "Lemma", "Superadditivity"),
        ("2.6", "Corollary", "Subadditivity of profit"),
        ("2.7", "Fact", "Discrete supermodularity"),
        ("3.3", "Claim", "A fixed point is optimal"),
        ("3.4", "Lemma", "The curve holds a good classifier"),
        ("3.5", "Theorem", "Offline, unconstrained"),
        ("3.6", "Lemma", "The linearization gap"),
        ("3.7", "Lemma", "Balance bounds the conjugate"),
        ("3.8", "Lemma", "Profit pays for one level"),
        ("4.1", "Lemma", "A classifier with (P1')-(P3')"),
        ("4.2", "Theorem", "Offline, constrained"),
        ("4.3", "Lemma", "The occupying set pays for one level"),
        ("4.4", "Lemma", "Profit is monotone on open items"),
        ("4.5", "Lemma", "The truncated profit"),
        ("5.2", "Claim", "The Lipschitz bound"),
        ("5.3", "Lemma", "Goldilocks"),
        ("5.4", "Lemma", "The filtered remainder"),
        ("5.5", "Theorem", "Online, unconstrained"),
        ("5.6", "Theorem", "Online, matroid, separable"),
        ("6.1", "Theorem", "The reduction"),
        ("6.2", "Lemma", "Separable bounds on a cost"),
        ("A.2", "Claim", "Linearization"),
        ("A.3", "Claim", "Double dual"),
        ("A.4", "Claim", "Fenchel-Young inequality"),
        ("A.5", "Claim", "Dual function facts"),
        ("A.6", "Claim", "Duals and marginals commute"),
        ("A.7", "Claim", "Subadditivity over coordinates"),
        ("A.8", "Fact", "Half the items, half the profit"),
        ("A.9", "Fact", "Submodular concentration"),
        ("B.1", "Claim", "Gradient truncation"),
        ("C.1", "Lemma", "Non-negative prices suffice"),
        ("C.2", "Lemma", "Removing the assumptions on items"),
        ("C.3", "Claim", "Few exceptional items"),
    ]
}

"""Find the certificates that Checker.v asks for. Nothing here is trusted.

The search sees a request and never its answer. It shares no code with the package whose answers
are checked, and works in long decimals. A mistake here can make a right answer fail, or go
unchecked. It cannot make a wrong one pass.
"""

from decimal import localcontext

from ..coq import Term
from ..translation import Request
from .evidence import evidence
from .forms import forms
from .numerics import DIGITS


def certificate(request: Request) -> Term:
    """Raise `NotCovered` for an unsuitable cost or a near tie, `ArithmeticError` on giving up."""
    convexity = forms(request.dimension, request.monomials)
    with localcontext(prec=DIGITS):
        return Term("Checker.Certificate", convexity, evidence(request))

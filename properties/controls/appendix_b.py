"""False versions of the statement of Appendix B."""

from fractions import Fraction

from properties.harness import control, enclosed

HALF = Fraction(1, 2)


def capped_by_a_ray(f, prices):
    """min(f(z), γz), in place of the tangent."""
    return lambda z: f(z) if enclosed(f(z)) <= prices[0] * z[0] else prices[0] * z[0]


claim_b_1 = [
    control(
        "(iii) up to the slope γ + 1/2",
        replace={"untouched": "[z for z in points if enclosed(lowest[z]) <= gamma + HALF]"},
    ),
    control("with a ray for the tangent", replace={"truncated": "capped_by_a_ray"}),
    control("cut too early", replace={"[gamma]": "[gamma - HALF / 2]"}),
    control("with γ raised to 0", replace={"[gamma]": "[max(gamma, 0)]"}),
]

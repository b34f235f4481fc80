"""The conjugate g*(λ) = sup {⟨λ, z⟩ − g(z) : z ≥ 0} of a convex cost."""

(** What a pass means. This file must be trusted.

    The proofs are loaded but not imported, so every short name here is that of Claims.v or
    Definitions.v. [Checker.check] need not be read: whatever it computes, and whoever wrote the
    certificate, its "true" is right. *)
From ConvexProfit Require Import Claims.
From ConvexProfit Require Checker FirstFit.

Definition check := ConvexProfit.certify.Checker.check.

Theorem check_is_sound : ∀ vector certificate, check vector certificate = true → correct vector.
Proof. exact Checker.check_sound. Qed.

(** Without a constraint, the set that [Run] claims is the one that Algorithm 5.1 of Definitions.v
    accepts when it samples k items, and they all arrive in the order 0, …, n − 1. *)
Theorem first_fit_is_algorithm_5_1 : ∀ g U k, let n := length_of U in
  unconstrained n (feasible U) →
  first_fit g U (filtered g U (range k)) n =
    accepted (after_sample_of g k (fun _ _ _ _ => true) U) (rev (seq 0 n)).
Proof. intros g U k n Free. now apply FirstFit.first_fit_unconstrained. Qed.

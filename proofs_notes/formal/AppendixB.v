(** Appendix B: truncating a convex function of one variable. *)

From ConvexProfit Require Export AppendixA.

Lemma conjugate1_finite f u b : conjugate1_le f u b → ∃ c, conjugate1_is f u c.
Proof.
  intros H. edestruct (sup_lub (fun r => ∃ t, 0 <= t ∧ r = u * t - f t)) as [Up Least].
  - exists 0. auto.
  - intros r (t & ? & ->). apply H; auto.
  - eexists. split; [intros t ?; apply Up; eauto|]. intros c Hc. apply Least. intros r (t & ? & ->).
    auto.
Qed.

Lemma chord f a b c : convex1 f → 0 <= a → a <= b <= c → (c - a) * f b <=
  (c - b) * f a + (b - a) * f c.
Proof.
  intros H ? ?. destruct (Req_dec a c); [replace b with a by lra; subst; lra|].
  specialize (H c a ((b - a) / (c - a)) ltac:(lra) ltac:(lra) ltac:(apply ratio_in_unit; lra)).
  replace (_ * c + _) with b in H by (field; lra). apply (Rmult_le_compat_l (c - a)) in H; [|lra].
  apply (Rle_trans _ _ _ H). right. field. lra.
Qed.

Lemma some_line_below f γ : convex1 f → ∃ u c, u <= γ ∧ conjugate1_is f u c.
Proof.
  intros H. set (u := Rmin γ (f 1 - f 0)). exists u.
  destruct (conjugate1_finite f u (Rabs u + Rabs (f 0) + 2 * Rabs (f 1) + Rabs (f 2))) as [c ?].
  - intros t ?. assert (u <= f 1 - f 0) by apply Rmin_r. clearbody u. destruct (Rle_dec t 1).
    + pose proof (chord f t 1 2 H ltac:(lra) ltac:(lra)). cases_of_reals; nra.
    + pose proof (chord f 0 1 t H ltac:(lra) ltac:(lra)). cases_of_reals; nra.
  - exists c. split; [apply Rmin_l|auto].
Qed.

Definition lines f γ z r := ∃ u c, u <= γ ∧ conjugate1_is f u c ∧ r = u * z - c.
Definition truncation f γ z := sup (lines f γ z).

Lemma truncation_facts f γ : convex1 f → let f' := truncation f γ in
  (∀ z, 0 <= z → is_lub (lines f γ z) (f' z) ∧ f' z <= f z) ∧ convex1 f' ∧
  (∀ z h, 0 <= z → 0 <= h → f' (z + h) - f' z <= γ * h) ∧
  (∀ z u, 0 <= z → u <= γ → (∀ y, 0 <= y → f z + u * (y - z) <= f y) → f' z = f z).
Proof.
  intros Hf f'. assert (B : ∀ z, 0 <= z → is_upper_bound (lines f γ z) (f z)).
  { intros z Hz r (u & c & _ & [H _] & ->). specialize (H z Hz). lra. }
  assert (L : ∀ z, 0 <= z → is_lub (lines f γ z) (f' z)).
  { intros z Hz. destruct (some_line_below f γ Hf) as (u & c & ? & ?).
    apply (sup_lub _ (u * z - c) (f z)); [exists u, c; auto|apply B, Hz]. }
  assert (Up : ∀ z u c, 0 <= z → u <= γ → conjugate1_is f u c → u * z - c <= f' z).
  { intros. apply L; auto. exists u, c. auto. }
  split; [|repeat split].
  - intros z Hz. split; [|apply L]; auto.
  - intros y z t Hy Hz Ht. apply L; [nra|]. intros r (u & c & Hu & Hc & ->).
    pose proof (Up y u c Hy Hu Hc). pose proof (Up z u c Hz Hu Hc). nra.
  - intros z h Hz Hh. enough (f' (z + h) <= f' z + γ * h) by lra. apply L; auto.
    intros r (u & c & Hu & Hc & ->). pose proof (Up z u c Hz Hu Hc). nra.
  - intros z u Hz Hu S. apply Rle_antisym; [apply L; auto|].
    lapply (Up z u (u * z - f z) Hz Hu); [lra|]. split; [|auto]. intros y Hy%S. lra.
Qed.

Theorem claim_B_1 : stated Statements.claim_B_1.
Proof. intros f γ H. exists (truncation f γ). exact (truncation_facts f γ H). Qed.

Lemma marginal_convex g i : convex g → (i < dim g)%nat → convex1 (marginal g i).
Proof.
  intros Hc Hi y z t ? ? ?. unfold marginal.
  replace (axis i (_ + _)) with (t · axis i y ⊕ (1 - t) · axis i z) by same_vector. auto.
Qed.

Lemma marginal_zero g i : standing g → marginal g i 0 = 0.
Proof. intros H. unfold marginal. rewrite axis_zero. apply H. Qed.

Lemma marginal_tangent g i t u : convex g → differentiable g → (i < dim g)%nat → 0 <= t → 0 <= u →
  marginal g i t + ∇ g (axis i t) i * (u - t) <= marginal g i u.
Proof.
  intros Hc Hd Hi ? ?.
  pose proof (tangent g (axis i t) Hc Hd ltac:(auto) (axis i u) ltac:(auto)) as T.
  rewrite dot_minus, !dot_axis in T by auto. unfold marginal. lra.
Qed.

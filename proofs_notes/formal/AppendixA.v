(** Appendix A: conjugates. Facts A.8 and A.9 are in AppendixAChance.v. *)

From ConvexProfit Require Export Section2.

Lemma subgradient_conjugate g z p : orthant (dim g) z →
  conjugate_is g p (dot (dim g) p z - g z) ↔ subgradient g z p.
Proof.
  intros Hz. split.
  - intros [H _] y Hy. specialize (H y Hy). rewrite dot_minus. lra.
  - intros H. split; [|auto]. intros y Hy. specialize (H y Hy). rewrite dot_minus in H. lra.
Qed.

Theorem claim_A_2 : stated Statements.claim_A_2.
Proof. split; intros; [apply subgradient_conjugate|apply tangent]; auto. Qed.

Lemma conjugate_finite g p b : conjugate_le g p b → ∃ c, conjugate_is g p c.
Proof.
  intros H.
  edestruct (sup_lub (fun r => ∃ z, orthant (dim g) z ∧ r = dot (dim g) p z - g z)) as [Up Least].
  - exists zero. auto.
  - intros r (z & ? & ->). apply H; auto.
  - eexists. split; [intros z ?; apply Up; eauto|]. intros c Hc. apply Least. intros r (z & ? & ->).
    auto.
Qed.

Lemma fenchel_young g U p c x : well_formed g U → nonnegative x → conjugate_le g p c →
  profit g U x <= surplus g U p x + c.
Proof.
  intros ? ? H1. specialize (H1 (load U x) ltac:(auto)). rewrite surplus_is. unfold profit. lra.
Qed.

Theorem claim_A_4 : stated Statements.claim_A_4.
Proof. intros g p c [H _]. split; intros; [specialize (H z H0); lra|apply fenchel_young; auto]. Qed.

Lemma distance_convex d y z y' z' θ : 0 <= θ <= 1 →
  distance d (θ · y ⊕ (1 - θ) · y') (θ · z ⊕ (1 - θ) · z') <=
    θ * distance d y z + (1 - θ) * distance d y' z'.
Proof. intros. unfold distance. termwise. intros. entries. cases_of_reals; nra. Qed.

Lemma distance_self d z : distance d z z = 0.
Proof. apply sum_zero. intros. cases_of_reals; lra. Qed.

Theorem claim_A_3 : stated Statements.claim_A_3.
Proof.
  intros g d Hc Closed z Hz. split.
  { intros r (p & c & [H _] & ->). specialize (H z Hz). unfold d. lra. }
  intros b Hb. apply le_epsilon. intros ε Hε.
  destruct (Closed z (g z - ε) Hz ltac:(lra)) as (ε' & ? & δ & Hδ & Low).
  set (K := 2 * ε / δ). assert (HK : 0 < K) by (apply Rdiv_lt_0_compat; lra).
  assert (Cone : ∀ y, orthant d y → g z - ε <= g y + K * distance d y z).
  { intros y Hy. pose proof (distance_nonneg d y z). set (D := distance d y z) in *.
    destruct (Rlt_dec D δ) as [L|]; [specialize (Low y Hy L); nra|].
    set (θ := δ / 2 / D). assert (Hθ : 0 <= θ <= 1) by (apply ratio_in_unit; lra).
    assert (θ * D = δ / 2) by (unfold θ; field; lra).
    assert (θ * (K * D) = ε) by (unfold θ, K; field; lra).
    pose proof (distance_convex d y z z z θ Hθ) as X. rewrite distance_self in X. fold D in X.
    replace (θ · z ⊕ (1 - θ) · z) with z in X by (clear X; clearbody θ; clear; same_vector).
    specialize (Low (θ · y ⊕ (1 - θ) · z) ltac:(auto) ltac:(lra)). specialize (Hc y z θ Hy Hz Hθ).
    assert (0 < θ) by nra. nra. }
  destruct (separation d (fun y t => ∃ w, orthant d w ∧ g w - g z + ε + K * distance d w (z ⊕ y) <=
    t)) as [p Hp].
  - intros y t y' t' θ Hθ (w & Hw & ?) (w' & Hw' & ?). exists (θ · w ⊕ (1 - θ) · w'). split; auto.
    replace (z ⊕ (θ · y ⊕ _)) with (θ · (z ⊕ y) ⊕ (1 - θ) · (z ⊕ y')) by same_vector.
    pose proof (distance_convex d w (z ⊕ y) w' (z ⊕ y') θ Hθ). specialize (Hc w w' θ Hw Hw' Hθ).
    nra.
  - intros. eexists. exists z. split; [auto|apply Rle_refl].
  - intros t (w & Hw%Cone & X). rewrite plus_zero in X. lra.
  - assert (L : conjugate_le g p (dot d p z - g z + ε)).
    { intros y Hy.
      enough (X : dot d p (y ⊖ z) <= g y - g z + ε) by (rewrite dot_minus in X; fold d; lra).
      apply Hp; [exists y; split; auto|intros i ?; destruct (Hy i), (Hz i); entries; intuition lra].
      replace (z ⊕ (y ⊖ z)) with y by same_vector. rewrite distance_self. lra. }
    destruct (conjugate_finite _ _ _ L) as [c C]. pose proof (proj2 C _ L).
    assert (dot d p z - c <= b) by (apply Hb; eauto). lra.
Qed.

Theorem claim_A_5 : stated Statements.claim_A_5.
Proof.
  intros g d. repeat split.
  - intros Z p c H. specialize (H zero ltac:(auto)). rewrite dot_zero in H. lra.
  - intros p q c B H z Hz. specialize (H z Hz). pose proof (dot_le _ _ _ _ B Hz). fold d in H |- *.
    lra.
  - intros p q a b t ? A B z Hz. specialize (A z Hz). specialize (B z Hz). autorewrite with dot.
    nra.
  - intros p c H z Hz. apply le_epsilon. intros ε Hε.
    destruct (small_multiple (sum d z + 1) ε) as (δ & ? & S); auto.
    { enough (0 <= sum d z) by lra. apply sum_nonneg. auto. }
    destruct (H (δ / 2)) as (q & b & Q & D & B); auto. specialize (Q z Hz).
    specialize (S (δ / 2) ltac:(lra)).
    assert (dot d p z <= dot d q z + δ / 2 * sum d z).
    { unfold dot. termwise. intros i Hi. pose proof (entry_le_distance d q p i Hi). destruct (Hz i).
      clear B. cases_of_reals; nra. }
    fold d in Q |- *. cases_of_reals; lra.
Qed.

Lemma marginal_below g z i : nondecreasing g → orthant (dim g) z → (i < dim g)%nat →
  marginal g i (z i) <= g z.
Proof. intros H Hz Hi. apply H; auto. intros j _. entries. cases_of_nats; subst; auto. Qed.

Theorem claim_A_6 : stated Statements.claim_A_6.
Proof.
  intros g i t c Hm Hi. split.
  - intros H u Hu. specialize (H (axis i u) ltac:(auto)). rewrite dot_axis in H by auto.
    unfold axis at 1 in H. now rewrite Nat.eqb_refl in H.
  - intros H z Hz. specialize (H (z i) ltac:(auto)). pose proof (marginal_below g z i Hm Hz Hi).
    rewrite dot_comm, dot_axis by auto. lra.
Qed.

Lemma marginals_below g z : superadditive g → orthant (dim g) z →
  sum (dim g) (fun i => marginal g i (z i)) <= g z.
Proof.
  intros Hs Hz. rewrite <- (front_all _ z Hz) at 1.
  assert (H : ∀ k, (S k <= dim g)%nat → sum (S k) (fun i => marginal g i (z i)) <=
    g (front (S k) z)).
  { induction k; intros; rewrite front_step.
    - rewrite front_zero, zero_plus. unfold marginal. simpl. lra.
    - eapply Rle_trans; [|apply Hs; auto]. apply Rplus_le_compat_r, IHk. lia. }
  pose proof (dim_positive g). specialize (H (pred (dim g))).
  rewrite Nat.succ_pred_pos, front_all in H by auto.
  rewrite ?front_all; auto.
Qed.

Theorem claim_A_7 : stated Statements.claim_A_7.
Proof.
  intros g p c Hs H z Hz. pose proof (marginals_below g z Hs Hz).
  enough (dot (dim g) p z - sum (dim g) (fun i => marginal g i (z i)) <= sum (dim g) c) by lra.
  unfold dot. termwise. intros. apply H; auto.
Qed.

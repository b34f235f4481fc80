(** Appendix A: the two probabilistic facts. *)

From ConvexProfit Require Export Section2 Chance.

Lemma restrict_all g U x : profit g U (restrict x (all U)) = profit g U x.
Proof.
  assert (E : ∀ f, dot (length_of U) (restrict x (all U)) f = dot (length_of U) x f).
  { intro. apply sum_ext. intros e ?. by_cases_at e. }
  unfold profit. rewrite E. do 2 f_equal. extensionality i. apply (E (fun e => size U e i)).
Qed.

Theorem fact_A_8 : stated Statements.fact_A_8.
Proof.
  intros g U x Hs HU Hx. set (n := length_of U). set (f := fun L => profit g U (restrict x L)).
  enough (profit g U x <= mean (half n) f + mean (half n) (fun L => f (range n ∖ L)))
    by (rewrite half_symmetric in *; lra).
  rewrite <- mean_plus. apply (le_mean _ _ _ _ (halves_only n)). intros L HL.
  rewrite <- restrict_all.
  replace (restrict x (all U)) with (restrict x L ⊕ restrict x (range n ∖ L))
    by (unfold n in *; sets).
  apply profit_split; auto.
Qed.

(** The most that changing e can lose. *)
Definition loss (f : set → R) X e := f X - Rmin (f (X ∖ single e)) (f (X ∪ single e)).

Lemma efron_stein q n f : in_cube q → let X := random_subset q n in
  mean X (fun A => f A ^ 2) - mean X f ^ 2 <= mean X (fun A => sum n (fun e => loss f A e ^ 2)).
Proof.
  intros Hq. revert f. induction n; intros f X; [simpl; lra|]. unfold X. rewrite !subset_step.
  cbn [sum]. rewrite !mean_plus.
  set (f1 := fun A => f (A ∪ single n)). pose proof (subsets_only q n Hq) as Only.
  pose proof (IHn f) as I0. pose proof (IHn f1) as I1. cbv zeta in I0, I1.
  set (Y := random_subset q n) in *.
  rewrite (mean_ext Y (fun A => sum n (fun e => loss f (A ∪ single n) e ^ 2))
    (fun A => sum n (fun e => loss f1 A e ^ 2))).
  2: { intro A. apply sum_ext. intros e He. unfold loss, f1. do 3 f_equal; f_equal; sets. }
  assert (J : (mean Y f1 - mean Y f) ^ 2 <= mean Y (fun A => (f1 A - f A) ^ 2)).
  { rewrite <- mean_minus. apply Rge_le, Rminus_ge, Rle_ge.
    rewrite <- (variance_is Y (fun A => f1 A - f A)).
    apply (le_mean _ _ _ _ Only). intros. apply pow2_ge_0. }
  specialize (Hq n).
  assert (K : q n * (1 - q n) * mean Y (fun A => (f1 A - f A) ^ 2) <=
    q n * mean Y (fun A => loss f (A ∪ single n) n ^ 2) + (1 - q n) * mean Y (fun A => loss f A n ^
      2)).
  { one_mean. apply (mean_le _ _ _ _ Only). intros A HA. unfold loss, f1.
    replace (A ∪ single n ∖ single n) with A by sets. replace (A ∖ single n) with A by sets.
    replace (A ∪ single n ∪ single n) with (A ∪ single n) by sets.
    generalize (f A) (f (A ∪ single n)). intros a b.
    pose proof (pow2_ge_0 (q n * (b - a))). pose proof (pow2_ge_0 ((1 - q n) * (b - a))).
    cases_of_reals; lra. }
  apply (Rmult_le_compat_l (q n * (1 - q n))) in J; [|nra].
  apply (Rmult_le_compat_l (q n)) in I1; [|lra]. apply (Rmult_le_compat_l (1 - q n)) in I0; [|lra].
  unfold f1 in *. lra.
Qed.

Lemma losses_add_up n f X : submodular_on (range n) f → X ⊆ range n →
  ∀ A, A ⊆ range n → A ⊆ X → dot n A (fun e => f X - f (X ∖ single e)) <= f X - f (X ∖ A).
Proof.
  intros Hf HX. refine (set_induction n _ _ _).
  - intros _. rewrite sum_empty. replace (X ∖ empty) with X by sets. lra.
  - intros A e HA He E IH S. rewrite sum_add by auto. lapply IH; [intro|sets].
    assert (e ∈ X) by sets.
    pose proof (Hf (X ∖ single e) (X ∖ (A ∪ single e)) e ltac:(sets) ltac:(sets) ltac:(sets)
      ltac:(sets)) as D.
    rewrite put_back in D by auto.
    replace (X ∖ (A ∪ single e) ∪ single e) with (X ∖ A) in D by sets. lra.
Qed.

Lemma total_loss n f X : submodular_on (range n) f → nonnegative_on (range n) f → X ⊆ range n →
  sum n (loss f X) <= 2 * f X ∧ (nondecreasing_on (range n) f → sum n (loss f X) <= f X).
Proof.
  intros Hf H0 HX. set (A := X ∩ such_that n (fun e => f (X ∖ single e) < f X)).
  set (B := such_that n (fun e => f (X ∪ single e) < f X) ∖ X).
  assert (HB : B ⊆ range n) by (unfold B; eauto using subset_trans).
  pose proof (losses_add_up n f X Hf HX A ltac:(unfold A;
    eauto using subset_trans) ltac:(apply inter_left)).
  pose proof (gains_add_up n f X Hf HX B HB ltac:(unfold B; clear; sets)).
  pose proof (H0 (X ∖ A) ltac:(eauto using subset_trans)).
  pose proof (H0 (X ∪ B) ltac:(clearbody B; sets)).
  replace (sum n (loss f X))
    with (dot n A (fun e => f X - f (X ∖ single e)) - dot n B (fun e => f (X ∪ single e) - f X)).
  - split; [lra|]. intros M. enough (0 <= dot n B (fun e => f (X ∪ single e) - f X)) by lra.
    apply sum_nonneg. intros e He. pose proof (M (X ∪ single e) X ltac:(sets) ltac:(sets)).
    unfold indicator. destruct (B e); lra.
  - unfold dot. termwise. intros e He. unfold loss, A, B, indicator, such_that, inter.
    unfold minus at 3.
    destruct (holdsP ((e < n)%nat ∧ f (X ∖ single e) < f X)),
      (holdsP ((e < n)%nat ∧ f (X ∪ single e) < f X)), (X e) eqn:E;
      simpl; (replace (X ∪ single e) with X in * by (clear - E; sets)) || (replace (X ∖ single e)
        with X in * by (clear - E; sets));
      cases_of_reals; intuition lra.
Qed.

Theorem fact_A_9 : stated Statements.fact_A_9.
Proof.
  intros n q f M Hq Hf H0 HM Step X m bounds. pose proof (subsets_only q n Hq) as Only.
  assert (B : ∀ k, (∀ A, A ⊆ range n → sum n (loss f A) <= k * f A) → bounds (k * M)).
  { intros k Hk. assert (V : mean X (fun A => (f A - m) ^ 2) <= k * M * m).
    { unfold m. rewrite variance_is. apply (Rle_trans _ _ _ (efron_stein q n f Hq)).
      rewrite <- mean_times.
      apply (mean_le _ _ _ _ Only). intros A HA. specialize (Hk A HA).
      enough (sum n (fun e => loss f A e ^ 2) <= M * sum n (loss f A)) by nra. termwise.
      intros e He.
      enough (0 <= loss f A e <= M) by nra. specialize (Step (A ∖ single e) e ltac:(sets) He).
      unfold loss.
      replace (A ∖ single e ∪ single e) with (A ∪ single e) in Step by sets. destruct (A e) eqn:E;
        [replace (A ∪ single e) with A in * by sets|replace (A ∖ single e) with A in * by sets];
          cases_of_reals; lra. }
    split; auto. intros t Ht. apply (Rle_trans _ _ _ (chebyshev _ _ f t Only Ht)).
    apply Rmult_le_compat_r; auto. left. apply Rinv_0_lt_compat. nra. }
  split; [|intro; rewrite <- (Rmult_1_l M)]; apply B; intros A HA; rewrite ?Rmult_1_l;
    now apply total_loss.
Qed.

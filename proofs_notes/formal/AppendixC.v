(** Appendix C: nonnegative prices, and few heavy items. Lemma C.2 is in AppendixCNoise.v. *)

From ConvexProfit Require Export AppendixA Rounding.

Theorem lemma_C_1 : stated Statements.lemma_C_1.
Proof.
  intros g z d Hc Hm Hz. split; [intros p c H; now apply (claim_A_4 g p c H)|].
  destruct (separation d (fun y t => ∃ w, orthant d w ∧ below d (z ⊕ y) w ∧ g w - g z <= t))
    as [p Hp].
  - intros y t y' t' θ Hθ (w & Hw & B & ?) (w' & Hw' & B' & ?). exists (θ · w ⊕ (1 - θ) · w').
    split; [auto|split].
    + intros i Hi. specialize (B i Hi). specialize (B' i Hi). entries. nra.
    + specialize (Hc w w' θ Hw Hw' Hθ). nra.
  - intros i a Hi. eexists. exists (z ⊕ axis i (Rabs a)).
    split; [auto using Rabs_pos|split; [|apply Rle_refl]].
    intros j _. entries. cases_of_nats; cases_of_reals; lra.
  - intros t (w & Hw & B & ?). rewrite plus_zero in B. specialize (Hm z w Hz Hw B). lra.
  - exists p, (dot d p z - g z). split; [|split; [|lra]].
    + intros i Hi.
      enough (X : dot d p (axis i (-1)) <= 0) by (rewrite dot_axis in X by auto; unfold zero; lra).
      apply Hp; [exists z; split; [auto|split; [intros j _|lra]]|intros j ?]; entries;
        cases_of_nats; lia || lra.
    + apply subgradient_conjugate; auto. intros y Hy.
      enough (dot d p (y ⊖ z) <= g y - g z) by (fold d; lra).
      apply Hp; [exists y; split; [auto|split; [intros j _|lra]]|intros j ?; destruct (Hy j),
        (Hz j)]; entries; intuition lra.
Qed.

Lemma at_most_one_each n d (Q : nat → nat → Prop) : (∀ i a b, Q i a → Q i b → a = b) →
  ∀ A : set, (∀ e, e ∈ A → ∃ i, (i < d)%nat ∧ Q i e) → (count n A <= d)%nat.
Proof.
  intros One. induction d; intros A H.
  - destruct (Nat.eq_0_gt_0_cases (count n A)) as [|(e & _ & (i & ? & _)%H)%count_positive]; lia.
  - destruct (classic (∃ a, (a < n)%nat ∧ a ∈ A ∧ Q d a)) as [(a & ? & ? & ?)|N].
    + rewrite (count_remove n A a) by auto. apply le_n_S, IHd.
      intros e [(i & ? & ?)%H ?%Nat.eqb_neq]%minus_in.
      exists i. split; auto. destruct (Nat.eq_dec i d) as [->|]; [exfalso; eauto|lia].
    + apply le_S. replace (count n A) with (count n (A ∩ range n)).
      * apply IHd. intros e [E ?%range_in]%inter_in. destruct (H e E) as (i & ? & ?). exists i.
        split; auto.
        destruct (Nat.eq_dec i d) as [->|]; [exfalso; eauto|lia].
      * apply INR_eq. rewrite !count_sum. apply sum_ext. clear. intros e ?. by_cases_at e.
Qed.

Definition heavy (g : cost) U (V : set → R) := such_that (length_of U) (fun e =>
  ∃ θ, 0 <= θ < 1 ∧ profit_with g U V (single e) < θ * V (single e) - g (θ · size U e)).

Lemma few_heavy : ∀ g U V O, let n := length_of U in let π := profit_with g U V in
  standing g → supermodular g → well_formed g U → submodular_on (all U) V → V empty = 0 →
  feasible U O → (∀ A, feasible U A → π A <= π O) →
  let heavy e := ∃ θ, 0 <= θ < 1 ∧ π (single e) < θ * V (single e) - g (θ · size U e) in
  (count n (O ∩ such_that n heavy) <= dim g)%nat.
Proof.
  intros g U V O n π Hg Hs HU HV V0 FO Opt. cbv zeta. pose proof (feasible_range g U HU O FO) as HO.
  apply (at_most_one_each n _ (fun i e => e ∈ O ∧ load U (O ∖ single e) i < size U e i)).
  - assert (X : ∀ i a b, b ∈ O → a ≠ b → size U b i <= load U (O ∖ single a) i).
    { intros i a b Hb N. rewrite <- (load_single U b) by eauto using in_range. apply sum_le.
      intros e _.
      apply Rmult_le_compat_r; [apply HU|clear - Hb N; by_cases_at e]. }
    intros i a b [Ha ?] [Hb ?]. destruct (Nat.eq_dec a b) as [|N]; auto.
    pose proof (X i a b Hb N). pose proof (X i b a Ha (not_eq_sym N)). lra.
  - intros e [E (He & θ & Hθ & Heavy)%such_that_in]%inter_in. apply NNPP. intro N.
    set (s := size U e) in *.
    assert (Os : orthant (dim g) s) by apply HU.
    assert (B : below (dim g) s (load U (O ∖ single e))) by (intros i Hi; apply Rnot_lt_le;
      eauto 6).
    apply (increments g ltac:(auto) Hs _ _ s) in B; auto.
    specialize (Opt (O ∖ single e) ltac:(eauto using feasible_subset)).
    specialize (HV (O ∖ single e) empty e ltac:(auto) ltac:(eauto using subset_trans)
      ltac:(now apply range_in) ltac:(auto)).
    rewrite put_back, empty_union in HV by auto. unfold s in B.
    rewrite <- load_add, put_back in B by auto. fold s in B.
    unfold π, profit_with in *. rewrite load_single in Heavy by auto. fold s in Heavy.
    pose proof (proj1 Hg (θ · s) (s ⊕ s) (1 / (2 - θ)) ltac:(auto) ltac:(auto)
      ltac:(apply ratio_in_unit; lra)) as C.
    replace (_ · (θ · s) ⊕ _) with s in C by (clearbody s; clear - Hθ; same_vector).
    apply (Rmult_le_compat_l (2 - θ)) in C; [|lra].
    replace (_ * (_ + _)) with (g (θ · s) + (1 - θ) * g (s ⊕ s)) in C by (field; lra). nra.
Qed.

Lemma heavy_by_slope g (s : vec) v : convex g → differentiable g → orthant (dim g) s →
  (∃ θ, 0 <= θ < 1 ∧ v - g s < θ * v - g (θ · s)) ↔ v < dot (dim g) (∇ g s) s.
Proof.
  intros Hc Hd Os. split.
  - intros (θ & ? & ?). pose proof (tangent g s Hc Hd Os (θ · s) ltac:(apply orthant_times; tauto)).
    autorewrite with dot in *. nra.
  - intros X.
    pose proof (directional _ g zero s 1 ((dot (dim g) (∇ g s) s - v) / 2) (proj1 Hd)) as N.
    rewrite whole_step, zero_plus in N.
    destruct (near_left _ _ (N Os ltac:(lra))) as (θ & ? & B); auto. rewrite zero_plus in B.
    specialize (B ltac:(auto)). exists θ. split; auto. cases_of_reals; nra.
Qed.

Lemma exceptional_is_heavy g U e : convex g → differentiable g → well_formed g U →
  (e < length_of U)%nat → exceptional g U e →
    e ∈ heavy g U (fun A => dot (length_of U) A (value U)).
Proof.
  intros Hc Hd HU He [_ X]. apply such_that_in. split; auto. unfold profit_with.
  rewrite sum_single, load_single by auto. apply heavy_by_slope; auto.
Qed.

Theorem claim_C_3 : stated Statements.claim_C_3.
Proof.
  intros g U V n π Hg Hs HU HV V0. cbv zeta. split; [intros; now apply few_heavy|split].
  - intros e ?. exists 0. replace (0 · size U e) with zero by (clear; same_vector).
    destruct Hg as (_ & _ & ?). lra.
  - intros Hd e He. unfold π, profit_with. rewrite load_single by auto. apply heavy_by_slope; auto.
Qed.

Lemma profit_with_submodular g U V : standing g → supermodular g → well_formed g U →
  submodular_on (all U) V → submodular_on (all U) (profit_with g U V).
Proof.
  intros Hg Hs HU HV A B e ? ? ? ?. specialize (HV A B e).
  destruct (fact_2_7 g U HU ltac:(auto) Hs) as [C _]. specialize (C A B e). unfold profit_with.
  intuition lra.
Qed.

Lemma additive_submodular n v : submodular_on (range n) (fun A => dot n A v).
Proof. intros A B e ? _ ?%range_in ?. rewrite !sum_add by (auto; sets). lra. Qed.

(** Removing items loses no more than they earn alone. *)
Lemma remove_items n f (O H : set) : submodular_on (range n) f → f empty = 0 → O ⊆ range n →
  f O <= f (O ∖ H) + dot n (O ∩ H) (fun e => f (single e)).
Proof.
  intros Hf Z HO.
  pose proof (gains_add_up n f (O ∖ H) Hf ltac:(sets) (O ∩ H) ltac:(sets) ltac:(sets)) as G.
  replace (O ∖ H ∪ O ∩ H) with O in G by sets.
  enough (dot n (O ∩ H) (fun e => f (O ∖ H ∪ single e) - f (O ∖ H)) <=
    dot n (O ∩ H) (fun e => f (single e))) by lra.
  apply sum_le. intros e He. unfold indicator. destruct ((O ∩ H) e) eqn:E; [|lra].
  specialize (Hf (O ∖ H) empty e ltac:(auto) ltac:(sets) ltac:(sets) ltac:(sets)).
  rewrite empty_union in Hf. lra.
Qed.

(** Section 6: from supermodular costs to separable ones. *)

From ConvexProfit Require Export AppendixCNoise.

Lemma below_bound g z : convex g → orthant (dim g) z → g z <= separable_bound g z.
Proof.
  intros Hc Hz. pose proof (dim_ge_1 g). set (d := INR (dim g)) in *.
  assert (J : ∀ k, (S k <= dim g)%nat → INR (S k) * g ((d / INR (S k)) · front (S k) z) <=
    sum (S k) (fun i => marginal g i (d * z i))).
  { induction k; intros Hk.
    - simpl. unfold marginal. replace (_ · _) with (axis 0 (d * z O)); [lra|].
      rewrite front_step, front_zero. clearbody d. same_vector.
    - specialize (IHk ltac:(lia)). rewrite (S_INR (S k)), (front_step (S k)).
      assert (0 < INR (S k)) by (apply lt_0_INR; lia).
      set (m := INR (S k)) in *. change (sum (S (S k)) ?f) with (sum (S k) f + f (S k)). cbv beta.
      assert (0 <= d / m) by (apply le_div; lra).
      assert (0 <= d * z (S k)) by (apply Rmult_le_pos; auto).
      specialize (Hc ((d / m) · front (S k) z) (axis (S k) (d * z (S k))) (m / (m + 1)) ltac:(auto)
        ltac:(auto) ltac:(apply ratio_in_unit; lra)).
      apply (Rmult_le_compat_l (m + 1)) in Hc; [|lra].
      eapply Rle_trans; [|apply Rplus_le_compat_r, IHk].
      eapply Rle_trans; [|apply (Rle_trans _ _ _ Hc); right; unfold marginal; field; lra].
      right. do 2 f_equal. generalize (front (S k) z). intro. clearbody m d. clear Hc IHk.
      same_vector. }
  pose proof (dim_positive g). specialize (J (pred (dim g))).
  rewrite Nat.succ_pred_pos, front_all in J by auto. fold d in J.
  replace (_ · z) with z in J by (clear J; clearbody d; same_vector). specialize (J (le_n _)).
  apply le_div; fold d; lra.
Qed.

Theorem lemma_6_2 : stated Statements.lemma_6_2.
Proof. split; intros; [apply marginals_below|apply below_bound]; auto. Qed.

Section Bound.
Variable g : cost.
Hypothesis Hg : standing g.
Local Notation d := (INR (dim g)).
Local Notation ḡ := (separable_bound g).

Lemma stretched z i : orthant (dim g) z → 0 <= d * z i.
Proof. intros. apply Rmult_le_pos; auto using pos_INR. Qed.

Lemma bound_is z : ḡ z = / d * sum (dim g) (fun i => marginal g i (d * z i)).
Proof. apply Rmult_comm. Qed.

Lemma bound_standing : standing ḡ.
Proof.
  pose proof (dim_ge_1 g). assert (0 < / d) by (apply Rinv_0_lt_compat; lra). repeat split.
  - intros y z t Hy Hz Ht. rewrite !bound_is. termwise. intros i Hi.
    pose proof (marginal_convex g i ltac:(auto) Hi _ _ t (stretched y i Hy) (stretched z i Hz) Ht)
      as C.
    replace (d * _) with (t * (d * y i) + (1 - t) * (d * z i)) by (unfold vplus, times; lra). nra.
  - intros y z Hy Hz B. rewrite !bound_is. apply Rmult_le_compat_l, sum_le; auto. intros i Hi.
    apply Hg; auto using stretched. intros j _. specialize (B i Hi). unfold axis.
    destruct (j =? i); nra.
  - rewrite bound_is, sum_zero; [lra|]. intros. unfold zero. now rewrite Rmult_0_r, marginal_zero.
Qed.

Lemma bound_separable : separable ḡ.
Proof.
  intros z _. rewrite bound_is, <- sum_times. apply sum_ext. intros i Hi. unfold marginal at 2.
  rewrite bound_is, (sum_one _ _ i); auto; intros; unfold axis; cases_of_nats; try lia; auto.
  now rewrite Rmult_0_r, marginal_zero.
Qed.

Lemma bound_regular : differentiable g → steep g → regular ḡ.
Proof.
  intros Hd Hs. pose proof (dim_ge_1 g). assert (0 < / d) by (apply Rinv_0_lt_compat; lra).
  destruct (smooth_subgradient ḡ (fun z i => ∇ g (axis i (d * z i)) i)) as [D E].
  - intros z Hz y Hy. rewrite !bound_is. unfold dot. simpl dim in *. termwise. intros i Hi.
    pose proof (marginal_tangent g i _ _ ltac:(auto) Hd Hi (stretched z i Hz) (stretched y i Hy))
      as T.
    eapply Rle_trans; [|apply Rmult_le_compat_l; [lra|exact T]]. right. unfold vminus. field. lra.
  - simpl dim. intros z i ε Hz Hi Hε.
    destruct (proj2 Hd (axis i (d * z i)) i ε) as (δ & ? & N); auto using stretched.
    exists (δ / d). split; [apply Rdiv_lt_0_compat; lra|]. intros y Hy Near.
    apply N; auto using stretched.
    pose proof (entry_le_distance _ y z i Hi). assert (δ / d * d = δ) by (field; lra). clear N.
    unfold distance at 1.
    rewrite (sum_one _ _ i); auto; intros; unfold axis; cases_of_nats; try lia; cases_of_reals; nra.
  - split; [apply bound_standing|split; [auto|split; [apply separable_supermodular, bound_separable|
      ]]].
    intros i M Hi. destruct (Hs i M Hi) as [T HT]. exists T. intros t ? ?. rewrite E by auto.
    unfold axis at 2. rewrite Nat.eqb_refl. apply HT; nra.
Qed.
End Bound.

(** Additive values below a submodular V, which agree with it on O. *)
Lemma additive_below n V (O : set) : submodular_on (range n) V → V empty = 0 → O ⊆ range n →
  ∃ w, dot n O w = V O ∧ ∀ A : set, A ⊆ O → dot n A w <= V A.
Proof.
  intros HV Z HO. set (w := fun e => V (O ∩ range e ∪ single e) - V (O ∩ range e)). exists w.
  assert (Step : ∀ (A : set) k, A ∩ range (S k) = if A k then A ∩ range k ∪ single k else A ∩ range
    k).
  { clear. intros A k. destruct (A k) eqn:E; sets. }
  assert (Start : ∀ A, A ∩ range 0 = empty) by (clear; intro; sets).
  assert (Whole : ∀ A, A ⊆ O → A = A ∩ range n) by (clear - HO; intros; sets). split.
  - rewrite (Whole O) at 2 by auto. generalize n. intro k. unfold dot.
    induction k; simpl; [now rewrite Start|].
    rewrite IHk, Step. unfold indicator, w. destruct (O k); lra.
  - intros A HA. rewrite (Whole A) at 2 by auto. generalize n. intro k. unfold dot.
    induction k; simpl; [rewrite Start; lra|].
    rewrite Step. unfold indicator at 2. destruct (A k) eqn:E; [|lra].
    enough (w k <= V (A ∩ range k ∪ single k) - V (A ∩ range k)) by lra.
    apply HV; auto; clear - HA HO; sets.
Qed.

Lemma reduction_bound g U V : let d := INR (dim g) in let F := feasible U in let π :=
  profit_with g U V in
  standing g → supermodular g → well_formed g U → submodular_on (all U) V → V empty = 0 →
  best F π (all U) <= d * best F (profit_with (separable_bound g) U V) (all U) + d * (d + 1) *
    best_single F π (all U).
Proof.
  intros d F π Hg Hs HU HV V0. set (n := length_of U). set (P := best_single _ _ _).
  pose proof (dim_ge_1 g) as Hd. fold d in Hd.
  assert (HP : 0 <= P) by apply (best_single_nonneg n), HU.
  destruct (best_attained n F π (proj2 HU) (all U)) as (B & FB & HB & -> & Opt).
  assert (Single : ∀ e, e ∈ B → π (single e) <= P).
  { intros e E. apply (le_best_single n F π (proj2 HU)); auto.
    apply (feasible_subset g U HU B); auto. }
  set (O := B ∖ heavy g U V). assert (HO : O ⊆ range n) by (unfold O; eauto using subset_trans).
  assert (π B <= π O + d * P).
  { eapply Rle_trans; [apply (remove_items n π B (heavy g U V)); auto|].
    - now apply profit_with_submodular.
    - unfold π, profit_with. rewrite load_empty. destruct Hg as (_ & _ & ?). lra.
    - apply Rplus_le_compat_l, sum_at_most; auto; [|intros e _ []%inter_in; auto].
      apply (few_heavy g U V B); auto. intros. apply Opt; auto. now apply (feasible_range g U). }
  destruct (additive_below n V O HV V0 HO) as (w & WO & W).
  pose proof (ratio_in_unit 1 d ltac:(lra) ltac:(lra)).
  destruct (rounding g U w ((1 / d) · O) HU) as (y & Hy & Zero & L & Value & Few).
  { intro e. pose proof (indicator_cube O e). unfold times. nra. }
  assert (Inside : ∀ e, y e ≠ 0 → e ∈ O).
  { intros e N. apply not_false_is_true. intro E. apply N, Zero. unfold times, indicator. rewrite E.
    lra. }
  pose proof (bound_standing g Hg) as Hb.
  pose proof (apart (separable_bound g) U w y HU (standing_superadditive _ Hb
    (separable_supermodular _ (bound_separable g Hg))) Hy) as Apart.
  set (I := such_that _ _) in Apart. fold n in Apart, Value, Few. rewrite L, load_times in Apart.
  rewrite times_dot, WO in Value.
  assert (HI : I ⊆ O) by (intros e [_ ?]%such_that_in; apply Inside; lra).
  assert (dot n I w - separable_bound g (load U I) <= best F (profit_with (separable_bound g) U V)
    (all U)).
  { eapply Rle_trans; [apply Rplus_le_compat_r, W, HI|].
    apply (le_best n F (profit_with (separable_bound g) U V) (proj2 HU)); eauto using subset_trans.
    apply (feasible_subset g U HU B); auto. apply (subset_trans _ _ _ HI), minus_subset. }
  assert (separable_bound g ((1 / d) · load U O) <= 1 / d * g (load U O)).
  { rewrite bound_is. fold d. replace (/ d) with (1 / d) by lra. apply Rmult_le_compat_l; [lra|].
    eapply Rle_trans; [|apply marginals_below; auto]. right. apply sum_ext. intros. f_equal.
    unfold times. field. lra. }
  assert (dot n (fractional n y) (fun e => y e * w e - separable_bound g (y e · size U e)) <=
    d * P).
  { apply sum_at_most; auto. intros e He [_ Y]%such_that_in. specialize (Inside e ltac:(lra)).
    pose proof (W (single e) ltac:(auto)) as We. rewrite sum_single in We by auto.
    pose proof (below_bound g (y e · size U e) ltac:(auto) ltac:(auto)).
    apply minus_in in Inside as [E%Single Light%not_true_iff_false].
    enough (y e * V (single e) - g (y e · size U e) <= π (single e)) by nra. apply Rnot_lt_le.
    intro.
    apply Light, such_that_in. split; auto. exists (y e). split; auto. }
  assert (X : π O / d <= best F (profit_with (separable_bound g) U V) (all U) + d * P)
    by (unfold π, profit_with at 1; lra).
  apply div_le in X; lra.
Qed.

Lemma mixture_earns : ∀ g U V (box : random rule) β,
  let n := length_of U in let F := feasible U in let d := INR (dim g) in
  let π := profit_with g U V in let π' := profit_with (separable_bound g) U V in
  standing g → supermodular g → well_formed g U → submodular_on (all U) V → V empty = 0 →
  always box (fun _ => True) → 0 < β → best F π' (all U) / β <= mean box (earns n (all U) π') →
  let one_item := draw (random_ranks n) (fun rank => Surely (secretary n F π rank)) in
  let mixture q := mean (Coin q box one_item) (earns n (all U) π) in
  best F π (all U) / (d * (β + 2 * exp 1 * d)) <= mixture (β / (β + 2 * exp 1 * d)) ∧
  ∀ q, 0 < q < 1 → best F π (all U) / Rmax (d * β / q) (exp 1 * d * (d + 1) / (1 - q)) <= mixture q.
Proof.
  intros g U V box β n F d π π' Hg Hs HU HV V0 Box Hβ Ratio one_item mixture.
  pose proof (dim_ge_1 g) as Hd. fold d in Hd. pose proof e_above_2.
  assert (Z : ∀ h, standing h → profit_with h U V empty = 0) by (intros h (_ & _ & ?);
    unfold profit_with; rewrite load_empty; lra).
  assert (Toss : ∀ q ratio, 0 <= q <= 1 → 0 < ratio → d * β <= ratio * q → exp 1 * (d * (d + 1)) <=
    ratio * (1 - q) →
    best F π (all U) / ratio <= mixture q).
  { assert (B : best F π' (all U) <= mean box (earns n (all U) π) * β).
    { apply div_le, (Rle_trans _ _ _ Ratio), (mean_le _ _ _ _ Box); auto. intros r _. apply over_le.
      intros l _ _.
      apply Rplus_le_compat_l, Ropp_le_contravar, below_bound; auto. }
    assert (0 <= best F π' (all U)) by (rewrite <- (Z _ (bound_standing g Hg));
      apply (le_best n F π' (proj2 HU)); [apply HU|auto]).
    pose proof (reduction_bound g U V Hg Hs HU HV V0) as Bound. fold d F π π' in Bound.
    intros q ratio ? ? ? ?.
    unfold mixture. cbn [mean].
    apply (coin_toss _ _ (best_single F π (all U)) _ (d * β) (d * (d + 1))); auto; try nra.
    - apply (best_single_nonneg n), HU.
    - unfold one_item. rewrite mean_draw. apply secretary_earns; [apply HU|now apply Z]. }
  assert (0 < exp 1 * d) by nra. split.
  - apply Toss; [apply ratio_in_unit; lra|nra|right; field; lra|].
    apply Rle_trans with (exp 1 * d * (2 * d)); [nra|right; field; lra].
  - intros q ?. assert (0 < d * β / q) by (apply Rdiv_lt_0_compat; nra).
    apply Toss; [lra|cases_of_reals; lra|apply div_le, Rmax_l; lra|rewrite <- Rmult_assoc;
      apply div_le, Rmax_r; lra].
Qed.

Theorem theorem_6_1 : stated Statements.theorem_6_1.
Proof.
  intros. split; [intros; now apply secretary_feasible, (feasible_empty g U)|].
  split; [intros; now apply secretary_local|now apply mixture_earns].
Qed.

(** * The reduction as an algorithm, for additive values *)

Lemma reduction_online g n F q inner : 0 <= q <= 1 → online (separable_bound g) n F inner →
  online g n F (reduction g n q inner).
Proof.
  intros Hq On. apply online_coin; [auto|apply secretary_online|].
  apply (always_draw _ _ _ _ On). intros r [Local Feasible]. split.
  - intros U U' past e H. apply skip_local; eauto using set_profit_local, alike_subset.
  - intros v s l U HU A. rewrite accepted_skip.
    eapply (feasible_subset g _ HU); [|apply kept_accepted]. now apply Feasible.
Qed.

(** With one resource ḡ is g, so the single items are not needed. *)
Lemma one_resource g U : dim g = 1%nat → standing g → supermodular g → well_formed g U →
  OPT g U (all U) <= OPT (separable_bound g) U (all U).
Proof.
  intros D Hg Hs HU. destruct (OPT_attained g U HU (all U)) as (A & FA & HA & ->).
  eapply Rle_trans; [|apply (le_OPT (separable_bound g) U HU _ A FA HA)].
  apply Rplus_le_compat_l, Ropp_le_contravar. eapply Rle_trans; [|apply marginals_below; auto].
  rewrite bound_is, D. simpl. rewrite Rmult_1_l. lra.
Qed.

Lemma reduction_earns g n F β inner q ratio : let d := INR (dim g) in
  standing g → supermodular g → online (separable_bound g) n F inner →
  has_ratio (separable_bound g) n F any β inner → 0 <= q <= 1 → d * β <= ratio * (1 - q) →
  dim g = 1%nat ∨ exp 1 * (d * (d + 1)) <= ratio * q →
  has_ratio g n F any ratio (reduction g n q inner).
Proof.
  intros d Hg Hs On (HF & Hβ & Ratio) Hq Main Single. pose proof (dim_ge_1 g) as Hd. fold d in Hd.
  assert (0 < d * β) by nra. assert (0 < ratio) by nra.
  split; [auto|split; auto]. intros v s U HU _. unfold expected_profit, reduction. cbn [mean].
  rewrite (mean_draw inner). set (B := mean inner _). set (S := mean _ _).
  replace (q * S + (1 - q) * B) with ((1 - q) * B + (1 - (1 - q)) * S) by lra.
  assert (Inner : OPT (separable_bound g) U (all U) <= B * β).
  { apply div_le, (Rle_trans _ _ _ (Ratio v s HU I)), (mean_le _ _ _ _ On); auto. intros r _.
    apply over_le. intros l _ A. rewrite accepted_skip.
    eapply Rle_trans; [|apply (kept_no_worse n (fun A => profit g U A)); [apply (fact_2_7 g U);
      auto|exact A]].
    apply Rplus_le_compat_l, Ropp_le_contravar, below_bound; auto. }
  pose proof (OPT_nonneg (separable_bound g) U HU (all U) (bound_standing g Hg)).
  assert (0 <= B) by nra. pose proof (P_nonneg g U HU).
  assert (P_max g U / exp 1 <= S) by now apply secretary_profit.
  destruct Single as [D|?].
  - pose proof (one_resource g U D Hg Hs HU).
    apply (coin_toss _ _ (P_max g U) _ (d * β) 0); auto; nra.
  - assert (OPT g U (all U) <= d * OPT (separable_bound g) U (all U) + d * (d + 1) * P_max g U)
      by exact (reduction_bound g U _ Hg Hs HU (additive_submodular n v) (sum_empty n v)).
    apply (coin_toss _ _ (P_max g U) _ (d * β) (d * (d + 1))); auto; nra.
Qed.

Theorem reduction_ratio : stated Statements.reduction_ratio.
Proof.
  intros g n F β inner q Hg Hs On Ratio d alg. pose proof Ratio as (_ & Hβ & _).
  pose proof (dim_ge_1 g) as Hd. fold d in Hd. pose proof e_above_2. split.
  - unfold coin_for. fold d. set (w := 2 * exp 1 * d). assert (0 < w) by (unfold w; nra).
    pose proof (ratio_in_unit w (β + w) ltac:(lra) ltac:(lra)). intros [Low High].
    assert (Hq : 0 <= q <= 1) by lra. split; [now apply reduction_online|].
    apply le_div in High; [|lra]. apply (reduction_earns g n F β); auto; fold d; [nra|].
    destruct (Nat.eq_dec (dim g) 1); [now left|right].
    assert (2 <= d) by (apply (le_INR 2); pose proof (dim_positive g); lia).
    assert (X : 3 / 4 * w <= q * (β + w)) by (apply div_le; lra).
    assert (exp 1 * (d + 1) <= 3 / 4 * w) by (unfold w; nra). nra.
  - intros Hq. split; [apply reduction_online; auto|].
    apply (reduction_earns g n F β); auto; fold d;
      [apply div_le, Rmax_l|right; rewrite <- Rmult_assoc; apply div_le, Rmax_r]; lra.
Qed.

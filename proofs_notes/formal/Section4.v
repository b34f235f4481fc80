(** Section 4: the offline problem with constraints. *)

From ConvexProfit Require Export Section3 Optimum.

Section Star.
Variables (g : cost) (U : instance).
Hypotheses (Hg : standing g) (Hd : differentiable g) (Hs : steep g) (HU : well_formed g U).

Lemma P1_upwards a b : 0 <= a <= b → P1' g U (curve g a) → P1' g U (curve g b).
Proof.
  intros H P A FA O i Hi. pose proof (open_falls g Hg Hd Hs U HU a b H).
  apply Rle_trans with (curve g a i); [apply P; eauto using subset_trans|apply curve_le; auto].
Qed.

Lemma P2_downwards a b : 0 <= a <= b → P2' g U (curve g b) → P2' g U (curve g a).
Proof.
  intros H (W & ? & ? & i & Hi & ?). exists W. pose proof (picked_falls g Hg Hd Hs U HU a b H).
  pose proof (curve_le g Hg Hd Hs i Hi a b H). repeat split; eauto using subset_trans.
Qed.

Lemma P2_below_P1 a b : 0 <= a → P1' g U (curve g a) → P2' g U (curve g b) → b <= a.
Proof.
  intros ? P (W & FW & HW & i & Hi & G). apply Rnot_lt_le. intro.
  rewrite (load_without_free U W (open g U (curve g a))) in G
    by (intros e ?%HW; apply (picked_above g) with (b := b); auto).
  specialize (P (W ∩ open g U (curve g a)) ltac:(eauto using feasible_subset) ltac:(auto) i Hi).
  pose proof (curve_rises g Hg Hd Hs i Hi a b). lra.
Qed.

Lemma star_exists : ∃ τ, is_star g U τ.
Proof.
  destruct (occupied_bounded g Hg Hd Hs U HU) as [T HT].
  destruct (highest (fun τ => P2' g U (curve g τ)) T) as (τ & Hτ & P2 & M).
  - exists empty. repeat split; eauto using feasible_empty. exists O. pose proof (dim_positive g).
    rewrite load_empty, curve_start; auto.
  - intros τ _ (W & _ & ? & i & ? & ?). eauto.
  - intros τ ? N. eapply near_weaken; [apply near_and; [apply (nearby g Hg Hd Hs U); auto|]|].
    + apply (near_sets τ (length_of U) (fun W u => ∀ i, (i < dim g)%nat →
        ∇ g (load U W) i < curve g τ i → ∇ g (load U W) i < curve g u i)).
      intro W. apply near_each. intros i Hi.
      apply near_if, (stays_above (fun u => curve g u i)), curve_continuous; auto.
    + intros u _ [[_ P] G] _ (W & FW & HW & i & Hi & L). apply N. exists W.
      repeat split; eauto using subset_trans.
      exists i. specialize (G W (feasible_range g U HU W FW) i Hi). auto.
  - exists τ. repeat split; auto. intros A FA HA i Hi. apply Rnot_lt_le. intros G.
    destruct (near_right _ _ (near_and _ _ _ (nearby g Hg Hd Hs U τ Hτ)
      (stays_below _ _ _ (curve_continuous g Hg Hd Hs i Hi τ Hτ) G)) Hτ) as (u & ? & [O _] & ?).
    enough (u <= τ) by lra. apply M; auto. exists A. repeat split; eauto using subset_trans.
Qed.
End Star.

Theorem lemma_4_1 : stated Statements.lemma_4_1.
Proof.
  intros g U Hg Hd Hs HU. destruct (star_exists g U Hg Hd Hs HU) as [τ S]. exists τ. split; auto.
  destruct S as (? & P1 & P2). pose proof (P2_below_P1 g U Hg Hd Hs HU). split.
  - intros u (? & ? & ?). apply Rle_antisym; auto.
  - intros u ?.
    repeat split; auto; intro; [apply P1_upwards with τ|apply P2_downwards with τ]; auto.
Qed.

(** A fraction of an item that is not exceptional earns no more than none or all of it. *)
Lemma part_of_item g U e θ : standing g → differentiable g → well_formed g U →
  (e < length_of U)%nat →
  ¬ exceptional g U e → 0 <= θ <= 1 → profit g U (θ · single e) <= Rmax 0 (profit g U (single e)).
Proof.
  intros Hg Hd HU He N Hθ. rewrite profit_of_part, profit_single by auto. unfold exceptional in N.
  pose proof (tangent g zero ltac:(auto) Hd ltac:(auto) (θ · size U e) ltac:(auto)) as A.
  pose proof (tangent g (size U e) ltac:(auto) Hd ltac:(auto) (θ · size U e) ltac:(auto)) as B.
  autorewrite with dot in A, B. destruct Hg as (_ & _ & Z).
  apply not_and_or in N as [N|N]; cases_of_reals; nra.
Qed.

(** Pour the tied part of a witness in, until the solution pays for one level. *)
Lemma poured g U τ p W : standing g → differentiable g → well_formed g U →
  P1' g U p → balanced g τ p → witness g U p W →
  let W' := W ∩ open g U p in ∃ θ, let x := W' ⊕ θ · (W ∖ open g U p) in
  0 <= θ <= 1 ∧ hull (feasible U) (picked g U p) x ∧ 0 <= surplus g U p W' ∧
    surplus g U p W' + τ <= profit g U x.
Proof.
  intros Hg Hd HU P1 P3 (FW & HW & Occ) W'.
  assert (FW' : feasible U W') by (unfold W'; eauto using feasible_subset).
  destruct (pour g (load U W') (load U (W ∖ open g U p)) p) as (θ & Hθ & B & E); auto.
  { apply P1; unfold W'; auto. }
  { rewrite <- load_plus. replace (_ ⊕ _) with (indicator W) by (unfold W'; sets). auto. }
  exists θ. intro x. rewrite <- load_times, <- load_plus in B, E. fold x in B, E.
  assert (Hx : hull (feasible U) (picked g U p) x).
  { replace x with (θ · W ⊕ (1 - θ) · W') by (unfold x, W'; sets).
    apply between; auto; constructor; auto. unfold W'. sets. }
  destruct (pays_one_level g U τ p x); eauto using hull_outside.
  assert (0 <= surplus g U p (W ∖ open g U p) ∧ 0 <= surplus g U p W') as [].
  { split; apply surplus_nonneg; auto; intros e ?; unfold W'; by_cases_at e. }
  repeat split; auto; try lra. unfold surplus, x in *. autorewrite with dot in *. nra.
Qed.

Lemma at_most_one_cases A : at_most_one A → A = empty ∨ ∃ e, A = single e.
Proof.
  intros H. destruct (classic (∃ e, e ∈ A)) as [[e He]|N]; [right; exists e|left]; extensionality x.
  - specialize (H x e). by_cases_at x.
  - apply not_true_iff_false. eauto.
Qed.

Theorem lemma_4_3 : stated Statements.lemma_4_3.
Proof.
  intros g U τ p W Hg Hd Hs HU P1 P3 HW W' T One NE.
  destruct (poured g U τ p W Hg Hd HU P1 P3 HW) as (θ & Hθ & _ & ? & ?). fold W' T in H, H0.
  pose proof (profit_split g U W' (θ · T) HU Hs ltac:(auto) ltac:(auto)).
  enough (profit g U (θ · T) <= Rmax 0 (profit g U T)) by lra.
  assert (HT : T ⊆ range (length_of U)) by (apply (subset_trans _ W);
    [apply minus_subset|apply (feasible_range g U HU), HW]).
  destruct (at_most_one_cases T One) as [->|[e ->]].
  - replace (θ · empty) with (indicator empty) by (clear; sets). apply Rmax_r.
  - apply part_of_item; auto; [apply (in_range _ _ _ HT)|apply NE]; apply Nat.eqb_refl.
Qed.

(** Some feasible set of open items has the largest surplus, and earns at least that. *)
Lemma linear_solution g U τ p : standing g → differentiable g → superadditive g → well_formed g U →
  P1' g U p → balanced g τ p → FOPT g U (all U) <= OPT g U (open g U p) + INR (dim g) * τ.
Proof.
  intros Hg Hd Hs HU P1 P3. apply FOPT_le; auto. intros y Hy.
  pose proof (fenchel_young g U p _ y HU ltac:(eauto) (lemma_3_7 g τ p Hs P3)).
  enough (surplus g U p y <= OPT g U (open g U p)) by lra. revert Hy. apply hull_linear.
  intros A FA _.
  assert (feasible U (A ∩ open g U p)) by eauto using feasible_subset.
  apply (Rle_trans _ _ _ (surplus_open g U p A)).
  eapply Rle_trans; [apply surplus_below_profit|apply le_OPT]; auto.
Qed.

Lemma constrained_bound g U τ B : standing g → differentiable g → steep g → superadditive g →
  well_formed g U →
  is_star g U τ → let p := curve g τ in
  (∀ W, feasible U W → at_most_one (W ∩ tied g U p) ∧ no_exceptional g U (W ∩ tied g U p)) →
  OPT g U (open g U p) <= B → (∀ e, e ∈ picked g U p → feasible U (single e) →
    profit g U (single e) <= B) →
  FOPT g U (all U) <= (2 * INR (dim g) + 1) * B.
Proof.
  intros Hg Hd St Hs HU (Hτ & P1 & W & HW) p Tied BO BS. fold p in P1, HW.
  assert (P3 : balanced g τ p) by (apply curve_balanced; auto).
  pose proof (linear_solution g U τ p Hg Hd Hs HU P1 P3). pose proof (dim_ge_1 g).
  enough (τ <= 2 * B) by nra. pose proof HW as (FW & Sub & _). destruct (Tied W FW) as [One NE].
  replace (W ∩ tied g U p) with (W ∖ open g U p) in * by (unfold tied; sets).
  apply (Rle_trans _ _ _ (lemma_4_3 g U τ p W Hg Hd Hs HU P1 P3 HW One NE)).
  pose proof (le_OPT g U HU (open g U p) (W ∩ open g U p) ltac:(eauto using feasible_subset)
    ltac:(auto)).
  pose proof (OPT_nonneg g U HU (open g U p) Hg).
  enough (profit g U (W ∖ open g U p) <= B) by (cases_of_reals; lra).
  pose proof (minus_subset W (open g U p)) as S.
  destruct (at_most_one_cases _ One) as [E|[e E]]; rewrite E in *; [rewrite profit_empty; auto|].
  apply BS; [apply Sub, S, Nat.eqb_refl|eauto using feasible_subset].
Qed.

Theorem theorem_4_2 : stated Statements.theorem_4_2.
Proof.
  intros g U τ Hg Hd St Hs HU S p One NE B. apply (constrained_bound g U τ); auto.
  - intros W _. split; [intros a b []%inter_in []%inter_in|intros e []%inter_in]; auto.
  - apply Rmax_l.
  - intros e ? ?. eapply Rle_trans; [|apply Rmax_r].
    apply (le_best_single _ _ (fun A => profit g U A) (proj2 HU)); auto.
Qed.

Lemma gain_at_least g U p (A : set) e : standing g → differentiable g → well_formed g U →
  below (dim g) (∇ g (load U A)) p → (e < length_of U)%nat → e ∈ A →
  item_surplus g U p e <= profit g U A - profit g U (A ∖ single e).
Proof.
  intros Hg Hd HU B He E.
  pose proof (linearize g U A (A ∖ single e) ltac:(auto) Hd HU ltac:(auto) ltac:(auto)) as L.
  pose proof (item_surplus_le g U HU _ _ e B). simpl in L. set (q := ∇ g _) in *.
  pose proof (sum_add _ (A ∖ single e) e (item_surplus g U q) He ltac:(auto)) as S.
  rewrite put_back in S by auto.
  unfold surplus in L. lra.
Qed.

Theorem lemma_4_4 : stated Statements.lemma_4_4.
Proof.
  intros g U p A Hg Hd HU P1 FA HA. split.
  - intros e E. destruct (proj1 (open_in _ _ _ _) (HA e E)). split; [|apply gain_at_least]; auto.
  - eapply Rle_trans; [apply (surplus_nonneg g U p A)|apply surplus_below_profit]; auto.
    pose proof (open_picked g U p). intros e ?. by_cases_at e.
Qed.

Lemma separable_step g z i t : separable g → orthant (dim g) z → (i < dim g)%nat → 0 <= z i + t →
  orthant (dim g) (z ⊕ axis i t) ∧ g (z ⊕ axis i t) - g z = marginal g i (z i + t) - marginal g i
    (z i).
Proof.
  intros S Hz Hi Ht. assert (orthant (dim g) (z ⊕ axis i t)).
  { intro j. destruct (Hz j). entries. cases_of_nats; subst; intuition (lia || lra). }
  split; auto.
  rewrite !S, <- sum_minus, (sum_one _ _ i); auto; intros; entries; cases_of_nats; try lia; auto.
  rewrite Rplus_0_r. lra.
Qed.

Theorem lemma_4_5 : stated Statements.lemma_4_5.
Proof.
  intros g U p Hg Hd Sep HU P1. set (d := dim g). set (n := length_of U).
  set (h := fun i => truncation (marginal g i) (p i)).
  pose proof (fun i Hi => truncation_facts (marginal g i) (p i) (marginal_convex g i ltac:(auto)
    Hi)) as B.
  set (f := fun A : set => dot n A (value U) - sum d (fun i => h i (load U A i))).
  assert (L0 : ∀ (A : set) i, 0 <= load U A i) by (intros; apply (load_orthant g U HU); auto).
  assert (S0 : ∀ e i, 0 <= size U e i) by (intros; apply HU).
  assert (Gain : ∀ (A : set) e, (e < n)%nat → e ∉ A →
    f (A ∪ single e) - f A = value U e - sum d (fun i => h i (load U A i + size U e i) - h i
      (load U A i))).
  { intros. unfold f. rewrite sum_add, load_add, sum_minus by auto. unfold vplus. lra. }
  assert (Same : ∀ A, feasible U A → A ⊆ open g U p → f A = profit g U A).
  { intros A FA HA. unfold f, profit. f_equal. rewrite Sep by auto. apply sum_ext. intros i Hi.
    destruct (B i Hi) as (_ & _ & _ & X). apply X with (∇ g (load U A) i); auto; [apply P1; auto|].
    intros y Hy.
    destruct (separable_step g (load U A) i (y - load U A i)) as [O E]; auto.
    pose proof (tangent g (load U A) ltac:(auto) Hd ltac:(auto) _ O) as T.
    rewrite dot_minus, dot_plus, dot_axis in T by auto. replace (_ + (y - _)) with y in E by lra.
    lra. }
  assert (Mono : nondecreasing_on (open g U p) f).
  { apply (nondecreasing_by_steps n); [apply open_range|]. intros A e _ [He σ]%open_in E.
    specialize (Gain A e He E).
    enough (sum d (fun i => h i (load U A i + size U e i) - h i (load U A i)) <= dot d p (size U e))
      by (unfold item_surplus in σ; fold d in σ; lra).
    apply sum_le. intros i Hi. destruct (B i Hi) as (_ & _ & X & _). apply X; auto. }
  exists f. repeat split; auto.
  - intros A A' e Sub _ He%range_in E. rewrite !Gain by (auto; sets).
    apply Rplus_le_compat_l, Ropp_le_contravar, sum_le.
    intros i Hi. destruct (B i Hi) as (_ & C & _). fold (h i) in C.
    pose proof (load_subset g U HU _ _ Sub i Hi).
    specialize (L0 A' i). specialize (S0 e i). set (a := load U A' i) in *.
    set (b := load U A i) in *. set (s := size U e i) in *.
    destruct S0 as [|<-]; [|rewrite !Rplus_0_r; lra].
    pose proof (chord _ a (a + s) (b + s) C L0 ltac:(lra)).
    pose proof (chord _ a b (b + s) C L0 ltac:(lra)).
    apply (Rmult_le_reg_l (b + s - a)); lra.
  - intros A HA. rewrite <- (profit_empty g U Hg), <- Same; eauto using feasible_empty.
Qed.

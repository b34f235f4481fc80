(** Section 3: the offline problem without constraints. *)

From ConvexProfit Require Export Section3Curve.

(** At the prices ∇g(Sx), no solution beats x by more than its extra surplus. *)
Lemma linearize g U x y : convex g → differentiable g → well_formed g U → nonnegative x →
  nonnegative y →
  let p := ∇ g (load U x) in profit g U y - surplus g U p y <= profit g U x - surplus g U p x.
Proof.
  intros Hc Hd HU ? ? p.
  pose proof (tangent g (load U x) Hc Hd ltac:(auto) (load U y) ltac:(auto)) as T.
  rewrite dot_minus in T. rewrite !surplus_is. unfold profit, p. lra.
Qed.

Theorem claim_3_3 : stated Statements.claim_3_3.
Proof.
  intros g U p Hg Hd HU E y Hy.
  pose proof (linearize g U (picked g U p) y ltac:(auto) Hd HU ltac:(auto) ltac:(auto)) as L.
  assert (S : ∀ x, surplus g U (∇ g (load U (picked g U p))) x = surplus g U p x).
  { intro. rewrite !surplus_is. f_equal. apply sum_ext. intros. rewrite E; auto. }
  simpl in L. rewrite !S in L. enough (surplus g U p y <= surplus g U p (picked g U p)) by lra.
  pose proof (open_picked g U p). apply surplus_best; auto; intros e ?; by_cases_at e.
Qed.

Lemma gradient_monotone g z : convex g → differentiable g → orthant (dim g) z →
  ∃ i, (i < dim g)%nat ∧ ∇ g zero i <= ∇ g z i.
Proof.
  intros Hc Hd Hz. destruct (classic (z = zero)) as [->|(i & Hi & ?)%(nonzero_entry (dim g))]; auto.
  { exists O. auto using dim_positive. }
  apply NNPP. intro N.
  assert (L : ∀ j, (j < dim g)%nat → ∇ g z j < ∇ g zero j) by (intros; apply Rnot_le_lt; eauto).
  pose proof (tangent g z Hc Hd Hz zero ltac:(auto)) as A.
  pose proof (tangent g zero Hc Hd ltac:(auto) z Hz) as B.
  autorewrite with dot in A, B.
  pose proof (term_le_sum _ (fun j => ∇ g zero j * z j - ∇ g z j * z j) i Hi) as T.
  rewrite sum_minus in T.
  lapply T; [specialize (L i Hi); unfold dot in *; nra|]. intros j Hj%L. destruct (Hz j). nra.
Qed.

Lemma good_pair_exists g U : standing g → differentiable g → steep g → well_formed g U →
  ∃ τ θ, let p := curve g τ in 0 <= τ ∧ 0 <= θ <= 1 ∧
    good_pair g U τ p (open g U p ⊕ θ · tied g U p).
Proof.
  intros Hg Hd Hs HU. destruct (occupied_bounded g Hg Hd Hs U HU) as [T HT].
  set (Q := fun τ => ∃ i, (i < dim g)%nat ∧ curve g τ i <= ∇ g (load U (picked g U (curve g τ))) i).
  destruct (highest Q T) as (τ & Hτ & Qτ & M).
  - destruct (gradient_monotone g (load U (picked g U (curve g 0)))) as (i & ? & ?); auto.
    exists i. rewrite curve_start; auto.
  - intros τ _ (i & ? & ?). apply (HT τ (picked g U (curve g τ)) i); auto.
  - intros τ ? N.
    eapply near_weaken; [apply near_and; [apply (nearby g Hg Hd Hs U);
      auto|apply (near_each τ (dim g))]|].
    + intros i Hi.
      apply (stays_above (fun u => curve g u i) τ (∇ g (load U (picked g U (curve g τ))) i)).
      * apply curve_continuous; auto.
      * apply Rnot_le_lt. intro. apply N. exists i. auto.
    + intros u ? [[_ P] G] ? (i & Hi%G & L).
      pose proof (picked_falls g Hg Hd Hs U HU u τ ltac:(lra)).
      replace (picked g U (curve g u)) with (picked g U (curve g τ)) in L by (clear - P H2; sets).
      lra.
  - set (p := curve g τ). pose proof (open_picked g U p) as OP.
    destruct (pour g (load U (open g U p)) (load U (tied g U p)) p) as (θ & Hθ & B & E); auto.
    + intros i Hi. apply Rnot_lt_le. intros G.
      destruct (near_right _ _ (near_and _ _ _ (nearby g Hg Hd Hs U τ Hτ)
        (stays_below _ _ _ (curve_continuous g Hg Hd Hs i Hi τ Hτ) G)) Hτ) as (u & ? & [O _] & ?).
      enough (u <= τ) by lra. apply M; auto. exists i. split; auto.
      rewrite (load_without_free U _ (open g U p)) by (intros e; apply picked_above; auto).
      pose proof (open_picked g U (curve g u)) as X.
      replace (_ ∩ _) with (open g U p) by (clear - O X; fold p in O; sets). lra.
    + rewrite <- load_plus. replace (_ ⊕ _) with (indicator (picked g U p)); auto. unfold tied.
      sets.
    + exists τ, θ. fold p. rewrite <- load_times, <- load_plus in B, E. split; [|split]; auto.
      assert (balanced g τ p) by (apply curve_balanced; auto).
      split; [|split; [|split; [|auto]]]; clear - OP Hθ; unfold tied, vplus, times; intro e;
        by_cases_at e.
Qed.

Theorem lemma_3_4 : stated Statements.lemma_3_4.
Proof.
  intros g d Hg Hd Hs. split; [|split].
  - intros τ Hτ. split; [|split]; [apply curve_balanced; auto| |intros; apply curve_unique; auto].
    intros i Hi. rewrite <- curve_start by auto. apply curve_le; auto.
  - intros i Hi. repeat split; intros; [apply curve_continuous; auto|apply curve_rises; auto|].
    destruct (curve_unbounded g Hg Hd Hs i Hi M) as (T & ? & ?). exists T. auto.
  - intros. apply good_pair_exists; auto.
Qed.

Lemma surplus_below_profit g U p x : standing g → differentiable g → well_formed g U →
  nonnegative x →
  below (dim g) (∇ g (load U x)) p → surplus g U p x <= profit g U x.
Proof.
  intros Hg Hd HU Hx B. pose proof (linearize g U x empty ltac:(auto) Hd HU Hx ltac:(auto)) as L.
  simpl in L.
  rewrite profit_empty in L by auto. unfold surplus at 1 in L. rewrite sum_empty in L.
  pose proof (surplus_le g U HU _ _ x Hx B). lra.
Qed.

Theorem lemma_3_6 : stated Statements.lemma_3_6.
Proof.
  intros. split; [apply surplus_below_profit; auto|]. intros c [C _].
  pose proof (fenchel_young g U p c y ltac:(auto) ltac:(auto) C). lra.
Qed.

Theorem lemma_3_7 : stated Statements.lemma_3_7.
Proof. intros g τ p ? B. rewrite <- sum_const. apply claim_A_7; auto. intros. apply B; auto. Qed.

Theorem lemma_3_8 : stated Statements.lemma_3_8.
Proof.
  intros g U p x i Hg Hd HU Hx Hp B Hi E.
  assert (L : conjugate1_le (marginal g i) (p i) (profit g U x - surplus g U p x)).
  { intros t Ht.
    pose proof (tangent g (load U x) ltac:(auto) Hd ltac:(eauto) (axis i t) ltac:(auto)) as T.
    rewrite dot_minus, dot_axis, E in T by auto.
    pose proof (dot_le _ _ _ (load U x) B ltac:(eauto)).
    rewrite surplus_is. unfold profit, marginal. lra. }
  destruct (conjugate1_finite _ _ _ L) as [c C]. exists c. split; auto.
  pose proof (proj2 C _ L). pose proof (surplus_nonneg g U p x ltac:(auto) Hp). lra.
Qed.

Lemma pays_one_level g U τ p x : standing g → differentiable g → well_formed g U → in_cube x →
  (∀ e, e ∉ picked g U p → x e = 0) → below (dim g) (∇ g (load U x)) p →
  (∃ i, (i < dim g)%nat ∧ ∇ g (load U x) i = p i) → balanced g τ p →
  0 <= surplus g U p x ∧ surplus g U p x + τ <= profit g U x.
Proof.
  intros Hg Hd HU Hx Hp B (i & Hi & E) P3. destruct (lemma_3_8 g U p x i) as (c & [C _] & ?); auto.
  apply (P3 i Hi) in C. lra.
Qed.

Theorem theorem_3_5 : stated Statements.theorem_3_5.
Proof.
  intros g U τ p x Hg Hd Hs HU (Hx & H1 & H0 & B & E & P3) y Hy. pose proof (dim_ge_1 g).
  apply div_le; auto.
  pose proof (pays_one_level g U τ p x Hg Hd HU Hx H0 B E P3).
  pose proof (surplus_best g U p x y Hy H1 H0).
  pose proof (fenchel_young g U p _ y HU ltac:(auto) (lemma_3_7 g τ p Hs P3)). nra.
Qed.

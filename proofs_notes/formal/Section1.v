(** Section 1: the main theorems. *)

From ConvexProfit Require Export Section5 Section6.

Lemma from_share g n F η β alg : standing g → down_closed n F → 0 < β →
  (∀ v s, let U := Instance n v s F in well_formed g U → nice g U η → ∃ c, / β <= c ∧
    c * FOPT g U (all U) <= expected_profit g U alg) →
  has_ratio g n F (fun U => nice g U η) β alg.
Proof.
  intros Hg HF Hβ H. do 2 (split; auto). intros v s U HU Nice.
  destruct (H v s HU Nice) as (c & ? & E). fold U in E. apply Rinv_0_lt_compat in Hβ.
  pose proof (OPT_le_FOPT g U Hg HU (all U)). pose proof (OPT_nonneg g U HU (all U) Hg). nra.
Qed.

(** The ratio at the paper's η, and the best ratio. *)
Theorem theorem_1_1 : ∀ g n F δ N, regular g → unconstrained n F → 0 < δ < 1 → (0 < N)%nat →
  let d := INR (dim g) in let K := exp 1 * (10000 * d + d + δ) in let u := untied n δ N in
  let alg := robust g n δ N (algorithm_5_1 g n take_all) in
  0 < u →
  online g n F alg ∧ has_ratio g n F any (2 * Rmax (97 * d / u) K) alg ∧
  has_ratio g n F any (192 * d / u + 2 * exp 1 * (33 * d + δ)) alg.
Proof.
  intros g n F δ N Hg Free Hδ HN d K u alg Hu. pose proof (dim_ge_1 g) as Hd. fold d in Hd.
  destruct (without_constraint g n F Hg Free) as [On Earns].
  destruct (lemma_C_2 g n F δ N _ Hg Hδ HN On Hu) as (Online & Fixed & Best).
  fold d u in Earns, Fixed, Best.
  assert (Nice : ∀ η, 32 < η → has_ratio g n F (fun U => nice g U η) (96 * d / (1 - 32 / η))
    (algorithm_5_1 g n take_all)).
  { intros η ?. replace (96 * d / _) with (96 * d * η / (η - 32)) by (field; lra).
    apply from_share; [auto|now apply unconstrained_down_closed|apply Rdiv_lt_0_compat; nra|].
    intros v s U HU ?. eexists. split; [apply Rle_refl|].
    eapply Rle_trans; [|apply (Earns v s η); auto]. right. fold U. field. lra. }
  split; [apply Online; lra|split].
  - apply (Fixed 10000); [lra|]. eapply has_ratio_weaken; [auto|apply Nice; lra|apply div_le; lra].
  - replace (192 * d / u + _) with (2 * (96 * d / u + exp 1 * ((32 + 1) * d + δ))) by lra. auto.
Qed.

(** Any down-closed family with a SubmodMS will do. The last ratio needs a fact on matroids. *)
Theorem theorem_1_2 : ∀ g n F δ N α sub, regular g → separable g → down_closed n F →
  SubmodMS n F α sub → 0 < δ < 1 → (0 < N)%nat →
  let d := INR (dim g) in let K := exp 1 * (10000 * d + d + δ) in let u := untied n δ N in
  let alg := robust g n δ N (algorithm_5_1 g n sub) in
  0 < u →
  online g n F alg ∧ has_ratio g n F any (2 * Rmax (97 * α * d * (2 * d + 1) / u) K) alg ∧
  has_ratio g n F any (192 * α * d * (2 * d + 1) / u + 2 * exp 1 * (49 * d + δ)) alg ∧
  (few_fractional g n F →
   has_ratio g n F any (192 * α * d / u + 2 * exp 1 * (192 * d ^ 2 + 49 * d + δ)) alg).
Proof.
  intros g n F δ N α sub Hg Sep HF Sub Hδ HN d K u alg Hu. pose proof (dim_ge_1 g) as Hd.
  fold d in Hd. pose proof (proj1 Sub) as Hα.
  destruct (with_submodms g n F α sub Hg Sep Sub) as [On Earns]. assert (0 < α * d) by nra.
  destruct (lemma_C_2 g n F δ N _ Hg Hδ HN On Hu) as (Online & Fixed & Best).
  fold d u in Earns, Fixed, Best. set (a := α * d * (2 * d + 1)). assert (0 < a) by (unfold a; nra).
  assert (Nice : ∀ η, 48 < η → has_ratio g n F (fun U => nice g U η) (96 * a / (1 - 48 / η))
    (algorithm_5_1 g n sub)).
  { intros η ?. replace (96 * a / _) with (96 * a * η / (η - 48)) by (field; lra).
    apply from_share; [auto..|apply Rdiv_lt_0_compat; nra|]. intros v s U HU Nice. eexists.
    split; [apply Rle_refl|]. eapply Rle_trans; [|apply (proj1 (Earns v s η HU ltac:(lra) Nice))].
    right. fold U. unfold a. field. lra. }
  split; [apply Online; lra|split; [|split; [|intros Few]]].
  - apply (Fixed 10000); [lra|].
    eapply has_ratio_weaken; [auto|apply Nice; lra|apply div_le; unfold a in *; lra].
  - replace (_ / u + _) with (2 * (96 * a / u + exp 1 * ((48 + 1) * d + δ))) by (unfold a; lra).
    auto.
  - replace (_ / u + _) with (2 * (96 * α * d / u + exp 1 * ((48 + 192 * d + 1) * d + δ))) by lra.
    apply Best; auto. intros η ?.
    replace (96 * α * d / _) with (96 * (α * d) * η / (η - (48 + 192 * d))) by (field; lra).
    apply from_share; [auto..|apply Rdiv_lt_0_compat; nra|]. intros v s U HU Small. eexists.
    split; [apply Rle_refl|].
    eapply Rle_trans; [|apply (proj2 (Earns v s η HU ltac:(lra) Small) Few)].
    right. fold U. field. lra.
Qed.

(** The coin may be set for any β that is at least one of the ratios of Theorem 1.2. *)
Theorem theorem_1_3 : ∀ g n F δ N α sub β q, regular g → down_closed n F →
  SubmodMS n F α sub → 0 < δ < 1 → (0 < N)%nat →
  let d := INR (dim g) in let K := exp 1 * (10000 * d + d + δ) in let u := untied n δ N in
  let ḡ := separable_bound g in
  let alg := reduction g n q (robust ḡ n δ N (algorithm_5_1 ḡ n sub)) in
  0 < u → coin_for g β q →
  2 * Rmax (97 * α * d * (2 * d + 1) / u) K <= β ∨
  192 * α * d * (2 * d + 1) / u + 2 * exp 1 * (49 * d + δ) <= β ∨
  few_fractional g n F ∧ 192 * α * d / u + 2 * exp 1 * (192 * d ^ 2 + 49 * d + δ) <= β →
  online g n F alg ∧ has_ratio g n F any (d * (β + 2 * exp 1 * d)) alg.
Proof.
  intros g n F δ N α sub β q Hg HF Sub Hδ HN d K u ḡ alg Hu Hq Hβ.
  assert (standing ḡ) by (apply bound_standing; auto).
  destruct (theorem_1_2 ḡ n F δ N α sub) as (On & A & B & C);
    [apply bound_regular; auto|apply bound_separable; auto|assumption..|].
  refine (proj1 (reduction_ratio g n F β _ q _ _ On _) Hq); auto.
  destruct Hβ as [Hβ|[Hβ|[Few Hβ]]]; revert Hβ; apply has_ratio_weaken; auto.
Qed.

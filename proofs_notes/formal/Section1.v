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

Theorem theorem_1_1 : stated Statements.theorem_1_1.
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

Theorem theorem_1_2 : stated Statements.theorem_1_2.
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

Theorem theorem_1_3 : stated Statements.theorem_1_3.
Proof.
  intros g n F δ N α sub β q Hg HF Sub Hδ HN d K u ḡ alg Hu Hq Hβ.
  assert (standing ḡ) by (apply bound_standing; auto).
  destruct (theorem_1_2 ḡ n F δ N α sub) as (On & A & B & C);
    [apply bound_regular; auto|apply bound_separable; auto|assumption..|].
  refine (proj1 (reduction_ratio g n F β _ q _ _ On _) Hq); auto.
  destruct Hβ as [Hβ|[Hβ|[Few Hβ]]]; revert Hβ; apply has_ratio_weaken; auto.
Qed.

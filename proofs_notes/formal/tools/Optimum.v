(** The fractional optimum is attained. *)

From ConvexProfit Require Export Analysis Loads.

Definition close (x y : vec) h := ∀ e, Rabs (x e - y e) <= h.
Definition lipschitz (f : vec → R) L := ∀ x y h, in_cube x → in_cube y → 0 <= h <= 1 → close x y h →
  f x <= f y + h * L.

Lemma mix_cube t x y : 0 <= t <= 1 → in_cube x → in_cube y → in_cube (t · x ⊕ (1 - t) · y).
Proof. intros ? A B e. specialize (A e). specialize (B e). entries. nra. Qed.

(** A point of a hull is a mixture of one chosen vertex and a point of the hull of the others. *)
Lemma hull_peel (F F' : family) G (B : set) y0 x : (∀ A, F A → A = B ∨ F' A) → hull F' G y0 →
  hull F G x →
  ∃ t y, 0 <= t <= 1 ∧ hull F' G y ∧ x = t · B ⊕ (1 - t) · y.
Proof.
  intros H H0. induction 1 as [A [->|]%H|θ x x' Hθ _ (t & y & ? & ? & ->) _ (t' & y' & ? & ? & ->)].
  - exists 1, y0. repeat split; auto. clear. generalize (indicator B). intro. same_vector.
  - exists 0, A. repeat split; auto using vertex. generalize (indicator A) (indicator B). intros.
    same_vector.
  - generalize (indicator B). intro b. set (u := θ * t + (1 - θ) * t').
    assert (0 <= u <= 1) by (unfold u; nra). exists u.
    assert (0 <= θ * (1 - t) ∧ 0 <= (1 - θ) * (1 - t')) as [] by nra.
    destruct (Req_dec u 1) as [E|].
    + exists y. repeat split; auto.
      assert (θ * (1 - t) = 0 ∧ (1 - θ) * (1 - t') = 0) as [Y Y'] by (unfold u in E; lra).
      extensionality e. entries. apply (f_equal (Rmult (y' e - y e))) in Y'. unfold u. lra.
    + set (r := θ * (1 - t) / (1 - u)). exists (r · y ⊕ (1 - r) · y'). repeat split; try lra.
      * constructor; auto. apply ratio_in_unit; unfold u in *; lra.
      * unfold r, u in *. same_vector.
Qed.

Lemma hull_max (F : family) G L l : F empty → 0 <= L → ∀ f, lipschitz f L →
  let H := hull (fun A => F A ∧ A ⊆ G ∧ (A = empty ∨ In A l)) G in ∃ x, H x ∧ ∀ y, H y → f y <= f x.
Proof.
  intros F0 HL. induction l as [|B l IH]; intros f Hf H.
  { exists empty. split; [constructor; auto|]. intros y Hy. enough (y = empty) by (subst; lra).
    induction Hy as [A (_ & _ & [->|[]])|]; auto. subst. generalize (indicator empty). intro.
    same_vector. }
  set (F' := fun A => F A ∧ A ⊆ G ∧ (A = empty ∨ In A l)) in *.
  assert (Sub : ∀ y, hull F' G y → H y) by (intro; apply hull_weaken; unfold F'; simpl; tauto).
  destruct (classic (F B ∧ B ⊆ G)) as [[]|N].
  2: { destruct (IH f Hf) as (x & ? & M). exists x. split; auto. intros y Hy. apply M. revert Hy.
       apply hull_weaken. unfold F'. simpl. intuition (subst; tauto). }
  pose proof (indicator_cube B) as CB. set (f' := fun t y => f (t · B ⊕ (1 - t) · y)).
  set (h := fun t => sup (fun r => ∃ y, hull F' G y ∧ r = f' t y)).
  assert (Hh : ∀ t, 0 <= t <= 1 → ∃ x, hull F' G x ∧ h t = f' t x ∧ ∀ y, hull F' G y →
    f' t y <= h t).
  { intros t Ht. destruct (IH (f' t)) as (x & ? & M).
    - intros x y δ ? ? ? C. apply Hf; auto using mix_cube. intro e. specialize (C e).
      unfold vplus, times. cases_of_reals; nra.
    - exists x. replace (h t) with (f' t x); auto. symmetry. apply sup_max; eauto.
      intros r (y & ? & ->). auto. }
  destruct (lipschitz_max h L HL) as (t & Ht & M).
  - intros t u Ht Hu. destruct (Hh t Ht) as (x & Hx & -> & _), (Hh u Hu) as (_ & _ & _ & M).
    specialize (M x Hx).
    enough (f' t x <= f' u x + Rabs (t - u) * L) by lra. apply hull_cube in Hx.
    apply Hf; auto using mix_cube; [cases_of_reals; lra|]. intro e. specialize (Hx e).
    specialize (CB e).
    unfold vplus, times. cases_of_reals; nra.
  - destruct (Hh t Ht) as (x & Hx & E & _). exists (t · B ⊕ (1 - t) · x). split.
    + apply between; [auto|constructor; simpl; auto 6|apply Sub, Hx].
    + intros y Hy.
      apply (hull_peel _ F' G B x) in Hy as (u & z & Hu & Hz & ->); auto;
        [|unfold F'; simpl; intuition].
      destruct (Hh u Hu) as (_ & _ & _ & X). specialize (X z Hz). specialize (M u Hu).
      unfold f' in *. lra.
Qed.

Section Instance.
Variables (g : cost) (U : instance).
Hypotheses (Hg : standing g) (HU : well_formed g U).
Local Notation n := (length_of U).
Local Notation F := (feasible U).

Lemma cost_nonneg z : orthant (dim g) z → 0 <= g z.
Proof. intros Hz. destruct Hg as (_ & M & <-). apply M; auto. intros i _. apply Hz. Qed.

Lemma profit_lipschitz : ∃ L, 0 <= L ∧ lipschitz (profit g U) L.
Proof.
  set (two := fun _ : nat => 2). assert (N2 : nonnegative two) by (intro; unfold two; lra).
  exists (sum n (value U) + g (load U two)). split.
  { apply Rplus_le_le_0_compat; [apply sum_nonneg; intros; apply HU|apply cost_nonneg; auto]. }
  intros x y h Hx Hy Hh C. unfold profit. pose proof Hg as (Hc & Hm & _).
  assert (dot n x (value U) <= dot n y (value U) + h * sum n (value U)).
  { unfold dot. termwise. intros e _. specialize (C e). destruct (proj1 HU e).
    cases_of_reals; nra. }
  assert (g (load U y) <= g (h · load U two ⊕ (1 - h) · load U x)).
  { apply Hm; auto 6. rewrite <- !load_times, <- load_plus. apply load_le; auto.
    intros e _. specialize (C e). specialize (Hx e). unfold two. entries. cases_of_reals; nra. }
  specialize (Hc (load U two) (load U x) h ltac:(auto) ltac:(auto) Hh).
  pose proof (cost_nonneg (load U x) ltac:(auto)). nra.
Qed.

Lemma FOPT_attained G : ∃ x, hull F G x ∧ FOPT g U G = profit g U x ∧ ∀ y, hull F G y →
  profit g U y <= profit g U x.
Proof.
  destruct profit_lipschitz as (L & HL & Lip), (all_subsets n) as [l Hl].
  destruct (hull_max F G L l (feasible_empty g U HU) HL _ Lip) as (x & Hx & M).
  assert (hull F G x) by (revert Hx; apply hull_weaken; tauto).
  assert (M' : ∀ y, hull F G y → profit g U y <= profit g U x).
  { intros y Hy. apply M. revert Hy. apply hull_weaken. eauto 8 using feasible_range. }
  exists x. repeat split; auto. apply sup_max; eauto. intros r (y & ? & ->). auto.
Qed.

Lemma le_FOPT G y : hull F G y → profit g U y <= FOPT g U G.
Proof. destruct (FOPT_attained G) as (x & _ & -> & M). auto. Qed.

Lemma FOPT_le G c : (∀ y, hull F G y → profit g U y <= c) → FOPT g U G <= c.
Proof. destruct (FOPT_attained G) as (x & ? & -> & _). auto. Qed.

Lemma OPT_le_FOPT G : OPT g U G <= FOPT g U G.
Proof. destruct (OPT_attained g U HU G) as (A & ? & ? & ->). apply le_FOPT. now constructor. Qed.

Lemma FOPT_nonneg G : 0 <= FOPT g U G.
Proof. apply (Rle_trans _ _ _ (OPT_nonneg g U HU G Hg)), OPT_le_FOPT. Qed.

Lemma FOPT_subset G G' : G ⊆ G' → FOPT g U G <= FOPT g U G'.
Proof. intros H. apply FOPT_le. intros y Hy. apply le_FOPT. eauto using hull_subset. Qed.
End Instance.

Theorem optima_exist : stated Statements.optima_exist.
Proof.
  intros g U G Hg HU F. split; [apply (best_attained _ _ (fun A => profit g U A) (proj2 HU))|].
  split; [now apply FOPT_attained|]. split; [|auto using P_nonneg, le_P].
  destruct (best_single_attained _ _ (fun A => profit g U A) (proj2 HU) (all U))
    as [[|(e & _ & ?)] _]; eauto.
Qed.

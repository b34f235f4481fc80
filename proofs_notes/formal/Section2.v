(** Section 2: what supermodularity gives. *)

From ConvexProfit Require Export Gradients Loads.

Definition growing_increments (f : cost) := ∀ z' z y,
  orthant (dim f) z' → orthant (dim f) z → orthant (dim f) y → below (dim f) z' z →
  f (z' ⊕ y) - f z' <= f (z ⊕ y) - f z.

Lemma two_steps f z i j t r : convex f → supermodular f → orthant (dim f) z →
  (i < dim f)%nat → (j < dim f)%nat → 0 <= t → 0 <= r →
  f (z ⊕ axis i t) - f z <= f (z ⊕ axis j r ⊕ axis i t) - f (z ⊕ axis j r).
Proof.
  intros Hc Hs Hz Hi Hj Ht Hr. destruct (Nat.eq_dec i j) as [<-|].
  - destruct Ht as [Ht|<-]; [|rewrite axis_zero, !plus_zero; lra].
    assert (0 <= t / (t + r) <= 1) by (apply ratio_in_unit; lra).
    pose proof (Hc (z ⊕ axis i r ⊕ axis i t) z (t / (t + r)) ltac:(auto 6) Hz ltac:(lra)) as A.
    pose proof (Hc (z ⊕ axis i r ⊕ axis i t) z (1 - t / (t + r)) ltac:(auto 6) Hz ltac:(lra)) as B.
    replace (_ · _ ⊕ _) with (z ⊕ axis i t) in A by same_vector.
    replace (_ · _ ⊕ _) with (z ⊕ axis i r) in B by same_vector. lra.
  - specialize (Hs (z ⊕ axis i t) (z ⊕ axis j r) ltac:(auto) ltac:(auto)).
    replace (fun _ : nat => Rmin _ _) with z in Hs by (same_vector; cases_of_reals; lra).
    replace (fun _ : nat => Rmax _ _) with (z ⊕ axis j r ⊕ axis i t) in Hs
      by (same_vector; cases_of_reals; lra).
    lra.
Qed.

Lemma plus_assoc x y z : x ⊕ (y ⊕ z) = x ⊕ y ⊕ z. Proof. same_vector. Qed.

Lemma increments f : convex f → supermodular f → growing_increments f.
Proof.
  intros Hc Hs z' z y Hz' Hz Hy B. replace z with (z' ⊕ (z ⊖ z')) by same_vector.
  generalize (orthant_minus _ _ _ Hz' Hz B). generalize (z ⊖ z'). clear z Hz B. intros w Hw.
  revert y Hy. refine (by_steps _ _ _ _); [rewrite !plus_zero; lra|].
  intros y i t Hy Hi Ht IH. rewrite !plus_assoc.
  replace (z' ⊕ w ⊕ y) with (z' ⊕ y ⊕ w) in * by same_vector.
  enough (f (z' ⊕ y ⊕ axis i t) - f (z' ⊕ y) <= f (z' ⊕ y ⊕ w ⊕ axis i t) - f (z' ⊕ y ⊕ w)) by lra.
  clear IH. revert w Hw. refine (by_steps _ _ _ _); [rewrite !plus_zero; lra|].
  intros w j r ? ? ? IH. rewrite !plus_assoc. apply (Rle_trans _ _ _ IH), two_steps; auto.
Qed.

Lemma supermodular_superadditive f : convex f → supermodular f → f zero = 0 → superadditive f.
Proof.
  intros Hc Hs Z y z Hy Hz. pose proof (increments f Hc Hs zero y z) as H. rewrite zero_plus in H.
  lapply (H ltac:(auto) Hy Hz); [lra|]. intros i _. apply Hy.
Qed.

Theorem lemma_2_5 : stated Statements.lemma_2_5.
Proof. split; [apply increments|apply supermodular_superadditive]; auto. Qed.

Lemma gradient_grows f y z : convex f → differentiable f → supermodular f →
  orthant (dim f) y → orthant (dim f) z → below (dim f) y z → below (dim f) (∇ f y) (∇ f z).
Proof.
  intros Hc [Hd _] Hs Hy Hz B i Hi. enough (0 <= ∇ f z i - ∇ f y i) by lra.
  eapply slope_at_least; [apply slope_minus; apply (slope_on_axis (dim f)); auto|].
  intros u ?. simpl. rewrite !no_step.
  pose proof (increments f Hc Hs y z (u · axis i 1) Hy Hz ltac:(auto) B). lra.
Qed.

Theorem lemma_2_4 : stated Statements.lemma_2_4.
Proof.
  intros f d Hc Hd growing. split; [split|intros H2; split].
  - intros ? ? ? ? ? ?. apply gradient_grows; auto.
  - intros G y z Hy Hz. set (m := fun i => Rmin (y i) (z i)).
    assert (Hm : orthant d m) by (intro i; destruct (Hy i), (Hz i); unfold m; cases_of_reals; auto).
    assert (Hw : orthant d (y ⊖ m)) by (apply orthant_minus; auto; intros i _; apply Rmin_l).
    lapply (rises (fun u => f (z ⊕ u · (y ⊖ m)) - f (m ⊕ u · (y ⊖ m)))).
    + rewrite !no_step, !whole_step. replace (m ⊕ (y ⊖ m)) with y by same_vector.
      replace (z ⊕ (y ⊖ m)) with (fun i => Rmax (y i) (z i)); [lra|]. unfold m. same_vector.
      cases_of_reals; lra.
    + intros t Ht. eexists. split; [|apply slope_minus; apply (slope_along d); auto; apply Hd].
      apply Rge_le, Rge_minus, Rle_ge, dot_le, Hw. apply G; auto. intros i _.
      apply Rplus_le_compat_r, Rmin_r.
  - intros G z i j Hz Hi Hj. apply (slope_nonneg d); auto. intros. apply G; auto.
  - intros H y z Hy Hz B i Hi. lapply (rises (fun u => ∇ f (y ⊕ u · (z ⊖ y)) i)).
    + rewrite no_step. replace (y ⊕ 1 · (z ⊖ y)) with z by same_vector. auto.
    + intros t Ht. eexists. split; [|apply (slope_along d (fun z => ∇ f z i)); auto].
      apply sum_nonneg. intros j Hj.
      apply Rmult_le_pos; [apply H; auto|apply (orthant_entry d); auto].
Qed.

Lemma profit_split g U x y : well_formed g U → superadditive g → nonnegative x → nonnegative y →
  profit g U (x ⊕ y) <= profit g U x + profit g U y.
Proof.
  intros HU Hs ? ?. unfold profit. rewrite load_plus, plus_dot.
  specialize (Hs (load U x) (load U y) ltac:(auto) ltac:(auto)). lra.
Qed.

Theorem corollary_2_6 : stated Statements.corollary_2_6.
Proof.
  split; intros; [|replace (indicator (A ∪ B)) with (A ⊕ B) by sets]; apply profit_split; auto.
Qed.

(** Fact 2.7 for items that are scaled by y. *)
Lemma cost_of_parts g U y : well_formed g U → convex g → supermodular g → in_cube y →
  submodular_on (all U) (fun A => - g (load U (restrict y A))).
Proof.
  intros HU Hc Hs Hy A B e HB _ _ E.
  assert (S : ∀ C : set, e ∉ C → restrict y (C ∪ single e) = restrict y C ⊕ restrict y (single e))
    by (intros; sets).
  rewrite !S, !load_plus by sets.
  lapply (increments g Hc Hs (load U (restrict y B)) (load U (restrict y A))
    (load U (restrict y (single e)))
    ltac:(auto) ltac:(auto) ltac:(auto)); [lra|].
  apply load_le; auto. intros x _. specialize (Hy x). by_cases_at x.
Qed.

Lemma profit_of_parts g U y : well_formed g U → convex g → supermodular g → in_cube y →
  submodular_on (all U) (fun A => profit g U (restrict y A)).
Proof.
  intros HU Hc Hs Hy A B e HB HA He E.
  pose proof (cost_of_parts g U y HU Hc Hs Hy A B e HB HA He E).
  assert (S : ∀ C : set, e ∉ C → dot (length_of U) (restrict y (C ∪ single e)) (value U) =
    dot (length_of U) (restrict y C ⊕ restrict y (single e)) (value U)) by (intros; f_equal; sets).
  unfold profit. rewrite !S, !plus_dot by sets. simpl in *. lra.
Qed.

Theorem fact_2_7 : stated Statements.fact_2_7.
Proof.
  intros g U HU Hc Hs. assert (C : in_cube (fun _ => 1)) by (intro; lra).
  split; [exact (cost_of_parts g U _ HU Hc Hs C)|exact (profit_of_parts g U _ HU Hc Hs C)].
Qed.

Lemma separable_supermodular g : separable g → supermodular g.
Proof.
  intros H y z Hy Hz. rewrite !H; auto.
  - termwise. intros. cases_of_reals; lra.
  - intro i. destruct (Hy i), (Hz i). cases_of_reals; auto.
  - intro i. destruct (Hy i), (Hz i). cases_of_reals; auto.
Qed.

Lemma regular_standing g : regular g → standing g. Proof. now intros []. Qed.
Lemma regular_differentiable g : regular g → differentiable g. Proof. intros H. apply H. Qed.
Lemma regular_supermodular g : regular g → supermodular g. Proof. intros H. apply H. Qed.
Lemma regular_steep g : regular g → steep g. Proof. intros H. apply H. Qed.
Lemma standing_convex g : standing g → convex g. Proof. now intros []. Qed.
Lemma standing_superadditive g : standing g → supermodular g → superadditive g.
Proof. intros (? & _ & ?) ?. now apply supermodular_superadditive. Qed.
Global Hint Resolve regular_standing regular_differentiable regular_supermodular regular_steep
  standing_convex standing_superadditive : core.

(** What convexity and supermodularity give for a cost that has them only within a capacity. *)

From ConvexProfit Require Export Section2.

Lemma unlimited_admissible g : standing g → supermodular g → admissible g unlimited.
Proof. intros (Convex & Rises & Zero) Super. unfold unlimited. repeat split; auto. Qed.

Lemma share_of a b : 0 <= a <= b → 0 <= a / b <= 1 ∧ a / b * b = a.
Proof.
  intros H. destruct (Req_dec b 0); [replace a with 0 by lra; lra|].
  split; [apply ratio_in_unit|field]; lra.
Qed.

Definition combination m (a : vec) (y : nat → vec) : vec := fun i => sum m (fun k => a k * y k i).

Section Cost.
Variables (g : cost) (fits : capacity).
Hypothesis Hg : admissible g fits.
Local Notation d := (dim g).

Lemma zero_fits : fits zero. Proof. apply Hg. Qed.
Lemma zero_cost : g zero = 0. Proof. apply Hg. Qed.

Lemma less_fits y z : fits z → orthant d y → orthant d z → below d y z → fits y.
Proof. intros ? Hy Hz ?. now apply (proj2 (proj2 Hg) y z Hy Hz). Qed.

Lemma part_fits y z : fits (y ⊕ z) → orthant d y → orthant d z → fits y.
Proof.
  intros H ? Hz. apply (less_fits _ _ H); auto. intros i _. destruct (Hz i). entries. lra.
Qed.

Lemma convex_within y z t : orthant d y → orthant d z → 0 <= t <= 1 → fits y → fits z →
  fits (t · y ⊕ (1 - t) · z) ∧ g (t · y ⊕ (1 - t) · z) <= t * g y + (1 - t) * g z.
Proof. intros Hy Hz. apply (proj2 (proj2 Hg) y z Hy Hz). Qed.

Lemma shrunk_cost t z : 0 <= t <= 1 → orthant d z → fits z → fits (t · z) ∧ g (t · z) <= t * g z.
Proof.
  intros Ht Hz Fits. destruct (convex_within z zero t) as [? Convex]; auto using zero_fits.
  replace (_ ⊕ _) with (t · z) in * by (clear; same_vector). rewrite zero_cost in Convex.
  split; [auto|lra].
Qed.

(** Jensen's inequality. The weight that is left over goes to the point 0, which costs nothing. *)
Lemma jensen m a y : (∀ k, (k < m)%nat → 0 <= a k ∧ orthant d (y k) ∧ fits (y k)) → sum m a <= 1 →
  fits (combination m a y) ∧ g (combination m a y) <= sum m (fun k => a k * g (y k)).
Proof.
  intros H Total.
  enough (J : ∀ b z, 0 <= b → orthant d z → fits z → b + sum m a = 1 →
    fits (b · z ⊕ combination m a y) ∧
    g (b · z ⊕ combination m a y) <= b * g z + sum m (fun k => a k * g (y k))).
  { specialize (J (1 - sum m a) zero ltac:(lra) ltac:(auto) zero_fits ltac:(lra)).
    replace (_ ⊕ _) with (combination m a y) in J by (clear; same_vector).
    now rewrite zero_cost, Rmult_0_r, Rplus_0_l in J. }
  clear Total. unfold combination. induction m as [|m IH]; simpl; intros b z Hb Hz Fz Total.
  { replace b with 1 by lra. replace (_ ⊕ _) with z by (clear; same_vector). split; [auto|lra]. }
  destruct (H m) as (Ha & Hy & Fy); auto. destruct (share_of b (b + a m)) as [Ht Part]; [lra|].
  set (t := b / (b + a m)) in *. destruct (convex_within z (y m) t) as [Fits Convex]; auto.
  specialize (IH ltac:(auto) (b + a m) (t · z ⊕
    (1 - t) · y m) ltac:(lra) ltac:(auto 6) Fits ltac:(lra)).
  apply (Rmult_le_compat_l (b + a m)) in Convex; [|lra].
  assert (Rest : a m = (1 - t) * (b + a m)) by lra. set (c := b + a m) in *. clearbody c t.
  rewrite <- Part, Rest. set (z' := t · z ⊕ (1 - t) · y m) in *.
  replace (_ ⊕ _) with (c · z' ⊕ fun i => sum m (fun k => a k * y k i))
    by (unfold z'; clear; same_vector).
  split; [apply IH|lra].
Qed.

Lemma two_steps_within z i j t r : orthant d z → (i < d)%nat → (j < d)%nat → 0 <= t → 0 <= r →
  fits (z ⊕ axis j r ⊕ axis i t) →
  g (z ⊕ axis i t) - g z <= g (z ⊕ axis j r ⊕ axis i t) - g (z ⊕ axis j r).
Proof.
  intros Hz Hi Hj Ht Hr Fits. destruct (Nat.eq_dec i j) as [<-|].
  - assert (fits z) by (do 2 apply part_fits in Fits; auto).
    destruct (share_of t (t + r)) as [Unit Part]; [lra|]. set (u := t / (t + r)) in *.
    destruct (convex_within (z ⊕ axis i r ⊕ axis i t) z u) as [_ A]; auto.
    destruct (convex_within (z ⊕ axis i r ⊕ axis i t) z (1 - u)) as [_ B]; auto.
    replace (_ · _ ⊕ _) with (z ⊕ axis i t) in A by (clear - Part; same_vector).
    replace (_ · _ ⊕ _) with (z ⊕ axis i r) in B by (clear - Part; same_vector). lra.
  - destruct (proj2 (proj2 Hg) (z ⊕ axis i t) (z ⊕ axis j r)) as (_ & _ & Super); auto.
    replace (fun _ : nat => Rmin _ _) with z in Super
      by (clear Super; same_vector; cases_of_reals; lra).
    replace (fun _ : nat => Rmax _ _) with (z ⊕ axis j r ⊕ axis i t) in Super
      by (clear Super; same_vector; cases_of_reals; lra).
    specialize (Super Fits). lra.
Qed.

(** Lemma 2.5, as far as the loads fit: y costs more on top of a larger load. *)
Lemma increments_within z z' y : orthant d z → orthant d z' → orthant d y → below d z z' →
  fits (z' ⊕ y) → g (z ⊕ y) - g z <= g (z' ⊕ y) - g z'.
Proof.
  intros Hz Hz' Hy Below. replace z' with (z ⊕ (z' ⊖ z)) by (clear; same_vector).
  generalize (orthant_minus _ _ _ Hz Hz' Below). generalize (z' ⊖ z). clear z' Hz' Below.
  intros x Hx.
  revert y Hy. refine (by_steps _ _ _ _); [rewrite !plus_zero; lra|].
  intros y i t Hy Hi Ht IH. rewrite !plus_assoc. intros Fits.
  specialize (IH (part_fits _ _ Fits ltac:(auto) ltac:(auto))).
  replace (z ⊕ x ⊕ y) with (z ⊕ y ⊕ x) in * by (clear; same_vector).
  enough (g (z ⊕ y ⊕ axis i t) - g (z ⊕ y) <= g (z ⊕ y ⊕ x ⊕ axis i t) - g (z ⊕ y ⊕ x)) by lra.
  clear IH. revert x Hx Fits. refine (by_steps _ _ _ _); [rewrite !plus_zero; lra|].
  intros x j r ? ? ? IH. rewrite !plus_assoc. intros Fits.
  eapply Rle_trans; [apply IH|apply two_steps_within; auto].
  apply (part_fits _ (axis j r)); auto.
  now replace (_ ⊕ axis j r) with (z ⊕ y ⊕ x ⊕ axis j r ⊕ axis i t) by (clear; same_vector).
Qed.

Lemma axis_fits z i : orthant d z → fits z → (i < d)%nat → fits (axis i (z i)).
Proof.
  intros Hz Fits Hi. apply (less_fits _ z); auto. intros j _. unfold axis.
  cases_of_nats; subst; auto.
Qed.

(** A load y ≤ z, in a slice of at least Σ yᵢ/zᵢ, pays at most its shares of the costs gᵢ(zᵢ). *)
Lemma cost_in_a_slice y z θ : orthant d y → orthant d z → below d y z → fits z →
  0 < θ → sum d (fun i => y i / z i) <= θ →
  fits (/ θ · y) ∧ θ * g (/ θ · y) <= sum d (fun i => y i / z i * marginal g i (z i)).
Proof.
  intros Hy Hz Below Fits Hθ Covers. pose proof (Rinv_0_lt_compat θ Hθ).
  assert (Share : ∀ i, (i < d)%nat → 0 <= y i / z i <= 1 ∧ y i / z i * z i = y i)
    by auto using share_of.
  replace (/ θ · y) with (combination d (fun i => / θ * (y i / z i)) (fun i => axis i (z i))).
  - destruct (jensen d (fun i => / θ * (y i / z i)) (fun i => axis i (z i))) as [? J].
    + intros i Hi. destruct (Share i Hi). split; [nra|auto using axis_fits].
    + rewrite sum_times, Rmult_comm. apply div_le; lra.
    + split; auto. eapply Rle_trans; [apply Rmult_le_compat_l, J; lra|].
      termwise. intros i _. unfold marginal. generalize (y i / z i). intro. right. field. lra.
  - extensionality i. unfold combination, times, axis. destruct (le_lt_dec d i) as [Out|Hi].
    + rewrite sum_zero, (proj2 (Hy i) Out); [lra|]. intros. cases_of_nats; lia || lra.
    + rewrite (sum_one _ _ i), Nat.eqb_refl, Rmult_assoc, (proj2 (Share i Hi)); auto.
      intros. cases_of_nats; lia || lra.
Qed.

(** Adding y to x costs at least y's shares of the costs gᵢ of the total. *)
Lemma added_cost x y : orthant d x → orthant d y → fits (x ⊕ y) →
  sum d (fun i => y i / (x ⊕ y) i * marginal g i ((x ⊕ y) i)) <= g (x ⊕ y) - g x.
Proof.
  intros Hx Hy Fits. replace (g (x ⊕ y)) with (g (x ⊕ front d y)) by now rewrite front_all.
  enough (∀ k, (k <= d)%nat →
    sum k (fun i => y i / (x ⊕ y) i * marginal g i ((x ⊕ y) i)) <= g (x ⊕ front k y) - g x) by auto.
  induction k as [|k IH]; intros Hk; [rewrite front_zero, plus_zero; simpl; lra|].
  specialize (IH ltac:(lia)). cbn [sum]. rewrite front_step, plus_assoc.
  assert (0 <= x k ∧ 0 <= y k) as [] by auto.
  assert (Grows : g (axis k (x k) ⊕ axis k (y k)) - g (axis k (x k)) <=
    g (x ⊕ front k y ⊕ axis k (y k)) - g (x ⊕ front k y)).
  { apply increments_within; auto; [|apply (less_fits _ _ Fits); auto]; intros i _;
      destruct (Hx i), (Hy i); unfold front; entries; cases_of_nats; subst; lia || lra. }
  replace (axis k (x k) ⊕ _) with (axis k (x k + y k)) in Grows by (clear; same_vector).
  destruct (share_of (y k) (x k + y k)) as [Unit Part]; [lra|].
  destruct (shrunk_cost (1 - y k / (x k + y k)) (axis k (x k + y k))) as [_ Convex];
    [lra|auto|apply (axis_fits (x ⊕ y)); auto|].
  replace (_ · _) with (axis k (x k)) in Convex by (clear - Part; same_vector).
  change ((x ⊕ y) k) with (x k + y k). unfold marginal at 2. lra.
Qed.
End Cost.

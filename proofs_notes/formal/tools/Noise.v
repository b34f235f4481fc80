(** The noise of Lemma C.2: its range, its mean, and how rarely two items clash. *)

From ConvexProfit Require Export Orders.

Section Noise.
Variable N : nat.
Hypothesis HN : (0 < N)%nat.
Local Notation draws := (uniform (N - 1)).

Lemma steps_are : INR (N - 1) + 1 = INR N.
Proof. rewrite <- S_INR. f_equal. lia. Qed.

Lemma draw_values : always draws (fun k => 0 <= INR k / INR N <= 1).
Proof.
  apply (always_weaken _ _ _ (uniform_values _)). intros k ?.
  apply ratio_in_unit; [split; [apply pos_INR|apply le_INR; lia]|now apply lt_0_INR].
Qed.

Lemma draw_mean : mean draws (fun k => INR k / INR N) <= 1 / 2.
Proof.
  pose proof (lt_0_INR _ HN). rewrite uniform_mean, steps_are. replace (S (N - 1)) with N by lia.
  assert (X : ∀ m, sum m (fun k => INR k / INR N) = INR m * (INR m - 1) / 2 / INR N).
  { induction m; [simpl|rewrite S_INR; cbn [sum]; rewrite IHm]; field; lra. }
  rewrite X. do 2 (apply div_le; [auto|]). nra.
Qed.

Lemma draw_atom (Q : R → Prop) : (∀ x y, Q x → Q y → x = y) →
  chance draws (fun k => Q (INR k / INR N)) <= / INR N.
Proof.
  intros One. pose proof (lt_0_INR _ HN). unfold chance. rewrite uniform_mean, steps_are.
  apply div_le; auto. rewrite Rinv_l by lra. generalize (S (N - 1)). intro m.
  induction m; cbn [sum]; [lra|]. destruct (holdsP (Q (INR m / INR N))) as [Last|]; [|lra].
  rewrite sum_zero; [lra|]. intros k ?%lt_INR. apply one_if_false. intros E%(One _ _ Last).
  apply Rmult_eq_reg_r in E; [lra|apply Rinv_neq_0_compat; lra].
Qed.

Lemma noise_cube n : always (noise N n) in_cube.
Proof.
  induction n; [intro; unfold zero; lra|]. apply (always_draw _ _ _ _ IHn). intros ρ Hρ.
  apply (always_draw _ _ _ _ draw_values). intros k ? e. destruct (e =? n); auto.
Qed.

Lemma noise_total n : mean (noise N n) (sum n) <= INR n / 2.
Proof.
  induction n; [simpl; lra|]. rewrite S_INR. cbn [noise]. rewrite mean_draw.
  apply Rle_trans with (mean (noise N n) (fun ρ => sum n ρ + 1 / 2));
    [|rewrite mean_plus, mean_const; lra].
  apply (mean_le _ _ _ _ (noise_cube n)). intros ρ _.
  rewrite mean_draw, (mean_ext _ _ (fun k => sum n ρ + INR k / INR N)).
  - rewrite mean_plus, mean_const. pose proof draw_mean. lra.
  - intro k. simpl. rewrite Nat.eqb_refl. f_equal. apply sum_ext. intros. cases_of_nats; lia || lra.
Qed.

(** Clashes are rare if an item clashes with at most one value of a later item's noise. *)
Lemma few_clashes (clash : nat → R → nat → R → Prop) n :
  (∀ a x b y y', 0 <= x <= 1 → clash a x b y → clash a x b y' → y = y') →
  chance (noise N n) (fun ρ => ∃ a b, (a < b < n)%nat ∧ clash a (ρ a) b (ρ b)) <=
    INR n * (INR n - 1) / 2 / INR N.
Proof.
  intros One. induction n.
  { apply Rle_trans with 0; [|simpl; lra]. apply (chance_none _ _ _ (noise_cube 0)).
    intros ρ _ (? & ? & ? & _). lia. }
  apply Rle_trans with
    (chance (noise N n) (fun ρ => ∃ a b, (a < b < n)%nat ∧ clash a (ρ a) b (ρ b)) +
      INR n * / INR N).
  2: { rewrite S_INR. lra. }
  unfold chance. cbn [noise].
  rewrite mean_draw, <- (mean_const (noise N n) (INR n * _)), <- mean_plus.
  apply (mean_le _ _ _ _ (noise_cube n)). intros ρ Hρ. rewrite mean_draw.
  set (old := if holds (∃ a b, (a < b < n)%nat ∧ _) then 1 else 0).
  set (new := fun k a => one_if (clash a (ρ a) n (INR k / INR N))).
  apply Rle_trans with (mean draws (fun k => old + sum n (new k))).
  - apply (mean_le _ _ _ _ draw_values). intros k _. simpl.
    assert (Pos : ∀ a, 0 <= new k a) by (intro a; unfold new, one_if;
      destruct (holds (clash a _ _ _)); lra).
    pose proof (sum_nonneg n (new k) (fun a _ => Pos a)).
    assert (0 <= old) by (unfold old; destruct (holds (∃ _, _)); lra).
    match goal with |- (if holds ?P then _ else _) <= _ => destruct (holdsP P)
      as [(a & b & ? & C)|]; [|lra] end.
    destruct (Nat.eqb_spec a n), (Nat.eqb_spec b n); try lia.
    + subst. pose proof (term_le_sum n (new k) a ltac:(lia) (fun a _ => Pos a)).
      enough (new k a = 1) by lra. now apply one_if_true.
    + enough (old = 1) by lra. apply one_if_true. exists a, b. split; auto. lia.
  - rewrite mean_plus, mean_const, mean_sum, <- sum_const.
    apply Rplus_le_compat_l, sum_le. intros a _. apply (draw_atom (clash a (ρ a) n)). eauto.
Qed.
End Noise.

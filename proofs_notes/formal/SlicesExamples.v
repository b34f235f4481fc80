(** The hypotheses of the slices theorems can be met, and say something. *)

From ConvexProfit Require Export Slices Examples.

(** The uniform matroid. *)
Lemma at_most_is_matroid n rank : matroid n (fun A => A ⊆ range n ∧ (count n A <= rank)%nat).
Proof.
  split; [split; [rewrite count_empty; auto with arith|split]|].
  - now intros A [].
  - intros A B [] S. pose proof (count_le n _ _ S). split; [eauto using subset_trans|lia].
  - intros A B [HA _] [HB Rank] Less.
    pose proof (count_split n B A). pose proof (count_le n _ _ (inter_right B A)).
    destruct (count_positive n (B ∖ A)) as (e & He & [E New]%minus_in); [lia|].
    exists e. repeat split; auto; [clear - HA He; sets|rewrite count_add; auto; lia].
Qed.

Example theorem_slices_applies : stated Statements.theorem_slices_applies.
Proof.
  intros g U. pose proof running_cost_is_regular. pose proof (running_well_formed 2) as HU.
  pose proof (at_most_is_matroid 5 2) as HF. do 4 (split; [auto|]).
  split; [intros [_ Size]; simpl in Size; lia|].
  destruct (proj2 (theorem_slices g 5 _ false by_number ltac:(auto) ltac:(auto)
    (fun _ _ _ _ E => E)) HF)
    as (_ & _ & _ & Ratio).
  eapply Rle_trans; [|apply (Ratio (value U) (size U) HU I)].
  enough (12 <= OPT g U (all U)) as Opt.
  { apply le_div; [|refine (Rle_trans _ _ _ _ Opt)]; simpl; lra. }
  eapply Rle_trans; [|apply (le_OPT g U HU _ (single 0 ∪ single 2))].
  - unfold profit, load, dot, indicator. simpl. lra.
  - split; [clear; sets|auto].
  - change (all U) with (range 5). clear. sets.
Qed.

(** The family holds item 0 alone, or any of items 1 and 2. *)
Example not_every_family_is_a_matroid : stated Statements.not_every_family_is_a_matroid.
Proof.
  exists (fun A => A ⊆ single 0 ∨ A ⊆ single 1 ∪ single 2). split.
  - split; [auto|split]; [intros A []; sets|intros A B [] ?; eauto using subset_trans].
  - intros [_ Exchange].
    destruct (Exchange (single 0) (single 1 ∪ single 2)) as (e & E & _ & [S|S]); auto.
    + specialize (S e). revert E S. clear. by_cases_at e.
    + now specialize (S O eq_refl).
Qed.

Example a_capacity_admits_more_costs : stated Statements.a_capacity_admits_more_costs.
Proof.
  intro g. split; [split; [|split]; [unfold zero; simpl; lra..|]|].
  - intros y z Hy Hz. unfold vplus, times. simpl. split; [|split].
    + intros Below ?. specialize (Below O Nat.lt_0_1). split; [lra|].
      replace (z O / _) with (y O / (10 - y O) + 10 * (z O - y O) / ((10 - y O) * (10 - z O)))
        by (field; lra).
      enough (0 <= 10 * (z O - y O) / ((10 - y O) * (10 - z O))) by lra. apply le_div; nra.
    + generalize (y O) (z O). intros a b t ? ? ?. assert (t * a + (1 - t) * b <= 9) by nra.
      split; auto.
      set (gap := 10 * (t * (1 - t)) * (a - b) ^ 2 /
        ((10 - a) * (10 - b) * (10 - (t * a + (1 - t) * b)))).
      assert (0 <= gap).
      { apply le_div; [repeat apply Rmult_lt_0_compat; lra|].
        rewrite Rmult_0_l. apply Rmult_le_pos; [nra|apply pow2_ge_0]. }
      apply (Rplus_le_reg_r 0). eapply Rle_trans; [apply Rplus_le_compat_l; eassumption|].
      right. unfold gap. field. lra.
    + intros _. cases_of_reals; lra.
  - intros (_ & Rises & _).
    enough (g zero <= g (axis 0 11)) as H by (unfold zero, axis in H; simpl in H; lra).
    apply Rises; auto. intros i _. unfold zero, axis. destruct (i =? 0); lra.
Qed.

Example the_menu_ends : stated Statements.the_menu_ends.
Proof.
  assert (Last : slice 64 = 1 / 16).
  { rewrite (slice_is 4 0 : _ → slice 64 = _) by lia. simpl. lra. }
  assert (Before : ∀ j, (j < 64)%nat → 1 / 16 < slice j).
  { intros j Hj. rewrite (Nat.div_mod j 16), Nat.add_comm, Nat.mul_comm in Hj |- * by lia.
    assert (Hr : (j mod 16 <= 15)%nat) by (apply Nat.lt_succ_r, Nat.mod_upper_bound; lia).
    revert Hr Hj. generalize (j mod 16) (j / 16)%nat. intros r q Hr Hj.
    rewrite slice_is by lia. apply le_INR in Hr. simpl in Hr.
    do 4 (destruct q as [|q]; [simpl; lra|]). lia. }
  split; [exists 64%nat; split; [auto|intros j ?%Before; simpl INR; lra]|].
  intros θ (k & -> & Menu).
  destruct (lt_eq_lt_dec k 64) as [[?%Before| ->]|?%Menu]; simpl INR in *; lra.
Qed.

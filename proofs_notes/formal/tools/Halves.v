(** Random halves of a set of items, and the sample of binomial size that draws one. *)

From ConvexProfit Require Export Rules.

Lemma toggle_twice X e : toggle (toggle X e) e = X.
Proof. extensionality x. unfold toggle. now destruct (X x), (x =? e). Qed.

Lemma half_toggle n e f : (e < n)%nat → mean (half n) (fun A => f (toggle A e)) = mean (half n) f.
Proof.
  revert f. induction n as [|n IH]; intros f He; [lia|]. rewrite !half_step. f_equal.
  destruct (Nat.eq_dec e n) as [->|N].
  - rewrite Rplus_comm.
    f_equal; apply (mean_same _ _ _ _ (halves_only n)); intros; f_equal; clear IH; unfold toggle;
      sets.
  - rewrite <- (IH f), <- (IH (fun A => f (A ∪ single n))) by lia. f_equal. apply mean_ext. intro A.
    f_equal. clear - N. unfold toggle. sets.
Qed.

Lemma half_misses n e : (e < n)%nat → mean (half n) (fun A : set => if A e then 0 else 1) = 1 / 2.
Proof.
  intros He. set (f := fun A : set => if A e then 0 else 1).
  enough (mean (half n) (fun A => f (toggle A e)) + mean (half n) f = 1)
    by (rewrite half_toggle in *; auto; lra).
  rewrite <- mean_plus, <- (mean_const (half n) 1). apply mean_ext. intro A. unfold f, toggle.
  rewrite Nat.eqb_refl. destruct (A e); simpl; lra.
Qed.

(** The second moment of the weight of a random half, shifted by b. *)
Lemma half_square n w b : mean (half n) (fun L : set => (dot n L w + b) ^ 2) =
  (sum n w / 2 + b) ^ 2 + sum n (fun e => w e ^ 2) / 4.
Proof.
  revert b. induction n as [|n IH]; intro b; [unfold dot; simpl; lra|]. rewrite half_step.
  rewrite (mean_same _ _ _ (fun L : set => (dot n L w + (w n + b)) ^ 2) (halves_only n)), IH.
  rewrite (mean_same _ _ _ (fun L : set => (dot n L w + b) ^ 2) (halves_only n)), IH.
  - cbn [sum]. lra.
  - intros L HL. f_equal. unfold dot. cbn [sum]. clear IH. by_cases_at n.
  - intros L HL. f_equal. unfold dot. cbn [sum].
    rewrite (sum_ext n _ (fun e => indicator L e * w e)); clear IH;
      [by_cases_at n|intros e ?; by_cases_at e].
Qed.

Lemma count_below n A B : (∀ e, (e < n)%nat → A e = B e) → count n A = count n B.
Proof. induction n as [|n IH]; intros H; simpl; auto. rewrite H, IH; auto. Qed.

Lemma count_at_most n A : (count n A <= n)%nat.
Proof. induction n; simpl; [|destruct (A n)]; lia. Qed.

(** The mean of [f k], where k is the number of heads in m tosses. *)
Definition binomial_mean m (f : nat → R) := mean (half m) (fun heads => f (count m heads)).

Lemma half_count_step n G f : mean (half (S n)) (fun A => f (count (S n) (A ∩ G))) =
  (mean (half n) (fun A => f (if G n then S (count n (A ∩ G)) else count n (A ∩ G))) +
   mean (half n) (fun A => f (count n (A ∩ G)))) / 2.
Proof.
  rewrite half_step. do 2 f_equal; apply (mean_same _ _ _ _ (halves_only n)); intros A HA; simpl.
  - rewrite (count_below n _ (A ∩ G)) by (intros; sets).
    now replace (((A ∪ single n) ∩ G) n) with (G n) by sets.
  - now replace ((A ∩ G) n) with false by (symmetry; sets).
Qed.

Lemma binomial_step m f : binomial_mean (S m) f =
  (binomial_mean m (fun k => f (S k)) + binomial_mean m f) / 2.
Proof.
  unfold binomial_mean. rewrite half_step.
  do 2 f_equal; apply (mean_same _ _ _ _ (halves_only m)); intros A HA; simpl.
  - rewrite (count_below m _ A) by (intros; sets).
    now replace ((A ∪ single m) m) with true by (symmetry; sets).
  - now replace (A m) with false by (symmetry; sets).
Qed.

Lemma half_count n G f : mean (half n) (fun A => f (count n (A ∩ G))) = binomial_mean (count n G) f.
Proof.
  revert f. induction n as [|n IH]; intro f; [reflexivity|]. rewrite half_count_step. simpl.
  destruct (G n); rewrite ?binomial_step, <- !IH; lra.
Qed.

Lemma half_part_at n G B : B ⊆ G →
  mean (half n) (fun A => one_if (∀ e, (e < n)%nat → (A ∩ G) e = B e)) = (1 / 2) ^ count n G.
Proof.
  intros HB. induction n as [|n IH]; [apply one_if_true; lia|]. rewrite half_step, <- mean_plus.
  rewrite (mean_same _ _ _ (fun A => (if G n then 1 else 2) *
    one_if (∀ e, (e < n)%nat → (A ∩ G) e = B e)) (halves_only n)).
  { rewrite mean_times, IH. simpl. destruct (G n); simpl; lra. }
  clear IH. intros A HA.
  assert (Split : ∀ A' : set, (∀ e, (e < n)%nat → A' e = A e) →
    one_if (∀ e, (e < S n)%nat → (A' ∩ G) e = B e) =
    (if eqb (A' n && G n) (B n) then 1 else 0) * one_if (∀ e, (e < n)%nat → (A ∩ G) e = B e)).
  { intros A' Same. unfold inter. destruct (eqb_spec (A' n && G n) (B n)).
    - rewrite Rmult_1_l. apply one_if_iff. split; intros H x Hx; [rewrite <- Same; auto|].
      destruct (Nat.eq_dec x n) as [->|]; [auto|rewrite Same, H; auto; lia].
    - rewrite one_if_false; [lra|auto]. }
  rewrite !Split by (clear; intros; sets). clear Split.
  generalize (one_if (∀ e, (e < n)%nat → (A ∩ G) e = B e)).
  intro. cases_at n; simpl; lra || intuition (congruence || lia).
Qed.

Section Sample.
Variables (n : nat) (G : set).
Hypothesis HG : G ⊆ range n.
Local Notation over := (mean_of_lists n).

(** Among the halves of G with k items, in random order, every list of k items is as likely. *)
Lemma part_of_size k : ∃ c, ∀ f,
  mean (half n) (fun A => one_if (count n (A ∩ G) = k) * over k (A ∩ G) f) = c * over k G f.
Proof.
  pose proof (lists_positive k). set (c := lists_in (count n G) k / lists_in k k).
  exists (c * (1 / 2) ^ count n G). intro f.
  rewrite (mean_ext _ _ (fun A => c * over k G (fun l => f l * one_if (A ∩ G = items_of l)))).
  - rewrite mean_times, <- (over_mean n _ k G (fun l A => f l * one_if (A ∩ G = items_of l))).
    rewrite Rmult_assoc, <- (over_times n k (_ ^ _)). f_equal. apply over_same. intros l _ [_ Hl].
    rewrite mean_times, <- (half_part_at n G _ Hl), Rmult_comm. f_equal. apply mean_ext. intro A.
    apply one_if_iff. split; [now intros ->|]. intros Same. extensionality e.
    destruct (le_lt_dec n e); auto. clear Same. sets.
  - intro A. generalize (inter_right A G). generalize (A ∩ G). clear A. intros A HA.
    rewrite (over_same n k G _ (fun l => one_if (count n A = k) * (one_if (items_of l ⊆ A) * f l))).
    + rewrite over_times.
      destruct (Nat.eq_dec (count n A) k) as [E|]; [|rewrite one_if_false; auto; lra].
      pose proof (total_subset n k A G f HA) as X. rewrite E in X. rewrite one_if_true by auto.
      apply (Rmult_eq_reg_l (lists_in k k)); [|lra]. rewrite !Rmult_1_l, X. unfold c. field. lra.
    + intros l Hk [ND Hl]. destruct (classic (A = items_of l)) as [->|N].
      * rewrite !one_if_true; auto; [lra|].
        rewrite (count_rest n l (items_of l)); [|eauto using subset_trans|now split].
        replace (_ ∖ _) with empty by (clear; sets). rewrite count_empty. lia.
      * rewrite (one_if_false _ N). unfold one_if.
        destruct (holdsP (count n A = k)), (holdsP (items_of l ⊆ A)); try lra.
        destruct N. symmetry. apply (all_arrived n); [eauto using subset_trans|now split|lia].
Qed.

(** A run of binomial length in a random order of G is a random half of G, in random order. *)
Lemma binomial_part (f : nat → list nat → R) : binomial_mean (count n G) (fun k => over k G (f k)) =
  mean (half n) (fun A => over (count n (A ∩ G)) (A ∩ G) (f (count n (A ∩ G)))).
Proof.
  assert (By_size : ∀ h : set → nat → R, mean (half n) (fun A => h A (count n (A ∩ G))) =
    sum (S (count n G)) (fun k => mean (half n) (fun A => one_if (count n (A ∩ G) = k) * h A k))).
  { intro h. rewrite <- (mean_sum _ _ (fun A k => one_if (count n (A ∩ G) = k) * h A k)).
    apply mean_ext. intro A. pose proof (count_le n _ _ (inter_right A G)).
    rewrite (sum_one _ _ (count n (A ∩ G))), one_if_true; auto; [lra|lia|]. intros.
    rewrite one_if_false; auto. lra. }
  rewrite <- half_count.
  rewrite (By_size (fun _ k => over k G (f k))), (By_size (fun A k => over k (A ∩ G) (f k))).
  apply sum_ext. intros k Hk. destruct (part_of_size k) as [c H]. rewrite H.
  specialize (H (fun _ => over k G (f k))). rewrite (over_const n k _ G) in H by lia.
  rewrite <- H. apply mean_ext. intro A. unfold one_if.
  destruct (holdsP (count n (A ∩ G) = k)); [rewrite over_const by lia|]; lra.
Qed.
End Sample.

(** Uniformly random orders. *)

From ConvexProfit Require Export Chance.

Definition one_if (P : Prop) := if holds P then 1 else 0.
Lemma one_if_true (P : Prop) : P → one_if P = 1.
Proof. unfold one_if. destruct (holdsP P); tauto. Qed.
Lemma one_if_false P : ¬ P → one_if P = 0.
Proof. unfold one_if. destruct (holdsP P); tauto. Qed.
Lemma one_if_iff P Q : (P ↔ Q) → one_if P = one_if Q.
Proof. intros H. unfold one_if. now rewrite (holds_iff _ _ H). Qed.

Lemma items_in l e : e ∈ items_of l ↔ In e l.
Proof. apply holds_true. Qed.
Lemma items_nil : items_of nil = empty.
Proof. extensionality e. apply not_true_iff_false. now rewrite items_in. Qed.
Lemma items_cons e l : items_of (e :: l) = items_of l ∪ single e.
Proof.
  extensionality x. apply eq_true_iff_eq. unfold union, single.
  rewrite orb_true_iff, !items_in, Nat.eqb_eq. simpl. intuition.
Qed.

Lemma arrivals_cons G e l : arrivals_from G (e :: l) ↔ e ∈ G ∧ arrivals_from (G ∖ single e) l.
Proof.
  unfold arrivals_from. rewrite NoDup_cons_iff, items_cons, <- items_in, not_true_iff_false.
  generalize (items_of l). intro A.
  split; [intros ([E ?] & S)|intros (E & ? & S)]; repeat split; auto; sets.
Qed.

Lemma arrivals_subset G G' l : G ⊆ G' → arrivals_from G l → arrivals_from G' l.
Proof. intros ? []. split; eauto using subset_trans. Qed.

Lemma arrivals_app G l l' : arrivals_from G (l ++ l') ↔ arrivals_from G l ∧
  arrivals_from (G ∖ items_of l) l'.
Proof.
  revert G. induction l as [|e l IH]; intro G; simpl.
  - rewrite items_nil. replace (G ∖ empty) with G by sets. enough (arrivals_from G nil) by tauto.
    split; [constructor|now rewrite items_nil].
  - rewrite !arrivals_cons, IH, items_cons.
    replace (G ∖ single e ∖ items_of l) with (G ∖ (items_of l ∪ single e)) by (clear; sets). tauto.
Qed.

Section Orders.
Variable n : nat.
Local Notation over := (mean_of_lists n).

Lemma count_rest l : ∀ G, G ⊆ range n → arrivals_from G l →
  count n G = (length l + count n (G ∖ items_of l))%nat.
Proof.
  induction l as [|e l IH]; intros G HG; [rewrite items_nil; replace (G ∖ empty) with G by sets;
    auto|].
  intros [E A]%arrivals_cons.
  rewrite (count_remove n G e), IH, items_cons; eauto using in_range, subset_trans.
  simpl. do 3 f_equal. clear. sets.
Qed.

Lemma count_zero G : G ⊆ range n → count n G = O → G = empty.
Proof.
  intros HG Z. extensionality e. destruct (G e) eqn:E; auto.
  rewrite (count_remove n G e) in Z; eauto using in_range. lia.
Qed.

Lemma all_arrived G l : G ⊆ range n → arrivals_from G l → length l = count n G → items_of l = G.
Proof.
  intros HG A E. pose proof (count_rest l G HG A). destruct A as [_ A].
  assert (S : G ∖ items_of l ⊆ empty) by (rewrite (count_zero (G ∖ items_of l));
    eauto using subset_trans; lia).
  clear - A S. sets.
Qed.

Lemma over_le k : ∀ G f h, (∀ l, length l = k → arrivals_from G l → f l <= h l) →
  over k G f <= over k G h.
Proof.
  induction k; intros G f h H; simpl.
  - apply H; auto. split; [constructor|now rewrite items_nil].
  - apply Rmult_le_compat_r; [destruct (pos_INR (count n G)) as [|<-];
      [left; now apply Rinv_0_lt_compat|rewrite Rinv_0; lra]|].
    apply sum_le. intros e _. unfold indicator. destruct (G e) eqn:E; [|lra].
    apply Rmult_le_compat_l, IHk; auto.
    intros l ? ?. apply H; [simpl; auto|now apply arrivals_cons].
Qed.

Lemma over_same k G f h : (∀ l, length l = k → arrivals_from G l → f l = h l) →
  over k G f = over k G h.
Proof. intros H. apply Rle_antisym; apply over_le; intros; rewrite H; auto. Qed.

Lemma over_times k c : ∀ G f, over k G (fun l => c * f l) = c * over k G f.
Proof.
  induction k; intros; simpl; auto. unfold Rdiv. rewrite <- Rmult_assoc. f_equal. termwise. intros.
  rewrite IHk. lra.
Qed.

Lemma over_plus k : ∀ G f h, over k G (fun l => f l + h l) = over k G f + over k G h.
Proof.
  induction k; intros; simpl; auto. rewrite <- Rdiv_plus_distr. f_equal. termwise. intros.
  rewrite IHk. lra.
Qed.

Lemma over_const k c : ∀ G, (k <= count n G)%nat → over k G (fun _ => c) = c.
Proof.
  induction k; intros G H; simpl; auto. rewrite (sum_ext _ _ (fun e => c * indicator G e)).
  - rewrite sum_times, <- count_sum. field. apply not_0_INR. lia.
  - intros e He. unfold indicator. destruct (G e) eqn:E; [|lra].
    rewrite (count_remove n G e) in H by auto. rewrite IHk; lia || lra.
Qed.

Lemma le_over k G f c : (k <= count n G)%nat → (∀ l, length l = k → arrivals_from G l → c <= f l) →
  c <= over k G f.
Proof. intros. rewrite <- (over_const k c G) by auto. now apply over_le. Qed.

Lemma over_mean {T} (X : random T) k G f : over k G (fun l => mean X (f l)) =
  mean X (fun t => over k G (fun l => f l t)).
Proof. induction X; simpl; auto. now rewrite over_plus, !over_times, IHX1, IHX2. Qed.

Lemma over_split m k : ∀ G f, over (m + k) G f =
  over m G (fun l => over k (G ∖ items_of l) (fun l' => f (l ++ l'))).
Proof.
  induction m; intros; simpl; [rewrite items_nil; f_equal; sets|].
  f_equal. apply sum_ext. intros e _. rewrite IHm. do 2 f_equal. extensionality l.
  rewrite items_cons. f_equal. clear. sets.
Qed.

(** The number of lists of k different items out of c. *)
Fixpoint lists_in c k := match k with O => 1 | S k => INR c * lists_in (pred c) k end.

Lemma total_step k G f : lists_in (count n G) (S k) * over (S k) G f =
  sum n (fun e => indicator G e * (lists_in (count n (G ∖ single e)) k * over k (G ∖ single e)
    (fun l => f (e :: l)))).
Proof.
  simpl. destruct (Nat.eq_dec (count n G) 0) as [Z|].
  - rewrite Z. simpl. rewrite !Rmult_0_l, sum_zero; auto. intros e He. unfold indicator.
    destruct (G e) eqn:E; [|lra]. rewrite (count_remove n G e) in Z by auto. lia.
  - match goal with |- ?c * ?a * (?s / _) = _ => transitivity (a * s);
      [field; now apply not_0_INR|] end.
    termwise. intros e He. unfold indicator. destruct (G e) eqn:E; [|lra].
    rewrite (count_remove n G e) by auto. simpl. lra.
Qed.

Lemma total_subset k : ∀ A G f, A ⊆ G →
  lists_in (count n A) k * over k A f = lists_in (count n G) k * over k G
    (fun l => one_if (items_of l ⊆ A) * f l).
Proof.
  induction k; intros A G f S; [simpl; rewrite items_nil, one_if_true; auto; lra|].
  rewrite !total_step. apply sum_ext. intros e _. unfold indicator. destruct (A e) eqn:E.
  - rewrite (S e E), (IHk _ (G ∖ single e)) by (clear - S; sets). do 2 f_equal. apply over_same.
    intros l _ [_ Hl].
    f_equal. apply one_if_iff. rewrite items_cons. clear - E Hl. split; intro; sets.
  - rewrite (over_same _ (G ∖ single e) _ (fun l => 0 * 0)), (over_times _ 0 _ (fun _ => 0));
      [lra|].
    intros l _ _. rewrite one_if_false; [lra|]. rewrite items_cons. clear - E. intro. by_cases_at e.
Qed.

Lemma lists_positive k : 0 < lists_in k k.
Proof.
  induction k; cbn [lists_in pred]; [lra|]. apply Rmult_lt_0_compat; auto using lt_0_INR with arith.
Qed.
End Orders.

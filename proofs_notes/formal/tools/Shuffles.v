(** Operations that keep a random order uniform: reversing it, dropping items, interleaving two,
    and cutting off a sample of binomial size. *)

From ConvexProfit Require Export Halves.

Lemma items_rev l : items_of (rev l) = items_of l.
Proof. extensionality e. apply holds_iff. symmetry. apply in_rev. Qed.

Lemma items_app l l' : items_of (l ++ l') = items_of l ∪ items_of l'.
Proof.
  extensionality e. apply eq_true_iff_eq. unfold union.
  now rewrite orb_true_iff, !items_in, in_app_iff.
Qed.

Lemma items_filter A l : items_of (filter A l) = items_of l ∩ A.
Proof. extensionality e. apply eq_true_iff_eq. now rewrite inter_in, !items_in, filter_In. Qed.

(** Merge two lists as the coins say: [true] takes the next entry of the first. *)
Fixpoint interleave (coins : list bool) (first second : list nat) :=
  match coins, first, second with
  | true :: coins, e :: first, _ => e :: interleave coins first second
  | false :: coins, _, e :: second => e :: interleave coins first second
  | _, _, _ => nil
  end.

Lemma interleaving_valid k : ∀ a b, always (interleaving k a b) (fun _ => True).
Proof.
  induction k as [|k IH]; intros a b; cbn [interleaving always]; auto.
  split; [|split; now apply (always_draw _ _ _ _ (IH _ _))]. destruct a as [|a]; [simpl; lra|].
  apply ratio_in_unit; [split; [apply pos_INR|apply le_INR]|apply lt_0_INR]; lia.
Qed.

Section Shuffles.
Variable n : nat.
Local Notation over := (mean_of_lists n).

Lemma over_sum k G m (f : nat → list nat → R) :
  over k G (fun l => sum m (fun e => f e l)) = sum m (fun e => over k G (f e)).
Proof.
  induction m as [|m IH]; simpl; [|now rewrite over_plus, IH].
  rewrite (over_same n k G _ (fun _ => 0 * 0)), (over_times n k 0 G (fun _ => 0)); intros; lra.
Qed.

(** The last entry of a random list may be drawn first. *)
Lemma over_last k : ∀ G f, over (S k) G f =
  sum n (fun e => indicator G e * over k (G ∖ single e) (fun l => f (l ++ e :: nil))) / INR
    (count n G).
Proof.
  induction k as [|k IH]; intros G f; [reflexivity|].
  set (term := fun x e => indicator G x * indicator (G ∖ single x) e / INR (pred (count n G)) *
    over k (G ∖ single x ∖ single e) (fun l => f (x :: l ++ e :: nil))).
  transitivity (sum n (fun x => sum n (term x)) / INR (count n G)); [|rewrite sum_swap].
  - change (over (S (S k)) G f) with
      (sum n (fun x => indicator G x * over (S k) (G ∖ single x) (fun l => f (x :: l))) / INR
        (count n G)).
    f_equal. apply sum_ext. intros x Hx. rewrite IH. unfold Rdiv. rewrite (Rmult_comm (sum _ _)).
    termwise. intros e _. unfold term, indicator. destruct (G x) eqn:E; [|lra].
    rewrite (count_remove n G x) by auto. simpl. lra.
  - f_equal. apply sum_ext. intros e He. simpl. unfold Rdiv. rewrite (Rmult_comm (sum _ _)).
    termwise. intros x _. unfold term.
    replace (indicator G x * _) with (indicator G e * indicator (G ∖ single e) x)
      by (clear; by_cases_at x; congruence).
    replace (G ∖ single x ∖ single e) with (G ∖ single e ∖ single x) by (clear; sets).
    unfold indicator. destruct (G e) eqn:E; [|lra]. rewrite (count_remove n G e) by auto. simpl.
    lra.
Qed.

Lemma over_rev k : ∀ G f, over k G (fun l => f (rev l)) = over k G f.
Proof.
  induction k as [|k IH]; intros G f; [reflexivity|]. rewrite (over_last k G f). simpl. f_equal.
  apply sum_ext. intros e _. now rewrite (IH _ (fun l => f (l ++ e :: nil))).
Qed.

(** The mean of [f] over all orders of [G]. *)
Definition shuffled G := over (count n G) G.

Lemma shuffled_const G c : shuffled G (fun _ => c) = c.
Proof. now apply over_const. Qed.

Lemma shuffled_le G f h : G ⊆ range n →
  (∀ l, NoDup l → items_of l = G → length l = count n G → f l <= h l) →
    shuffled G f <= shuffled G h.
Proof.
  intros HG H. apply over_le. intros l L A. apply H; [apply A|now apply (all_arrived n)|auto].
Qed.

Lemma shuffled_same G f h : G ⊆ range n →
  (∀ l, NoDup l → items_of l = G → length l = count n G → f l = h l) → shuffled G f = shuffled G h.
Proof. intros HG H. apply Rle_antisym; apply shuffled_le; auto; intros; rewrite H; auto. Qed.

Lemma shuffled_first G f : INR (count n G) * shuffled G f =
  sum n (fun e => indicator G e * shuffled (G ∖ single e) (fun l => f (e :: l))).
Proof.
  unfold shuffled. destruct (count n G) as [|k] eqn:C.
  - rewrite sum_zero; [simpl; lra|]. intros e He. unfold indicator. destruct (G e) eqn:E; [|lra].
    rewrite (count_remove n G e) in C by auto. lia.
  - cbn [mean_of_lists]. rewrite C, Rmult_comm. unfold Rdiv.
    rewrite Rmult_assoc, Rinv_l, Rmult_1_r by now apply not_0_INR.
    apply sum_ext. intros e He. unfold indicator. destruct (G e) eqn:E; [|lra].
    rewrite (count_remove n G e) in C by auto. now injection C as ->.
Qed.

(** The items of A stand in uniform order within a uniform order of G. *)
Lemma shuffled_filter (A G : set) f : shuffled G (fun l => f (filter A l)) = shuffled (G ∩ A) f.
Proof.
  remember (count n G) as k eqn:C. revert G f C. induction k as [|k IH]; intros G f C.
  { pose proof (count_split n G A). unfold shuffled. rewrite <- C.
    now replace (count n (G ∩ A)) with O by lia. }
  apply (Rmult_eq_reg_l (INR (count n G))); [|apply not_0_INR; lia]. rewrite shuffled_first.
  rewrite (count_split n G A), plus_INR, Rmult_plus_distr_r, shuffled_first, count_sum.
  rewrite (Rmult_comm (sum _ _)). termwise. intros e He.
  destruct (G e) eqn:E; [|unfold indicator, inter, minus; rewrite E; simpl; lra].
  rewrite (count_remove n G e) in C by auto. injection C as C. simpl filter.
  unfold indicator. change ((G ∩ A) e) with (G e && A e).
  change ((G ∖ A) e) with (G e && negb (A e)). rewrite E. destruct (A e) eqn:EA.
  - rewrite (IH _ (fun l => f (e :: l)) C).
    replace ((G ∖ single e) ∩ A) with (G ∩ A ∖ single e) by (clear; sets). simpl. lra.
  - rewrite (IH _ f C). replace ((G ∖ single e) ∩ A) with (G ∩ A) by (clear - EA; sets). simpl. lra.
Qed.

(** Uniform orders of two disjoint sets, interleaved by the coins, are a uniform order of both. *)
Lemma shuffled_interleave k : ∀ A B f, A ∩ B ⊆ empty → (count n A + count n B)%nat = k →
  shuffled B (fun b => shuffled A (fun a =>
    mean (interleaving k (count n A) (count n B)) (fun coins => f (interleave coins a b)))) =
  shuffled (A ∪ B) f.
Proof.
  induction k as [|k IH]; intros A B f Apart C;
    pose proof (count_split n (A ∪ B) A) as Both;
    replace ((A ∪ B) ∩ A) with A in Both by (clear; sets);
    replace (A ∪ B ∖ A) with B in Both by (clear - Apart; sets); rewrite C in Both.
  { simpl. rewrite !shuffled_const. unfold shuffled. now rewrite Both. }
  set (from_A := fun a b => mean (interleaving k (pred (count n A)) (count n B))
    (fun coins => f (interleave (true :: coins) a b))).
  set (from_B := fun a b => mean (interleaving k (count n A) (pred (count n B)))
    (fun coins => f (interleave (false :: coins) a b))).
  assert (Size : INR (count n (A ∪ B)) ≠ 0) by (apply not_0_INR; lia).
  apply (Rmult_eq_reg_l (INR (count n (A ∪ B)))); auto.
  transitivity (shuffled B (fun b => INR (count n A) * shuffled A (fun a => from_A a b)) +
    INR (count n B) * shuffled B (fun b => shuffled A (fun a => from_B a b))).
  { unfold shuffled. rewrite <- !over_times, <- over_plus. apply over_same. intros b _ _.
    rewrite <- !over_times, <- over_plus. apply over_same. intros a _ _.
    cbn [interleaving mean]. rewrite !mean_draw. cbn [mean]. fold (from_A a b) (from_B a b).
    rewrite Both, <- C, plus_INR in *. now field. }
  rewrite (functional_extensionality _ _ (fun b => shuffled_first A (fun a => from_A a b))).
  rewrite !shuffled_first. unfold shuffled at 1. rewrite over_sum. termwise. intros e He.
  rewrite over_times. replace (indicator (A ∪ B) e) with (indicator A e + indicator B e)
    by (clear - Apart; by_cases_at e).
  rewrite Rmult_plus_distr_r. unfold indicator, from_A, from_B. f_equal.
  - destruct (A e) eqn:E; [f_equal|lra]. rewrite (count_remove n A e) in * by auto.
    replace (A ∪ B ∖ single e) with (A ∖ single e ∪ B) by (clear - Apart E; sets).
    apply (IH _ _ (fun l => f (e :: l))); [clear - Apart; sets|lia].
  - destruct (B e) eqn:E; [f_equal|lra]. rewrite (count_remove n B e) in * by auto.
    replace (A ∪ B ∖ single e) with (A ∪ (B ∖ single e)) by (clear - Apart E; sets).
    apply (IH _ _ (fun l => f (e :: l))); [clear - Apart; sets|lia].
Qed.

(** A sample of binomial size k is a random half of G. It and the rest arrive in uniform order. *)
Lemma binomial_sample G (f : nat → list nat → R) : G ⊆ range n →
  binomial_mean (count n G) (fun k => shuffled G (f k)) = mean (half n) (fun L =>
    shuffled (G ∖ L) (fun later => shuffled (G ∩ L) (fun sample =>
      f (count n (G ∩ L)) (later ++ sample)))).
Proof.
  intros HG. set (rest := fun j later => let k := (count n G - j)%nat in
    over k (G ∖ items_of later) (fun sample => f k (later ++ sample))).
  transitivity (binomial_mean (count n G) (fun j => over j G (rest j))).
  - rewrite <- !half_count, <- half_symmetric. apply mean_ext. intro A.
    replace ((range n ∖ A) ∩ G) with (G ∖ A) by sets. replace (A ∩ G) with (G ∩ A) by sets.
    unfold shuffled, rest. rewrite (count_split n G A), over_split.
    now replace (_ - _)%nat with (count n (G ∖ A)) by lia.
  - rewrite binomial_part, <- half_symmetric by auto. apply mean_ext. intro L.
    replace ((range n ∖ L) ∩ G) with (G ∖ L) by sets.
    apply shuffled_same; [sets|]. intros later _ Items _. unfold rest. rewrite Items.
    replace (G ∖ (G ∖ L)) with (G ∩ L) by (clear; sets). rewrite (count_split n G L).
    now rewrite Nat.add_sub.
Qed.
End Shuffles.

(** * Rules that begin with a sample *)

Lemma sample_unused k next l : (length l <= k)%nat → accepted (sample_then k next) l = empty.
Proof.
  induction l as [|e l IH]; simpl; intros; auto. unfold sample_then at 1.
  rewrite leb_correct_conv by lia. apply IH. lia.
Qed.

Lemma sample_then_accepts next later sample :
  accepted (sample_then (length sample) next) (later ++ sample) = accepted (next sample) later.
Proof.
  induction later as [|e l IH]; [now apply sample_unused|]. simpl. rewrite IH. unfold sample_then.
  rewrite app_length, Nat.add_sub, leb_correct, skipn_app, firstn_app, skipn_all, firstn_all,
    Nat.sub_diag by lia.
  simpl. now rewrite app_nil_r.
Qed.

Lemma sample_then_keeps (P : set → Prop) G k next l : P empty →
  (∀ later sample, arrivals_from G (later ++ sample) → P (accepted (next sample) later)) →
  arrivals_from G l → P (accepted (sample_then k next) l).
Proof.
  intros Empty H A. destruct (le_lt_dec (length l) k); [now rewrite sample_unused|].
  rewrite <- (firstn_skipn (length l - k) l) in A |- *.
  replace k with (length (skipn (length l - k) l)) at 1 by (rewrite skipn_length; lia).
  rewrite sample_then_accepts. auto.
Qed.

Lemma sample_then_local k (next next' : list nat → rule) past e :
  (∀ later sample, items_of (e :: later) ⊆ items_of (e :: past) →
     items_of sample ⊆ items_of (e :: past) → next sample later e = next' sample later e) →
  sample_then k next past e = sample_then k next' past e.
Proof.
  intros H. unfold sample_then. f_equal. generalize (length past - k)%nat. intro m.
  apply H; rewrite <- (firstn_skipn m past) at 2; rewrite !items_cons, items_app; clear;
    generalize (items_of (firstn m past)) (items_of (skipn m past)); intros; sets.
Qed.

(** Singla's argument (arXiv:2609.14555): if X starts as a random half and the items take their
    turns in random order, each item of the greedy basis enters with probability at least 1/4. *)

From ConvexProfit Require Export Matroid Shuffles.

(** The items whose turn comes before that of e. *)
Fixpoint earlier_than e (order : list nat) : set :=
  match order with
  | nil => empty
  | x :: rest => if x =? e then empty else earlier_than e rest ∪ single x
  end.

Lemma earlier_than_split e l l' : ¬ In e l → earlier_than e (l ++ e :: l') = items_of l.
Proof.
  induction l as [|x l IH]; simpl; intros N; [now rewrite Nat.eqb_refl, items_nil|].
  destruct (Nat.eqb_spec x e); [tauto|]. rewrite IH, items_cons; tauto.
Qed.

(** An item comes before e in at most half of the orders, as reversing an order shows. *)
Lemma seldom_earlier n (G : set) e y : G ⊆ range n → e ∈ G →
  1 / 2 <= shuffled n G (fun order => if earlier_than e order y then 0 else 1).
Proof.
  intros HG E. set (f := fun order => if earlier_than e order y then 0 else 1).
  enough (1 <= shuffled n G (fun l => f l + f (rev l))) as Both
    by (unfold shuffled in *; rewrite over_plus, over_rev in Both; lra).
  rewrite <- (shuffled_const n G 1). apply shuffled_le; auto. intros order Distinct <- _.
  apply items_in, in_split in E as (l & l' & ->). apply NoDup_remove in Distinct as [Distinct N].
  rewrite in_app_iff in N. unfold f. rewrite rev_app_distr. simpl. rewrite <- app_assoc. simpl.
  rewrite !earlier_than_split, items_rev by (rewrite <- ?in_rev; tauto).
  assert (A : arrivals_from (items_of (l ++ l')) (l ++ l')) by now split.
  apply arrivals_app in A as [_ [_ A]]. clear - A. revert A. generalize (items_of (l ++ l')).
  intros. by_cases_at y.
Qed.

Section Turns.
Variable B : set → set.
Local Notation after := (after_turns B).
Local Notation passes X settled e := (B (toggle X e) ∩ settled = B X ∩ settled).

Lemma after_app order rest : ∀ X settled,
  after X settled (order ++ rest) = after (after X settled order) (settled ∪ items_of order) rest.
Proof.
  induction order as [|e order IH]; intros X settled; simpl.
  - rewrite items_nil. f_equal. sets.
  - rewrite IH, items_cons. f_equal. clear. sets.
Qed.

Lemma unmoved e order : ¬ In e order → ∀ X settled, after X settled order e = X e.
Proof.
  induction order as [|x order IH]; simpl; intros N X settled; auto. rewrite IH by tauto.
  unfold turn, toggle. destruct (holds _); auto.
  destruct (Nat.eqb_spec e x); [intuition congruence|apply xorb_false_r].
Qed.

Lemma after_subset G order X settled : X ⊆ G → items_of order ⊆ G → after X settled order ⊆ G.
Proof.
  intros HX HO e. destruct (classic (In e order)) as [?%items_in|]; [|rewrite unmoved]; auto.
Qed.

(** Step 1. After its turn, an item never enters or leaves the basis. *)
Lemma settled_stays e order : ∀ X settled : set, e ∈ settled → B (after X settled order) e = B X e.
Proof.
  induction order as [|x order IH]; intros X settled E; simpl; auto.
  rewrite IH by (clear - E; sets). unfold turn.
  destruct (holdsP (passes X settled x)) as [Same|]; auto.
  apply (f_equal (fun A => A e)) in Same. unfold inter in Same. now rewrite E, !andb_true_r in Same.
Qed.

(** Step 2. The test treats X and X △ {e} alike, so a turn leaves a random half a random half. *)
Lemma turn_keeps_half n (G : set) settled e f : G ⊆ range n → e ∈ G →
  mean (half n) (fun A => f (turn B (G ∩ A) settled e)) = mean (half n) (fun A => f (G ∩ A)).
Proof.
  intros HG E. pose proof (in_range _ _ _ HG E) as He.
  pose proof (half_toggle n e (fun A => f (turn B (G ∩ A) settled e)) He) as Turned.
  pose proof (half_toggle n e (fun A => f (G ∩ A)) He) as Unturned. cbv beta in *.
  enough (Pairs : mean (half n) (fun A =>
    f (turn B (G ∩ A) settled e) + f (turn B (G ∩ toggle A e) settled e)) =
    mean (half n) (fun A => f (G ∩ A) + f (G ∩ toggle A e))) by (rewrite !mean_plus in Pairs; lra).
  apply mean_ext. intro A.
  replace (G ∩ toggle A e) with (toggle (G ∩ A) e) by (clear - E; unfold toggle; sets).
  unfold turn. rewrite toggle_twice.
  rewrite (holds_iff (B (G ∩ A) ∩ _ = _) (passes (G ∩ A) settled e)) by easy.
  destruct (holds _); lra.
Qed.

(** So for a fixed order, e enters as often as it would from a fresh random half. *)
Lemma enters_as_from_a_half n (G : set) e order : G ⊆ range n → items_of order ⊆ G → In e order →
  ∀ settled, mean (half n) (fun A => indicator (B (after (G ∩ A) settled order) ∖ (G ∩ A)) e) =
    mean (half n) (fun A =>
      indicator (B (turn B (G ∩ A) (settled ∪ earlier_than e order) e) ∖ (G ∩ A)) e).
Proof.
  intros HG. induction order as [|x order IH]; [easy|]. rewrite items_cons. intros HO Has settled.
  simpl. destruct (Nat.eqb_spec x e) as [->|N].
  - apply mean_ext. intro A. unfold indicator, minus. rewrite settled_stays by (clear; sets).
    now replace (settled ∪ empty) with settled by (clear; sets).
  - assert (Unmoved : ∀ X C, indicator (C ∖ X) e = indicator (C ∖ turn B X settled x) e).
    { intros X C. unfold indicator, minus.
      now rewrite <- (unmoved e (x :: nil) ltac:(simpl; tauto) X settled). }
    rewrite (mean_ext _ _ _ (fun A => Unmoved _ _)).
    rewrite (turn_keeps_half n G settled x (fun X => indicator (B (after X _ order) ∖ X) e))
      by (auto; clear - HO; sets).
    rewrite IH; [|clear - HO; sets|now destruct Has].
    now replace (settled ∪ (_ ∪ _)) with (settled ∪ single x ∪ earlier_than e order)
      by (clear; sets).
Qed.
End Turns.

Section Matroid.
Variables (n : nat) (F : family) (w : vec) (G : set).
Hypotheses (HF : matroid n F) (HG : G ⊆ range n).
Local Notation B := (greedy n F w).

Lemma not_earlier_than_itself e order : e ∉ earlier_than e order.
Proof.
  induction order as [|x order IH]; simpl; auto. destruct (Nat.eqb_spec x e); auto.
  revert IH. generalize (earlier_than e order). intros. sets.
Qed.

(** Step 3. An item of the basis of G that is not in X displaces at most one item, whose turn is
    still to come in half of the orders. *)
Lemma enters_half_the_time X e : X ⊆ G → e ∈ basis F w G → e ∉ X →
  1 / 2 <= shuffled n G (fun order => indicator (B (turn B X (earlier_than e order) e) ∖ X) e).
Proof.
  intros HX Best Out. pose proof (basis_subset _ _ _ _ Best) as E.
  assert (S : X ∪ single e ⊆ G) by (clear - HX E; sets).
  destruct (one_displaced n F w HF X e) as [y Others]; eauto using subset_trans, in_range.
  apply (basis_of_fewer F w G _ e S) in Best; [|clear; sets].
  rewrite <- !(greedy_is_basis n F w HF) in * by eauto using subset_trans.
  apply (Rle_trans _ _ _ (seldom_earlier n G e y HG E)), over_le. intros order _ _.
  destruct (earlier_than e order y) eqn:Late; [apply indicator_cube|]. unfold turn.
  replace (toggle X e) with (X ∪ single e) by (clear - Out; unfold toggle; sets).
  rewrite (proj2 (holds_true _)); [unfold indicator, minus; rewrite Best, Out; simpl; lra|].
  extensionality x. unfold inter. pose proof (not_earlier_than_itself e order).
  destruct (earlier_than e order x) eqn:?; [rewrite Others by congruence|rewrite !andb_false_r];
    auto.
Qed.

(** A quarter of the time, an item of the basis of G is unsampled and ends in the last basis. *)
Lemma enters_a_quarter e : e ∈ basis F w G → 1 / 4 <= mean (half n) (fun A =>
  shuffled n G (fun order => indicator (B (after_turns B (G ∩ A) empty order) ∖ (G ∩ A)) e)).
Proof.
  intros Best. pose proof (basis_subset _ _ _ _ Best) as E.
  replace (mean _ _) with (mean (half n) (fun A => shuffled n G (fun order =>
    indicator (B (turn B (G ∩ A) (earlier_than e order) e) ∖ (G ∩ A)) e))).
  - apply Rle_trans with (1 / 2 * mean (half n) (fun A : set => if A e then 0 else 1)).
    { rewrite half_misses by eauto using in_range. lra. }
    rewrite <- mean_times. apply (mean_le _ _ _ _ (halves_only n)). intros A _.
    destruct (A e) eqn:EA.
    + apply le_over; auto. intros. rewrite Rmult_0_r. apply indicator_cube.
    + rewrite Rmult_1_r. apply enters_half_the_time; auto. clear - EA. sets.
  - unfold shuffled.
    rewrite <- !(over_mean n (half n) _ G (fun order A => indicator (_ ∖ (G ∩ A)) e)).
    apply shuffled_same; auto. intros order _ Items _.
    rewrite enters_as_from_a_half, empty_union; auto; [now rewrite Items|].
    apply items_in. now rewrite Items.
Qed.
End Matroid.

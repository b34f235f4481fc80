(** What a set earns, against what its items earn in slices: slices that add up to 1 are safe, and
    slices that add up to d are enough. *)

From ConvexProfit Require Export Rules SlicesCost.

Lemma total_le n (A : set) f h : (∀ e, (e < n)%nat → e ∈ A → f e <= h e) → dot n A f <= dot n A h.
Proof.
  intros H. apply sum_le. intros e He. specialize (H e He). unfold indicator.
  destruct (A e); [specialize (H eq_refl)|]; lra.
Qed.

Lemma kept_same f f' r l : (∀ A, A ⊆ accepted r l → f A = f' A) → kept f r l = kept f' r l.
Proof.
  induction l as [|e l IH]; simpl; auto. pose proof (kept_accepted f' r l) as K.
  destruct (r l e); simpl; auto. intros H.
  rewrite IH, !H; auto; intros; try apply H; clear H IH; sets.
Qed.

Section Bounds.
Variables (g : cost) (fits : capacity) (U : instance).
Hypotheses (Hg : admissible g fits) (HU : well_formed g U).
Local Notation d := (dim g).
Local Notation n := (length_of U).
Local Notation s := (size U).
Local Notation π := (profit_within g fits U).
Local Notation φ := (slice_profit g U).

(** * Profit within the capacity *)

Lemma profit_if_fits (A : set) : fits (load U A) → π A = profit g U A.
Proof. intros H%holds_true. unfold profit_within. now rewrite H. Qed.

Lemma no_loss_fits (A : set) : 0 <= π A → fits (load U A).
Proof. unfold profit_within. destruct (holdsP (fits (load U A))); [auto|lra]. Qed.

Lemma nothing_earned : π empty = 0.
Proof.
  rewrite profit_if_fits; unfold profit; rewrite load_empty; [|apply Hg].
  rewrite sum_empty, (zero_cost g fits Hg). lra.
Qed.

Lemma subset_fits (A B : set) : fits (load U A) → B ⊆ A → fits (load U B).
Proof. intros H ?. apply (less_fits g fits Hg _ _ H); auto using load_subset. Qed.

Lemma submodular_within (X : set) : fits (load U X) →
  submodular_on (range n) (fun A => profit g U (A ∩ X)).
Proof.
  intros Fits A B e S _ He%range_in New. destruct (X e) eqn:E.
  - assert (Add : ∀ C, (C ∪ single e) ∩ X = C ∩ X ∪ single e) by (clear - E; intro; sets).
    assert (e ∉ (A ∩ X) ∧ e ∉ (B ∩ X)) as [] by (clear - S New; split; sets).
    apply (subset_fits _ ((A ∪ single e) ∩ X)) in Fits; auto.
    unfold profit. rewrite !Add, !sum_add, !load_add in * by auto.
    apply (increments_within g fits Hg (load U (B ∩ X))) in Fits; auto.
    apply load_subset; auto. clear - S. sets.
  - assert (Same : ∀ C, (C ∪ single e) ∩ X = C ∩ X) by (clear - E; intro; sets).
    rewrite !Same. lra.
Qed.

(** If the picks fit together, then skipping the losses among them earns no less. *)
Lemma skipping_within r l : arrivals_from (range n) l → fits (load U (accepted r l)) →
  profit g U (accepted r l) <= π (kept π r l).
Proof.
  intros Arrivals Fits. set (f := fun A => profit g U (A ∩ accepted r l)).
  assert (Same : ∀ A, A ⊆ accepted r l → π A = f A).
  { intros A S. unfold f. replace (A ∩ _) with A by (clear - S; sets).
    eauto using profit_if_fits, subset_fits. }
  rewrite <- profit_if_fits, (kept_same π f), !Same by auto using kept_accepted.
  apply (kept_no_worse n); auto. now apply submodular_within.
Qed.

Lemma costs_apart : ∀ A, A ⊆ range n → fits (load U A) → dot n A (fun e => g (s e)) <= g (load U A).
Proof.
  refine (set_induction n _ _ _).
  - rewrite sum_empty, load_empty, (zero_cost g fits Hg). lra.
  - intros A e _ He E IH. rewrite sum_add, load_add by auto. intros Fits.
    specialize (IH (part_fits g fits Hg _ _ Fits ltac:(auto) ltac:(auto))).
    apply (increments_within g fits Hg zero) in Fits; auto.
    + rewrite zero_plus, (zero_cost g fits Hg) in Fits. lra.
    + intros i _. apply (load_orthant g); auto.
Qed.

(** * Slices *)

(** An item earns no more in a slice than it does alone. *)
Lemma slice_profit_le e θ : (e < n)%nat → 0 < θ <= 1 → fits (/ θ · s e) → φ e θ <= π (single e).
Proof.
  intros He Hθ Fits. pose proof (Rinv_0_lt_compat θ ltac:(lra)).
  destruct (shrunk_cost g fits Hg θ (/ θ · s e)) as [Alone Convex]; [lra|auto..|].
  replace (θ · _) with (s e) in * by (clear - Hθ; same_vector).
  rewrite profit_if_fits, profit_single by (rewrite ?load_single; auto). unfold slice_profit. lra.
Qed.

Lemma slice_profits (A : set) θ :
  dot n A (fun e => φ e (θ e)) = dot n A (value U) - dot n A (fun e => θ e * g (/ θ e · s e)).
Proof. apply (dot_minus _ A (value U)). Qed.

(** Lemma 1. A set whose slices add up to at most 1 fits, and earns what its items earn in them. *)
Lemma slices_are_safe (A : set) (θ : vec) :
  (∀ e, (e < n)%nat → e ∈ A → 0 < θ e ∧ fits (/ θ e · s e)) → dot n A θ <= 1 →
  fits (load U A) ∧ dot n A (fun e => φ e (θ e)) <= profit g U A.
Proof.
  intros Hθ Total. rewrite slice_profits. unfold profit.
  set (squeezed := fun e => if A e then / θ e · s e else zero).
  replace (load U A) with (combination n (fun e => indicator A e * θ e) squeezed).
  - destruct (jensen g fits Hg n (fun e => indicator A e * θ e) squeezed) as [Fits J]; auto.
    { intros e He. unfold indicator, squeezed. destruct (A e) eqn:E.
      - destruct (Hθ e He E) as [Pos ?]. pose proof (Rinv_0_lt_compat _ Pos). auto.
      - split; [lra|split; [auto|apply Hg]]. }
    split; auto. apply Rplus_le_compat_l, Ropp_le_contravar, (Rle_trans _ _ _ J), sum_le.
    intros e _. unfold indicator, squeezed. destruct (A e); lra.
  - extensionality i. apply sum_ext. intros e He. unfold indicator, squeezed, times.
    destruct (A e) eqn:E; [destruct (Hθ e He E); field|]; lra.
Qed.

Section Enough.
Variable A : set.
Hypotheses (HA : A ⊆ range n) (Fits : fits (load U A)).
Local Notation z := (load U A).

(** The sum of the shares that e has in the loads of A. *)
Definition shares e := sum d (fun i => s e i / z i).

Lemma size_below e : e ∈ A → below d (s e) z.
Proof. intros E. rewrite <- (load_single U e) by eauto using in_range. apply load_subset; auto. Qed.

Lemma shares_nonneg e : e ∈ A → 0 <= shares e.
Proof.
  intros E. apply sum_nonneg. intros i Hi. apply share_of. split; [apply HU|now apply size_below].
Qed.

Lemma total_shares (X : set) c : dot n X (fun e => sum d (fun i => s e i / z i * c i)) =
  sum d (fun i => load U X i / z i * c i).
Proof.
  transitivity (dot d (fun i => c i / z i) (load U X)); [rewrite dot_load|];
    apply sum_ext; intros; [f_equal; apply sum_ext; intros|]; lra.
Qed.

Lemma shares_add_up : dot n A shares <= INR d.
Proof.
  apply Rle_trans with (dot n A (fun e => sum d (fun i => s e i / z i * 1))).
  - apply total_le. intros. apply sum_le. intros. lra.
  - rewrite total_shares, <- (Rmult_1_r (INR d)), <- sum_const. apply sum_le. intros i _.
    assert (orthant d z) as Hz by auto. destruct (Hz i), (share_of (z i) (z i)); lra.
Qed.

(** Lemma 2. In any slices that cover their shares, or are the whole machine, the items of A fit
    and earn as much as A does. The small items are those whose shares add up to less than 1. *)
Lemma d_machines_suffice (θ : vec) :
  (∀ e, (e < n)%nat → e ∈ A → 0 < θ e ∧ Rmin 1 (shares e) <= θ e <= 1) →
  (∀ e, e ∈ A → fits (/ θ e · s e)) ∧ profit g U A <= dot n A (fun e => φ e (θ e)).
Proof.
  intros Hθ. set (small := fun e => holds (shares e < 1)).
  set (pays := fun e => sum d (fun i => s e i / z i * marginal g i (z i))).
  assert (Each : ∀ e, e ∈ A →
    fits (/ θ e · s e) ∧ θ e * g (/ θ e · s e) <= if small e then pays e else g (s e)).
  { intros e E. destruct (Hθ e (in_range _ _ _ HA E) E) as [Pos Covers]. unfold small.
    destruct (holdsP (shares e < 1)).
    - rewrite Rmin_right in Covers by lra. apply (cost_in_a_slice g fits Hg); auto using size_below.
      apply Covers.
    - rewrite Rmin_left in Covers by lra. replace (θ e) with 1 by lra.
      replace (/ 1 · s e) with (s e) by (clear; same_vector).
      split; [apply (less_fits g fits Hg _ z); auto using size_below|lra]. }
  split; [apply Each|]. rewrite slice_profits. apply Rplus_le_compat_l, Ropp_le_contravar.
  assert (Split : z = load U (A ∖ small) ⊕ load U (A ∩ small)).
  { rewrite <- load_plus. f_equal. clearbody small. clear. sets. }
  pose proof (added_cost g fits Hg (load U (A ∖ small)) (load U (A ∩ small))) as Small.
  rewrite <- Split, <- (total_shares _ (fun i => marginal g i (z i))) in Small.
  specialize (Small ltac:(auto) ltac:(auto) Fits). fold pays in Small.
  pose proof (costs_apart (A ∖ small) (subset_trans _ _ _ (minus_subset _ _) HA)
    (subset_fits _ _ Fits (minus_subset _ _))) as Large.
  enough (dot n A (fun e => θ e * g (/ θ e · s e)) <=
    dot n (A ∖ small) (fun e => g (s e)) + dot n (A ∩ small) pays) by lra.
  unfold dot. rewrite <- sum_plus. apply sum_le. intros e _. unfold indicator, minus, inter.
  destruct (A e) eqn:E; [destruct (Each e E), (small e)|]; simpl; lra.
Qed.
End Enough.
End Bounds.

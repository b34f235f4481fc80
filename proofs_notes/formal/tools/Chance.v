(** Means and probabilities over finitely many outcomes. *)

From ConvexProfit Require Export Sets.

Section Outcomes.
Context {T : Type}.
Implicit Types (X : random T) (P Q : T → Prop) (f h : T → R).

Lemma always_weaken X P Q : always X P → (∀ t, P t → Q t) → always X Q.
Proof. induction X; simpl; intuition. Qed.

Lemma always_draw {T'} X P (next : T → random T') (Q : T' → Prop) :
  always X P → (∀ t, P t → always (next t) Q) → always (draw X next) Q.
Proof. induction X; simpl; intuition. Qed.

Lemma mean_draw {T'} X (next : T → random T') (f : T' → R) : mean (draw X next) f =
  mean X (fun t => mean (next t) f).
Proof. induction X; simpl; congruence. Qed.

Lemma mean_le X P f h : always X P → (∀ t, P t → f t <= h t) → mean X f <= mean X h.
Proof. intros A H. induction X; simpl in *; auto. destruct A as (? & ?%IHX1 & ?%IHX2). nra. Qed.

Lemma mean_same X P f h : always X P → (∀ t, P t → f t = h t) → mean X f = mean X h.
Proof. intros A H. apply Rle_antisym; apply (mean_le _ _ _ _ A); intros t ->%H; lra. Qed.

Lemma mean_ext X f h : (∀ t, f t = h t) → mean X f = mean X h.
Proof. intros. f_equal. now extensionality t. Qed.

Lemma mean_const X c : mean X (fun _ => c) = c.
Proof. induction X; simpl; [|rewrite IHX1, IHX2]; lra. Qed.
Lemma mean_plus X f h : mean X (fun t => f t + h t) = mean X f + mean X h.
Proof. induction X; simpl; [|rewrite IHX1, IHX2]; lra. Qed.
Lemma mean_minus X f h : mean X (fun t => f t - h t) = mean X f - mean X h.
Proof. induction X; simpl; [|rewrite IHX1, IHX2]; lra. Qed.
Lemma mean_times X c f : mean X (fun t => c * f t) = c * mean X f.
Proof. induction X; simpl; [|rewrite IHX1, IHX2]; lra. Qed.

Lemma le_mean X P f c : always X P → (∀ t, P t → c <= f t) → c <= mean X f.
Proof. intros. rewrite <- (mean_const X c). eapply mean_le; eauto. Qed.
Lemma mean_at_most X P f c : always X P → (∀ t, P t → f t <= c) → mean X f <= c.
Proof. intros. rewrite <- (mean_const X c). eapply mean_le; eauto. Qed.

Lemma mean_sum X n (f : T → nat → R) : mean X (fun t => sum n (f t)) =
  sum n (fun e => mean X (fun t => f t e)).
Proof. induction n; simpl; [apply mean_const|now rewrite mean_plus, IHn]. Qed.

Lemma chance_le X P Q Q' : always X P → (∀ t, P t → Q t → Q' t) → chance X Q <= chance X Q'.
Proof.
  intros A H. apply (mean_le _ _ _ _ A). intros t ?. destruct (holdsP (Q t)), (holdsP (Q' t)); auto.
  exfalso. auto.
Qed.

Lemma chance_none X P Q : always X P → (∀ t, P t → ¬ Q t) → chance X Q <= 0.
Proof.
  intros A H. apply (mean_at_most _ _ _ _ A). intros t ?%H. destruct (holdsP (Q t)); [tauto|lra].
Qed.

Lemma chance_or X P Q Q' : always X P → chance X (fun t => Q t ∨ Q' t) <= chance X Q + chance X Q'.
Proof.
  intros A. unfold chance. rewrite <- mean_plus. apply (mean_le _ _ _ _ A). intros t _.
  destruct (holdsP (Q t)), (holdsP (Q' t)), (holdsP (Q t ∨ Q' t)); tauto || lra.
Qed.

Lemma variance_is X f : mean X (fun t => (f t - mean X f) ^ 2) = mean X (fun t => f t ^ 2) - mean X
  f ^ 2.
Proof.
  set (m := mean X f).
  rewrite (mean_ext _ _ (fun t => f t ^ 2 - 2 * m * f t + m ^ 2)) by (intro; ring).
  rewrite mean_plus, mean_minus, mean_times, mean_const. fold m. ring.
Qed.

Lemma chebyshev X P f t : always X P → 0 < t →
  chance X (fun x => t <= Rabs (f x - mean X f)) <= mean X (fun x => (f x - mean X f) ^ 2) / t ^ 2.
Proof.
  intros A ?. apply le_div; [nra|]. unfold chance. rewrite Rmult_comm, <- mean_times.
  apply (mean_le _ _ _ _ A). intros x _. generalize (f x - mean X f). intro y.
  destruct (holdsP (t <= Rabs y)); cases_of_reals; nra.
Qed.
End Outcomes.

Ltac one_mean := repeat (rewrite <- mean_times || rewrite <- mean_plus || rewrite <- mean_minus).

Lemma subsets_only q n : in_cube q → always (random_subset q n) (fun A => A ⊆ range n).
Proof.
  intros Hq. induction n; simpl; auto. split; [apply Hq|split].
  - apply (always_draw _ _ _ _ IHn). simpl. intros. sets.
  - apply (always_weaken _ _ _ IHn). intros. sets.
Qed.

Lemma halves_only n : always (half n) (fun A => A ⊆ range n).
Proof. apply subsets_only. intro. lra. Qed.

Lemma subset_step q n f : mean (random_subset q (S n)) f =
  q n * mean (random_subset q n) (fun A => f (A ∪ single n)) + (1 - q n) * mean (random_subset q n)
    f.
Proof. simpl. now rewrite mean_draw. Qed.

Lemma half_step n f : mean (half (S n)) f =
  (mean (half n) (fun A => f (A ∪ single n)) + mean (half n) f) / 2.
Proof. unfold half. rewrite subset_step. lra. Qed.

(** The rest of a random half is a random half. *)
Lemma half_symmetric n f : mean (half n) (fun L => f (range n ∖ L)) = mean (half n) f.
Proof.
  revert f. induction n; intro f; [reflexivity|].
  rewrite !half_step, <- (IHn f), <- (IHn (fun A => f (A ∪ single n))), Rplus_comm.
  do 2 f_equal; apply (mean_same _ _ _ _ (halves_only n)); intros; f_equal; sets.
Qed.

(** * Uniform numbers and permutations *)

Lemma uniform_values k : always (uniform k) (fun j => (j <= k)%nat).
Proof.
  induction k; [simpl; lia|]. pose proof (pos_INR (S k)).
  pose proof (ratio_in_unit 1 (INR (S k) + 1)). cbn [uniform always].
  split; [lra|split; [lia|]]. apply (always_weaken _ _ _ IHk). lia.
Qed.

Lemma uniform_mean k f : mean (uniform k) f = sum (S k) f / (INR k + 1).
Proof.
  induction k; [simpl; lra|]. cbn [uniform mean]. rewrite IHk, S_INR. cbn [sum].
  pose proof (pos_INR k). field. lra.
Qed.

Lemma ranks_differ n : always (random_ranks n) (distinct_ranks n).
Proof.
  induction n; [intros a b; lia|]. apply (always_draw _ _ _ _ IHn). intros rank H.
  apply (always_draw _ _ _ _ (uniform_values n)). intros k _ a b. specialize (H a b).
  cases_of_nats; lia.
Qed.

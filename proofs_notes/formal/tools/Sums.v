(** Finite sums, suprema and vectors. *)

From ConvexProfit Require Export Definitions.
From Coq Require Export Lra Lia FunctionalExtensionality.
From ConvexProfit Require Statements.

(** A claim of Statements.v, unfolded so that tactics see its quantifiers. *)
Notation stated claim := ltac:(let text := eval cbv delta [claim] in claim in exact text)
  (only parsing).

Lemma holdsP P : reflect P (holds P).
Proof. unfold holds. destruct (ClassicalDedekindReals.sig_not_dec P); constructor; tauto. Qed.

Lemma holds_true P : holds P = true ↔ P.
Proof. destruct (holdsP P); intuition congruence. Qed.

Lemma holds_iff P Q : (P ↔ Q) → holds P = holds Q.
Proof. destruct (holdsP P), (holdsP Q); tauto. Qed.

Lemma sup_lub (P : R → Prop) a b : P a → (∀ r, P r → r <= b) → is_lub P (sup P).
Proof.
  intros Ha Hb. unfold sup.
  destruct (ClassicalDedekindReals.sig_not_dec _) as [H|H]; [apply proj2_sig|].
  destruct H. split; [exists b; exact Hb|eauto].
Qed.

Lemma sup_max (P : R → Prop) a : P a → (∀ r, P r → r <= a) → sup P = a.
Proof. intros Ha Hb. destruct (sup_lub P a a Ha Hb). apply Rle_antisym; auto. Qed.

Lemma sup_ext (P Q : R → Prop) : (∀ r, P r ↔ Q r) → sup P = sup Q.
Proof.
  intros H. unfold sup.
  assert (B : (bound P ∧ ∃ r, P r) ↔ (bound Q ∧ ∃ r, Q r)).
  { unfold bound, is_upper_bound. setoid_rewrite H. tauto. }
  do 2 destruct (ClassicalDedekindReals.sig_not_dec _); try (exfalso; tauto); auto.
  destruct (completeness P _ _) as [a [A1 A2]], (completeness Q _ _) as [b [B1 B2]]. simpl.
  apply Rle_antisym; [apply A2|apply B2]; intros r ?%H; auto.
Qed.

Lemma le_epsilon a b : (∀ ε, 0 < ε → a <= b + ε) → a <= b.
Proof. intros H. apply Rnot_lt_le. intro. specialize (H ((a - b) / 2)). lra. Qed.

Lemma div_le a b c : 0 < b → (a / b <= c ↔ a <= c * b).
Proof. intros. assert (a = a / b * b) by (field; lra). split; nra. Qed.

Lemma le_div a b c : 0 < b → (c <= a / b ↔ c * b <= a).
Proof. intros. assert (a = a / b * b) by (field; lra). split; nra. Qed.

Lemma ratio_in_unit a b : 0 <= a <= b → 0 < b → 0 <= a / b <= 1.
Proof. split; [apply le_div|apply div_le]; lra. Qed.

Ltac cases_of_reals := unfold Rabs, Rmin, Rmax in *;
  repeat (destruct (Rcase_abs _) || destruct (Rle_dec _ _)).

(** * Sums *)

Lemma sum_ext n f h : (∀ i, (i < n)%nat → f i = h i) → sum n f = sum n h.
Proof. induction n; simpl; intros H; [|rewrite IHn, H]; auto. Qed.

Lemma sum_le n f h : (∀ i, (i < n)%nat → f i <= h i) → sum n f <= sum n h.
Proof. induction n; simpl; intros H; [lra|apply Rplus_le_compat; auto]. Qed.

Lemma sum_plus n f h : sum n (fun i => f i + h i) = sum n f + sum n h.
Proof. induction n; simpl; lra. Qed.

Lemma sum_minus n f h : sum n (fun i => f i - h i) = sum n f - sum n h.
Proof. induction n; simpl; lra. Qed.

Lemma sum_times n c f : sum n (fun i => c * f i) = c * sum n f.
Proof. induction n; simpl; [|rewrite IHn]; lra. Qed.

Lemma sum_const n c : sum n (fun _ => c) = INR n * c.
Proof. induction n; [simpl|rewrite S_INR; simpl]; lra. Qed.

Lemma sum_zero n f : (∀ i, (i < n)%nat → f i = 0) → sum n f = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H), sum_const. lra. Qed.

Lemma sum_nonneg n f : (∀ i, (i < n)%nat → 0 <= f i) → 0 <= sum n f.
Proof. intros H. apply sum_le in H. rewrite sum_const in H. lra. Qed.

Lemma sum_one n f k : (k < n)%nat → (∀ i, (i < n)%nat → i ≠ k → f i = 0) → sum n f = f k.
Proof.
  induction n; intros Hk H; [lia|simpl]. destruct (Nat.eq_dec k n) as [->|].
  - rewrite sum_zero; [lra|]. intros. apply H; lia.
  - rewrite IHn, (H n); auto; lia || lra.
Qed.

Lemma term_le_sum n f k : (k < n)%nat → (∀ i, (i < n)%nat → 0 <= f i) → f k <= sum n f.
Proof.
  induction n; intros Hk H; [lia|simpl]. assert (0 <= f n) by auto.
  destruct (Nat.eq_dec k n) as [->|].
  - assert (0 <= sum n f) by (apply sum_nonneg; auto). lra.
  - assert (f k <= sum n f) by (apply IHn; auto; lia). lra.
Qed.

Lemma sum_swap n m f : sum n (fun i => sum m (f i)) = sum m (fun j => sum n (fun i => f i j)).
Proof. induction n; simpl; [rewrite sum_zero|rewrite sum_plus, IHn]; auto. Qed.

(** Brings each side of a linear comparison of sums under one sum. *)
Ltac one_sum := repeat (rewrite <- sum_times || rewrite <- sum_plus || rewrite <- sum_minus).
Ltac termwise := one_sum; (apply sum_le || apply sum_ext).

(** * Vectors *)

Ltac entries := unfold vplus, vminus, times, zero, axis, restrict, indicator in *.
Ltac cases_of_nats := repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  | _ : context [?a =? ?b] |- _ => destruct (Nat.eqb_spec a b)
  | _ : context [?a <? ?b] |- _ => destruct (Nat.ltb_spec a b)
  end.
Ltac same_vector := let i := fresh "i" in extensionality i; entries; cases_of_nats; subst;
  try lia; try lra; try (field; lra).

Lemma plus_zero z : z ⊕ zero = z. Proof. same_vector. Qed.
Lemma zero_plus z : zero ⊕ z = z. Proof. same_vector. Qed.
Lemma axis_zero i : axis i 0 = zero. Proof. same_vector. Qed.

Lemma dot_plus d p y z : dot d p (y ⊕ z) = dot d p y + dot d p z.
Proof. unfold dot. termwise. intros. entries. lra. Qed.
Lemma dot_minus d p y z : dot d p (y ⊖ z) = dot d p y - dot d p z.
Proof. unfold dot. termwise. intros. entries. lra. Qed.
Lemma dot_times d p t z : dot d p (t · z) = t * dot d p z.
Proof. unfold dot. termwise. intros. entries. lra. Qed.
Lemma dot_comm d y z : dot d y z = dot d z y.
Proof. apply sum_ext. intros. lra. Qed.
Lemma dot_zero d p : dot d p zero = 0.
Proof. apply sum_zero. intros. entries. lra. Qed.
Lemma dot_axis d p i t : (i < d)%nat → dot d p (axis i t) = p i * t.
Proof.
  intros. unfold dot. rewrite (sum_one _ _ i); auto; intros; entries; cases_of_nats; lia || lra.
Qed.
Lemma plus_dot d p y z : dot d (y ⊕ z) p = dot d y p + dot d z p.
Proof. rewrite !(dot_comm _ _ p). apply dot_plus. Qed.
Lemma times_dot d p t z : dot d (t · z) p = t * dot d z p.
Proof. rewrite !(dot_comm _ _ p). apply dot_times. Qed.
Global Hint Rewrite dot_plus dot_minus dot_times dot_zero plus_dot times_dot : dot.

Lemma dot_le d p q z : below d p q → orthant d z → dot d p z <= dot d q z.
Proof. intros H Hz. apply sum_le. intros i Hi. specialize (H i Hi). destruct (Hz i). nra. Qed.

Lemma orthant_zero d : orthant d zero.
Proof. intro. entries. split; intros; lra. Qed.
Lemma orthant_plus d y z : orthant d y → orthant d z → orthant d (y ⊕ z).
Proof. intros Hy Hz i. destruct (Hy i), (Hz i). entries. intuition lra. Qed.
Lemma orthant_times d t z : 0 <= t → orthant d z → orthant d (t · z).
Proof. intros Ht Hz i. destruct (Hz i). entries. intuition nra. Qed.
Lemma orthant_axis d i t : (i < d)%nat → 0 <= t → orthant d (axis i t).
Proof. intros Hi Ht j. entries. cases_of_nats; split; intros; lia || lra. Qed.
Lemma orthant_entry d z i : orthant d z → 0 <= z i.
Proof. intros H. apply H. Qed.
Lemma orthant_minus d y z : orthant d y → orthant d z → below d y z → orthant d (z ⊖ y).
Proof.
  intros Hy Hz H i. destruct (Hy i), (Hz i). specialize (H i). entries.
  destruct (le_lt_dec d i); intuition (lia || lra).
Qed.
Global Hint Resolve orthant_zero orthant_plus orthant_times orthant_axis orthant_minus : core.
Global Hint Extern 1 (0 <= ?z ?i) =>
  match goal with H : orthant _ z |- _ => apply (orthant_entry _ _ i H) end : core.
Global Hint Extern 5 (_ <= _) => lra : core.
Global Hint Extern 5 (_ < _) => lra : core.

Lemma nonzero_entry d z : orthant d z → z ≠ zero → ∃ i, (i < d)%nat ∧ 0 < z i.
Proof.
  intros Hz H. apply NNPP. intro N. apply H. extensionality i. destruct (Hz i) as [[] ?]; auto.
  destruct (le_lt_dec d i); auto. destruct N. eauto.
Qed.

(** The first k entries of z. *)
Definition front k (z : vec) : vec := fun i => if i <? k then z i else 0.
Lemma front_zero z : front 0 z = zero. Proof. reflexivity. Qed.
Lemma front_step k z : front (S k) z = front k z ⊕ axis k (z k).
Proof. unfold front. same_vector. Qed.
Lemma front_all d z : orthant d z → front d z = z.
Proof. intros H. unfold front. same_vector. symmetry. apply H; auto. Qed.
Lemma orthant_front d k z : orthant d z → orthant d (front k z).
Proof. intros H i. unfold front. cases_of_nats; auto. Qed.
Global Hint Resolve orthant_front : core.

(** Every load is reached from zero by steps along the axes. *)
Lemma by_steps d (P : vec → Prop) : P zero →
  (∀ z i t, orthant d z → (i < d)%nat → 0 <= t → P z → P (z ⊕ axis i t)) → ∀ z, orthant d z → P z.
Proof.
  intros H0 H z Hz. rewrite <- (front_all d z Hz).
  enough (∀ k, (k <= d)%nat → P (front k z)) by auto.
  induction k; intros; [exact H0|]. rewrite front_step. apply H; auto with arith.
Qed.

Lemma distance_nonneg d y z : 0 <= distance d y z.
Proof. apply sum_nonneg. intros. apply Rabs_pos. Qed.
Lemma entry_le_distance d y z i : (i < d)%nat → Rabs (y i - z i) <= distance d y z.
Proof. intros. apply (term_le_sum d (fun i => Rabs (y i - z i))); auto using Rabs_pos. Qed.
Lemma distance_along d z w t u : distance d (z ⊕ u · w) (z ⊕ t · w) =
  Rabs (u - t) * distance d w zero.
Proof. unfold distance. termwise. intros. rewrite <- Rabs_mult. f_equal. entries. lra. Qed.

Lemma dim_ge_1 g : 1 <= INR (dim g).
Proof. apply (le_INR 1), dim_positive. Qed.

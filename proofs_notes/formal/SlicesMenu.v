(** The menu of slices is finite, and any slice rounds up to it at a small loss. *)

From ConvexProfit Require Export Sets.

(** The slices halve every 16 places. *)
Lemma slice_is q r : (r <= 16)%nat → slice (r + q * 16) = (32 - INR r) / 32 * (/ 2) ^ q.
Proof.
  intros Hr. assert (2 ^ q ≠ 0) by (apply pow_nonzero; lra). unfold slice.
  rewrite Nat.mod_add, Nat.div_add, !pow_add, pow_inv by lia.
  destruct (Nat.eq_dec r 16) as [->|]; [simpl; now field|].
  rewrite Nat.mod_small, Nat.div_small, minus_INR, (INR_IZR_INZ 32) by lia. simpl. now field.
Qed.

Lemma slice_steps k : 0 < slice k <= 1 ∧ slice k <= 17 / 16 * slice (S k).
Proof.
  rewrite (Nat.div_mod k 16), Nat.add_comm, Nat.mul_comm by lia.
  assert (Hr : (k mod 16 <= 15)%nat) by (apply Nat.lt_succ_r, Nat.mod_upper_bound; lia).
  revert Hr. generalize (k mod 16) (k / 16)%nat. intros r q Hr.
  rewrite <- Nat.add_succ_l, !slice_is, S_INR by lia. apply le_INR in Hr. simpl in Hr.
  assert (0 < (/ 2) ^ q <= 1) by (induction q; simpl; lra). pose proof (pos_INR r). nra.
Qed.

Lemma menu_in_unit n θ : on_menu n θ → 0 < θ <= 1.
Proof. intros (k & -> & _). apply slice_steps. Qed.

Lemma slice_0 : slice 0 = 1.
Proof. rewrite (slice_is 0 0 : _ → slice 0 = _) by lia. simpl. lra. Qed.

Lemma menu_ends n : ∃ last, ∀ k, (∀ j, (j < k)%nat → 1 < 16 * INR n * slice j) → (k < S last)%nat.
Proof.
  assert (Thin : ∀ q, INR q * (/ 2) ^ q <= 1 ∧ 0 < (/ 2) ^ q <= 1).
  { induction q; [simpl|rewrite S_INR; simpl]; lra. }
  exists (0 + 16 * n * 16)%nat. intros k H. apply Nat.nle_gt. intros Late%H.
  rewrite slice_is in Late by lia. destruct (Thin (16 * n)%nat) as [T _].
  rewrite mult_INR in T. simpl INR in *. lra.
Qed.

Lemma menu_max n (Q : R → Prop) (f : R → R) : (∃ θ, on_menu n θ ∧ Q θ) →
  ∃ θ, on_menu n θ ∧ Q θ ∧ ∀ θ', on_menu n θ' → Q θ' → f θ' <= f θ.
Proof.
  intros (θ & (a & -> & Menu) & Qa). destruct (menu_ends n) as [last Ends].
  destruct (max_of_items (S last) (fun k =>
    (∀ j, (j < k)%nat → 1 < 16 * INR n * slice j) ∧ Q (slice k))
    (fun k => f (slice k)) a) as (k & [] & Max); [auto|now intros k [?%Ends _]|].
  exists (slice k). split; [now exists k|split; auto]. intros θ (j & -> & ?). auto.
Qed.

(** The thinnest slice of the menu that covers t is the last one, or at most 17/16 of t. *)
Lemma round_up n t : (0 < n)%nat → 0 <= t <= 1 →
  ∃ θ, on_menu n θ ∧ t <= θ <= 17 / 16 * t + / (16 * INR n).
Proof.
  intros Hn%lt_0_INR Ht. destruct (menu_ends n) as [last Ends].
  destruct (max_of_items (S last)
    (fun k => (∀ j, (j < k)%nat → 1 < 16 * INR n * slice j) ∧ t <= slice k) INR O)
    as (k & [Menu Covers] & Last); [rewrite slice_0; split; [lia|lra]|now intros k [?%Ends _]|].
  exists (slice k). split; [now exists k|split; auto].
  pose proof (Rinv_0_lt_compat (16 * INR n) ltac:(lra)). destruct (slice_steps k) as [_ Step].
  destruct (Rlt_le_dec 1 (16 * INR n * slice k)).
  - enough (slice (S k) < t) by lra. apply Rnot_le_lt. intro.
    enough (INR (S k) <= INR k) by (rewrite S_INR in *; lra). apply Last. split; auto.
    intros j Hj. destruct (Nat.eq_dec j k) as [->|]; [auto|apply Menu; lia].
  - enough (slice k <= 1 / (16 * INR n)) by lra. apply le_div; lra.
Qed.

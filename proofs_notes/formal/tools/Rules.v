(** What rules accept, skipping losses, and what depends only on the items that have arrived. *)

From ConvexProfit Require Export Orders Loads.

Lemma accepted_arrived r l : accepted r l ⊆ items_of l.
Proof. induction l as [|e l IH]; simpl; auto. rewrite items_cons. destruct (r l e); sets. Qed.

Lemma accepted_grows (r r' : rule) l : (∀ past e, r past e = true → r' past e = true) →
  accepted r l ⊆ accepted r' l.
Proof.
  intros H. induction l as [|e l IH]; simpl; auto. specialize (H l e).
  destruct (r l e); [rewrite H by auto|destruct (r' l e)]; clear H; sets.
Qed.

Lemma accepted_filter (G : set) r l : accepted (fun past e => G e && r past e) l = accepted r l ∩ G.
Proof.
  induction l as [|e l IH]; simpl; auto. rewrite IH. clear IH.
  destruct (G e) eqn:E, (r l e); simpl; sets.
Qed.

Lemma accepted_skip f r l : accepted (skip_losses f r) l = kept f r l.
Proof. induction l as [|e l IH]; simpl; auto. now rewrite IH. Qed.

Lemma kept_accepted f r l : kept f r l ⊆ accepted r l.
Proof. induction l as [|e l IH]; simpl; auto. destruct (r l e), (holds _); simpl; sets. Qed.

Lemma kept_never_loses f r l : f empty <= f (kept f r l).
Proof.
  induction l as [|e l IH]; simpl; [lra|].
  destruct (r l e), (holdsP (f (kept f r l) <= f (kept f r l ∪ single e))); simpl; lra.
Qed.

Lemma kept_no_worse n f r l : submodular_on (range n) f → arrivals_from (range n) l →
  f (accepted r l) <= f (kept f r l).
Proof.
  intros Hf.
  enough (H : ∀ X, X ⊆ range n → arrivals_from (range n ∖ X) l → f (accepted r l ∪ X) <=
    f (kept f r l ∪ X)).
  { specialize (H empty). assert (E : ∀ A, A ∪ empty = A) by (clear; intro; sets). rewrite !E in H.
    intros A. apply H; auto. revert A. apply arrivals_subset. clear. sets. }
  induction l as [|e l IH]; intros X HX; simpl; [lra|]. intros [E A]%arrivals_cons.
  pose proof (IH X HX (arrivals_subset _ _ _ (minus_subset _ _) A)) as I0.
  destruct (r l e); simpl; auto.
  assert (C : ∀ B, B ∪ single e ∪ X = B ∪ X ∪ single e ∧ B ∪ single e ∪ X = B ∪ (X ∪ single e))
    by (clear; split; sets).
  destruct (holdsP (f (kept f r l) <= f (kept f r l ∪ single e))).
  - rewrite !(proj2 (C _)). apply IH; [clear - HX E; sets|]. revert A. apply arrivals_subset. clear.
    sets.
  - rewrite (proj1 (C _)). destruct A as [_ A]. pose proof (kept_accepted f r l) as K.
    pose proof (accepted_arrived r l) as Arr.
    enough (f (accepted r l ∪ X ∪ single e) - f (accepted r l ∪ X) <=
      f (kept f r l ∪ single e) - f (kept f r l)) by lra.
    apply Hf; clear - HX E A K Arr; sets.
Qed.

Lemma skip_local f f' (r r' : rule) past e : (∀ A, A ⊆ items_of (e :: past) → f A = f' A) →
  (∀ p x, items_of (x :: p) ⊆ items_of (e :: past) → r p x = r' p x) → skip_losses f r past e =
    skip_losses f' r' past e.
Proof.
  generalize (subset_refl (items_of (e :: past))). generalize (items_of (e :: past)) at 2 3 4.
  intros G HG Hf Hr.
  assert (Step : ∀ p x, items_of (x :: p) ⊆ G → kept f r p = kept f' r' p → skip_losses f r p x =
    skip_losses f' r' p x).
  { intros p x S E. unfold skip_losses.
    pose proof (subset_trans _ _ _ (kept_accepted f r p) (accepted_arrived r p)) as K.
    rewrite <- E, Hr, !Hf; auto; rewrite items_cons in S; clear - S K; sets. }
  assert (Tail : ∀ p x, items_of (x :: p) ⊆ G → items_of p ⊆ G) by (clear; intros p x;
    rewrite items_cons; intro; sets).
  apply Step; auto. apply Tail in HG. induction past as [|x p IH]; auto.
  specialize (IH (Tail _ _ HG)).
  specialize (Step p x HG IH). unfold skip_losses in Step. simpl. now rewrite Step, IH.
Qed.

Lemma alike_subset G G' U U' : alike G U U' → G' ⊆ G → alike G' U U'.
Proof. intros (? & ? & ?) ?. split; [|split]; eauto using subset_trans. Qed.

Lemma profit_local g G U U' x : alike G U U' → (∀ e, e ∉ G → x e = 0) →
  profit g U x = profit g U' x.
Proof.
  intros (N & H & _) Z. unfold profit, load, dot. rewrite N.
  f_equal; [|f_equal; extensionality i]; apply sum_ext; intros e _;
    (destruct (G e) eqn:E; [destruct (H e E); congruence|rewrite Z; auto; lra]).
Qed.

Lemma set_profit_local g G U U' (A : set) : alike G U U' → A ⊆ G → profit g U A = profit g U' A.
Proof. intros H S. apply (profit_local _ G); auto. intros e ?. by_cases_at e. Qed.

Lemma unconstrained_down_closed n F : unconstrained n F → down_closed n F.
Proof.
  intros H. split; [now apply H|split; [apply H|]]. intros A B ?%H ?. apply H.
  eauto using subset_trans.
Qed.

Lemma has_ratio_weaken g n F Q β β' alg : standing g → has_ratio g n F Q β alg → β <= β' →
  has_ratio g n F Q β' alg.
Proof.
  intros Hg (HF & ? & H) ?. split; [auto|split; [lra|]]. intros v s U HU HQ.
  eapply Rle_trans; [|apply (H v s HU HQ)].
  apply Rmult_le_compat_l; [now apply OPT_nonneg|now apply Rinv_le_contravar].
Qed.

Lemma online_coin g n F q a b : 0 <= q <= 1 → online g n F a → online g n F b →
  online g n F (Coin q a b).
Proof. now split. Qed.

(** The greedy basis of a matroid is independent and heaviest, and a new item displaces at most
    one of its members. *)

From ConvexProfit Require Export Sets.

Lemma count_add n (A : set) e : (e < n)%nat → e ∉ A → count n (A ∪ single e) = S (count n A).
Proof. intros He E. rewrite (count_remove n _ e) by (auto; sets). do 2 f_equal. sets. Qed.

Lemma count_without n (A : set) e : (count n A <= S (count n (A ∖ single e)))%nat.
Proof.
  induction n as [|n IH]; simpl; [lia|]. unfold minus at 1, single at 1.
  destruct (Nat.eqb_spec n e) as [->|]; [|destruct (A n); simpl; lia].
  enough (count e A = count e (A ∖ single e)) by (destruct (A e); simpl; lia).
  apply INR_eq. rewrite !count_sum. apply sum_ext. intros x ?. by_cases_at x.
Qed.

(** * The greedy order *)

Section Order.
Variable w : vec.

Lemma ahead_in e x : x ∈ ahead_of w e ↔ w e < w x ∨ w e = w x ∧ (x < e)%nat.
Proof. apply holds_true. Qed.

Lemma not_ahead_of_itself e : e ∉ ahead_of w e.
Proof. apply not_true_iff_false. rewrite ahead_in. intros [|[]]; lra || lia. Qed.

Lemma ahead_one_way e x : x ∈ ahead_of w e → e ∉ ahead_of w x.
Proof. rewrite <- not_true_iff_false, !ahead_in. intros [|[]] [|[]]; lra || lia. Qed.

Lemma last_item n X : X ⊆ range n → (0 < count n X)%nat → ∃ e, e ∈ X ∧ X ∖ single e ⊆ ahead_of w e.
Proof.
  intros HX (a & _ & Ha)%count_positive.
  destruct (max_of_items n (fun e => e ∈ X) (fun e => - w e) a) as (b & Hb & Light);
    eauto using in_range.
  destruct (max_of_items n (fun e => e ∈ X ∧ w e = w b) INR b) as (e & [He E] & Late); auto.
  { intros e []. eauto using in_range. }
  exists e. split; auto. intros x [Hx ?%Nat.eqb_neq]%minus_in. apply ahead_in.
  destruct (Light x Hx); [left; lra|right]. split; [lra|].
  enough (x <= e)%nat by lia. apply INR_le, Late. split; [auto|lra].
Qed.

(** Every set is built up in the greedy order. *)
Lemma greedy_induction n (P : set → Prop) : P empty →
  (∀ X e, X ⊆ range n → (e < n)%nat → X ⊆ ahead_of w e → e ∉ X → P X → P (X ∪ single e)) →
  ∀ X, X ⊆ range n → P X.
Proof.
  intros Empty Step X. remember (count n X) as k eqn:C. revert X C.
  induction k as [|k IH]; intros X C HX.
  - replace X with empty; auto. extensionality e. destruct (X e) eqn:E; auto.
    now rewrite (count_remove n X e (in_range _ _ _ HX E) E) in C.
  - destruct (last_item n X HX) as (e & E & Last); [lia|].
    rewrite (count_remove n X e) in C by eauto using in_range. rewrite <- (put_back X e E).
    apply Step; eauto using in_range, subset_trans.
Qed.
End Order.

Lemma greedy_subset k F w X : greedy k F w X ⊆ X.
Proof. destruct k; simpl; auto. now intros e []%andb_true_iff. Qed.

(** The greedy basis of X reads the weights of X and the subsets of X, and no others. *)
Lemma greedy_local k (F F' : family) w w' (G : set) :
  (∀ A, A ⊆ G → F A ↔ F' A) → (∀ e, e ∈ G → w e = w' e) →
  ∀ X, X ⊆ G → greedy k F w X = greedy k F' w' X.
Proof.
  intros HF Hw. induction k as [|k IH]; intros X HX; simpl; auto. extensionality e.
  destruct (X e) eqn:E; auto. replace (X ∩ ahead_of w' e) with (X ∩ ahead_of w e).
  - rewrite <- IH by eauto using subset_trans. apply holds_iff, HF.
    generalize (greedy_subset k F w (X ∩ ahead_of w e)). clear - HX E. intro. sets.
  - extensionality x. unfold inter, ahead_of. destruct (X x) eqn:?; auto. now rewrite !Hw by auto.
Qed.

(** * The greedy basis *)

Section Matroid.
Variables (n : nat) (F : family) (w : vec).
Hypothesis HF : matroid n F.

Lemma independent_subset A B : F A → B ⊆ A → F B. Proof. apply HF. Qed.
Lemma independent_range A : F A → A ⊆ range n. Proof. apply HF. Qed.

Definition largest_in X B := F B ∧ B ⊆ X ∧ ∀ I, F I → I ⊆ X → (count n I <= count n B)%nat.
(** In the usual words, e is outside the span of X. *)
Definition unspanned X e := ∀ I, F I → I ⊆ X → F (I ∪ single e).

(** One largest independent subset decides the span. *)
Lemma unspanned_iff X B e : largest_in X B → e ∉ X → unspanned X e ↔ F (B ∪ single e).
Proof.
  intros (FB & BX & Largest) E. split; [auto|]. intros FBe I.
  assert (He : (e < n)%nat) by (apply (in_range _ _ _ (independent_range _ FBe)); sets).
  remember (count n B - count n I)%nat as gap eqn:Gap. revert I Gap.
  induction gap as [gap IH] using lt_wf_ind. intros I Gap FI IX.
  destruct (proj2 HF I (B ∪ single e) FI FBe) as (x & Hx & New & FIx).
  { rewrite count_add by (auto; clear - BX E; sets). apply Nat.lt_succ_r. auto. }
  destruct (Nat.eq_dec x e) as [->|N]; auto.
  assert (S : I ∪ single x ⊆ X) by (clear - IX BX Hx N; sets).
  assert (x < n)%nat by (apply (in_range _ _ _ (independent_range _ FBe)), Hx).
  pose proof (Largest _ FIx S) as Le. pose proof (count_add n I x ltac:(auto) New).
  apply (independent_subset (I ∪ single x ∪ single e)); [|clear; sets].
  refine (IH _ _ _ eq_refl FIx S). lia.
Qed.

(** The greedy basis without recursion: the items outside the span of those before them. *)
Definition basis (X : set) : set := fun e => X e && holds (unspanned (X ∩ ahead_of w e) e).

Lemma basis_subset X : basis X ⊆ X.
Proof. now intros e []%andb_true_iff. Qed.

(** An item of the basis stays in it when other items leave. *)
Lemma basis_of_fewer X Y e : Y ⊆ X → e ∈ Y → e ∈ basis X → e ∈ basis Y.
Proof.
  unfold basis. intros S -> [_ H]%andb_true_iff. apply holds_true. apply -> holds_true in H.
  intros I FI HI. apply H; auto. clear - S HI. sets.
Qed.

Lemma basis_step X e : X ⊆ ahead_of w e →
  basis (X ∪ single e) = if holds (unspanned X e) then basis X ∪ single e else basis X.
Proof.
  intros Last. pose proof (not_ahead_of_itself w e) as Self.
  assert (Old : ∀ x, x ≠ e → basis (X ∪ single e) x = basis X x).
  { intros x N. unfold basis. replace ((X ∪ single e) x) with (X x) by (clear - N; sets).
    destruct (X x) eqn:E; auto. apply Last, ahead_one_way in E. do 3 f_equal. clear - E. sets. }
  assert (New : basis (X ∪ single e) e = holds (unspanned X e)).
  { unfold basis. replace (_ ∩ _) with X by (clear - Last Self; sets).
    now replace ((X ∪ single e) e) with true by (clear; symmetry; sets). }
  pose proof (basis_subset X) as S. extensionality x.
  destruct (Nat.eq_dec x e) as [->|N]; [rewrite New|rewrite Old by auto]; clear New Old;
    destruct (holds _); symmetry; sets.
Qed.

(** The basis is independent, and no independent subset has more items. *)
Lemma basis_largest : ∀ X, X ⊆ range n → largest_in X (basis X).
Proof.
  apply (greedy_induction w).
  { split; [apply HF|split; auto using count_le]. }
  intros X e HX He Last E IH. pose proof (unspanned_iff _ _ e IH E) as Span.
  destruct IH as (FB & BX & Largest). rewrite basis_step by auto.
  destruct (holdsP (unspanned X e)) as [Free|Spanned].
  - split; [tauto|split; [clear - BX; sets|]]. intros I FI HI.
    rewrite count_add by (auto; clear - BX E; sets). pose proof (count_without n I e).
    enough (count n (I ∖ single e) <= count n (basis X))%nat by lia.
    apply Largest; [eauto using independent_subset|clear - HI; sets].
  - split; [auto|split; [clear - BX; sets|]]. intros I FI HI. apply Nat.nlt_ge. intros Less.
    destruct (proj2 HF _ _ FB FI Less) as (x & Hx & New & Fx).
    destruct (Nat.eq_dec x e) as [->|N]; [tauto|].
    apply Largest in Fx; [|clear - HI Hx N BX; sets].
    rewrite count_add in Fx; [lia|apply (in_range _ _ _ (independent_range _ FI) Hx)|auto].
Qed.

Lemma greedy_is_basis X : X ⊆ range n → greedy n F w X = basis X.
Proof.
  intros HX. pose proof (count_le n _ _ HX) as C. rewrite count_range in C.
  enough (∀ k X, X ⊆ range n → (count n X <= k)%nat → greedy k F w X = basis X) by auto.
  clear X HX C. induction k as [|k IH]; intros X HX C; extensionality e; unfold basis; simpl;
    destruct (X e) eqn:E; auto; rewrite (count_remove n X e) in C by eauto using in_range; [lia|].
  pose proof (not_ahead_of_itself w e) as Self.
  assert (S : X ∩ ahead_of w e ⊆ X ∖ single e) by (clear - Self; sets). apply (count_le n) in S.
  rewrite IH by (eauto using subset_trans; lia). symmetry.
  apply holds_iff, unspanned_iff; [eauto using basis_largest, subset_trans|clear - Self; sets].
Qed.

(** A new item displaces at most one item, since the basis cannot shrink. *)
Lemma one_displaced X e : X ⊆ range n → (e < n)%nat →
  ∃ y, ∀ x, x ≠ e → x ≠ y → basis (X ∪ single e) x = basis X x.
Proof.
  intros HX He. destruct (basis_largest X HX) as (FB & BX & _).
  destruct (basis_largest (X ∪ single e)) as (_ & BX' & Largest); [sets|].
  assert (Kept : basis (X ∪ single e) ∖ single e ⊆ basis X).
  { intros x [Hx N]%minus_in. apply (basis_of_fewer (X ∪ single e)); auto; clear - BX' Hx N; sets. }
  specialize (Largest _ FB ltac:(clear - BX; sets)).
  pose proof (count_without n (basis (X ∪ single e)) e).
  set (B := basis X) in *. set (B' := basis (X ∪ single e)) in *. clearbody B B'.
  destruct (classic (∃ y, y ∈ B ∧ y ∉ (B' ∖ single e))) as [(y & Hy & Gone)|None].
  - exists y. intros x Ne Ny. destruct (B' x) eqn:E', (B x) eqn:E; auto; exfalso.
    + clear - Kept E E' Ne. by_cases_at x.
    + rewrite (count_remove n B y) in Largest by eauto using in_range.
      enough (count n (B' ∖ single e) < count n (B ∖ single y))%nat by lia.
      refine (count_less _ _ _ x _ (in_range _ _ _ HX (BX _ E)) _ _);
        [clear - Kept Gone|clear - E Ny|clear - E']; sets.
  - exists e. intros x Ne _. destruct (B' x) eqn:E', (B x) eqn:E; auto; exfalso.
    + clear - Kept E E' Ne. by_cases_at x.
    + apply None. exists x. split; auto. clear - E'. sets.
Qed.

(** The basis is a heaviest independent subset, even when all weights are lowered by the same c. *)
Lemma basis_heaviest_above : ∀ X, X ⊆ range n → ∀ c I, (∀ e, e ∈ X → c <= w e) → F I → I ⊆ X →
  dot n I w - c * INR (count n I) <= dot n (basis X) w - c * INR (count n (basis X)).
Proof.
  refine (greedy_induction w n _ _ _).
  { intros c I _ _ HI. replace I with empty by sets. apply Rle_refl. }
  intros X e HX He Last E IH c I Hc FI HI.
  assert (Drop : ∀ A : set, dot n A w - w e * INR (count n A) =
    dot n (A ∖ single e) w - w e * INR (count n (A ∖ single e))).
  { intro A. rewrite !count_sum. unfold dot. termwise. clear. intros x _. by_cases_at x. }
  destruct (basis_largest (X ∪ single e)) as (_ & _ & Largest); [clear - HX He; sets|].
  specialize (Largest I FI HI). apply le_INR in Largest. specialize (Hc e ltac:(clear; sets)).
  enough (dot n I w - w e * INR (count n I) <=
    dot n (basis (X ∪ single e)) w - w e * INR (count n (basis (X ∪ single e)))) by nra.
  rewrite (Drop I), (Drop (basis _)). replace (basis _ ∖ single e) with (basis X).
  - apply IH; [|eauto using independent_subset|clear - HI; sets].
    intros x [|[]]%Last%ahead_in; lra.
  - rewrite basis_step by auto. generalize (basis_subset X). clear - E. intro.
    destruct (holds _); sets.
Qed.

(** The greedy basis of the items of positive weight is a heaviest independent set. *)
Lemma basis_heaviest G : G ⊆ range n →
  best F (fun A => dot n A w) G <= dot n (basis (G ∩ fun e => holds (0 < w e))) w.
Proof.
  intros HG.
  destruct (best_attained n F (fun A => dot n A w) (proj1 HF) G) as (I & FI & HI & -> & _).
  set (positive := fun e => holds (0 < w e)).
  apply Rle_trans with (dot n (I ∩ positive) w).
  { apply sum_le. intros e _. unfold indicator, inter, positive.
    destruct (I e), (holdsP (0 < w e)); simpl; lra. }
  enough (dot n (I ∩ positive) w - 0 * INR (count n (I ∩ positive)) <=
    dot n (basis (G ∩ positive)) w - 0 * INR (count n (basis (G ∩ positive)))) by lra.
  apply basis_heaviest_above; eauto using subset_trans, independent_subset; [|clear - HI; sets].
  intros e [_ P]%inter_in. left. now apply holds_true.
Qed.
End Matroid.

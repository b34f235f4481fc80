(** Deciding each type of constraint, and listing the feasible subsets of a set. *)
From ConvexProfit Require Export Rationals.

(** * Slots: search, and go back on a dead end *)

(** [existsb], but Coq's evaluator stops at the first success. *)
Fixpoint some {T} (test : T → bool) l :=
  match l with [] => false | x :: rest => if test x then true else some test rest end.

Lemma some_iff {T} (test : T → bool) l : some test l = true ↔ ∃ x, In x l ∧ test x = true.
Proof.
  replace (some test l) with (existsb test l); [apply existsb_exists|].
  induction l as [|x l IH]; simpl; now rewrite ?IH.
Qed.

Fixpoint can_match n (slots : nat → list nat) (A : set) used :=
  match n with
  | O => true
  | S e => let fits s := if set_of used s then false else can_match e slots A (s :: used) in
           if A e then some fits (slots e) else can_match e slots A used
  end.

Lemma can_match_iff n slots (A : set) used : can_match n slots A used = true ↔ ∃ slot : nat → nat,
  (∀ e, (e < n)%nat → e ∈ A → In (slot e) (slots e) ∧ ¬ In (slot e) used) ∧
  ∀ a b, (a < b < n)%nat → a ∈ A → b ∈ A → slot a ≠ slot b.
Proof.
  revert used. induction n as [|n IH]; intro used; simpl.
  { split; auto. exists (fun _ => O). split; intros; lia. }
  destruct (A n) eqn:An.
  - rewrite some_iff. split.
    + intros (s & Hs & H). destruct (set_of used s) eqn:Free; [easy|].
      rewrite <- not_true_iff_false, set_of_in in Free. apply IH in H as (slot & Own & Distinct).
      exists (fun e => if e =? n then s else slot e). split.
      * intros e ? I. cases_of_nats; [now subst|]. specialize (Own e ltac:(lia) I). simpl in Own.
        tauto.
      * intros a b ? Ia Ib. cases_of_nats; try lia; [|apply Distinct; auto; lia].
        specialize (Own a ltac:(lia) Ia). simpl in Own. intuition.
    + intros (slot & Own & Distinct). destruct (Own n ltac:(lia) An) as [? Free].
      exists (slot n). split; auto. rewrite <- set_of_in, not_true_iff_false in Free. rewrite Free.
      apply IH. exists slot. split; [|intros; apply Distinct; auto; lia]. intros e ? I.
      specialize (Own e ltac:(lia) I). specialize (Distinct e n ltac:(lia) I An). simpl. intuition.
  - rewrite IH. assert (∀ e, (e < S n)%nat → e ∈ A → (e < n)%nat).
    { intros e ? ?. destruct (Nat.eq_dec e n); [congruence|lia]. }
    split; intros (slot & Own & Distinct); exists slot; split; auto;
      intros a b ? ? Ib; apply Distinct; auto; try specialize (H b ltac:(lia) Ib); lia.
Qed.

Lemma matchable_iff n slots A : A ⊆ range n → can_match n slots A [] = true ↔ matchable slots A.
Proof.
  intro HA. pose proof (fun e => in_range n A e HA) as Lt. rewrite can_match_iff.
  split; intros (slot & Own & Distinct); exists slot; split; auto.
  - intros. apply Own; auto.
  - intros a b Ia Ib E. destruct (Nat.lt_total a b) as [?|[?|?]]; auto; exfalso;
      [apply (Distinct a b)|apply (Distinct b a)]; auto.
  - intros a b ? Ia Ib E%Distinct; auto. lia.
Qed.

(** * Vectors: Gaussian elimination, from the last item down *)

Definition eliminate width (pivot : vecQ) j (row : vecQ) : vecQ :=
  if is_zero (row j) then row else
  let ratio := (row j / pivot j)%Q in table 0%Q width (fun i => Qred (row i -' ratio *' pivot i)).

Fixpoint is_independent n width (row : nat → vecQ) (A : set) :=
  match n with
  | O => true
  | S e =>
      if A e then
        match find (fun j => negb (is_zero (row e j))) (seq 0 width) with
        | Some j => let reduced x := if A x then eliminate width (row e) j (row x) else row x in
                    is_independent e width (table (entry []) e reduced) A
        | None => false
        end
      else is_independent e width row A
  end.

Lemma eliminate_is width pivot j row i : (i < width)%nat → Q2R (pivot j) ≠ 0 →
  Q2R (eliminate width pivot j row i) = row i - row j / pivot j * pivot i.
Proof.
  intros Hi N. unfold eliminate. destruct (is_zero (row j)) eqn:Z; [passed; rewrite Z; lra|].
  rewrite table_in, (Qeq_eqR _ _ (Qred_correct _)) by auto. autorewrite with real.
  rewrite Q2R_div; auto. intros E%Qeq_eqR. now rewrite zero_is in E.
Qed.

Lemma independent_step n width (row row' : nat → vec) (A : set) j : n ∈ A → (j < width)%nat →
  row n j ≠ 0 →
  (∀ e i, (e < n)%nat → e ∈ A → (i < width)%nat →
     row' e i = row e i - row e j / row n j * row n i) →
  independent n width row' A ↔ independent (S n) width row A.
Proof.
  intros An Hj Pivot E. set (mix (x : vec) i := sum n (fun e => x e * row e i)).
  assert (M : ∀ x i, (∀ e, e ∉ A → x e = 0) → (i < width)%nat →
    sum n (fun e => x e * row' e i) = mix x i - row n i / row n j * mix x j).
  { intros x i Out Hi. unfold mix. termwise. intros e He.
    destruct (A e) eqn:I; [rewrite E by auto|rewrite Out by auto]; now field. }
  split; intros H x Out Zero.
  - simpl in Zero. assert (Z : ∀ i, (i < width)%nat → mix x i = - x n * row n i).
    { intros i Hi. specialize (Zero i Hi). unfold mix. lra. }
    assert (Early : ∀ e, (e < n)%nat → x e = 0).
    { apply H; auto. intros i Hi. rewrite M, !Z by auto. now field. }
    intros e He. destruct (Nat.eq_dec e n) as [->|]; [|apply Early; lia].
    specialize (Zero j Hj). rewrite sum_zero in Zero by (intros; rewrite Early; auto; lra). nra.
  - set (x' e := if e =? n then - mix x j / row n j else x e).
    assert (Same : ∀ e, (e < n)%nat → x' e = x e) by (intros; unfold x'; cases_of_nats; auto; lia).
    intros e He. rewrite <- Same by auto. apply H; [| |lia].
    + intros a ?. unfold x'. cases_of_nats; [congruence|auto].
    + intros i Hi. simpl.
      rewrite (sum_ext _ _ (fun e => x e * row e i)) by (intros; now rewrite Same).
      specialize (Zero i Hi). rewrite M in Zero by auto. fold (mix x i). unfold x'.
      rewrite Nat.eqb_refl. lra.
Qed.

Lemma is_independent_iff n width row A :
  is_independent n width row A = true ↔ independent n width (fun e => real (row e)) A.
Proof.
  revert row. induction n as [|n IH]; intro row; simpl; [split; auto; intros _ x _ _ e; lia|].
  destruct (A n) eqn:An; [destruct find as [j|] eqn:Found|].
  - apply find_some in Found as [?%in_seq N].
    rewrite negb_true_iff, <- not_true_iff_false, is_zero_iff in N.
    rewrite IH. apply (independent_step _ _ _ _ _ j); auto; [lia|].
    intros e i ? I ?. unfold real. rewrite table_in, I by auto. now apply eliminate_is.
  - split; [easy|]. intro H. enough (axis n 1 n = 0) by (entries; cases_of_nats; [lra|lia]).
    apply H; auto; [intros; entries; cases_of_nats; congruence|].
    intros j Hj. apply sum_zero. intros e _. entries. cases_of_nats; [subst|lra].
    apply (find_none _ _) with (x := j) in Found; [|apply in_seq; lia].
    apply negb_false_iff in Found. passed. unfold real. lra.
  - rewrite IH. split; intros H x Out Zero e He.
    + destruct (Nat.eq_dec e n) as [->|]; auto. apply H; auto; [|lia].
      intros j Hj. specialize (Zero j Hj). simpl in Zero. rewrite (Out n An) in Zero. lra.
    + apply H; auto. intros j Hj. simpl. rewrite Zero, (Out n An); auto. lra.
Qed.

(** * Any constraint *)

Definition allowsQ n c (A : set) :=
  match c with
  | Groups groups => forallb (fun '(l, capacity) => count n (A ∩ set_of l) <=? capacity) groups
  | Slots slots => can_match n (fun e => nth e slots []) A []
  | Vectors width rows => is_independent n width (fun e => entry (nth e rows [])) A
  | Family sets =>
      some (fun l => for_each n (fun e => if A e then set_of l e else true)) ([] :: sets)
  end.

Lemma allowsQ_iff n c A : A ⊆ range n → allowsQ n c A = true ↔ allows n c A.
Proof.
  intro HA. destruct c; unfold allowsQ, allows.
  - rewrite forallb_forall. split; [intros H l k I%H; now passed|].
    intros H [l k] I. now apply Nat.leb_le, H.
  - now apply matchable_iff.
  - apply is_independent_iff.
  - rewrite some_iff. split; intros (l & I & H); exists l; split; auto.
    + intros e E. passed. specialize (H e (in_range n A e HA E)). now rewrite E in H.
    + apply for_each_iff. intros e _. destruct (A e) eqn:E; auto.
Qed.

Lemma allows_down_closed n c : down_closed n (fun A => A ⊆ range n ∧ allows n c A).
Proof.
  split; [split; auto|split; [tauto|]].
  - destruct c; simpl.
    + intros. change (empty ∩ _) with empty. rewrite count_empty. lia.
    + now exists (fun _ => O).
    + intros x Out _ e _. now apply Out.
    + exists []. auto.
  - intros A B [HA H] BA. split; [now apply (subset_trans _ A)|]. destruct c; simpl in *.
    + intros l k I. etransitivity; [apply count_le|apply H, I]. set (C := set_of l). sets.
    + destruct H as (slot & ? & ?). exists slot. auto.
    + intros x Out. apply H. intros e ?. apply Out. sets.
    + destruct H as (l & ? & ?). exists l. eauto using subset_trans.
Qed.

(** * The subsets of a set *)

Fixpoint subsets n (G : set) : list set :=
  match n with
  | O => [empty]
  | S e => let rest := subsets e G in if G e then rest ++ map (fun A => A ∪ single e) rest else rest
  end.

Lemma subsets_in n G A : In A (subsets n G) ↔ A ⊆ G ∧ A ⊆ range n.
Proof.
  revert A. induction n as [|n IH]; intro A; simpl.
  { split; [intros [<-|[]]; auto|]. intros [_ H]. left. sets. }
  destruct (G n) eqn:Gn; [rewrite in_app_iff, in_map_iff|]; rewrite IH; clear - IH Gn; split.
  - intros [[? ?]|(B & <- & [? ?]%IH)]; clear IH; split; sets.
  - intros [? ?]. destruct (A n) eqn:An; [right|left; clear IH; split; sets].
    exists (A ∖ single n). split; [now apply put_back|]. apply IH. clear IH. split; sets.
  - clear IH. intros [? ?]. split; sets.
  - clear IH. intros [? ?]. split; sets.
Qed.

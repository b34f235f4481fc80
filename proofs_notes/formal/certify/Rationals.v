(** Rational arithmetic that Coq can run, and what each operation means in the reals. A name that
    ends in Q is the computable twin of a real function. *)
From Coq Require Export Qreals.
From ConvexProfit Require Export Claims Sets.
Export ListNotations.
Open Scope R_scope.

Coercion Q2R : Q >-> R.

(** Nearly all denominators are powers of 2. Cancelling only twos keeps them short, and is much
    faster than a greatest common divisor. *)
Fixpoint halve (a b : positive) := match a, b with xO a, xO b => halve a b | _, _ => (a, b) end.
Definition shorten (x : Q) : Q :=
  match Qnum x with
  | Z0 => 0
  | Zpos a => let (a, b) := halve a (Qden x) in Zpos a # b
  | Zneg a => let (a, b) := halve a (Qden x) in Zneg a # b
  end.

Lemma shorten_is x : Q2R (shorten x) = x.
Proof.
  assert (H : ∀ a b, (fst (halve a b) * b = a * snd (halve a b))%positive).
  { induction a; destruct b; cbn [halve fst snd]; try reflexivity. specialize (IHa b). lia. }
  apply Qeq_eqR. destruct x as [[|a|a] b]; unfold shorten; cbn [Qnum Qden]; [reflexivity| |];
    specialize (H a b); destruct (halve a b); unfold Qeq; cbn [Qnum Qden fst snd] in *; lia.
Qed.

Definition plusQ x y := shorten (QDen y * Qnum x + QDen x * Qnum y # Qden x * Qden y).
Definition minusQ x y := plusQ x (Qopp y).
Definition timesQ x y := shorten (x * y).
Definition leQ x y := (0 <=? Qnum (minusQ y x))%Z.
Definition ltQ x y := negb (leQ y x).
Definition is_zero x := (Qnum x =? 0)%Z.
Definition natQ n := inject_Z (Z.of_nat n).
Infix "+'" := plusQ (at level 50, left associativity).
Infix "-'" := minusQ (at level 50, left associativity).
Infix "*'" := timesQ (at level 40, left associativity).
Infix "<='" := leQ (at level 55).
Infix "<'" := ltQ (at level 55).

Lemma zero_is : Q2R 0 = 0. Proof. unfold Q2R. simpl. lra. Qed.
Lemma one_is : Q2R 1 = 1. Proof. unfold Q2R. simpl. lra. Qed.
Lemma natQ_is n : Q2R (natQ n) = INR n.
Proof. rewrite INR_IZR_INZ. unfold Q2R. simpl. lra. Qed.
Lemma plusQ_is x y : Q2R (x +' y) = x + y.
Proof.
  unfold plusQ. rewrite shorten_is, <- Q2R_plus, !(Z.mul_comm (QDen _)). reflexivity.
Qed.
Lemma minusQ_is x y : Q2R (x -' y) = x - y.
Proof. unfold minusQ. now rewrite plusQ_is, Q2R_opp. Qed.
Lemma timesQ_is x y : Q2R (x *' y) = x * y.
Proof. unfold timesQ. now rewrite shorten_is, Q2R_mult. Qed.
Global Hint Rewrite zero_is one_is natQ_is plusQ_is minusQ_is timesQ_is Q2R_opp : real.

Lemma leQ_iff x y : x <=' y = true ↔ x <= y.
Proof.
  assert (H : x <= y ↔ Q2R 0 <= y -' x) by (autorewrite with real; lra).
  rewrite H. unfold leQ. rewrite Z.leb_le. generalize (y -' x). intro q.
  split; intro L; [apply Qle_Rle|apply Rle_Qle in L]; unfold Qle in *; simpl in *; lia.
Qed.
Lemma leQ_spec (x y : Q) : reflect (x <= y) (x <=' y).
Proof. apply iff_reflect. symmetry. apply leQ_iff. Qed.
Lemma ltQ_iff x y : x <' y = true ↔ x < y.
Proof. unfold ltQ. destruct (leQ_spec y x); simpl; split; (lra || easy). Qed.
Lemma is_zero_iff x : is_zero x = true ↔ Q2R x = 0.
Proof.
  rewrite <- zero_is. unfold is_zero. rewrite Z.eqb_eq.
  split; intro E; [apply Qeq_eqR|apply eqR_Qeq in E]; unfold Qeq in *; simpl in *; lia.
Qed.
Global Opaque plusQ minusQ timesQ leQ ltQ is_zero natQ.

(** * Tests *)

Definition for_each n test := forallb test (seq 0 n).

Lemma for_each_iff n test : for_each n test = true ↔ ∀ i, (i < n)%nat → test i = true.
Proof.
  unfold for_each. rewrite forallb_forall.
  split; intros H i Hi; apply H; rewrite in_seq in *; lia.
Qed.

(** Turns each test that has passed into what it says of the reals. *)
Ltac passed := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : _ <=' _ = true |- _ => apply leQ_iff in H; autorewrite with real in H
  | H : _ <' _ = true |- _ => apply ltQ_iff in H; autorewrite with real in H
  | H : is_zero _ = true |- _ => apply is_zero_iff in H; autorewrite with real in H
  | H : (_ =? _) = true |- _ => apply Nat.eqb_eq in H
  | H : (_ <=? _) = true |- _ => apply Nat.leb_le in H
  | H : (_ <? _) = true |- _ => apply Nat.ltb_lt in H
  | H : for_each _ _ = true |- _ => rewrite for_each_iff in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

(** * Vectors *)

Definition vecQ := nat → Q.
Definition real (z : vecQ) : vec := fun i => z i.
Definition entry (l : list Q) : vecQ := fun i => nth i l 0%Q.
Definition axisQ i t : vecQ := fun j => if j =? i then t else 0%Q.

Lemma axisQ_is i t : real (axisQ i t) = axis i t.
Proof. extensionality j. unfold real, axisQ, axis. destruct (j =? i); auto using zero_is. Qed.

(** The first n values of [f], each computed only once. *)
Definition table {T} (default : T) n (f : nat → T) :=
  let values := map f (seq 0 n) in fun i => nth i values default.

Lemma table_is {T} (default : T) n f i : table default n f i = if i <? n then f i else default.
Proof.
  unfold table. destruct (Nat.ltb_spec i n).
  - rewrite (nth_indep _ _ (f O)), map_nth, seq_nth; auto. now rewrite map_length, seq_length.
  - apply nth_overflow. now rewrite map_length, seq_length.
Qed.
Lemma table_in {T} (default : T) n f i : (i < n)%nat → table default n f i = f i.
Proof. intro H. apply Nat.ltb_lt in H. now rewrite table_is, H. Qed.
Global Opaque table.

Fixpoint sumQ n (f : vecQ) := match n with O => 0%Q | S k => sumQ k f +' f k end.
Definition dotQ n (y z : vecQ) := sumQ n (fun i => y i *' z i).

Lemma sumQ_is n f : Q2R (sumQ n f) = sum n (fun i => f i).
Proof. induction n; simpl; autorewrite with real; congruence. Qed.
Lemma dotQ_is n y z : Q2R (dotQ n y z) = dot n (real y) (real z).
Proof. unfold dotQ. rewrite sumQ_is. apply sum_ext. intros. apply timesQ_is. Qed.
Global Hint Rewrite sumQ_is dotQ_is axisQ_is : real.

Definition in_orthant d (l : list Q) := (length l =? d) && forallb (leQ 0) l.

Lemma in_orthant_sound d l : in_orthant d l = true → orthant d (real (entry l)).
Proof.
  unfold in_orthant, real, entry. intros H i. passed. split.
  - destruct (nth_in_or_default i l 0%Q) as [I| ->]; [apply H0 in I; now passed|].
    rewrite zero_is. lra.
  - intro. rewrite nth_overflow by lia. apply zero_is.
Qed.

(** * Listed answers *)

(** Whether the listed number stands for every number from [lower] to [upper]. *)
Definition covers (listed lower upper : Q) :=
  let error := (if 0 <=' listed then listed else Qopp listed) *' (1 # 4503599627370496) in
  (listed -' error <=' lower) && (upper <=' listed +' error).
Definition cover d (listed : list Q) (lower upper : vecQ) :=
  (length listed =? d) && for_each d (fun i => covers (entry listed i) (lower i) (upper i)).

Lemma covers_sound listed lower upper x : covers listed lower upper = true → lower <= x <= upper →
  stands_for listed x.
Proof.
  assert (E : Q2R (1 # 4503599627370496) = / 2 ^ 52) by (unfold Q2R; simpl; lra).
  unfold covers, stands_for. destruct (leQ_spec 0 listed) as [S|S]; rewrite zero_is in S; intros;
    passed; rewrite E in *; cases_of_reals; lra.
Qed.

Lemma cover_sound d listed lower upper p : cover d listed lower upper = true →
  below d (real lower) p → below d p (real upper) → stand_for d listed p.
Proof.
  unfold cover. intros H L U. passed. split; auto. intros i Hi.
  apply (covers_sound _ _ _ _ (H0 i Hi)). exact (conj (L i Hi) (U i Hi)).
Qed.

Lemma set_of_in l e : e ∈ set_of l ↔ In e l.
Proof.
  unfold set_of. rewrite existsb_exists. split.
  - intros (x & ? & ?). passed. congruence.
  - exists e. auto using Nat.eqb_refl.
Qed.

Definition within n (l : list nat) := forallb (fun e => e <? n) l.
Definition lists n (A : set) l := within n l && for_each n (fun e => eqb (set_of l e) (A e)).

Lemma within_sound n l : within n l = true → set_of l ⊆ range n.
Proof. unfold within. intros H e I. passed. now apply H, set_of_in. Qed.

Lemma lists_sound n A l : lists n A l = true → A ⊆ range n → set_of l = A.
Proof.
  unfold lists. intros H HA. passed. apply within_sound in H. extensionality e.
  destruct (Nat.lt_ge_cases e n); [now apply eqb_prop, H0|]. clear H0. set (B := set_of l) in *.
  sets.
Qed.

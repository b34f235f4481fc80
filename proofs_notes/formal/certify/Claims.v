(** What a test vector claims, in the terms of Definitions.v. This file must be trusted.

    [Q] is the rationals, and [Q2R] takes one to the reals. [nth i l x] is entry i of the list l,
    or x past its end. Items are numbered from 0, in the order of the request. *)

From Coq Require Export QArith.
From ConvexProfit Require Export Definitions.
Open Scope R_scope.

Definition vec_of (l : list Q) : vec := fun i => Q2R (nth i l 0%Q).
Definition set_of (l : list nat) : set := fun e => existsb (Nat.eqb e) l.

(** * The cost *)

(** A monomial is a coefficient and a list of factors, so that 3·z₀²·z₁ is (3, [0; 0; 1]). *)
Definition polynomial := list (Q * list nat).
Fixpoint product (factors : list nat) (z : vec) :=
  match factors with nil => 1 | i :: rest => z i * product rest z end.
Fixpoint evaluate (P : polynomial) z :=
  match P with nil => 0 | (c, factors) :: rest => Q2R c * product factors z + evaluate rest z end.
Definition polynomial_cost (d : positive) P := Cost (Pos.to_nat d) (Pos2Nat.is_pos d) (evaluate P).

(** * The items and the constraint *)

Inductive constraint :=
| Groups (groups : list (list nat * nat))         (* each group's items and its capacity *)
| Slots (slots : list (list nat))                 (* each item's slots *)
| Vectors (width : nat) (rows : list (list Q))    (* each item's vector *)
| Family (maximal_sets : list (list nat)).

Definition matchable (slots : nat → list nat) (A : set) := ∃ slot : nat → nat,
  (∀ e, e ∈ A → In (slot e) (slots e)) ∧ ∀ a b, a ∈ A → b ∈ A → slot a = slot b → a = b.
Definition independent n width (row : nat → vec) (A : set) := ∀ x : vec, (∀ e, e ∉ A → x e = 0) →
  (∀ j, (j < width)%nat → sum n (fun e => x e * row e j) = 0) → ∀ e, (e < n)%nat → x e = 0.
Definition allows n c (A : set) :=
  match c with
  | Groups groups => ∀ l most, In (l, most) groups → (count n (A ∩ set_of l) <= most)%nat
  | Slots slots => matchable (fun e => nth e slots nil) A
  | Vectors width rows => independent n width (fun e => vec_of (nth e rows nil)) A
  | Family maximal_sets => ∃ l, In l (nil :: maximal_sets) ∧ A ⊆ set_of l
  end.

(** An item is a value and a size. *)
Definition instance_of (items : list (Q * list Q)) c :=
  let n := length items in let item e := nth e items (0%Q, nil) in
  Instance n (fun e => Q2R (fst (item e))) (fun e => vec_of (snd (item e)))
    (fun A => A ⊆ range n ∧ allows n c A).

(** * The answer *)

(** A listed number is a binary float. It stands for x if it is within a relative 2⁻⁵² of x. *)
Definition stands_for (listed : Q) x := Rabs (x - Q2R listed) <= Rabs (Q2R listed) / 2 ^ 52.
Definition stand_for d (listed : list Q) (p : vec) :=
  length listed = d ∧ ∀ i, (i < d)%nat → stands_for (nth i listed 0%Q) (p i).

(** Line 5 with first fit, after the items 0, …, t − 1 have arrived in that order: take each item
    of [passing] that keeps the set feasible and does not lower the profit. *)
Fixpoint first_fit g U (passing : set) t : set :=
  match t with
  | O => empty
  | S e => let A := first_fit g U passing e in let B := A ∪ single e in
           if passing e && holds (feasible U B ∧ profit g U A <= profit g U B) then B else A
  end.

(** An operation, with the rest of its request and then its answer. *)
Inductive claim :=
| Profit (answer : Q)
| Gradient (z answer : list Q)
| SeparableCost (z : list Q) (answer : Q)
| Conjugate (p : list Q) (answer : Q)
| Curve (τ : Q) (answer : list Q)
| Picked (p : list Q) (strict : bool) (answer : list nat)
| Opt (answers : list (list nat))
| Fopt (answer : Q)
| Classifier (answer : list Q)
| Learn (answer : list Q)
| LearnInfinity
| Run (sample_size : nat) (answer : list nat).

Definition is_true_of (g : cost) U claim :=
  match claim with
  | Profit a => stands_for a (profit g U (all U))
  | Gradient z a => stand_for (dim g) a (∇ g (vec_of z))
  | SeparableCost z a => stands_for a (separable_bound g (vec_of z))
  | Conjugate p a => ∃ c, conjugate_is g (vec_of p) c ∧ stands_for a c
  | Curve τ a => stand_for (dim g) a (curve g (Q2R τ))
  | Picked p strict a => set_of a = (if strict then open else picked) g U (vec_of p)
  | Opt answers => ∀ A, In A (map set_of answers) ↔ feasible U A ∧ profit g U A = OPT g U (all U)
  | Fopt a => stands_for a (FOPT g U (all U))
  | Classifier a => (∃ τ, is_star g U τ) ∧ ∀ τ, is_star g U τ → stand_for (dim g) a (curve g τ)
  | Learn a => ∃ τ, learned g U (all U) = Level τ ∧ stand_for (dim g) a (curve g τ)
  | LearnInfinity => learned g U (all U) = Top
  | Run k a => set_of a = first_fit g U (filtered g U (range k)) (length_of U)
  end.

Inductive test_vector :=
  Vector (d : positive) (P : polynomial) (items : list (Q * list Q)) (c : constraint) (_ : claim).

Definition correct vector :=
  let '(Vector d P items c claim) := vector in
  let g := polynomial_cost d P in let U := instance_of items c in
  well_formed g U ∧ is_true_of g U claim.

(** The definitions of notation.md. This file and Statements.v are all that must be trusted.

    How to read it. Items and resources are numbered from 0.
    - [f x y] is f(x, y), and [fun x => …] is x ↦ …. [H1 → H2 → C] is "if H1 and H2, then C".
    - [R] is the reals, and [Prop] the claims. [%nat] marks natural numbers: [O] is 0, [S k] is
      k + 1, and [INR k] is k as a real.
    - [Fixpoint] defines by recursion, and [match] by cases.
    - [=?], [<?], [&&], [||] and [negb] are =, <, "and", "or" and "not", as true or false.
    - [e :: l] is the list l with e in front. [NoDup l] says that no entry repeats.
    - [is_lub P r] says that r is the supremum of the numbers with property P.
    - After its [Section], a definition takes the variables that it uses as its first arguments:
      [profit x] here is [profit g U x] in a theorem. *)

From Coq Require Export Reals List Bool Classical Utf8_core.
Open Scope R_scope.

(** * Numbers, vectors and sets *)

(** A claim as true or false. The bodies of this and the next definition can be skipped. *)
Definition holds (P : Prop) : bool := if ClassicalDedekindReals.sig_not_dec P then true else false.

(** The supremum of the numbers with property [P], or 0 if they are none or unbounded. *)
Definition sup (P : R → Prop) : R :=
  match ClassicalDedekindReals.sig_not_dec (bound P ∧ ∃ r, P r) with
  | left H => proj1_sig (completeness P (proj1 (NNPP _ H)) (proj2 (NNPP _ H)))
  | right _ => 0
  end.
Definition least (P : R → Prop) r := P r ∧ ∀ r', P r' → r <= r'.

(** f(0) + … + f(n − 1) *)
Fixpoint sum (n : nat) (f : nat → R) : R := match n with O => 0 | S k => sum k f + f k end.

(** A vector is a sequence. In dimension d, its entries from d on are zero or never read. *)
Definition vec := nat → R.
Definition zero : vec := fun _ => 0.
Definition axis i t : vec := fun j => if j =? i then t else 0.            (* t·eᵢ *)
Definition vplus (y z : vec) : vec := fun i => y i + z i.
Definition vminus (y z : vec) : vec := fun i => y i - z i.
Definition times t (z : vec) : vec := fun i => t * z i.
Infix "⊕" := vplus (at level 50, left associativity).
Infix "⊖" := vminus (at level 50, left associativity).
Infix "·" := times (at level 40).
Definition dot d (y z : vec) := sum d (fun i => y i * z i).
Definition distance d (y z : vec) := sum d (fun i => Rabs (y i - z i)).
Definition below d (y z : vec) := ∀ i, (i < d)%nat → y i <= z i.          (* y ≤ z *)
Definition orthant d (z : vec) := ∀ i, 0 <= z i ∧ ((d <= i)%nat → z i = 0).
Definition in_cube (x : vec) := ∀ e, 0 <= x e <= 1.

Definition set := nat → bool.
Notation "e ∈ A" := (A e = true) (at level 70, only parsing).
Notation "e ∉ A" := (A e = false) (at level 70, only parsing).
Definition subset (A B : set) := ∀ e, e ∈ A → e ∈ B.
Definition empty : set := fun _ => false.
Definition single e : set := fun x => x =? e.
Definition range n : set := fun e => e <? n.                              (* 0, …, n − 1 *)
Definition union (A B : set) : set := fun e => A e || B e.
Definition inter (A B : set) : set := fun e => A e && B e.
Definition minus (A B : set) : set := fun e => A e && negb (B e).
Infix "⊆" := subset (at level 70).
Infix "∪" := union (at level 50, left associativity).
Infix "∩" := inter (at level 40, left associativity).
Infix "∖" := minus (at level 50, left associativity).
Definition such_that n (P : nat → Prop) : set := fun e => holds ((e < n)%nat ∧ P e).
Fixpoint count n (A : set) : nat :=
  match n with O => O | S k => if A k then S (count k A) else count k A end.

(** A set also stands for its indicator vector. *)
Definition indicator (A : set) : vec := fun e => if A e then 1 else 0.
Coercion indicator : set >-> vec.
Definition restrict (x : vec) (A : set) : vec := fun e => if A e then x e else 0.   (* x_A *)

(** Functions of the subsets of [G]. *)
Definition nonnegative_on G (f : set → R) := ∀ A, A ⊆ G → 0 <= f A.
Definition nondecreasing_on G (f : set → R) := ∀ A B, B ⊆ A → A ⊆ G → f B <= f A.
Definition submodular_on G (f : set → R) := ∀ A B e, B ⊆ A → A ⊆ G → e ∈ G → e ∉ A →
  f (A ∪ single e) - f A <= f (B ∪ single e) - f B.

(** * Costs *)

Record cost := Cost { dim : nat; dim_positive : (0 < dim)%nat; cost_of :> vec → R }.

(** ∂ᵢf(z): the limit of the difference quotient from the right, wherever it exists. *)
Definition gradient (f : vec → R) (z : vec) : vec := fun i =>
  sup (fun r => ∀ ε, 0 < ε → ∃ δ, 0 < δ ∧
         ∀ t, 0 < t < δ → Rabs (f (z ⊕ axis i t) - f z - r * t) <= ε * t).
Notation "∇" := gradient.

(** [P] holds at all points of the orthant that are close enough to [z]. *)
Definition around d z (P : vec → Prop) :=
  ∃ δ, 0 < δ ∧ ∀ y, orthant d y → distance d y z < δ → P y.
Definition has_derivative d (f : vec → R) := ∀ z ε, orthant d z → 0 < ε →
  around d z (fun y => Rabs (f y - f z - dot d (∇ f z) (y ⊖ z)) <= ε * distance d y z).

Section OneCost.
Variable g : cost.
Local Notation d := (dim g).

Definition marginal i t := g (axis i t).                                  (* gᵢ(t) *)
Definition convex := ∀ y z t, orthant d y → orthant d z → 0 <= t <= 1 →
  g (t · y ⊕ (1 - t) · z) <= t * g y + (1 - t) * g z.
Definition nondecreasing := ∀ y z, orthant d y → orthant d z → below d y z → g y <= g z.
(** What every page assumes, unless a statement says otherwise. *)
Definition standing := convex ∧ nondecreasing ∧ g zero = 0.
Definition differentiable := has_derivative d g ∧
  ∀ z i ε, orthant d z → (i < d)%nat → 0 < ε → around d z (fun y => Rabs (∇ g y i - ∇ g z i) < ε).
Definition supermodular := ∀ y z, orthant d y → orthant d z →
  g y + g z <= g (fun i => Rmin (y i) (z i)) + g (fun i => Rmax (y i) (z i)).
Definition superadditive := ∀ y z, orthant d y → orthant d z → g y + g z <= g (y ⊕ z).
Definition separable := ∀ z, orthant d z → g z = sum d (fun i => marginal i (z i)).
Definition steep := ∀ i M, (i < d)%nat → ∃ T, ∀ t, T <= t → 0 <= t → M <= ∇ g (axis i t) i.
Definition regular := standing ∧ differentiable ∧ supermodular ∧ steep.
Definition separable_bound : cost :=                                      (* ḡ *)
  Cost d (dim_positive g) (fun z => sum d (fun i => marginal i (INR d * z i)) / INR d).

(** A conjugate may be +∞, so we say "g*(p) ≤ c" and "g*(p) = c" of a real c. Prices are [p]. *)
Definition conjugate_le p c := ∀ z, orthant d z → dot d p z - g z <= c.
Definition conjugate_is p c := least (conjugate_le p) c.
Definition subgradient z p := ∀ y, orthant d y → g z + dot d p (y ⊖ z) <= g y.

(** The same for a function on [0, ∞), such as a marginal. *)
Definition convex1 (f : R → R) := ∀ y z t, 0 <= y → 0 <= z → 0 <= t <= 1 →
  f (t * y + (1 - t) * z) <= t * f y + (1 - t) * f z.
Definition conjugate1_le (f : R → R) u c := ∀ t, 0 <= t → u * t - f t <= c.
Definition conjugate1_is f u c := least (conjugate1_le f u) c.

(** (P3) at level τ, and the point of the curve at level τ, which Lemma 3.4 shows to be balanced. *)
Definition balanced τ (p : vec) := ∀ i, (i < d)%nat → conjugate1_is (marginal i) (p i) τ.
Definition curve τ : vec := fun i => sup (fun u => conjugate1_le (marginal i) u τ).
End OneCost.

(** * Instances *)

Definition family := set → Prop.
Definition down_closed n (F : family) :=
  F empty ∧ (∀ A, F A → A ⊆ range n) ∧ (∀ A B, F A → B ⊆ A → F B).
Definition unconstrained n (F : family) := ∀ A, F A ↔ A ⊆ range n.

(** The convex hull of the feasible subsets of [G]. *)
Inductive hull (F : family) (G : set) : vec → Prop :=
| vertex (A : set) : F A → A ⊆ G → hull F G A
| between t x y : 0 <= t <= 1 → hull F G x → hull F G y → hull F G (t · x ⊕ (1 - t) · y).

(** The best value of [f] on a feasible subset of [G], and on a feasible single item or none. *)
Definition best (F : family) (f : set → R) G := sup (fun r => ∃ A, F A ∧ A ⊆ G ∧ r = f A).
Definition best_single (F : family) (f : set → R) (G : set) :=
  sup (fun r => r = 0 ∨ ∃ e, e ∈ G ∧ F (single e) ∧ r = f (single e)).

(** The items are 0, …, n − 1. The values and sizes from n on play no part. *)
Record instance := Instance { length_of : nat; value : vec; size : nat → vec; feasible : family }.

(** A point of the curve, or the top point ∞ of Section 5. *)
Inductive point := Level (τ : R) | Top.
Definition not_above (a b : point) :=
  match a, b with _, Top => True | Level τ, Level τ' => τ <= τ' | Top, Level _ => False end.

Section OneInstance.
Variables (g : cost) (U : instance).
Local Notation d := (dim g).
Local Notation n := (length_of U).
Local Notation v := (value U).
Local Notation s := (size U).
Local Notation F := (feasible U).

Definition well_formed := (∀ e, 0 <= v e ∧ orthant d (s e)) ∧ down_closed n F.
Definition all := range n.
Definition load (x : vec) : vec := fun i => sum n (fun e => x e * s e i).           (* Sx *)
Definition profit (x : vec) := dot n x v - g (load x).                              (* π(x) *)
Definition OPT := best F (fun A => profit A).
Definition FOPT G := sup (fun r => ∃ x, hull F G x ∧ r = profit x).
Definition P_max := best_single F (fun A => profit A) all.                          (* P *)
(** Profit when a set function [V] takes the place of the additive values (6.1 and C.3). *)
Definition profit_with (V : set → R) (A : set) := V A - g (load A).

Definition item_surplus p e := v e - dot d p (s e).                                 (* σ_p(e) *)
Definition surplus p (x : vec) := dot n x (item_surplus p).                         (* σ_p(x) *)
Definition picked p := such_that n (fun e => 0 <= item_surplus p e).                (* U_p *)
Definition open p := such_that n (fun e => 0 < item_surplus p e).                   (* U°_p *)
Definition tied p := picked p ∖ open p.

(** Definition 3.2 *)
Definition good_pair τ p x := in_cube x ∧
  (∀ e, e ∈ open p → x e = 1) ∧ (∀ e, e ∉ picked p → x e = 0) ∧
  below d (∇ g (load x)) p ∧ (∃ i, (i < d)%nat ∧ ∇ g (load x) i = p i) ∧ balanced g τ p.

(** (P1′) and (P2′). The point λ* is [curve g τ] for the level τ that [is_star]. *)
Definition P1' p := ∀ A, F A → A ⊆ open p → below d (∇ g (load A)) p.
Definition witness p W := F W ∧ W ⊆ picked p ∧ ∃ i, (i < d)%nat ∧ p i <= ∇ g (load W) i.
Definition P2' p := ∃ W, witness p W.
Definition is_star τ := 0 <= τ ∧ P1' (curve g τ) ∧ P2' (curve g τ).

Definition exceptional e := dot d (∇ g zero) (s e) < v e < dot d (∇ g (s e)) (s e).
Definition no_exceptional (G : set) := ∀ e, e ∈ G → ¬ exceptional e.
Definition at_most_one (A : set) := ∀ a b, a ∈ A → b ∈ A → a = b.
(** A blank (Lemma C.2) is an item (0; 0). Blanks do not count against general position. *)
Definition blanks := such_that n (fun e => v e = 0 ∧ s e = zero).
Definition general_position := ∀ τ, 0 <= τ → at_most_one (tied (curve g τ) ∖ blanks).
Definition small_profits η := P_max <= OPT all / (η * INR d).
Definition nice η := general_position ∧ no_exceptional all ∧ small_profits η.

(** Section 5: U_μ, U°_μ, and the μ that is learned from the sample L. *)
Definition picked_at μ := match μ with
  Level τ => picked (curve g τ) | Top => such_that n (fun e => s e = zero) end.
Definition open_at μ := match μ with
  Level τ => open (curve g τ) | Top => such_that n (fun e => s e = zero ∧ 0 < v e) end.
Definition highest_with (Q : point → Prop) :=
  if holds (Q Top) then Top else Level (sup (fun τ => 0 <= τ ∧ Q (Level τ))).
Definition passes_step_2 L μ := FOPT L / (12 * INR d) <= FOPT (L ∩ picked_at μ).
Definition learned L := highest_with (passes_step_2 L).
Definition filtered L := (all ∖ L) ∩ open_at (learned L).                           (* R°_μ *)
End OneInstance.

(** * Chance *)

(** Finitely many outcomes: [Coin q a b] is [a] with probability q, and otherwise [b]. *)
Inductive random (T : Type) := Surely (t : T) | Coin (q : R) (a b : random T).
Arguments Surely {T}. Arguments Coin {T}.
Fixpoint always {T} (X : random T) (P : T → Prop) :=
  match X with Surely t => P t | Coin q a b => 0 <= q <= 1 ∧ always a P ∧ always b P end.
Fixpoint mean {T} (X : random T) (f : T → R) :=
  match X with Surely t => f t | Coin q a b => q * mean a f + (1 - q) * mean b f end.
Definition chance {T} (X : random T) (P : T → Prop) :=
  mean X (fun t => if holds (P t) then 1 else 0).
(** Draw an outcome t of [X], and go on with [next t]. *)
Fixpoint draw {T T'} (X : random T) (next : T → random T') :=
  match X with Surely t => next t | Coin q a b => Coin q (draw a next) (draw b next) end.

(** Each e < n is in the set independently, with probability [q e]. *)
Fixpoint random_subset (q : vec) n : random set :=
  match n with
  | O => Surely empty
  | S e => Coin (q e) (draw (random_subset q e) (fun A => Surely (A ∪ single e)))
    (random_subset q e)
  end.
Definition half := random_subset (fun _ => 1 / 2).

(** A uniform one of 0, …, k. *)
Fixpoint uniform k : random nat :=
  match k with O => Surely O | S j => Coin (/ (INR k + 1)) (Surely k) (uniform j) end.
(** A uniform permutation of 0, …, n − 1: each item in turn goes to a uniform place k. *)
Fixpoint random_ranks n : random (nat → nat) :=
  match n with
  | O => Surely (fun _ => O)
  | S e => draw (random_ranks e) (fun rank => draw (uniform e) (fun k =>
    Surely (fun x => if x =? e then k else if rank x <? k then rank x else S (rank x))))
  end.

(** The mean of [f] over all lists of k different items of [G]. *)
Fixpoint mean_of_lists n k (G : set) (f : list nat → R) :=
  match k with
  | O => f nil
  | S k => sum n (fun e => indicator G e * mean_of_lists n k (G ∖ single e) (fun l => f (e :: l)))
           / INR (count n G)
  end.

(** * Online algorithms *)

(** A list of arrivals has the latest first. A rule answers an item, given the earlier ones. *)
Definition rule := list nat → nat → bool.
Definition items_of (l : list nat) : set := fun e => holds (In e l).
Fixpoint accepted (r : rule) (l : list nat) : set :=
  match l with
  | nil => empty
  | e :: past => if r past e then accepted r past ∪ single e else accepted r past
  end.
Definition arrivals_from G (l : list nat) := NoDup l ∧ items_of l ⊆ G.
(** The expected [f] of what [r] accepts, when the items of [G] arrive in uniformly random order. *)
Definition earns n G (f : set → R) (r : rule) :=
  mean_of_lists n (count n G) G (fun l => f (accepted r l)).

(** An algorithm tosses its coins first. Each outcome is a rule for every instance. *)
Definition algorithm := random (instance → rule).
(** Two instances look the same to someone who knows n and has seen the items of [G]. *)
Definition alike (G : set) U U' := length_of U = length_of U' ∧
  (∀ e, e ∈ G → value U e = value U' e ∧ size U e = size U' e) ∧
  (∀ A, A ⊆ G → feasible U A ↔ feasible U' A).
(** An online algorithm reads only the items that have arrived, and tests only sets of those. The
    instance tells it nothing more of the constraint. Under the constraint [F] it stays feasible. *)
Definition online g n F (alg : algorithm) := always alg (fun r =>
  (∀ U U' past e, alike (items_of (e :: past)) U U' → r U past e = r U' past e) ∧
  (∀ v s l, let U := Instance n v s F in
     well_formed g U → arrivals_from (range n) l → F (accepted (r U) l))).
Definition expected_profit g U (alg : algorithm) :=
  mean alg (fun r => earns (length_of U) (all U) (fun A => profit g U A) (r U)).
(** [alg] has ratio β on the instances with property [Q]. Without the first two clauses this would
    be true of a family that allows no instance, and of β ≤ 0, since x / 0 is 0 in Coq. *)
Definition has_ratio g n F (Q : instance → Prop) β alg := down_closed n F ∧ 0 < β ∧
  ∀ v s, let U := Instance n v s F in
    well_formed g U → Q U → OPT g U (all U) / β <= expected_profit g U alg.
Definition any (U : instance) := True.

(** * The paper's algorithms *)

(** Assumption 5.1. [sub m] is the algorithm for a stream of m items. It is given the constraint and
    the objective. It tests only sets that have arrived, and evaluates only the feasible ones. *)
Definition selector := nat → random (family → (set → R) → rule).
Definition SubmodMS n (F : family) α (sub : selector) := 0 < α ∧
  (∀ m, always (sub m) (fun r =>
     (∀ (F1 F2 : family) f1 f2 past e,
       (∀ A, A ⊆ items_of (e :: past) → (F1 A ↔ F2 A) ∧ (F1 A → f1 A = f2 A)) →
       r F1 f1 past e = r F2 f2 past e) ∧
     (∀ f l, arrivals_from (range n) l → F (accepted (r F f) l)))) ∧
  (∀ G f, G ⊆ range n → f empty = 0 → nondecreasing_on G f → submodular_on G f →
     best F f G / α <= mean (sub (count n G)) (fun r => earns n G f (r F f))).
Definition take_all : selector := fun _ => Surely (fun _ _ _ _ => true).

(** Follow [r], but skip each pick that would lower [f]. *)
Fixpoint kept (f : set → R) (r : rule) l : set :=
  match l with
  | nil => empty
  | e :: past => let A := kept f r past in
                 if r past e && holds (f A <= f (A ∪ single e)) then A ∪ single e else A
  end.
Definition skip_losses f r : rule := fun past e =>
  r past e && holds (f (kept f r past) <= f (kept f r past ∪ single e)).

(** Algorithm 5.1. The sample size k is the number of heads in n tosses. Of the earlier arrivals,
    [skipn later past] is the sample, and [firstn later past] is what came after it. *)
Definition filter_rule g U k (select : (set → R) → rule) : rule := fun past e =>
  let later := (length past - k)%nat in
  let passing := filtered g U (items_of (skipn later past)) in
  (k <=? length past) && passing e &&
  select (fun A => profit g U (A ∩ passing)) (firstn later past) e.
Definition after_sample_of g k (select : family → (set → R) → rule) U : rule :=
  skip_losses (fun A => profit g U A) (filter_rule g U k (select (feasible U))).
Definition algorithm_5_1 g n (sub : selector) : algorithm :=
  draw (half n) (fun heads => let k := count n heads in
  draw (sub (n - k)%nat) (fun select => Surely (after_sample_of g k select))).

(** The secretary algorithm of Appendix C, on the profits [f] of single items. After ⌊n/e⌋ items it
    takes the first profitable one that beats all before it. The higher [rank] wins a tie. *)
Definition secretary n (F : family) (f : set → R) (rank : nat → nat) : rule :=
  let score e := if holds (F (single e)) then f (single e) else 0 in
  let record past e := holds (INR n / exp 1 < INR (length past) + 1 ∧ 0 < score e ∧
    ∀ x, In x past → score x < score e ∨ score x = score e ∧ (rank x < rank e)%nat) in
  fun past e => record past e && holds (accepted record past ⊆ empty).
Definition distinct_ranks n (rank : nat → nat) :=
  ∀ a b, (a < n)%nat → (b < n)%nat → rank a = rank b → a = b.
Definition secretary_algorithm g n : algorithm := draw (random_ranks n) (fun rank =>
  Surely (fun U => secretary n (feasible U) (fun A => profit g U A) rank)).

(** Lemma C.2. The noise ρ(e) of each item is a uniform one of 0, 1/N, …, (N − 1)/N. *)
Fixpoint noise N n : random vec :=
  match n with
  | O => Surely zero
  | S e => draw (noise N e) (fun ρ => draw (uniform (N - 1)) (fun k =>
    Surely (fun x => if x =? e then INR k / INR N else ρ x)))
  end.

Section Cleaning.
Variables (g : cost) (δ : R) (U : instance).
Local Notation n := (length_of U).
Local Notation v := (value U).
Local Notation s := (size U).
Local Notation F := (feasible U).

(** The three steps: keep the items that earn something alone, lower their values by the noise, and
    keep those that are then not exceptional. Every other item becomes a blank. *)
Definition profitable e := F (single e) ∧ 0 < v e - g (s e).
Definition lowered e x :=
  if holds (profitable e) then v e - δ / INR n * x * (v e - g (s e)) else v e.
Definition noisy (ρ : vec) := Instance n (fun e => lowered e (ρ e)) s F.
Definition survivors ρ : set := fun e => holds (profitable e ∧ ¬ exceptional g (noisy ρ) e).
Definition cleaned ρ := Instance n (restrict (value (noisy ρ)) (survivors ρ))
  (fun e => if survivors ρ e then s e else zero) F.
(** Follow [r] on the cleaned items, but skip the blanks and the losses. *)
Definition on_cleaned ρ (r : instance → rule) : rule :=
  skip_losses (fun A => profit g U A) (fun past e => survivors ρ e && r (cleaned ρ) past e).
End Cleaning.

Definition with_cleaning g n δ N (inner : algorithm) : algorithm :=
  draw (noise N n) (fun ρ => draw inner (fun r => Surely (fun U => on_cleaned g δ U ρ r))).
Definition robust g n δ N inner :=
  Coin (1 / 2) (with_cleaning g n δ N inner) (secretary_algorithm g n).
(** Discrete noise may leave a tie, so ratios are divided by this factor. With N ≥ n³/δ steps it is
    1, and the ratios are those that the notes prove for continuous noise. *)
Definition untied n δ N :=
  if holds (INR n ^ 3 <= δ * INR N) then 1 else 1 - INR n * (INR n - 1) / 2 / INR N.

(** Theorem 6.1. With probability q the secretary algorithm runs. Otherwise it follows [inner],
    which is an algorithm for the cost ḡ, but skips each pick that would lose under g. *)
Definition reduction g n q (inner : algorithm) : algorithm := Coin q (secretary_algorithm g n)
  (draw inner (fun r => Surely (fun U => skip_losses (fun A => profit g U A) (r U)))).
(** The coin for an inner ratio β is 2ed/(β + 2ed). It may be rounded down by up to a quarter. *)
Definition coin_for g β q := let w := 2 * exp 1 * INR (dim g) in
  3 / 4 * (w / (β + w)) <= q <= w / (β + w).

(** Cited from Grandoni, Ravi, Singh and Zenklusen, for matroids: a point of the hull can be moved,
    at the same load and no loss of value, to one with at most 2d fractional entries. *)
Definition few_fractional g n F := ∀ v s G x, let U := Instance n v s F in
  well_formed g U → hull F G x → ∃ y, hull F G y ∧ load U y = load U x ∧ dot n x v <= dot n y v ∧
    (count n (such_that n (fun e => 0 < y e < 1)%R) <= 2 * dim g)%nat.

(** * Matroids, and secretary rules for linear weights *)

Definition matroid n (F : family) := down_closed n F ∧
  ∀ A B, F A → F B → (count n A < count n B)%nat → ∃ e, e ∈ B ∧ e ∉ A ∧ F (A ∪ single e).
(** The log log rank of Theorems 1.2 and 1.3, which is read as 1 at small ranks. *)
Definition log_log_rank n F := Rmax 1 (ln (ln (best F (fun A => INR (count n A)) (range n)))).

(** The items that come before e: those that are heavier, or as heavy and of lower number. *)
Definition ahead_of (w : vec) e : set := fun x => holds (w e < w x ∨ w e = w x ∧ (x < e)%nat).
(** The greedy basis of a set X of at most k items. It holds each item of X that can be added to
    the greedy basis of the items that come before it. *)
Fixpoint greedy k (F : family) w (X : set) : set :=
  match k with
  | O => empty
  | S k => fun e => X e && holds (F (greedy k F w (X ∩ ahead_of w e) ∪ single e))
  end.

(** Reject the first k arrivals, and give the later ones to the rule [next sample]. *)
Definition sample_then k (next : list nat → rule) : rule := fun past e =>
  let later := (length past - k)%nat in
  (k <=? length past) && next (skipn later past) (firstn later past) e.

(** [pick m] is a rule for a stream of m items. It is given the constraint and the weights. *)
Definition linear_selector := nat → random (family → vec → rule).
(** It reads the weights and the subsets of the items that have arrived and no others, picks a
    feasible set of items of positive weight, and earns 1/α of the heaviest one. *)
Definition linear_secretary n (F : family) α (pick : linear_selector) := 0 < α ∧
  (∀ m, always (pick m) (fun r =>
     (∀ (F₁ F₂ : family) w₁ w₂ past e, let G := items_of (e :: past) in
        (∀ A, A ⊆ G → F₁ A ↔ F₂ A) → (∀ x, x ∈ G → w₁ x = w₂ x) →
        r F₁ w₁ past e = r F₂ w₂ past e) ∧
     (∀ w l, arrivals_from (range n) l → let A := accepted (r F w) l in
        F A ∧ ∀ e, e ∈ A → 0 < w e))) ∧
  (∀ G w, G ⊆ range n → let total (A : set) := dot n A w in
     best F total G / α <= mean (pick (count n G)) (fun r => earns n G total (r F w))).
Definition pick_positive : linear_selector := fun _ => Surely (fun _ w _ e => holds (0 < w e)).

(** * Singla's rule. Its lists, other than lists of arrivals, have the earliest first. *)

Definition toggle (X : set) e : set := fun x => xorb (X x) (x =? e).     (* X △ {e} *)
(** The turn of e: it enters or leaves X, unless that changes which of the [settled] items, those
    that have had their turn, are in the basis. *)
Definition turn (basis : set → set) (X settled : set) e :=
  if holds (basis (toggle X e) ∩ settled = basis X ∩ settled) then toggle X e else X.
Fixpoint after_turns basis (X settled : set) (order : list nat) :=
  match order with
  | nil => X
  | e :: rest => after_turns basis (turn basis X settled e) (settled ∪ single e) rest
  end.

(** Who has each of the next k = a + b turns, when [a] sampled items wait and [b] items are still to
    arrive: a sampled item ([true]) with probability a/(a + b), and otherwise an arrival. *)
Fixpoint interleaving k (a b : nat) : random (list bool) :=
  match k with
  | O => Surely nil
  | S k => Coin (INR a / INR (a + b))
    (draw (interleaving k (pred a) b) (fun coins => Surely (true :: coins)))
    (draw (interleaving k a (pred b)) (fun coins => Surely (false :: coins)))
  end.
(** The order of the turns, up to that of the last item that has arrived. *)
Fixpoint turns_so_far (coins : list bool) (waiting arrived : list nat) :=
  match coins, waiting, arrived with
  | true :: coins, e :: waiting, _ :: _ => e :: turns_so_far coins waiting arrived
  | false :: coins, _, e :: arrived => e :: turns_so_far coins waiting arrived
  | _, _, _ => nil
  end.

(** X starts as the sample, and an arrival is accepted if it is in the basis after its turn. Only
    items of positive weight count. Coins are tossed before any weight is seen, so there is a list
    [coins a] for each number [a] of such items that the sample may hold. *)
Definition singla_rule n (coins : nat → list bool) F (w : vec) sample : rule := fun past e =>
  let positive := filter (fun x => holds (0 < w x)) in
  let waiting := positive (rev sample) in
  let order := positive (turns_so_far (coins (length waiting)) waiting (rev (e :: past))) in
  greedy n F w (after_turns (greedy n F w) (items_of waiting) empty order) e.
(** An independent outcome of each of X(0), …, X(k). *)
Fixpoint each_up_to {T} k (X : nat → random T) : random (nat → T) :=
  draw (X k) (fun t => match k with
  | O => Surely (fun _ => t)
  | S j => draw (each_up_to j X) (fun earlier => Surely (fun a => if a =? k then t else earlier a))
  end).
Definition singla n : linear_selector := fun m =>
  draw (half m) (fun heads => let k := count m heads in
  draw (each_up_to k (fun a => interleaving (a + (m - k))%nat a (m - k)%nat)) (fun coins =>
  Surely (fun F w => sample_then k (singla_rule n coins F w)))).

(** * The slices rule *)

(** The slices 1, 31/32, …, 16/32, 31/64, …, 16/64, 31/128, …. The menu for n items ends with the
    first that is at most 1/(16n). *)
Definition slice k := INR (32 - k mod 16) / 2 ^ (5 + k / 16).
Definition on_menu n θ := ∃ k, θ = slice k ∧ ∀ j, (j < k)%nat → 1 < 16 * INR n * slice j.

(** A capacity says which loads fit. Think of the cost as +∞ at all other loads: it is [admissible]
    if it is then 0 at 0, nondecreasing, convex and supermodular. *)
Definition capacity := vec → Prop.
Definition unlimited : capacity := fun _ => True.
Definition admissible (g : cost) (fits : capacity) := fits zero ∧ g zero = 0 ∧
  ∀ y z, orthant (dim g) y → orthant (dim g) z →
    (below (dim g) y z → fits z → fits y ∧ g y <= g z) ∧
    (∀ t, 0 <= t <= 1 → fits y → fits z →
       fits (t · y ⊕ (1 - t) · z) ∧ g (t · y ⊕ (1 - t) · z) <= t * g y + (1 - t) * g z) ∧
    (fits (fun i => Rmax (y i) (z i)) →
       g y + g z <= g (fun i => Rmin (y i) (z i)) + g (fun i => Rmax (y i) (z i))).

Section Rent.
Variables (g : cost) (fits : capacity) (U : instance).
Local Notation n := (length_of U).
Local Notation F := (feasible U).

(** A set that does not fit counts as a loss. Any negative number would do. *)
Definition profit_within (A : set) := if holds (fits (load U A)) then profit g U A else -1.
Definition slice_profit e θ := value U e - θ * g (/ θ · size U e).                  (* φₑ(θ) *)
Definition weight ρ : vec := fun e => sup (fun r => r = 0 ∨                         (* w_ρ(e) *)
  F (single e) ∧ ∃ θ, on_menu n θ ∧ fits (/ θ · size U e) ∧ r = slice_profit e θ - ρ * θ).
Definition heaviest X ρ := best F (fun A => dot n A (weight ρ)) X.                  (* W_X(ρ) *)
(** ρ_X, the one solution of W_X(ρ) = ρ. *)
Definition rent X := sup (fun ρ => heaviest X ρ = ρ).

(** Some of the items of A have best slices that add up to more than the whole machine. *)
Definition overflows ρ A := ∃ (B : set) (θ : vec), B ⊆ A ∧ 1 < dot n B θ ∧ ∀ e, e ∈ B →
  on_menu n (θ e) ∧ fits (/ θ e · size U e) ∧ weight ρ e = slice_profit e (θ e) - ρ * θ e.
(** Follow [r]. If [stops], then pick nothing more once the picks overflow. That is where Python
    hands over to a rule that can only add to the profit. *)
Definition until_full (stops : bool) ρ (r : rule) : rule := fun past e =>
  r past e && negb (stops && holds (overflows ρ (accepted r past))).

(** Learn the rent from the first k items, and let [select] pick among the later ones by their
    weights at that rent. It is not told when a pick is skipped for lowering the profit. *)
Definition rent_rule stops k (select : family → vec → rule) : rule :=
  skip_losses profit_within (sample_then k (fun sample =>
    let ρ := rent (items_of sample) in until_full stops ρ (select F (weight ρ)))).
End Rent.

Definition rent_algorithm g fits n stops (pick : linear_selector) : algorithm :=
  draw (half n) (fun heads => let k := count n heads in
  draw (pick (n - k)%nat) (fun select => Surely (fun U => rent_rule g fits U stops k select))).
Definition by_number : random (nat → nat) := Surely (fun e => e).
(** The coin has odds 8α/3 to 3·87/32, where α is the ratio of [pick] and 87/32 is just above e.
    The secretary algorithm breaks ties by [ranks], which may be fixed or random. *)
Definition slices g fits n stops ranks α pick : algorithm :=
  Coin (8 * α / 3 / (8 * α / 3 + 3 * (87 / 32))) (rent_algorithm g fits n stops pick)
    (draw ranks (fun rank =>
     Surely (fun U => secretary n (feasible U) (profit_within g fits U) rank))).

(** * Examples, which show that the hypotheses can be met *)

Definition running_cost :=                                                (* x² + xy + y² *)
  Cost 2 Nat.lt_0_2 (fun z => z 0%nat ^ 2 + z 0%nat * z 1%nat + z 1%nat ^ 2).
Definition vector2 x y : vec := fun i => match i with 0%nat => x | 1%nat => y | _ => 0 end.

(** The five items of the notes, of which at most [rank] may be taken. *)
Definition running rank := Instance 5
  (fun e => nth e (9 :: 15 / 2 :: 6 :: 9 / 2 :: 3 :: nil) 0)
  (fun e => nth e (vector2 1 0 :: vector2 (1 / 2) 1 :: vector2 0 1 :: vector2 1 0 ::
    vector2 (1 / 2) (1 / 2) :: nil) zero)
  (fun A => A ⊆ range 5 ∧ (count 5 A <= rank)%nat).

(** The n items (2n + e; e₁), with no constraint. *)
Definition ramp n := Instance n (fun e => 2 * INR n + INR e) (fun _ => vector2 1 0)
  (fun A => A ⊆ range n).

(** What Coq proves. Each definition below is a claim, named after its number in the paper.

    This file imports Definitions.v and nothing else of ours, and is compiled before any proof. So
    no proof file can change what a claim means. `make proofs` fails unless each claim has a theorem
    of the same name, whose type Coq's kernel accepts as that claim. *)

From ConvexProfit Require Import Definitions.

(** * 1. The main theorems *)

(** The ratio at the paper's η, and the best ratio. The noise has size δ and N steps. With enough
    steps u is 1 (see [untied]). *)
Definition theorem_1_1 := ∀ g n F δ N, regular g → unconstrained n F → 0 < δ < 1 → (0 < N)%nat →
  let d := INR (dim g) in let K := exp 1 * (10000 * d + d + δ) in let u := untied n δ N in
  let alg := robust g n δ N (algorithm_5_1 g n take_all) in
  0 < u →
  online g n F alg ∧ has_ratio g n F any (2 * Rmax (97 * d / u) K) alg ∧
  has_ratio g n F any (192 * d / u + 2 * exp 1 * (33 * d + δ)) alg.

(** Any down-closed family with a SubmodMS will do. The last ratio needs a fact on matroids. *)
Definition theorem_1_2 := ∀ g n F δ N α sub, regular g → separable g → down_closed n F →
  SubmodMS n F α sub → 0 < δ < 1 → (0 < N)%nat →
  let d := INR (dim g) in let K := exp 1 * (10000 * d + d + δ) in let u := untied n δ N in
  let alg := robust g n δ N (algorithm_5_1 g n sub) in
  0 < u →
  online g n F alg ∧ has_ratio g n F any (2 * Rmax (97 * α * d * (2 * d + 1) / u) K) alg ∧
  has_ratio g n F any (192 * α * d * (2 * d + 1) / u + 2 * exp 1 * (49 * d + δ)) alg ∧
  (few_fractional g n F →
   has_ratio g n F any (192 * α * d / u + 2 * exp 1 * (192 * d ^ 2 + 49 * d + δ)) alg).

(** The coin may be set for any β that is at least one of the ratios of Theorem 1.2. *)
Definition theorem_1_3 := ∀ g n F δ N α sub β q, regular g → down_closed n F →
  SubmodMS n F α sub → 0 < δ < 1 → (0 < N)%nat →
  let d := INR (dim g) in let K := exp 1 * (10000 * d + d + δ) in let u := untied n δ N in
  let ḡ := separable_bound g in
  let alg := reduction g n q (robust ḡ n δ N (algorithm_5_1 ḡ n sub)) in
  0 < u → coin_for g β q →
  2 * Rmax (97 * α * d * (2 * d + 1) / u) K <= β ∨
  192 * α * d * (2 * d + 1) / u + 2 * exp 1 * (49 * d + δ) <= β ∨
  few_fractional g n F ∧ 192 * α * d / u + 2 * exp 1 * (192 * d ^ 2 + 49 * d + δ) <= β →
  online g n F alg ∧ has_ratio g n F any (d * (β + 2 * exp 1 * d)) alg.

(** * 2. Preliminaries *)

Definition lemma_2_4 := ∀ f, let d := dim f in convex f → differentiable f →
  let growing := ∀ y z, orthant d y → orthant d z → below d y z → below d (∇ f y) (∇ f z) in
  (supermodular f ↔ growing) ∧
  ((∀ i, (i < d)%nat → has_derivative d (fun z => ∇ f z i)) →
   (growing ↔ ∀ z i j, orthant d z → (i < d)%nat → (j < d)%nat → 0 <= ∇ (fun y => ∇ f y i) z j)).

Definition lemma_2_5 := ∀ f, let d := dim f in convex f → supermodular f →
  (∀ z' z y, orthant d z' → orthant d z → orthant d y → below d z' z →
     f (z' ⊕ y) - f z' <= f (z ⊕ y) - f z) ∧
  (f zero = 0 → superadditive f).

Definition corollary_2_6 := ∀ g U, well_formed g U → superadditive g →
  (∀ x y : vec, (∀ e, 0 <= x e) → (∀ e, 0 <= y e) →
     profit g U (x ⊕ y) <= profit g U x + profit g U y) ∧
  (∀ A B, A ∩ B ⊆ empty → profit g U (A ∪ B) <= profit g U A + profit g U B).

Definition fact_2_7 := ∀ g U, well_formed g U → convex g → supermodular g →
  submodular_on (all U) (fun A => - g (load U A)) ∧ submodular_on (all U) (fun A => profit g U A).

(** * 3. The unconstrained offline problem *)

Definition claim_3_3 := ∀ g U p, standing g → differentiable g → well_formed g U →
  (∀ i, (i < dim g)%nat → p i = ∇ g (load U (picked g U p)) i) →
  ∀ y, in_cube y → profit g U y <= profit g U (picked g U p).

Definition lemma_3_4 := ∀ g, let d := dim g in standing g → differentiable g → steep g →
  (∀ τ, 0 <= τ → balanced g τ (curve g τ) ∧ below d (∇ g zero) (curve g τ) ∧
     ∀ p, balanced g τ p → below d (∇ g zero) p → ∀ i, (i < d)%nat → p i = curve g τ i) ∧
  (∀ i, (i < d)%nat →
     (∀ τ ε, 0 <= τ → 0 < ε → ∃ δ, 0 < δ ∧
        ∀ u, 0 <= u → Rabs (u - τ) < δ → Rabs (curve g u i - curve g τ i) < ε) ∧
     (∀ τ u, 0 <= τ < u → curve g τ i < curve g u i) ∧
     (∀ M, ∃ τ, 0 <= τ ∧ M <= curve g τ i)) ∧
  (∀ U, well_formed g U → ∃ τ θ, let p := curve g τ in
     0 <= τ ∧ 0 <= θ <= 1 ∧ good_pair g U τ p (open g U p ⊕ θ · tied g U p)).

Definition theorem_3_5 := ∀ g U τ p x,
  standing g → differentiable g → superadditive g → well_formed g U → good_pair g U τ p x →
  ∀ y, in_cube y → profit g U y / INR (dim g) <= profit g U x.

Definition lemma_3_6 := ∀ g U p x y,
  standing g → differentiable g → well_formed g U → in_cube x → in_cube y →
  below (dim g) (∇ g (load U x)) p → surplus g U p y <= surplus g U p x →
  surplus g U p x <= profit g U x ∧ ∀ c, conjugate_is g p c → profit g U y - c <= surplus g U p x.

Definition lemma_3_7 := ∀ g τ p, superadditive g → balanced g τ p →
  conjugate_le g p (INR (dim g) * τ).

Definition lemma_3_8 := ∀ g U p x i, standing g → differentiable g → well_formed g U → in_cube x →
  (∀ e, e ∉ picked g U p → x e = 0) →
  below (dim g) (∇ g (load U x)) p → (i < dim g)%nat → ∇ g (load U x) i = p i →
  ∃ c, conjugate1_is (marginal g i) (p i) c ∧ c <= surplus g U p x + c <= profit g U x.

(** * 4. The constrained offline problem *)

Definition lemma_4_1 := ∀ g U, standing g → differentiable g → steep g → well_formed g U →
  ∃ τ, is_star g U τ ∧ (∀ u, is_star g U u → u = τ) ∧
    ∀ u, 0 <= u → (P1' g U (curve g u) ↔ τ <= u) ∧ (P2' g U (curve g u) ↔ u <= τ).

Definition theorem_4_2 := ∀ g U τ,
  standing g → differentiable g → steep g → superadditive g → well_formed g U →
  is_star g U τ → let p := curve g τ in
  at_most_one (tied g U p) → no_exceptional g U (tied g U p) →
  let B := Rmax (OPT g U (open g U p))
                (best_single (feasible U) (fun A => profit g U A) (picked g U p)) in
  FOPT g U (all U) <= (2 * INR (dim g) + 1) * B.

Definition lemma_4_3 := ∀ g U τ p W,
  standing g → differentiable g → superadditive g → well_formed g U →
  P1' g U p → balanced g τ p → witness g U p W →
  let W' := W ∩ open g U p in let T := W ∖ open g U p in at_most_one T → no_exceptional g U T →
  τ <= profit g U W' + Rmax 0 (profit g U T).

Definition lemma_4_4 := ∀ g U p A, standing g → differentiable g → well_formed g U → P1' g U p →
  feasible U A → A ⊆ open g U p →
  (∀ e, e ∈ A → 0 < item_surplus g U p e <= profit g U A - profit g U (A ∖ single e)) ∧
  0 <= profit g U A.

Definition lemma_4_5 := ∀ g U p,
  standing g → differentiable g → separable g → well_formed g U → P1' g U p →
  ∃ f : set → R, submodular_on (all U) f ∧
    nonnegative_on (open g U p) f ∧ nondecreasing_on (open g U p) f ∧
    ∀ A, feasible U A → A ⊆ open g U p → f A = profit g U A.

(** * 5. The online algorithm *)

Definition claim_5_2 := ∀ g U G y,
  standing g → differentiable g → supermodular g → well_formed g U →
  G ⊆ all U → no_exceptional g U G → hull (feasible U) G y → profit g U y = FOPT g U G →
  ∀ A e, A ⊆ G → e ∈ A →
  0 <= profit g U (restrict y A) - profit g U (restrict y (A ∖ single e)) <= P_max g U.

Definition lemma_5_3 := ∀ g U η τ, regular g → well_formed g U → 0 < η →
  small_profits g U η → no_exceptional g U (all U) → is_star g U τ →
  let n := length_of U in let d := INR (dim g) in let μ := learned g U in
  let too_low := chance (half n) (fun L => ¬ not_above (Level τ) (μ L)) in
  too_low <= 16 / η ∧ (unconstrained n (feasible U) → too_low <= 8 / η) ∧
  chance (half n) (fun L => ¬ FOPT g U (all U) / (48 * d) <= FOPT g U (picked_at g U (μ L)))
    <= 8 / (η * d).

Definition lemma_5_4 := ∀ g U η τ,
  regular g → well_formed g U → 0 < η → nice g U η → is_star g U τ →
  let n := length_of U in let d := INR (dim g) in let FOPT := FOPT g U in let R' := filtered g U in
  let a_and_b L := R' L ⊆ open g U (curve g τ) ∧
    ∀ A, feasible U A → A ⊆ R' L → below (dim g) (∇ g (load U A)) (curve g τ) in
  let goldilocks L := not_above (Level τ) (learned g U L) ∧
    FOPT (all U) / (48 * d) <= FOPT (picked_at g U (learned g U L)) in
  let left_over := mean (half n) (fun L => if holds (goldilocks L) then FOPT (R' L) else 0) in
  chance (half n) (fun L => ¬ (a_and_b L ∧ FOPT (all U) / (192 * d) <= FOPT (R' L))) <= 408 / η ∧
  (∀ L, goldilocks L → a_and_b L) ∧
  (1 / 2 - 24 / η) * (FOPT (all U) / (48 * d)) <= left_over ∧
  (unconstrained n (feasible U) → (1 / 2 - 16 / η) * (FOPT (all U) / (48 * d)) <= left_over).

Definition theorem_5_5 := ∀ g n F, regular g → unconstrained n F →
  let d := INR (dim g) in let alg := algorithm_5_1 g n take_all in
  online g n F alg ∧
  ∀ v s η, let U := Instance n v s F in well_formed g U → 0 < η → nice g U η →
    let FOPT := FOPT g U (all U) in let E := expected_profit g U alg in
    (1 / 2 - 16 / η) * (FOPT / (48 * d)) <= E ∧ (10000 <= η → FOPT / (97 * d) <= E).

Definition theorem_5_6 := ∀ g n F α sub, regular g → separable g → SubmodMS n F α sub →
  let d := INR (dim g) in let alg := algorithm_5_1 g n sub in
  online g n F alg ∧
  ∀ v s η, let U := Instance n v s F in well_formed g U → 0 < η → nice g U η →
    let FOPT := FOPT g U (all U) in let E := expected_profit g U alg in
    (1 / 2 - 24 / η) * (FOPT / (48 * α * d * (2 * d + 1))) <= E ∧
    (10000 <= η → FOPT / (97 * α * d * (2 * d + 1)) <= E) ∧
    (few_fractional g n F → (1 / 2 - (24 + 96 * d) / η) * (FOPT / (48 * α * d)) <= E).

(** * 6. From supermodular costs to separable ones *)

(** [box] is the black box on this instance, with coins in [0, 1]. The first two clauses say that
    the other branch is feasible, and reads only the items that have arrived. *)
Definition theorem_6_1 := ∀ g U V (box : random rule) β,
  let n := length_of U in let F := feasible U in let d := INR (dim g) in
  let π := profit_with g U V in let π' := profit_with (separable_bound g) U V in
  standing g → supermodular g → well_formed g U → submodular_on (all U) V → V empty = 0 →
  always box (fun _ => True) → 0 < β → best F π' (all U) / β <= mean box (earns n (all U) π') →
  let OPT := best F π (all U) in
  let one_item := draw (random_ranks n) (fun rank => Surely (secretary n F π rank)) in
  let mixture q := mean (Coin q box one_item) (earns n (all U) π) in
  (∀ rank l, F (accepted (secretary n F π rank) l)) ∧
  (∀ (F' : family) f rank past e,
     (∀ x, In x (e :: past) → (F (single x) ↔ F' (single x)) ∧ π (single x) = f (single x)) →
     secretary n F π rank past e = secretary n F' f rank past e) ∧
  OPT / (d * (β + 2 * exp 1 * d)) <= mixture (β / (β + 2 * exp 1 * d)) ∧
  ∀ q, 0 < q < 1 → OPT / Rmax (d * β / q) (exp 1 * d * (d + 1) / (1 - q)) <= mixture q.

Definition lemma_6_2 := ∀ g z, orthant (dim g) z →
  (superadditive g → sum (dim g) (fun i => marginal g i (z i)) <= g z) ∧
  (convex g → g z <= separable_bound g z).

(** Theorem 6.1 for additive values, as one algorithm for all instances. *)
Definition reduction_ratio := ∀ g n F β inner q, standing g → supermodular g →
  online (separable_bound g) n F inner → has_ratio (separable_bound g) n F any β inner →
  let d := INR (dim g) in let alg := reduction g n q inner in
  (coin_for g β q → online g n F alg ∧ has_ratio g n F any (d * (β + 2 * exp 1 * d)) alg) ∧
  (0 < q < 1 → online g n F alg ∧
     has_ratio g n F any (Rmax (d * β / (1 - q)) (exp 1 * d * (d + 1) / q)) alg).

(** * A. Convexity and chance *)

Definition claim_A_2 := ∀ g z, orthant (dim g) z →
  (∀ p, conjugate_is g p (dot (dim g) p z - g z) ↔ subgradient g z p) ∧
  (convex g → differentiable g → subgradient g z (∇ g z)).

(** The epigraph is closed: each point below the graph has a neighbourhood that is below it too. *)
Definition claim_A_3 := ∀ g, let d := dim g in convex g →
  (∀ z t, orthant d z → t < g z → ∃ ε, 0 < ε ∧ around d z (fun y => t + ε < g y)) →
  ∀ z, orthant d z → is_lub (fun r => ∃ p c, conjugate_is g p c ∧ r = dot d p z - c) (g z).

Definition claim_A_4 := ∀ g p c, conjugate_is g p c →
  (∀ z, orthant (dim g) z → dot (dim g) p z - c <= g z) ∧
  (∀ U x, well_formed g U → in_cube x → profit g U x <= surplus g U p x + c).

(** (b) and (c) speak of the epigraph of g*, so that they cover the value +∞. *)
Definition claim_A_5 := ∀ g : cost, let d := dim g in
  (g zero = 0 → ∀ p c, conjugate_le g p c → 0 <= c) ∧
  (∀ p q c, below d q p → conjugate_le g p c → conjugate_le g q c) ∧
  (∀ p q a b t, 0 <= t <= 1 → conjugate_le g p a → conjugate_le g q b →
     conjugate_le g (t · p ⊕ (1 - t) · q) (t * a + (1 - t) * b)) ∧
  (∀ p c, (∀ ε, 0 < ε → ∃ q b, conjugate_le g q b ∧ distance d q p < ε ∧ Rabs (b - c) < ε) →
     conjugate_le g p c).

Definition claim_A_6 := ∀ g i t c, nondecreasing g → (i < dim g)%nat →
  conjugate_le g (axis i t) c ↔ conjugate1_le (marginal g i) t c.

Definition claim_A_7 := ∀ g p (c : vec), superadditive g →
  (∀ i, (i < dim g)%nat → conjugate1_le (marginal g i) (p i) (c i)) →
  conjugate_le g p (sum (dim g) c).

Definition fact_A_8 := ∀ g U x, superadditive g → well_formed g U → in_cube x →
  profit g U x / 2 <= mean (half (length_of U)) (fun L => profit g U (restrict x L)).

Definition fact_A_9 := ∀ n q f M,
  in_cube q → submodular_on (range n) f → nonnegative_on (range n) f → 0 <= M →
  (∀ A e, A ⊆ range n → (e < n)%nat → Rabs (f (A ∪ single e) - f A) <= M) →
  let X := random_subset q n in let m := mean X f in
  let bounds c := mean X (fun A => (f A - m) ^ 2) <= c * m ∧
    ∀ t, 0 < t → chance X (fun A => t <= Rabs (f A - m)) <= c * m / t ^ 2 in
  bounds (2 * M) ∧ (nondecreasing_on (range n) f → bounds M).

(** * B. Truncation *)

(** [f'] is f⁺. The first clause says that it is the supremum, so that this is finite. *)
Definition claim_B_1 := ∀ f γ, convex1 f → ∃ f' : R → R,
  (∀ z, 0 <= z →
     is_lub (fun r => ∃ u c, u <= γ ∧ conjugate1_is f u c ∧ r = u * z - c) (f' z) ∧ f' z <= f z) ∧
  convex1 f' ∧
  (∀ z h, 0 <= z → 0 <= h → f' (z + h) - f' z <= γ * h) ∧
  (∀ z u, 0 <= z → u <= γ → (∀ y, 0 <= y → f z + u * (y - z) <= f y) → f' z = f z).

(** * C. Loose ends *)

(** The maximum over all prices is attained at nonnegative ones. *)
Definition lemma_C_1 := ∀ g z, let d := dim g in convex g → nondecreasing g → orthant d z →
  (∀ p c, conjugate_is g p c → dot d p z - c <= g z) ∧
  ∃ p c, below d zero p ∧ conjugate_is g p c ∧ g z = dot d p z - c.

Definition lemma_C_2 := ∀ g n F δ N inner,
  regular g → 0 < δ < 1 → (0 < N)%nat → online g n F inner →
  let d := INR (dim g) in let K η := exp 1 * (η * d + d + δ) in let u := untied n δ N in
  let on_nice η β := has_ratio g n F (fun U => nice g U η) β inner in
  let with_coin q := Coin q (with_cleaning g n δ N inner) (secretary_algorithm g n) in
  0 < u →
  (∀ q, 0 <= q <= 1 → online g n F (with_coin q)) ∧
  (∀ η β, 0 < η → on_nice η β →
     has_ratio g n F any (2 * Rmax (β / u) (K η)) (robust g n δ N inner) ∧
     has_ratio g n F any (β / u + K η) (with_coin (β / u / (β / u + K η)))) ∧
  (∀ A c, 0 < A → 0 <= c → (∀ η, c < η → on_nice η (A / (1 - c / η))) →
     has_ratio g n F any (2 * (A / u + exp 1 * ((c + 1) * d + δ))) (robust g n δ N inner)).

(** By the last clause, every exceptional item is heavy. *)
Definition claim_C_3 := ∀ g U V, let n := length_of U in let π := profit_with g U V in
  standing g → supermodular g → well_formed g U → submodular_on (all U) V → V empty = 0 →
  let heavy e := ∃ θ, 0 <= θ < 1 ∧ π (single e) < θ * V (single e) - g (θ · size U e) in
  (∀ O, feasible U O → (∀ A, feasible U A → π A <= π O) →
     (count n (O ∩ such_that n heavy) <= dim g)%nat) ∧
  (∀ e, π (single e) < 0 → heavy e) ∧
  (differentiable g → ∀ e, (e < n)%nat →
     heavy e ↔ V (single e) < dot (dim g) (∇ g (size U e)) (size U e)).

(** The secretary algorithm earns P/e, however it breaks ties. *)
Definition secretary_by_ranks := ∀ n F f rank,
  down_closed n F → f empty = 0 → distinct_ranks n rank →
  best_single F f (range n) / exp 1 <= earns n (range n) f (secretary n F f rank).

(** * The slices rule, which is not in the paper *)

(** For any capacity, and any down-closed family with a rule of ratio α for linear weights: the
    slices rule is online and never exceeds the capacity. It earns a share of the rent ρ of all the
    items, and no feasible set that fits earns more than (17/16)(d + 1)ρ. *)
Definition theorem_slices_general := ∀ g fits n F stops ranks α pick, admissible g fits →
  always ranks (distinct_ranks n) → linear_secretary n F α pick →
  let alg := slices g fits n stops ranks α pick in
  online g n F alg ∧ always alg (fun r => ∀ U l, fits (load U (accepted (r U) l))) ∧
  ∀ v s, let U := Instance n v s F in well_formed g U → let ρ := rent g fits U (all U) in
    ρ / (8 * α / 3 + 3 * (87 / 32)) <= expected_profit g U alg ∧
    ∀ A, F A → fits (load U A) → profit g U A <= 17 / 16 * (INR (dim g) + 1) * ρ.

(** α is 1 with no constraint, and 4 for every matroid (S. Singla, arXiv:2609.14555). *)
Definition pick_positive_is_optimal :=
  ∀ n F, unconstrained n F → linear_secretary n F 1 pick_positive.
Definition theorem_singla := ∀ n F, matroid n F → linear_secretary n F 4 (singla n).

(** The two ratios, where there is no capacity. The cost need not be smooth. They hold whether or
    not the rule [stops] early, and however it breaks ties. *)
Definition theorem_slices := ∀ g n F stops ranks, standing g → supermodular g →
  always ranks (distinct_ranks n) → let d := INR (dim g) in
  (unconstrained n F → let alg := slices g unlimited n stops ranks 1 pick_positive in
     online g n F alg ∧ has_ratio g n F any (23 / 2 * (d + 1)) alg) ∧
  (matroid n F → let alg := slices g unlimited n stops ranks 4 (singla n) in
     online g n F alg ∧ has_ratio g n F any (20 * (d + 1)) alg).

(** Theorems 1.2 and 1.3 as the paper prints them: for every matroid, and with nothing cited. *)
Definition theorem_1_2_matroid := ∀ g n F, standing g → separable g → matroid n F →
  let alg := slices g unlimited n false by_number 4 (singla n) in
  online g n F alg ∧ has_ratio g n F any (40 * INR (dim g) ^ 2 * log_log_rank n F) alg.

Definition theorem_1_3_matroid := ∀ g n F, standing g → supermodular g → matroid n F →
  let alg := slices g unlimited n false by_number 4 (singla n) in
  online g n F alg ∧ has_ratio g n F any (40 * INR (dim g) ^ 3 * log_log_rank n F) alg.

(** * The definitions and hypotheses are not empty *)

(** OPT, FOPT and P are maxima, so the convention for a missing supremum never applies to them. *)
Definition optima_exist := ∀ g U G, standing g → well_formed g U → let F := feasible U in
  (∃ A, F A ∧ A ⊆ G ∧ OPT g U G = profit g U A ∧ ∀ B, F B → B ⊆ G → profit g U B <= profit g U A) ∧
  (∃ x, hull F G x ∧ FOPT g U G = profit g U x ∧ ∀ y, hull F G y → profit g U y <= profit g U x) ∧
  (P_max g U = 0 ∨ ∃ e, F (single e) ∧ P_max g U = profit g U (single e)) ∧
  0 <= P_max g U ∧ ∀ e, F (single e) → profit g U (single e) <= P_max g U.

(** Step 2 of Algorithm 5.1 is well defined: [learned] is the highest point that passes its test. *)
Definition mu_exists := ∀ g U L, regular g → well_formed g U → let μ := learned g U L in
  not_above (Level 0) μ ∧ passes_step_2 g U L μ ∧
  ∀ ν, not_above (Level 0) ν → passes_step_2 g U L ν → not_above ν μ.

Definition running_cost_is_regular := regular running_cost.

(** Theorems 5.6 and 1.2 ask for a separable cost as well. *)
Definition a_regular_cost_is_separable :=
  regular (separable_bound running_cost) ∧ separable (separable_bound running_cost).

(** λ* is (5, 5) at rank 3, and (9/2, 9/2) at rank 2. Either way the other hypotheses of
    Theorem 4.2 hold, with B = 12. The last clause is its conclusion. *)
Definition theorem_4_2_applies := ∀ rank price,
  In (rank, price) ((3%nat, 5) :: (2%nat, 9 / 2) :: nil) →
  let g := running_cost in let U := running rank in let τ := price ^ 2 / 4 in let p := curve g τ in
  let B := Rmax (OPT g U (open g U p))
                (best_single (feasible U) (fun A => profit g U A) (picked g U p)) in
  well_formed g U ∧ is_star g U τ ∧ (∀ i, (i < 2)%nat → p i = price) ∧
  at_most_one (tied g U p) ∧ no_exceptional g U (tied g U p) ∧ B = 12 ∧ FOPT g U (all U) <= 5 * B.

Definition nice_instance_exists := ∀ η, 0 < η → ∃ n, let U := ramp n in
  well_formed running_cost U ∧ nice running_cost U η ∧ 0 < OPT running_cost U (all U).

Definition cited_hypotheses_can_be_met := ∀ g n F, unconstrained n F →
  SubmodMS n F 1 take_all ∧ few_fractional g n F.

(** No online algorithm has ratio 1 on two items, or any ratio below 6/5. *)
Definition no_ratio_1 := ∀ F alg β, unconstrained 2 F → online running_cost 2 F alg →
  has_ratio running_cost 2 F any β alg → 6 / 5 <= β.

(** A weight is a maximum and the rent is the one solution, so the convention for a missing supremum
    never applies to them. *)
Definition rent_exists := ∀ g fits U, well_formed g U →
  (∀ ρ e, let w := weight g fits U ρ e in let bid θ := slice_profit g U e θ - ρ * θ in
     let offered θ := feasible U (single e) ∧ on_menu (length_of U) θ ∧ fits (/ θ · size U e) in
     (w = 0 ∨ ∃ θ, offered θ ∧ w = bid θ) ∧ 0 <= w ∧ ∀ θ, offered θ → bid θ <= w) ∧
  (∀ X ρ, heaviest g fits U X ρ = ρ ↔ ρ = rent g fits U X).

(** For one item the menu ends at 1/16, after 65 slices. *)
Definition the_menu_ends := on_menu 1 (1 / 16) ∧ ∀ θ, on_menu 1 θ → 1 / 16 <= θ.

Definition ties_can_be_broken := ∀ n,
  always by_number (distinct_ranks n) ∧ always (random_ranks n) (distinct_ranks n).

(** The running example, of whose five items at most two may be taken, meets the hypotheses. The
    constraint forbids a set, and the theorem promises a positive profit. *)
Definition theorem_slices_applies := let g := running_cost in let U := running 2 in
  standing g ∧ supermodular g ∧ matroid 5 (feasible U) ∧ well_formed g U ∧ ¬ feasible U (range 3) ∧
  1 / 5 <= expected_profit g U (slices g unlimited 5 false by_number 4 (singla 5)).

Definition not_every_family_is_a_matroid := ∃ F, down_closed 3 F ∧ ¬ matroid 3 F.

(** The delay of a queue, z/(10 − z), is admissible up to a load of 9, but not on the orthant. *)
Definition a_capacity_admits_more_costs :=
  let g := Cost 1 Nat.lt_0_1 (fun z => z O / (10 - z O)) in
  admissible g (fun z => z O <= 9) ∧ ¬ standing g.

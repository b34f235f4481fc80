(** Bounds that need only the cost: the conjugate, and the points of the curve. *)
From ConvexProfit Require Export Polynomials Section3Curve.

(** A level τ with, for each resource, a load whose tangent earns at most τ, and one whose tangent
    earns at least τ. The slopes at these loads enclose the point of the curve. *)
Definition bracket := (Q * list Q * list Q)%type.
Definition level (b : bracket) := fst (fst b).

Section Cost.
Variables (dimension : positive) (P : polynomial).
Local Notation g := (polynomial_cost dimension P).
Local Notation d := (Pos.to_nat dimension).
Hypothesis Hg : suitable dimension P.

Definition gradientQ z : vecQ := table 0%Q d (slopeQ P z).

Lemma gradientQ_is z i : orthant d (real z) → (i < d)%nat → Q2R (gradientQ z i) = ∇ g (real z) i.
Proof. intros. unfold gradientQ. rewrite table_in by auto. now apply Hg. Qed.

(** What the load z earns at the prices p. *)
Definition earningsQ p z := dotQ d p z -' evaluateQ P z.

Lemma earningsQ_is p z : Q2R (earningsQ p z) = dot d (real p) (real z) - g (real z).
Proof. unfold earningsQ. now autorewrite with real. Qed.

Lemma earns_most z : orthant d (real z) →
  conjugate_le g (real (gradientQ z)) (earningsQ (gradientQ z) z).
Proof.
  intros Hz y Hy. pose proof (tangent g (real z) ltac:(auto) ltac:(auto) Hz y Hy) as T.
  replace (dot (dim g) (∇ g (real z)) (y ⊖ real z))
    with (dot d (real (gradientQ z)) (y ⊖ real z)) in T
    by (apply sum_ext; intros; unfold real at 1; now rewrite gradientQ_is).
  rewrite dot_minus in T. rewrite earningsQ_is. simpl in *. lra.
Qed.

Definition check_conjugate p answer load :=
  let z := entry load in let slopes := gradientQ z in
  in_orthant d load && for_each d (fun i => p i <=' slopes i) &&
  covers answer (earningsQ p z) (earningsQ slopes z).

Lemma check_conjugate_sound p answer load : check_conjugate p answer load = true →
  ∃ c, conjugate_is g (real p) c ∧ stands_for answer c.
Proof.
  intros [[O%in_orthant_sound B]%andb_prop C]%andb_prop. set (z := entry load) in *.
  set (earned r := ∃ y, orthant d y ∧ r = dot d (real p) y - g y).
  assert (Lower : earned (earningsQ p z)) by (exists (real z); auto using earningsQ_is).
  assert (Upper : ∀ r, earned r → r <= earningsQ (gradientQ z) z).
  { intros r (y & Hy & ->). eapply Rle_trans; [|apply (earns_most z O y Hy)].
    apply Rplus_le_compat_r, dot_le; auto. intros i Hi. passed. now apply leQ_iff, B. }
  destruct (sup_lub earned _ _ Lower Upper) as [Above Least]. exists (sup earned). repeat split.
  - intros y Hy. apply Above. now exists y.
  - intros c H. apply Least. intros r (y & Hy & ->). now apply H.
  - apply (covers_sound _ _ _ _ C). auto.
Qed.

(** * The curve *)

Definition slope_on i t := slopeQ P (axisQ i t) i.
Definition level_on i t := slope_on i t *' t -' evaluateQ P (axisQ i t).

Lemma curve_at i (t : Q) : (i < d)%nat → 0 <= t →
  0 <= level_on i t ∧ curve g (level_on i t) i = slope_on i t.
Proof.
  intros Hi Ht. unfold level_on, slope_on. autorewrite with real.
  rewrite (slopeQ_gradient _ _ Hg), axisQ_is by (rewrite ?axisQ_is; auto).
  change (evaluate P (axis i t)) with (marginal g i t). set (u := ∇ g (axis i t) i).
  assert (Most : conjugate1_le (marginal g i) u (u * t - marginal g i t)).
  { intros r Hr. pose proof (marginal_tangent g i t r ltac:(auto) ltac:(auto) Hi Ht Hr).
    unfold u. lra. }
  split; [eapply (level_nonneg g); eauto|]. destruct Ht as [Ht|Ht].
  - apply sup_max; auto. intros r H. specialize (H t ltac:(lra)). nra.
  - unfold u. rewrite <- Ht, marginal_zero, Rmult_0_r, Rminus_0_r, axis_zero by auto.
    apply curve_start; auto.
Qed.

Definition is_bracket (b : bracket) := let '(τ, under, over) := b in
  in_orthant d under && in_orthant d over &&
  for_each d (fun i => (level_on i (entry under i) <=' τ) && (τ <=' level_on i (entry over i))).
Definition slopes_at loads : vecQ := table 0%Q d (fun i => slope_on i (entry loads i)).
Definition lower_prices (b : bracket) := slopes_at (snd (fst b)).
Definition upper_prices (b : bracket) := slopes_at (snd b).

Lemma bracket_sound b : is_bracket b = true → 0 <= level b ∧
  (∀ τ, level b <= τ → below d (real (lower_prices b)) (curve g τ)) ∧
  (∀ τ, 0 <= τ <= level b → below d (curve g τ) (real (upper_prices b))).
Proof.
  destruct b as [[τ under] over].
  intros [[Under%in_orthant_sound Over%in_orthant_sound]%andb_prop H]%andb_prop.
  rewrite for_each_iff in H. unfold level, lower_prices, upper_prices, slopes_at, real.
  cbn [fst snd].
  split; [|split; intros u Hu i Hi];
    [pose proof (Pos2Nat.is_pos dimension) as Hi; set (i := O) in Hi| |];
    destruct (andb_prop _ _ (H i Hi)) as [?%leQ_iff ?%leQ_iff];
    destruct (curve_at i (entry under i) Hi (proj1 (Under i))) as [? E];
    destruct (curve_at i (entry over i) Hi (proj1 (Over i))) as [_ E']; [lra| |];
    rewrite table_in, <- ?E, <- ?E' by auto; apply curve_le; auto; lra.
Qed.

(** Whether the listed prices stand for every point of the curve between two levels. *)
Definition covers_curve answer a b := cover d answer (lower_prices a) (upper_prices b).

Lemma covers_curve_sound answer a b τ : covers_curve answer a b = true → is_bracket a = true →
  is_bracket b = true → level a <= τ <= level b → stand_for d answer (curve g τ).
Proof.
  intros C (? & Lower & _)%bracket_sound (_ & _ & Upper)%bracket_sound ?.
  apply (cover_sound _ _ _ _ _ C); [apply Lower|apply Upper]; lra.
Qed.

(** * The separable bound *)

Definition separable_boundQ (z : vecQ) :=
  (sumQ d (fun i => evaluateQ P (axisQ i (natQ d *' z i))) / natQ d)%Q.

Lemma separable_boundQ_is z : Q2R (separable_boundQ z) = separable_bound g (real z).
Proof.
  unfold separable_boundQ. rewrite Q2R_div.
  - autorewrite with real. simpl. f_equal. apply sum_ext. intros. now autorewrite with real.
  - intros E%Qeq_eqR. autorewrite with real in E. pose proof (dim_ge_1 g). simpl in *. lra.
Qed.
End Cost.

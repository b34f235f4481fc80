(** A polynomial cost: its gradient, and a test that it is convex, nondecreasing and steep. *)
From ConvexProfit Require Export Rationals Gradients.

(** * The gradient is the formal derivative *)

Fixpoint product_slope factors (z : vec) : vec := fun i =>
  match factors with
  | [] => 0
  | j :: rest => (if i =? j then product rest z else 0) + z j * product_slope rest z i
  end.
Fixpoint slope (P : polynomial) z : vec := fun i =>
  match P with [] => 0 | (c, factors) :: rest => c * product_slope factors z i + slope rest z i end.

Section Order.
Variables (d : nat) (z : vec).

(** r(y) is O(|y − z|ᵏ) on the orthant. *)
Definition of_order k (r : vec → R) := ∃ L, 0 <= L ∧
  ∀ y, orthant d y → distance d y z <= 1 → Rabs (r y) <= L * distance d y z ^ k.

Lemma order_ext k r r' : of_order k r' → (∀ y, r y = r' y) → of_order k r.
Proof. intros H E. now replace r with r' by (extensionality y; auto). Qed.
Lemma order_zero k r : (∀ y, r y = 0) → of_order k r.
Proof. intro E. exists 0. split; auto. intros. rewrite E, Rabs_R0. lra. Qed.
Lemma order_plus k r s : of_order k r → of_order k s → of_order k (fun y => r y + s y).
Proof.
  intros (L & ? & Hr) (M & ? & Hs). exists (L + M). split; auto. intros y O D.
  specialize (Hr y O D). specialize (Hs y O D). pose proof (Rabs_triang (r y) (s y)). lra.
Qed.
Lemma order_times k m r s : of_order k r → of_order m s → of_order (k + m) (fun y => r y * s y).
Proof.
  intros (L & ? & Hr) (M & ? & Hs). exists (L * M). split; [nra|]. intros y O D.
  rewrite Rabs_mult, pow_add. eapply Rle_trans; [apply Rmult_le_compat; auto using Rabs_pos|lra].
Qed.
Lemma order_scale k c r : of_order k r → of_order k (fun y => c * r y).
Proof.
  apply (order_times 0 k (fun _ => c)). exists (Rabs c). split; [apply Rabs_pos|simpl; auto].
Qed.
Lemma order_step j : (j < d)%nat → of_order 1 (fun y => y j - z j).
Proof. exists 1. split; auto. intros y _ _. pose proof (entry_le_distance d y z j H). lra. Qed.
Lemma order_less k r : of_order (S k) r → of_order k r.
Proof.
  intros (L & HL & H). exists L. split; auto. intros y O D.
  eapply Rle_trans; [now apply H|]. apply Rmult_le_compat_l; auto. simpl.
  pose proof (pow_le _ k (distance_nonneg d y z)). nra.
Qed.

Lemma order_around k r ε : of_order (S k) r → 0 < ε →
  around d z (fun y => Rabs (r y) <= ε * distance d y z ^ k).
Proof.
  intros (L & HL & H) Hε. destruct (small_multiple L ε HL Hε) as (δ & ? & Small).
  exists (Rmin 1 δ). split; [now apply Rmin_pos; auto|]. intros y O D.
  pose proof (Rmin_l 1 δ). pose proof (Rmin_r 1 δ). pose proof (distance_nonneg d y z) as N.
  specialize (H y O ltac:(lra)). specialize (Small (distance d y z) ltac:(lra)).
  pose proof (pow_le _ k N). simpl in H. nra.
Qed.

Definition steady (f : vec → R) := of_order 1 (fun y => f y - f z).

Lemma steady_factor j f : (j < d)%nat → steady f → steady (fun y => y j * f y).
Proof.
  intros Hj%order_step Hf. eapply order_ext.
  - apply order_plus; [apply order_less, (order_times 1 1 _ _ Hj Hf)|].
    apply order_plus; [apply (order_scale _ (f z) _ Hj)|apply (order_scale _ (z j) _ Hf)].
  - intro. simpl. ring.
Qed.
Lemma steady_plus c f h : steady f → steady h → steady (fun y => c * f y + h y).
Proof.
  intros Hf Hh. apply (order_ext _ _ _ (order_plus _ _ _ (order_scale _ c _ Hf) Hh)). intro. ring.
Qed.

(** f has the gradient [D z] at z, and [D] is continuous there. *)
Definition smooth (f : vec → R) (D : vec → vec) :=
  of_order 2 (fun y => f y - f z - dot d (D z) (y ⊖ z)) ∧ ∀ i, steady (fun y => D y i).

Lemma constant_smooth c : smooth (fun _ => c) (fun _ _ => 0).
Proof.
  split; [|intro]; apply order_zero; intro; [rewrite dot_comm, (dot_zero d)|]; lra.
Qed.

Lemma product_smooth m : within d m = true →
  steady (product m) ∧ smooth (product m) (product_slope m).
Proof.
  induction m as [|j m IH]; simpl; intro H.
  { split; [apply order_zero; intro; lra|apply constant_smooth]. }
  apply andb_prop in H as [Hj%Nat.ltb_lt (S & T & C)%IH]. split; [now apply steady_factor|split].
  - apply (order_ext _ _ _ (order_plus _ _ _ (order_times 1 1 _ _ (order_step j Hj) S)
      (order_scale _ (z j) _ T))). intro y.
    change (dot d (fun i => _) (y ⊖ z)) with
      (dot d (axis j (product m z) ⊕ z j · product_slope m z) (y ⊖ z)) at 1.
    rewrite plus_dot, times_dot, (dot_comm d (axis _ _)), dot_axis by auto. unfold vminus. ring.
  - intro i. apply (order_ext _ _ _ (steady_plus (if i =? j then 1 else 0) _ _ S
      (steady_factor j _ Hj (C i)))). intro. destruct (i =? j); ring.
Qed.

Lemma evaluate_smooth P : forallb (fun t => within d (snd t)) P = true →
  smooth (evaluate P) (slope P).
Proof.
  induction P as [|[c m] P IH]; simpl; intro H; [apply constant_smooth|].
  apply andb_prop in H as [(_ & T & C)%product_smooth (T' & C')%IH].
  split; [|intro; now apply steady_plus].
  apply (order_ext _ _ _ (order_plus _ _ _ (order_scale _ c _ T) T')). intro y.
  change (dot d (fun i => _) (y ⊖ z)) with (dot d (c · product_slope m z ⊕ slope P z) (y ⊖ z)) at 1.
  rewrite plus_dot, times_dot. ring.
Qed.
End Order.

Lemma polynomial_gradient d P : let g := polynomial_cost d P in
  forallb (fun t => within (dim g) (snd t)) P = true →
  differentiable g ∧ ∀ z i, orthant (dim g) z → (i < dim g)%nat → ∇ g z i = slope P z i.
Proof.
  intros g H. apply (differentiable_with g (slope P)).
  - intros z ε _ Hε. destruct (order_around _ _ _ _ ε (proj1 (evaluate_smooth _ z P H)) Hε)
      as (δ & ? & N). exists δ. split; auto. intros y O D. specialize (N y O D).
    now rewrite pow_1 in N.
  - intros z i ε _ _ Hε.
    destruct (order_around _ _ _ _ (ε / 2) (proj2 (evaluate_smooth _ z P H) i))
      as (δ & ? & N); auto.
    exists δ. split; auto. intros y O D. specialize (N y O D). simpl in N. lra.
Qed.

(** * Positive coefficients make it nondecreasing, and a power of each variable makes it steep *)

Definition rising (P : polynomial) := forallb (fun t => 0 <=' fst t) P.
Definition has_power (P : polynomial) i :=
  existsb (fun '(c, m) => (0 <' c) && (2 <=? length m) && forallb (Nat.eqb i) m) P.

Lemma product_rises m (y z : vec) : (∀ i, 0 <= y i <= z i) → 0 <= product m y <= product m z.
Proof. intro H. induction m as [|j m]; simpl; [lra|]. specialize (H j). nra. Qed.

Lemma evaluate_rises P (y z : vec) : rising P = true → (∀ i, 0 <= y i <= z i) →
  evaluate P y <= evaluate P z.
Proof.
  intros H B. induction P as [|[c m] P IH]; simpl in *; [lra|]. passed.
  pose proof (product_rises m y z B). specialize (IH H0). nra.
Qed.

Lemma product_slope_nonneg m (z : vec) i : (∀ j, 0 <= z j) → 0 <= product_slope m z i.
Proof.
  intro H. induction m as [|j m]; simpl; [lra|].
  assert (0 <= product m z) by (apply (product_rises m z z); auto).
  specialize (H j). destruct (i =? j); nra.
Qed.

Lemma term_le_slope P (z : vec) i : rising P = true → (∀ j, 0 <= z j) →
  0 <= slope P z i ∧ ∀ (c : Q) m, In (c, m) P → c * product_slope m z i <= slope P z i.
Proof.
  intros H N. induction P as [|[c m] P IH]; simpl in *; [split; [lra|easy]|]. passed.
  destruct (IH H0) as [? T].
  pose proof (product_slope_nonneg m z i N). split; [nra|].
  intros c' m' [[= <- <-]|I%T]; nra.
Qed.

Lemma slope_unbounded P i M : rising P = true → has_power P i = true →
  ∃ T, ∀ t, T <= t → M <= slope P (axis i t) i.
Proof.
  intros R ([c m] & I & H)%existsb_exists. apply andb_prop in H as [H Pure]. passed.
  exists (Rmax 1 (M / c)). intros t Ht.
  assert (1 <= t ∧ M / c <= t) as [? HM%div_le] by (cases_of_reals; lra); auto.
  assert (N : ∀ j, 0 <= axis i t j) by (intro j; unfold axis; destruct (j =? i); lra).
  assert (E : axis i t i = t) by (unfold axis; now rewrite Nat.eqb_refl).
  eapply Rle_trans; [|apply (term_le_slope P _ i R N), I].
  enough (t <= product_slope m (axis i t) i) by nra.
  assert (A : ∀ j, In j m → j = i) by (intros j J%Pure; now passed). clear I Pure.
  destruct m as [|a [|b m]]; try (simpl in *; lia).
  rewrite (A a), (A b) by (simpl; auto). pose proof (product_slope_nonneg (i :: m) _ i N).
  assert (1 <= product m (axis i t)).
  { assert (B : ∀ j, In j m → j = i) by (intros; apply A; simpl; auto). clear - B E H1.
    induction m as [|j m IH]; simpl in *; [lra|]. rewrite (B j), E by auto.
    specialize (IH ltac:(auto)). nra. }
  set (rest := i :: m) in *. cbn [product_slope]. rewrite Nat.eqb_refl. unfold rest at 1.
  cbn [product]. rewrite E. nra.
Qed.

(** * A sum of terms c·⟨a, z⟩ᵏ is convex *)

Definition form := (Q * list Q * nat)%type.

Fixpoint insert j m :=
  match m with [] => [j] | i :: rest => if j <=? i then j :: m else i :: insert j rest end.
Fixpoint add_term c m (P : polynomial) : polynomial :=
  match P with
  | [] => [(c, m)]
  | (c', m') :: rest =>
      if list_eq_dec Nat.eq_dec m m' then (c +' c', m) :: rest else (c', m') :: add_term c m rest
  end.
Fixpoint add (P P' : polynomial) :=
  match P with [] => P' | (c, m) :: rest => add_term c m (add rest P') end.
Fixpoint times_form d (a : vecQ) (P : polynomial) : polynomial :=
  match d with
  | O => []
  | S j => add (if is_zero (a j) then [] else map (fun '(c, m) => (a j *' c, insert j m)) P)
             (times_form j a P)
  end.
(** P, less the forms. *)
Fixpoint remainder d P (forms : list form) :=
  match forms with
  | [] => P
  | (c, a, k) :: rest =>
      add (Nat.iter k (times_form d (entry a)) [(Qopp c, [])]) (remainder d P rest)
  end.
Definition convex_form d (f : form) :=
  let '(c, a, k) := f in (0 <=' c) && ((k =? 2) || in_orthant d a).
Definition is_sum_of d P forms :=
  forallb (convex_form d) forms && forallb (fun t => is_zero (fst t)) (remainder d P forms).

Lemma add_is P P' z : evaluate (add P P') z = evaluate P z + evaluate P' z.
Proof.
  assert (T : ∀ c m P, evaluate (add_term c m P) z = c * product m z + evaluate P z).
  { intros c m. induction P0 as [|[c' m'] P0 IH]; simpl; auto.
    destruct list_eq_dec as [<-|]; simpl; rewrite ?IH, ?plusQ_is; lra. }
  induction P as [|[c m] P IH]; simpl; rewrite ?T; lra.
Qed.

Lemma times_form_is d a P z : evaluate (times_form d a P) z = dot d (real a) z * evaluate P z.
Proof.
  assert (I : ∀ j m, product (insert j m) z = z j * product m z).
  { induction m as [|i m IH]; simpl; auto. destruct (j <=? i); simpl; rewrite ?IH; lra. }
  unfold dot, real. induction d as [|j IH]; simpl; [lra|]. rewrite add_is, IH. clear IH.
  destruct (is_zero (a j)) eqn:Z; [passed; rewrite Z; simpl; lra|].
  induction P as [|[c m] P IH]; simpl; rewrite ?I, ?timesQ_is; lra.
Qed.

Lemma power_convex k x y t : k = 2%nat ∨ 0 <= x ∧ 0 <= y → 0 <= t <= 1 →
  (t * x + (1 - t) * y) ^ k <= t * x ^ k + (1 - t) * y ^ k.
Proof.
  intros H Ht. assert (0 <= t * (1 - t)) by nra. destruct H as [->|[Hx Hy]].
  { pose proof (pow2_ge_0 (x - y)). nra. }
  induction k as [|k IH]; simpl; [lra|].
  assert (0 <= (x - y) * (x ^ k - y ^ k)).
  { destruct (Rle_dec x y); [pose proof (pow_incr x y k ltac:(lra))
                            |pose proof (pow_incr y x k ltac:(lra))]; nra. }
  apply (Rmult_le_compat_l (t * x + (1 - t) * y)) in IH; [|nra].
  pose proof (Rmult_le_pos _ _ H0 H). lra.
Qed.

Lemma sum_of_forms_convex d P forms : is_sum_of (Pos.to_nat d) P forms = true →
  convex (polynomial_cost d P).
Proof.
  intros [C Z]%andb_prop y z t Hy Hz Ht. simpl in *. set (n := Pos.to_nat d) in *.
  set (gap P := t * evaluate P y + (1 - t) * evaluate P z - evaluate P (t · y ⊕ (1 - t) · z)).
  assert (gap (remainder n P forms) = 0).
  { unfold gap. induction (remainder n P forms) as [|[c m] R IH]; simpl in *; [lra|].
    apply andb_prop in Z as [->%is_zero_iff ?%IH]. lra. }
  enough (gap (remainder n P forms) <= gap P) by (unfold gap in *; lra). clear H Z. unfold gap.
  induction forms as [|[[c a] k] forms IH]; simpl in *; [lra|].
  apply andb_prop in C as [C ?%IH]. passed. rewrite !add_is.
  assert (E : ∀ x, evaluate (Nat.iter k (times_form n (entry a)) [(Qopp c, [])]) x =
                   - c * dot n (real (entry a)) x ^ k).
  { clear. intro x. induction k; simpl; rewrite ?times_form_is, ?IHk, ?Q2R_opp; lra. }
  rewrite !E, dot_plus, !dot_times.
  set (along := dot n (real (entry a))).
  unshelve epose proof (power_convex k (along y) (along z) t _ Ht).
  { apply orb_prop in H1 as [?|O%in_orthant_sound]; [left; now passed|right].
    split; apply sum_nonneg; intros; apply Rmult_le_pos; auto; apply O. }
  nra.
Qed.

(** * Computing *)

Fixpoint productQ m (z : vecQ) := match m with [] => 1%Q | i :: rest => z i *' productQ rest z end.
Fixpoint evaluateQ (P : polynomial) z :=
  match P with [] => 0%Q | (c, m) :: rest => c *' productQ m z +' evaluateQ rest z end.
Fixpoint product_slopeQ m (z : vecQ) i :=
  match m with
  | [] => 0%Q
  | j :: rest => (if i =? j then productQ rest z else 0) +' z j *' product_slopeQ rest z i
  end.
Fixpoint slopeQ (P : polynomial) z i :=
  match P with [] => 0%Q | (c, m) :: rest => c *' product_slopeQ m z i +' slopeQ rest z i end.

Lemma productQ_is m z : Q2R (productQ m z) = product m (real z).
Proof. induction m; simpl; autorewrite with real; now rewrite ?IHm. Qed.
Lemma evaluateQ_is P z : Q2R (evaluateQ P z) = evaluate P (real z).
Proof. induction P as [|[c m] P]; simpl; autorewrite with real; now rewrite ?IHP, ?productQ_is. Qed.
Lemma slopeQ_is P z i : Q2R (slopeQ P z i) = slope P (real z) i.
Proof.
  assert (M : ∀ m, Q2R (product_slopeQ m z i) = product_slope m (real z) i).
  { induction m as [|j m]; simpl; autorewrite with real; auto.
    destruct (i =? j); now rewrite IHm, ?productQ_is, ?zero_is. }
  induction P as [|[c m] P]; simpl; autorewrite with real; now rewrite ?IHP, ?M.
Qed.
Global Hint Rewrite evaluateQ_is : real.

(** All that the checks need to know of a cost. *)
Record suitable d P (g := polynomial_cost d P) : Prop := {
  is_standing : standing g;
  is_differentiable : differentiable g;
  is_steep : steep g;
  slopeQ_gradient : ∀ z i, orthant (dim g) (real z) → (i < dim g)%nat →
    Q2R (slopeQ P z i) = ∇ g (real z) i }.
Global Hint Resolve is_standing is_differentiable is_steep : core.

Definition check_cost (d : positive) P forms := let d := Pos.to_nat d in
  forallb (fun t => within d (snd t)) P && rising P && for_each d (has_power P) &&
  is_zero (evaluateQ P (fun _ => 0%Q)) && is_sum_of d P forms.

Lemma check_cost_sound d P forms : check_cost d P forms = true → suitable d P.
Proof.
  intros [[[[W R]%andb_prop Powers]%andb_prop Z]%andb_prop C]%andb_prop.
  destruct (polynomial_gradient d P W) as [D G]. passed. split; auto.
  - repeat split; [now apply (sum_of_forms_convex d P forms)| |].
    + intros y z Hy Hz B. apply evaluate_rises; auto. intro i. split; auto.
      destruct (Nat.lt_ge_cases i (Pos.to_nat d)); [now apply B|]. rewrite (proj2 (Hy i)); auto.
    + unfold real in Z. now rewrite zero_is in Z.
  - intros i M Hi. destruct (slope_unbounded P i M R (Powers i Hi)) as [T HT].
    exists T. intros. rewrite G; auto.
  - intros. now rewrite G, slopeQ_is.
Qed.

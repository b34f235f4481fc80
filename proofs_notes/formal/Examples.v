(** The hypotheses can be met, and a ratio can be out of reach. *)

From ConvexProfit Require Export Section1.

(** * The running example *)

Local Notation g := running_cost.

Ltac on_axes i := destruct i as [|[|i]]; [| |simpl in *; lia].
Ltac both H := pose proof (proj1 (H 0%nat)); pose proof (proj1 (H 1%nat)).

Lemma running_gradient : differentiable g ∧
  ∀ z i, orthant 2 z → (i < 2)%nat → ∇ g z i = z 0%nat + z 1%nat + z i.
Proof.
  apply (smooth_subgradient g (fun z i => z 0%nat + z 1%nat + z i)).
  - intros z _ y _. unfold dot, vminus. simpl. pose proof (pow2_ge_0 (y 0%nat - z 0%nat)).
    pose proof (pow2_ge_0 (y 1%nat - z 1%nat)).
    pose proof (pow2_ge_0 (y 0%nat - z 0%nat + y 1%nat - z 1%nat)). lra.
  - intros z i ε _ Hi ?. exists (ε / 2). split; auto. intros y _. unfold distance. simpl.
    on_axes i; cases_of_reals; lra.
Qed.

Theorem running_cost_is_regular : stated Statements.running_cost_is_regular.
Proof.
  split; [repeat split|split; [apply running_gradient|split]].
  - intros y z t _ _ ?. unfold vplus, times. simpl. set (a := y 0%nat - z 0%nat).
    set (b := y 1%nat - z 1%nat).
    assert (0 <= t * (1 - t) * (a ^ 2 + a * b + b ^ 2)) by (apply Rmult_le_pos; nra).
    unfold a, b in *. lra.
  - intros y z Hy _ B. both Hy. pose proof (B 0%nat Nat.lt_0_2). pose proof (B 1%nat Nat.lt_1_2).
    simpl. nra.
  - unfold zero. simpl. lra.
  - intros y z _ _. simpl. cases_of_reals; nra.
  - intros i M Hi. exists M. intros t ? ?. rewrite (proj2 running_gradient) by auto.
    on_axes i; unfold axis; simpl; lra.
Qed.

Theorem a_regular_cost_is_separable : stated Statements.a_regular_cost_is_separable.
Proof. pose proof running_cost_is_regular. auto 6 using bound_regular, bound_separable. Qed.

Lemma running_curve p i : 0 < p → (i < 2)%nat → curve g (p ^ 2 / 4) i = p.
Proof.
  intros Hp Hi.
  assert (M : ∀ t, marginal g i t = t ^ 2) by (intro; on_axes i; unfold marginal, axis; simpl; lra).
  apply sup_max; [intros t _; rewrite M; pose proof (pow2_ge_0 (t - p / 2)); lra|].
  intros u H. specialize (H (p / 2) ltac:(lra)). rewrite M in H. nra.
Qed.

Ltac on_items e := destruct e as [|[|[|[|[|[|e]]]]]].

Lemma running_well_formed rank : well_formed g (running rank).
Proof.
  split; [intro e|split; [split; simpl; auto with arith|split]].
  - on_items e; (split; [|intros [|[|i]]; split]); simpl; unfold zero; intros; lra || lia.
  - now intros A [].
  - intros A B [] S. pose proof (count_le 5 _ _ S). split; [eauto using subset_trans|lia].
Qed.

Lemma running_surplus rank p e : 0 < p → item_surplus g (running rank) (curve g (p ^ 2 / 4)) e =
  nth e (9 - p :: 15 / 2 - 3 / 2 * p :: 6 - p :: 9 / 2 - p :: 3 - p :: nil) 0.
Proof.
  intros. unfold item_surplus, dot. cbn [dim g sum]. rewrite !running_curve by auto.
  on_items e; simpl; unfold zero; lra.
Qed.

Lemma running_star rank p (W : set) : 0 < p → let U := running rank in
  let σ e := nth e (9 - p :: 15 / 2 - 3 / 2 * p :: 6 - p :: 9 / 2 - p :: 3 - p :: nil) 0 in
  let slope (A : set) i := load U A 0%nat + load U A 1%nat + load U A i in
  (∀ A, (count 5 A <= rank)%nat → (∀ e, σ e <= 0 → e ∉ A) → slope A 0%nat <= p ∧ slope A 1%nat <=
    p) →
  (count 5 W <= rank)%nat → (∀ e, e ∈ W → (e < 5)%nat ∧ 0 <= σ e) → p <= slope W 1%nat →
    is_star g U (p ^ 2 / 4).
Proof.
  intros Hp U σ slope P1 C HW P2. pose proof (running_well_formed rank). split; [nra|split].
  - intros A [_ CA] O i Hi.
    rewrite running_curve, (proj2 running_gradient) by (auto; apply (load_orthant g); auto).
    destruct (P1 A CA); [|on_axes i; auto]. intros e ?. apply not_true_iff_false.
    intros [_ S]%O%open_in.
    unfold U in S. rewrite running_surplus in S by auto. fold (σ e) in S. lra.
  - exists W. split; [split; auto; intros e []%HW; now apply range_in|split].
    + intros e []%HW. apply picked_in. unfold U. now rewrite running_surplus.
    + exists 1%nat. split; auto.
      rewrite running_curve, (proj2 running_gradient) by (auto; apply (load_orthant g); auto). auto.
Qed.

Lemma running_tie rank p : (2 <= rank)%nat → p = 5 ∨ p = 9 / 2 → ¬ ((2 < rank)%nat ∧ p = 9 / 2) →
  let U := running rank in let prices := curve g (p ^ 2 / 4) in
  at_most_one (tied g U prices) ∧ no_exceptional g U (tied g U prices) ∧
  Rmax (OPT g U (open g U prices))
       (best_single (feasible U) (fun A => profit g U A) (picked g U prices)) = 12.
Proof.
  intros Rank Hp N U. cbv zeta.
  pose proof running_cost_is_regular. pose proof (running_well_formed rank) as HU.
  assert (0 < p) by lra.
  assert (Tied : ∀ e, e ∈ tied g U (curve g (p ^ 2 / 4)) → p = 5 ∧ e = 1%nat ∨ p = 9 / 2 ∧
    e = 3%nat).
  { intros e [[He P]%picked_in O%not_true_iff_false]%minus_in. rewrite open_in in O.
    destruct P as [|P]; [tauto|].
    unfold U in P. rewrite running_surplus in P by auto. clear O.
    destruct Hp; on_items e; simpl in He, P; auto; lia || lra. }
  split; [|split; [|apply Rle_antisym]].
  - intros a b [[]|[]]%Tied [[]|[]]%Tied; congruence || lra.
  - intros e E [_ X]. unfold dot in X. cbn [dim g sum] in X.
    rewrite !(proj2 running_gradient) in X by (auto; apply HU).
    destruct (Tied e E) as [[_ ->]|[_ ->]]; simpl in X; lra.
  - apply Rmax_lub.
    + destruct (OPT_attained g U HU (open g U (curve g (p ^ 2 / 4)))) as (A & [_ C] & O & ->).
      assert (X : ∀ e, e ∈ A → 0 < nth e (9 - p :: 15 / 2 - 3 / 2 * p :: 6 - p :: 9 / 2 - p :: 3 - p
        :: nil) 0).
      { intros e [_ X]%O%open_in. unfold U in X. now rewrite running_surplus in X. }
      generalize (X 1%nat) (X 3%nat) (X 4%nat) C. clear - Hp N. unfold profit, load, dot, indicator.
      simpl.
      destruct (A 0%nat), (A 1%nat), (A 2%nat), (A 3%nat), (A 4%nat); intros; try lra;
        intuition (lia || lra).
    + destruct (best_single_attained 5 _ (fun A => profit g U A) (proj2 HU)
        (picked g U (curve g (p ^ 2 / 4))))
        as [[E|(e & [He _]%picked_in & _ & E)] _]; fold U in E; rewrite E; [lra|].
      rewrite profit_single by auto. on_items e; simpl in He |- *; lia || lra.
  - eapply Rle_trans; [|apply Rmax_l].
    eapply Rle_trans; [|apply (le_OPT g U HU _ (single 0 ∪ single 2))].
    + unfold profit, load, dot, indicator. simpl. lra.
    + split; [clear; sets|exact Rank].
    + intros e E. apply open_in. unfold U. rewrite running_surplus by auto.
      on_items e; try discriminate; simpl; split; lia || lra.
Qed.

Theorem theorem_4_2_applies : stated Statements.theorem_4_2_applies.
Proof.
  intros rank p Case cost U τ prices B. subst cost.
  assert (Hp : rank = 3%nat ∧ p = 5 ∨ rank = 2%nat ∧ p = 9 / 2) by (destruct Case as [E|[E|[]]];
    inversion E; auto).
  assert (S : is_star g U τ).
  { apply (running_star rank p (fun e => (e <? 3) && (3 - rank <=? e))); destruct Hp
      as [[-> ->]|[-> ->]];
      try (unfold load, indicator; simpl; lra || lia); try (intro e; on_items e; simpl; intros;
        try discriminate; split; lia || lra).
    all: intros A C X; unfold load, indicator; simpl in C |- *; rewrite (X 3%nat), (X 4%nat) in *
      by (simpl; lra).
    - rewrite (X 1%nat) by (simpl; lra). destruct (A 0%nat), (A 2%nat); lra.
    - destruct (A 0%nat), (A 1%nat), (A 2%nat); lra || lia. }
  split; [apply running_well_formed|split;
    [auto|split; [intros; apply running_curve; intuition lra|]]].
  destruct (running_tie rank p) as (? & ? & ?); [lia|tauto|intuition (lia || lra)|].
  do 3 (split; [assumption|]). replace 5 with (2 * INR (dim g) + 1) by (simpl; lra).
  pose proof running_cost_is_regular. apply theorem_4_2; auto. apply running_well_formed.
Qed.

(** * A nice instance *)

Theorem nice_instance_exists : stated Statements.nice_instance_exists.
Proof.
  intros η Hη. destruct (archimedes 1 (6 * η + 1)) as [n Hn]; [lra|]. exists n. intro U.
  assert (Os : orthant 2 (vector2 1 0)) by (intros [|[|i]]; split; simpl; intros; lra || lia).
  assert (HU : well_formed g U).
  { split; [intro e; split; auto; pose proof (pos_INR e); simpl; lra|].
    split; [|split]; simpl; eauto using subset_trans. }
  assert (Opt : INR n * INR n <= OPT g U (all U)).
  { eapply Rle_trans; [|apply (le_OPT g U HU _ (range n)); apply subset_refl].
    assert (X : sum n (fun _ => 2 * INR n) <= dot n (range n) (value U)).
    { apply sum_le. intros e He%range_in. unfold indicator. rewrite He. pose proof (pos_INR e).
      simpl. lra. }
    assert (L : ∀ c, sum n (fun e => indicator (range n) e * c) = INR n * c).
    { intro. rewrite <- sum_const. apply sum_ext. intros e He%range_in. unfold indicator.
      rewrite He. lra. }
    rewrite sum_const in X. unfold profit, load. simpl in X |- *. rewrite !L. lra. }
  split; [auto|split; [split; [|split]|nra]].
  - intros τ _.
    assert (T : ∀ e, e ∈ (tied g U (curve g τ) ∖ blanks U) → 0 = item_surplus g U (curve g τ) e).
    { intros e [[[He [P|]]%picked_in O%not_true_iff_false]%minus_in _]%minus_in; auto. destruct O.
      now apply open_in. }
    intros a b A%T B%T. apply INR_eq. unfold item_surplus in A, B. simpl in A, B. lra.
  - intros e _ [_ X]. unfold dot in X. cbn [dim g sum] in X.
    rewrite !(proj2 running_gradient) in X by auto.
    pose proof (pos_INR e). simpl in X. lra.
  - apply le_div; [simpl; lra|].
    enough (P_max g U <= 3 * INR n) by (pose proof (P_nonneg g U HU); simpl; nra).
    destruct (best_single_attained n _ (fun A => profit g U A) (proj2 HU) (all U))
      as [[E|(e & He%range_in & _ & E)] _];
      unfold P_max; rewrite E; [lra|]. rewrite profit_single by auto. apply lt_INR in He.
      simpl in He |- *. lra.
Qed.

(** * The two cited hypotheses hold for the free matroid *)

Lemma cube_in_hull n F G : unconstrained n F → ∀ k x, in_cube x →
  (∀ e, x e ≠ 0 → e ∈ G ∧ (e < n)%nat) →
  (∀ e, (k <= e)%nat → x e = 0 ∨ x e = 1) → hull F G x.
Proof.
  intros Free. induction k; intros x Hx Inside Whole.
  - replace x with (indicator (fun e => holds (x e ≠ 0))).
    + constructor; [apply Free|]; intros e E; apply -> holds_true in E; [apply range_in|];
        now apply Inside.
    + extensionality e. unfold indicator. destruct (holdsP (x e ≠ 0)), (Whole e); lia || lra.
  - destruct (Req_dec (x k) 0).
    { apply IHk; auto. intros e ?. destruct (Nat.eq_dec e k) as [->|]; [auto|apply Whole; lia]. }
    replace x with (x k · (fun e => if e =? k then 1 else x e) ⊕ (1 - x k) ·
      (fun e => if e =? k then 0 else x e)) by same_vector.
    constructor; auto; apply IHk; intro e; cases_of_nats; subst; auto; intros; apply Whole; lia.
Qed.

Theorem cited_hypotheses_can_be_met : stated Statements.cited_hypotheses_can_be_met.
Proof.
  intros h n F Free. split; [split; [lra|split; [now apply take_all_selects|]]|].
  - intros G f HG _ Mono _. apply le_over; auto. intros l ? ?.
    rewrite take_all_takes, (all_arrived n G l) by auto.
    unfold best. rewrite (sup_max _ (f G)); [lra|apply Free in HG; eauto|].
    intros r (A & _ & ? & ->). auto.
  - intros v s G x U HU Hx. destruct (rounding h U v x HU) as (y & Hy & Z & L & V & C); [eauto|].
    exists y. repeat split; auto; [|unfold fractional in C; simpl in C; lia].
    assert (Inside : ∀ e, y e ≠ 0 → e ∈ G ∧ (e < n)%nat).
    { intros e N. destruct (hull_loop h U HU G x e Hx) as [Fe ?]; auto. split; auto.
      apply (in_range _ _ _ (feasible_range h U HU _ Fe)), Nat.eqb_refl. }
    apply (cube_in_hull n F G Free n); auto. intros e ?.
    destruct (Req_dec (y e) 0) as [|[]%Inside]; [auto|lia].
Qed.

(** * No ratio 1 on two items *)

(** Both items have size e₁, so one costs 1 and both cost 4. The first is worth 2, and the second c.
    An algorithm that sees the first item first cannot tell c = 0 from c = 3. *)
Definition two_items c F := Instance 2 (fun e => if e =? 0 then 2 else c) (fun _ => vector2 1 0) F.

Lemma two_items_profit c F (A : set) : let a := indicator A 0%nat in let b := indicator A 1%nat in
  profit g (two_items c F) A = 2 * a + c * b - (a + b) ^ 2.
Proof. unfold profit, load, dot. simpl. lra. Qed.

Lemma two_orders f r :
  earns 2 (range 2) f r =
    (f (accepted r (0 :: 1 :: nil)%nat) + f (accepted r (1 :: 0 :: nil)%nat)) / 2.
Proof.
  unfold earns. change (count 2 (range 2)) with 2%nat.
  cbn [mean_of_lists sum]. generalize (accepted r). intro. unfold indicator. simpl. lra.
Qed.

Lemma one_is_missed F (r : instance → rule) :
  r (two_items 0 F) nil 0%nat = r (two_items 3 F) nil 0%nat →
  let earned U := earns 2 (range 2) (fun A => profit g U A) (r U) in
  earned (two_items 0 F) + earned (two_items 3 F) <= 5 / 2.
Proof.
  intros Same. cbv beta zeta. rewrite !two_orders, !two_items_profit. cbn [accepted]. rewrite Same.
  generalize (r (two_items 0 F)) (r (two_items 3 F)). clear. intros a b.
  repeat match goal with |- context [if ?answer then _ else _] => destruct answer end;
    unfold indicator; simpl; lra.
Qed.

Theorem no_ratio_1 : stated Statements.no_ratio_1.
Proof.
  intros F alg β Free On (HF & Hβ & Ratio).
  assert (Earns : ∀ c e, 0 <= c → (e < 2)%nat → let U := two_items c F in
    profit g U (single e) <= expected_profit g U alg * β).
  { intros c e ? ? U. assert (HU : well_formed g U).
    { split; [|exact HF]. intro x. simpl. split; [destruct (x =? 0); lra|].
      intros [|[|i]]; split; simpl; intros; lra || lia. }
    eapply Rle_trans; [|apply (proj1 (div_le _ _ _ Hβ)), (Ratio _ _ HU I)].
    apply (le_OPT g U HU); [apply Free|]; now apply single_subset, range_in. }
  pose proof (Earns 0 0%nat ltac:(lra) ltac:(lia)) as A.
  pose proof (Earns 3 1%nat ltac:(lra) ltac:(lia)) as B.
  cbv zeta in A, B. rewrite two_items_profit in A, B. unfold indicator in A, B. simpl in A, B.
  enough (expected_profit g (two_items 0 F) alg + expected_profit g (two_items 3 F) alg <= 5 / 2)
    by nra.
  unfold expected_profit. rewrite <- mean_plus. apply (mean_at_most _ _ _ _ On).
  intros r [Local _]. apply one_is_missed, Local. split; [auto|split; [|easy]].
  now intros e [<-|[]]%items_in.
Qed.

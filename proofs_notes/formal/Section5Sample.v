(** Section 5: what a random half of the items teaches (5.2 to 5.4). *)

From ConvexProfit Require Export Section4 AppendixAChance.

Lemma small_steps g U G y : standing g → differentiable g → supermodular g → well_formed g U →
  no_exceptional g U G → hull (feasible U) G y → profit g U y = FOPT g U G →
  ∀ A e, A ⊆ all U → (e < length_of U)%nat → e ∉ A →
  0 <= profit g U (restrict y (A ∪ single e)) - profit g U (restrict y A) <= P_max g U.
Proof.
  intros Hg Hd Hs HU NE Hy Opt A e HA He E. pose proof (P_nonneg g U HU).
  destruct (Req_dec (y e) 0) as [Z|N]; [replace (restrict y (A ∪ single e)) with (restrict y A)
    by sets; lra|].
  destruct (hull_loop g U HU G y e Hy N) as [Fe Ge]. pose proof (hull_cube _ _ _ Hy) as Cy.
  pose proof (profit_of_parts g U y HU ltac:(auto) Hs Cy) as Sub. split.
  - specialize (Sub (all U ∖ single e) A e ltac:(sets) ltac:(auto) ltac:(sets) ltac:(auto)).
    simpl in Sub.
    rewrite put_back, restrict_all in Sub by sets.
    enough (profit g U (restrict y (all U ∖ single e)) <= FOPT g U G) by lra.
    apply le_FOPT; auto. eapply hull_subset; [|apply (hull_restrict g U HU), Hy]. auto.
  - specialize (Sub A empty e ltac:(auto) HA ltac:(sets) E). simpl in Sub.
    replace (restrict y empty) with (indicator empty) in Sub by reflexivity.
    replace (restrict y (empty ∪ single e)) with (y e · single e) in Sub by (clear; sets).
    rewrite profit_empty in Sub by auto.
    pose proof (part_of_item g U e (y e) Hg Hd HU He (NE e Ge) (Cy e)).
    pose proof (le_P g U HU e Fe). cases_of_reals; lra.
Qed.

Theorem claim_5_2 : stated Statements.claim_5_2.
Proof.
  intros g U G y ? ? ? ? HG ? ? ? A e HA E. rewrite <- (put_back A e E) at 1 3.
  apply (small_steps g U G); auto; [sets|]. apply range_in, HG, HA, E.
Qed.

Section Sample.
Variables (g : cost) (U : instance).
Hypotheses (Hg : regular g) (HU : well_formed g U).
Local Notation n := (length_of U).
Local Notation d := (INR (dim g)).
Local Notation F := (feasible U).
Local Notation FOPT := (FOPT g U).
Local Notation picked_at := (picked_at g U).

Let Hstanding := regular_standing g Hg.
Let Hd := regular_differentiable g Hg.
Let Hsteep := regular_steep g Hg.

(** Items that cannot pay the prices ∇g(0) with something to spare never help. *)
Lemma useless_items (A B : set) :
  (∀ e, (e < n)%nat → e ∈ A → e ∉ B → item_surplus g U (∇ g zero) e <= 0) → FOPT A <= FOPT (A ∩ B).
Proof.
  intros H. apply FOPT_le; auto. intros y Hy. pose proof (hull_cube _ _ _ Hy) as Cy.
  pose proof (le_FOPT g U Hstanding HU _ _ (hull_restrict g U HU A y B Hy)).
  set (x := restrict y (fun e => negb (B e))).
  replace y with (restrict y B ⊕ x) at 1 by (unfold x; sets).
  assert (in_cube x) by (unfold x; auto).
  pose proof (profit_split g U (restrict y B) x HU ltac:(auto) ltac:(auto) ltac:(auto)).
  pose proof (linearize g U empty x ltac:(auto) Hd HU ltac:(auto) ltac:(auto)) as L. simpl in L.
  rewrite load_empty, profit_empty in L by auto. unfold surplus in L. rewrite sum_empty in L.
  enough (dot n x (item_surplus g U (∇ g zero)) <= sum n (fun _ => 0)) by (rewrite sum_const in *;
    lra).
  apply sum_le. intros e He. specialize (H e He). specialize (Cy e).
  pose proof (hull_outside _ _ _ e Hy) as O.
  unfold x, restrict.
  destruct (B e), (A e); simpl; try lra; [specialize (H eq_refl eq_refl); nra|rewrite O; auto].
Qed.

Definition on_curve μ := match μ with Level τ => 0 <= τ | Top => True end.

Lemma picked_at_falls a b : on_curve a → not_above a b → picked_at b ⊆ picked_at a.
Proof.
  destruct a as [a|], b as [b|]; simpl; try tauto; auto; intros ? ?; [apply picked_falls; auto|].
  intros e [? Z]%such_that_in. apply picked_in. rewrite free_surplus by auto. split; auto. apply HU.
Qed.

(** Among the points that leave a set A a given share of its optimum, one is highest. *)
Lemma highest_point A c : c <= FOPT A → let Q μ := c <= FOPT (A ∩ picked_at μ) in let μ :=
  highest_with Q in
  on_curve μ ∧ Q μ ∧ ∀ ν, on_curve ν → Q ν → not_above ν μ.
Proof.
  intros Hc Q. unfold highest_with.
  destruct (holdsP (Q Top)) as [|N]; [repeat split; auto; now intros []|].
  assert (Mono : ∀ a b, picked_at a ⊆ picked_at b → Q a → Q b).
  { intros a b S H. apply (Rle_trans _ _ _ H), FOPT_subset; auto. clear - S. sets. }
  destruct (high_levels g Hstanding Hd Hsteep U HU) as (T & _ & HT).
  destruct (highest (fun τ => Q (Level τ)) T) as (τ & ? & ? & M).
  - apply (Rle_trans _ _ _ Hc), useless_items. intros e He _ E. simpl in E.
    destruct (sign_cases g U (curve g 0) e He) as [(_ & _ & ?)|[(_ & _ & ?)|[S _]]]; try congruence.
    apply Rle_trans with (item_surplus g U (curve g 0) e); auto. apply item_surplus_le; auto.
    intros i ?. rewrite curve_start; auto.
  - intros τ _ H. apply Rnot_lt_le. intro. apply N. revert H. apply Mono. intros e E.
    apply such_that_in.
    split; [apply picked_in in E; tauto|apply (HT τ); auto].
  - intros τ ? Nτ. apply (near_weaken _ _ _ (nearby g Hstanding Hd Hsteep U τ ltac:(lra))).
    intros u _ [_ S] _ Qu. apply Nτ, (Mono (Level u)); auto.
  - rewrite (sup_max _ τ) by intuition. repeat split; auto. intros [u|]; simpl; auto.
Qed.

Lemma learned_facts L : let μ := learned g U L in
  on_curve μ ∧ passes_step_2 g U L μ ∧ ∀ ν, on_curve ν → passes_step_2 g U L ν → not_above ν μ.
Proof.
  apply highest_point. pose proof (dim_ge_1 g). pose proof (FOPT_nonneg g U Hstanding HU L).
  apply div_le; nra.
Qed.

(** The items that λ* picks hold a share 1/(d + 1) of the optimum, and 1/d without a constraint. *)
Lemma star_keeps τ : is_star g U τ → let F' := FOPT (picked g U (curve g τ)) in
  FOPT (all U) <= (d + 1) * F' ∧ (unconstrained n F → FOPT (all U) <= d * F').
Proof.
  intros (Hτ & P1 & W & HW) F'. set (p := curve g τ) in *. pose proof (dim_ge_1 g).
  assert (P3 : balanced g τ p) by (apply curve_balanced; auto). split.
  - destruct (poured g U τ p W) as (θ & _ & Hx%(le_FOPT g U) & ? & ?); auto. fold F' in Hx.
    pose proof (linear_solution g U τ p Hstanding Hd ltac:(auto) HU P1 P3).
    pose proof (OPT_le_FOPT g U Hstanding HU (open g U p)).
    pose proof (FOPT_subset g U Hstanding HU _ _ (open_picked g U p)). unfold F' in *. nra.
  - intros Free.
    destruct (poured g U τ p (picked g U p)) as (θ & _ & Hx%(le_FOPT g U) & S0 & S); auto.
    { destruct HW as (_ & Sub & i & Hi & G). repeat split; auto; [now apply Free|]. exists i.
    split; auto.
      apply (Rle_trans _ _ _ G), gradient_grows; auto. apply load_subset; auto. }
    apply FOPT_le; auto. intros y Hy.
    pose proof (fenchel_young g U p _ y HU ltac:(eauto) (lemma_3_7 g τ p ltac:(auto) P3)).
    enough (surplus g U p y <= surplus g U p (picked g U p ∩ open g U p)) by (unfold F'; nra).
    pose proof (open_picked g U p) as OP.
    apply surplus_best; eauto; clear - OP; intros e ?; by_cases_at e.
Qed.

Hypothesis NE : no_exceptional g U (all U).

(** A fixed set's optimal point, cut down to a random half. *)
Lemma halved G : G ⊆ all U → ∃ f : set → R,
  (∀ A, A ⊆ all U → 0 <= f A <= FOPT (A ∩ G)) ∧ FOPT G / 2 <= mean (half n) f ∧
  ∀ t, 0 < t → chance (half n) (fun A => t <= Rabs (f A - mean (half n) f)) <=
    P_max g U * mean (half n) f / t ^ 2.
Proof.
  intros HG. destruct (FOPT_attained g U Hstanding HU G) as (y & Hy & Opt & _).
  set (f := fun A => profit g U (restrict y A)). exists f. pose proof (hull_cube _ _ _ Hy).
  pose proof (small_steps g U G y Hstanding Hd ltac:(auto) HU ltac:(intros e ?;
    auto) Hy (eq_sym Opt)) as Step.
  assert (Mono : nondecreasing_on (all U) f).
  { apply (nondecreasing_by_steps n); auto. intros A e HA He%range_in E.
    specialize (Step A e HA He E). unfold f. lra. }
  assert (Pos : nonnegative_on (all U) f) by (intros A HA; rewrite <- (profit_empty g U Hstanding);
    apply (Mono A empty); auto).
  split; [|split].
  - intros A HA. split; auto. apply le_FOPT; auto. replace (A ∩ G) with (G ∩ A) by (clear; sets).
    apply (hull_restrict g); auto.
  - rewrite Opt. apply fact_A_8; auto.
  - pose proof (P_nonneg g U HU).
    apply (fact_A_9 n (fun _ => 1 / 2) f (P_max g U)); auto; [intro; lra|apply profit_of_parts;
      auto|].
    intros A e HA He.
    destruct (A e) eqn:E; [replace (A ∪ single e) with A by sets|specialize (Step A e HA He E);
      unfold f]; cases_of_reals; lra.
Qed.

Variable η : R.
Hypotheses (Hη : 0 < η) (Small : small_profits g U η).

Lemma small_P : P_max g U * (η * d) <= FOPT (all U).
Proof.
  pose proof (dim_ge_1 g). apply le_div in Small; [|nra].
  apply (Rle_trans _ _ _ Small), OPT_le_FOPT; auto.
Qed.

(** The halving bound, for a set that holds a share 1/(cd) of the optimum. *)
Lemma halving G c : G ⊆ all U → 0 < c → FOPT (all U) <= c * d * FOPT G →
  chance (half n) (fun L => FOPT (L ∩ G) < FOPT G / 4) <= 8 * c / η.
Proof.
  intros HG Hc Share. destruct (FOPT_nonneg g U Hstanding HU G) as [Pos|<-].
  2: { apply Rle_trans with 0; [|apply le_div; lra]. apply (chance_none _ _ _ (halves_only n)).
       intros L _.
       pose proof (FOPT_nonneg g U Hstanding HU (L ∩ G)). lra. }
  destruct (halved G HG) as (f & Hf & Mean & Cheb). set (m := mean _ f) in *.
  eapply Rle_trans; [|eapply Rle_trans; [apply (Cheb (m / 2)); lra|]].
  - apply (chance_le _ _ _ _ (halves_only n)). intros L ?%Hf ?. cases_of_reals; lra.
  - replace (_ / (m / 2) ^ 2) with (4 * P_max g U / m) by (field; lra). apply le_div; auto.
    replace (_ * η) with (4 * (P_max g U * η) / m) by (field; lra). apply div_le; auto.
    pose proof small_P. pose proof (dim_ge_1 g). assert (P_max g U * η <= c * FOPT G) by nra. nra.
Qed.

Definition high_enough τ L := not_above (Level τ) (learned g U L).
Definition low_enough L := FOPT (all U) / (48 * d) <= FOPT (picked_at (learned g U L)).

Lemma too_low τ c : 0 <= τ → 0 < c <= 3 → FOPT (all U) <= c * d * FOPT (picked g U (curve g τ)) →
  chance (half n) (fun L => ¬ high_enough τ L) <= 8 * c / η.
Proof.
  intros Hτ Hc Share.
  eapply Rle_trans; [|apply (halving (picked g U (curve g τ)) c); auto; apply picked_range].
  apply (chance_le _ _ _ _ (halves_only n)). intros L HL N. apply Rnot_le_lt. intro.
  apply N, learned_facts; auto.
  pose proof (dim_ge_1 g). apply div_le; auto. simpl.
  pose proof (FOPT_subset g U Hstanding HU L (all U) HL).
  pose proof (FOPT_nonneg g U Hstanding HU (picked g U (curve g τ))).
  assert (0 <= d * FOPT (picked g U (curve g τ))) by nra. nra.
Qed.

Lemma too_low_chance τ : is_star g U τ → let q := chance (half n) (fun L => ¬ high_enough τ L) in
  q <= 16 / η ∧ (unconstrained n F → q <= 8 / η).
Proof.
  intros S q. destruct (star_keeps τ S) as [A B]. pose proof (dim_ge_1 g). destruct S as [Hτ _].
  pose proof (FOPT_nonneg g U Hstanding HU (picked g U (curve g τ))). split; [|intros ?%B].
  - replace 16 with (8 * 2) by lra. apply too_low; auto. nra.
  - replace 8 with (8 * 1) by lra. apply too_low; auto.
Qed.

Lemma too_high_chance : chance (half n) (fun L => ¬ low_enough L) <= 8 / (η * d).
Proof.
  pose proof (dim_ge_1 g). replace (8 / (η * d)) with (8 * / d / η) by (field; lra).
  eapply Rle_trans; [|apply (halving (all U) (/ d)); [auto|apply Rinv_0_lt_compat; lra|right; field;
    lra]].
  apply (chance_le _ _ _ _ (halves_only n)). intros L HL N. apply Rnot_le_lt.
  replace (L ∩ all U) with L by sets. intro. apply N. destruct (learned_facts L) as (_ & P & _).
  apply div_le in P; auto. apply div_le; auto.
  pose proof (FOPT_subset g U Hstanding HU _ _ (inter_right L (picked_at (learned g U L)))). nra.
Qed.

Definition safe τ L := filtered g U L ⊆ open g U (curve g τ) ∧
  ∀ A, F A → A ⊆ filtered g U L → below (dim g) (∇ g (load U A)) (curve g τ).

Lemma high_is_safe τ L : is_star g U τ → high_enough τ L → safe τ L.
Proof.
  intros (Hτ & P1 & _) H.
  enough (S : filtered g U L ⊆ open g U (curve g τ)) by (split; eauto using subset_trans).
  apply (subset_trans _ _ _ (inter_right _ _)). unfold high_enough in H.
  destruct (learned g U L) as [u|]; simpl in *; [apply open_falls; auto|].
  intros e (? & ? & ?)%such_that_in. apply open_in. rewrite free_surplus; auto.
Qed.

Definition goldilocks τ L := high_enough τ L ∧ low_enough L.

Lemma not_goldilocks τ : chance (half n) (fun L => ¬ goldilocks τ L) <=
  chance (half n) (fun L => ¬ high_enough τ L) + 8 / η.
Proof.
  pose proof too_high_chance. pose proof (dim_ge_1 g).
  assert (8 / (η * d) <= 8 / η) by (apply Rmult_le_compat_l, Rinv_le_contravar; nra).
  pose proof (chance_or _ _ (fun L => ¬ high_enough τ L) (fun L => ¬ low_enough L) (halves_only n))
    as O.
  eapply Rle_trans; [|eapply Rle_trans; [apply O|lra]]. apply (chance_le _ _ _ _ (halves_only n)).
  intros L _. apply not_and_or.
Qed.

Hypothesis General : general_position g U.

(** μ is the threshold of a sampled item, so among the others only blanks are tied there. *)
Lemma only_blanks_tie L e : e ∉ L → e ∈ picked_at (learned g U L) →
  e ∉ open_at g U (learned g U L) → e ∈ blanks U.
Proof.
  destruct (learned_facts L) as (Hμ & Pass & Max).
  destruct (learned g U L) as [τ|]; simpl in *; intros EL EP EO.
  - apply NNPP. intros EB%not_true_iff_false.
    destruct (near_right _ _ (nearby g Hstanding Hd Hsteep U τ Hμ) Hμ) as (u & ? & O & _).
    enough (u <= τ) by lra. apply (Max (Level u)); simpl; auto.
    apply (Rle_trans _ _ _ Pass), FOPT_subset; auto.
    simpl. intros x [XL XP]%inter_in. apply inter_in. split; auto.
    destruct (open g U (curve g τ) x) eqn:XO; [apply open_picked; auto|].
    destruct (blanks U x) eqn:XB.
    + apply such_that_in in XB as (? & ? & ?). apply picked_in. rewrite free_surplus; auto.
    + enough (x = e) by congruence. apply (General τ Hμ); unfold tied; rewrite !minus_in; auto.
  - apply such_that_in in EP as [? ?]. apply not_true_iff_false in EO. rewrite such_that_in in EO.
    apply such_that_in. repeat split; auto. destruct (proj1 HU e) as [[|] _]; [tauto|auto].
Qed.

(** The fixed set that is picked at λ⁺. *)
Lemma fixed_set : ∃ G, G ⊆ all U ∧ FOPT (all U) / (48 * d) <= FOPT G ∧
  ∀ L, low_enough L → FOPT ((all U ∖ L) ∩ G) <= FOPT (filtered g U L).
Proof.
  pose proof (dim_ge_1 g). pose proof (FOPT_nonneg g U Hstanding HU (all U)).
  destruct (highest_point (all U) (FOPT (all U) / (48 * d))) as (_ & Pass & Max);
    [apply div_le; nra|].
  set (top := highest_with _) in *. exists (all U ∩ picked_at top). repeat split; auto.
  intros L Low.
  destruct (learned_facts L) as (Hμ & _). set (μ := learned g U L) in *.
  assert (S : picked_at top ⊆ picked_at μ).
  { apply picked_at_falls, Max; auto. apply (Rle_trans _ _ _ Low), FOPT_subset; auto. fold μ.
    assert (X : picked_at μ ⊆ all U) by (destruct μ; apply such_that_range). clearbody μ. clear - X.
    sets. }
  eapply Rle_trans; [apply (useless_items _ (open_at g U μ))|apply FOPT_subset; auto;
    unfold filtered; fold μ; clearbody μ top; clear; sets].
  intros e _ [[_ EL]%minus_in [_ EP]%inter_in]%inter_in EO.
  destruct (proj1 (such_that_in _ _ _) (only_blanks_tie L e EL (S e EP) EO)) as (_ & ? & ?).
  rewrite free_surplus; auto.
Qed.

Lemma good_event τ : is_star g U τ →
  chance (half n) (fun L => ¬ (safe τ L ∧ FOPT (all U) / (192 * d) <= FOPT (filtered g U L))) <=
    408 / η.
Proof.
  intros S. destruct fixed_set as (G & HG & Share & Inside). pose proof (dim_ge_1 g).
  apply div_le in Share; auto.
  pose proof (halving G 48 HG ltac:(lra) ltac:(lra)) as Half. unfold chance in Half.
  rewrite <- half_symmetric in Half.
  pose proof (not_goldilocks τ). destruct (too_low_chance τ S) as [? _].
  pose proof (chance_or _ _ (fun L => ¬ goldilocks τ L) (fun L => FOPT ((range n ∖ L) ∩ G) < FOPT G
    / 4) (halves_only n)) as O.
  eapply Rle_trans; [|eapply Rle_trans; [apply O|unfold chance in *; lra]].
  apply (chance_le _ _ _ _ (halves_only n)). intros L _ N. apply imply_to_or.
  intros [High Low%Inside]. apply Rnot_le_lt. intro.
  apply N. split; [now apply high_is_safe|]. apply div_le; auto. unfold all in *. nra.
Qed.

Lemma good_mean τ q : chance (half n) (fun L => ¬ goldilocks τ L) <= q →
  (1 / 2 - q) * (FOPT (all U) / (48 * d)) <=
    mean (half n) (fun L => if holds (goldilocks τ L) then FOPT (filtered g U L) else 0).
Proof.
  intros Hq. pose proof (dim_ge_1 g). pose proof (FOPT_nonneg g U Hstanding HU) as Pos.
  set (E := mean _ _).
  assert (0 <= FOPT (all U) / (48 * d)) by (apply le_div; [|rewrite Rmult_0_l]; auto).
  assert (0 <= E) by (apply (le_mean _ _ _ _ (halves_only n)); intros; destruct (holds _); auto).
  destruct fixed_set as (G & HG & Share & Inside), (halved G HG) as (f & Hf & Mean & _).
  rewrite <- half_symmetric in Mean.
  enough (mean (half n) (fun L => f (range n ∖ L)) - FOPT G * chance (half n) (fun L => ¬ goldilocks
    τ L) <= E).
  { destruct (Rle_dec q (1 / 2)); nra. }
  unfold chance. one_mean. apply (mean_le _ _ _ _ (halves_only n)). intros L _.
  specialize (Hf (all U ∖ L) ltac:(auto)).
  pose proof (FOPT_subset g U Hstanding HU _ _ (inter_right (all U ∖ L) G)). unfold all in *.
  destruct (holdsP (goldilocks τ L)) as [Y|], (holdsP (¬ goldilocks τ L)); try tauto; [|lra].
  specialize (Inside L (proj2 Y)). lra.
Qed.
End Sample.

Theorem mu_exists : stated Statements.mu_exists.
Proof. intros g U L Hg HU. exact (learned_facts g U Hg HU L). Qed.

Theorem lemma_5_3 : stated Statements.lemma_5_3.
Proof.
  intros g U η τ Hg HU Hη Small NE S. destruct (too_low_chance g U Hg HU NE η Hη Small τ S).
  repeat split; auto. now apply too_high_chance.
Qed.

Theorem lemma_5_4 : stated Statements.lemma_5_4.
Proof.
  intros g U η τ Hg HU Hη (GP & NE & Small) S. cbv zeta.
  destruct (too_low_chance g U Hg HU NE η Hη Small τ S) as [A B].
  pose proof (not_goldilocks g U Hg HU NE η Hη Small τ).
  split; [now apply good_event|]. split; [intros L []; now apply high_is_safe|].
  split; [|intros ?%B]; eapply (good_mean g U); eauto; lra.
Qed.

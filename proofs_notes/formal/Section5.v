(** Section 5: Algorithm 5.1 in a uniformly random order (5.5 and 5.6). *)

From ConvexProfit Require Export Section5Sample Halves Rounding.

Definition selects n (F : family) (sub : selector) := ∀ m, always (sub m) (fun r =>
  (∀ (F1 F2 : family) f1 f2 past e,
    (∀ A, A ⊆ items_of (e :: past) → (F1 A ↔ F2 A) ∧ (F1 A → f1 A = f2 A)) →
    r F1 f1 past e = r F2 f2 past e) ∧
  (∀ f l, arrivals_from (range n) l → F (accepted (r F f) l))).

Lemma take_all_selects n F : unconstrained n F → selects n F take_all.
Proof.
  intros H m. split; auto. intros f l [_ ?]. apply H. eauto using subset_trans, accepted_arrived.
Qed.

Definition objective g U L := fun A : set => profit g U (A ∩ filtered g U L).

Lemma sample_rejected g U k select l : (length l <= k)%nat →
  accepted (filter_rule g U k select) l = empty.
Proof.
  induction l; simpl; intros; auto. unfold filter_rule at 1. rewrite leb_correct_conv by lia.
  apply IHl. lia.
Qed.

Lemma after_sample g U select l sample : let L := items_of sample in
  accepted (filter_rule g U (length sample) select) (l ++ sample) =
    accepted (select (objective g U L)) l ∩ filtered g U L.
Proof.
  intro L. rewrite <- accepted_filter. induction l as [|e l IH]; [now apply sample_rejected|].
  simpl. rewrite IH.
  unfold filter_rule.
  rewrite app_length, Nat.add_sub, leb_correct, skipn_app, firstn_app, skipn_all, firstn_all,
    Nat.sub_diag by lia.
  simpl. now rewrite app_nil_r.
Qed.

Lemma FOPT_local g G U U' : alike G U U' → FOPT g U G = FOPT g U' G.
Proof.
  intros H. pose proof H as (_ & _ & Same). apply sup_ext. intro r.
  split; intros (x & Hx & ->); exists x;
    (split; [revert Hx; apply hull_weaken; intros A ? S; split; auto; now apply (Same A S)|]);
    [|symmetry]; apply (profit_local _ G); eauto using hull_outside.
Qed.

Lemma filtered_local g U U' L e : alike (L ∪ single e) U U' → filtered g U L e = filtered g U' L e.
Proof.
  intros Alike. pose proof Alike as (N & H & _).
  assert (HL : alike L U U') by (apply (alike_subset _ _ _ _ Alike); sets).
  assert (Same : ∀ G, G ⊆ L → FOPT g U G = FOPT g U' G) by eauto using FOPT_local, alike_subset.
  destruct HL as (_ & HL & _).
  assert (P : passes_step_2 g U L = passes_step_2 g U' L).
  { extensionality μ. unfold passes_step_2. rewrite !Same by auto. do 2 f_equal. extensionality x.
    unfold inter.
    destruct (L x) eqn:E; auto.
    destruct (HL x E) as [V S], μ; simpl; unfold picked, such_that, item_surplus; simpl;
      now rewrite N, ?V, S. }
  unfold filtered, learned, inter, all. rewrite P, N. f_equal.
  destruct (H e ltac:(clear; sets)) as [V S].
  destruct (highest_with _); simpl; unfold open, such_that, item_surplus; simpl;
    now rewrite N, V, S.
Qed.

Lemma algorithm_5_1_online g n F sub : selects n F sub → online g n F (algorithm_5_1 g n sub).
Proof.
  intros Sub. apply (always_draw _ _ _ _ (halves_only n)). intros heads _. set (k := count n heads).
  apply (always_draw _ _ _ _ (Sub _)). intros select [Local Feasible]. split.
  - intros U U' past e H. apply skip_local; [eauto using set_profit_local|].
    intros p x S%(alike_subset _ _ _ _ H). clear H. unfold filter_rule.
    generalize (length p - k)%nat. intro m.
    assert (Late : items_of (x :: firstn m p) ⊆ items_of (x :: p) ∧
      items_of (skipn m p) ⊆ items_of (x :: p)).
    { split; intro y; rewrite !items_in; rewrite <- (firstn_skipn m p) at 2; simpl;
        rewrite in_app_iff; tauto. }
    destruct Late as [Late Early]. set (L := items_of (skipn m p)) in *.
    assert (Pass : ∀ y, y ∈ items_of (x :: p) → filtered g U L y = filtered g U' L y).
    { intros y Y. apply filtered_local, (alike_subset _ _ _ _ S). clearbody L. clear - Y Early.
      sets. }
    rewrite Pass by (apply items_in; now left). f_equal. apply Local. intros A HA.
    split; [apply S; eauto using subset_trans|intros _].
    rewrite (set_profit_local _ _ _ _ _ S) by eauto using subset_trans. do 2 f_equal.
    extensionality y. unfold inter. destruct (A y) eqn:E; auto. apply Pass; auto.
  - intros v s l U HU A. unfold after_sample_of. rewrite accepted_skip.
    eapply (feasible_subset g _ HU); [|apply kept_accepted]. simpl.
    destruct (le_lt_dec (length l) k); [rewrite sample_rejected; [apply HU|auto]|].
    rewrite <- (firstn_skipn (length l - k) l) in A |- *. apply arrivals_app in A as [A _].
    replace k with (length (skipn (length l - k) l)) at 1 by (rewrite skipn_length; lia).
    rewrite after_sample.
    eapply (feasible_subset g _ HU); [apply Feasible, A|apply inter_left].
Qed.

(** Given the sample L, the rest arrives in random order, and profit is at least the objective. *)
Lemma given_the_sample g n F v s sub (gain : set → R) : let U := Instance n v s F in
  regular g → well_formed g U → selects n F sub →
  (∀ L, L ⊆ range n → let rest := range n ∖ L in let f := objective g U L in
     gain L <= 0 ∨ gain L <= mean (sub (count n rest)) (fun r => earns n rest f (r F f))) →
  mean (half n) gain <= expected_profit g U (algorithm_5_1 g n sub).
Proof.
  intros U Hg HU Sub H.
  set (floor := fun (r : family → (set → R) → rule) l =>
    let f := objective g U (range n ∖ items_of l) in Rmax 0 (f (accepted (r F f) l))).
  set (Φ := fun m l => mean (sub m) (fun r => floor r l)).
  apply Rle_trans with (mean (half n) (fun A => mean_of_lists n (count n A) A (Φ (count n A)))).
  - rewrite <- (half_symmetric n (fun A => mean_of_lists n _ A _)).
    apply (mean_le _ _ _ _ (halves_only n)). intros L HL.
    unfold Φ. rewrite (over_mean n _ _ _ (fun l r => floor r l)).
    destruct (H L HL) as [G|G]; apply (Rle_trans _ _ _ G).
    + apply (le_mean _ _ _ _ (Sub _)). intros r _. apply le_over; auto. intros. apply Rmax_l.
    + apply (mean_le _ _ _ _ (Sub _)). intros r _. apply over_le. intros l ? ?. unfold floor.
      rewrite (all_arrived n (range n ∖ L) l) by auto.
      replace (range n ∖ (range n ∖ L)) with L by (clear - HL; sets). apply Rmax_r.
  - replace (mean _ _)
      with (binomial_mean (count n (range n)) (fun k => mean_of_lists n k (range n) (Φ k))).
    2: { rewrite binomial_part by auto. apply (mean_same _ _ _ _ (halves_only n)). intros A HA.
         now replace (A ∩ range n) with A by (clear - HA; sets). }
    unfold binomial_mean, expected_profit, algorithm_5_1.
    rewrite count_range, <- half_symmetric, mean_draw.
    apply (mean_le _ _ _ _ (halves_only n)). intros heads Hh. rewrite mean_draw. simpl.
    pose proof (count_split n (range n) heads) as C.
    replace (range n ∩ heads) with heads in C by (clear - Hh; sets).
    rewrite count_range in C. set (k := count n heads) in *.
    set (m := count n (range n ∖ heads)) in *.
    replace (n - k)%nat with m by lia. unfold Φ. rewrite (over_mean n _ _ _ (fun l r => floor r l)).
    apply (mean_le _ _ _ _ (Sub _)). intros r _. unfold earns, all. simpl. fold U.
    replace (count n (range n)) with (m + k)%nat by (rewrite count_range; lia). rewrite over_split.
    apply over_le. intros l Hm A. pose proof (count_rest n l (range n) ltac:(auto) A) as Rest.
    rewrite count_range in Rest.
    apply le_over; [lia|]. intros sample <- B. unfold after_sample_of.
    rewrite accepted_skip. apply Rmax_lub.
    + rewrite <- (profit_empty g U) by auto. apply (kept_never_loses (fun A => profit g U A)).
    + eapply Rle_trans; [|apply (kept_no_worse n (fun A => profit g U A)); [apply (fact_2_7 g U);
        auto|now apply arrivals_app]].
      rewrite after_sample, (all_arrived n (range n ∖ items_of l) sample) by (auto; lia).
      apply Rle_refl.
Qed.

Lemma take_all_takes l : accepted (fun _ _ => true) l = items_of l.
Proof. induction l; simpl; [now rewrite items_nil|now rewrite items_cons, IHl]. Qed.

Lemma without_constraint : ∀ g n F, regular g → unconstrained n F →
  let alg := algorithm_5_1 g n take_all in online g n F alg ∧
  ∀ v s η, let U := Instance n v s F in well_formed g U → 0 < η → nice g U η →
    (1 / 2 - 16 / η) * (FOPT g U (all U) / (48 * INR (dim g))) <= expected_profit g U alg.
Proof.
  intros g n F Hg Free alg. pose proof (take_all_selects n F Free) as Sub.
  split; [now apply algorithm_5_1_online|].
  intros v s η U HU Hη Nice. destruct (star_exists g U) as [τ S]; auto.
  destruct (lemma_5_4 g U η τ Hg HU Hη Nice S) as (_ & Safe & _ & Mean).
  apply (Rle_trans _ _ _ (Mean Free)). clear Mean.
  apply given_the_sample; auto. intros L HL. cbv zeta. destruct (holds _) eqn:G; [right|left; lra].
  apply -> holds_true in G. destruct (Safe L G) as [Open Slopes]. simpl. fold U.
  apply le_over; auto. intros l ? ?.
  rewrite take_all_takes, (all_arrived n (range n ∖ L) l) by auto. unfold objective.
  replace (_ ∩ _) with (filtered g U L)
    by (unfold filtered; generalize (open_at g U (learned g U L)); clear; intro; unfold all; simpl;
    sets).
  set (A := filtered g U L) in *.
  specialize (Slopes A ltac:(apply Free, (subset_trans _ _ _ Open), (open_range g U)) ltac:(auto)).
  apply FOPT_le; auto. intros y Hy.
  pose proof (linearize g U A y ltac:(auto) ltac:(auto) HU ltac:(auto) ltac:(eauto)) as Lin.
  simpl in Lin. enough (surplus g U (∇ g (load U A)) y <= surplus g U (∇ g (load U A)) A) by lra.
  apply sum_le. intros e _. unfold indicator at 2.
  destruct (A e) eqn:E; [|rewrite (hull_outside _ _ _ e Hy E); lra].
  apply Open, open_in in E as [_ ?]. pose proof (item_surplus_le g U HU _ _ e Slopes).
  destruct (hull_cube _ _ _ Hy e). nra.
Qed.

Lemma at_the_papers_eta c η x : 0 <= c <= 24 → 10000 <= η → 0 <= x →
  x / 97 <= (1 / 2 - c / η) * (x / 48).
Proof. intros. assert (c / η <= 24 / 10000) by (apply div_le; lra). nra. Qed.

Theorem theorem_5_5 : stated Statements.theorem_5_5.
Proof.
  intros g n F Hg Free d alg. destruct (without_constraint g n F Hg Free) as [On H]. split; auto.
  intros v s η U HU Hη Nice opt E. specialize (H v s η HU Hη Nice). split; auto. intros Large.
  pose proof (dim_ge_1 g).
  assert (X : 0 <= opt / d) by (apply le_div; [|rewrite Rmult_0_l; apply FOPT_nonneg]; unfold d;
    auto).
  apply (at_the_papers_eta 16 η) in X; auto. eapply Rle_trans; [|apply H]. fold U opt.
  eapply Rle_trans; [|apply (Rle_trans _ _ _ X)]; right; unfold d; field; lra.
Qed.

(** Theorem 4.2 for the items of G alone, at their own λ*. *)
Lemma integrality_gap g U (G : set) : regular g → well_formed g U → general_position g U →
  no_exceptional g U (all U) →
  G ∩ blanks U ⊆ empty → FOPT g U G <= (2 * INR (dim g) + 1) * OPT g U G.
Proof.
  intros Hg HU GP NE NB.
  set (U' := Instance (length_of U) (value U) (size U) (fun A => feasible U A ∧ A ⊆ G)).
  assert (HU' : well_formed g U').
  { split; [apply HU|].
    split; [|split]; simpl; [eauto using feasible_empty|intros A []|intros A B []];
      eauto using feasible_range, feasible_subset, subset_trans. }
  destruct (star_exists g U') as [τ S]; auto. apply Rle_trans with (FOPT g U' (all U')).
  { apply FOPT_le; auto. intros y Hy. apply (le_FOPT g U'); auto. revert Hy. apply hull_weaken.
    simpl. eauto using (feasible_range g U). }
  apply (constrained_bound g U' τ); auto.
  - intros W [FW HW].
    split; [|intros e [E _]%inter_in; apply (NE e), (feasible_range g U HU W); auto].
    assert (X : W ∩ tied g U (curve g τ) ⊆ tied g U (curve g τ) ∖ blanks U)
      by (clear - HW NB; generalize (tied g U (curve g τ)); intro; sets).
    intros a b ? ?. apply (GP τ); [apply S|auto..].
  - destruct (OPT_attained g U' HU' (open g U' (curve g τ))) as (A & [] & _ & ->).
    apply (le_OPT g U); auto.
  - intros e _ []. apply (le_OPT g U); auto.
Qed.

Lemma rounding_gap g U G : regular g → well_formed g U →
  few_fractional g (length_of U) (feasible U) →
  no_exceptional g U (all U) → FOPT g U G <= OPT g U G + 2 * INR (dim g) * P_max g U.
Proof.
  intros Hg HU Few NE. apply FOPT_le; auto. intros x Hx.
  destruct (Few (value U) (size U) G x HU Hx) as (y & Hy & L & V & C).
  change (load U y = load U x) in L.
  pose proof (apart g U (value U) y HU ltac:(auto) ltac:(eauto)) as A.
  set (I := such_that _ _) in A.
  assert (profit g U I <= OPT g U G).
  { destruct (whole_entries _ _ _ Hy) as (B & ? & ? & W).
    assert (I ⊆ B) by (intros e []%such_that_in; auto).
    apply le_OPT; eauto using feasible_subset, subset_trans. }
  eapply (sum_at_most _ _ (fun e => y e * value U e - g (y e · size U e)) (P_max g U)) in C;
    [|now apply P_nonneg|].
  - rewrite mult_INR in C. unfold profit, fractional in *. simpl INR in C. rewrite L in A. lra.
  - intros e He [_ ?]%such_that_in.
    destruct (hull_loop g U HU G y e Hy) as [Fe%(le_P g U HU) _]; [lra|].
    pose proof (part_of_item g U e (y e) ltac:(auto) ltac:(auto) HU He ltac:(apply NE, range_in,
      He) ltac:(lra)) as X.
    rewrite profit_of_part in X by auto. pose proof (P_nonneg g U HU). cases_of_reals; lra.
Qed.

(** Where the filter is safe, SubmodMS cannot tell the objective from π⁺. *)
Lemma submodms_earns g U α sub τ L : let n := length_of U in let rest := range n ∖ L in let f :=
  objective g U L in
  regular g → separable g → well_formed g U → SubmodMS n (feasible U) α sub → is_star g U τ →
  filtered g U L ⊆ open g U (curve g τ) →
  OPT g U (filtered g U L) / α <=
    mean (sub (count n rest)) (fun r => earns n rest f (r (feasible U) f)).
Proof.
  intros n rest f Hg Sep HU (Hα & Sub & Ratio) (_ & P1 & _) Open.
  destruct (lemma_4_5 g U (curve g τ)) as (h & Hsub & Hpos & Hmono & Same); auto.
  assert (Rest : filtered g U L ⊆ rest) by apply inter_left.
  pose proof (open_range g U (curve g τ)) as Rng.
  unfold objective in f. set (G := filtered g U L) in *. set (f' := fun A => h (A ∩ G)).
  clearbody G.
  assert (E : ∀ A, feasible U A → f' A = f A) by (intros; apply Same; eauto using feasible_subset,
    subset_trans).
  eapply Rle_trans; [|eapply Rle_trans; [apply (Ratio rest f'); [apply minus_subset|..]|]].
  - apply Rmult_le_compat_r; [left; now apply Rinv_0_lt_compat|].
    destruct (OPT_attained g U HU G) as (A & FA & HA & ->).
    eapply Rle_trans; [|apply (le_best n _ f' (proj2 HU) rest A); eauto using subset_trans].
    rewrite E by auto. unfold f. replace (A ∩ G) with A by (clear - HA; sets). lra.
  - rewrite E by apply HU. apply (profit_empty g U). auto.
  - intros A B S _. apply Hmono; [clear - S; sets|eauto using subset_trans].
  - intros A B e S _ _ EA. unfold f'. destruct (G e) eqn:EG.
    + assert (X : ∀ C, (C ∪ single e) ∩ G = C ∩ G ∪ single e) by (clear - EG; intro; sets).
      rewrite !X.
      apply Hsub; clear - S EA EG Open Rng; sets.
    + assert (X : ∀ C, (C ∪ single e) ∩ G = C ∩ G) by (clear - EG; intro; sets). rewrite !X. lra.
  - apply (mean_le _ _ _ _ (Sub _)). intros r [Local Feasible]. apply over_le. intros l _ A.
    replace (r (feasible U) f') with (r (feasible U) f)
      by (extensionality past; extensionality e; apply Local; split; [tauto|symmetry; auto]).
    rewrite E; [lra|]. apply Feasible. revert A. apply arrivals_subset, minus_subset.
Qed.

Lemma filtered_not_blank g U L : filtered g U L ∩ blanks U ⊆ empty.
Proof.
  intros e [[_ O]%inter_in (_ & V & S)%such_that_in]%inter_in. exfalso.
  destruct (learned g U L); apply such_that_in in O; [rewrite free_surplus in O by auto|];
    intuition lra.
Qed.

Lemma with_submodms : ∀ g n F α sub, regular g → separable g → SubmodMS n F α sub →
  let d := INR (dim g) in let alg := algorithm_5_1 g n sub in online g n F alg ∧
  ∀ v s η, let U := Instance n v s F in well_formed g U → 0 < η → nice g U η →
    (1 / 2 - 24 / η) * (FOPT g U (all U) / (48 * α * d * (2 * d + 1))) <= expected_profit g U alg ∧
    (few_fractional g n F →
     (1 / 2 - (24 + 96 * d) / η) * (FOPT g U (all U) / (48 * α * d)) <= expected_profit g U alg).
Proof.
  intros g n F α sub Hg Sep Sub d alg. pose proof Sub as (Hα & Selects & _).
  split; [now apply algorithm_5_1_online|].
  intros v s η U HU Hη Nice. destruct (star_exists g U) as [τ S]; auto.
  pose proof (dim_ge_1 g) as Hd. fold d in Hd.
  destruct (lemma_5_4 g U η τ Hg HU Hη Nice S) as (_ & Safe & Mean & _), Nice as (GP & NE & Small).
  set (E := mean _ _) in Mean. fold d in Mean, Safe.
  assert (Gap : ∀ a b, 0 < a → 0 <= b →
    (∀ L, FOPT g U (filtered g U L) <= a * OPT g U (filtered g U L) + b) →
    / (a * α) * (E - b) <= expected_profit g U alg).
  { intros a b ? ? Gap. unfold E. rewrite <- (mean_const (half (length_of U)) b). one_mean.
    assert (0 < / (a * α)) by (apply Rinv_0_lt_compat; nra).
    apply given_the_sample; auto. intros L _. cbv zeta. destruct (holds _) eqn:G; [right|left; nra].
    apply -> holds_true in G. destruct (Safe L G) as [Open _]. specialize (Gap L).
    eapply Rle_trans; [|apply (submodms_earns g U α sub τ L); auto].
    replace (OPT g U _ / α) with (/ (a * α) * (a * OPT g U (filtered g U L))) by (field; lra).
    apply Rmult_le_compat_l; lra. }
  split; [|intros Few].
  - eapply Rle_trans; [|apply (Gap (2 * d + 1) 0); auto].
    + eapply Rle_trans; [|apply Rmult_le_compat_l; [left; apply Rinv_0_lt_compat;
        nra|apply Rplus_le_compat_r, Mean]]. right. field. lra.
    + intro L. rewrite Rplus_0_r. apply integrality_gap; auto using filtered_not_blank.
  - pose proof (P_nonneg g U HU).
    eapply Rle_trans; [|apply (Gap 1 (2 * d * P_max g U)); [lra|nra|]].
    + pose proof (small_P g U Hg HU η Hη Small) as P. fold d in P.
      assert (P' : 2 * d * P_max g U <= 2 * FOPT g U (all U) / η) by (apply le_div; lra).
      eapply Rle_trans; [|apply Rmult_le_compat_l; [left; apply Rinv_0_lt_compat;
        lra|apply (Rplus_le_compat _ _ _ _ Mean (Ropp_le_contravar _ _ P'))]].
      right. field. lra.
    + intro L. rewrite Rmult_1_l. apply rounding_gap; auto.
Qed.

Theorem theorem_5_6 : stated Statements.theorem_5_6.
Proof.
  intros g n F α sub Hg Sep Sub d alg. destruct (with_submodms g n F α sub Hg Sep Sub) as [On H].
  split; auto.
  intros v s η U HU Hη Nice opt E. destruct (H v s η HU Hη Nice) as [A B]. repeat split; auto.
  intros Large.
  pose proof (dim_ge_1 g) as Hd. fold d in Hd. pose proof (proj1 Sub).
  assert (X : 0 <= opt / (α * d * (2 * d + 1))).
  { apply le_div; [repeat apply Rmult_lt_0_compat; lra|rewrite Rmult_0_l; apply FOPT_nonneg;
      auto]. }
  apply (at_the_papers_eta 24 η) in X; auto. eapply Rle_trans; [|apply A]. fold U opt d.
  eapply Rle_trans; [|apply (Rle_trans _ _ _ X)]; right; field; lra.
Qed.

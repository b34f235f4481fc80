(** The slices rule is online, with ratio O(d) under every matroid. Hence Theorems 1.2 and 1.3. *)

From ConvexProfit Require Export Secretary Singla SlicesRent.

(** Eight terms of the series for 1/e. *)
Lemma e_below : exp 1 <= 87 / 32.
Proof.
  enough (32 / 87 <= exp (- (1))) as H.
  { rewrite exp_Ropp in H. pose proof (exp_pos 1). pose proof (Rinv_l (exp 1) ltac:(lra)). nra. }
  unfold exp. destruct (exist_exp _) as [x Series]. simpl.
  eapply Rle_trans; [|apply (alternated_series_ineq (fun i => / INR (fact i)) x 3)].
  - unfold tg_alt. cbn [sum_f_R0 Nat.mul Nat.add]. rewrite !fact_simpl, !mult_INR. simpl. lra.
  - intro i. apply Rinv_le_contravar; [apply INR_fact_lt_0|apply le_INR, fact_le; auto].
  - apply (Un_cv_ext (fun i => 1 ^ i / INR (fact i))); [intro; rewrite pow1; lra|].
    apply cv_speed_pow_fact.
  - refine (Un_cv_ext _ _ _ _ Series). intro. apply sum_eq. intros. apply Rmult_comm.
Qed.

Lemma accepted_among (G : set) l : accepted (fun _ e => G e) l = items_of l ∩ G.
Proof.
  induction l as [|e l IH]; simpl; [now rewrite items_nil|]. rewrite items_cons, IH. clear IH.
  destruct (G e) eqn:E; sets.
Qed.

Theorem pick_positive_is_optimal : stated Statements.pick_positive_is_optimal.
Proof.
  intros n F Free. split; [lra|split; [split|]].
  - intros F₁ F₂ w₁ w₂ past e G _ Same. rewrite Same; auto. apply items_in. now left.
  - intros w l [_ S]. rewrite (accepted_among (positives w)). split.
    + apply Free. eauto using subset_trans.
    + intros e [_ ?]%inter_in. now apply holds_true.
  - intros G w HG total. apply le_over; auto. intros l ? ?.
    rewrite (accepted_among (positives w)), (all_arrived n G l) by auto.
    apply div_le; [lra|rewrite Rmult_1_r].
    destruct (best_attained n F total (unconstrained_down_closed n F Free) G)
      as (A & _ & S & -> & _).
    apply sum_le. intros e _. specialize (S e). unfold indicator, inter, positives.
    destruct (A e); [rewrite S by auto|destruct (G e)]; destruct (holdsP (0 < w e)); simpl; lra.
Qed.

(** * The rule reads only the items that have arrived *)

Section Local.
Variables (g : cost) (fits : capacity) (G : set) (U U' : instance).
Hypothesis Alike : alike G U U'.

Lemma profit_within_local (A : set) : A ⊆ G → profit_within g fits U A = profit_within g fits U' A.
Proof.
  intros S. unfold profit_within. rewrite (set_profit_local g G U U') by auto.
  replace (load U A) with (load U' A); auto. destruct Alike as (N & Items & _).
  extensionality i. unfold load, indicator. rewrite N. apply sum_ext. intros e _.
  destruct (A e) eqn:E; [now rewrite (proj2 (Items e (S e E)))|lra].
Qed.

Lemma weight_local ρ e : e ∈ G → weight g fits U ρ e = weight g fits U' ρ e.
Proof.
  intros E. destruct Alike as (N & Items & Sets). destruct (Items e E) as [V S].
  apply sup_ext. intro r. unfold slice_profit. now rewrite N, V, S, (Sets (single e)) by auto.
Qed.

Lemma rent_local L : L ⊆ G → rent g fits U L = rent g fits U' L.
Proof.
  intros HL. apply sup_ext. intro ρ.
  enough (heaviest g fits U L ρ = heaviest g fits U' L ρ) as -> by easy.
  pose proof Alike as (N & _ & Sets).
  assert (Same : ∀ A : set, A ⊆ L →
    dot (length_of U) A (weight g fits U ρ) = dot (length_of U') A (weight g fits U' ρ)).
  { intros A S. rewrite N. apply Rle_antisym; apply total_le; intros; rewrite weight_local; auto. }
  apply sup_ext. intro r. split; intros (A & FA & S & ->); exists A; rewrite (Same A S);
    repeat split; auto; apply Sets; eauto using subset_trans.
Qed.

Lemma overflows_local ρ A : A ⊆ G → overflows g fits U ρ A ↔ overflows g fits U' ρ A.
Proof.
  intros HA. pose proof Alike as (N & Items & _). unfold overflows, slice_profit. rewrite N.
  split; intros (B & θ & HB & ? & Best); exists B, θ; do 2 (split; [assumption|]); intros e E;
    generalize (Best e E); rewrite (weight_local ρ e) by auto;
    now destruct (Items e (HA e (HB e E))) as [-> ->].
Qed.
End Local.

(** * The guarantee *)

Section Slices.
Variables (g : cost) (fits : capacity) (n : nat) (F : family) (ranks : random (nat → nat)).
Variables (α : R) (pick : linear_selector) (stops : bool).
Hypotheses (Hg : admissible g fits) (Ranks : always ranks (distinct_ranks n)).
Hypothesis Pick : linear_secretary n F α pick.
Local Notation odds := (8 * α / 3 + 3 * (87 / 32)).
Local Notation algorithm := (slices g fits n stops ranks α pick).

(** What holds of each outcome of both branches holds of the whole rule. *)
Lemma always_slices (Q : (instance → rule) → Prop) : always (rent_algorithm g fits n stops pick) Q →
  (∀ rank, Q (fun U => secretary n (feasible U) (profit_within g fits U) rank)) →
  always algorithm Q.
Proof.
  intros Rent One. destruct Pick. split; [apply ratio_in_unit; lra|split; auto].
  apply (always_draw _ _ _ _ Ranks). intros rank _. apply One.
Qed.

Lemma slices_online : online g n F algorithm.
Proof.
  apply always_slices.
  - apply (always_draw _ _ _ _ (halves_only n)). intros heads _.
    apply (always_draw _ _ _ _ (proj1 (proj2 Pick) _)). intros select [Local Feasible]. split.
    + intros U U' past e Alike. apply skip_local; [now apply profit_within_local|].
      intros p x Seen%(alike_subset _ _ _ _ Alike). apply sample_then_local.
      intros later sample Later Sample. rewrite (rent_local g fits _ _ _ Seen _ Sample).
      cbv zeta. set (ρ := rent _ _ _ _). apply (alike_subset _ _ _ _ Seen) in Later.
      assert (Same : ∀ l y, incl (y :: l) (x :: later) →
        select (feasible U) (weight g fits U ρ) l y =
          select (feasible U') (weight g fits U' ρ) l y).
      { intros l y Part. assert (Here : alike (items_of (y :: l)) U U').
        { apply (alike_subset _ _ _ _ Later). intro z. rewrite !items_in. auto. }
        apply Local; [apply Here|eauto using weight_local]. }
      unfold until_full. rewrite Same, (accepted_local _ _ later (fun l y H => Same l y (incl_tl x
        H)))
        by apply incl_refl.
      do 3 f_equal. apply holds_iff, (overflows_local _ _ _ _ _ Later).
      apply (subset_trans _ _ _ (accepted_arrived _ _)). intro z. rewrite !items_in. now right.
    + intros v s l U HU Arrivals. unfold rent_rule. rewrite accepted_skip.
      eapply (feasible_subset g U HU); [|apply kept_accepted].
      apply (sample_then_keeps F (range n)); [apply HU| |auto].
      intros later sample [? _]%arrivals_app.
      eapply (feasible_subset g U HU); [|apply stops_only_when_full]. now apply Feasible.
  - intro rank. split; [|intros v s l U HU _; apply secretary_feasible, HU].
    intros U U' past e Alike. apply secretary_local. intros x Seen%items_in%single_subset.
    split; [now apply Alike|eauto using profit_within_local].
Qed.

(** No run ends in a loss, so none exceeds the capacity. *)
Lemma slices_never_lose :
  always algorithm (fun r => ∀ U l, 0 <= profit_within g fits U (accepted (r U) l)).
Proof.
  apply always_slices.
  - apply (always_draw _ _ _ _ (halves_only n)). intros heads _.
    apply (always_draw _ _ _ _ (proj1 (proj2 Pick) _)). intros select _ U l.
    unfold rent_rule. rewrite accepted_skip, <- (nothing_earned g fits U Hg).
    apply kept_never_loses.
  - intros rank U l. destruct (takes_one n (feasible U) (profit_within g fits U) rank l)
      as [->|(_ & e & -> & Pos)]; [rewrite nothing_earned by auto|destruct (holds _)]; lra.
Qed.

Variables (v : vec) (s : nat → vec).
Local Notation U := (Instance n v s F).
Hypothesis HU : well_formed g U.
Local Notation π := (profit_within g fits U).
Local Notation P := (best_single F π (range n)).

(** Given the sample L, each unit of weight that is picked earns M/W, where W is the most that can
    be picked and M is the gain of Lemma 4. *)
Lemma given_the_rent L : L ⊆ range n → let rest := range n ∖ L in
  learned_gain g fits U L / α <= mean (pick (count n rest)) (fun select =>
    shuffled n rest (fun later => shuffled n L (fun sample =>
      π (accepted (rent_rule g fits U stops (count n L) select) (later ++ sample))))).
Proof.
  intros HL rest. destruct Pick as (Hα & Outcomes & Ratio).
  specialize (Outcomes (count n rest)). set (ρ := rent g fits U L).
  specialize (Ratio rest (weight g fits U ρ) (minus_subset _ _)).
  set (W := heaviest g fits U rest ρ). set (M := Rmax 0 (learned_gain g fits U L)).
  assert (HW : 0 <= W) by now apply heaviest_nonneg.
  assert (Gain : learned_gain g fits U L = Rmin (ρ - P) W) by reflexivity.
  destruct (share_of M W) as [Unit Part]; [unfold M; rewrite Gain; cases_of_reals; lra|].
  apply Rle_trans with (M / W * (W / α)).
  { unfold Rdiv at 3. rewrite <- Rmult_assoc, Part.
    apply Rmult_le_compat_r, Rmax_r. left. now apply Rinv_0_lt_compat. }
  eapply Rle_trans; [apply Rmult_le_compat_l, Ratio; lra|]. rewrite <- mean_times.
  apply (mean_le _ _ _ _ Outcomes). intros select [_ Feasible]. unfold earns. rewrite <- over_times.
  apply over_le. intros later _ Later. apply le_over; auto. intros sample Size Sample.
  destruct (Feasible (weight g fits U ρ) later (arrivals_subset _ _ _ (minus_subset _ _) Later))
    as [Independent Positive].
  unfold rent_rule. rewrite accepted_skip. set (r := sample_then _ _).
  destruct (stops_only_when_full g fits U stops ρ (select F (weight g fits U ρ)) later)
    as [Fewer Stopped].
  replace (accepted (until_full _ _ _ _ _ _) _) with (accepted r (later ++
    sample)) in Fewer, Stopped
    by (unfold r; now rewrite <- Size, sample_then_accepts, (all_arrived n L sample)).
  assert (Arrivals : arrivals_from (range n) (later ++ sample)).
  { apply arrivals_app.
    split; [revert Later|revert Sample]; apply arrivals_subset; [apply minus_subset|].
    destruct Later as [_ S]. unfold rest in S. clear - S HL. sets. }
  assert (Pays : Rmin (ρ - P) (dot n (accepted (select F (weight g fits U ρ)) later)
    (weight g fits U ρ)) <= π (kept π r (later ++ sample))).
  { pose proof (rent_nonneg g fits U HU L). destruct Stopped as [<-|[_ Full]].
    - apply (rent_pays g fits U); auto.
    - apply (Rle_trans _ _ _ (Rmin_l _ _)), (overflow_pays g fits U); auto. }
  pose proof (kept_never_loses π r (later ++ sample)) as Safe.
  rewrite nothing_earned in Safe by auto.
  set (picked := dot n _ _) in *.
  assert (0 <= picked <= W).
  { split; [apply total_nonneg, weight_nonneg|apply (le_heaviest g fits U HU); auto].
    apply (subset_trans _ _ _ (accepted_arrived _ _)), Later. }
  assert (M / W * picked <= M ∧ M / W * picked <= picked) as [Below ?] by nra.
  revert Below. unfold M at 2. rewrite Gain. clearbody M. cases_of_reals; lra.
Qed.

(** The sample is a random half, so Lemma 4 applies. *)
Lemma rent_algorithm_earns : 3 / 8 * (rent g fits U (range n) - 3 * P) / α <=
  mean (rent_algorithm g fits n stops pick) (fun r => earns n (range n) π (r U)).
Proof.
  set (run := fun k l => mean (pick (n - k)%nat) (fun select =>
    π (accepted (rent_rule g fits U stops k select) l))).
  replace (mean _ _)
    with (binomial_mean (count n (range n)) (fun k => shuffled n (range n) (run k))).
  2: { rewrite count_range. unfold rent_algorithm. rewrite mean_draw. apply mean_ext. intro heads.
       rewrite mean_draw. apply over_mean. }
  pose proof (Rinv_0_lt_compat α (proj1 Pick)).
  eapply Rle_trans; [apply Rmult_le_compat_r, (half_gives_the_rent g fits U Hg HU); lra|].
  rewrite binomial_sample, Rmult_comm, <- mean_times by auto.
  apply (mean_le _ _ _ _ (halves_only n)). intros L HL. rewrite Rmult_comm.
  apply (Rle_trans _ _ _ (given_the_rent L HL)). right.
  pose proof (count_split n (range n) L) as Sizes. rewrite count_range in Sizes.
  replace (range n ∩ L) with L in * by (clear - HL; sets). unfold run, shuffled.
  replace (n - count n L)%nat with (count n (range n ∖ L)) by lia. symmetry.
  etransitivity; [|apply over_mean]. apply over_same. intros later _ _. apply over_mean.
Qed.

(** The coin makes the terms in P cancel. *)
Lemma slices_earn_the_rent : rent g fits U (range n) / odds <= expected_profit g U algorithm.
Proof.
  replace (expected_profit _ _ _) with (mean algorithm (fun r => earns n (range n) π (r U))).
  2: { apply (mean_same _ _ _ _ slices_never_lose). intros r Safe. apply over_same. intros l _ _.
       apply profit_if_fits, (no_loss_fits g), Safe. }
  pose proof (proj1 Pick) as Hα. pose proof e_above_2. pose proof rent_algorithm_earns as Rent.
  assert (One : P / exp 1 <= mean ranks (fun rank => earns n (range n) π (secretary n F π rank))).
  { apply (le_mean _ _ _ _ Ranks). intro rank.
    apply secretary_by_ranks; [apply HU|now apply nothing_earned]. }
  pose proof (best_single_nonneg n F π (proj2 HU) (range n)). pose proof e_below.
  cbn [slices mean]. rewrite (mean_draw ranks). cbn [mean feasible].
  set (by_rent := mean (rent_algorithm _ _ _ _ _) _) in *. set (by_one := mean ranks _) in *.
  apply div_le in Rent, One; [|lra..]. apply div_le; [lra|].
  replace (_ * odds) with (8 * α / 3 * by_rent + 3 * (87 / 32) * by_one) by (field; lra).
  assert (0 <= by_one) by nra. nra.
Qed.
End Slices.

(** * The theorems *)

Theorem theorem_slices_general : stated Statements.theorem_slices_general.
Proof.
  intros g fits n F stops ranks α pick Hg Ranks Pick alg. split; [now apply slices_online|split].
  - apply (always_weaken _ _ _ (slices_never_lose g fits n F ranks α pick stops Hg Ranks Pick)).
    intros r Safe U l. apply (no_loss_fits g), Safe.
  - intros v s U HU ρ.
    split; [now apply slices_earn_the_rent|apply (profit_le_rent g fits U Hg HU)].
Qed.

(** Without a capacity, the two bounds on the rent give a ratio against OPT. *)
Lemma slices_ratio g n F stops ranks α pick c :
  standing g → supermodular g → down_closed n F →
  always ranks (distinct_ranks n) → linear_secretary n F α pick →
  17 / 16 * (8 * α / 3 + 3 * (87 / 32)) <= c →
  let alg := slices g unlimited n stops ranks α pick in
  online g n F alg ∧ has_ratio g n F any (c * (INR (dim g) + 1)) alg.
Proof.
  intros Hg Hs HF Ranks Pick Hc alg. pose proof (proj1 Pick). pose proof (dim_ge_1 g).
  destruct (theorem_slices_general g unlimited n F stops ranks α pick) as (Online & _ & Bounds);
    auto using unlimited_admissible.
  do 2 (split; auto). split; [nra|]. intros v s U HU _. destruct (Bounds v s HU) as [Earns Opt].
  destruct (OPT_attained g U HU (all U)) as (A & FA & _ & ->). specialize (Opt A FA I).
  refine (Rle_trans _ _ _ _ Earns). pose proof (rent_nonneg g unlimited U HU (all U)) as Hρ.
  fold U in Opt |- *. set (ρ := rent _ _ _ _) in *. set (odds := 8 * α / 3 + _) in *.
  assert (0 < odds) by (unfold odds; lra). apply div_le; [nra|]. apply (Rle_trans _ _ _ Opt).
  replace (ρ / odds * _) with (c / odds * (INR (dim g) + 1) * ρ) by (field; lra).
  apply Rmult_le_compat_r, Rmult_le_compat_r, le_div; lra.
Qed.

Theorem theorem_slices : stated Statements.theorem_slices.
Proof.
  intros g n F stops ranks Hg Hs Ranks d. split; intros HF; apply slices_ratio;
    auto using unconstrained_down_closed, pick_positive_is_optimal, theorem_singla.
  apply HF.
Qed.

(** The ratio 20(d + 1) is below the paper's, whatever the power of d. *)
Lemma matroid_ratio g n F k : standing g → supermodular g → matroid n F → (1 <= k)%nat →
  let alg := slices g unlimited n false by_number 4 (singla n) in
  online g n F alg ∧ has_ratio g n F any (40 * INR (dim g) ^ k * log_log_rank n F) alg.
Proof.
  intros Hg Hs HF Hk alg.
  destruct (proj2 (theorem_slices g n F false by_number Hg Hs (fun _ _ _ _ E => E)) HF) as [Online
    Ratio].
  split; auto. apply (has_ratio_weaken _ _ _ _ _ _ _ Hg Ratio). pose proof (dim_ge_1 g) as Hd.
  pose proof (Rle_pow _ _ _ Hd Hk). assert (1 <= log_log_rank n F) by apply Rmax_l. nra.
Qed.

Theorem theorem_1_2_matroid : stated Statements.theorem_1_2_matroid.
Proof. intros. apply matroid_ratio; auto using separable_supermodular. Qed.

Theorem theorem_1_3_matroid : stated Statements.theorem_1_3_matroid.
Proof. intros. apply matroid_ratio; auto. Qed.

Theorem ties_can_be_broken : stated Statements.ties_can_be_broken.
Proof. intro n. split; [exact (fun _ _ _ _ E => E)|apply ranks_differ]. Qed.

(** Lemma C.2: removing the assumptions on the items. *)

From ConvexProfit Require Export AppendixC Section3Curve Secretary Noise.

Section Cleaning.
Variables (g : cost) (δ : R).
Hypotheses (Hg : regular g) (Hδ : 0 < δ < 1).
Local Notation d := (INR (dim g)).

Section Instance.
Variable U : instance.
Hypothesis HU : well_formed g U.
Local Notation n := (length_of U).
Local Notation v := (value U).
Local Notation s := (size U).
Local Notation F := (feasible U).
Local Notation P := (P_max g U).
Local Notation step := (δ / INR n).
Local Notation profitable := (profitable g U).
Local Notation lowered := (lowered g δ U).

Lemma step_small : 0 <= step < 1 ∧ INR n * step <= δ ∧ ((0 < n)%nat → 0 < step).
Proof.
  destruct (Nat.eq_0_gt_0_cases n) as [->|N%(le_INR 1)].
  - simpl. unfold Rdiv. rewrite Rinv_0. repeat split; lia || lra.
  - simpl in N. assert (step * INR n = δ) by (field; lra).
    assert (0 < step) by (apply Rdiv_lt_0_compat; lra). repeat split; intros; nra.
Qed.

Lemma alone e : F (single e) → (e < n)%nat ∧ v e - g (s e) <= P.
Proof.
  intros Fe.
  assert (e < n)%nat by (apply (in_range _ _ _ (feasible_range g U HU _ Fe)), Nat.eqb_refl).
  split; auto. pose proof (le_P g U HU e Fe) as X. now rewrite profit_single in X.
Qed.

Lemma lowered_facts e x : 0 <= x <= 1 →
  0 <= lowered e x <= v e ∧ v e - lowered e x <= step * P * x ∧ (profitable e → 0 < lowered e x).
Proof.
  intros ?. destruct step_small as [? _]. pose proof (P_nonneg g U HU).
  destruct (proj1 HU e) as [V S]. assert (X : 0 <= step * x <= step) by nra.
  replace (step * P * x) with (step * x * P) by lra. unfold Definitions.lowered.
  revert X. generalize (step * x). intros.
  destruct (holdsP (profitable e)) as [[[_ ?]%alone ?]|]; [|repeat split; try tauto; nra].
  assert (0 <= g (s e)) by (destruct Hg as [(_ & M & <-) _]; apply M; auto; intros i _; apply S).
  repeat split; intros; nra.
Qed.

(** Items a and b are tied at one point of the curve if their noises are x and y. *)
Definition clash a x b y := profitable a ∧ profitable b ∧ ∃ τ, 0 <= τ ∧
  lowered a x = dot (dim g) (curve g τ) (s a) ∧ lowered b y = dot (dim g) (curve g τ) (s b).
Definition ties (ρ : vec) := ∃ a b, (a < b < n)%nat ∧ clash a (ρ a) b (ρ b).

Lemma one_clash a x b y y' : 0 <= x <= 1 → clash a x b y → clash a x b y' → y = y'.
Proof.
  intros Hx (La & Lb & τ & ? & A & B) (_ & _ & τ' & ? & A' & B').
  assert (Z : s a ≠ zero) by (intro Z; rewrite Z, dot_zero in A;
    pose proof (lowered_facts a x Hx); intuition lra).
  pose proof (fun a' b' H => surplus_falls_strictly g ltac:(auto) ltac:(auto) ltac:(auto) _ HU a' b'
    a H Z) as S.
  unfold item_surplus in S.
  assert (τ = τ') by (pose proof (S τ τ'); pose proof (S τ' τ); lra). subst τ'.
  unfold Definitions.lowered in B, B'.
  destruct (holdsP (profitable b)) as [[[? _]%alone ?]|]; [|tauto].
  assert (0 < step) by (apply step_small; lia).
  apply (Rmult_eq_reg_l (step * (v b - g (s b)))); nra.
Qed.

Variable ρ : vec.
Hypothesis Hρ : in_cube ρ.
Local Notation U1 := (noisy g δ U ρ).
Local Notation U' := (cleaned g δ U ρ).
Local Notation K := (survivors g δ U ρ).

Lemma noisy_well_formed : well_formed g U1.
Proof. split; [intro e; split; [apply lowered_facts, Hρ|]|]; apply HU. Qed.

Lemma cleaned_well_formed : well_formed g U'.
Proof.
  split; [intro e|apply HU]. simpl. unfold restrict. destruct (K e); [apply noisy_well_formed|auto].
Qed.

Lemma cleaned_profit (A : set) : profit g U' A = profit g U1 (A ∩ K).
Proof.
  unfold profit, load, dot. simpl. f_equal; [|f_equal; extensionality i]; apply sum_ext; intros e _;
    unfold restrict, indicator, inter; destruct (A e), (K e); unfold zero; simpl; lra.
Qed.

Lemma noisy_profit (A : set) : profit g U1 A <= profit g U A <= profit g U1 A + step * P * sum n ρ.
Proof.
  unfold profit. change (load U1) with (load U). simpl length_of.
  enough (dot n A (value U1) <= dot n A v <= dot n A (value U1) + step * P * sum n ρ) by lra.
  split; unfold dot; termwise; intros e _; pose proof (lowered_facts e _ (Hρ e)); unfold indicator;
    simpl; destruct (A e); lra.
Qed.

Lemma little_is_lost : OPT g U (all U) <= OPT g U' (all U') + d * P + step * P * sum n ρ.
Proof.
  pose proof noisy_well_formed as H1. pose proof (P_nonneg g U HU) as HP.
  destruct (OPT_attained g U HU (all U)) as (A & FA & _ & ->), (OPT_attained g U1 H1 (all U1))
    as (O & FO & HO & E).
  assert (Opt : ∀ B, F B → profit g U1 B <= profit g U1 O) by (intros B FB; rewrite <- E;
    apply le_OPT; auto; now apply (feasible_range g U1)).
  pose proof (Opt A FA). pose proof (noisy_profit A).
  pose proof (le_OPT g U' cleaned_well_formed (all U') O FO HO) as L. rewrite cleaned_profit in L.
  pose proof (remove_items n (fun A => profit g U1 A) O (O ∖ K) ltac:(apply (fact_2_7 g U1);
    auto) ltac:(apply profit_empty; auto) HO) as Rem.
  cbv beta in Rem. replace (O ∖ (O ∖ K)) with (O ∩ K) in Rem by (clear; generalize K; intro; sets).
  enough (dot n (O ∩ (O ∖ K)) (fun e => profit g U1 (single e)) <= d * P) by lra.
  set (V := fun A : set => dot n A (value U1)).
  apply Rle_trans with (dot n (O ∩ heavy g U1 V) (fun _ => P)).
  2: { apply sum_at_most; auto.
       apply (few_heavy g U1 V O); auto; [apply additive_submodular|apply sum_empty]. }
  apply sum_le. intros e He. pose proof (noisy_profit (single e)) as [Le _].
  rewrite (profit_single g U) in Le by auto. simpl in Le.
  unfold indicator at 1 3. unfold inter, minus. destruct (O e) eqn:EO; simpl; [|lra].
  assert (Fe : F (single e)) by (apply (feasible_subset g U HU O); auto).
  destruct (alone e Fe) as [_ ?].
  unfold survivors.
  destruct (heavy g U1 V e) eqn:Heavy, (holdsP (profitable e ∧ ¬ exceptional g U1 e)) as [|N];
    simpl;
    try lra.
  enough (¬ 0 < v e - g (s e)) by lra. intro. apply N. split; [now split|].
  intros X%exceptional_is_heavy; auto. change (e ∈ heavy g U1 V) in X. congruence.
Qed.

Lemma cleaned_single e : F (single e) → profit g U' (single e) <= P.
Proof.
  intros Fe. rewrite cleaned_profit. apply (Rle_trans _ _ _ (proj1 (noisy_profit _))).
  destruct (K e) eqn:E.
  - replace (_ ∩ _) with (single e) by (revert E; clear; generalize K; intros; sets).
    now apply le_P.
  - replace (_ ∩ _) with empty by (revert E; clear; generalize K; intros; sets).
    rewrite profit_empty; auto using P_nonneg.
Qed.

Lemma cleaned_P : P_max g U' <= P.
Proof.
  destruct (best_single_attained n F (fun A => profit g U' A) (proj2 HU) (all U'))
    as [[E|(e & _ & Fe & E)] _];
    unfold P_max at 1; simpl feasible; rewrite E; auto using P_nonneg, cleaned_single.
Qed.

Lemma cleaned_OPT : OPT g U' (all U') <= INR n * P.
Proof.
  pose proof cleaned_well_formed as H'.
  destruct (OPT_attained g U' H' (all U')) as (O & FO & HO & ->).
  pose proof (remove_items n (fun A => profit g U' A) O O ltac:(apply (fact_2_7 g U');
    auto) ltac:(apply profit_empty; auto) HO) as Rem.
  cbv beta in Rem. replace (O ∖ O) with empty in Rem by (clear; sets).
  rewrite profit_empty, Rplus_0_l in Rem by auto.
  apply (Rle_trans _ _ _ Rem), sum_at_most; [now apply P_nonneg|rewrite <- (count_range n) at 2;
    apply count_le; eauto using subset_trans|].
  intros e _ [E _]%inter_in. apply cleaned_single, (feasible_subset g U HU O); auto.
Qed.

Lemma cleaned_nice η : ¬ ties ρ → 0 < η → η * d * P <= OPT g U' (all U') → nice g U' η.
Proof.
  intros NT Hη Small. split; [|split].
  - intros τ Hτ. assert (T : ∀ e, e ∈ (tied g U' (curve g τ) ∖ blanks U') →
      (e < n)%nat ∧ profitable e ∧ lowered e (ρ e) = dot (dim g) (curve g τ) (s e)).
    { intros e [[[He S]%picked_in O%not_true_iff_false]%minus_in B%not_true_iff_false]%minus_in.
      rewrite open_in in O. unfold blanks in B. rewrite such_that_in in B. unfold item_surplus in *.
      simpl in *. unfold restrict in *.
      destruct (K e) eqn:E; [|tauto]. apply -> holds_true in E. split; [auto|split; [apply E|]].
      destruct S; [tauto|lra]. }
    intros a b (? & ? & ?)%T (? & ? & ?)%T.
    destruct (lt_eq_lt_dec a b) as [[|]|]; auto; destruct NT;
      [exists a, b|exists b, a]; unfold clash; eauto 8.
  - intros e _. unfold exceptional. simpl. unfold restrict.
    destruct (K e) eqn:E; [apply -> holds_true in E; apply E|lra].
  - pose proof cleaned_P. pose proof (dim_ge_1 g). assert (0 < η * d) by nra. apply le_div; nra.
Qed.
End Instance.

Lemma cleaned_local G U U' ρ : alike G U U' →
  (∀ e, e ∈ G → survivors g δ U ρ e = survivors g δ U' ρ e) ∧
  alike G (cleaned g δ U ρ) (cleaned g δ U' ρ).
Proof.
  intros (N & Items & Sets).
  assert (E : ∀ e, e ∈ G → survivors g δ U ρ e = survivors g δ U' ρ e ∧
    lowered g δ U e (ρ e) = lowered g δ U' e (ρ e) ∧ size U e = size U' e).
  { intros e He. destruct (Items e He) as [V S].
    assert (Pr : profitable g U e ↔ profitable g U' e).
    { unfold profitable. now rewrite V, S, (Sets (single e)) by auto. }
    assert (L : lowered g δ U e (ρ e) = lowered g δ U' e (ρ e)).
    { unfold lowered. now rewrite (holds_iff _ _ Pr), N, V, S. }
    split; auto. apply holds_iff. unfold exceptional. simpl. now rewrite Pr, L, S. }
  split; [apply E|split; [auto|split; [|auto]]]. intros e He. simpl. unfold restrict.
  now destruct (E e He) as (-> & -> & ->).
Qed.

Lemma cleaning_online n F N inner : (0 < N)%nat → online g n F inner →
  online g n F (with_cleaning g n δ N inner).
Proof.
  intros HN On. apply (always_draw _ _ _ _ (noise_cube N HN n)). intros ρ Hρ.
  apply (always_draw _ _ _ _ On). intros r [Local Feasible]. split.
  - intros U U' past e H. apply skip_local; [eauto using set_profit_local|].
    intros p x [E A]%(alike_subset _ _ _ _ H)%(cleaned_local _ _ _ ρ).
    f_equal; [apply E, items_in; now left|now apply Local].
  - intros v s l U HU A. unfold on_cleaned. rewrite accepted_skip.
    eapply (feasible_subset g _ HU); [|apply kept_accepted].
    rewrite accepted_filter. eapply (feasible_subset g _ HU); [|apply inter_left].
    apply Feasible; auto. exact (cleaned_well_formed U HU ρ Hρ).
Qed.

Section Earnings.
Variables (n N : nat) (F : family) (inner : algorithm) (v : vec) (s : nat → vec).
Let U := Instance n v s F.
Hypotheses (HN : (0 < N)%nat) (On : online g n F inner) (HU : well_formed g U).
Local Notation P := (P_max g U).
Local Notation E := (expected_profit g U (with_cleaning g n δ N inner)).
Let earned ρ := mean inner (fun r => earns n (range n) (fun A => profit g U A) (on_cleaned g δ U ρ
  r)).

Lemma by_noise : E = mean (noise N n) earned.
Proof.
  unfold expected_profit, with_cleaning. rewrite mean_draw. apply mean_ext. intro.
  now rewrite mean_draw.
Qed.

Lemma earned_nonneg ρ : 0 <= earned ρ.
Proof.
  apply (le_mean _ _ _ _ On). intros r _. apply le_over; auto. intros l _ _. unfold on_cleaned.
  rewrite accepted_skip, <- (profit_empty g U) by auto.
  apply (kept_never_loses (fun A => profit g U A)).
Qed.

Lemma cleaning_never_loses : 0 <= E.
Proof. rewrite by_noise. apply (le_mean _ _ _ _ (noise_cube N HN n)). auto using earned_nonneg. Qed.

Variables η β : R.
Hypotheses (Hη : 0 < η) (Ratio : has_ratio g n F (fun U => nice g U η) β inner).

(** With no tie, either the cleaned instance is nice or its optimum is small. *)
Lemma earned_without_tie ρ : in_cube ρ → ¬ ties U ρ → let U' := cleaned g δ U ρ in
  OPT g U' (all U') <= β * earned ρ + η * d * P.
Proof.
  intros Hρ NT U'. destruct Ratio as (_ & Hβ & Earns). pose proof (earned_nonneg ρ).
  pose proof (P_nonneg g U HU). pose proof (dim_ge_1 g).
  assert (0 <= β * earned ρ ∧ 0 <= η * d * P) as [] by (split; repeat apply Rmult_le_pos; lra).
  destruct (Rle_dec (η * d * P) (OPT g U' (all U'))) as [Small|]; [|lra].
  enough (X : OPT g U' (all U') / β <= earned ρ) by (apply div_le in X; lra).
  apply (Rle_trans _ _ _
    (Earns _ _ (cleaned_well_formed U HU ρ Hρ) (cleaned_nice U HU ρ Hρ η NT Hη Small))).
  apply (mean_le _ _ _ _ On). intros r _. apply over_le. intros l _ A. unfold on_cleaned.
  rewrite accepted_skip.
  eapply Rle_trans; [|apply (kept_no_worse n (fun A => profit g U A)); [apply (fact_2_7 g U);
    auto|exact A]].
  rewrite accepted_filter. eapply Rle_trans; [|apply (noisy_profit U HU ρ Hρ)].
  rewrite <- cleaned_profit by auto. apply Rle_refl.
Qed.

Lemma ties_are_rare : chance (noise N n) (ties U) <= INR n * (INR n - 1) / 2 / INR N.
Proof. apply (few_clashes N HN (clash U) n), one_clash, HU. Qed.

(** The noise takes δP/2 on average. If it is fine, the other half of δ pays for the ties. *)
Lemma with_fine_noise : INR n ^ 3 <= δ * INR N → OPT g U (all U) <= β * E + (η * d + d + δ) * P.
Proof.
  intros Fine. rewrite by_noise. pose proof (P_nonneg g U HU) as HP. pose proof (dim_ge_1 g).
  pose proof (pos_INR n). pose proof (lt_0_INR _ HN). destruct Ratio as (_ & Hβ & _).
  assert (Rare : INR n * chance (noise N n) (ties U) <= δ / 2).
  { pose proof ties_are_rare as C. apply le_div in C; [|lra]. apply (Rmult_le_reg_r (INR N)); nra. }
  assert (Noise : δ / INR n * mean (noise N n) (sum n) <= δ / 2).
  { pose proof (noise_total N HN n). destruct (step_small U) as (? & ? & _). simpl in *. nra. }
  enough (OPT g U (all U) - (η * d + d) * P <= β * mean (noise N n) earned +
    INR n * P * chance (noise N n) (ties U) + δ / INR n * P * mean (noise N n) (sum n)) by nra.
  unfold chance. one_mean. apply (le_mean _ _ _ _ (noise_cube N HN n)). intros ρ Hρ.
  pose proof (little_is_lost U HU ρ Hρ) as Lost. pose proof (cleaned_OPT U HU ρ Hρ) as Top.
  change (length_of U) with n in Lost, Top. pose proof (earned_nonneg ρ).
  assert (0 <= β * earned ρ ∧ 0 <= η * d * P) as [] by (split; repeat apply Rmult_le_pos; lra).
  destruct (holdsP (ties U ρ)) as [|NT]; [lra|].
  pose proof (earned_without_tie ρ Hρ NT) as X. cbv zeta in X. lra.
Qed.

(** For any noise, count only the outcomes with no tie. *)
Lemma with_any_noise : let gap := OPT g U (all U) - (η * d + d + δ) * P in
  (1 - chance (noise N n) (ties U)) * gap <= β * E.
Proof.
  intro gap. rewrite by_noise. destruct Ratio as (_ & Hβ & _). pose proof (P_nonneg g U HU) as HP.
  enough (gap <= β * mean (noise N n) earned + gap * chance (noise N n) (ties U)) by lra.
  unfold chance. one_mean. apply (le_mean _ _ _ _ (noise_cube N HN n)). intros ρ Hρ.
  pose proof (earned_nonneg ρ). destruct (holdsP (ties U ρ)) as [|NT]; [nra|].
  pose proof (earned_without_tie ρ Hρ NT) as X. cbv zeta in X.
  pose proof (little_is_lost U HU ρ Hρ) as Lost. destruct (step_small U) as (Step & Total & _).
  change (length_of U) with n in Lost, Step, Total.
  assert (sum n ρ <= INR n * 1) by (rewrite <- sum_const; apply sum_le; intros; apply Hρ).
  assert (δ / INR n * sum n ρ <= δ) by nra. unfold gap. nra.
Qed.

Lemma cleaning_earns : 0 < untied n δ N →
  OPT g U (all U) <= β / untied n δ N * E + (η * d + d + δ) * P.
Proof.
  unfold untied. destruct (holdsP (INR n ^ 3 <= δ * INR N)) as [?%with_fine_noise|_]; [lra|].
  pose proof ties_are_rare. pose proof with_any_noise as X. pose proof cleaning_never_loses.
  destruct Ratio as (_ & Hβ & _). cbv zeta in X.
  set (u := 1 - _ / INR N). set (gap := OPT _ _ _ - _) in X. intros Hu.
  enough (Y : gap <= β * E / u) by (unfold gap in Y; lra). apply le_div; auto.
  assert (u <= 1 - chance (noise N n) (ties U)) by (unfold u; lra).
  destruct (Rle_dec 0 gap); nra.
Qed.
End Earnings.
End Cleaning.

(** A coin between a branch that pays for a·B and the secretary, who pays for b·P. *)
Lemma coin_toss opt B P S a b q ratio : 0 <= B → 0 <= P → P / exp 1 <= S → 0 <= q <= 1 → 0 < ratio →
  opt <= a * B + b * P → a <= ratio * q → exp 1 * b <= ratio * (1 - q) →
    opt / ratio <= q * B + (1 - q) * S.
Proof.
  intros ? ? HS ? ? ? ? ?. pose proof e_above_2. apply div_le; auto. set (x := P / exp 1) in *.
  assert (E : P = exp 1 * x) by (unfold x; field; lra). assert (0 <= x) by nra.
  assert (0 <= ratio * (1 - q)) by nra.
  assert (exp 1 * b * x <= ratio * (1 - q) * S) by nra. rewrite E in *. nra.
Qed.

Theorem lemma_C_2 : stated Statements.lemma_C_2.
Proof.
  intros g n F δ N inner Hg Hδ HN On d K u on_nice with_coin Hu.
  pose proof (dim_ge_1 g) as Hd. fold d in Hd. pose proof e_above_2.
  assert (Toss : ∀ η β q ratio, 0 < η → on_nice η β → 0 <= q <= 1 → 0 < ratio →
    β / u <= ratio * q → K η <= ratio * (1 - q) → has_ratio g n F any ratio (with_coin q)).
  { intros η β q ratio ? Nice ? ? ? ?. split; [apply Nice|split; auto]. intros v s U HU _.
    apply (coin_toss _ _ (P_max g U) _ (β / u) (η * d + d + δ)); auto using P_nonneg.
    - now apply cleaning_never_loses.
    - apply secretary_profit; auto.
    - now apply cleaning_earns. }
  split; [|split].
  - intros q ?. apply online_coin; auto using cleaning_online, secretary_online.
  - intros η β ? Nice. assert (0 < K η) by (apply Rmult_lt_0_compat; nra).
    assert (0 < β / u) by (apply Rdiv_lt_0_compat; [apply Nice|auto]).
    split; [apply (Toss η β (1 / 2)); auto; cases_of_reals; lra|].
    pose proof (ratio_in_unit (β / u) (β / u + K η)).
    apply (Toss η β); auto; set (b := β / u) in *; clearbody b; right; field; lra.
  - intros A c ? ? Nice. assert (0 < exp 1 * d) by nra.
    assert (0 < A / u) by (now apply Rdiv_lt_0_compat).
    assert (0 < A / u / (exp 1 * d)) by (now apply Rdiv_lt_0_compat).
    set (η := c + A / u / (exp 1 * d)). specialize (Nice η ltac:(unfold η; lra)).
    assert (0 <= c * (u * (exp 1 * d))) by (apply Rmult_le_pos; nra).
    assert (A / (1 - c / η) / u = A / u + exp 1 * d * c) by (unfold η; field; repeat split; nra).
    assert (K η = A / u + exp 1 * ((c + 1) * d + δ)) by (unfold K, η; field; lra).
    apply (Toss η (A / (1 - c / η)) (1 / 2)); auto; try nra. unfold η. lra.
Qed.

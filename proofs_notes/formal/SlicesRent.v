(** The rent of a set exists and bounds OPT. A rent pays, and half of the items give the rent. *)

From ConvexProfit Require Export SlicesBounds SlicesMenu Halves.

Lemma choose_each n (P : nat → R → Prop) : (∀ e, (e < n)%nat → ∃ r, P e r) →
  ∃ f : vec, ∀ e, (e < n)%nat → P e (f e).
Proof.
  induction n as [|n IH]; intros H; [exists zero; lia|].
  destruct IH as [f Hf], (H n) as [r Hr]; auto.
  exists (fun e => if e =? n then r else f e). intros e He.
  destruct (Nat.eqb_spec e n) as [->|]; [auto|apply Hf; lia].
Qed.

Lemma total_const n (A : set) c : 0 <= c → dot n A (fun _ => c) <= INR n * c.
Proof. intros. rewrite <- sum_const. apply sum_le. intros e _. by_cases_at e. Qed.

Lemma total_nonneg n (A : set) f : (∀ e, 0 <= f e) → 0 <= dot n A f.
Proof. intros H. apply sum_nonneg. intros e _. apply Rmult_le_pos; [apply indicator_cube|auto]. Qed.

Section Rent.
Variables (g : cost) (fits : capacity) (U : instance).
Hypotheses (Hg : admissible g fits) (HU : well_formed g U).
Local Notation n := (length_of U).
Local Notation s := (size U).
Local Notation F := (feasible U).
Local Notation π := (profit_within g fits U).
Local Notation P := (best_single F π (all U)).
Local Notation φ := (slice_profit g U).
Local Notation w := (weight g fits U).
Local Notation W := (heaviest g fits U).
Local Notation ρ_of := (rent g fits U).

(** * Weights *)

Definition offered e θ := F (single e) ∧ on_menu n θ ∧ fits (/ θ · s e).

Lemma weight_attained ρ e : (w ρ e = 0 ∨ ∃ θ, offered e θ ∧ w ρ e = φ e θ - ρ * θ) ∧
  0 <= w ρ e ∧ ∀ θ, offered e θ → φ e θ - ρ * θ <= w ρ e.
Proof.
  enough (∃ r, (r = 0 ∨ ∃ θ, offered e θ ∧ r = φ e θ - ρ * θ) ∧
    0 <= r ∧ ∀ θ, offered e θ → φ e θ - ρ * θ <= r) as (r & Attained & Pos & Max).
  { replace (w ρ e) with r; auto. symmetry. apply sup_max.
    - destruct Attained as [|(θ & (? & ? & ?) & ?)]; eauto 6.
    - intros r' [->|(? & θ & ? & ? & ->)]; [auto|now apply Max]. }
  destruct (classic (∃ θ, offered e θ ∧ 0 <= φ e θ - ρ * θ)) as [(a & Ha & Pos)|None].
  - destruct (menu_max n (offered e) (fun θ => φ e θ - ρ * θ)) as (θ & _ & Hθ & Max).
    { exists a. split; [apply Ha|auto]. }
    exists (φ e θ - ρ * θ). split; [eauto|split; [apply (Rle_trans _ _ _ Pos)|intros θ' Ha']];
      apply Max; auto; apply Ha || apply Ha'.
  - exists 0. repeat split; auto. intros θ ?. apply Rnot_lt_le. intro. apply None. eauto.
Qed.

Lemma weight_nonneg ρ e : 0 <= w ρ e. Proof. apply weight_attained. Qed.
Lemma le_weight ρ e θ : offered e θ → φ e θ - ρ * θ <= w ρ e. Proof. apply weight_attained. Qed.

(** An item of positive weight has a best slice, in which it earns at most P. *)
Definition best_for ρ e θ := 0 < θ ∧
  (0 < w ρ e → fits (/ θ · s e) ∧ φ e θ = w ρ e + ρ * θ ∧ φ e θ <= P).

Lemma attains_weight ρ e θ : on_menu n θ → fits (/ θ · s e) → w ρ e = φ e θ - ρ * θ →
  best_for ρ e θ.
Proof.
  intros Hθ%menu_in_unit Fits Best. split; [lra|intro].
  destruct (proj1 (weight_attained ρ e)) as [|(t & (Fe & _) & _)]; [exfalso; lra|].
  assert (E : e ∈ all U) by apply (feasible_range g U HU _ Fe), Nat.eqb_refl.
  repeat split; auto; [lra|]. apply Rle_trans with (π (single e)).
  - apply slice_profit_le; auto. now apply range_in.
  - apply (le_best_single n); auto. apply HU.
Qed.

Lemma best_slice ρ e : ∃ θ, best_for ρ e θ.
Proof.
  destruct (proj1 (weight_attained ρ e)) as [|(θ & (_ & ? & ?) & ?)]; [|eauto using attains_weight].
  exists 1. split; [|intro; exfalso]; lra.
Qed.

Lemma weight_le_P ρ e : 0 <= ρ → w ρ e <= P.
Proof.
  intros Hρ. destruct (weight_nonneg ρ e) as [Pos|<-]; [|apply (best_single_nonneg n), HU].
  destruct (best_slice ρ e) as (θ & ? & []); auto. nra.
Qed.

Lemma weight_falls ρ ρ' e : ρ <= ρ' → w ρ' e <= w ρ e <= w ρ' e + (ρ' - ρ).
Proof.
  intros Le. pose proof (weight_nonneg ρ e). pose proof (weight_nonneg ρ' e). split.
  - destruct (proj1 (weight_attained ρ' e)) as [|(θ & Hθ & ->)]; [lra|].
    pose proof (le_weight ρ e θ Hθ). destruct Hθ as (_ & ?%menu_in_unit & _). nra.
  - destruct (proj1 (weight_attained ρ e)) as [|(θ & Hθ & ->)]; [lra|].
    pose proof (le_weight ρ' e θ Hθ). destruct Hθ as (_ & ?%menu_in_unit & _). nra.
Qed.

(** * The rent *)

Lemma le_heaviest X ρ (A : set) : F A → A ⊆ X → dot n A (w ρ) <= W X ρ.
Proof. apply (le_best n F (fun A => dot n A (w ρ))), HU. Qed.

Lemma heaviest_attained X ρ : ∃ A, F A ∧ A ⊆ X ∧ W X ρ = dot n A (w ρ).
Proof.
  destruct (best_attained n F (fun A => dot n A (w ρ)) (proj2 HU) X) as (A & ?). exists A. tauto.
Qed.

Lemma heaviest_nonneg X ρ : 0 <= W X ρ.
Proof. destruct (heaviest_attained X ρ) as (A & _ & _ & ->). apply total_nonneg, weight_nonneg. Qed.

Lemma heaviest_falls X ρ ρ' : ρ <= ρ' → W X ρ' <= W X ρ <= W X ρ' + INR n * (ρ' - ρ).
Proof.
  intros Le. split.
  - destruct (heaviest_attained X ρ') as (A & FA & HA & ->).
    eapply Rle_trans; [|apply (le_heaviest X ρ A FA HA)]. apply total_le. intros.
    now apply weight_falls.
  - destruct (heaviest_attained X ρ) as (A & FA & HA & ->).
    apply Rle_trans with (dot n A (w ρ' ⊕ fun _ => ρ' - ρ)).
    + apply total_le. intros. now apply weight_falls.
    + rewrite dot_plus. apply Rplus_le_compat; [now apply le_heaviest|apply total_const; lra].
Qed.

(** W is continuous and never rises, so it crosses the diagonal once. *)
Lemma rent_solves X : W X (ρ_of X) = ρ_of X.
Proof.
  destruct (sup_lub (fun ρ => ρ <= W X ρ) 0 (W X 0)) as [Upper Least]; [apply heaviest_nonneg| |].
  { intros ρ ?. pose proof (heaviest_nonneg X 0).
    destruct (Rle_dec 0 ρ) as [?%(heaviest_falls X)|]; lra. }
  set (r := sup _) in *. pose proof (pos_INR n). set (δ := (W X r - r) / (INR n + 1)).
  assert (Gap : W X r = r + (INR n + 1) * δ) by (unfold δ; field; lra). clearbody r δ.
  assert (0 <= δ).
  { enough (r <= r + δ) by lra. apply Least. intros ρ Hρ.
    pose proof (heaviest_falls X ρ r (Upper ρ Hρ)). nra. }
  assert (r + δ <= r) by (apply Upper; pose proof (heaviest_falls X r (r + δ) ltac:(lra)); lra).
  assert (W X r = r) by nra. unfold rent. rewrite (sup_max _ r); auto.
Qed.

Lemma rent_nonneg X : 0 <= ρ_of X.
Proof. rewrite <- rent_solves. apply heaviest_nonneg. Qed.

Lemma le_rent X ρ : ρ <= W X ρ → ρ <= ρ_of X.
Proof.
  intros H. pose proof (rent_solves X).
  destruct (Rle_dec (ρ_of X) ρ) as [?%(heaviest_falls X)|]; lra.
Qed.

Lemma rent_subset X Y : X ⊆ Y → ρ_of X <= ρ_of Y.
Proof.
  intros S. apply le_rent. rewrite <- rent_solves at 1.
  destruct (heaviest_attained X (ρ_of X)) as (A & ? & ? & ->).
  apply le_heaviest; eauto using subset_trans.
Qed.

(** Lemma 4. The rent of a random half, less P, and the weight of the rest at that rent are both
    large: the lesser has mean at least (3/8)(ρ − 3P). *)
Definition learned_gain L := Rmin (ρ_of L - P) (W (all U ∖ L) (ρ_of L)).

Lemma half_gives_the_rent : 3 / 8 * (ρ_of (all U) - 3 * P) <= mean (half n) learned_gain.
Proof.
  pose proof (rent_nonneg (all U)) as Hρ.
  pose proof (best_single_nonneg n F π (proj2 HU) (all U)) as HP.
  destruct (heaviest_attained (all U) (ρ_of (all U))) as (B & FB & HB & Total).
  rewrite rent_solves in Total. set (ρ := ρ_of (all U)) in *.
  set (a := fun e => indicator B e * w ρ e).
  assert (Gain : ∀ L, L ⊆ range n → dot n L a - P <= learned_gain L ∨
    ρ - dot n L a <= learned_gain L).
  { intros L HL.
    assert (Inside : dot n L a = dot n (B ∩ L) (w ρ)).
    { apply sum_ext. intros e _. unfold a. clear. by_cases_at e. }
    assert (Outside : ρ - dot n L a = dot n (B ∖ L) (w ρ)).
    { rewrite Total at 1. unfold dot, a. termwise. intros e _. clear. by_cases_at e. }
    pose proof (total_nonneg n (B ∖ L) _ (weight_nonneg ρ)).
    assert (dot n L a <= ρ_of L).
    { apply le_rent. eapply Rle_trans; [|apply (heaviest_falls L _ ρ); lra]. rewrite Inside.
      apply le_heaviest; eauto using feasible_subset. }
    assert (ρ - dot n L a <= W (all U ∖ L) (ρ_of L)).
    { eapply Rle_trans; [|apply (heaviest_falls _ _ ρ), rent_subset, HL]. rewrite Outside.
      apply le_heaviest; [eauto using feasible_subset|clear - HB; sets]. }
    unfold learned_gain. cases_of_reals; lra. }
  destruct (Req_dec (ρ + P) 0).
  { apply (le_mean _ _ _ _ (halves_only n)). intros L _. apply Rmin_glb;
      [pose proof (rent_nonneg L)|pose proof (heaviest_nonneg (all U ∖ L) (ρ_of L))]; lra. }
  assert (Squares : sum n (fun e => a e ^ 2) <= P * ρ).
  { rewrite Total at 1. unfold dot. termwise. intros e _. pose proof (weight_nonneg ρ e).
    pose proof (weight_le_P ρ e Hρ). unfold a, indicator. destruct (B e); nra. }
  (* With D the distance of the weight in L from (ρ + P)/2, use 2c|D| ≤ D² + c². *)
  set (c := (ρ + P) / 4). apply (Rmult_le_reg_l (2 * c)); [unfold c; lra|].
  apply Rle_trans with (mean (half n) (fun L : set => c * (ρ - P - c) - (dot n L a + - 2 * c) ^ 2)).
  - rewrite mean_minus, mean_const, half_square. change (sum n a) with (dot n B (w ρ)).
    rewrite <- Total. unfold c. lra.
  - rewrite <- mean_times. apply (mean_le _ _ _ _ (halves_only n)). intros L HL%Gain.
    pose proof (pow2_ge_0 (dot n L a - c)). pose proof (pow2_ge_0 (dot n L a - 3 * c)).
    unfold c in *. destruct HL; nra.
Qed.

(** Round the slices of Lemma 2 up to the menu. *)
Lemma profit_le_rent (A : set) : F A → fits (load U A) →
  profit g U A <= 17 / 16 * (INR (dim g) + 1) * ρ_of (all U).
Proof.
  intros FA Fits. pose proof (feasible_range g U HU A FA) as HA.
  destruct (choose_each n (fun e θ => e ∈ A → on_menu n θ ∧
    Rmin 1 (shares g U A e) <= θ <= 17 / 16 * Rmin 1 (shares g U A e) + / (16 * INR n))) as [θ Hθ].
  { intros e He. destruct (A e) eqn:E; [|now exists 0]. apply (shares_nonneg g U HU A HA) in E.
    destruct (round_up n (Rmin 1 (shares g U A e))) as [θ ?]; [lia|cases_of_reals; lra|eauto]. }
  destruct (d_machines_suffice g fits U Hg HU A HA Fits θ) as [Squeezed Earns].
  { intros e He [?%menu_in_unit ?]%Hθ; [lra|auto]. }
  assert (Thin : dot n A θ <= 17 / 16 * INR (dim g) + / 16).
  { apply Rle_trans with (dot n A ((17 / 16) · shares g U A ⊕ fun _ => / (16 * INR n))).
    { apply total_le. intros e He E. destruct (Hθ e He E). entries. cases_of_reals; lra. }
    rewrite dot_plus, dot_times. pose proof (shares_add_up g U HU A). apply Rplus_le_compat; [lra|].
    destruct n as [|k]; [unfold dot; simpl; lra|]. pose proof (lt_0_INR (S k) ltac:(lia)).
    eapply Rle_trans; [apply total_const; left; apply Rinv_0_lt_compat|right; field]; lra. }
  pose proof (le_heaviest (all U) (ρ_of (all U)) A FA HA) as Weight. rewrite rent_solves in Weight.
  pose proof (rent_nonneg (all U)). set (ρ := ρ_of (all U)) in *. apply (Rle_trans _ _ _ Earns).
  apply Rle_trans with (dot n A (w ρ ⊕ ρ · θ)); [|rewrite dot_plus, dot_times; nra].
  apply total_le. intros e He E. enough (φ e (θ e) - ρ * θ e <= w ρ e) by (entries; lra).
  apply le_weight. split; [eauto using feasible_subset|split; [now apply Hθ|auto]].
Qed.

(** Lemma 3. Picks of positive weight, less those that would lower the profit, earn their weight
    as long as their slices add up to at most 1, and at least ρ − P from then on. *)
Lemma slices_pay ρ (θ : vec) r l : (∀ e, (e < n)%nat → best_for ρ e (θ e)) → 0 <= ρ →
  arrivals_from (range n) l → (∀ e, e ∈ accepted r l → 0 < w ρ e) →
  (dot n (accepted r l) θ <= 1 → dot n (accepted r l) (w ρ) <= π (kept π r l)) ∧
  (1 < dot n (accepted r l) θ → ρ - P <= π (kept π r l)).
Proof.
  intros Hθ Hρ. unfold best_for in Hθ.
  assert (Safe : ∀ l, arrivals_from (range n) l → (∀ e, e ∈ accepted r l → 0 < w ρ e) →
    dot n (accepted r l) θ <= 1 →
    dot n (accepted r l) (w ρ) + ρ * dot n (accepted r l) θ <= π (kept π r l)).
  { clear l. intros l Arrivals Pos Total. rewrite <- dot_times, <- dot_plus.
    destruct (slices_are_safe g fits U Hg HU (accepted r l) θ) as [Fits Earns]; auto.
    { intros e [? Best]%Hθ ?%Pos%Best. tauto. }
    eapply Rle_trans; [|now apply skipping_within]. eapply Rle_trans; [|exact Earns].
    apply total_le. intros e [_ Best]%Hθ (_ & -> & _)%Pos%Best. apply Rle_refl. }
  intros Arrivals Pos. split; [intros Total|intros Full].
  { assert (0 <= dot n (accepted r l) θ).
    { apply sum_nonneg. intros e [? _]%Hθ. destruct (indicator_cube (accepted r l) e). nra. }
    specialize (Safe l Arrivals Pos Total). nra. }
  induction l as [|e l IH]; [simpl in Full; rewrite sum_empty in Full; lra|].
  apply Rle_trans with (π (kept π r l)).
  2: { simpl. destruct (r l e), (holdsP (π (kept π r l) <= π (kept π r l ∪ single e))); simpl;
         lra. }
  apply arrivals_cons in Arrivals as [He%range_in Arrivals].
  assert (New : e ∉ accepted r l).
  { destruct Arrivals as [_ S]. generalize (accepted_arrived r l). clear - S. intro. sets. }
  apply (arrivals_subset _ _ _ (minus_subset _ _)) in Arrivals. simpl in Pos, Full.
  destruct (r l e); [|auto].
  assert (Pos' : ∀ x, x ∈ accepted r l → 0 < w ρ x) by (intros x E; apply Pos; clear - E; sets).
  destruct (Rle_lt_dec (dot n (accepted r l) θ) 1) as [Total|]; [|auto].
  specialize (Safe l Arrivals Pos' Total). rewrite sum_add in Full by auto.
  specialize (Pos e ltac:(clear; sets)). destruct (proj2 (Hθ e He) Pos) as (_ & ? & ?).
  pose proof (total_nonneg n (accepted r l) _ (weight_nonneg ρ)). nra.
Qed.

Lemma rent_pays ρ r l : 0 <= ρ → arrivals_from (range n) l → (∀ e, e ∈ accepted r l → 0 < w ρ e) →
  Rmin (ρ - P) (dot n (accepted r l) (w ρ)) <= π (kept π r l).
Proof.
  intros Hρ Arrivals Pos. destruct (choose_each n _ (fun e _ => best_slice ρ e)) as [θ Hθ].
  destruct (slices_pay ρ θ r l) as [Fit Full]; auto.
  destruct (Rle_lt_dec (dot n (accepted r l) θ) 1) as [?%Fit|?%Full]; cases_of_reals; lra.
Qed.

(** * Stopping once the picks overflow *)

Lemma overflow_pays ρ r l : 0 <= ρ → arrivals_from (range n) l →
  (∀ e, e ∈ accepted r l → 0 < w ρ e) → overflows g fits U ρ (accepted r l) →
  ρ - P <= π (kept π r l).
Proof.
  intros Hρ Arrivals Pos (B & θ & HB & Full & Best).
  destruct (choose_each n (fun e t => best_for ρ e t ∧ (e ∈ B → t = θ e))) as [θ' Hθ'].
  { intros e _. destruct (B e) eqn:E; [|destruct (best_slice ρ e) as [t ?]; now exists t].
    destruct (Best e E) as (? & ? & ?). eauto using attains_weight. }
  refine (proj2 (slices_pay ρ θ' r l (fun e He => proj1 (Hθ' e He)) Hρ Arrivals Pos) _).
  apply (Rlt_le_trans _ _ _ Full), sum_le. intros e [[? _] Same]%Hθ'. unfold indicator.
  destruct (B e) eqn:E; [rewrite (HB e E), Same by auto|destruct (accepted r l e)]; lra.
Qed.

Lemma stops_only_when_full stops ρ r l : let A := accepted (until_full g fits U stops ρ r) l in
  A ⊆ accepted r l ∧ (A = accepted r l ∨ stops = true ∧ overflows g fits U ρ A).
Proof.
  assert (Fewer : ∀ l, accepted (until_full g fits U stops ρ r) l ⊆ accepted r l).
  { intro. apply accepted_grows. now intros past e []%andb_true_iff. }
  split; [apply Fewer|]. induction l as [|e l IH]; [now left|]. cbn [accepted].
  specialize (Fewer l). set (A := accepted (until_full _ _ _ _ _ _) l) in *. unfold until_full.
  destruct (r l e); [|exact IH]. destruct IH as [->|[-> Full]].
  - destruct stops, (holdsP (overflows g fits U ρ (accepted r l))); simpl; auto.
  - destruct (holdsP (overflows g fits U ρ (accepted r l))) as [|[]]; [simpl; auto|].
    destruct Full as (B & θ & ? & ?). exists B, θ. eauto using subset_trans.
Qed.
End Rent.

Theorem rent_exists : stated Statements.rent_exists.
Proof.
  intros g fits U HU. split; [apply weight_attained|]. intros X ρ.
  pose proof (rent_solves g fits U HU X). split; [intro|now intros ->].
  pose proof (le_rent g fits U HU X ρ ltac:(lra)) as Le.
  pose proof (heaviest_falls g fits U HU X _ _ Le). lra.
Qed.

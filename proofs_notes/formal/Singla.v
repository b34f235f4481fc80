(** Singla's rule is online, and has ratio 4 for linear weights under every matroid. *)

From ConvexProfit Require Export SinglaTurns.

(** The items of positive weight. *)
Definition positives (w : vec) : set := fun e => holds (0 < w e).

Lemma each_up_to_valid {T} (X : nat → random T) k :
  (∀ a, always (X a) (fun _ => True)) → always (each_up_to k X) (fun _ => True).
Proof.
  intros H. induction k as [|k IH]; apply (always_draw _ _ _ _ (H _)); intros t _; [exact I|].
  now apply (always_draw _ _ _ _ IH).
Qed.

Lemma each_up_to_at {T} (X : nat → random T) k a f : (a <= k)%nat →
  mean (each_up_to k X) (fun t => f (t a)) = mean (X a) f.
Proof.
  induction k as [|k IH]; intros Ha; cbn [each_up_to]; rewrite mean_draw.
  { now replace a with O by lia. }
  rewrite (mean_ext _ _ _ (fun t => mean_draw _ _ _)). cbn [mean].
  destruct (Nat.eqb_spec a (S k)) as [->|].
  - apply mean_ext. intro t. apply mean_const.
  - rewrite mean_const. apply IH. lia.
Qed.

Lemma interleave_incl coins : ∀ a b e, In e (interleave coins a b) → In e a ∨ In e b.
Proof.
  induction coins as [|[] coins IH]; intros a b e; [easy|destruct a|destruct b]; simpl; try tauto;
    intros [|?%IH]; tauto.
Qed.

(** The turns so far are the beginning of the whole order, whatever arrives later. *)
Lemma turns_so_far_begin coins future : ∀ waiting arrived, ∃ rest,
  interleave coins waiting (arrived ++ future) = turns_so_far coins waiting arrived ++ rest ∧
  ∀ e, In e rest → In e waiting ∨ In e future.
Proof.
  induction coins as [|coin coins IH]; intros waiting arrived; [now exists nil|].
  destruct arrived as [|x arrived].
  { exists (interleave (coin :: coins) waiting future). split; [|apply interleave_incl].
    now destruct coin, waiting. }
  destruct coin; [destruct waiting as [|y waiting]; [now exists nil|]|].
  - destruct (IH waiting (x :: arrived)) as (rest & E & Rest). exists rest. simpl in *.
    split; [now rewrite E|intros e ?%Rest; tauto].
  - destruct (IH waiting arrived) as (rest & E & Rest). exists rest. simpl. now rewrite E.
Qed.

Lemma turns_so_far_incl coins waiting arrived :
  items_of (turns_so_far coins waiting arrived) ⊆ items_of waiting ∪ items_of arrived.
Proof.
  destruct (turns_so_far_begin coins nil waiting arrived) as (rest & E & _). rewrite app_nil_r in E.
  rewrite <- items_app. intro e. rewrite !items_in, in_app_iff. intro.
  apply (interleave_incl coins).
  rewrite E. auto with datatypes.
Qed.

Lemma after_local B B' (G : set) order : (∀ X, X ⊆ G → B X = B' X) → items_of order ⊆ G →
  ∀ X settled, X ⊆ G → after_turns B X settled order = after_turns B' X settled order.
Proof.
  intros Same. induction order as [|e order IH]; auto. rewrite items_cons. intros HO X settled HX.
  assert (toggle X e ⊆ G) by (clear - HO HX; unfold toggle; sets).
  simpl. unfold turn. rewrite !Same by auto. apply IH; [clear - HO; sets|now destruct (holds _)].
Qed.

(** The rule reads only the weights and the subsets of the items that have arrived. *)
Lemma singla_rule_local n coins (F F' : family) w w' G sample past e :
  (∀ A, A ⊆ G → F A ↔ F' A) → (∀ x, x ∈ G → w x = w' x) →
  items_of (e :: past) ⊆ G → items_of sample ⊆ G →
  singla_rule n coins F w sample past e = singla_rule n coins F' w' sample past e.
Proof.
  intros HF Hw Arrived Sample. unfold singla_rule. fold (positives w) (positives w').
  assert (Filter : ∀ l, items_of l ⊆ G → filter (positives w') l = filter (positives w) l).
  { intros l S. apply filter_ext_in. intros x ?%items_in. unfold positives. now rewrite Hw
      by auto. }
  rewrite (Filter (rev sample)) by now rewrite items_rev. set (waiting := filter _ (rev sample)).
  assert (Waiting : items_of waiting ⊆ G).
  { unfold waiting. rewrite items_filter, items_rev. eauto using subset_trans. }
  pose proof (turns_so_far_incl (coins (length waiting)) waiting (rev (e :: past))) as Turns.
  set (turns := turns_so_far _ _ _) in *. rewrite items_rev in Turns.
  assert (items_of turns ⊆ G) by (clearbody turns waiting; clear - Turns Waiting Arrived; sets).
  rewrite Filter by auto.
  assert (items_of (filter (positives w) turns) ⊆ G)
    by (rewrite items_filter; eauto using subset_trans).
  pose proof (greedy_local n F F' w w' G HF Hw) as Same.
  rewrite (after_local _ _ G _ Same), Same; auto using after_subset.
Qed.

Section Run.
Variables (n : nat) (F : family) (w : vec).
Local Notation B := (greedy n F w).

(** The last basis, when X starts as [start] and the items have their turns in [order]. *)
Definition last_basis start order := B (after_turns B start empty (filter (positives w) order)).

(** Later turns do not change whether an unsampled item is in the basis. *)
Lemma verdict_stands (start : set) order rest e : e ∉ start → ¬ In e rest →
  last_basis start (order ++ rest) e = last_basis start order e.
Proof.
  intros Out Done. unfold last_basis. rewrite filter_app, after_app, empty_union.
  destruct (classic (In e (filter (positives w) order))) as [Had|Never].
  { now apply settled_stays, items_in. }
  apply eq_true_iff_eq. split; intros In%greedy_subset; rewrite !unmoved in In;
    auto; congruence || (rewrite filter_In; tauto).
Qed.

Lemma last_basis_within start order : last_basis start order ⊆ start ∪ items_of order ∩ positives w.
Proof.
  eapply subset_trans; [apply greedy_subset|]. rewrite <- items_filter.
  apply after_subset; clear; generalize (items_of (filter (positives w) order)); intro; sets.
Qed.

(** The rule accepts the items of the last basis that are not in the sample. *)
Lemma singla_accepts coins later sample : NoDup (later ++ sample) →
  let waiting := filter (positives w) (rev sample) in
  let merged := interleave (coins (length waiting)) waiting in
  accepted (singla_rule n coins F w sample) later =
    last_basis (items_of waiting) (merged (rev later)) ∖ items_of waiting.
Proof.
  intros Distinct waiting merged.
  assert (Waiting : ∀ e, In e waiting → In e sample) by now intros e [?%in_rev _]%filter_In.
  assert (Steps : ∀ future, (∀ e, In e later → ¬ In e future) →
    accepted (singla_rule n coins F w sample) later =
    last_basis (items_of waiting) (merged (rev later ++ future)) ∩ items_of later).
  { induction later as [|e past IH]; intros future Apart.
    { rewrite items_nil. extensionality x. symmetry. apply andb_false_r. }
    apply NoDup_cons_iff in Distinct as [New Distinct]. rewrite in_app_iff in New.
    destruct (turns_so_far_begin (coins (length waiting)) future waiting (rev (e :: past)))
      as (rest & Begin & Rest).
    assert (Verdict : singla_rule n coins F w sample past e =
      last_basis (items_of waiting) (merged (rev (e :: past) ++ future)) e).
    { unfold merged. rewrite Begin, verdict_stands; [reflexivity| |].
      - apply not_true_iff_false. rewrite items_in. auto.
      - intros [|]%Rest; [auto|apply (Apart e); simpl; auto]. }
    cbn [accepted]. rewrite Verdict, (IH Distinct (e :: future)), items_cons.
    - simpl rev. rewrite <- app_assoc. simpl. set (A := last_basis _ _). clearbody A.
      clear. destruct (A e) eqn:E; sets.
    - intros x ? [<-|]; [tauto|apply (Apart x); simpl; auto]. }
  rewrite (Steps nil), app_nil_r by auto.
  pose proof (last_basis_within (items_of waiting) (merged (rev later))) as Within.
  assert (Merged : items_of (merged (rev later)) ⊆ items_of waiting ∪ items_of later).
  { rewrite <- items_app. intro e. rewrite !items_in, in_app_iff, (in_rev later).
    apply interleave_incl. }
  assert (A : arrivals_from (items_of (later ++ sample)) (later ++ sample)) by now split.
  apply arrivals_app in A as [_ [_ A]]. setoid_rewrite <- items_in in Waiting.
  change (items_of waiting ⊆ items_of sample) in Waiting. clearbody merged waiting.
  clear - Within Merged A Waiting. sets.
Qed.

Hypothesis HF : matroid n F.

(** The accepted items lie in one basis, and so are independent. *)
Lemma singla_feasible coins later sample : arrivals_from (range n) (later ++ sample) →
  let A := accepted (singla_rule n coins F w sample) later in F A ∧ ∀ e, e ∈ A → 0 < w e.
Proof.
  intros [Distinct Range]. cbv zeta. rewrite singla_accepts by auto.
  set (waiting := filter _ _). set (order := interleave _ _ _). split.
  - assert (Waiting : ∀ e, In e waiting → In e (later ++ sample)).
    { intros e [?%in_rev _]%filter_In. auto with datatypes. }
    assert (Last : after_turns B (items_of waiting) empty (filter (positives w) order) ⊆ range n).
    { apply after_subset; intros e E%items_in; apply Range, items_in; auto.
      apply filter_In in E as [[|?%in_rev]%interleave_incl _]; auto with datatypes. }
    eapply (independent_subset n F HF); [|apply minus_subset]. unfold last_basis.
    rewrite greedy_is_basis by auto. now apply (basis_largest n).
  - intros e [In%last_basis_within Out]%minus_in. unfold union in In. rewrite Out in In.
    apply inter_in in In as [_ In]. now apply holds_true.
Qed.

(** The weight that the rule earns from the sample L of G, as a mean over the order of the turns. *)
Lemma given_a_sample G L : G ⊆ range n → let H := G ∩ positives w in let b := count n (G ∖ L) in
  shuffled n (G ∖ L) (fun later => shuffled n (G ∩ L) (fun sample =>
    mean (each_up_to (count n (G ∩ L)) (fun a => interleaving (a + b) a b))
      (fun coins => dot n (accepted (singla_rule n coins F w sample) later) w))) =
  shuffled n H (fun order => dot n (B (after_turns B (H ∩ L) empty order) ∖ (H ∩ L)) w).
Proof.
  intros HG H b. set (a := count n (H ∩ L)).
  set (gain := fun order => dot n (last_basis (H ∩ L) order ∖ (H ∩ L)) w).
  assert (Waits : G ∩ L ∩ positives w = H ∩ L)
    by (unfold H; generalize (positives w); clear; intro; sets).
  (* The items of weight 0 have no turn, so the order may as well hold those that arrive late. *)
  replace (shuffled n H) with (shuffled n ((H ∩ L ∪ (G ∖ L)) ∩ positives w))
    by (f_equal; unfold H; generalize (positives w); clear; intro; sets).
  rewrite <- (shuffled_filter n (positives w)).
  change (shuffled n (H ∩ L ∪ _) _) with (shuffled n (H ∩ L ∪ (G ∖ L)) gain).
  rewrite <- (shuffled_interleave n (a + b) (H ∩ L) (G ∖ L)) by (auto; clearbody H; clear; sets).
  symmetry. unfold shuffled at 1. rewrite <- over_rev. apply over_same. intros later _ Later.
  rewrite <- Waits at 1. rewrite <- shuffled_filter. unfold shuffled. rewrite <- over_rev.
  apply over_same. intros sample Size Sample.
  assert (Items : items_of sample = G ∩ L) by (apply (all_arrived n); eauto using subset_trans).
  assert (Distinct : NoDup (later ++ sample)).
  { refine (proj1 (proj2 (arrivals_app G _ _) _)). split; [revert Later|revert Sample];
      apply arrivals_subset; auto. destruct Later as [_ S]. clear - S. sets. }
  symmetry. erewrite mean_ext by (intro; now rewrite singla_accepts).
  set (waiting := filter _ _).
  assert (Waiting : items_of waiting = H ∩ L)
    by (unfold waiting; now rewrite items_filter, items_rev, Items).
  assert (Length : length waiting = a).
  { unfold a. rewrite (count_rest n waiting (H ∩ L)), Waiting.
    - replace (_ ∖ _) with empty by (clearbody H; clear; sets). now rewrite count_empty.
    - rewrite <- Waits. eauto using subset_trans.
    - split; [apply NoDup_filter, NoDup_rev, Sample|now rewrite Waiting]. }
  rewrite Waiting, Length.
  apply (each_up_to_at (fun a => interleaving (a + b) a b) _ a
    (fun coins => gain (interleave coins waiting (rev later)))).
  apply count_le. now rewrite <- Waits.
Qed.

(** Each item of the greedy basis is accepted a quarter of the time, and other picks only add. *)
Lemma singla_earns G : G ⊆ range n → let total (A : set) := dot n A w in
  best F total G / 4 <= mean (singla n (count n G)) (fun r => earns n G total (r F w)).
Proof.
  intros HG total. set (H := G ∩ positives w).
  assert (HH : H ⊆ range n) by apply (subset_trans _ _ _ (inter_left _ _) HG).
  set (entered := fun L order => B (after_turns B (H ∩ L) empty order) ∖ (H ∩ L)).
  replace (mean _ _) with (mean (half n) (fun L =>
    shuffled n H (fun order => total (entered L order)))).
  - apply Rle_trans with (/ 4 * total (basis F w H)).
    { pose proof (basis_heaviest n F w HF G HG : best F total G <= total (basis F w H)). lra. }
    unfold total, dot, shuffled.
    erewrite mean_ext by (intro; apply over_sum). rewrite mean_sum.
    termwise. intros e _. unfold indicator at 1. destruct (basis F w H e) eqn:Best.
    + pose proof (enters_a_quarter n F w H HF HH e Best) as Often.
      apply basis_subset, inter_in in Best as [_ Pos]. apply -> holds_true in Pos.
      apply (Rmult_le_compat_l (w e)) in Often; [|lra]. rewrite <- mean_times in Often.
      eapply Rle_trans; [|apply (Rle_trans _ _ _ Often)]; [lra|]. right. apply mean_ext. intro L.
      unfold shuffled. rewrite <- over_times. apply over_same. intros. apply Rmult_comm.
    + apply (le_mean _ _ _ _ (halves_only n)). intros L _. apply le_over; auto.
      intros order _ [_ S].
      unfold indicator. destruct (entered L order e) eqn:E; [|lra].
      apply minus_in in E as [E%greedy_subset _]. apply (after_subset _ H) in E; auto.
      apply inter_in in E as [_ Pos]. apply -> holds_true in Pos. lra.
  - set (m := count n G). set (run := fun k l =>
      mean (each_up_to k (fun a => interleaving (a + (m - k)) a (m - k)))
        (fun coins => total (accepted (sample_then k (singla_rule n coins F w)) l))).
    transitivity (binomial_mean m (fun k => shuffled n G (run k))).
    + unfold m. rewrite binomial_sample by auto. apply mean_ext. intro L. symmetry.
      etransitivity; [|apply (given_a_sample G L HG)]. apply over_same. intros later _ _.
      apply over_same. intros sample Size _. unfold run, m.
      replace (count n G - _)%nat with (count n (G ∖ L)) by (rewrite (count_split n G L); lia).
      apply mean_ext. intro coins. now rewrite <- Size, sample_then_accepts.
    + unfold singla. rewrite mean_draw. apply mean_ext. intro heads. rewrite mean_draw.
      apply over_mean.
Qed.
End Run.

Theorem theorem_singla : stated Statements.theorem_singla.
Proof.
  intros n F HF. split; [lra|split; [|intros G w; now apply singla_earns]].
  intro m. apply (always_draw _ _ _ _ (halves_only m)). intros heads _.
  apply (always_draw _ (fun _ => True)); [apply each_up_to_valid; intro; apply interleaving_valid|].
  intros coins _. split.
  - intros F₁ F₂ w₁ w₂ past e G Sets Weights. apply sample_then_local. intros later sample.
    now apply singla_rule_local.
  - intros w l. apply (sample_then_keeps (fun A => F A ∧ ∀ e, e ∈ A → 0 < w e)).
    + split; [apply HF|discriminate].
    + now apply singla_feasible.
Qed.

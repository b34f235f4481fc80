(** λ*, μ and a run. Each point of the curve is caught between two levels: one at which the test
    that defines it holds, and a higher one at which that test fails. *)
From ConvexProfit Require Export Optima Section4.

(** Why line 2 ends where it does. [whole] bounds the fractional optimum of the sample, and the
    other mixtures bound that of the items which are picked at ∞, or at the two levels. *)
Inductive lesson :=
| AtInfinity (whole free : mixture)
| Between (a b : bracket) (whole passing failing : mixture).

Lemma higher_prices g U p q : well_formed g U → below (dim g) p q →
  picked g U q ⊆ picked g U p ∧ open g U q ⊆ open g U p.
Proof.
  intros HU B. split; intro e; pose proof (item_surplus_le g U HU p q e B);
    rewrite ?picked_in, ?open_in; intuition lra.
Qed.

Lemma learned_between g U L a b : standing g → differentiable g → steep g → well_formed g U →
  0 <= a → 0 <= b → passes_step_2 g U L (Level a) → ¬ passes_step_2 g U L (Level b) →
  ∃ τ, learned g U L = Level τ ∧ a <= τ <= b.
Proof.
  intros Hg Hd Hs HU Ha Hb Pass Fail.
  assert (Fewer : ∀ μ, picked_at g U μ ⊆ picked g U (curve g b) → ¬ passes_step_2 g U L μ).
  { intros μ Sub H. apply Fail. eapply Rle_trans; [apply H|]. apply FOPT_subset; auto.
    intro e. rewrite !inter_in. intros [? ?%Sub]. auto. }
  unfold learned, highest_with. destruct (holdsP (passes_step_2 g U L Top)) as [H|_].
  { exfalso. revert H. apply Fewer. intros e [He Free]%such_that_in. apply picked_in.
    rewrite free_surplus by auto. split; auto. apply HU. }
  set (passes τ := 0 <= τ ∧ passes_step_2 g U L (Level τ)). exists (sup passes). split; auto.
  assert (Bound : ∀ τ, passes τ → τ <= b).
  { intros τ [? H]. apply Rnot_lt_le. intro. revert H. apply Fewer, picked_falls; auto. }
  destruct (sup_lub passes a b (conj Ha Pass) Bound) as [Above Least].
  split; [now apply Above|now apply Least].
Qed.

Section Instance.
Variables (dimension : positive) (P : polynomial) (items : list (Q * list Q)) (c : constraint).
Local Notation g := (polynomial_cost dimension P).
Local Notation d := (Pos.to_nat dimension).
Local Notation U := (instance_of items c).
Local Notation n := (length items).
Hypotheses (Hg : suitable dimension P) (HU : well_formed g U).
Local Notation is_bracket := (is_bracket dimension P).
Local Notation lower_prices := (lower_prices dimension P).
Local Notation upper_prices := (upper_prices dimension P).
Local Notation covers_curve := (covers_curve dimension P).
Local Notation pickedQ := (pickedQ dimension items).
Local Notation openQ := (openQ dimension items).
Local Notation feasible_sets := (feasible_sets items c).
Local Notation is_mixture := (is_mixture items c).
Local Notation fopt_lower := (fopt_lower dimension P items).
Local Notation fopt_upper := (fopt_upper dimension P items c).
Local Notation set_profitQ := (set_profitQ dimension P items).

Lemma surely_picked b τ : is_bracket b = true → 0 <= τ <= level b →
  pickedQ (upper_prices b) ⊆ picked g U (curve g τ) ∧ openQ (upper_prices b) ⊆ open g U (curve g τ).
Proof.
  intros B ?. rewrite (pickedQ_is _ P _ c), (openQ_is _ P _ c). apply higher_prices; auto.
  now apply bracket_sound.
Qed.
Lemma perhaps_picked b τ : is_bracket b = true → level b <= τ →
  picked g U (curve g τ) ⊆ pickedQ (lower_prices b) ∧ open g U (curve g τ) ⊆ openQ (lower_prices b).
Proof.
  intros B ?. rewrite (pickedQ_is _ P _ c), (openQ_is _ P _ c). apply higher_prices; auto.
  now apply bracket_sound.
Qed.
Lemma level_is_nonneg b : is_bracket b = true → 0 <= level b.
Proof. now apply bracket_sound. Qed.

(** * λ* *)

Definition slopes_of A := gradientQ dimension P (loadQ dimension items (indicatorQ items A)).

Lemma slopes_of_is A i : feasible U A → (i < d)%nat → Q2R (slopes_of A i) = ∇ g (load U A) i.
Proof.
  intros [R _] Hi. unfold slopes_of.
  rewrite gradientQ_is; auto; rewrite (loadQ_is _ P _ c), indicatorQ_is; auto.
  apply (load_orthant g); auto.
Qed.

Definition has_P1 b := let p := lower_prices b in
  forallb (fun A => let u := slopes_of A in for_each d (fun i => u i <=' p i))
    (feasible_sets (openQ p)).
Definition has_P2 b := let p := upper_prices b in
  some (fun W => let u := slopes_of W in some (fun i => p i <=' u i) (seq 0 d))
    (feasible_sets (pickedQ p)).

Lemma has_P1_sound b : is_bracket b = true → has_P1 b = true → P1' g U (curve g (level b)).
Proof.
  unfold has_P1. intros B H A F Open i Hi. rewrite forallb_forall in H.
  assert (I : In A (feasible_sets (openQ (lower_prices b)))).
  { apply feasible_sets_in. split; auto. apply (subset_trans _ _ _ Open), perhaps_picked; auto. }
  apply H in I. rewrite for_each_iff in I. rewrite <- slopes_of_is by auto.
  eapply Rle_trans; [apply leQ_iff, I, Hi|]. apply (bracket_sound _ _ Hg b B); auto.
Qed.

Lemma has_P2_sound b : is_bracket b = true → has_P2 b = true → P2' g U (curve g (level b)).
Proof.
  intros B (W & [F Sub]%feasible_sets_in & (i & [_ Hi]%in_seq & H%leQ_iff)%some_iff)%some_iff.
  pose proof (level_is_nonneg b B). exists W. split; auto. split.
  - apply (subset_trans _ _ _ Sub), surely_picked; auto.
  - exists i. split; auto. rewrite <- slopes_of_is by auto. eapply Rle_trans; [|apply H].
    apply (bracket_sound _ _ Hg b B); auto.
Qed.

Definition check_classifier answer a b :=
  is_bracket a && is_bracket b && has_P2 a && has_P1 b && covers_curve answer a b.

Lemma check_classifier_sound answer a b : check_classifier answer a b = true →
  (∃ τ, is_star g U τ) ∧ ∀ τ, is_star g U τ → stand_for d answer (curve g τ).
Proof.
  intros [[[[A B]%andb_prop Low]%andb_prop High]%andb_prop C]%andb_prop.
  split; [apply star_exists; auto|]. intros τ (? & ? & ?).
  apply (covers_curve_sound _ _ Hg _ a b); auto.
  split; apply (P2_below_P1 g U); auto using has_P1_sound, has_P2_sound, level_is_nonneg.
Qed.

(** * μ *)

Definition freeQ : set := table false n (fun e => for_each d (fun i => is_zero (sizeQ items e i))).

Lemma freeQ_is : freeQ = picked_at g U Top.
Proof.
  apply table_such_that. intros e _. rewrite for_each_iff. split.
  - intro H. extensionality i. destruct (Nat.lt_ge_cases i d); [now apply is_zero_iff, H|].
    now apply (size_orthant g U HU e).
  - intros E i _. apply is_zero_iff. exact (f_equal (fun z => z i) E).
Qed.

Section Sample.
Variable L : set.
Hypothesis HL : L ⊆ range n.

Definition passes whole G m := is_mixture L whole && is_mixture (L ∩ G) m &&
  (fopt_upper L whole <=' natQ 12 *' natQ d *' fopt_lower (L ∩ G) m).
Definition fails whole G m := is_mixture L whole && is_mixture (L ∩ G) m &&
  (natQ 12 *' natQ d *' fopt_upper (L ∩ G) m <' fopt_lower L whole).

Let of_whole m := fopt_bounds _ _ _ _ Hg HU L m HL.
Let of_part G m := fopt_bounds _ _ _ _ Hg HU (L ∩ G) m (subset_trans _ _ _ (inter_left L G) HL).

Lemma more_items (G G' : set) : G ⊆ G' → FOPT g U (L ∩ G) <= FOPT g U (L ∩ G').
Proof. intro. apply FOPT_subset; auto. intro e. rewrite !inter_in. intuition. Qed.

Lemma passes_sound whole G m μ : passes whole G m = true → G ⊆ picked_at g U μ →
  passes_step_2 g U L μ.
Proof.
  intros [[W%of_whole M%of_part]%andb_prop H]%andb_prop ?%more_items. passed.
  pose proof (dim_ge_1 g). apply div_le; simpl dim in *; simpl (INR 12) in H; nra.
Qed.
Lemma fails_sound whole G m μ : fails whole G m = true → picked_at g U μ ⊆ G →
  ¬ passes_step_2 g U L μ.
Proof.
  intros [[W%of_whole M%of_part]%andb_prop H]%andb_prop ?%more_items. passed.
  pose proof (dim_ge_1 g). intros Pass%div_le; simpl dim in *; simpl (INR 12) in H; nra.
Qed.

Definition check_lesson lesson :=
  match lesson with
  | AtInfinity whole free => passes whole freeQ free
  | Between a b whole passing failing => is_bracket a && is_bracket b &&
      passes whole (pickedQ (upper_prices a)) passing &&
      fails whole (pickedQ (lower_prices b)) failing
  end.

Lemma check_lesson_sound lesson : check_lesson lesson = true →
  match lesson with
  | AtInfinity _ _ => learned g U L = Top
  | Between a b _ _ _ => is_bracket a = true ∧ is_bracket b = true ∧
      ∃ τ, learned g U L = Level τ ∧ level a <= τ <= level b
  end.
Proof.
  destruct lesson as [whole free|a b whole passing failing].
  - intro H. apply (passes_sound _ _ _ Top), holds_true in H; [|now rewrite freeQ_is].
    unfold learned, highest_with. now rewrite H.
  - intros [[[A B]%andb_prop Pass]%andb_prop Fail]%andb_prop. do 2 (split; auto).
    pose proof (level_is_nonneg a A). apply learned_between; auto using level_is_nonneg.
    + apply (passes_sound _ _ _ _ Pass), surely_picked; auto.
    + apply (fails_sound _ _ _ _ Fail), perhaps_picked; auto.
Qed.

(** The items that pass the filter of line 4, unless the two levels leave one in doubt. *)
Definition filteredQ lesson : option set :=
  let rest := range n ∖ L in
  match lesson with
  | AtInfinity _ _ => Some (rest ∩ (freeQ ∩ fun e => 0 <' valueQ items e))
  | Between a b _ _ _ =>
      let perhaps := rest ∩ openQ (lower_prices a) in let surely := openQ (upper_prices b) in
      if for_each n (fun e => implb (perhaps e) (surely e)) then Some perhaps else None
  end.

Lemma filteredQ_is lesson G : check_lesson lesson = true → filteredQ lesson = Some G →
  G = filtered g U L.
Proof.
  intros H%check_lesson_sound. unfold filtered, filteredQ. destruct lesson as [|a b].
  - intros [= <-]. rewrite H, freeQ_is. f_equal. extensionality e. apply eq_true_iff_eq.
    unfold picked_at, open_at. rewrite inter_in, !such_that_in, ltQ_iff, zero_is. tauto.
  - destruct H as (A & B & τ & -> & ?). destruct for_each eqn:Clear; [intros [= <-]|easy].
    pose proof (level_is_nonneg a A). rewrite for_each_iff in Clear.
    destruct (perhaps_picked a τ A) as [_ Perhaps], (surely_picked b τ B) as [_ Surely]; try lra.
    extensionality e. apply eq_true_iff_eq. rewrite !inter_in. split; intros [Rest I]; split; auto.
    assert (He : (e < n)%nat) by (apply minus_in in Rest; now apply range_in).
    specialize (Clear e He). unfold inter in Clear. rewrite Rest, I in Clear. now apply Surely.
Qed.
End Sample.

(** * A run *)

Fixpoint first_fitQ (G : set) t : set :=
  match t with
  | O => empty
  | S e => let A := first_fitQ G e in let B := A ∪ single e in
      if G e then if allowsQ n c B && (set_profitQ A <=' set_profitQ B) then B else A else A
  end.

Lemma first_fitQ_is G t : (t <= n)%nat →
  first_fitQ G t = first_fit g U G t ∧ first_fitQ G t ⊆ range n.
Proof.
  induction t as [|e IH]; intro He; [simpl; auto|]. cbn [first_fitQ first_fit].
  destruct IH as [<- RA]; [lia|]. set (A := first_fitQ G e) in *.
  assert (RB : A ∪ single e ⊆ range n) by (clear - RA He; sets).
  replace (holds _)
    with (allowsQ n c (A ∪ single e) && (set_profitQ A <=' set_profitQ (A ∪ single e))).
  - destruct (G e), (allowsQ _ _ _ && _); auto.
  - apply eq_true_iff_eq.
    now rewrite holds_true, andb_true_iff, leQ_iff, feasibleQ, !(set_profitQ_is _ _ _ c).
Qed.

Definition check_run k answer lesson := (k <=? n) && check_lesson (range k) lesson &&
  match filteredQ (range k) lesson with
  | Some G => lists n (first_fitQ G n) answer
  | None => false
  end.

Lemma check_run_sound k answer lesson : check_run k answer lesson = true →
  set_of answer = first_fit g U (filtered g U (range k)) n.
Proof.
  intros [[K%Nat.leb_le Lesson]%andb_prop H]%andb_prop. destruct filteredQ as [G|] eqn:E; [|easy].
  apply filteredQ_is in E as <-; auto; [|clear - K; sets].
  destruct (first_fitQ_is G n) as [<- ?]; auto. now apply (lists_sound n).
Qed.
End Instance.

(** Profits and surpluses, the optimal sets, and bounds on the fractional optimum. *)
From ConvexProfit Require Export Prices Constraints Optimum.

(** Feasible sets with their weights. The empty set takes what is left of 1. *)
Definition mixture := list (Q * list nat).

Definition check_items d (items : list (Q * list Q)) :=
  forallb (fun item => (0 <=' fst item) && in_orthant (Pos.to_nat d) (snd item)) items.

Lemma check_items_sound d P items c : check_items d items = true →
  well_formed (polynomial_cost d P) (instance_of items c).
Proof.
  unfold check_items. intro H. split; [|apply allows_down_closed]. intro e. simpl. passed.
  destruct (nth_in_or_default e items (0%Q, [])) as [I%H| ->].
  - passed. split; auto. now apply in_orthant_sound.
  - simpl. rewrite zero_is. split; auto. intros [|i]; unfold vec_of; simpl; rewrite zero_is; auto.
Qed.

Section Instance.
Variables (dimension : positive) (P : polynomial) (items : list (Q * list Q)) (c : constraint).
Local Notation g := (polynomial_cost dimension P).
Local Notation d := (Pos.to_nat dimension).
Local Notation U := (instance_of items c).
Local Notation n := (length items).
Hypotheses (Hg : suitable dimension P) (HU : well_formed g U).

Definition valueQ e := fst (nth e items (0%Q, [])).
Definition sizeQ e := entry (snd (nth e items (0%Q, []))).
Definition indicatorQ (A : set) : vecQ := table 0%Q n (fun e => if A e then 1%Q else 0%Q).
Definition loadQ (x : vecQ) : vecQ := table 0%Q d (fun i => sumQ n (fun e => x e *' sizeQ e i)).
Definition profitQ x := dotQ n x valueQ -' evaluateQ P (loadQ x).
Definition set_profitQ A := profitQ (indicatorQ A).

Lemma indicatorQ_is A : A ⊆ range n → real (indicatorQ A) = A.
Proof.
  intro H. extensionality e. unfold real, indicatorQ. rewrite table_is.
  cases_at e; rewrite ?zero_is, ?one_is; intuition congruence.
Qed.
Lemma loadQ_is x : real (loadQ x) = load U (real x).
Proof.
  extensionality i. unfold real, loadQ. rewrite table_is. cases_of_nats; autorewrite with real.
  - apply sum_ext. intros. apply timesQ_is.
  - symmetry. apply sum_zero. intros e _. rewrite (proj2 (size_orthant g U HU e i)); auto. lra.
Qed.
Lemma profitQ_is x : Q2R (profitQ x) = profit g U (real x).
Proof. unfold profitQ. autorewrite with real. now rewrite loadQ_is. Qed.
Lemma set_profitQ_is A : A ⊆ range n → Q2R (set_profitQ A) = profit g U A.
Proof. intro. unfold set_profitQ. now rewrite profitQ_is, indicatorQ_is. Qed.

Definition surplusQ p : vecQ := table 0%Q n (fun e => valueQ e -' dotQ d p (sizeQ e)).
Definition pickedQ p : set := let σ := surplusQ p in table false n (fun e => 0 <=' σ e).
Definition openQ p : set := let σ := surplusQ p in table false n (fun e => 0 <' σ e).

Lemma surplusQ_is p e : (e < n)%nat → Q2R (surplusQ p e) = item_surplus g U (real p) e.
Proof. intro. unfold surplusQ. rewrite table_in by auto. now autorewrite with real. Qed.

Lemma table_such_that test (Q : nat → Prop) : (∀ e, (e < n)%nat → test e = true ↔ Q e) →
  table false n test = such_that n Q.
Proof.
  intro H. extensionality e. apply eq_true_iff_eq. rewrite such_that_in, table_is.
  cases_of_nats; [rewrite H; tauto|split; [easy|lia]].
Qed.
Lemma pickedQ_is p : pickedQ p = picked g U (real p).
Proof. apply table_such_that. intros. now rewrite leQ_iff, zero_is, surplusQ_is. Qed.
Lemma openQ_is p : openQ p = open g U (real p).
Proof. apply table_such_that. intros. now rewrite ltQ_iff, zero_is, surplusQ_is. Qed.

Definition feasible_sets G := filter (allowsQ n c) (subsets n G).

Lemma feasibleQ A : A ⊆ range n → allowsQ n c A = true ↔ feasible U A.
Proof. intro. rewrite allowsQ_iff by auto. simpl. tauto. Qed.
Lemma feasible_sets_in G A : In A (feasible_sets G) ↔ feasible U A ∧ A ⊆ G.
Proof.
  unfold feasible_sets. rewrite filter_In, subsets_in. pose proof (allowsQ_iff n c A). simpl. tauto.
Qed.

(** * OPT: try every set *)

Definition check_opt answers :=
  match answers with
  | [] => false
  | first :: _ => let top := set_profitQ (set_of first) in
      forallb (fun l => within n l && allowsQ n c (set_of l) &&
                        is_zero (set_profitQ (set_of l) -' top)) answers &&
      forallb (fun A => if set_profitQ A <' top then true else some (lists n A) answers)
        (feasible_sets (range n))
  end.

Lemma check_opt_sound answers : check_opt answers = true →
  ∀ A, In A (map set_of answers) ↔ feasible U A ∧ profit g U A = OPT g U (all U).
Proof.
  unfold check_opt. destruct answers as [|first rest] eqn:E; [easy|]. rewrite <- E.
  set (top := set_profitQ (set_of first)). intros [Listed Others]%andb_prop.
  rewrite forallb_forall in Listed, Others.
  assert (L : ∀ A, In A (map set_of answers) → feasible U A ∧ profit g U A = top).
  { intros A (l & <- & [[W%within_sound F]%andb_prop Z]%Listed%andb_prop)%in_map_iff. passed.
    rewrite set_profitQ_is in Z by auto. split; [now apply feasibleQ|lra]. }
  assert (O : ∀ A, feasible U A → profit g U A < top ∨ In A (map set_of answers)).
  { intros A F. pose proof (proj1 F) as R. specialize (Others A ltac:(now apply feasible_sets_in)).
    destruct (_ <' top) eqn:Less; [left; passed; now rewrite <- set_profitQ_is|right].
    apply some_iff in Others as (l & I & <-%lists_sound); auto. now apply in_map. }
  assert (Top : OPT g U (all U) = top).
  { destruct (L (set_of first)) as [F ?]; [rewrite E; now left|].
    pose proof (le_OPT g U HU (all U) _ F (proj1 F)).
    destruct (OPT_attained g U HU (all U)) as (B & FB & _ & ?).
    destruct (O B FB) as [?|[_ ?]%L]; lra. }
  intro A. rewrite Top. split; auto. intros [F ?]. destruct (O A F); [lra|auto].
Qed.

(** * FOPT: a point of the hull bounds it below, and the tangent at that point above *)

Fixpoint total (m : mixture) := match m with [] => 0%Q | (w, _) :: rest => w +' total rest end.
Fixpoint mix (G : set) (m : mixture) : vecQ :=
  match m with
  | [] => fun _ => 0%Q
  | (w, l) :: rest => let x := mix G rest in
      table 0%Q n (fun e => if (G ∩ set_of l) e then w +' x e else x e)
  end.
Definition is_mixture G (m : mixture) :=
  forallb (fun '(w, l) => (0 <' w) && allowsQ n c (G ∩ set_of l)) m && (total m <=' 1).

Lemma mix_in_hull G m : G ⊆ range n → is_mixture G m = true → hull (feasible U) G (real (mix G m)).
Proof.
  intros HG [H T%leQ_iff]%andb_prop. rewrite one_is in T.
  enough (0 <= total m ∧ ∃ x, hull (feasible U) G x ∧ real (mix G m) = total m · x)
    as (? & x & X & ->).
  { replace (total m · x) with (total m · x ⊕ (1 - total m) · empty) by (unfold empty; same_vector).
    apply between; auto. apply vertex; auto. apply HU. }
  clear T. induction m as [|[w l] m IH]; simpl in H |- *; autorewrite with real.
  { split; auto. exists empty. split; [apply vertex; auto; apply HU|].
    extensionality e. unfold real, times. rewrite zero_is. lra. }
  apply andb_prop in H as [H (? & x & X & E)%IH]. passed. split; auto.
  set (A := G ∩ set_of l) in *. assert (A ⊆ G) by apply inter_left.
  set (t := w / (w + total m)). exists (t · A ⊕ (1 - t) · x). split.
  - apply between; auto; [apply ratio_in_unit; lra|]. apply vertex; auto.
    apply feasibleQ; eauto using subset_trans.
  - extensionality e. apply (f_equal (fun f => f e)) in E. unfold real, t in *. rewrite table_is.
    entries. cases_of_nats.
    + destruct (A e); rewrite ?plusQ_is, E; field; lra.
    + assert (Out : e ∉ G) by (clear - HG H3; sets). unfold A, inter.
      rewrite (hull_outside _ _ _ _ X Out), Out, zero_is. simpl. lra.
Qed.

Definition largest (l : list Q) := fold_right (fun a b => if a <=' b then b else a) 0%Q l.

Lemma le_largest l (a : Q) : In a l → a <= largest l.
Proof.
  induction l as [|b l IH]; simpl; [easy|].
  intros [->|?%IH]; [destruct (leQ_spec a (largest l))|destruct (leQ_spec b (largest l))]; lra.
Qed.

Definition fopt_lower G m := profitQ (mix G m).
Definition fopt_upper G m :=
  let z := loadQ (mix G m) in let p := gradientQ dimension P z in let σ := surplusQ p in
  earningsQ dimension P p z +' largest (map (fun A => dotQ n (indicatorQ A) σ) (feasible_sets G)).

Lemma fopt_bounds G m : G ⊆ range n → is_mixture G m = true →
  fopt_lower G m <= FOPT g U G <= fopt_upper G m.
Proof.
  intros HG X%mix_in_hull; auto. unfold fopt_lower, fopt_upper. rewrite profitQ_is, plusQ_is.
  split; [apply le_FOPT; auto|]. apply FOPT_le; auto. intros y Y.
  set (z := loadQ (mix G m)). set (p := gradientQ dimension P z). set (most := largest _).
  assert (Z : orthant d (real z)) by (unfold z; rewrite loadQ_is; apply (load_orthant g); eauto).
  pose proof (earns_most _ _ Hg z Z (load U y) ltac:(eauto)) as T. fold p in T.
  enough (S : surplus g U (real p) y <= most) by (rewrite surplus_is in S; unfold profit; lra).
  apply (hull_linear _ _ _ _ _ _) with (2 := Y). intros A F AG.
  eapply Rle_trans; [right|apply le_largest, in_map, feasible_sets_in; eauto].
  rewrite dotQ_is, indicatorQ_is by apply F. apply sum_ext. intros. now rewrite <- surplusQ_is.
Qed.

Definition check_fopt answer m :=
  is_mixture (range n) m && covers answer (fopt_lower (range n) m) (fopt_upper (range n) m).

Lemma check_fopt_sound answer m : check_fopt answer m = true → stands_for answer (FOPT g U (all U)).
Proof. intros [M C]%andb_prop. apply (covers_sound _ _ _ _ C), fopt_bounds; auto. Qed.
End Instance.

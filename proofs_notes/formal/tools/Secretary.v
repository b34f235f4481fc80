(** The classical secretary algorithm earns a share 1/e of the best single item. *)

From ConvexProfit Require Export Rules.

Lemma e_above_2 : 2 < exp 1.
Proof. apply (exp_ineq1 1). lra. Qed.

Lemma ln_step a b : 0 < a → 0 < b → ln b - ln a <= b / a - 1.
Proof.
  intros. pose proof (exp_ineq1_le (ln b + - ln a)) as X.
  rewrite exp_plus, exp_Ropp, !exp_ln in X by auto. lra.
Qed.

Lemma archimedes a b : 0 < a → ∃ k, b < INR k * a.
Proof.
  intros. destruct (archimed (b / a)) as [U _]. exists (Z.to_nat (up (b / a))). rewrite INR_IZR_INZ.
  assert (IZR (up (b / a)) <= IZR (Z.of_nat (Z.to_nat (up (b / a))))) by (apply IZR_le; lia).
  assert (b = b / a * a) by (field; lra). nra.
Qed.

Lemma floor_exists x : 0 <= x → ∃ r, INR r <= x < INR r + 1.
Proof.
  intros H. destruct (archimedes 1 x) as [k Hk]; [lra|]. rewrite Rmult_1_r in Hk.
  induction k; [simpl in Hk; lra|].
  rewrite S_INR in Hk. destruct (Rle_dec (INR k) x); [exists k|apply IHk]; lra.
Qed.

Section Chances.
Variable r : nat.

(** Among m items, with the first r only watched: the chances of taking none, and the top one. *)
Fixpoint idle m := match m with O => 1 | S k => ((if r <=? k then 0 else idle k) + INR k * idle k) /
  (INR k + 1) end.
Fixpoint wins m := match m with O => 0 | S k => ((if r <=? k then idle k else 0) + INR k * wins k) /
  (INR k + 1) end.

Lemma watching m : (m <= r)%nat → idle m = 1 ∧ wins m = 0.
Proof.
  induction m; intros; cbn [idle wins]; auto. destruct IHm as [-> ->], (Nat.leb_spec r m); try lia.
  pose proof (pos_INR m). split; field; lra.
Qed.

Lemma idle_is m : (r <= m)%nat → INR m * idle m = INR r.
Proof.
  induction 1 as [|m H IH]; [destruct (watching r) as [-> _]; auto; lra|].
  rewrite S_INR. cbn [idle]. rewrite (leb_correct _ _ H), IH. pose proof (pos_INR m). field. lra.
Qed.

Lemma wins_at_least m : (S r <= m)%nat → 1 + INR r * (ln (INR m) - ln (INR r + 1)) <=
  INR m * wins m.
Proof.
  pose proof (pos_INR r).
  induction 1 as [|m Hm IH]; rewrite S_INR; cbn [wins]; rewrite leb_correct by lia.
  - destruct (watching r) as [-> ->]; auto. right. field. lra.
  - assert (0 < INR m) by (apply lt_0_INR; lia).
    pose proof (ln_step (INR m) (INR m + 1) ltac:(lra) ltac:(lra)) as L.
    replace (_ * (_ / _)) with (idle m + INR m * wins m) by (field; lra).
    enough (INR r * ((INR m + 1) / INR m - 1) = idle m) by nra. rewrite <- (idle_is m) by lia.
    field. lra.
Qed.

Lemma wins_often n : (0 < n)%nat → INR r <= INR n / exp 1 < INR r + 1 → / exp 1 <= wins n.
Proof.
  intros Hn%lt_0_INR Hr. pose proof e_above_2. pose proof (pos_INR r).
  set (u := INR n / exp 1) in *.
  assert (0 < u) by (apply Rdiv_lt_0_compat; lra).
  assert (E : INR n = u * exp 1) by (unfold u; field; lra).
  pose proof (wins_at_least n ltac:(apply INR_lt; nra)) as W.
  rewrite E, ln_mult, ln_exp in W at 1 by lra.
  apply (Rmult_le_reg_l (INR n)); auto. fold (Rdiv (INR n) (exp 1)) u.
  pose proof (ln_step u (INR r + 1) ltac:(lra) ltac:(lra)). set (w := (INR r + 1) / u) in *.
  assert (w * u = INR r + 1) by (unfold w; field; lra).
  assert (INR r * w <= 1 + 2 * INR r - u) by (apply (Rmult_le_reg_r u); nra). nra.
Qed.
End Chances.

Section Secretary.
Variables (n : nat) (F : family) (f : set → R) (rank : nat → nat).
Let score e := if holds (F (single e)) then f (single e) else 0.
Let beats e x := score x < score e ∨ score x = score e ∧ (rank x < rank e)%nat.
Let record : rule := fun past e => holds (INR n / exp 1 < INR (length past) + 1 ∧ ∀ x, In x past →
  beats e x).
Let none l := accepted record l ⊆ empty.
Let top t (G : set) := t ∈ G ∧ ∀ x, x ∈ G → x ≠ t → beats t x.

(** The analysis is of the classical [rule], which stops at the first record even if that earns
    nothing. Ours waits for a profitable record, and so takes whatever that rule takes. *)
Let rule : rule := fun past e => record past e && holds (none past ∧ 0 < score e).
Let profitable_record past e := holds (INR n / exp 1 < INR (length past) + 1 ∧ 0 < score e ∧
  ∀ x, In x past → beats e x).
Local Notation ours := (secretary n F f rank).

Lemma secretary_is past e :
  ours past e = profitable_record past e && holds (accepted profitable_record past ⊆ empty).
Proof. reflexivity. Qed.

Lemma takes_no_less l : accepted rule l ⊆ accepted ours l.
Proof.
  apply accepted_grows. intros past e. unfold rule. rewrite secretary_is.
  unfold record at 1, profitable_record at 1. rewrite !andb_true_iff, !holds_true.
  intros ([] & None & ?). split; [auto|]. revert None. apply subset_trans, accepted_grows.
  intros p x. unfold record, profitable_record. rewrite !holds_true. tauto.
Qed.

Lemma takes_one l : accepted ours l = empty ∨
  ¬ accepted profitable_record l ⊆ empty ∧ ∃ e, accepted ours l = single e ∧ 0 < score e.
Proof.
  induction l as [|e l IH]; [auto|]. cbn [accepted]. rewrite secretary_is.
  destruct (profitable_record l e) eqn:E; simpl; [|exact IH].
  apply -> holds_true in E. destruct E as (_ & ? & _).
  assert (¬ accepted profitable_record l ∪ single e ⊆ empty)
    by (clear; generalize (accepted profitable_record l); intros ? ?; by_cases_at e).
  destruct (holdsP (accepted profitable_record l ⊆ empty)); [|tauto].
  destruct IH as [->|]; [|tauto]. rewrite empty_union. eauto.
Qed.

Lemma secretary_feasible l : F empty → F (accepted ours l).
Proof.
  destruct (takes_one l) as [->|(_ & e & -> & S)]; auto. unfold score in S.
  destruct (holdsP (F (single e))); auto. lra.
Qed.

Hypothesis Hrank : distinct_ranks n rank.

Lemma top_exists G : G ⊆ range n → (0 < count n G)%nat → ∃ t, top t G.
Proof.
  intros HG (a & _ & Ha)%count_positive.
  destruct (max_of_items n (fun e => e ∈ G) score a) as (b & Hb & M); eauto using in_range.
  destruct (max_of_items n (fun e => e ∈ G ∧ score e = score b) (fun e => INR (rank e)) b)
    as (t & [Ht E] & M'); auto.
  { intros e []. eauto using in_range. }
  exists t. split; auto. intros x Hx ?. destruct (M x Hx); [left; lra|right].
  split; [lra|]. specialize (M' x ltac:(auto)). apply INR_le in M'.
  specialize (Hrank x t (in_range _ _ _ HG Hx) (in_range _ _ _ HG Ht)). lia.
Qed.

Variable r : nat.
Hypothesis Hr : INR r <= INR n / exp 1 < INR r + 1.

Lemma is_record G t e l : G ⊆ range n → top t G → e ∈ G → arrivals_from (G ∖ single e) l →
  length l = count n (G ∖ single e) → record l e = (e =? t) && (r <=? length l).
Proof.
  intros HG [Ht Top] He A L. apply eq_true_iff_eq. unfold record.
  rewrite holds_true, andb_true_iff, Nat.eqb_eq, Nat.leb_le.
  setoid_rewrite <- items_in. rewrite (all_arrived n (G ∖ single e) l) by eauto using subset_trans.
  split.
  - intros [? B]. split; [|apply Nat.lt_succ_r, INR_lt; rewrite S_INR; lra].
    destruct (Nat.eq_dec e t) as [|N]; auto. specialize (Top e He N).
    specialize (B t ltac:(clear - Ht N; sets)).
    destruct Top as [|[]], B as [|[]]; lra || lia.
  - intros [-> ?%le_INR]. split; [lra|]. intros x [? ?%Nat.eqb_neq]%minus_in. auto.
Qed.

Lemma last_arrival G t m h a b : G ⊆ range n → t ∈ G → count n G = S m →
  (∀ e, e ∈ G → count n (G ∖ single e) = m → mean_of_lists n m (G ∖ single e) (fun l => h (e :: l))
    = if e =? t then a else b) →
  mean_of_lists n (S m) G h = (a + INR m * b) / (INR m + 1).
Proof.
  intros HG Ht C H. cbn [mean_of_lists].
  rewrite (sum_ext _ _ (fun e => b * indicator G e + indicator (single t) e * (a - b))).
  - rewrite sum_plus, sum_times, <- count_sum, C, S_INR. fold (dot n (single t) (fun _ => a - b)).
    rewrite sum_single by eauto using in_range. f_equal. lra.
  - intros e He. unfold indicator, single. destruct (G e) eqn:E; [|cases_of_nats; [congruence|lra]].
    rewrite (count_remove n G e) in C by auto. fold (single e). rewrite H by (auto; lia).
    cases_of_nats; lra.
Qed.

Lemma idle_chance m : ∀ G, G ⊆ range n → count n G = m →
  mean_of_lists n m G (fun l => one_if (none l)) = idle r m.
Proof.
  induction m; intros G HG C; [apply one_if_true, subset_refl|].
  destruct (top_exists G HG) as [t Top]; [lia|].
  cbn [idle]. apply (last_arrival G t); auto; [apply Top|]. intros e He Ce.
  rewrite (over_same _ _ _ _ (fun l => (if (e =? t) && (r <=? m) then 0 else 1) * one_if (none l))).
  - rewrite over_times, IHm by eauto using subset_trans. destruct (e =? t), (r <=? m); simpl; lra.
  - intros l L A. unfold none. cbn [accepted]. rewrite (is_record G t), L by (auto; lia).
    destruct (_ && _); [|lra].
    rewrite one_if_false; [lra|]. clear. generalize (accepted record l). intros ? ?. by_cases_at e.
Qed.

Lemma win_chance t m : 0 < score t → ∀ G, G ⊆ range n → count n G = m → top t G →
  mean_of_lists n m G (fun l => indicator (accepted rule l) t) = wins r m.
Proof.
  intros Pos. induction m; intros G HG C Top; [reflexivity|]. pose proof Top as [Ht B].
  cbn [wins]. apply (last_arrival G t); auto. intros e He Ce. destruct (Nat.eqb_spec e t) as [->|N].
  - rewrite (over_same _ _ _ _ (fun l => (if r <=? m then 1 else 0) * one_if (none l))).
    + rewrite over_times, idle_chance by eauto using subset_trans. destruct (r <=? m); lra.
    + intros l L A. cbn [accepted].
      unfold rule at 1. rewrite (is_record G t), L, Nat.eqb_refl by (auto; lia).
      rewrite (holds_iff _ (none l)) by tauto. unfold one_if. destruct A as [_ A].
      pose proof (accepted_arrived rule l) as Arr.
      destruct (r <=? m), (holds (none l)); simpl; clear - A Arr; by_cases_at t.
  - rewrite <- (IHm (G ∖ single e)); eauto using subset_trans.
    + apply over_same. intros l _ _. cbn [accepted]. destruct (rule l e); auto. clear - N.
      by_cases_at t.
    + split; [clear - Ht N; sets|]. intros x []%minus_in. auto.
Qed.

Lemma secretary_earns_floor : down_closed n F → f empty = 0 →
  best_single F f (range n) / exp 1 <= earns n (range n) f ours.
Proof.
  intros HF Z.
  assert (Acc : ∀ l t, score t * indicator (accepted ours l) t <= f (accepted ours l) ∧
    0 <= f (accepted ours l)).
  { intros l t. destruct (takes_one l) as [->|(_ & e & -> & S)]; [unfold indicator; simpl; lra|].
    assert (score e = f (single e)) by (unfold score in *; destruct (holds _); lra).
    unfold indicator. unfold single at 1. cases_of_nats; subst; lra. }
  destruct (best_single_attained n F f HF (range n)) as (P & [Pos|<-] & _).
  2: { apply le_over; auto. intros l _ _. destruct (Acc l O). lra. }
  destruct P as [|(e & He & Fe & P)]; [lra|]. assert (0 < n)%nat by (apply range_in in He; lia).
  destruct (top_exists (range n)) as [t Top]; [auto|now rewrite count_range|].
  assert (S : best_single F f (range n) <= score t).
  { replace (best_single _ _ _) with (score e) by (unfold score; destruct (holdsP (F (single e)));
      now auto).
    destruct (Nat.eq_dec e t) as [->|N]; [lra|]. destruct (proj2 Top e He N) as [|[]]; lra. }
  apply Rle_trans with
    (mean_of_lists n (count n (range n)) (range n) (fun l => score t * indicator (accepted rule l)
      t)).
  2: { apply over_le. intros l _ _. eapply Rle_trans; [|apply (proj1 (Acc l t))].
       apply Rmult_le_compat_l; [lra|]. generalize (takes_no_less l).
       generalize (accepted rule l) (accepted ours l). clear. intros. by_cases_at t. }
  pose proof e_above_2. rewrite (over_times n _ (score t)), win_chance, count_range; auto.
  apply Rmult_le_compat; auto; [left; apply Rinv_0_lt_compat; lra|now apply wins_often].
Qed.
End Secretary.

Theorem secretary_by_ranks : stated Statements.secretary_by_ranks.
Proof.
  intros n F f rank HF Z Hrank. destruct (floor_exists (INR n / exp 1)) as [r H].
  { pose proof e_above_2. pose proof (pos_INR n). apply le_div; lra. }
  exact (secretary_earns_floor n F f rank Hrank r H HF Z).
Qed.

Lemma secretary_earns n F f : down_closed n F → f empty = 0 → best_single F f (range n) / exp 1 <=
  mean (random_ranks n) (fun rank => earns n (range n) f (secretary n F f rank)).
Proof. intros. apply (le_mean _ _ _ _ (ranks_differ n)). auto using secretary_by_ranks. Qed.

Lemma accepted_local (r r' : rule) l : (∀ p x, incl (x :: p) l → r p x = r' p x) →
  accepted r l = accepted r' l.
Proof. induction l as [|e l IH]; intros H; simpl; auto. rewrite H, IH; auto with datatypes. Qed.

Lemma secretary_local n (F F' : family) f f' rank past e :
  (∀ x, In x (e :: past) → (F (single x) ↔ F' (single x)) ∧ f (single x) = f' (single x)) →
  secretary n F f rank past e = secretary n F' f' rank past e.
Proof.
  intros Same. unfold secretary.
  assert (H : ∀ x, In x (e :: past) → (if holds (F (single x)) then f (single x) else 0) =
    (if holds (F' (single x)) then f' (single x) else 0)).
  { intros x [->%holds_iff ->]%Same. reflexivity. }
  match goal with |- _ && holds (accepted ?a _ ⊆ _) = _ && holds (accepted ?b _ ⊆ _) =>
    set (r := a); set (r' := b) end.
  assert (E : ∀ p x, incl (x :: p) (e :: past) → r p x = r' p x).
  { intros p x I. apply holds_iff. rewrite (H x) by auto with datatypes.
    split; intros (? & ? & B); repeat split; auto; intros y Hy; specialize (B y Hy);
      [rewrite <- (H y)|rewrite (H y)]; auto with datatypes. }
  f_equal; [apply (E past e), incl_refl|]. rewrite (accepted_local r r'); auto with datatypes.
Qed.

Lemma secretary_online g n F : online g n F (secretary_algorithm g n).
Proof.
  apply (always_draw _ _ _ _ (ranks_differ n)). intros rank _. split.
  - intros U U' past e H. apply secretary_local. intros x Hx%items_in%single_subset.
    split; [now apply H|eauto using set_profit_local].
  - intros v s l U HU _. apply secretary_feasible, HU.
Qed.

Lemma secretary_profit g n F v s : let U := Instance n v s F in standing g → well_formed g U →
  P_max g U / exp 1 <= expected_profit g U (secretary_algorithm g n).
Proof.
  intros U Hg HU. unfold expected_profit, secretary_algorithm. rewrite mean_draw.
  apply secretary_earns; [apply HU|now apply profit_empty].
Qed.

(** Without a constraint, first fit takes what Algorithm 5.1 takes. *)
From ConvexProfit Require Export Claims Sets.
Open Scope R_scope.

Lemma arrival t : rev (seq 0 (S t)) = t :: rev (seq 0 t).
Proof. now rewrite seq_S, rev_app_distr. Qed.

Lemma filter_in_order g U k t :
  filter_rule g U k (fun _ _ _ => true) (rev (seq 0 t)) t = filtered g U (range k) t.
Proof.
  unfold filter_rule. rewrite rev_length, seq_length, andb_true_r. destruct (Nat.leb_spec k t).
  - simpl. f_equal. rewrite skipn_rev, seq_length. replace (t - (t - k))%nat with k by lia.
    replace t with (k + (t - k))%nat by lia. rewrite seq_app, firstn_app, seq_length, Nat.sub_diag.
    rewrite firstn_all2, app_nil_r by (now rewrite seq_length). extensionality e.
    apply eq_true_iff_eq. unfold items_of. rewrite holds_true, <- in_rev, in_seq, range_in. lia.
  - unfold filtered. set (Open := open_at _ _ _). simpl. symmetry. sets.
Qed.

Lemma first_fit_unconstrained g U k t : unconstrained (length_of U) (feasible U) →
  (t <= length_of U)%nat →
  first_fit g U (filtered g U (range k)) t =
    accepted (after_sample_of g k (fun _ _ _ _ => true) U) (rev (seq 0 t)).
Proof.
  intros Free Ht. unfold after_sample_of.
  set (f := fun A : set => profit g U A). set (r := filter_rule _ _ _ _).
  replace (accepted _ _) with (kept f r (rev (seq 0 t)))
    by (induction (rev (seq 0 t)) as [|e l IH]; simpl; now rewrite <- ?IH).
  enough (first_fit g U (filtered g U (range k)) t = kept f r (rev (seq 0 t)) ∧
          kept f r (rev (seq 0 t)) ⊆ range (length_of U)) by tauto.
  induction t as [|t IH]; [simpl; auto|]. rewrite arrival. cbn [first_fit kept].
  destruct IH as [-> RA]; [lia|]. set (A := kept f r _) in *. unfold r. rewrite filter_in_order.
  assert (RB : A ∪ single t ⊆ range (length_of U)) by (clear - RA Ht; sets).
  rewrite (holds_iff _ (f A <= f (A ∪ single t))) by (rewrite (Free _); tauto).
  destruct (_ && _); auto.
Qed.

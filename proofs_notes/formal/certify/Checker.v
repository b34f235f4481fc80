(** The checker: a test vector and a certificate give true or false. *)
From ConvexProfit Require Export Levels.

Inductive evidence :=
| Nothing
| Load (z : list Q)
| Bracket (b : bracket)
| Mixture (m : mixture)
| Brackets (a b : bracket)
| Lesson (l : lesson).

(** The forms show that the cost is convex. *)
Inductive certificate := Certificate (forms : list form) (_ : evidence).

Definition exactly answer x := covers answer x x.

Definition check_claim dimension P items c claim evidence :=
  let d := Pos.to_nat dimension in let n := length items in
  match claim, evidence with
  | Profit a, _ => exactly a (set_profitQ dimension P items (range n))
  | Gradient z a, _ => let p := gradientQ dimension P (entry z) in in_orthant d z && cover d a p p
  | SeparableCost z a, _ => exactly a (separable_boundQ dimension P (entry z))
  | Conjugate p a, Load z => check_conjugate dimension P (entry p) a z
  | Curve τ a, Bracket b =>
      is_zero (level b -' τ) && is_bracket dimension P b && covers_curve dimension P a b b
  | Picked p strict a, _ =>
      lists n ((if strict then openQ else pickedQ) dimension items (entry p)) a
  | Opt answers, _ => check_opt dimension P items c answers
  | Fopt a, Mixture m => check_fopt dimension P items c a m
  | Classifier a, Brackets low high => check_classifier dimension P items c a low high
  | Learn a, Lesson (Between low high _ _ _ as l) =>
      check_lesson dimension P items c (range n) l && covers_curve dimension P a low high
  | LearnInfinity, Lesson (AtInfinity _ _ as l) => check_lesson dimension P items c (range n) l
  | Run k a, Lesson l => check_run dimension P items c k a l
  | _, _ => false
  end.

Definition check vector certificate :=
  let '(Vector d P items c claim) := vector in let '(Certificate forms evidence) := certificate in
  check_cost d P forms && check_items d items && check_claim d P items c claim evidence.

Lemma exactly_sound answer (x : Q) : exactly answer x = true → stands_for answer x.
Proof. intro H. apply (covers_sound _ _ _ _ H). lra. Qed.

Lemma check_claim_sound d P items c claim evidence : let g := polynomial_cost d P in
  suitable d P → well_formed g (instance_of items c) →
  check_claim d P items c claim evidence = true → is_true_of g (instance_of items c) claim.
Proof.
  intros g Hg HU. destruct claim; cbv beta iota zeta delta [check_claim is_true_of].
  - intros H%exactly_sound. now rewrite (set_profitQ_is _ _ _ c) in H.
  - intros [O%in_orthant_sound H]%andb_prop.
    apply (cover_sound _ _ _ _ _ H); intros i Hi; right; unfold real; now rewrite gradientQ_is.
  - intros H%exactly_sound. now rewrite separable_boundQ_is in H.
  - destruct evidence; try discriminate. now apply check_conjugate_sound.
  - destruct evidence; try discriminate. intro. passed.
    apply (covers_curve_sound _ _ Hg _ b b); auto.
  - destruct strict; rewrite ?(pickedQ_is _ P _ c), ?(openQ_is _ P _ c); intro H;
      apply (lists_sound _ _ _ H), such_that_range.
  - now apply check_opt_sound.
  - destruct evidence; try discriminate. now apply check_fopt_sound.
  - destruct evidence; try discriminate. now apply check_classifier_sound.
  - destruct evidence as [| | | | |[]]; try discriminate.
    intros [(A & B & τ & ? & ?)%check_lesson_sound C]%andb_prop; auto.
    exists τ. split; auto. now apply (covers_curve_sound _ _ Hg _ _ _ _ C).
  - destruct evidence as [| | | | |[]]; try discriminate. now intros H%check_lesson_sound.
  - destruct evidence; try discriminate. now apply check_run_sound.
Qed.

Lemma check_sound vector certificate : check vector certificate = true → correct vector.
Proof.
  destruct vector as [d P items c claim], certificate as [forms evidence].
  intros [[Cost%check_cost_sound Items]%andb_prop Claim]%andb_prop.
  apply (check_items_sound d P items c) in Items.
  split; [|apply (check_claim_sound d P items c claim evidence)]; assumption.
Qed.

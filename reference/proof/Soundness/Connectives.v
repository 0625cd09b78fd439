(* The rules about connectives and list types are sound. *)
From Rowproof Require Export Soundness.Facts.

Section Connectives.
  Context `{model}.

  Lemma head_holds d n sign : head_sign (g n) = Some sign -> holds d (sign, n, None) = has_facts d (operands (g n)).
  Proof.
    unfold has_facts. destruct (g n) eqn:Form; intros [= <-]; simpl; unfold_by Form;
      rewrite ?forallb_map, ?belongs_any, ?andb_true_r; simpl; now rewrite ?forallb_negb.
  Qed.

  Lemma operand_sound d n operand c :
    (forall l, operand = Some l -> In l (operands (g n))) -> operand_rule g n operand = Some c -> satisfies d c.
  Proof.
    unfold operand_rule, satisfies. intros Listed.
    destruct head_sign as [sign|] eqn:Head, operand as [l|]; intros [= <-].
    change (holds d (opposite (sign, n, None)) || (holds d (about None l) || false) = true).
    rewrite holds_opposite, (head_holds _ _ _ Head). destruct has_facts eqn:All; auto.
    unfold has_facts in All. conditions. now rewrite All by auto.
  Qed.

  Lemma denial_holds d ls : existsb (holds d) (map (fun l => opposite (about None l)) ls) = negb (has_facts d ls).
  Proof.
    unfold has_facts. induction ls as [|l ? IH]; auto. cbn [map existsb forallb].
    now rewrite IH, holds_opposite, negb_andb.
  Qed.

  Lemma operands_sound d n c : operands_rule g n = Some c -> satisfies d c.
  Proof.
    unfold operands_rule, satisfies. destruct head_sign eqn:Head; [|easy]. intros E.
    apply (f_equal (option_map (existsb (holds d)))) in E. cbn [option_map existsb] in E.
    rewrite denial_holds, (head_holds _ _ _ Head), orb_negb_r in E. congruence.
  Qed.

  Lemma is_any_holds t d : is_any g t = true -> belongs d t = defined (value_of d).
  Proof. unfold is_any. destruct (g t) eqn:Form; try easy. now unfold_by Form. Qed.

  Lemma is_union_holds left right t : is_union g left right t = true ->
    exists a b, left a = true /\ right b = true /\ forall d, belongs d t = belongs d a || belongs d b.
  Proof.
    unfold is_union. destruct (g t) eqn:Form; try easy. destruct members as [|a [|b []]]; try easy. intros []%andb_prop.
    exists a, b. repeat split; auto. intros. unfold_by Form. simpl. now rewrite orb_false_r.
  Qed.

  Lemma is_difference_holds kept removed t : is_difference g kept removed t = true ->
    exists a b, kept a = true /\ removed b = true /\ forall d, belongs d t = belongs d a && negb (belongs d b).
  Proof.
    unfold is_difference. destruct (g t) eqn:Form; try easy. destruct removed0 as [|b []]; try easy.
    intros []%andb_prop. exists kept0, b. repeat split; auto. intros. unfold_by Form. simpl. now rewrite orb_false_r.
  Qed.

  Lemma is_cons_holds first rest t : is_cons g first rest t = true ->
    exists a b, first a = true /\ rest b = true /\
      forall d, belongs d t = when value_of d is Cell x y then belongs x a && belongs y b else false.
  Proof.
    unfold is_cons. destruct (g t) eqn:Form; try easy. intros []%andb_prop.
    do 2 eexists. repeat split; eauto. intros. now unfold_by Form.
  Qed.

  Lemma any_cell_holds t d :
    is_cons g (is_any g) (is_any g) t = true -> well_formed d -> belongs d t = is_cell (value_of d).
  Proof.
    intros (a & b & A & B & ->)%is_cons_holds Formed. pose proof (fun p => part_defined d p Formed) as Defined.
    destruct (value_of d); auto. rewrite (is_any_holds a), (is_any_holds b), !Defined; simpl; auto.
  Qed.

  Lemma unfolds_sound n u d : unfolds g n u = true -> well_formed d -> belongs d u = belongs d n.
  Proof.
    unfold unfolds. destruct (g n) eqn:Form; try easy.
    - intros (a & b & Nil & (x & y & ? & ? & Cell)%is_cons_holds & ->)%is_union_holds _. conditions. subst x y.
      unfold is_empty_list in Nil. destruct (g a) eqn:Empty; try easy.
      rewrite Cell. unfold_by Empty. rewrite (equations d n). unfold clause. rewrite Form. now destruct (value_of d).
    - intros (x & v & ? & (y & w & ? & Last & Either)%is_union_holds & ->)%is_cons_holds Formed.
      apply is_difference_holds in Last as (z & cells & ? & Cells & Last). conditions. subst x y z.
      unfold_by Form. pose proof (fun p => part_well_formed d p Formed) as Parts. destruct (value_of d); auto. f_equal.
      rewrite Either, Last, (any_cell_holds _ _ Cells) by (apply Parts; simpl; auto).
      destruct (is_cell (value_of rest)) eqn:Cell; simpl; [now rewrite andb_false_r, orb_false_r|].
      rewrite andb_true_r. unfold_by Form. now destruct (value_of rest).
  Qed.
End Connectives.

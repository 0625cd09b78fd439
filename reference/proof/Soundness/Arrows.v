(* The rules about arrows are sound. *)
From Rowproof Require Export Checker.Arrows Soundness.Products.

Section Arrows.
  Context `{model} (d : element).

  Lemma broken_by_a_pair broken kept ps r qs s rest :
    g broken = Arrow ps r -> g kept = Arrow qs s -> count ps = count qs ->
    (forall arity pairs pair, value_of d = Function arity pairs -> breaking_pair broken pairs = Some pair ->
       pair_fits belongs ps r pair = false -> pair_fits belongs qs s pair = true -> satisfies d rest) ->
    satisfies d (minus kept None :: plus broken None :: rest).
  Proof.
    intros Broken Kept Arity Rest. unfold satisfies, breaking_pair in *. simpl. rewrite Broken in Rest.
    rewrite !equations. unfold clause. rewrite Broken, Kept, Arity. destruct (value_of d); auto.
    destruct N.eqb, (forallb (pair_fits belongs qs s) pairs) eqn:Fits; auto.
    destruct (forallb (pair_fits belongs ps r) pairs) eqn:Breaks; auto.
    specialize (Rest arity pairs). destruct find as [pair|] eqn:Found.
    - apply find_some in Found as []. conditions. eauto.
    - apply forallb_false in Breaks as (pair & Among%(find_none _ _ Found) & Breaks). now rewrite Breaks in Among.
  Qed.

  Lemma argument_sound broken kept i c : argument_rule g broken kept i = Some c -> satisfies d c.
  Proof.
    unfold argument_rule. destruct (g broken) eqn:Broken; try discriminate.
    destruct (g kept) eqn:Kept; try discriminate.
    rewrite at_index_nth. destruct nth_error eqn:Wanted; try discriminate. intros [Arity%N.eqb_eq ->]%provided_some.
    apply (broken_by_a_pair _ _ _ _ _ _ _ Broken Kept Arity).
    intros ? ? pair Value Found [Starts%negb_false_iff _]%orb_false_elim _.
    unfold satisfies. simpl. now rewrite Value, Found, (proj1 (starts_with_nth _ _ _) Starts _ _ Wanted).
  Qed.

  Lemma result_sound broken c : result_rule g broken = Some c -> satisfies d c.
  Proof.
    unfold result_rule. destruct (g broken) eqn:Broken; intros [= <-]. unfold satisfies. simpl.
    destruct (value_of d); auto.
    unfold breaking_pair. rewrite Broken. destruct find eqn:Found; auto.
    now apply find_some in Found as [_ [_ ->]%negb_true_iff%orb_false_elim].
  Qed.

  Lemma pair_sound broken kept c : pair_rule g broken kept = Some c -> satisfies d c.
  Proof.
    unfold pair_rule. destruct (g broken) eqn:Broken; try discriminate. destruct (g kept) eqn:Kept; try discriminate.
    intros [Arity%N.eqb_eq ->]%provided_some. apply (broken_by_a_pair _ _ _ _ _ _ _ Broken Kept Arity).
    intros ? ? pair Value Found _ Fits. apply by_contradiction. intros Denied. unfold pair_fits in Fits.
    rewrite (no_miss d (ArgumentOf broken)) in Fits; [| intros; simpl; now rewrite Value, Found | auto with datatypes].
    specialize (Denied _ (or_introl eq_refl)). simpl in *. rewrite Value, Found in Denied. congruence.
  Qed.
End Arrows.

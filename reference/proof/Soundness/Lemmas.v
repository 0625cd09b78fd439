(* The lemmas that the checker accepts are true: by induction on the size of the element, and then on their order. *)
From Coq Require Import Wf_nat.
From Rowproof Require Export Checker.Lemmas Soundness.Propagation Soundness.Outside Soundness.Arrows.

Section Lemmas.
  Context `{model} (c : context).
  Hypothesis same_graph : form_of c = g.
  Hypothesis true_operands : forall n i l, operand_of c n i = Some l -> In l (operands (g n)).

  Section Steps.
    Variable (d : element) (current : positive) (known : supposed).
    Hypothesis formed : well_formed d.
    Hypothesis supposed_truly : agrees d known.
    Hypothesis on_parts :
      forall n ls p, facts_of c n = Some ls -> well_formed p -> size p < size d -> has_facts p ls = false.
    Hypothesis on_itself : forall n ls, facts_of c n = Some ls -> (n < current)%positive -> has_facts d ls = false.

    Lemma use_at_sound n ls p : facts_of c n = Some ls -> existsb fst ls = true -> satisfies d (denial (Some p) ls).
    Proof.
      intros Lemma Positive. unfold satisfies, denial. rewrite existsb_map. apply existsb_exists.
      destruct (part_at d p) as [part|] eqn:Part.
      - destruct (part_at_smaller _ _ _ formed Part) as [Formed Smaller].
        destruct (forallb_false _ _ (on_parts _ _ _ Lemma Formed Smaller)) as ([sign t] & ? & Fails).
        exists (sign, t). split; auto. rewrite holds_opposite. simpl in *. now rewrite Part, Fails.
      - apply existsb_exists in Positive as ([[] t] & ? & ?); [|easy]. exists (true, t). simpl. now rewrite Part.
    Qed.

    Lemma step_sound clauses step fs :
      all_satisfied d clauses -> clause_of c current known clauses step = Some fs -> satisfies d fs.
    Proof.
      intros Clauses. unfold clause_of. rewrite same_graph. destruct step.
      - intros [? ->]%provided_some. eauto using derives_sound.
      - destruct facts_of eqn:Lemma; [|easy]. intros [?%Pos.ltb_lt ->]%provided_some.
        unfold satisfies, denial. now rewrite denial_holds, (on_itself _ _ Lemma).
      - destruct facts_of eqn:Lemma; [|easy]. intros [? ->]%provided_some. eauto using use_at_sound.
      - apply operand_sound, true_operands.
      - apply operands_sound.
      - intros [Same ->]%provided_some. apply implication. simpl. now rewrite (unfolds_sound _ _ _ Same).
      - intros [Same ->]%provided_some. unfold satisfies. simpl. rewrite (unfolds_sound _ _ _ Same); auto.
        now destruct belongs.
      - intros [? ->]%provided_some. now apply implication, only_defined_sound.
      - intros [? ->]%provided_some. apply implication. intros ?. apply negb_true_iff, not_true_is_false.
        intros ?. now apply (disjoint_sound d a b).
      - intros [? ->]%provided_some. now apply implication, within_sound.
      - intros [Covers ->]%provided_some. unfold satisfies. simpl. rewrite existsb_map.
        pose proof (cover_sound d _ _ _ Covers). destruct (belongs d a), (belongs d b); simpl; auto.
      - apply listed_sound.
      - apply unlisted_sound.
      - apply present_sound.
      - now apply earlier_sound.
      - now apply outside_record_sound.
      - now apply outside_tuple_sound.
      - apply outside_cell_sound.
      - apply argument_sound.
      - apply result_sound.
      - apply pair_sound.
    Qed.

    Lemma never_refuted steps :
      forall clauses k, all_satisfied d clauses -> replay c current known clauses k steps <> Refuted.
    Proof.
      induction steps as [|step steps IH]; simpl; [easy|]. intros clauses k Clauses.
      destruct clause_of as [fs|] eqn:Step; [|easy]. apply step_sound in Step; auto.
      destruct fs; [discriminate Step|]. apply IH. intros j ? [[_ ->]|]%find_add; eauto.
    Qed.
  End Steps.

  Theorem lemmas_sound :
    (forall n ls, facts_of c n = Some ls -> exists l, facts l = ls /\ check_lemma c n l = Refuted) ->
    forall d, well_formed d -> forall n ls, facts_of c n = Some ls -> has_facts d ls = false.
  Proof.
    intros Checked d. induction d as [d OnParts] using (induction_ltof1 _ size). intros Formed n.
    induction n as [n OnItself] using (well_founded_ind positive_founded). intros ls (l & <- & Refutes)%Checked.
    apply not_true_is_false. intros Has. unfold check_lemma in Refutes.
    destruct (suppose_agrees d (map (about None) (facts l)) _ (agrees_empty d)) as (known & E & ?);
      [now rewrite forallb_map|].
    rewrite E in Refutes. revert Refutes. apply (never_refuted d); eauto.
    intros k ?. now rewrite PositiveMap.gempty.
  Qed.
End Lemmas.

(* `outside-record` and `outside-tuple` are sound. Where all facts of the clause are false, the element has what `B`
   lists, and nothing that `B` forbids: not at a listed place, and not at any other. So it is in `B` after all. *)
From Rowproof Require Export Soundness.Products.

Lemma in_indexes_from i n : forall first, (first <= i < first + N.of_nat n)%N -> In i (indexes_from first n).
Proof.
  induction n as [|n IH]; intros first ?; [lia|]. destruct (N.eq_dec first i); [now left | right; apply IH; lia].
Qed.

Lemma all_classes class : In class classes.
Proof. destruct class as [[]|]; simpl; auto 6. Qed.

Section Outside.
  Context `{model} (facts_of : positive -> option (list literal)) (d : element).
  Hypothesis formed : well_formed d.
  Hypothesis lemmas_on_parts :
    forall n ls p, facts_of n = Some ls -> well_formed p -> size p < size d -> has_facts p ls = false.

  Lemma no_spare_sound outside class insides lemmas p :
    no_spare facts_of outside (map (allows class) (map g insides)) lemmas = true ->
    In p (parts (value_of d)) -> defined (value_of p) = true ->
    (forall a, In a insides -> in_tail belongs (allows class (g a)) p = true) -> in_tail belongs outside p = true.
  Proof.
    unfold no_spare. rewrite map_map. intros Ruled Part Defined Allowed.
    apply orb_prop in Ruled as [[Free|Shut]%orb_prop|Lemma].
    - now destruct outside.
    - rewrite existsb_map in Shut. apply existsb_exists in Shut as (a & Inside%Allowed & ?). now destruct allows.
    - apply existsb_exists in Lemma as (n & _ & Facts). destruct (facts_of n) as [ls|] eqn:E; [|easy].
      destruct (in_tail belongs outside p) eqn:Spare; auto.
      rewrite <- (lemmas_on_parts n ls p); eauto using part_well_formed, part_smaller.
      conditions. apply forallb_forall. intros [[] t] Fact%Facts; simpl in *.
      + apply orb_prop in Fact as [->%Pos.eqb_eq|Fact]; [now rewrite belongs_any|].
        rewrite existsb_map in Fact. apply existsb_exists in Fact as (a & Inside%Allowed & Fact).
        destruct allows; try easy. now apply Pos.eqb_eq in Fact as <-.
      + destruct outside; try easy. apply Pos.eqb_eq in Fact as <-. now apply negb_true_iff.
  Qed.

  (* The start that the two clauses share. *)
  Lemma inside_all k b insides rest : some_of_kind k (map g insides) = true ->
    (kind_of_value (value_of d) = Some k -> (forall a, In a insides -> has_kind k (g a) = true /\ belongs d a = true) ->
     (forall f, In f rest -> holds d f = false) -> belongs d b = true) ->
    satisfies d (plus b None :: map (fun a => minus a None) insides ++ rest).
  Proof.
    intros Kinds Conclude. apply by_contradiction. intros Denied.
    assert (Inside : forall a, In a insides -> has_kind k (g a) = true /\ belongs d a = true).
    { intros a ?. split.
      - assert (forallb (has_kind k) (map g insides) = true) as All by now destruct insides.
        conditions. auto using in_map.
      - apply negb_false_iff, (Denied (minus a None)). right. apply in_or_app. left.
        now apply in_map with (f := fun a => minus a None). }
    assert (Outside : belongs d b = false) by (apply (Denied (plus b None)); now left).
    rewrite Conclude in Outside; auto with datatypes; [easy|].
    destruct insides as [|a ?]; [easy|]. apply (has_kind_holds d a); apply Inside; now left.
  Qed.

  Lemma not_in_excess x allowed p :
    negb (limits allowed) || is_excess g x allowed = true -> defined (value_of p) = true ->
    (limits allowed = true -> belongs p x = false) -> in_tail belongs allowed p = true.
  Proof.
    destruct (limits allowed) eqn:Limits; [|now destruct allowed]. intros Excess Defined.
    rewrite (excess_holds _ _ _ Excess), Defined. intros Outside. now apply negb_false_iff, Outside.
  Qed.

  Lemma record_allows a labelled keyed :
    has_kind RecordKind (g a) = true /\ belongs d a = true -> value_of d = Entries labelled keyed ->
    (forall e, In e labelled -> lists (fields_of (g a)) (fst e) = false -> defined (value_of (snd e)) = true ->
               in_tail belongs (allows (Some AtomKeys) (g a)) (snd e) = true) /\
    (forall e, In e keyed -> in_tail belongs (allows (domain_of_key (value_of (fst e))) (g a)) (snd e) = true) /\
    (forall r, has_row r (g a) = true -> has_tag (tags_of d) RowSort r = true).
  Proof.
    intros [Kind Inside] Value. destruct (g a) eqn:Form; try discriminate Kind.
    apply (in_record _ _ _ _ _ Form) in Inside as (? & ? & E & _ & ? & ? & Row). rewrite Value in E.
    injection E as <- <-.
    repeat split; auto. destruct further; try discriminate. intros ? <-%Pos.eqb_eq. auto.
  Qed.

  Lemma outside_record_sound b x insides lemmas c :
    outside_record_rule g facts_of b x insides lemmas = Some c -> satisfies d c.
  Proof.
    unfold outside_record_rule. destruct (g b) eqn:Form; try discriminate.
    intros [[[[Kinds Excess]%andb_prop Spares]%andb_prop Row]%andb_prop ->]%provided_some.
    rewrite forallb_forall in Spares.
    apply (inside_all _ _ _ _ Kinds). intros Kind Inside Denied. apply (in_record _ _ _ _ _ Form).
    destruct (value_of d) eqn:Value; try discriminate Kind. exists labelled, keyed.
    pose proof (fun a I => record_allows a _ _ (Inside a I) Value) as Allows. repeat split.
    - intros f Listed. specialize (Denied _ (in_or_app _ _ _ (or_introl (in_map _ _ _ Listed)))).
      simpl in Denied. rewrite Value in Denied. now apply negb_false_iff.
    - intros [label v] Entry Unlisted Defined. cbn [fst snd] in *.
      destruct (existsb (fun a => lists (fields_of (g a)) label) insides) eqn:Elsewhere.
      + apply (not_in_excess x); auto. intros Limits. rewrite Limits in Denied.
        assert (Field : field labelled label = v).
        { destruct formed as [[_ Shape] _]. rewrite Value in Shape. unfold field. now rewrite (in_assoc _ _ v). }
        rewrite <- (Denied (plus x (Some (Label label)))); [simpl; now rewrite Value, Field|].
        apply in_or_app. right. apply in_map_iff. exists label. split; auto. apply filter_In. split.
        * apply existsb_exists in Elsewhere as (a & ? & ?%lists_in). apply in_flat_map. eauto using in_map.
        * destruct member eqn:Own; auto. apply member_set_of, lists_in in Own. congruence.
      + apply (no_spare_sound _ _ _ _ _ (Spares _ (all_classes _))); auto;
          [rewrite Value; apply (in_labelled _ _ _ Entry)|].
        intros a A. apply (proj1 (Allows a A) _ Entry); auto. apply not_true_is_false. intros ?.
        apply not_true_iff_false in Elsewhere. apply Elsewhere, existsb_exists. eauto.
    - intros e Entry. apply (no_spare_sound _ _ _ _ _ (Spares _ (all_classes _))).
      + rewrite Value. now apply in_keyed.
      + apply (part_defined d); auto. rewrite Value. simpl. auto using in_or_app, in_map.
      + intros a A. now apply (Allows a A).
    - intros r ->. rewrite existsb_map in Row. apply existsb_exists in Row as (a & A & ?). now apply (Allows a A).
  Qed.

  Lemma outside_tuple_sound longest b x m insides lemmas c :
    outside_tuple_rule g facts_of longest b x m insides lemmas = Some c -> satisfies d c.
  Proof.
    unfold outside_tuple_rule. destruct (g b) eqn:Form; try discriminate. rename components into types.
    intros [[[[Kinds Excess]%andb_prop Lengths]%andb_prop _]%andb_prop ->]%provided_some.
    rewrite forallb_forall in Lengths.
    apply (inside_all _ _ _ _ Kinds). intros Kind Inside Denied. apply (in_tuple _ _ _ _ Form).
    destruct (value_of d) eqn:Value; try discriminate Kind. exists components. repeat split.
    { apply (no_miss d Index); [intros; simpl; now rewrite Value | auto using in_or_app]. }
    intros i p Beyond Component.
    assert (Part : In p components) by eauto using nth_error_In.
    assert (Defined : defined (value_of p) = true) by (apply (part_defined d); now rewrite ?Value).
    destruct (N.lt_ge_cases (N.of_nat i) m); [|destruct no_spare eqn:Spares].
    - apply (not_in_excess x); auto. intros Limits. rewrite Limits in Denied.
      rewrite <- (Denied (plus x (Some (Index (N.of_nat i))))); [simpl; now rewrite Value, Nnat.Nat2N.id, Component|].
      rewrite !in_app_iff. right. left. apply in_map_iff. eexists. split; [reflexivity|].
      apply in_indexes_from. unfold count. lia.
    - apply (no_spare_sound _ _ _ _ _ Spares); auto; [now rewrite Value|]. intros a A.
      specialize (Lengths (g a) (or_intror (in_map _ _ _ A))). destruct (Inside a A) as [Tuple Belongs].
      destruct (g a) eqn:Other; try discriminate Tuple.
      apply (in_tuple _ _ _ _ Other) in Belongs as (? & E & _ & Further).
      rewrite Value in E. injection E as <-. apply (Further i); auto. conditions. unfold count in Lengths.
      simpl in Lengths. lia.
    - assert (Short : is_in d any (Some (Index m)) = false)
        by (apply (Denied (plus any (Some (Index m)))); auto with datatypes).
      assert (i < length components) by (apply nth_error_Some; congruence).
      rewrite (component_defined d components) in Short; auto; [easy | lia].
  Qed.
End Outside.

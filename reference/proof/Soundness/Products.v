(* The rules that go from a record, a tuple or a cell to its parts are sound. *)
From Rowproof Require Export Checker.Products Soundness.Connectives Soundness.Constants.

Lemma starts_with_nth {A B} (test : A -> B -> bool) items wanted : starts_with test items wanted = true <->
  forall k w, nth_error wanted k = Some w -> (when nth_error items k is Some x then test x w else false) = true.
Proof.
  revert items. induction wanted as [|w ? IH]; intros [|x items]; simpl; try (split; [now intros _ [] | easy]).
  - split; [easy | intros H; apply (H 0 w eq_refl)].
  - rewrite andb_true_iff, IH. split.
    + intros [] [|k] ?; simpl; [now intros [= <-] | auto].
    + intros H. split; [apply (H 0 w eq_refl) | intros k; apply (H (S k))].
Qed.

Section Products.
  Context `{model}.

  Lemma implication d a f : (belongs d a = true -> holds d f = true) -> satisfies d [minus a None; f].
  Proof. unfold satisfies. simpl. destruct (belongs d a); auto. now intros ->. Qed.

  Lemma in_record d a fields domains further : g a = RecordType fields domains further ->
    belongs d a = true <-> exists labelled keyed, value_of d = Entries labelled keyed /\
      (forall f, In f fields -> belongs (field labelled (fst f)) (snd f) = true) /\
      (forall e, In e labelled -> lists fields (fst e) = false -> defined (value_of (snd e)) = true ->
                 in_tail belongs (unlisted domains further (Some AtomKeys)) (snd e) = true) /\
      (forall e, In e keyed -> in_tail belongs (unlisted domains further (domain_of_key (value_of (fst e))))
        (snd e) = true) /\
      (forall r, further = RowVariable r -> has_tag (tags_of d) RowSort r = true).
  Proof.
    intros Form. unfold_by Form. split.
    - destruct (value_of d); try discriminate. rewrite !andb_true_iff, !forallb_forall. intros [[[? Labels] ?] ?].
      do 2 eexists. repeat split; auto; [|now intros r ->].
      intros e Listed%Labels Unlisted Defined. now rewrite Unlisted, Defined in Listed.
    - intros (? & ? & -> & ? & Labels & ? & ?). rewrite !andb_true_iff, !forallb_forall.
      repeat split; auto; [|destruct further; auto].
      intros e ?. specialize (Labels e). destruct lists, defined; simpl; auto.
  Qed.

  Lemma in_tuple d a types further : g a = TupleType types further ->
    belongs d a = true <->
      exists components, value_of d = Tuple components /\ starts_with belongs components types = true /\
      forall i p, length types <= i -> nth_error components i = Some p -> in_tail belongs further p = true.
  Proof.
    intros Form. unfold_by Form. split.
    - destruct (value_of d); try discriminate. intros ?. conditions. eexists. repeat split; auto.
      intros i p ? ?. assert (In p (skipn (length types) components)) by (apply in_skipn; eauto). auto.
    - intros (? & -> & -> & ?). apply forallb_forall. intros p (i & ? & ?)%in_skipn. eauto.
  Qed.

  Lemma listed_sound d a p c : listed_rule g a p = Some c -> satisfies d c.
  Proof.
    unfold listed_rule. destruct (g a) eqn:Form; try discriminate; destruct p; try discriminate.
    - destruct assoc as [t|] eqn:E; intros [= <-]. apply implication. simpl. unfold part_at.
      intros (? & ? & -> & Fields & _)%(in_record _ _ _ _ _ Form). apply (Fields _ (assoc_in _ _ _ E)).
    - rewrite at_index_nth. destruct nth_error as [t|] eqn:E; intros [= <-]. apply implication. simpl. unfold part_at.
      intros (? & -> & Starts & _)%(in_tuple _ _ _ _ Form). now apply (proj1 (starts_with_nth _ _ _) Starts).
    - intros [= <-]. apply implication. unfold_by Form. simpl. destruct (value_of d); try easy. now intros []%andb_prop.
    - intros [= <-]. apply implication. unfold_by Form. simpl. destruct (value_of d); try easy. now intros []%andb_prop.
  Qed.

  Lemma excess_holds x allowed p :
    is_excess g x allowed = true -> belongs p x = defined (value_of p) && negb (in_tail belongs allowed p).
  Proof.
    destruct allowed; simpl; try easy.
    - intros ->%Pos.eqb_eq. now rewrite belongs_any, andb_true_r.
    - destruct (g x) eqn:Form; try easy. intros ->%Pos.eqb_eq. now unfold_by Form.
  Qed.

  Lemma unlisted_sound d a p x c : unlisted_rule g a p x = Some c -> satisfies d c.
  Proof.
    intros [Condition ->]%provided_some. apply implication. simpl. unfold part_at.
    destruct (g a) eqn:Form; try discriminate; destruct p; try discriminate;
      apply andb_prop in Condition as [? Excess]; conditions.
    - intros (labelled & ? & -> & _ & Labels & _)%(in_record _ _ _ _ _ Form). rewrite (excess_holds _ _ _ Excess).
      unfold field. destruct assoc as [v|] eqn:E; auto. destruct (defined (value_of v)) eqn:?; auto.
      apply assoc_in, Labels in E; auto. simpl in *. now rewrite E.
    - intros (? & -> & _ & Further)%(in_tuple _ _ _ _ Form). destruct nth_error eqn:E; auto.
      apply Further in E; [|unfold count in *; lia]. now rewrite (excess_holds _ _ _ Excess), E, andb_false_r.
  Qed.

  Lemma present_sound d a p u c : present_rule g a p u = Some c -> satisfies d c.
  Proof.
    destruct p; try discriminate.
    intros [[Kind (x & y & Any & Missing & Either)%is_union_holds]%andb_prop ->]%provided_some.
    apply implication. intros Record%(has_kind_holds _ _ _ Kind). simpl. destruct (value_of d); try discriminate.
    unfold is_absent in Missing. destruct (g y) eqn:Form; try discriminate.
    rewrite Either, (is_any_holds _ _ Any). unfold_by Form. apply orb_negb_r.
  Qed.

  Lemma component_defined d components i : well_formed d -> value_of d = Tuple components ->
    N.to_nat i < length components -> is_in d any (Some (Index i)) = true.
  Proof.
    intros Formed Value Inside%nth_error_Some. simpl. rewrite Value. destruct nth_error eqn:E; [|easy].
    rewrite belongs_any. apply (part_defined d); auto. rewrite Value. eapply nth_error_In, E.
  Qed.

  Lemma earlier_sound d p t q c : well_formed d -> earlier_rule p t q = Some c -> satisfies d c.
  Proof.
    destruct p as [|i| | | |], q as [|j| | | |]; try discriminate. intros Formed [? ->]%provided_some. conditions.
    change (negb (is_in d t (Some (Index i))) || (is_in d any (Some (Index j)) || false) = true).
    destruct (is_in d t _) eqn:Later; auto. simpl in Later. destruct (value_of d) eqn:Value; try discriminate.
    rewrite (component_defined d components); auto.
    assert (N.to_nat i < length components) by (apply nth_error_Some; now destruct nth_error). lia.
  Qed.

  Lemma outside_cell_sound d b a c : outside_cell_rule g b a = Some c -> satisfies d c.
  Proof.
    unfold outside_cell_rule. destruct (g b) eqn:Form; try discriminate. intros [Kind ->]%provided_some.
    unfold satisfies. simpl. destruct (belongs d a) eqn:Cell; auto. apply (has_kind_holds _ _ _ Kind) in Cell.
    unfold_by Form. destruct (value_of d) as [| | | | | | | | |x y|]; try discriminate.
    now destruct (belongs x first), (belongs y rest).
  Qed.

  (* If all the facts of `misses` are false, the items are in their types. *)
  Lemma no_miss d place_at types items :
    (forall i, part_at d (place_at i) = nth_error items (N.to_nat i)) ->
    (forall f, In f (misses place_at types) -> holds d f = false) -> starts_with belongs items types = true.
  Proof.
    intros Places Denied. apply starts_with_nth. intros k t E%(in_indexed _ 0).
    specialize (Denied _ (in_map _ _ _ E)). simpl in Denied. rewrite Places, Nnat.Nat2N.id in Denied.
    now apply negb_false_iff.
  Qed.
End Products.

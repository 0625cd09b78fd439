(* Each substitution falls under one of the cases, and what is certain in that case is true of it. *)
From Rowproof Require Export Checker.Cases Soundness.Witnesses.

Definition allows (a : option bool) (b : bool) : Prop := when a is Some known then known = b else True.

Lemma both_allows a b x y : allows a x -> allows b y -> allows (both a b) (x && y).
Proof. now destruct a as [[]|], b as [[]|], x, y. Qed.

Section Estimates.
  Variable truth : positive -> term -> bool.

  Definition right_estimates (memo : estimates) : Prop :=
    forall e t a, PositiveMap.find (join e t) memo = Some a -> allows a (truth e t).

  Definition right_estimate (wanted : bool) (result : option bool * estimates) : Prop :=
    allows (fst result) wanted /\ right_estimates (snd result).

  Definition right_estimator (ask : estimator) : Prop :=
    forall e t memo, right_estimates memo -> right_estimate (truth e t) (ask e t memo).

  Lemma estimate_right ask f : right_estimator ask ->
    forall memo, right_estimates memo -> right_estimate (meaning truth f) (estimate ask f memo).
  Proof.
    intros Ask. induction f as [| |f IH|f IH h Second]; simpl; auto; intros memo Memo; [now split|..];
      specialize (IH _ Memo); destruct (estimate ask f memo) as [a later], IH as [First Later]; simpl in *.
    - split; auto. destruct a; simpl in *; now subst.
    - specialize (Second _ Later). destruct (estimate ask h later) as [b ?], Second.
      destruct a as [[]|]; split; auto; try now apply both_allows. simpl in *. now rewrite <- First.
  Qed.
End Estimates.

Lemma view_map {A B} (h : A -> B) forms f v tags :
  view forms f (map_value h v) tags = (map_value h (fst (view forms f v tags)), snd (view forms f v tags)).
Proof.
  destruct f; auto. destruct v; auto. simpl. apply (f_equal (fun kept => (Entries kept _, _))).
  induction labelled; simpl; auto. destruct lists; simpl; congruence.
Qed.

Section Cases.
  Variable (forms : list form) (fixed : list tag) (g : graph) (node_of : positive -> node) (missing : positive).
  Variable (element_of : positive -> element) (sets : tag -> element -> bool) (under : element -> term -> bool).
  Hypothesis same_graph : forall t, g t = graph_of forms t.
  Hypothesis unfolds : unfolding node_of element_of.
  Hypothesis missing_is_absent : node_of missing = (Absent, []).
  Hypothesis equations : is_membership_under forms fixed sets under.

  Let truth e := under (element_of e).
  Let is_made (c : choice) := sets (fst c) (Element (map_value element_of (fst (snd c))) (snd (snd c))).
  Let applies := Forall (fun made : choice * bool => snd made = is_made (fst made)).

  Lemma chosen_right case c : applies case -> allows (chosen case c) (is_made c).
  Proof. unfold chosen. induction 1; simpl; auto. now destruct same_choice as [<-|]. Qed.

  Lemma membership_in_right case e t a : applies case ->
    let (f, choice) := membership_in forms fixed g node_of missing case e t in
    allows a (meaning truth f) -> allows (both a choice) (truth e t).
  Proof.
    intros Applies. unfold membership_in, truth. rewrite equations, <- same_graph.
    destruct flexible as [[x widened]|]; rewrite (membership_clause _ _ _ unfolds missing_is_absent); intros Formula.
    - rewrite (value_unfolds _ _ unfolds), view_map.
      replace (tags_of (element_of e)) with (snd (node_of e)) by now rewrite unfolds.
      apply both_allows; auto. now apply (chosen_right case (x, _)).
    - rewrite <- andb_true_r. apply both_allows; [|easy]. unfold clause in *. now rewrite <- same_graph.
  Qed.

  Lemma estimate_in_right case n : applies case -> forall deeper,
    right_estimator truth deeper -> right_estimator truth (estimate_in forms fixed g node_of missing case n deeper).
  Proof.
    intros Applies. induction n as [|n IH]; intros deeper Deeper; [|now apply IH, IH]. intros e t memo Memo. simpl.
    destruct PositiveMap.find eqn:E; [split; simpl; auto|].
    pose proof (fun a => membership_in_right case e t a Applies) as Right. destruct membership_in as [f choice].
    pose proof (estimate_right _ _ f Deeper _ Memo) as [Answer Later]. destruct estimate. split; simpl in *; auto.
    intros ? ? ? [[[-> ->]%join_injective ->]|]%find_add; auto.
  Qed.

  Lemma certain_sound case f :
    applies case -> is_certain forms fixed g node_of missing case f = true -> meaning truth f = true.
  Proof.
    intros Applies. unfold is_certain. generalize 40. intros n. set (ask := estimate_in _ _ _ _ _ _ _ _).
    destruct (estimate_right truth ask f) with (memo := PositiveMap.empty (option bool)) as [Right _].
    - now apply estimate_in_right.
    - intros ? ? ?. now rewrite PositiveMap.gempty.
    - now destruct (fst _) as [[]|].
  Qed.

  (* Unfolding it would take 2^40 steps. *)
  Global Opaque is_certain.

  Theorem cases_sound constraints proof : check_cases forms fixed g node_of missing constraints [] proof = true ->
    exists s t e, In (s, t) constraints /\ under (element_of e) s = true /\ under (element_of e) t = false.
  Proof.
    assert (Applies : applies []) by constructor. revert Applies. generalize (@nil (choice * bool)).
    induction proof as [x e ? Inside ? Outside|i e]; cbn [check_cases]; intros case Applies Checked.
    - apply andb_prop in Checked as [Yes No].
      destruct (is_made (x, node_of e)) eqn:?; [eapply Inside, Yes | eapply Outside, No]; now constructor.
    - rewrite at_index_nth in Checked. destruct nth_error as [[s t]|] eqn:E; [|easy]. apply nth_error_In in E.
      apply certain_sound in Checked; auto. simpl in Checked. conditions. eauto 6.
  Qed.
End Cases.

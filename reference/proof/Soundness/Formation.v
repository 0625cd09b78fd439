(* The elements that the checker accepts are well formed. *)
From Rowproof Require Export Soundness.Witnesses.

Lemma distinct_labels_sound labels : forall seen,
  distinct_labels labels seen = true -> NoDup labels /\ forall label, In label labels -> member label seen = false.
Proof.
  induction labels as [|first ? IH]; simpl; [now repeat constructor|].
  intros seen [New%negb_true_iff [? Later]%IH]%andb_prop. split.
  - constructor; auto. intros Again%Later. now rewrite member_insert, Pos.eqb_refl in Again.
  - intros label [<-|Fresh%Later]; auto. rewrite member_insert in Fresh. now apply orb_false_elim in Fresh.
Qed.

Lemma needs_defined_map {A B} (f : A -> B) v : needs_defined (map_value f v) = map f (needs_defined v).
Proof. pose proof (parts_map f v). destruct v; auto. simpl. now rewrite map_app, !map_map. Qed.

Section Formation.
  Variable (node_of : positive -> node) (missing : positive) (element_of : positive -> element).
  Hypothesis unfolds : unfolding node_of element_of.
  Hypothesis missing_is_absent : node_of missing = (Absent, []).

  Definition all_plain (s : set) : Prop :=
    forall e, member e s = true -> everywhere (fun p => plain (value_of p) (tags_of p) = true) (element_of e).

  Lemma plain_elements_sound nodes : (forall e n, In (e, n) nodes -> node_of e = n) -> all_plain (plain_elements nodes).
  Proof.
    assert (Start : all_plain no_members) by (intros e; now rewrite member_none).
    unfold plain_elements. revert Start. generalize no_members.
    induction nodes as [|[e [v tags]] ? IH]; simpl; auto. intros found Found Nodes. apply IH; auto.
    destruct (_ && _) eqn:Plain; auto. intros k. rewrite member_insert. intros [->%Pos.eqb_eq|]%orb_prop; auto.
    rewrite unfolds. unfold value_at. rewrite (Nodes e (v, tags)) by auto. conditions. constructor; simpl.
    - now destruct v.
    - rewrite parts_map. intros ? (p & <- & ?)%in_map_iff. auto.
  Qed.

  Lemma distinct_keys_sound keys :
    distinct_keys node_of missing keys = true -> ForallOrdPairs (fun a b => same_key a b = false) (map element_of keys).
  Proof.
    pose proof (sameness_equations _ _ _ unfolds missing_is_absent) as Equations.
    induction keys; cbn [distinct_keys map]; [constructor|]. intros [Others ?]%andb_prop. constructor; auto.
    conditions. apply Forall_forall. intros ? (b & <- & Differs%Others%(confirms_sound _ _ Equations))%in_map_iff.
    rewrite <- Equations. now apply negb_true_iff.
  Qed.

  Theorem elements_well_formed plains : all_plain plains ->
    (forall e, check_element node_of missing plains e (value_at node_of e) = true) ->
      forall e, well_formed (element_of e).
  Proof.
    intros Plains Checked e. induction e as [e IH] using (well_founded_ind positive_founded).
    specialize (Checked e). apply andb_prop in Checked as [[Smaller Defined]%andb_prop Shape]. conditions.
    constructor; [split|]; rewrite (value_unfolds _ _ unfolds).
    - rewrite needs_defined_map. intros ? (p & <- & ?)%in_map_iff. rewrite (defined_unfolds _ _ unfolds). auto.
    - destruct (value_at node_of e); simpl; auto.
      + apply andb_prop in Shape as [[[? _]%distinct_labels_sound Keys]%andb_prop Distinct%distinct_keys_sound].
        rewrite !map_map in *. repeat split; auto. conditions. apply Forall_forall.
        intros ? (entry & <- & [? NoAtom]%(in_map fst)%Keys%andb_prop)%in_map_iff. split; [|now apply Plains].
        simpl. rewrite (domain_unfolds _ _ unfolds). now destruct (value_at node_of (fst entry)).
      + conditions. intros ? (pair & <- & ?%Shape%N.eqb_eq)%in_map_iff. simpl. now rewrite count_map.
    - rewrite parts_map. intros ? (p & <- & ?%Smaller%Pos.ltb_lt)%in_map_iff. now apply IH.
  Qed.
End Formation.

(* What places, facts and clauses say of an element. *)
From Rowproof Require Export Checker.Propagation Checker.Connectives Soundness.Interpretation.

(* A graph that starts with `any`, with its membership. *)
Class model := {
  g : graph;
  belongs : element -> term -> bool;
  equations : is_membership g belongs;
  first_is_any : g any = AnyType }.

Arguments Pos.eqb : simpl never.

Section Facts.
  Context `{model}.

  Definition breaking_pair (arrow : term) pairs : option (list element * option element) :=
    when g arrow is Arrow parameters codomain
    then find (fun pair => negb (pair_fits belongs parameters codomain pair)) pairs
    else None.

  Definition part_at (d : element) (p : place) : option element :=
    match p, value_of d with
    | Label label, Entries labelled _ => Some (field labelled label)
    | Index i, Tuple components => nth_error components (N.to_nat i)
    | Head, Cell first _ => Some first
    | Tail, Cell _ rest => Some rest
    | ArgumentOf arrow i, Function _ pairs =>
        when breaking_pair arrow pairs is Some found then nth_error (fst found) (N.to_nat i) else None
    | ResultOf arrow, Function _ pairs => when breaking_pair arrow pairs is Some found then snd found else None
    | _, _ => None
    end.

  Definition is_in (d : element) (t : term) (p : option place) : bool :=
    when p is Some p then (when part_at d p is Some part then belongs part t else false) else belongs d t.

  Definition holds (d : element) (f : fact) : bool :=
    let '(sign, t, p) := f in if sign then is_in d t p else negb (is_in d t p).

  Definition satisfies (d : element) (c : list fact) : Prop := existsb (holds d) c = true.

  Definition has_facts (d : element) (ls : list literal) : bool := forallb (fun l => holds d (about None l)) ls.

  Lemma holds_opposite d f : holds d (opposite f) = negb (holds d f).
  Proof. destruct f as [[[] t] p]; simpl; auto using negb_involutive_reverse. Qed.

  Lemma belongs_any d : belongs d any = defined (value_of d).
  Proof. rewrite equations. unfold clause. now rewrite first_is_any. Qed.

  (* A clause is proved by supposing that all its facts are false. *)
  Lemma by_contradiction d c : ((forall f, In f c -> holds d f = false) -> False) -> satisfies d c.
  Proof.
    intros Absurd. unfold satisfies. destruct existsb eqn:E; auto. destruct Absurd. intros f ?.
    destruct (holds d f) eqn:?; auto. rewrite <- E. symmetry. apply existsb_exists. eauto.
  Qed.

  Lemma part_well_formed d p : well_formed d -> In p (parts (value_of d)) -> well_formed p.
  Proof. intros [_ Parts]. apply Parts. Qed.

  Lemma part_defined d p : well_formed d -> In p (needs_defined (value_of d)) -> defined (value_of p) = true.
  Proof. intros [[]]. auto. Qed.

  Lemma part_at_smaller d p part : well_formed d -> part_at d p = Some part -> well_formed part /\ size part < size d.
  Proof.
    intros Formed E.
    assert (Part : forall q, In q (parts (value_of d)) -> well_formed q /\ size q < size d)
      by eauto using part_well_formed, part_smaller.
    unfold part_at, breaking_pair in E. destruct p, d as [[] tags]; try discriminate E; cbn [value_of] in *.
    - injection E as <-. split; [|apply field_smaller].
      destruct (field_cases labelled keyed label) as [| ->]; [now apply Part | now constructor].
    - eapply Part, nth_error_In, E.
    - injection E as <-. apply Part. simpl. auto.
    - injection E as <-. apply Part. simpl. auto.
    - destruct (g arrow); try discriminate E. destruct find eqn:F; [|easy]. apply find_some in F as [].
      eauto using in_arguments, nth_error_In.
    - destruct (g arrow); try discriminate E. destruct find eqn:F; [|easy]. apply find_some in F as [].
      eauto using in_result.
  Qed.
End Facts.

(* Replaces `belongs d t` by the clause for the form of `t`, which the hypothesis `Form` gives. *)
Ltac unfold_by Form :=
  lazymatch type of Form with g ?t = _ => rewrite (equations _ t); unfold clause at 1; rewrite Form end.
Ltac unfold_in H Form :=
  lazymatch type of Form with g ?t = _ => rewrite (equations _ t) in H; unfold clause in H; rewrite Form in H end.

Lemma provided_some condition c result : provided condition c = Some result -> condition = true /\ result = c.
Proof. destruct condition; now intros [= <-]. Qed.

(* What it means that rowproof accepts a certificate. Specification.v defines the words. *)
From Rowproof Require Import Specification Certificate.
(* These are not trusted, so they must not get to redefine a word of the statements. *)
From Rowproof Require Checker.Check Soundness.Check Soundness.Interpretation.
Import Checker.Check (check, Accepted).

Definition is_true (c : certificate) (belongs : element -> term -> bool) (what : claim) : Prop :=
  match what with
  | Holds s t _ => forall d, well_formed d -> belongs d s = true -> belongs d t = true
  | Fails s t e =>
      exists element_of, spells (elements c) element_of /\
      let d := element_of e in well_formed d /\ belongs d s = true /\ belongs d t = false
  | Unsolvable constraints fixed _ =>
      forall sets under, is_membership_under (terms c) fixed sets under ->
      exists s t d, In (s, t) constraints /\ well_formed d /\ under d s = true /\ under d t = false
  end.

Definition has_one_solution (equations : (element -> term -> bool) -> Prop) : Prop :=
  exists belongs, equations belongs /\ forall other, equations other -> forall d t, other d t = belongs d t.

(* The terms of an accepted certificate have a meaning, and only one, also under each substitution. So the next theorem
   is not vacuous. *)
Theorem accepted_terms_have_one_meaning : forall c, check c = Accepted ->
  has_one_solution (is_membership (graph_of (terms c))) /\
  forall fixed sets, has_one_solution (is_membership_under (terms c) fixed sets).
Proof.
  intros c contractive%Check.graph_contractive.
  split; intros; [now apply Interpretation.one_membership | now apply Interpretation.one_membership_under].
Qed.

(* In that meaning, each of its claims is true. *)
Theorem accepted_claims_are_true : forall c, check c = Accepted ->
  forall belongs, is_membership (graph_of (terms c)) belongs ->
  forall what, In what (claims c) -> is_true c belongs what.
Proof.
  intros c accepted belongs membership []; simpl;
    eauto using Check.holds_sound, Check.fails_sound, Check.unsolvable_sound.
Qed.

(* The build fails unless this finds no axiom and nothing admitted. *)
Definition theorems := (accepted_terms_have_one_meaning, accepted_claims_are_true).
Redirect "assumptions" Print Assumptions theorems.

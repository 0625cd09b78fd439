(* What it means that rowproof accepts a certificate. Specification.v defines the words. *)
From Rowproof Require Import Specification Certificate Checker.Check.
From Rowproof Require Soundness.Check Soundness.Interpretation.

Definition is_true (belongs : element -> term -> bool) (what : claim) : Prop :=
  match what with
  | Holds s t _ => forall d, well_formed d -> belongs d s = true -> belongs d t = true
  | Fails s t _ => exists d, well_formed d /\ belongs d s = true /\ belongs d t = false
  end.

(* The terms of an accepted certificate have a meaning, and only one. So the next theorem is not vacuous. *)
Theorem accepted_terms_have_one_meaning : forall c, check c = Accepted ->
  exists belongs, is_membership (graph_of (terms c)) belongs /\
    forall other, is_membership (graph_of (terms c)) other -> forall d t, other d t = belongs d t.
Proof. intros c accepted. apply Interpretation.one_membership, Check.graph_contractive, accepted. Qed.

(* In that meaning, each of its claims is true. *)
Theorem accepted_claims_are_true : forall c, check c = Accepted ->
  forall belongs, is_membership (graph_of (terms c)) belongs ->
  forall what, In what (claims c) -> is_true belongs what.
Proof. intros c accepted belongs membership [s t n|s t e]; simpl; eauto using Check.holds_sound, Check.fails_sound. Qed.

(* The build fails unless this finds no axiom and nothing admitted. *)
Definition theorems := (accepted_terms_have_one_meaning, accepted_claims_are_true).
Redirect "assumptions" Print Assumptions theorems.

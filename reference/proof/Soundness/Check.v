(* What follows from the verdict `Accepted`. *)
From Rowproof Require Export Checker.Check.
From Rowproof Require Import Soundness.Lemmas Soundness.Formation Soundness.Cases.

Lemma then_accepted a b : (a ;; b) = Accepted -> a = Accepted /\ b = Accepted.
Proof. now destruct a. Qed.

Lemma required condition why : require condition why = Accepted -> condition = true.
Proof. now destruct condition. Qed.

Lemma each_accepted {A} test (items : list A) :
  check_each test 1 items = Accepted -> forall n x, item_at items n = Some x -> test n x = Accepted.
Proof.
  intros All n x Item%in_numbered. revert All Item. generalize 1%positive.
  induction items; simpl; [easy|]. intros first. destruct (test first _) eqn:?; [|easy]. intros ? [[= <- <-]|]; eauto.
Qed.

Lemma lookup_item {A} (default : A) items n :
  lookup default (table items) n = when item_at items n is Some x then x else default.
Proof. unfold lookup. now rewrite find_table. Qed.

Section Accepted.
  Variable c : certificate.
  Hypothesis accepted : check c = Accepted.

  Let tables := context_of c.
  Let node_of := lookup (Absent, []) (table (elements c)).
  Let missing := Pos.of_succ_nat (length (elements c)).
  Let plains := plain_elements (numbered 1 (elements c)).

  Lemma checks_passed :
    form_of tables any = AnyType /\
    (forall t, check_term t (form_of tables t) = true) /\
    (forall e, check_element node_of missing plains e (value_at node_of e) = true) /\
    (forall n l, item_at (lemmas c) n = Some l -> check_lemma tables n l = Refuted) /\
    (forall what, In what (claims c) -> check_claim (terms c) tables node_of missing what = true).
  Proof.
    pose proof accepted as All. unfold check in All. fold tables node_of missing plains in All.
    apply then_accepted in All
      as [First%required [Terms [Elements [Lemmas Claims]%then_accepted]%then_accepted]%then_accepted].
    repeat split.
    - unfold is_any in First. now destruct (form_of tables any).
    - intros t. simpl. rewrite lookup_item. destruct item_at eqn:E; auto.
      apply (required _ _ (each_accepted _ _ Terms _ _ E)).
    - intros e. unfold value_at, node_of at 2. rewrite lookup_item. destruct item_at eqn:E; auto.
      apply (required _ _ (each_accepted _ _ Elements _ _ E)).
    - intros n l Item%(each_accepted _ _ Lemmas). now destruct check_lemma.
    - intros what [k Item]%In_nth_error. eapply required, (each_accepted _ _ Claims (Pos.of_succ_nat k)).
      unfold item_at. now replace (_ - 1) with k by lia.
  Qed.

  Lemma graph_contractive : contractive (graph_of (terms c)).
  Proof.
    intros t u. unfold graph_of. rewrite <- lookup_table. intros Operand. destruct checks_passed as (_ & Terms & _).
    apply Pos.ltb_lt, (proj1 (forallb_forall _ _) (Terms t)), Operand.
  Qed.

  Lemma missing_absent : node_of missing = (Absent, []).
  Proof. unfold node_of. rewrite lookup_table. apply nth_overflow. unfold missing, node. lia. Qed.

  Lemma real_elements : exists element_of, unfolding node_of element_of /\ forall e, well_formed (element_of e).
  Proof.
    destruct checks_passed as (_ & _ & Elements & _), (has_unfolding node_of) as [element_of Unfolds].
    { intros k p ?. specialize (Elements k). apply andb_prop in Elements as [[Smaller _]%andb_prop _].
      conditions. now apply Pos.ltb_lt, Smaller. }
    exists element_of. split; auto.
    apply (elements_well_formed _ _ _ Unfolds missing_absent plains); auto. apply (plain_elements_sound _ _ Unfolds).
    intros k n Item%in_numbered. unfold node_of. rewrite lookup_item. unfold node in *. now rewrite Item.
  Qed.

  Lemma unsolvable_sound constraints fixed proof : In (Unsolvable constraints fixed proof) (claims c) ->
    forall sets under, is_membership_under (terms c) fixed sets under ->
    exists s t d, In (s, t) constraints /\ well_formed d /\ under d s = true /\ under d t = false.
  Proof.
    destruct checks_passed as (_ & _ & _ & _ & Claims), real_elements as (element_of & Unfolds & Formed).
    intros Claim%Claims sets under Equations.
    eapply cases_sound in Claim as (s & t & e & ? & ?); eauto 8 using missing_absent.
    intros t. apply lookup_table.
  Qed.

  Variable belongs : element -> term -> bool.
  Hypothesis membership : is_membership (graph_of (terms c)) belongs.

  Lemma membership_by_table : is_membership (form_of tables) belongs.
  Proof. intros d t. rewrite membership. unfold clause. simpl. now rewrite lookup_table. Qed.

  Lemma true_operands n i l : operand_of tables n i = Some l -> In l (operands (form_of tables n)).
  Proof.
    simpl. rewrite !lookup_item, item_at_map. destruct item_at; simpl; [|now rewrite PositiveMap.gempty].
    rewrite find_table. apply nth_error_In.
  Qed.

  Lemma holds_sound s t n : In (Holds s t n) (claims c) ->
    forall d, well_formed d -> belongs d s = true -> belongs d t = true.
  Proof.
    destruct checks_passed as (First & _ & _ & Lemmas & Claims). intros Claim%Claims d Formed Left.
    pose (m := {| equations := membership_by_table; first_is_any := First |}).
    unfold check_claim in Claim. destruct facts_of as [ls|] eqn:Lemma; [|easy].
    apply (@lemmas_sound m tables eq_refl true_operands) with (d := d) in Lemma; auto.
    - conditions. apply forallb_false in Lemma as ([[] u] & Same%Claim%Pos.eqb_eq & Fails); simpl in *; subst u.
      + congruence.
      + now apply negb_false_iff.
    - intros k facts. simpl. rewrite find_table, item_at_map. destruct item_at eqn:?; intros [= <-]. eauto.
  Qed.

  Lemma fails_sound s t e : In (Fails s t e) (claims c) ->
    exists element_of, spells (elements c) element_of /\
    let d := element_of e in well_formed d /\ belongs d s = true /\ belongs d t = false.
  Proof.
    destruct checks_passed as (_ & _ & _ & _ & Claims), real_elements as (element_of & Unfolds & Formed).
    intros Claim%Claims. exists element_of. split.
    { intros k. rewrite <- lookup_table. apply Unfolds. }
    split; auto.
    apply (confirms_sound _ _ (membership_equations _ _ _ Unfolds missing_absent _ _ membership_by_table)) in Claim.
    simpl in Claim. now conditions.
  Qed.
End Accepted.

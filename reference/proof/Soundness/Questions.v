(* The answers to questions are right, for any relation that satisfies the questions' equations. *)
From Rowproof Require Export Checker.Questions Soundness.Tables.

Section Questions.
  Variable truth : positive -> positive -> bool.

  Fixpoint meaning (f : formula) : bool :=
    match f with
    | Known b => b
    | Ask x y => truth x y
    | Not f => negb (meaning f)
    | And f h => meaning f && meaning h
    end.

  Lemma meaning_or f h : meaning (Or f h) = meaning f || meaning h.
  Proof. simpl. now destruct (meaning f), (meaning h). Qed.

  Lemma meaning_all {A} (test : A -> formula) items :
    meaning (All test items) = forallb (fun x => meaning (test x)) items.
  Proof. induction items; simpl; congruence. Qed.

  Lemma meaning_any {A} (test : A -> formula) items :
    meaning (Any test items) = existsb (fun x => meaning (test x)) items.
  Proof. simpl. rewrite meaning_all. simpl. now rewrite forallb_negb, negb_involutive. Qed.

  Definition right_answers (memo : answers) : Prop :=
    forall x y b, PositiveMap.find (join x y) memo = Some b -> b = truth x y.

  Definition is_right (wanted : bool) (result : option (bool * answers)) : Prop :=
    when result is Some (b, memo) then b = wanted /\ right_answers memo else True.

  Definition right_solver (ask : solver) : Prop :=
    forall x y memo, right_answers memo -> is_right (truth x y) (ask x y memo).

  Lemma evaluate_right ask f :
    right_solver ask -> forall memo, right_answers memo -> is_right (meaning f) (evaluate ask f memo).
  Proof.
    intros Solver. induction f as [| |f IH|f IH h ?]; simpl; auto; intros memo Memo; specialize (IH _ Memo).
    - destruct evaluate as [[]|]; auto. now destruct IH as [-> ?].
    - destruct (evaluate ask f memo) as [[[] ?]|]; auto; destruct IH as [<- ?]; simpl; auto.
  Qed.

  Variable question : positive -> positive -> formula.
  Hypothesis equations : forall x y, meaning (question x y) = truth x y.

  Lemma remember_right deeper : right_solver deeper -> right_solver (remember question deeper).
  Proof.
    intros Solver x y memo Memo. unfold remember. destruct PositiveMap.find eqn:E; [split; auto|].
    assert (Kept : is_right (truth x y) (when evaluate deeper (question x y) memo is Some (b, memo)
                                         then Some (b, PositiveMap.add (join x y) b memo) else None)).
    { pose proof (evaluate_right _ (question x y) Solver _ Memo) as Right. rewrite equations in Right.
      destruct evaluate as [[]|]; auto. destruct Right as [-> ?]. split; auto.
      intros ? ? ? [[[-> ->]%join_injective ->]|]%find_add; auto. }
    destruct (question x y); auto. destruct Kept. now split.
  Qed.

  Lemma deepen_right n : forall deeper, right_solver deeper -> right_solver (deepen question n deeper).
  Proof. induction n as [|n IH]; intros; [now apply remember_right | now apply IH, IH]. Qed.

  Lemma confirms_sound f : confirms question f = true -> meaning f = true.
  Proof.
    unfold confirms. generalize 40. intros n.
    assert (Right : is_right (meaning f) (evaluate (deepen question n (fun _ _ _ => None)) f (PositiveMap.empty _))).
    { apply evaluate_right; [now apply deepen_right | intros ? ? ?; now rewrite PositiveMap.gempty]. }
    destruct evaluate as [[[] ?]|]; try easy. now destruct Right.
  Qed.
End Questions.

(* Unfolding it would take 2^40 steps. *)
Global Opaque confirms.

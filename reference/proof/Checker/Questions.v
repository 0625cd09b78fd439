(* Answers questions about pairs of numbers, where each is a Boolean formula over further ones. Terms and elements share
   their parts, so one question can come up exponentially often: each is answered once, and only if it is needed. *)
From Rowproof Require Export Checker.Tables.

Inductive formula := Known (b : bool) | Ask (x y : positive) | Not (f : formula) | And (f h : formula).

Definition Or (f h : formula) : formula := Not (And (Not f) (Not h)).
Definition All {A} (test : A -> formula) (items : list A) : formula :=
  fold_right (fun item => And (test item)) (Known true) items.
Definition Any {A} (test : A -> formula) (items : list A) : formula := Not (All (fun item => Not (test item)) items).

Definition answers := PositiveMap.t bool.

(* It gives `None` where the questions nest too deep. *)
Definition solver := positive -> positive -> answers -> option (bool * answers).

Fixpoint evaluate (ask : solver) (f : formula) (memo : answers) : option (bool * answers) :=
  match f with
  | Known b => Some (b, memo)
  | Ask x y => ask x y memo
  | Not f => when evaluate ask f memo is Some (b, memo) then Some (negb b, memo) else None
  | And f h => match evaluate ask f memo with Some (true, memo) => evaluate ask h memo | other => other end
  end.

Section Solving.
  Variable question : positive -> positive -> formula.

  Definition remember (deeper : solver) : solver := fun x y memo =>
    when PositiveMap.find (join x y) memo is Some b then Some (b, memo) else
    match question x y with
    | Known b => Some (b, memo)
    | f => when evaluate deeper f memo is Some (b, memo) then Some (b, PositiveMap.add (join x y) b memo) else None
    end.

  (* Follows the questions 2^n levels further than `deeper` does. *)
  Fixpoint deepen (n : nat) (deeper : solver) (x y : positive) (memo : answers) : option (bool * answers) :=
    when n is S n then deepen n (deepen n deeper) x y memo else remember deeper x y memo.

  Definition confirms (f : formula) : bool :=
    when evaluate (deepen 40 (fun _ _ _ => None)) f (PositiveMap.empty _) is Some (true, _) then true else false.
End Solving.

(* The rules about connectives, and about the two list types, which unfold into them. *)
From Rowproof Require Export Checker.Propagation.

Definition any : term := 1%positive.

Definition provided (condition : bool) (c : list fact) : option (list fact) := if condition then Some c else None.

(* The head of a connective holds exactly when all its operands do. *)
Definition head_sign (f : form) : option bool :=
  match f with
  | NoneType | Union _ => Some false
  | AbsentType | Intersection _ | Difference _ _ | Complement _ => Some true
  | _ => None
  end.

Definition operands (f : form) : list literal :=
  match f with
  | AbsentType => [(false, any)]
  | Union members => map (pair false) members
  | Intersection members => map (pair true) members
  | Difference kept removed => (true, kept) :: map (pair false) removed
  | Complement operand => [(true, any); (false, operand)]
  | _ => []
  end.

Section Rules.
  Variable g : graph.

  Definition operand_rule (n : term) (operand : option literal) : option (list fact) :=
    match head_sign (g n), operand with
    | Some sign, Some l => Some [opposite (sign, n, None); about None l]
    | _, _ => None
    end.

  Definition operands_rule (n : term) : option (list fact) :=
    when head_sign (g n) is Some sign
    then Some ((sign, n, None) :: map (fun l => opposite (about None l)) (operands (g n)))
    else None.

  Definition is_any (t : term) : bool := when g t is AnyType then true else false.
  Definition is_empty_list (t : term) : bool := when g t is EmptyListType then true else false.
  Definition is_cons (first rest : term -> bool) (t : term) : bool :=
    when g t is Cons a b then first a && rest b else false.
  Definition is_union (left right : term -> bool) (t : term) : bool :=
    when g t is Union [a; b] then left a && right b else false.
  Definition is_difference (kept removed : term -> bool) (t : term) : bool :=
    when g t is Difference a [b] then kept a && removed b else false.

  Definition unfolds (n u : term) : bool :=
    match g n with
    | ListType item => is_union is_empty_list (is_cons (Pos.eqb item) (Pos.eqb n)) u
    | NonemptyList item last =>
        is_cons (Pos.eqb item) (is_union (Pos.eqb n) (is_difference (Pos.eqb last) (is_cons is_any is_any))) u
    | _ => false
    end.
End Rules.

(* Checks a whole certificate. *)
From Rowproof Require Export Checker.Lemmas Checker.Formation Checker.Cases.

Inductive flaw :=
| FirstTermIsNotAny
| NotContractive (t : term)
| IllFormed (element : positive)
| Unproved (lemma : positive) (how : outcome)
| Unsupported (claim : positive).

Inductive verdict := Accepted | Rejected (why : flaw).

(* The first item that has a flaw decides. *)
Fixpoint check_each {A} (check : positive -> A -> verdict) (first : positive) (items : list A) : verdict :=
  match items with
  | [] => Accepted
  | item :: items => match check first item with Accepted => check_each check (Pos.succ first) items | no => no end
  end.

Definition require (condition : bool) (why : flaw) : verdict := if condition then Accepted else Rejected why.
Notation "a ;; b" := (match a with Accepted => b | Rejected why => Rejected why end) (at level 61, right associativity).

Definition context_of (c : certificate) : context :=
  let forms := table (terms c) in
  let operand_tables := table (map (fun f => table (operands f)) (terms c)) in
  let statements := table (map facts (lemmas c)) in
  {| form_of := lookup NoneType forms;
     operand_of n i := PositiveMap.find (N.succ_pos i) (lookup (PositiveMap.empty _) operand_tables n);
     facts_of lemma := PositiveMap.find lemma statements;
     longest := length_limit (terms c) |}.

Definition check_claim (forms : list form) (c : context) (node_of : positive -> node) (missing : positive)
    (what : claim) : bool :=
  match what with
  | Holds s t lemma =>
      when facts_of c lemma is Some ls
      then forallb (fun l : literal => Pos.eqb (snd l) (if fst l then s else t)) ls
      else false
  | Fails s t e => confirms (membership (form_of c) node_of missing) (And (Ask e s) (Not (Ask e t)))
  | Unsolvable constraints fixed proof => check_cases forms fixed (form_of c) node_of missing constraints [] proof
  end.

Definition check (c : certificate) : verdict :=
  let tables := context_of c in
  let node_of := lookup (Absent, []) (table (elements c)) in
  let missing := Pos.of_succ_nat (length (elements c)) in
  let plains := plain_elements (numbered 1 (elements c)) in
  require (is_any (form_of tables) any) FirstTermIsNotAny ;;
  check_each (fun t f => require (check_term t f) (NotContractive t)) 1 (terms c) ;;
  check_each (fun e n => require (check_element node_of missing plains e (fst n)) (IllFormed e)) 1 (elements c) ;;
  check_each (fun n l => match check_lemma tables n l with Refuted => Accepted | how => Rejected (Unproved n how) end)
             1 (lemmas c) ;;
  check_each (fun n what => require (check_claim (terms c) tables node_of missing what) (Unsupported n)) 1 (claims c).

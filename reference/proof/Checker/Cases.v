(* Checks that constraints have no solution, by cases on which elements are in the sets of the flexible variables.
   Within a case membership has three values, and `None` is that the case leaves it open. *)
From Rowproof Require Export Checker.Witnesses.

(* That an element is in a variable's set. Two elements are known to be the same when their lines are. *)
Definition choice : Type := tag * node.

Definition same_choice (a b : choice) : {a = b} + {a <> b}.
Proof. repeat (apply Pos.eq_dec || decide equality). Defined.

Definition chosen (case : list (choice * bool)) (c : choice) : option bool :=
  option_map snd (find (fun made => if same_choice (fst made) c then true else false) case).

Definition both (a b : option bool) : option bool :=
  match a, b with Some false, _ | _, Some false => Some false | Some true, Some true => Some true | _, _ => None end.

Definition estimates := PositiveMap.t (option bool).
Definition estimator := positive -> term -> estimates -> option bool * estimates.

Fixpoint estimate (ask : estimator) (f : formula) (memo : estimates) : option bool * estimates :=
  match f with
  | Known b => (Some b, memo)
  | Ask e t => ask e t memo
  | Not f => let (a, memo) := estimate ask f memo in (option_map negb a, memo)
  | And f h =>
      let (a, memo) := estimate ask f memo in
      when a is Some false then (a, memo) else let (b, memo) := estimate ask h memo in (both a b, memo)
  end.

Section Cases.
  Variable (forms : list form) (fixed : list tag) (g : graph) (node_of : positive -> node) (missing : positive).

  (* The element is in the term when the formula and the choice both hold. *)
  Definition membership_in (case : list (choice * bool)) (e : positive) (t : term) : formula * option bool :=
    when flexible fixed (g t) is Some (x, widened)
    then (membership (fun _ => widened) node_of missing e t,
          chosen case (x, view forms (g t) (value_at node_of e) (snd (node_of e))))
    else (membership g node_of missing e t, Some true).

  (* Follows the questions 2^n levels further than `deeper` does, and answers each once. *)
  Fixpoint estimate_in case (n : nat) (deeper : estimator) e t (memo : estimates) : option bool * estimates :=
    when n is S n then estimate_in case n (estimate_in case n deeper) e t memo else
    when PositiveMap.find (join e t) memo is Some a then (a, memo) else
    let (f, choice) := membership_in case e t in
    let (a, memo) := estimate deeper f memo in
    (both a choice, PositiveMap.add (join e t) (both a choice) memo).

  Definition is_certain (case : list (choice * bool)) (f : formula) : bool :=
    when fst (estimate (estimate_in case 40 (fun _ _ memo => (None, memo))) f (PositiveMap.empty _)) is Some true
    then true else false.

  Fixpoint check_cases (constraints : list (term * term)) (case : list (choice * bool)) (proof : cases) : bool :=
    match proof with
    | Split x e inside outside =>
        check_cases constraints ((x, node_of e, true) :: case) inside
        && check_cases constraints ((x, node_of e, false) :: case) outside
    | Breaks i e =>
        when at_index constraints i is Some (s, t) then is_certain case (And (Ask e s) (Not (Ask e t))) else false
    end.
End Cases.

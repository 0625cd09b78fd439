(* Replays the proof of a lemma, step by step. *)
From Rowproof Require Export Checker.Arrows.

(* What a step may look up in its certificate. *)
Record context := {
  form_of : graph;
  operand_of : term -> N -> option literal;
  facts_of : positive -> option (list literal);
  longest : N }.

Definition denial (p : option place) (ls : list literal) : list fact := map (fun l => opposite (about p l)) ls.

Section Steps.
  (* `current` is the number of the lemma, and `known` has its facts. *)
  Variable (c : context) (current : positive) (known : supposed).

  (* The clause that a step gives, unless its side conditions fail. *)
  Definition clause_of (earlier : PositiveMap.t (list fact)) (step : rule) : option (list fact) :=
    let g := form_of c in
    match step with
    | Derive fs hints => provided (derives earlier known fs hints) fs
    | Use lemma => when facts_of c lemma is Some ls then provided (Pos.ltb lemma current) (denial None ls) else None
    | UseAt lemma p => when facts_of c lemma is Some ls then provided (existsb fst ls) (denial (Some p) ls) else None
    | Operand n i => operand_rule g n (operand_of c n i)
    | Operands n => operands_rule g n
    | Unfold n u => provided (unfolds g n u) [minus n None; plus u None]
    | Fold n u => provided (unfolds g n u) [plus n None; minus u None]
    | IsDefined n => provided (only_defined (g n)) [minus n None; plus any None]
    | Disjoint a b =>
        provided (different_kinds (g a) (g b) || different_in_kind (g a) (g b)) [minus a None; minus b None]
    | Within a b => provided (within (g a) (g b)) [minus a None; plus b None]
    | Cover a b pieces =>
        provided (cover (g a) (g b) (map g pieces)) (minus a None :: minus b None :: map (fun n => plus n None) pieces)
    | Listed a p => listed_rule g a p
    | Unlisted a p x => unlisted_rule g a p x
    | Present a p u => present_rule g a p u
    | Earlier p t q => earlier_rule p t q
    | OutsideRecord b x insides ls => outside_record_rule g (facts_of c) b x insides ls
    | OutsideTuple b x m insides ls => outside_tuple_rule g (facts_of c) (longest c) b x m insides ls
    | OutsideCell b a => outside_cell_rule g b a
    | Argument broken kept i => argument_rule g broken kept i
    | Result broken => result_rule g broken
    | Pair broken kept => pair_rule g broken kept
    end.

  Inductive outcome := Refuted | WrongStep (k : positive) | Unfinished.

  Fixpoint replay (earlier : PositiveMap.t (list fact)) (k : positive) (steps : list rule) : outcome :=
    match steps with
    | [] => Unfinished
    | step :: steps =>
        match clause_of earlier step, steps with
        | None, _ => WrongStep k
        | Some [], [] => Refuted
        | Some fs, _ => replay (PositiveMap.add k fs earlier) (Pos.succ k) steps
        end
    end.
End Steps.

Definition check_lemma (c : context) (current : positive) (l : lemma) : outcome :=
  when suppose (map (about None) (facts l)) (PositiveMap.empty _) is Some known
  then replay c current known (PositiveMap.empty _) 1 (steps l)
  else Refuted.

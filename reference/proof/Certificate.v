(* A certificate, as the reader hands it to the checker. docs/certificates.md has the format and the rules. *)
From Rowproof Require Export Specification.

Inductive place :=
| Label (label : name) | Index (i : N) | Head | Tail | ArgumentOf (arrow : term) (i : N) | ResultOf (arrow : term).

(* `+T` is (true, T), and `-T` is (false, T). *)
Definition literal : Type := bool * term.

(* A fact without a place is about the element itself. *)
Definition fact : Type := literal * option place.

Inductive rule :=
| Derive (facts : list fact) (hints : list positive)
| Use (lemma : positive)
| UseAt (lemma : positive) (p : place)
| Operand (n : term) (i : N)
| Operands (n : term)
| Unfold (n u : term)
| Fold (n u : term)
| IsDefined (n : term)
| Disjoint (a b : term)
| Within (a b : term)
| Cover (a b : term) (pieces : list term)
| Listed (a : term) (p : place)
| Unlisted (a : term) (p : place) (excess : term)
| Present (a : term) (p : place) (u : term)
| Earlier (p : place) (t : term) (q : place)
| OutsideRecord (b excess : term) (insides : list term) (lemmas : list positive)
| OutsideTuple (b excess : term) (m : N) (insides : list term) (lemmas : list positive)
| OutsideCell (b a : term)
| Argument (broken kept : term) (i : N)
| Result (broken : term)
| Pair (broken kept : term).

Record lemma := { facts : list literal; steps : list rule }.

(* An element whose parts are the numbers of other elements. *)
Definition node : Type := value positive * list tag.

Definition map_value {A B} (f : A -> B) (v : value A) : value B :=
  match v with
  | Absent => Absent | Other => Other | EmptyList => EmptyList
  | Int n => Int n | Float x => Float x | String s => String s | Atom a => Atom a
  | Entries labelled keyed =>
      Entries (map (fun e => (fst e, f (snd e))) labelled) (map (fun e => (f (fst e), f (snd e))) keyed)
  | Tuple components => Tuple (map f components)
  | Cell first rest => Cell (f first) (f rest)
  | Function arity pairs => Function arity (map (fun pair => (map f (fst pair), option_map f (snd pair))) pairs)
  end.

(* `element_of` gives the element that each number stands for. *)
Definition spells (nodes : list node) (element_of : positive -> element) : Prop :=
  forall e, let n := nth (Pos.to_nat e - 1) nodes (Absent, []) in
    element_of e = Element (map_value element_of (fst n)) (snd n).

(* Either the element is in the variable's set or it is not. In the end, some element breaks some constraint. *)
Inductive cases := Split (x : tag) (e : positive) (inside outside : cases) | Breaks (constraint : N) (e : positive).

Inductive claim :=
| Holds (s t : term) (by_lemma : positive)
| Fails (s t : term) (by_element : positive)
| Unsolvable (constraints : list (term * term)) (fixed : list tag) (by_cases : cases).

(* Each list is numbered from 1. *)
Record certificate := { terms : list form; elements : list node; lemmas : list lemma; claims : list claim }.

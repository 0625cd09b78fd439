(* The rule `derive`: unit propagation along a list of hints, as in LRAT. *)
From Rowproof Require Export Checker.Tables.

Definition plus (t : term) (p : option place) : fact := (true, t, p).
Definition minus (t : term) (p : option place) : fact := (false, t, p).
Definition about (p : option place) (l : literal) : fact := (l, p).
Definition opposite (f : fact) : fact := let '(sign, t, p) := f in (negb sign, t, p).
Definition sign_of (f : fact) : bool := fst (fst f).

Definition place_key (p : option place) : positive :=
  match p with
  | None => 1
  | Some Head => 2
  | Some Tail => 3
  | Some (Label label) => label~0~0
  | Some (Index i) => (N.succ_pos i)~0~1
  | Some (ArgumentOf arrow i) => (join (N.succ_pos i) arrow)~1~0
  | Some (ResultOf arrow) => arrow~1~1
  end%positive.

(* A fact and its opposite share a key. *)
Definition key (f : fact) : positive := join (place_key (snd f)) (snd (fst f)).

Definition same_fact (f h : fact) : bool := eqb (sign_of f) (sign_of h) && Pos.eqb (key f) (key h).

(* The signs of the facts that are supposed, by their keys. *)
Definition supposed := PositiveMap.t bool.

Definition assume (f : fact) (known : supposed) : supposed := PositiveMap.add (key f) (sign_of f) known.

Definition may_hold (known : supposed) (f : fact) : bool :=
  when PositiveMap.find (key f) known is Some sign then eqb sign (sign_of f) else true.

(* `None` is a contradiction. *)
Fixpoint suppose (fs : list fact) (known : supposed) : option supposed :=
  match fs with
  | [] => Some known
  | f :: fs => if may_hold known f then suppose fs (assume f known) else None
  end.

Fixpoint propagate (clauses : PositiveMap.t (list fact)) (hints : list positive) (known : supposed) : bool :=
  match hints with
  | [] => false
  | hint :: hints =>
      match option_map (filter (may_hold known)) (PositiveMap.find hint clauses) with
      | None => false
      | Some [] => true
      | Some (f :: others) => forallb (same_fact f) others && propagate clauses hints (assume f known)
      end
  end.

Definition derives (clauses : PositiveMap.t (list fact)) (known : supposed) (fs : list fact) (hints : list positive) :=
  when suppose (map opposite fs) known is Some known then propagate clauses hints known else true.

(* Lists that are numbered in binary, and tables to look their items up. *)
From Coq Require Export FMapPositive.
From Rowproof Require Export Certificate.

Fixpoint numbered {A} (first : positive) (items : list A) : list (positive * A) :=
  when items is item :: items then (first, item) :: numbered (Pos.succ first) items else [].

Fixpoint indexed {A} (first : N) (items : list A) : list (N * A) :=
  when items is item :: items then (first, item) :: indexed (N.succ first) items else [].

(* `nth_error`, without making a unary number of the index. *)
Fixpoint at_index {A} (items : list A) (i : N) : option A :=
  when items is item :: items then (if N.eqb i 0 then Some item else at_index items (N.pred i)) else None.

Fixpoint fill {A} (first : positive) (items : list A) (m : PositiveMap.t A) : PositiveMap.t A :=
  when items is item :: items then fill (Pos.succ first) items (PositiveMap.add first item m) else m.

Definition table {A} (items : list A) : PositiveMap.t A := fill 1 items (PositiveMap.empty A).

Definition lookup {A} (default : A) (m : PositiveMap.t A) (n : positive) : A :=
  when PositiveMap.find n m is Some item then item else default.

Definition set := PositiveMap.t unit.
Definition no_members : set := PositiveMap.empty unit.
Definition insert (n : positive) (s : set) : set := PositiveMap.add n tt s.
Definition member (n : positive) (s : set) : bool := if PositiveMap.find n s then true else false.
Definition set_of (items : list positive) : set := fold_right insert no_members items.

(* One key for two numbers. It costs least where the first is small. *)
Fixpoint join (a b : positive) : positive :=
  match a with xH => b~1 | a~0 => (join a b)~0~0 | a~1 => (join a b)~1~0 end%positive.

(* The side conditions of the rules about kinds of element, constants and intervals. *)
From Rowproof Require Export Checker.Connectives.

Inductive kind :=
  IntKind | FloatKind | StringKind | AtomKind | EmptyListKind | FunctionKind | RecordKind | TupleKind | CellKind.
Scheme Equality for kind.

(* The one kind of element that a type holds. *)
Definition kind_of (f : form) : option kind :=
  match f with
  | Interval _ _ => Some IntKind
  | Floats => Some FloatKind
  | Strings | StringType _ => Some StringKind
  | Atoms | AtomType _ => Some AtomKind
  | EmptyListType => Some EmptyListKind
  | Arrow _ _ => Some FunctionKind
  | RecordType _ _ _ => Some RecordKind
  | TupleType _ _ => Some TupleKind
  | Cons _ _ => Some CellKind
  | _ => None
  end.

Definition has_kind (k : kind) (f : form) : bool := when kind_of f is Some own then kind_beq own k else false.

Definition only_defined (f : form) : bool :=
  when f is TypeVariable _ then true else if kind_of f then true else false.

Definition different_kinds (a b : form) : bool :=
  match kind_of a, kind_of b with Some j, Some k => negb (kind_beq j k) | _, _ => false end.

Definition different_in_kind (a b : form) : bool :=
  match a, b with
  | AtomType x, AtomType y | StringType x, StringType y => negb (Pos.eqb x y)
  | Arrow ps _, Arrow qs _ => negb (N.eqb (count ps) (count qs))
  | _, _ => false
  end.

Definition same_end (a b : option Z) : bool :=
  match a, b with Some m, Some n => Z.eqb m n | None, None => true | _, _ => false end.

Definition within (a b : form) : bool :=
  match a, b with
  | Floats, Floats | EmptyListType, EmptyListType => true
  | (Strings | StringType _), Strings | (Atoms | AtomType _), Atoms => true
  | AtomType x, AtomType y | StringType x, StringType y => Pos.eqb x y
  | Interval l h, Interval l' h' => same_end l l' && same_end h h'
  | _, _ => false
  end.

Definition tighter (choose : Z -> Z -> Z) (a b : option Z) : option Z :=
  match a, b with Some m, Some n => Some (choose m n) | None, e | e, None => e end.

Definition no_integers (low high : option Z) : bool :=
  match low, high with Some l, Some h => Z.ltb h l | _, _ => false end.

(* Whether the pieces, in turn, hold the integers from `low` to `high`. *)
Fixpoint covers (low high : option Z) (pieces : list form) : bool :=
  no_integers low high ||
  when pieces is Interval l h :: pieces then
    (when low is Some least then in_interval least l h else if l then false else true)
    && (when h is Some last then covers (Some (Z.succ last)) high pieces else true)
  else false.

Definition cover (a b : form) (pieces : list form) : bool :=
  match a, b with
  | Interval l h, Interval l' h' =>
      forallb (has_kind IntKind) pieces && covers (tighter Z.max l l') (tighter Z.min h h') pieces
  | _, _ => false
  end.

(* Membership and the sameness of keys, as questions about the numbers of elements. *)
From Rowproof Require Export Checker.Questions.

Fixpoint StartsWith (items wanted : list positive) : formula :=
  match items, wanted with
  | _, [] => Known true
  | [], _ => Known false
  | item :: items, w :: wanted => And (Ask item w) (StartsWith items wanted)
  end.

Definition InTail (further : tail) (e : positive) : formula :=
  match further with Closed => Known false | Rest t => Ask e t | Open | RowVariable _ => Known true end.

Section Questions.
  (* `missing` is the number of an untagged `absent`. *)
  Variable (g : graph) (node_of : positive -> node) (missing : positive).

  Definition value_at (e : positive) : value positive := fst (node_of e).

  Definition field_at (labelled : list (name * positive)) (label : name) : positive :=
    when assoc label labelled is Some e then e else missing.

  (* `Ask e t` is whether the element `e` belongs to the term `t`. *)
  Definition membership (e : positive) (t : term) : formula :=
    let tags := snd (node_of e) in
    match g t, value_at e with
    | AnyType, v => Known (defined v)
    | AbsentType, v => Known (negb (defined v))
    | TypeVariable a, v => Known (defined v && has_tag tags TypeSort a)
    | FieldVariable f, _ => Known (has_tag tags FieldSort f)
    | Floats, Float _ | Strings, String _ | Atoms, Atom _ | (EmptyListType | ListType _), EmptyList => Known true
    | Interval low high, Int n => Known (in_interval n low high)
    | AtomType x, Atom y | StringType x, String y => Known (Pos.eqb x y)
    | Arrow parameters codomain, Function arity pairs =>
        And (Known (N.eqb arity (count parameters)))
            (All (fun pair => Or (Not (StartsWith (fst pair) parameters))
                                 (when snd pair is Some r then Ask r codomain else Known false)) pairs)
    | RecordType fields domains further, Entries labelled keyed =>
        And (And (And
          (All (fun f => Ask (field_at labelled (fst f)) (snd f)) fields)
          (All (fun e => Or (Known (lists fields (fst e) || negb (defined (value_at (snd e)))))
                            (InTail (unlisted domains further (Some AtomKeys)) (snd e))) labelled))
          (All (fun e => InTail (unlisted domains further (domain_of_key (value_at (fst e)))) (snd e)) keyed))
          (Known (when further is RowVariable r then has_tag tags RowSort r else true))
    | TupleType types further, Tuple components =>
        And (StartsWith components types) (All (InTail further) (skipn (length types) components))
    | Cons s u, Cell first rest => And (Ask first s) (Ask rest u)
    | ListType item, Cell first rest => And (Ask first item) (Ask rest t)
    | NonemptyList item last, Cell first rest =>
        And (Ask first item) (Ask rest (if is_cell (value_at rest) then t else last))
    | Union members, _ => Any (Ask e) members
    | Intersection members, _ => All (Ask e) members
    | Difference kept removed, _ => And (Ask e kept) (Not (Any (Ask e) removed))
    | Complement operand, v => And (Known (defined v)) (Not (Ask e operand))
    | _, _ => Known false
    end.

  (* `Ask a b` is whether the elements `a` and `b` are the same key. *)
  Definition sameness (a b : positive) : formula :=
    match value_at a, value_at b with
    | Entries la ka, Entries lb kb =>
        And (And (And
          (All (fun e => Ask (snd e) (field_at lb (fst e))) la)
          (All (fun e => Known (lists la (fst e) || negb (defined (value_at (snd e))))) lb))
          (Known (N.eqb (count ka) (count kb))))
          (All (fun e => Any (fun f => And (Ask (fst e) (fst f)) (Ask (snd e) (snd f))) kb) ka)
    | Tuple ca, Tuple cb => And (Known (N.eqb (count ca) (count cb))) (StartsWith ca cb)
    | Cell ha ta, Cell hb tb => And (Ask ha hb) (Ask ta tb)
    | va, vb => Known (same_constant va vb)
    end.
End Questions.

(* The rules about records, tuples and cells. What a type allows at a place that it does not list is a `tail`. *)
From Rowproof Require Export Checker.Constants.

Definition fields_of (f : form) : list (name * term) := when f is RecordType fields _ _ then fields else [].
Definition components_of (f : form) : list term := when f is TupleType components _ then components else [].
Definition has_row (r : name) (f : form) : bool := when f is RecordType _ _ (RowVariable s) then Pos.eqb s r else false.

Definition allows (class : option domain) (f : form) : tail :=
  match f with
  | RecordType _ domains further => unlisted domains further class
  | TupleType _ further => further
  | _ => Open
  end.

Definition classes : list (option domain) := [Some AtomKeys; Some IntKeys; Some FloatKeys; Some StringKeys; None].

Definition is_closed (allowed : tail) : bool := when allowed is Closed then true else false.
Definition is_rest (t : term) (allowed : tail) : bool := when allowed is Rest u then Pos.eqb u t else false.
Definition limits (allowed : tail) : bool := match allowed with Closed | Rest _ => true | _ => false end.

(* `-T@P` for each of the types, at the places that count up from 0. *)
Definition misses (place_at : N -> place) (types : list term) : list fact :=
  map (fun entry => minus (snd entry) (Some (place_at (fst entry)))) (indexed 0 types).

(* The clause of `outside-tuple` grows with its length, which a short line could make astronomical. *)
Definition length_limit (forms : list form) : N :=
  fold_left (fun sum f => sum + 1 + count (components_of f))%N forms 1000%N.

Section Rules.
  Variable (g : graph) (facts_of : positive -> option (list literal)) (longest : N).

  Definition listed_rule (a : term) (p : place) : option (list fact) :=
    option_map (fun t => [minus a None; plus t (Some p)])
      match g a, p with
      | RecordType fields _ _, Label label => assoc label fields
      | TupleType components _, Index i => at_index components i
      | Cons first _, Head => Some first
      | Cons _ rest, Tail => Some rest
      | _, _ => None
      end.

  Definition is_excess (x : term) (allowed : tail) : bool :=
    match allowed with
    | Closed => Pos.eqb x any
    | Rest t => when g x is Complement u then Pos.eqb u t else false
    | _ => false
    end.

  Definition unlisted_rule (a : term) (p : place) (x : term) : option (list fact) :=
    provided
      match g a, p with
      | RecordType fields _ _, Label label => negb (lists fields label) && is_excess x (allows (Some AtomKeys) (g a))
      | TupleType components further, Index i => N.leb (count components) i && is_excess x further
      | _, _ => false
      end
      [minus a None; minus x (Some p)].

  Definition is_absent (t : term) : bool := when g t is AbsentType then true else false.

  Definition present_rule (a : term) (p : place) (u : term) : option (list fact) :=
    when p is Label _
    then provided (has_kind RecordKind (g a) && is_union g (is_any g) is_absent u) [minus a None; plus u (Some p)]
    else None.

  Definition earlier_rule (p : place) (t : term) (q : place) : option (list fact) :=
    match p, q with
    | Index i, Index j => provided (N.ltb j i) [minus t (Some p); plus any (Some q)]
    | _, _ => None
    end.

  Definition outside_cell_rule (b a : term) : option (list fact) :=
    when g b is Cons first rest
    then provided (has_kind CellKind (g a)) [minus a None; plus b None; minus first (Some Head); minus rest (Some Tail)]
    else None.

  (* Whether no value is allowed by all of `insides` and not by `outside`. *)
  Definition no_spare (outside : tail) (insides : list tail) (lemmas : list positive) : bool :=
    let true_of_a_spare (l : literal) :=
      if fst l then Pos.eqb (snd l) any || existsb (is_rest (snd l)) insides else is_rest (snd l) outside in
    negb (limits outside) || existsb is_closed insides
    || existsb (fun lemma => when facts_of lemma is Some ls then forallb true_of_a_spare ls else false) lemmas.

  Definition some_of_kind (k : kind) (forms : list form) : bool :=
    when forms is [] then false else forallb (has_kind k) forms.

  Definition outside_record_rule (b x : term) (insides : list term) (lemmas : list positive) : option (list fact) :=
    when g b is RecordType fields domains further then
      let forms := map g insides in
      let allowed := unlisted domains further (Some AtomKeys) in
      let own := set_of (map fst fields) in
      let others := filter (fun label => negb (member label own)) (flat_map (fun f => map fst (fields_of f)) forms) in
      provided
        (some_of_kind RecordKind forms
         && (negb (limits allowed) || is_excess x allowed)
         && forallb (fun class => no_spare (unlisted domains further class) (map (allows class) forms) lemmas) classes
         && (when further is RowVariable r then existsb (has_row r) forms else true))
        (plus b None :: map (fun a => minus a None) insides
         ++ map (fun f => minus (snd f) (Some (Label (fst f)))) fields
         ++ if limits allowed then map (fun label => plus x (Some (Label label))) others else [])
    else None.

  Fixpoint indexes_from (first : N) (n : nat) : list N :=
    when n is S n then first :: indexes_from (N.succ first) n else [].

  Definition outside_tuple_rule (b x : term) (m : N) (insides : list term) (lemmas : list positive) :=
    when g b is TupleType components further then
      let forms := map g insides in
      if some_of_kind TupleKind forms
         && (negb (limits further) || is_excess x further)
         && forallb (fun f => N.leb (count (components_of f)) m) (g b :: forms)
         && N.leb m longest
      then Some
        (plus b None :: map (fun a => minus a None) insides
         ++ misses Index components
         ++ (if limits further
             then map (fun i => plus x (Some (Index i)))
                      (indexes_from (count components) (N.to_nat (m - count components)))
             else [])
         ++ if no_spare further (map (allows None) forms) lemmas then [] else [plus any (Some (Index m))])
      else None
    else None.
End Rules.

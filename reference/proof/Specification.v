(* What terms, elements and membership are. Membership is def:indint with the constructors that docs/language.md adds,
   and follows reference/membership.cpp clause for clause. *)
From Coq Require Export Bool List ZArith.
Export ListNotations.

(* A `match` with one pattern that matters. *)
Notation "'when' x 'is' p 'then' a 'else' b" := (match x with p => a | _ => b end)
  (at level 200, p pattern, only parsing).

(* A label, an atom, a string, a float or the name of a variable. All that matters is whether two are the same. *)
Definition name := positive.

Definition assoc {A} (label : name) (entries : list (name * A)) : option A :=
  option_map snd (find (fun entry => Pos.eqb (fst entry) label) entries).
Definition lists {A} (entries : list (name * A)) (label : name) : bool :=
  if assoc label entries then true else false.
Definition count {A} (items : list A) : N := N.of_nat (length items).

(** * Terms *)

(* A term is the number of a node in a graph, which may have cycles. *)
Definition term := positive.

Inductive sort := TypeSort | FieldSort | RowSort.
Inductive domain := AtomKeys | IntKeys | FloatKeys | StringKeys.
Scheme Equality for sort.
Scheme Equality for domain.

Inductive tail := Closed | Open | RowVariable (r : name) | Rest (t : term).

Inductive form :=
| NoneType | AnyType | AbsentType
| TypeVariable (a : name) | FieldVariable (f : name)
| Floats | Strings | Atoms | Interval (low high : option Z) | AtomType (a : name) | StringType (s : name)
| Arrow (parameters : list term) (codomain : term)
| RecordType (fields : list (name * term)) (domains : list (domain * term)) (further : tail)
| TupleType (components : list term) (further : tail)
| EmptyListType | Cons (first rest : term) | ListType (item : term) | NonemptyList (item last : term)
| Union (members : list term) | Intersection (members : list term)
| Difference (kept : term) (removed : list term) | Complement (operand : term).

Definition graph := term -> form.

(* The graph with these forms, numbered from 1. *)
Definition graph_of (forms : list form) : graph := fun t => nth (Pos.to_nat t - 1) forms NoneType.

(** * Elements *)

Inductive value (part : Type) :=
| Absent | Other | EmptyList | Int (n : Z) | Float (x : name) | String (s : name) | Atom (a : name)
| Entries (labelled : list (name * part)) (keyed : list (part * part))
| Tuple (components : list part)
| Cell (first rest : part)
| Function (arity : N) (pairs : list (list part * option part)).  (* The result `None` is the error. *)
Arguments Absent {_}. Arguments Other {_}. Arguments EmptyList {_}. Arguments Int {_}. Arguments Float {_}.
Arguments String {_}. Arguments Atom {_}. Arguments Entries {_}. Arguments Tuple {_}. Arguments Cell {_}.
Arguments Function {_}.

Definition tag : Type := sort * name.
Inductive element := Element { value_of : value element; tags_of : list tag }.

Definition has_tag (tags : list tag) (s : sort) (x : name) : bool :=
  existsb (fun tag => sort_beq (fst tag) s && Pos.eqb (snd tag) x) tags.
Definition defined {part} (v : value part) : bool := when v is Absent then false else true.
Definition is_cell {part} (v : value part) : bool := when v is Cell _ _ then true else false.

(* A label that a record does not list holds `absent`, without tags. *)
Definition field (labelled : list (name * element)) (label : name) : element :=
  when assoc label labelled is Some d then d else Element Absent [].

Definition parts {part} (v : value part) : list part :=
  match v with
  | Entries labelled keyed => map snd labelled ++ map fst keyed ++ map snd keyed
  | Tuple components => components
  | Cell first rest => [first; rest]
  | Function _ pairs => flat_map (fun pair => fst pair ++ when snd pair is Some result then [result] else []) pairs
  | _ => []
  end.

Definition domain_of_key {part} (key : value part) : option domain :=
  match key with
  | Atom _ => Some AtomKeys | Int _ => Some IntKeys | Float _ => Some FloatKeys | String _ => Some StringKeys
  | _ => None
  end.

(* Whether there is an item for each of `wanted`, in order, that passes the test. More items may follow. *)
Definition starts_with {A B} (test : A -> B -> bool) : list A -> list B -> bool :=
  fix go items wanted :=
    match items, wanted with
    | _, [] => true
    | [], _ => false
    | item :: items, w :: wanted => test item w && go items wanted
    end.

Definition same_constant {part} (a b : value part) : bool :=
  match a, b with
  | Absent, Absent | Other, Other | EmptyList, EmptyList => true
  | Int m, Int n => Z.eqb m n
  | Float x, Float y | String x, String y | Atom x, Atom y => Pos.eqb x y
  | _, _ => false
  end.

(* Neither the order of a record's entries nor a label that holds `absent` makes another key of it. *)
Fixpoint same_key (a b : element) {struct a} : bool :=
  match value_of a, value_of b with
  | Entries la ka, Entries lb kb =>
      forallb (fun e => same_key (snd e) (field lb (fst e))) la
      && forallb (fun e => lists la (fst e) || negb (defined (value_of (snd e)))) lb
      && N.eqb (count ka) (count kb)
      && forallb (fun e => existsb (fun f => same_key (fst e) (fst f) && same_key (snd e) (snd f)) kb) ka
  | Tuple ca, Tuple cb => N.eqb (count ca) (count cb) && starts_with same_key ca cb
  | Cell ha ta, Cell hb tb => same_key ha hb && same_key ta tb
  | va, vb => same_constant va vb
  end.

Inductive everywhere (P : element -> Prop) (d : element) : Prop :=
  Everywhere : P d -> (forall p, In p (parts (value_of d)) -> everywhere P p) -> everywhere P d.

Definition plain {part} (v : value part) (tags : list tag) : bool :=
  match v, tags with Function _ _, _ | _, _ :: _ => false | _, [] => true end.

(* A key that is no label: it is no atom, and has no tag and no function in it. *)
Definition is_key (d : element) : Prop :=
  domain_of_key (value_of d) <> Some AtomKeys /\ everywhere (fun p => plain (value_of p) (tags_of p) = true) d.

(* Only a label can hold `absent`. *)
Definition needs_defined {part} (v : value part) : list part :=
  when v is Entries _ keyed then map fst keyed ++ map snd keyed else parts v.

Definition well_formed : element -> Prop :=
  everywhere (fun d =>
    (forall p, In p (needs_defined (value_of d)) -> defined (value_of p) = true) /\
    match value_of d with
    | Entries labelled keyed =>
        NoDup (map fst labelled) /\ Forall is_key (map fst keyed) /\
        ForallOrdPairs (fun a b => same_key a b = false) (map fst keyed)
    | Function arity pairs => forall pair, In pair pairs -> count (fst pair) = arity
    | _ => True
    end).

(** * Membership *)

Definition in_interval (n : Z) (low high : option Z) : bool :=
  (when low is Some l then Z.leb l n else true) && (when high is Some h then Z.leb n h else true).

(* What a record type says of a key that it does not list: the type of the key's domain, or else its tail. *)
Definition unlisted (domains : list (domain * term)) (further : tail) (class : option domain) : tail :=
  match find (fun entry => when class is Some c then domain_beq (fst entry) c else false) domains with
  | Some entry => Rest (snd entry)
  | None => further
  end.

Section Clauses.
  Variable (g : graph) (belongs : element -> term -> bool).

  (* If the arguments are in the parameters, the result is in the codomain. The error is in no type. *)
  Definition pair_fits (parameters : list term) (codomain : term) (pair : list element * option element) : bool :=
    negb (starts_with belongs (fst pair) parameters) || when snd pair is Some r then belongs r codomain else false.

  (* Whether a record or a tuple may have this value beyond what its type lists. *)
  Definition in_tail (further : tail) (d : element) : bool :=
    match further with Closed => false | Rest t => belongs d t | Open | RowVariable _ => true end.

  Definition clause (d : element) (t : term) : bool :=
    match g t, value_of d with
    | NoneType, _ => false
    | AnyType, v => defined v
    | AbsentType, v => negb (defined v)
    | TypeVariable a, v => defined v && has_tag (tags_of d) TypeSort a
    | FieldVariable f, _ => has_tag (tags_of d) FieldSort f
    | Floats, Float _ | Strings, String _ | Atoms, Atom _ | EmptyListType, EmptyList => true
    | Interval low high, Int n => in_interval n low high
    | AtomType x, Atom y | StringType x, String y => Pos.eqb x y
    | Arrow parameters codomain, Function arity pairs =>
        N.eqb arity (count parameters) && forallb (pair_fits parameters codomain) pairs
    | RecordType fields domains further, Entries labelled keyed =>  (* eq:rowint *)
        forallb (fun f => belongs (field labelled (fst f)) (snd f)) fields
        && forallb (fun e => lists fields (fst e) || negb (defined (value_of (snd e)))
                             || in_tail (unlisted domains further (Some AtomKeys)) (snd e)) labelled
        && forallb (fun e => in_tail (unlisted domains further (domain_of_key (value_of (fst e)))) (snd e)) keyed
        && (when further is RowVariable r then has_tag (tags_of d) RowSort r else true)
    | TupleType types further, Tuple components =>
        starts_with belongs components types && forallb (in_tail further) (skipn (length types) components)
    | Cons s u, Cell first rest => belongs first s && belongs rest u
    | ListType _, EmptyList => true
    | ListType item, Cell first rest => belongs first item && belongs rest t
    | NonemptyList item last, Cell first rest =>
        belongs first item && belongs rest (if is_cell (value_of rest) then t else last)
    | Union members, _ => existsb (belongs d) members
    | Intersection members, _ => forallb (belongs d) members
    | Difference kept removed, _ => belongs d kept && negb (existsb (belongs d) removed)
    | Complement operand, v => defined v && negb (belongs d operand)
    | _, _ => false
    end.

  (* Membership is the solution of these equations. Theorems.v shows that there is exactly one. *)
  Definition is_membership : Prop := forall d t, belongs d t = clause d t.
End Clauses.

(** * Substitution *)

(* The variables that are not `fixed` are flexible, and `sets` gives each a set of elements. It may be any set, so
   there are more such substitutions than there are with terms. *)
Section Substitution.
  Variable (forms : list form) (fixed : list tag).

  (* The flexible variable of a form, and the form with everything in that variable's place. *)
  Definition flexible (f : form) : option (tag * form) :=
    let unless_fixed s x widened := if has_tag fixed s x then None else Some ((s, x), widened) in
    match f with
    | TypeVariable a => unless_fixed TypeSort a AnyType
    | FieldVariable x => unless_fixed FieldSort x (Intersection [])
    | RecordType fields domains (RowVariable r) => unless_fixed RowSort r (RecordType fields domains Open)
    | _ => None
    end.

  Definition lacks (r label : name) : bool :=
    existsb (fun f => when f is RecordType fields _ (RowVariable s) then Pos.eqb r s && lists fields label else false)
            forms.

  (* What the variable of a form sees of an element, which is all that a term of its kind can see. A type mentions no
     field variable. A row has no field that it lacks, and ends only in a row variable that lacks those too. *)
  Definition view {part} (f : form) (v : value part) (tags : list tag) : value part * list tag :=
    match f, v with
    | TypeVariable _, _ => (v, filter (fun tag => negb (sort_beq (fst tag) FieldSort)) tags)
    | RecordType fields _ _, Entries labelled keyed =>
        (Entries (filter (fun e => negb (lists fields (fst e))) labelled) keyed,
         filter (fun tag => sort_beq (fst tag) RowSort && forallb (lacks (snd tag)) (map fst fields)) tags)
    | _, _ => (v, tags)
    end.

  Definition is_membership_under (sets : tag -> element -> bool) (belongs : element -> term -> bool) : Prop :=
    forall d t, belongs d t =
      when flexible (graph_of forms t) is Some (x, widened)
      then let (v, tags) := view (graph_of forms t) (value_of d) (tags_of d) in
           clause (fun _ => widened) belongs d t && sets x (Element v tags)
      else clause (graph_of forms) belongs d t.
End Substitution.

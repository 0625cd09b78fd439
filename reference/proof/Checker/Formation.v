(* Whether the terms are contractive, and the elements finite and well formed. *)
From Rowproof Require Export Checker.Witnesses.

(* The terms that a clause asks about the same element, and not about a part. *)
Definition unguarded (f : form) : list term :=
  match f with
  | Union members | Intersection members => members
  | Difference kept removed => kept :: removed
  | Complement operand => [operand]
  | _ => []
  end.

Definition check_term (t : term) (f : form) : bool := forallb (fun operand => Pos.ltb operand t) (unguarded f).

Fixpoint distinct_labels (labels : list name) (seen : set) : bool :=
  when labels is label :: labels then negb (member label seen) && distinct_labels labels (insert label seen) else true.

(* The elements that have no tag and no function in them. *)
Definition plain_elements (nodes : list (positive * node)) : set :=
  fold_left (fun found '(e, (v, tags)) =>
               if plain v tags && forallb (fun p => member p found) (parts v) then insert e found else found)
            nodes no_members.

Section Elements.
  Variable (node_of : positive -> node) (missing : positive) (plains : set).

  Fixpoint distinct_keys (keys : list positive) : bool :=
    when keys is a :: keys
    then forallb (fun b => confirms (sameness node_of missing) (Not (sameness node_of missing a b))) keys
         && distinct_keys keys
    else true.

  Definition check_key (e : positive) : bool :=
    member e plains && when value_at node_of e is Atom _ then false else true.

  Definition check_element (e : positive) (v : value positive) : bool :=
    forallb (fun p => Pos.ltb p e) (parts v)
    && forallb (fun p => defined (value_at node_of p)) (needs_defined v)
    && match v with
       | Entries labelled keyed =>
           distinct_labels (map fst labelled) no_members
           && forallb check_key (map fst keyed) && distinct_keys (map fst keyed)
       | Function arity pairs => forallb (fun pair => N.eqb (count (fst pair)) arity) pairs
       | _ => true
       end.
End Elements.

(* The rules about arrows. A function that is in the arrow `kept` and not in `broken` has a pair that shows it. *)
From Rowproof Require Export Checker.Products.

Section Rules.
  Variable g : graph.

  Definition argument_rule (broken kept : term) (i : N) : option (list fact) :=
    match g broken, g kept with
    | Arrow parameters _, Arrow others _ =>
        when at_index parameters i is Some t
        then provided (N.eqb (count parameters) (count others))
                      [minus kept None; plus broken None; plus t (Some (ArgumentOf broken i))]
        else None
    | _, _ => None
    end.

  Definition result_rule (broken : term) : option (list fact) :=
    when g broken is Arrow _ codomain then Some [minus codomain (Some (ResultOf broken))] else None.

  Definition pair_rule (broken kept : term) : option (list fact) :=
    match g broken, g kept with
    | Arrow others _, Arrow parameters codomain =>
        provided (N.eqb (count others) (count parameters))
          (minus kept None :: plus broken None :: plus codomain (Some (ResultOf broken))
           :: misses (ArgumentOf broken) parameters)
    | _, _ => None
    end.
End Rules.

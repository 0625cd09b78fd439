(* `derive` is sound: all that it supposes is true of the element, unless the derived clause is. *)
From Rowproof Require Export Soundness.Facts.

Lemma succ_pos_injective i j : N.succ_pos i = N.succ_pos j -> i = j.
Proof. intros E. now rewrite <- (N.pos_pred_succ i), E, N.pos_pred_succ. Qed.

Lemma key_injective sign t p other u q : key (sign, t, p) = key (other, u, q) -> t = u /\ p = q.
Proof.
  intros [E ?]%join_injective. split; auto. destruct p as [[]|], q as [[]|]; try discriminate E; auto; injection E as E.
  - now subst.
  - now apply succ_pos_injective in E as ->.
  - now apply join_injective in E as [->%succ_pos_injective ->].
  - now subst.
Qed.

Section Propagation.
  Context `{model} (d : element).

  Definition agrees (known : supposed) : Prop :=
    forall f sign, PositiveMap.find (key f) known = Some sign -> holds d f = eqb sign (sign_of f).

  Definition all_satisfied (clauses : PositiveMap.t (list fact)) : Prop :=
    forall k c, PositiveMap.find k clauses = Some c -> satisfies d c.

  Lemma agrees_empty : agrees (PositiveMap.empty _).
  Proof. intros f sign. now rewrite PositiveMap.gempty. Qed.

  Lemma same_key_holds f h : key f = key h -> holds d h = true -> holds d f = eqb (sign_of h) (sign_of f).
  Proof. destruct f as [[[] t] p], h as [[[] u] q]; intros [-> ->]%key_injective; simpl; now destruct is_in. Qed.

  Lemma assume_agrees f known : agrees known -> holds d f = true -> agrees (assume f known).
  Proof. intros ? ? h sign [[? ->]|]%find_add; auto using same_key_holds. Qed.

  Lemma true_may_hold f known : agrees known -> holds d f = true -> may_hold known f = true.
  Proof. intros Agrees ?. unfold may_hold. destruct PositiveMap.find eqn:E; auto. now rewrite <- (Agrees _ _ E). Qed.

  Lemma suppose_agrees fs known :
    agrees known -> forallb (holds d) fs = true -> exists more, suppose fs known = Some more /\ agrees more.
  Proof.
    revert known. induction fs; simpl; eauto. intros known ? []%andb_prop.
    rewrite true_may_hold; auto using assume_agrees.
  Qed.

  Lemma no_conflict clauses hints known :
    all_satisfied clauses -> agrees known -> propagate clauses hints known = false.
  Proof.
    intros Clauses. revert known. induction hints as [|hint ? IH]; simpl; auto. intros known Agrees.
    destruct PositiveMap.find as [c|] eqn:E; simpl; auto. apply Clauses, existsb_exists in E as (f & ? & Holds).
    assert (Left : In f (filter (may_hold known) c)) by (apply filter_In; auto using true_may_hold).
    destruct filter as [|h others]; [easy|]. destruct forallb eqn:Same; auto. apply IH, assume_agrees; auto.
    destruct Left as [->|Left]; auto. conditions. apply Same, andb_prop in Left as [Sign%eqb_prop Key%Pos.eqb_eq].
    now rewrite (same_key_holds _ _ Key Holds), Sign, eqb_reflx.
  Qed.

  Lemma derives_sound clauses known fs hints :
    all_satisfied clauses -> agrees known -> derives clauses known fs hints = true -> satisfies d fs.
  Proof.
    intros Clauses Agrees Derives. apply by_contradiction. intros Denied. unfold derives in Derives.
    destruct (suppose_agrees (map opposite fs) known Agrees) as (more & E & ?).
    - rewrite forallb_map. apply forallb_forall. intros. now rewrite holds_opposite, Denied.
    - now rewrite E, no_conflict in Derives.
  Qed.
End Propagation.

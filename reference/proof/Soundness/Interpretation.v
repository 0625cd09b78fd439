(* The equations of membership have exactly one solution on a contractive graph: each clause asks about a smaller
   element, or about the same one and a smaller term. *)
From Coq Require Import Wf_nat.
From Rowproof Require Export Checker.Formation Soundness.Tables.

Lemma positive_founded : well_founded Pos.lt.
Proof. apply (well_founded_lt_compat _ Pos.to_nat). lia. Qed.

Section Recursion.
  Context {A B : Type} (below : A -> A -> Prop) (step : (A -> B) -> A -> B).
  Hypothesis founded : well_founded below.
  Hypothesis local : forall f h x, (forall y, below y x -> f y = h y) -> step f x = step h x.

  Lemma has_solution (default : B) (decide : forall y x, {below y x} + {~ below y x}) :
    exists f, forall x, f x = step f x.
  Proof.
    exists (Fix founded _ (fun x rec => step (fun y => when decide y x is left smaller
      then rec y smaller else default) x)).
    intros x. rewrite Fix_eq; intros; apply local; intros y ?; now destruct (decide y _).
  Qed.

  Lemma one_solution f h : (forall x, f x = step f x) -> (forall x, h x = step h x) -> forall x, f x = h x.
  Proof. intros F H x. induction (founded x). rewrite F, H. auto. Qed.
End Recursion.

Lemma parts_map {A B} (f : A -> B) v : parts (map_value f v) = map f (parts v).
Proof.
  destruct v; simpl; auto.
  - now rewrite !map_app, !map_map.
  - induction pairs as [|[arguments []] ? IH]; simpl; auto; now rewrite IH, !map_app.
Qed.

Lemma in_labelled {A} (labelled : list (name * A)) keyed e :
  In e labelled -> In (snd e) (parts (Entries labelled keyed)).
Proof. simpl. auto using in_or_app, in_map. Qed.

Lemma in_keyed {A} labelled (keyed : list (A * A)) e : In e keyed -> In (snd e) (parts (Entries labelled keyed)).
Proof. simpl. auto 6 using in_or_app, in_map. Qed.

Lemma in_arguments {A} n pairs pair (x : A) : In pair pairs -> In x (fst pair) -> In x (parts (Function n pairs)).
Proof. intros. apply in_flat_map. eauto using in_or_app. Qed.

Lemma in_result {A} n pairs pair (x : A) : In pair pairs -> snd pair = Some x -> In x (parts (Function n pairs)).
Proof. intros ? E. apply in_flat_map. exists pair. rewrite E. auto with datatypes. Qed.

(* `absent` has the size 0, so that it is smaller than a record that does not list it. *)
Fixpoint size (d : element) : nat :=
  if defined (value_of d) then S (list_sum (parts (map_value size (value_of d)))) else 0.

Lemma part_smaller d p : In p (parts (value_of d)) -> size p < size d.
Proof.
  destruct d as [v tags]. simpl. rewrite parts_map. intros H. replace (defined v) with true by now destruct v.
  induction (parts v) as [|q ? IH]; [easy|]. destruct H as [->|?%IH]; simpl; lia.
Qed.

Lemma field_cases labelled keyed label :
  In (field labelled label) (parts (Entries labelled keyed)) \/ field labelled label = Element Absent [].
Proof. unfold field. destruct assoc eqn:E; auto. left. apply assoc_in in E. apply (in_labelled _ _ _ E). Qed.

Lemma field_smaller labelled keyed tags label :
  size (field labelled label) < size (Element (Entries labelled keyed) tags).
Proof. destruct (field_cases labelled keyed label) as [| ->]; [now apply part_smaller | simpl; lia]. Qed.

Definition contractive (g : graph) : Prop := forall t u, In u (unguarded (g t)) -> (u < t)%positive.

Lemma starts_with_same {A B} (test other : A -> B -> bool) items wanted :
  (forall x w, In x items -> test x w = other x w) -> starts_with test items wanted = starts_with other items wanted.
Proof. revert wanted. induction items; intros [] ?; simpl in *; f_equal; auto. Qed.

Lemma clause_local g one other d t :
  (forall p u, size p < size d -> one p u = other p u) -> (forall u, In u (unguarded (g t)) -> one d u = other d u) ->
  clause g one d t = clause g other d t.
Proof.
  intros Smaller Same.
  assert (Part : forall p u, In p (parts (value_of d)) -> one p u = other p u) by auto using part_smaller.
  assert (Tail : forall p further, In p (parts (value_of d)) -> in_tail one further p = in_tail other further p)
    by (intros ? []; simpl; auto).
  unfold clause. destruct (g t); simpl in Same; auto using existsb_same, forallb_same.
  1-6: destruct d as [[] tags]; cbn [value_of] in *; auto.
  - f_equal. apply forallb_same. intros pair ?. unfold pair_fits. f_equal.
    + f_equal. apply starts_with_same. eauto using in_arguments.
    + destruct (snd pair) eqn:?; eauto using in_result.
  - do 2 f_equal; [f_equal|]; apply forallb_same; intros; [| f_equal |];
      auto using field_smaller, in_labelled, in_keyed.
  - f_equal; [now apply starts_with_same|]. apply forallb_same. intros p (i & _ & ?%nth_error_In)%in_skipn. auto.
  - f_equal; apply Part; simpl; auto.
  - f_equal; apply Part; simpl; auto.
  - f_equal; apply Part; simpl; auto.
  - f_equal; auto. f_equal. auto using existsb_same.
  - do 2 f_equal. auto.
Qed.

Definition earlier (a b : element * term) : Prop :=
  size (fst a) < size (fst b) \/ size (fst a) = size (fst b) /\ Pos.to_nat (snd a) < Pos.to_nat (snd b).

Lemma earlier_founded : well_founded earlier.
Proof.
  intros [d t]. revert t. induction d as [d Outer] using (induction_ltof1 _ size). intros t.
  enough (H : forall e, size e = size d -> Acc earlier (e, t)) by auto.
  induction t as [t Inner] using (induction_ltof1 _ Pos.to_nat). unfold ltof in *.
  intros e ?. constructor. intros [p u] [|[]]; simpl in *; [apply Outer | apply Inner]; lia.
Qed.

Lemma earlier_decided a b : {earlier a b} + {~ earlier a b}.
Proof.
  unfold earlier. destruct (lt_eq_lt_dec (size (fst a)) (size (fst b))) as [[]|],
    (lt_dec (Pos.to_nat (snd a)) (Pos.to_nat (snd b))); (left; lia) || (right; lia).
Qed.

Definition has_one_solution (equations : (element -> term -> bool) -> Prop) : Prop :=
  exists belongs, equations belongs /\ forall other, equations other -> forall d t, other d t = belongs d t.

Lemma local_equations g (side : (element -> term -> bool) -> element -> term -> bool) : contractive g ->
  (forall one other d t, (forall p u, size p < size d -> one p u = other p u) ->
     (forall u, In u (unguarded (g t)) -> one d u = other d u) -> side one d t = side other d t) ->
  has_one_solution (fun belongs => forall d t, belongs d t = side belongs d t).
Proof.
  intros Contractive Side.
  set (step := fun f (x : element * term) => side (fun d t => f (d, t)) (fst x) (snd x)).
  assert (Local : forall f h x, (forall y, earlier y x -> f y = h y) -> step f x = step h x).
  { intros f h [d t] H. apply Side; intros; apply H; [now left | right]. split; auto.
    now apply Pos2Nat.inj_lt, Contractive. }
  destruct (has_solution _ _ earlier_founded Local false earlier_decided) as [f F].
  exists (fun d t => f (d, t)). split; [intros d t; apply F|]. intros other Other d t.
  apply (one_solution _ _ earlier_founded Local (fun x => other (fst x) (snd x)) f) with (x := (d, t)); auto.
  intros x. apply Other.
Qed.

Theorem one_membership g : contractive g -> has_one_solution (is_membership g).
Proof. intros Contractive. apply (local_equations g (clause g) Contractive), clause_local. Qed.

Theorem one_membership_under forms fixed sets :
  contractive (graph_of forms) -> has_one_solution (is_membership_under forms fixed sets).
Proof.
  intros Contractive. unfold is_membership_under. apply (local_equations _ _ Contractive). intros one other d t ? ?.
  destruct flexible as [[x widened]|] eqn:E; [|now apply clause_local]. destruct view. f_equal.
  apply clause_local; auto. replace (unguarded widened) with (@nil term); [easy|].
  destruct (graph_of forms t) as [| | | | | | | | | | | |? ? []| | | | | | | | |]; try easy; simpl in E;
    destruct has_tag; now inversion E.
Qed.

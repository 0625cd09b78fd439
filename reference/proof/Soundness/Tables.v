(* What the tables and numbered lists of Checker/Tables.v hold, and some facts about lists. *)
From Coq Require Export Lia.
From Rowproof Require Export Checker.Tables.

(* Turns the Boolean conditions that are known to be true into propositions. *)
Ltac conditions :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : Pos.eqb _ _ = true |- _ => apply Pos.eqb_eq in H
  | H : N.eqb _ _ = true |- _ => apply N.eqb_eq in H
  | H : N.leb _ _ = true |- _ => apply N.leb_le in H
  | H : N.ltb _ _ = true |- _ => apply N.ltb_lt in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

Section Lists.
  Context {A : Type}.
  Implicit Types (items : list A) (test : A -> bool).

  Lemma forallb_same test other items :
    (forall x, In x items -> test x = other x) -> forallb test items = forallb other items.
  Proof. induction items; simpl; intros; f_equal; auto. Qed.

  Lemma existsb_same test other items :
    (forall x, In x items -> test x = other x) -> existsb test items = existsb other items.
  Proof. induction items; simpl; intros; f_equal; auto. Qed.

  Lemma forallb_map {B} (f : A -> B) (test : B -> bool) items :
    forallb test (map f items) = forallb (fun x => test (f x)) items.
  Proof. induction items; simpl; congruence. Qed.

  Lemma existsb_map {B} (f : A -> B) (test : B -> bool) items :
    existsb test (map f items) = existsb (fun x => test (f x)) items.
  Proof. induction items; simpl; congruence. Qed.

  Lemma forallb_negb test items : forallb (fun x => negb (test x)) items = negb (existsb test items).
  Proof. induction items as [|x ? IH]; simpl; auto. now rewrite IH, negb_orb. Qed.

  Lemma forallb_false test items : forallb test items = false -> exists x, In x items /\ test x = false.
  Proof.
    induction items as [|x ? IH]; simpl; [discriminate|]. destruct (test x) eqn:E; eauto.
    intros H. destruct (IH H) as (y & ? & ?). eauto.
  Qed.

  Lemma in_skipn x n items : In x (skipn n items) <-> exists i, n <= i /\ nth_error items i = Some x.
  Proof.
    revert items. induction n as [|n IH]; intros items.
    - split; [intros [i ?]%In_nth_error; exists i; auto with arith | intros (i & _ & H); eapply nth_error_In, H].
    - destruct items; simpl; [split; [easy | now intros ([] & _ & ?)] |]. rewrite IH. split.
      + intros (i & ? & ?). exists (S i). auto with arith.
      + intros ([|i] & ? & ?); [lia|]. exists i. auto with arith.
  Qed.

  Lemma at_index_nth items i : at_index items i = nth_error items (N.to_nat i).
  Proof.
    revert i. induction items as [|x ? IH]; intros i; simpl; [now destruct (N.to_nat i)|].
    destruct (N.eqb_spec i 0) as [->|]; auto. rewrite IH.
    now replace (N.to_nat i) with (S (N.to_nat (N.pred i))) by lia.
  Qed.

  Lemma in_indexed items first k x : nth_error items k = Some x -> In ((first + N.of_nat k)%N, x) (indexed first items).
  Proof.
    revert first k. induction items as [|y ? IH]; intros first [|k] H; try discriminate H.
    - left. injection H as ->. f_equal. lia.
    - right. replace (first + N.of_nat (S k))%N with (N.succ first + N.of_nat k)%N by lia. auto.
  Qed.

  (* The item with this number, from 1. *)
  Definition item_at items (n : positive) : option A := nth_error items (Pos.to_nat n - 1).

  Lemma in_numbered items n x : In (n, x) (numbered 1 items) <-> item_at items n = Some x.
  Proof.
    enough (H : forall first, In (n, x) (numbered first items) <->
                  (first <= n)%positive /\ nth_error items (Pos.to_nat n - Pos.to_nat first) = Some x)
      by (rewrite H; intuition lia).
    induction items as [|y ? IH]; intros first; simpl.
    - destruct (_ - _); easy.
    - rewrite IH. destruct (Pos.to_nat n - Pos.to_nat first) as [|k] eqn:E; simpl.
      + split; [intros [[= -> ->]|[]]; [easy|lia] | intros [? [= ->]]; left; f_equal; lia].
      + replace (_ - Pos.to_nat (Pos.succ first)) with k by lia.
        split; [intros [[= -> ->]|[]]; [lia|]; split; auto; lia | intros []; right; split; auto; lia].
  Qed.

  Lemma find_table items n : PositiveMap.find n (table items) = item_at items n.
  Proof.
    assert (H : forall first m, PositiveMap.find n (fill first items m) =
              if Pos.ltb n first then PositiveMap.find n m
              else when nth_error items (Pos.to_nat n - Pos.to_nat first) is Some x
                then Some x else PositiveMap.find n m).
    { induction items as [|y ? IH]; intros first m; simpl; [now destruct (Pos.ltb n first),
        (Pos.to_nat n - Pos.to_nat first)|].
      rewrite IH. destruct (Pos.ltb_spec n first), (Pos.ltb_spec n (Pos.succ first)); try lia.
      - apply PositiveMap.gso. lia.
      - replace n with first by lia. now rewrite Nat.sub_diag, PositiveMap.gss.
      - rewrite PositiveMap.gso by lia.
        now replace (Pos.to_nat n - Pos.to_nat first) with (S (Pos.to_nat n - Pos.to_nat (Pos.succ first))) by lia. }
    unfold table, item_at. rewrite H, PositiveMap.gempty. destruct (Pos.ltb_spec n 1); [lia|].
    change (Pos.to_nat 1) with 1. now destruct nth_error.
  Qed.

  Lemma lookup_table default items n : lookup default (table items) n = nth (Pos.to_nat n - 1) items default.
  Proof. unfold lookup. rewrite find_table, <- nth_default_eq. reflexivity. Qed.

  Lemma assoc_in label (entries : list (name * A)) x : assoc label entries = Some x -> In (label, x) entries.
  Proof.
    unfold assoc. destruct find as [[l y]|] eqn:E; [|discriminate]. intros [= ->].
    apply find_some in E as [? E]. conditions. simpl in E. now subst.
  Qed.

  Lemma lists_in label (entries : list (name * A)) : lists entries label = true <-> In label (map fst entries).
  Proof.
    unfold lists, assoc. induction entries as [|[l x] ? IH]; simpl; [easy|].
    destruct (Pos.eqb_spec l label); simpl; tauto.
  Qed.

  Lemma in_assoc label (entries : list (name * A)) x :
    NoDup (map fst entries) -> In (label, x) entries -> assoc label entries = Some x.
  Proof.
    unfold assoc. induction entries as [|[l y] ? IH]; simpl; [easy|]. inversion 1 as [|? ? Fresh].
    intros [[= -> ->]|Later].
    - now rewrite Pos.eqb_refl.
    - destruct (Pos.eqb_spec l label) as [->|]; auto. destruct Fresh. apply (in_map fst _ _ Later).
  Qed.
End Lists.

Lemma item_at_map {A B} (f : A -> B) items n : item_at (map f items) n = option_map f (item_at items n).
Proof. apply nth_error_map. Qed.

Lemma find_add {A} k n (x y : A) m :
  PositiveMap.find k (PositiveMap.add n x m) = Some y -> k = n /\ y = x \/ PositiveMap.find k m = Some y.
Proof.
  destruct (Pos.eq_dec k n) as [->|]; [rewrite PositiveMap.gss; intros [= ->] | rewrite PositiveMap.gso]; auto.
Qed.

Lemma member_insert k n s : member k (insert n s) = Pos.eqb k n || member k s.
Proof.
  unfold member, insert.
  destruct (Pos.eqb_spec k n) as [->|]; [rewrite PositiveMap.gss | rewrite PositiveMap.gso]; auto.
Qed.

Lemma member_none k : member k no_members = false.
Proof. unfold member, no_members. now rewrite PositiveMap.gempty. Qed.

Lemma member_set_of k items : member k (set_of items) = true -> In k items.
Proof.
  induction items as [|n ? IH]; simpl; [now rewrite member_none|].
  rewrite member_insert. destruct (Pos.eqb_spec k n); auto.
Qed.

Lemma join_injective a b c d : join a b = join c d -> a = c /\ b = d.
Proof. revert c. induction a as [a IH|a IH|]; intros [] [= H]; auto; apply IH in H as [-> ->]; auto. Qed.

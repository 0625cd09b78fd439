(* The rules about kinds of element, constants and intervals are sound. *)
From Coq Require Import ZifyBool.
From Rowproof Require Export Checker.Constants Soundness.Facts.

Definition kind_of_value {part} (v : value part) : option kind :=
  match v with
  | Absent | Other => None
  | EmptyList => Some EmptyListKind
  | Int _ => Some IntKind
  | Float _ => Some FloatKind
  | String _ => Some StringKind
  | Atom _ => Some AtomKind
  | Entries _ _ => Some RecordKind
  | Tuple _ => Some TupleKind
  | Cell _ _ => Some CellKind
  | Function _ _ => Some FunctionKind
  end.

Lemma covers_sound n high pieces : forall low, covers low high pieces = true -> in_interval n low high = true ->
  exists l h, In (Interval l h) pieces /\ in_interval n l h = true.
Proof.
  induction pieces as [|piece ? IH]; simpl; intros low [Empty|Covers]%orb_prop Inside; try easy.
  1, 2: destruct low, high; unfold in_interval in *; simpl in *; lia.
  destruct piece; try easy. rename low0 into l, high0 into h. apply andb_prop in Covers as [Least Later].
  destruct (in_interval n l h) eqn:Here; [eauto|]. destruct h as [h|].
  - destruct (IH _ Later) as (? & ? & ? & ?); eauto. destruct low, high, l; unfold in_interval in *; lia.
  - destruct low, high, l; unfold in_interval in *; lia.
Qed.

Section Constants.
  Context `{model} (d : element).

  Lemma kind_holds t k : kind_of (g t) = Some k -> belongs d t = true -> kind_of_value (value_of d) = Some k.
  Proof. rewrite equations. unfold clause. destruct (g t); intros [= <-]; now destruct (value_of d). Qed.

  Lemma has_kind_holds t k : has_kind k (g t) = true -> belongs d t = true -> kind_of_value (value_of d) = Some k.
  Proof. unfold has_kind. destruct kind_of eqn:E; [|easy]. intros <-%internal_kind_dec_bl. now apply kind_holds. Qed.

  Lemma only_defined_sound t : only_defined (g t) = true -> belongs d t = true -> belongs d any = true.
  Proof.
    rewrite belongs_any, equations. unfold clause. destruct (g t); try discriminate; now destruct (value_of d).
  Qed.

  Lemma disjoint_sound a b : different_kinds (g a) (g b) || different_in_kind (g a) (g b) = true ->
    belongs d a = true -> belongs d b = true -> False.
  Proof.
    intros [Different|Different]%orb_prop.
    - unfold different_kinds in Different.
      destruct (kind_of (g a)) as [j|] eqn:A, (kind_of (g b)) as [k|] eqn:B; try easy.
      intros ?%(kind_holds _ _ A) ?%(kind_holds _ _ B). now rewrite internal_kind_dec_lb in Different by congruence.
    - rewrite !equations. unfold clause.
      destruct (g a); try discriminate Different; destruct (g b); try discriminate Different;
        destruct (value_of d); try discriminate; simpl in Different; lia.
  Qed.

  Lemma same_end_equal a b : same_end a b = true -> a = b.
  Proof. destruct a, b; simpl; try easy. now intros ->%Z.eqb_eq. Qed.

  Lemma within_sound a b : within (g a) (g b) = true -> belongs d a = true -> belongs d b = true.
  Proof.
    intros Within. rewrite !equations. unfold clause.
    destruct (g a); try discriminate Within; destruct (g b); try discriminate Within;
      destruct (value_of d); try discriminate; auto; simpl in Within; try lia.
    now apply andb_prop in Within as [->%same_end_equal ->%same_end_equal].
  Qed.

  Lemma cover_sound a b pieces : cover (g a) (g b) (map g pieces) = true ->
    belongs d a = true -> belongs d b = true -> existsb (belongs d) pieces = true.
  Proof.
    unfold cover. rewrite !equations. unfold clause. destruct (g a); try discriminate. destruct (g b); try discriminate.
    destruct (value_of d) eqn:Value; try discriminate. intros [_ Covers]%andb_prop A B.
    apply (covers_sound n) in Covers as (l & h & (piece & Form & ?)%in_map_iff & ?).
    - apply existsb_exists. exists piece. unfold_by Form. now rewrite Value.
    - destruct low, high, low0, high0; unfold in_interval in *; simpl; lia.
  Qed.
End Constants.

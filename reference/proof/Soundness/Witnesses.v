(* The numbered elements stand for real ones, and the questions about them are those of the specification. *)
From Rowproof Require Export Soundness.Questions Soundness.Interpretation.

(* `element_of` gives the element that each number stands for. *)
Definition unfolding (node_of : positive -> node) (element_of : positive -> element) : Prop :=
  forall e, element_of e = Element (map_value element_of (value_at node_of e)) (snd (node_of e)).

Lemma map_value_same {A B} (f h : A -> B) v : (forall p, In p (parts v) -> f p = h p) -> map_value f v = map_value h v.
Proof.
  intros Same. destruct v; cbn [map_value]; f_equal; try apply map_ext_in; try (apply Same; simpl; now auto); auto.
  - intros. f_equal. auto using in_labelled.
  - intros. f_equal; apply Same; simpl; auto 6 using in_or_app, in_map.
  - intros pair ?.
    f_equal; [apply map_ext_in | destruct (snd pair) eqn:?; simpl; f_equal]; eauto using in_arguments, in_result.
Qed.

Lemma has_unfolding node_of :
  (forall e p, In p (parts (value_at node_of e)) -> (p < e)%positive) ->
    exists element_of, unfolding node_of element_of.
Proof.
  intros Smaller.
  apply (has_solution Pos.lt
    (fun f e => Element (map_value f (value_at node_of e)) (snd (node_of e))) positive_founded).
  - intros. f_equal. auto using map_value_same.
  - exact (Element Absent []).
  - intros p e. destruct (Pos.ltb p e) eqn:E; [left; now apply Pos.ltb_lt | right; now apply Pos.ltb_nlt].
Qed.

Lemma assoc_map {A B} (f : A -> B) label entries :
  assoc label (map (fun e => (fst e, f (snd e))) entries) = option_map f (assoc label entries).
Proof. unfold assoc. induction entries; simpl; auto. now destruct Pos.eqb. Qed.

Lemma count_map {A B} (f : A -> B) items : count (map f items) = count items.
Proof. unfold count. now rewrite map_length. Qed.

Section Witnesses.
  Variable (node_of : positive -> node) (missing : positive) (element_of : positive -> element).
  Hypothesis unfolds : unfolding node_of element_of.
  Hypothesis missing_is_absent : node_of missing = (Absent, []).

  Lemma value_unfolds e : value_of (element_of e) = map_value element_of (value_at node_of e).
  Proof. now rewrite unfolds. Qed.

  Lemma defined_unfolds e : defined (value_of (element_of e)) = defined (value_at node_of e).
  Proof. rewrite value_unfolds. now destruct value_at. Qed.

  Lemma domain_unfolds e : domain_of_key (value_of (element_of e)) = domain_of_key (value_at node_of e).
  Proof. rewrite value_unfolds. now destruct value_at. Qed.

  Lemma field_unfolds labelled label :
    field (map (fun e => (fst e, element_of (snd e))) labelled) label = element_of (field_at missing labelled label).
  Proof.
    unfold field, field_at. rewrite assoc_map. destruct assoc; auto.
    rewrite unfolds. unfold value_at. now rewrite missing_is_absent.
  Qed.

  Lemma membership_clause g belongs e t :
    meaning (fun e => belongs (element_of e)) (membership g node_of missing e t) = clause g belongs (element_of e) t.
  Proof.
    set (truth := fun e => belongs (element_of e)).
    assert (Starts : forall items types,
      meaning truth (StartsWith items types) = starts_with belongs (map element_of items) types)
      by (induction items; intros []; simpl; f_equal; auto).
    assert (Tail : forall further p, meaning truth (InTail further p) = in_tail belongs further (element_of p))
      by now intros [].
    unfold clause, membership. rewrite defined_unfolds, value_unfolds.
    replace (tags_of (element_of e)) with (snd (node_of e)) by now rewrite unfolds.
    destruct (g t); cbn [meaning]; rewrite ?meaning_any, ?meaning_all; auto;
      destruct (value_at node_of e); auto; cbn [meaning map_value]; rewrite ?meaning_all, ?skipn_map, ?forallb_map.
    - f_equal. apply forallb_same. intros [arguments result] _. rewrite meaning_or. simpl. rewrite Starts.
      now destruct result.
    - do 2 f_equal; [f_equal|]; apply forallb_same; intros ? _; rewrite ?meaning_or; simpl;
        now rewrite ?field_unfolds, ?defined_unfolds, ?domain_unfolds, ?Tail.
    - f_equal; auto using forallb_same.
    - rewrite value_unfolds. now destruct value_at.
  Qed.

  Lemma membership_equations g belongs : is_membership g belongs -> forall e t,
    meaning (fun e => belongs (element_of e)) (membership g node_of missing e t) = belongs (element_of e) t.
  Proof. intros Equations e t. now rewrite membership_clause. Qed.

  Lemma sameness_equations a b :
    meaning (fun a b => same_key (element_of a) (element_of b)) (sameness node_of missing a b)
    = same_key (element_of a) (element_of b).
  Proof.
    rewrite (unfolds a), (unfolds b). unfold sameness.
    destruct (value_at node_of a), (value_at node_of b); auto; cbn [meaning map_value same_key value_of];
      rewrite ?meaning_all, ?forallb_map, ?count_map.
    - f_equal; [do 2 f_equal|]; apply forallb_same; intros ? _; rewrite ?meaning_any, ?existsb_map; simpl; auto.
      + now rewrite field_unfolds.
      + unfold lists. rewrite assoc_map, defined_unfolds. now destruct assoc.
    - f_equal. revert components0. induction components; intros []; simpl; f_equal; auto.
  Qed.
End Witnesses.

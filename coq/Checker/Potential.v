(** Checks the shortest lengths in a graph of weighted moves. They must be a potential: each is the
    least of what the start and the moves offer. *)

From Coq Require Import ZArith List Bool Lia.
From Ocsbound Require Export Checker.Index.
Open Scope Z_scope.

Section Potential.
  Context {K : Type} (code : K -> positive) (moves : K -> list (K * Z)).

  Definition is_potential (start lengths : list (K * Z)) : bool :=
    forallb (fun '(_, v) => 0 <=? v) lengths &&
    same_items code lengths (least code (start ++ followed lengths moves)).

  Hypothesis code_injective : injective code.
  Variables start lengths : list (K * Z).
  Hypothesis passed : is_potential start lengths = true.

  Lemma potential_equation : lengths = least code (start ++ followed lengths moves).
  Proof. apply (same_items_equal _ code_injective), (andb_prop _ _ passed). Qed.

  Lemma potential_start x v : at_most start x v -> at_most lengths x v.
  Proof. rewrite potential_equation, (at_most_least _ code_injective), at_most_app. auto. Qed.

  Lemma potential_move x y u w :
    at_most lengths x u -> at_most (moves x) y w -> at_most lengths y (u + w).
  Proof.
    intros known move. rewrite potential_equation, (at_most_least _ code_injective), at_most_app.
    right. apply at_most_followed. exists x, u. now rewrite Z.add_simpl_l.
  Qed.

  (** If moves have positive length, every entry comes from the start or from a shorter entry. *)
  Lemma potential_induction (P : K -> Z -> Prop) :
    (forall x v, In (x, v) start -> P x v) ->
    (forall x u y w, In (x, u) lengths -> In (y, w) (moves x) -> 0 < w /\ (P x u -> P y (u + w))) ->
    forall v y, In (y, v) lengths -> P y v.
  Proof.
    intros first next v. induction v as [v shorter] using (well_founded_induction (Z.lt_wf 0)).
    intros y entry. rewrite potential_equation in entry.
    apply least_is_offered, in_app_or in entry as [at_start | offered]; [auto |].
    apply in_followed in offered as (x & u & w & entry & move & ->).
    destruct (andb_prop _ _ passed) as [natural _]. rewrite forallb_forall in natural.
    pose proof (natural _ entry) as bounded%Z.leb_le.
    destruct (next _ _ _ _ entry move) as [long goes_on].
    apply goes_on, shorter; [lia | exact entry].
  Qed.
End Potential.

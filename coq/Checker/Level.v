(** The segment of one level, from a drop table with all its rows. To fall is to drop. To dip is to
    go along the level by returns, and to rise is to step outward and then do that. *)

From Ocsbound Require Export Checker.Segment Checker.Potential.
From Ocsbound Require Import Checker.Search.

Definition one_level (S : system) (s : side) (T : table) : option segment :=
  let G := by_source (transitions S s) in
  let back := row (tabulate S (returns s G T)) in
  let along := tabulate S (fun p => search number_code back [(p, 0)]) in
  let outward_steps := tabulate S (steps_by (outward s) G) in
  let holds p := has_row T p && is_potential number_code back [(p, 0)] (row along p) in
  if forallb holds (states S)
  then Some {| down := T; up := product S outward_steps along; dip := along |}
  else None.

Section Level.
  Variables (S : system) (s : side) (T along : table).
  Let G := by_source (transitions S s).
  Let back := tabulate S (returns s G T).
  Hypothesis proper : over_int S.
  Hypothesis rows : true_table S s T.
  Hypothesis all_rows : forall p, is_state S p -> has_row T p = true.
  Hypothesis only_states : forall p q k, entry along p q k -> is_state S p.
  Hypothesis potential :
    forall p, is_state S p -> is_potential number_code (row back) [(p, 0)] (row along p) = true.

  Lemma step_is_path p e q h g :
    1 <= h -> In (p, e, q) (transitions S s) -> g = h + outward s * e ->
    path S (place s p h) (place s q g) 1.
  Proof.
    intros ? step ->. apply path_one with e; [rewrite (enabled_on S s); trivial |]; on_both_sides s.
  Qed.

  Lemma entry_is_path p q k h g :
    0 <= g -> h = g + 1 -> In (q, k) (row T p) -> path S (place s p h) (place s q g) k.
  Proof.
    intros ? -> found%(entry_is_drop _ _ _ rows).
    apply (drop_is_path _ _ _ _ _ found); on_both_sides s.
  Qed.

  Lemma path_begins_with_entry p g d k :
    is_state S p -> 0 <= g -> height s d <= g -> path S (place s p (g + 1)) d k ->
    exists q i, 0 < i /\ entry T p q i /\ path S (place s q g) d (k - i).
  Proof.
    unfold height. intros listed%all_rows ? ? whole.
    destruct (path_begins_with_drop S s d proper _ _ _ whole) as (q & i & first & rest);
      [on_both_sides s .. |].
    exists q, i. split; [exact (drop_length _ _ _ _ _ first) |].
    split; [exact (drop_has_entry _ _ _ rows _ _ _ first listed) |].
    now replace (outward s * (g + 1) - outward s) with (outward s * g) in rest by lia.
  Qed.

  Lemma level_falls : spans (falls S s) T 1.
  Proof.
    intros h g ? ->. split.
    - intros p q k (j & found & ?). apply near_path with j; trivial.
      apply entry_is_path; trivial; lia.
    - intros p d k state low (j & whole & ?).
      destruct (path_begins_with_entry p g d j) as (q & i & _ & found & rest); trivial; [lia |].
      exists q, i. split; [exact found |]. apply (near_path _ _ _ _ _ rest). lia.
  Qed.

  Lemma return_is_path p t k h :
    1 <= h -> In (t, k) (row back p) -> path S (place s p h) (place s t h) k /\ 0 < k.
  Proof.
    intros high. unfold back.
    destruct (row_tabulate S (returns s G T) p) as [[_ ->] | [_ ->]]; [| easy].
    intros [[step ->] | (r & i & step & found & ->)]%least_is_offered%in_returns.
    - split; [apply (step_is_path _ _ _ _ _ high step) |]; lia.
    - apply (entry_is_path _ _ _ (h + 1) h) in found; [| lia ..].
      pose proof (path_length _ _ _ _ found). split; [| lia].
      apply path_join with (place s r (h + 1)) 1 i; trivial.
      apply (step_is_path _ _ _ _ _ high step). on_both_sides s.
  Qed.

  Lemma along_carries h : 1 <= h -> carries S s along h h.
  Proof.
    intros high p q k found. pose proof (potential p (only_states _ _ _ found)) as passed.
    destruct found as (v & found & ?). apply near_path with v; trivial. revert found.
    apply (potential_induction _ _ number_code_injective _ _ passed
      (fun t => path S (place s p h) (place s t h))).
    - intros t i [[= <- <-] | []]. apply path_empty.
    - intros t i r j _ [next ?]%(return_is_path _ _ _ h high). eauto using path_join.
  Qed.

  (** A path from a level back to it begins with a return, or with a step inward. *)
  Lemma path_begins_with_return p q g k :
    0 <= g -> path S (place s p (g + 1)) (place s q (g + 1)) k ->
    p = q \/
    exists t i, 0 < i /\
      (entry back p t i /\ path S (place s t (g + 1)) (place s q (g + 1)) (k - i) \/
       path S (place s p (g + 1)) (place s t g) i /\
       path S (place s t g) (place s q (g + 1)) (k - i)).
  Proof.
    intros ? whole. inversion whole as [| ? ? e r ? j step rest]; subst; [now left | right].
    destruct (enabled_transition _ _ _ _ _ proper step) as (state & small & next).
    rewrite (enabled_on S s) in step by on_both_sides s. unfold back.
    replace (r, outward s * (g + 1) + e) with (place s r (g + 1 + outward s * e)) in rest
      by (unfold place; f_equal; on_both_sides s).
    assert (e = - outward s \/ e = 0 \/ e = outward s) as [-> | [-> | ->]] by on_both_sides s.
    - exists r, 1. split; [lia | right]. rewrite Z.add_simpl_r.
      replace (g + 1 + outward s * - outward s) with g in rest by on_both_sides s.
      split; [| exact rest]. apply step_is_path with (- outward s); trivial; on_both_sides s.
    - exists r, 1. split; [lia | left]. rewrite Z.add_simpl_r. rewrite Z.mul_0_r, Z.add_0_r in rest.
      split; [| exact rest]. apply entry_tabulate. split; [exact state |].
      apply at_most_in, in_returns. auto.
    - replace (outward s * outward s) with 1 in rest by on_both_sides s.
      apply path_begins_with_entry in rest as (t & i & ? & (u & found & ?) & later);
        rewrite ?height_place; trivial; [| lia ..].
      exists t, (1 + i). split; [lia | left]. replace (j + 1 - (1 + i)) with (j - i) by lia.
      split; [| exact later]. apply entry_tabulate. split; [exact state |].
      exists (1 + u). split; [apply in_returns; eauto 6 | lia].
  Qed.

  Lemma along_or_inward origin q g :
    0 <= g -> forall k p v,
    entry along origin p v -> path S (place s p (g + 1)) (place s q (g + 1)) k ->
    entry along origin q (v + k) \/
    exists t j, j < k /\ near S (place s origin (g + 1)) (place s t g) (v + k - j) /\
      path S (place s t g) (place s q (g + 1)) j.
  Proof.
    intros natural k. induction k as [k shorter] using (well_founded_induction (Z.lt_wf 0)).
    intros p v known whole.
    destruct (path_begins_with_return _ _ _ _ natural whole)
      as [-> | (t & i & ? & [[move rest] | [inward rest]])].
    - left. apply path_length in whole. apply (at_most_more _ _ _ _ known). lia.
    - pose proof (path_length _ _ _ _ rest). replace (v + k) with (v + i + (k - i)) by lia.
      pose proof (potential _ (only_states _ _ _ known)) as passed.
      pose proof (potential_move _ _ number_code_injective _ _ passed _ _ _ _ known move) as next.
      destruct (shorter (k - i) ltac:(lia) _ _ next rest)
        as [found | (r & j & ? & way)]; [now left |].
      right. exists r, j. split; [lia | exact way].
    - right. exists t, (k - i). split; [lia |]. split; [| exact rest].
      apply (along_carries (g + 1)) in known; [| lia].
      apply (near_join _ _ _ _ _ i _ known); [eauto using near_path, Z.le_refl | lia].
  Qed.

  Lemma along_here p : is_state S p -> entry along p p 0.
  Proof.
    intros passed%potential. apply (potential_start _ _ number_code_injective _ _ passed).
    apply at_most_in. now left.
  Qed.

  Lemma level_dips : spans (dips S s) along 1.
  Proof.
    intros h g ? ->. split; [apply along_carries; lia |].
    intros p q k here%along_here (j & whole & ?).
    destruct (along_or_inward p q g ltac:(lia) _ _ _ here whole)
      as [found | (t & i & _ & first & last)].
    - left. now apply (at_most_more _ _ _ _ found).
    - right. exists t, (0 + j - i). split; [exact first |]. apply (near_path _ _ _ _ _ last). lia.
  Qed.

  Let climb := product S (tabulate S (steps_by (outward s) G)) along.

  (** Follow the path to its first step above height g. If it comes back, start again from there. *)
  Lemma path_ends_with_climb q g :
    1 <= g -> forall k c, height s c <= g -> path S c (place s q (g + 1)) k ->
    exists p i, entry climb p q i /\ near S c (place s p g) (k - i).
  Proof.
    intros high k. induction k as [k shorter] using (well_founded_induction (Z.lt_wf 0)).
    intros c low whole.
    inversion whole as [| p h e r ? j step rest]; subst; [rewrite height_place in low; lia |].
    pose proof (path_length _ _ _ _ rest).
    destruct (enabled_transition _ _ _ _ _ proper step) as (state & small & next).
    assert (near S (p, h) (r, h + e) 1) as first by eauto using near_path, path_one, Z.le_refl.
    destruct (Z.le_gt_cases (height s (r, h + e)) g) as [still_low | above].
    - destruct (shorter j ltac:(lia) _ still_low rest) as (t & i & found & before).
      exists t, i. split; [exact found |]. apply (near_join _ _ _ _ _ _ _ first before). lia.
    - assert (h = outward s * g /\ e = outward s)
        as [-> ->] by (unfold height in *; on_both_sides s).
      replace (outward s * g + outward s) with (outward s * (g + 1)) in * by lia.
      destruct (along_or_inward r q g ltac:(lia) _ _ _ (along_here r next) rest)
        as [found | (t & l & ? & sunk & later)].
      + exists p, (j + 1). split; [| apply near_here; lia].
        apply product_has with r 1 j; trivial; [| lia]. apply entry_tabulate.
        split; [exact state |].
        rewrite (enabled_on S s) in step by on_both_sides s. now apply at_most_in, in_steps_by.
      + pose proof (path_length _ _ _ _ later).
        apply shorter in later as (u & i & found & before); rewrite ?height_place; [| lia ..].
        exists u, i. split; [exact found |].
        apply (near_join _ _ _ _ _ (j - i) _ first); [| lia].
        apply (near_join _ _ _ _ _ _ _ sunk before). lia.
  Qed.

  Lemma level_rises : spans (rises S s) climb 1.
  Proof.
    intros h g high ->. split.
    - apply carries_product with (g + 1); [| apply along_carries; lia].
      intros p q k (_ & j & [step ->]%in_steps_by & ?)%entry_tabulate.
      apply near_path with 1; trivial.
      apply (step_is_path _ _ _ _ _ high step). on_both_sides s.
    - intros c q k _ low (j & whole & ?).
      destruct (path_ends_with_climb q g high _ _ low whole) as (p & i & found & before).
      exists p, i. split; [exact found |]. apply (near_more _ _ _ _ _ before). lia.
  Qed.
End Level.

Theorem one_level_sound S s T U :
  over_int S -> true_table S s T -> one_level S s T = Some U -> spans (describes S s) U 1.
Proof.
  intros proper rows. unfold one_level. set (along := tabulate S (fun p => search _ _ _)).
  destruct (forallb _ _) eqn:passed; [intros [= <-] | discriminate].
  rewrite forallb_forall in passed. setoid_rewrite in_states in passed.
  setoid_rewrite andb_true_iff in passed.
  assert (forall p q k, entry along p q k -> is_state S p) by now intros p q k []%entry_tabulate.
  intros h g ? ?. split; [| split]; cbn [down up dip].
  - apply level_falls with along; trivial; apply passed.
  - apply level_rises with T; trivial; apply passed.
  - apply level_dips with T; trivial; apply passed.
Qed.

(** The lengths to the configurations of a band of levels around zero.

    A path that leaves the band comes back by a drop, so with true tables the band is a finite graph
    of weighted moves, and a potential on that graph gives the true lengths. *)

From Ocsbound Require Export Checker.Table Checker.Potential.

Record band := {
  lowest : Z;
  highest : Z;
  steps_positive : steps;
  steps_zero : steps;
  steps_negative : steps;
  table_above : table;
  table_below : table
}.

Definition band_of (S : system) (lo hi : Z) (above below : table) : band :=
  Build_band lo hi (by_source (positive S)) (by_source (zero S)) (by_source (negative S))
    above below.

Section Moves.
  Variable B : band.

  Definition steps_at (h : Z) : steps :=
    if 0 <? h then steps_positive B else if h =? 0 then steps_zero B else steps_negative B.

  (** The table that leads back from level [h], if that is outside the band. *)
  Definition way_back (h : Z) : option table :=
    if highest B <? h then Some (table_above B)
    else if h <? lowest B then Some (table_below B)
    else None.

  Definition moves_by (h : Z) '((e, r) : Z * Z) : list (config * Z) :=
    match way_back (h + e) with
    | Some T => map (fun '(q, k) => ((q, h), 1 + k)) (row T r)
    | None => [((r, h + e), 1)]
    end.

  Definition moves '((p, h) : config) : list (config * Z) :=
    flat_map (moves_by h) (bucket (steps_at h) p).

  Definition has_rows_for '((p, h) : config) : bool :=
    forallb (fun '(e, r) => match way_back (h + e) with Some T => has_row T r | None => true end)
      (bucket (steps_at h) p).

  Definition check_band (start lengths : list (config * Z)) : bool :=
    forallb
      (fun '(x, _) => (lowest B <=? snd x) && (snd x <=? highest B) && has_rows_for x)
      lengths &&
    is_potential pair_code moves start lengths.
End Moves.

Section Passed.
  Variables (S : system) (lo hi : Z) (above below : table).
  Hypothesis proper : over_int S.
  Hypothesis around_zero : lo <= 0 <= hi.
  Hypothesis above_true : true_table S Above above.
  Hypothesis below_true : true_table S Below below.
  Let B := band_of S lo hi above below.

  Lemma in_steps_at p h e q : In (e, q) (bucket (steps_at B h) p) <-> In (p, e, q) (enabled S h).
  Proof. unfold steps_at, enabled. destruct (0 <? h), (h =? 0); apply in_by_source. Qed.

  (** A step from the band stays in it, or goes outward to a level beyond all of it. *)
  Lemma stays_or_leaves p h e r :
    lo <= h <= hi -> In (p, e, r) (enabled S h) ->
    way_back B (h + e) = None \/
    exists s T, way_back B (h + e) = Some T /\ true_table S s T /\ e = outward s /\
      forall g, lo <= g <= hi -> outward s * g < outward s * (h + e).
  Proof.
    intros inside (_ & small & _)%(enabled_transition _ _ _ _ _ proper).
    unfold way_back. cbn.
    destruct (Z.ltb_spec hi (h + e)); [| destruct (Z.ltb_spec (h + e) lo)]; [right .. | now left].
    - exists Above, above. cbn [outward]. do 2 (split; trivial). split; intros; lia.
    - exists Below, below. cbn [outward]. do 2 (split; trivial). split; intros; lia.
  Qed.

  Lemma move_is_path x y w : lo <= snd x <= hi -> In (y, w) (moves B x) -> path S x y w /\ 0 < w.
  Proof.
    destruct x as [p h]. intros inside ([e r] & step%in_steps_at & move)%in_flat_map.
    unfold moves_by in move.
    destruct (stays_or_leaves p h e r inside step) as [way | (s & T & way & rows & -> & beyond)];
      rewrite way in move.
    - destruct move as [[= <- <-] | []]. split; [eauto using path_one | lia].
    - apply in_map_iff in move as ([q k] & same & back%(entry_is_drop _ _ _ rows)).
      apply pair_equal_spec in same as [<- <-].
      pose proof (drop_length _ _ _ _ _ back). specialize (beyond 0 around_zero). split; [| lia].
      apply path_join with (r, h + outward s) 1 k; eauto using path_one.
      apply (drop_is_path _ _ _ _ _ back); lia.
  Qed.

  (** A path between two configurations of the band begins with a move, or with something longer. *)
  Lemma path_begins_with_move x d k :
    lo <= snd x <= hi -> lo <= snd d <= hi -> has_rows_for B x = true -> path S x d k ->
    x = d \/ exists y i, 0 < i /\ at_most (moves B x) y i /\ path S y d (k - i).
  Proof.
    intros inside target closed whole.
    destruct whole as [| p h e r d j step rest]; [now left | right].
    pose proof (proj2 (in_steps_at _ _ _ _) step) as indexed.
    assert (incl (moves_by B h (e, r)) (moves B (p, h))) as by_step.
    { intros move member. apply in_flat_map. eauto. }
    unfold has_rows_for in closed. rewrite forallb_forall in closed. apply closed in indexed.
    unfold moves_by in by_step.
    destruct (stays_or_leaves p h e r inside step) as [way | (s & T & way & rows & -> & beyond)];
      rewrite way in by_step, indexed.
    - exists (r, h + e), 1. rewrite Z.add_simpl_r. repeat split; trivial.
      exists 1. split; [apply by_step; now left | lia].
    - destruct (path_begins_with_drop S s d proper _ _ _ rest) as (q & i & back & later).
      { specialize (beyond 0 around_zero). lia. }
      { exact (beyond _ target). }
      rewrite Z.add_simpl_r in later. pose proof (drop_length _ _ _ _ _ back).
      destruct (drop_has_entry _ _ _ rows _ _ _ back indexed) as (u & entry & ?).
      exists (q, h), (1 + i). replace (j + 1 - (1 + i)) with (j - i) by lia.
      repeat split; [lia | | exact later]. exists (1 + u). split; [| lia].
      apply by_step, in_map_iff. now exists (q, u).
  Qed.

  Variables start lengths : list (config * Z).
  Hypothesis passed : check_band B start lengths = true.
  Let potential := proj2 (andb_prop _ _ passed).

  Lemma each_passed x v : In (x, v) lengths -> lo <= snd x <= hi /\ has_rows_for B x = true.
  Proof.
    pose proof passed as [each _]%andb_prop. rewrite forallb_forall in each.
    intros entry%each. rewrite !andb_true_iff, !Z.leb_le in entry. tauto.
  Qed.

  Theorem lengths_are_attained c :
    (forall x v, at_most start x v -> near S c x v) ->
    forall x v, at_most lengths x v -> near S c x v.
  Proof.
    intros first y k (v & entry & ?). apply near_more with v; trivial. revert entry.
    apply (potential_induction _ _ pair_code_injective _ _ potential (near S c)).
    - auto using at_most_in.
    - intros x u z w [inside _]%each_passed move.
      destruct (move_is_path _ _ _ inside move) as [last long]. split; [exact long |].
      eauto using near_join, near_path, Z.le_refl.
  Qed.

  Lemma potential_follows_paths d :
    lo <= snd d <= hi -> forall k x v,
    path S x d k -> at_most lengths x v -> at_most lengths d (v + k).
  Proof.
    intros target k. induction k as [k shorter] using (well_founded_induction (Z.lt_wf 0)).
    intros x v whole known. pose proof known as (u & [inside closed]%each_passed & _).
    destruct (path_begins_with_move x d k inside target closed whole)
      as [-> | (y & i & ? & move & rest)].
    - apply path_length in whole. apply (at_most_more _ _ _ _ known). lia.
    - pose proof (path_length _ _ _ _ rest). replace (v + k) with (v + i + (k - i)) by lia.
      apply shorter with y; [lia | exact rest |].
      exact (potential_move _ _ pair_code_injective _ _ potential _ _ _ _ known move).
  Qed.

  Theorem lengths_are_shortest x d v k :
    lo <= snd d <= hi -> at_most start x v -> near S x d k -> at_most lengths d (v + k).
  Proof.
    intros target known%(potential_start _ _ pair_code_injective _ _ potential) (j & whole & ?).
    apply at_most_more with (v + j); [eauto using potential_follows_paths | lia].
  Qed.
End Passed.

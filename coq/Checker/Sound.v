(** The checker accepts true answers alone. *)

From Ocsbound Require Export Checker.Check.

Lemma check_effects_sound S : check_effects S = true -> unit_effects S.
Proof.
  unfold check_effects. rewrite forallb_forall. intros each h p e q step.
  enough (Z.abs e <= 1) by lia. apply Z.leb_le, (each (p, e, q)). rewrite !in_app_iff.
  unfold enabled in step. destruct (0 <? h), (h =? 0); auto.
Qed.

Lemma check_answer_sound d answer lengths :
  check_answer d answer lengths = true -> forall k, In (d, k) lengths <-> answer = Some k.
Proof.
  intros same%(same_items_equal _ pair_code_injective) k.
  transitivity (In (d, k) (entries_at d lengths)).
  - unfold entries_at. rewrite filter_In, !Z.eqb_refl. tauto.
  - rewrite same. destruct answer; cbn; intuition congruence.
Qed.

Lemma distance_from_lengths S c d answer (lengths : list (config * Z)) :
  (forall k, In (d, k) lengths <-> answer = Some k) ->
  (forall k, In (d, k) lengths -> path S c d k) ->
  (forall k, path S c d k -> at_most lengths d k) ->
  distance S c d answer.
Proof.
  intros entry attained shortest. destruct answer as [k |]; [split |].
  - now apply attained, entry.
  - now intros j (u & [= ->]%entry & low)%shortest.
  - now intros [j (u & [=]%entry & _)%shortest].
Qed.

Theorem check_sound : sound check.
Proof.
  intros S c d answer proof. unfold check. destruct (_ && _ && _) eqn:tables; [| discriminate].
  rewrite !andb_true_iff in tables.
  destruct tables as [[unit%check_effects_sound above%check_table_sound] below%check_table_sound].
  intros [potential same]%andb_prop.
  apply (distance_from_lengths _ _ _ _ _ (check_answer_sound _ _ _ same)); intros k.
  - refine (lengths_are_attained _ _ _ _ _ unit _ above below _ _ potential k d). lia.
  - refine (lengths_are_shortest _ _ _ _ _ unit _ above below _ _ potential d k _); lia.
Qed.

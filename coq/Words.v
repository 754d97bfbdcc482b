(** The bound on words. Let each final state count down in a loop. An accepting run then goes on to
    counter 0, so there is a short path from 0 to 0 that ends in a final state. Up to its first
    final state it takes none of the new loops, and each of its steps reads at most one letter. *)

From Ocsbound Require Export Paths.

Section Words.

Context {letter : Type} (A : automaton letter).
Hypothesis valid : over_nat (control A).

(** [final A] may list numbers that are not states. They get no loop. *)
Definition countdowns : list transition :=
  map (fun p => (p, -1, p))
    (filter (fun p => andb (0 <=? p) (p <? size (control A))) (final A)).

Definition draining : system := {|
  size := size (control A);
  positive := positive (control A) ++ countdowns;
  zero := zero (control A);
  negative := negative (control A)
|}.

Lemma in_countdowns t :
  In t countdowns <-> exists p, (p, -1, p) = t /\ In p (final A) /\ is_state (control A) p.
Proof.
  unfold countdowns, is_state. rewrite in_map_iff.
  setoid_rewrite filter_In. setoid_rewrite Bool.andb_true_iff.
  setoid_rewrite Z.leb_le. now setoid_rewrite Z.ltb_lt.
Qed.

Lemma enabled_draining a t :
  In t (enabled draining a) <-> In t (enabled (control A) a) \/ (0 < a /\ In t countdowns).
Proof.
  unfold enabled. cbn. destruct (Z.ltb_spec 0 a); [rewrite in_app_iff; tauto | intuition lia].
Qed.

Lemma draining_over_nat : over_nat draining.
Proof.
  destruct valid as [old_fit natural]. split; [| exact natural].
  intros p e q listed. specialize (old_fit p e q). cbn in listed. rewrite !in_app_iff in *.
  destruct listed as [[old | new] | old]; [apply old_fit; tauto | | apply old_fit; tauto].
  apply in_countdowns in new as (f & [= <- <- <-] & _ & state). now repeat split; try apply state.
Qed.

Lemma count_down p a :
  In p (final A) -> is_state (control A) p -> 0 <= a -> path draining (p, a) (p, 0) a.
Proof.
  intros accepting state. revert a. apply natlike_ind; [constructor |].
  intros a natural rest. apply path_step with (-1) p.
  - apply enabled_draining. right. split; [lia |]. apply in_countdowns. now exists p.
  - now replace (Z.succ a + -1) with a by lia.
Qed.

Lemma run_to_path c w :
  accepts_from A c w -> is_state (control A) (fst c) -> 0 <= snd c ->
  exists f, In f (final A) /\ reaches draining c (f, 0).
Proof.
  induction 1 as [p a accepting | p a e q w fires _ rest]; intros state natural.
  - exists p. split; [exact accepting |]. exists a. now apply count_down.
  - destruct rest as (f & accepting & k & found).
    + apply (enabled_fits _ _ _ _ _ (proj1 valid) fires).
    + apply (step_natural _ _ _ valid (step_by _ _ _ _ _ fires) natural).
    + exists f. split; [exact accepting |]. exists (k + 1).
      apply path_step with e q; [apply enabled_draining; now left | exact found].
Qed.

Lemma reads_at_most_one a t : count (reads A a t) <= 1.
Proof. unfold reads. now destruct (if 0 <? a then _ else _). Qed.

Lemma path_to_run c d k :
  path draining c d k -> In (fst d) (final A) -> exists w, accepts_from A c w /\ count w <= k.
Proof.
  induction 1 as [[p a] | p a e q d k fires found rest]; intros accepting.
  - exists []. split; [now constructor | reflexivity].
  - apply enabled_draining in fires as [old | [_ new]].
    + destruct (rest accepting) as (w & run & short).
      exists (reads A a (p, e, q) ++ w). split; [now constructor |].
      rewrite count_app. pose proof (reads_at_most_one a (p, e, q)). lia.
    + apply in_countdowns in new as (f & [= -> _ _] & already & _).
      exists []. split; [now constructor |]. apply length_nonneg in found. cbn. lia.
Qed.

End Words.

Lemma word_bound : sharp_nat_statement -> sharp_word_statement.
Proof.
  intros sharp letter A w valid (p & first & state & run).
  destruct (run_to_path A valid _ _ run state (Z.le_refl 0)) as (f & accepting & reachable).
  destruct (sharp _ _ _ _ _ (draining_over_nat A valid) state (Z.le_refl 0) reachable)
    as (k & found & short).
  destruct (path_to_run A _ _ _ found accepting) as (v & short_run & few).
  exists v. split; [now exists p |]. unfold count in few. cbn [size draining] in short. lia.
Qed.

Lemma word_from_sharp : sharp_word_statement -> paper_word_statement.
Proof.
  intros sharp letter A w valid accepted.
  destruct (sharp _ _ _ valid accepted) as (v & also_accepted & short).
  exists v. split; [exact also_accepted | lia].
Qed.

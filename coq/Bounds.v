(** The bounds on paths. Each sharp bound is a choice of the band, and the paper's are weaker. *)

From Ocsbound Require Export Six.Band.

Lemma side_budget_nonneg n : 0 <= 6 * n ^ 2 - n.
Proof. nia. Qed.

Lemma full_budget S lo hi s : enough S lo hi s (6 * size S ^ 2 - size S).
Proof. split; [apply side_budget_nonneg | reflexivity]. Qed.

(** Over the naturals nothing lies below a band that starts at 0. *)
Lemma nothing_below S hi : over_nat S -> enough S 0 hi Lower 0.
Proof.
  intros valid. split; [reflexivity |]. intros (c & p & (_ & natural & _) & out).
  now destruct (step_natural _ _ _ valid out natural).
Qed.

Lemma nat_bound : one_side_claim -> sharp_nat_statement.
Proof.
  intros one_side S p a q b valid state natural reachable.
  assert (ends_natural : 0 <= b).
  { destruct reachable as [k found]. apply (path_natural _ _ _ _ valid found natural). }
  eapply closer_than_weaken.
  - apply (band_bound S 0 (Z.max a b) (proj1 valid));
      [lia | cbn; lia | exact one_side | | exact reachable | apply full_budget | ].
    + split; [exact state | cbn; lia].
    + now apply nothing_below.
  - lia.
Qed.

Lemma int_bound : one_side_claim -> sharp_int_statement.
Proof.
  intros one_side S p a q b valid state reachable lo hi. eapply closer_than_weaken.
  - apply (band_bound S lo hi valid);
      [lia | cbn; lia | exact one_side | | exact reachable | apply full_budget ..].
    split; [exact state | cbn; lia].
  - unfold is_state in state. lia.
Qed.

(** * Blind systems: move the start to 0 *)

Lemma blind_enabled S a t : blind S -> In t (enabled S a) <-> In t (zero S).
Proof.
  intros [_ same]. unfold enabled. specialize (same t). destruct (0 <? a), (a =? 0); tauto.
Qed.

Lemma blind_shift S t c d k :
  blind S -> path S c d k -> path S (fst c, snd c + t) (fst d, snd d + t) k.
Proof.
  intros unseeing. induction 1 as [c | p a e q d k fires _ rest]; [constructor |].
  cbn in *. apply path_step with e q.
  - now rewrite blind_enabled in *.
  - now replace (a + t + e) with (a + e + t) by lia.
Qed.

Lemma blind_bound : sharp_int_statement -> sharp_blind_statement.
Proof.
  intros sharp_int S p a q b unseeing state [j found].
  apply (blind_shift _ (- a) _ _ _ unseeing) in found. cbn in found.
  destruct (sharp_int _ _ _ _ _ (proj1 unseeing) state (ex_intro _ j found)) as (k & moved & short).
  apply (blind_shift _ a _ _ _ unseeing) in moved. cbn in moved.
  exists k. split.
  - now rewrite <- !Z.add_assoc, Z.add_opp_diag_l, !Z.add_0_r in moved.
  - replace (Z.abs (a - b))
      with (Z.max 0 (Z.max (a + - a) (b + - a)) - Z.min 0 (Z.min (a + - a) (b + - a))) by lia.
    exact short.
Qed.

(** * The paper's bounds *)

Lemma general_from_sharp : sharp_nat_statement -> paper_general_statement.
Proof.
  intros sharp S p a q b valid state natural reachable.
  destruct (sharp _ _ _ _ _ valid state natural reachable) as (k & found & short).
  exists k. split; [exact found | lia].
Qed.

Lemma zero_from_general : paper_general_statement -> paper_zero_statement.
Proof.
  intros general S p q valid state reachable.
  destruct (general _ _ _ _ _ valid state (Z.le_refl 0) reachable) as (k & found & short).
  exists k. split; [exact found | lia].
Qed.

Lemma integer_from_sharp : sharp_int_statement -> paper_integer_statement.
Proof.
  intros sharp S p a q b valid state reachable.
  destruct (sharp _ _ _ _ _ valid state reachable) as (k & found & short).
  exists k. split; [exact found |].
  set (width := Z.max 0 (Z.max a b) - Z.min 0 (Z.min a b)) in short.
  assert (size S * width <= size S * (2 * Z.max (Z.abs a) (Z.abs b))); [| lia].
  unfold is_state in state. apply Z.mul_le_mono_nonneg_l; lia.
Qed.

Lemma blind_from_sharp : sharp_blind_statement -> paper_blind_statement.
Proof.
  intros sharp S p a q b unseeing state reachable.
  destruct (sharp _ _ _ _ _ unseeing state reachable) as (k & found & short).
  exists k. split; [exact found |]. unfold is_state in state. nia.
Qed.

(** The legs of a path between a far end and a lower height on its side. *)

From Ocsbound Require Export Checker.Segment.

(** Where a configuration leads, and at what length. *)
Definition leg : Type := config -> list (config * Z).

Definition honest (S : system) (way : leg) : Prop :=
  forall x y k, at_most (way x) y k -> near S x y k.

Definition stay : leg := fun x => [(x, 0)].

(** A matrix as a leg from height h to height g. *)
Definition lift (s : side) (M : table) (h g : Z) : leg :=
  fun x => if height s x =? h then map (fun '(q, k) => (place s q g, k)) (row M (fst x)) else [].

Definition descend (S : system) (s : side) (U : segment) (h g : Z) : leg :=
  if g <? h then lift s (power (product S) (down U) (Z.to_pos (h - g))) h g else stay.

Definition ascend (S : system) (s : side) (U : segment) (h g : Z) : leg :=
  if g <? h then lift s (power (fun A B => product S B A) (up U) (Z.to_pos (h - g))) g h else stay.

(** From height h back to it, staying above height g. *)
Definition dive (S : system) (s : side) (U : segment) (h g : Z) : leg :=
  lift s (dip (power (stack S) U (Z.to_pos (h - g)))) h h.

Section Legs.
  Variables (S : system) (s : side).
  Hypothesis proper : over_int S.

  Lemma stay_honest : honest S stay.
  Proof. intros x y k (j & [[= <- <-] | []] & ?). now apply near_here. Qed.

  Lemma stay_has x : at_most (stay x) x 0.
  Proof. apply at_most_in. now left. Qed.

  Lemma lift_honest M h g : carries S s M h g -> honest S (lift s M h g).
  Proof.
    intros carried [p a] y k (j & member & ?). unfold lift in member.
    destruct (Z.eqb_spec (height s (p, a)) h) as [level |]; [| easy].
    apply in_map_iff in member as ([q i] & [= <- ->] & found).
    replace a with (outward s * h) by (unfold height in level; on_both_sides s).
    apply carried. now exists j.
  Qed.

  Lemma lift_has M h g p q k :
    entry M p q k -> at_most (lift s M h g (place s p h)) (place s q g) k.
  Proof.
    intros (j & found & ?). exists j. split; trivial. unfold lift. rewrite height_place, Z.eqb_refl.
    apply in_map_iff. now exists (q, j).
  Qed.

  Variables (U : segment) (h g : Z).

  (** There is no level between the two heights, or U describes each of them. *)
  Definition ready : Prop := g = h \/ 1 <= g < h /\ spans (describes S s) U 1.

  Lemma power_describes {X} (P : X -> Z -> Z -> Prop) times (part : segment -> X) :
    (forall y z h t g, g <= t <= h -> P y h t -> P z t g -> P (times y z) h g) ->
    (forall h g, describes S s U h g -> P (part U) h g) ->
    ready -> g < h -> P (power times (part U) (Z.to_pos (h - g))) h g.
  Proof.
    intros stacks has [? | [? one]] ?; [lia |]. apply power_spans; trivial; [| lia ..].
    intros ? ? ? ?. now apply has, one.
  Qed.

  Hypothesis is_ready : ready.

  Lemma power_falls : g < h -> falls S s (power (product S) (down U) (Z.to_pos (h - g))) h g.
  Proof. apply power_describes; trivial; [now apply falls_product | now intros ? ? []]. Qed.

  Lemma power_rises :
    g < h -> rises S s (power (fun A B => product S B A) (up U) (Z.to_pos (h - g))) h g.
  Proof.
    apply power_describes; trivial; [now apply rises_product | now intros ? ? (_ & ? & _)].
  Qed.

  Lemma power_dips : g < h -> dips S s (dip (power (stack S) U (Z.to_pos (h - g)))) h g.
  Proof.
    intros ?. apply (power_describes (describes S s) (stack S) (fun U => U)); trivial.
    now apply describes_stack.
  Qed.

  Lemma descend_honest : honest S (descend S s U h g).
  Proof.
    unfold descend.
    destruct (Z.ltb_spec g h); [now apply lift_honest, power_falls | apply stay_honest].
  Qed.

  Lemma ascend_honest : honest S (ascend S s U h g).
  Proof.
    unfold ascend.
    destruct (Z.ltb_spec g h); [now apply lift_honest, power_rises | apply stay_honest].
  Qed.

  Lemma dive_honest : g < h -> honest S (dive S s U h g).
  Proof. intros ?. now apply lift_honest, power_dips. Qed.

  Lemma begins_by_descending p d k :
    is_state S p -> (g < h -> height s d <= g) -> near S (place s p h) d k ->
    exists q i, at_most (descend S s U h g (place s p h)) (place s q g) i /\
      near S (place s q g) d (k - i).
  Proof.
    intros state low whole. unfold descend. destruct (Z.ltb_spec g h) as [far |].
    - destruct (proj2 (power_falls far) p d k) as (q & i & found & rest); eauto using lift_has.
    - replace g with h by (destruct is_ready; lia).
      exists p, 0. rewrite Z.sub_0_r. auto using stay_has.
  Qed.

  Lemma ends_by_ascending c q k :
    is_state S (fst c) -> (g < h -> height s c <= g) -> near S c (place s q h) k ->
    exists p i, at_most (ascend S s U h g (place s p g)) (place s q h) i /\
      near S c (place s p g) (k - i).
  Proof.
    intros state low whole. unfold ascend. destruct (Z.ltb_spec g h) as [far |].
    - destruct (proj2 (power_rises far) c q k) as (p & i & found & rest); eauto using lift_has.
    - replace g with h by (destruct is_ready; lia).
      exists q, 0. rewrite Z.sub_0_r. auto using stay_has.
  Qed.

  Lemma dives_or_passes p q k :
    g < h -> is_state S p -> near S (place s p h) (place s q h) k ->
    at_most (dive S s U h g (place s p h)) (place s q h) k \/
    passes S s (place s p h) g (place s q h) k.
  Proof.
    intros far state whole. destruct (proj2 (power_dips far) p q k state whole); [left | now right].
    now apply lift_has.
  Qed.
End Legs.

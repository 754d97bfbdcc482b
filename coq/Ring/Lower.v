(** No path through [ring k] has fewer than 7k² + 6k - 2 steps.

    On the ring, state minus counter is constant modulo 2k. A detour through the cycle adds a
    multiple of k to it. So long arc number c, which starts at (c + 1, 1), can end only in the
    states c, k + c and 3k - 1 - c, and only k + c is progress. To get there the arc must go round
    the cycle twice, so it must enter the cycle above height 2k, and the first such height at which
    the ring offers the entrance is 4k - c. An invariant keeps track of this. *)

From Ocsbound Require Import Ring.Moves.

Section Lower.
Variable k : Z.
Hypothesis large : 2 <= k.

(** * One long arc *)

Definition arc_length (c : Z) : Z := 8 * k - 2 * c + 2.

(** Where long arc number c can be after s steps. It is early until it enters the cycle from
    height 4k - c or more. Then it is late: the way back to zero makes it long enough. *)
Inductive in_arc (c p h s : Z) : Prop :=
| early_on_ring laps :
    0 <= p < 2 * k -> h - p + c = 2 * k * laps -> in_arc c p h s
| early_on_cycle :
    2 * k <= p < 3 * k -> h + p + c + 1 = 4 * k \/ h + p + c + 1 = 3 * k -> in_arc c p h s
| late_on_ring laps :
    0 <= p < 2 * k -> h - p + c = k * laps -> arc_length c <= s + h -> in_arc c p h s
| late_on_cycle laps :
    2 * k <= p < 3 * k -> h + p + c + 1 = k * laps -> arc_length c <= s + h + 2 -> in_arc c p h s.

Lemma in_arc_step c p h s e q :
  0 <= c < k -> 0 < h <= s -> in_arc c p h s -> positive_move k p e q ->
  in_arc c q (h + e) (s + 1).
Proof.
  intros Hc Hh [laps Hp phase | Hp phase | laps Hp phase late | laps Hp phase late] move.
  - destruct move; try lia.
    + apply early_on_ring with laps; lia.
    + apply early_on_ring with (laps + 1); lia.
    + apply early_on_ring with laps; lia.
    + apply early_on_ring with (laps - 1); lia.
    + assert (laps = 1 \/ 2 <= laps) as [-> | high] by nia.
      * apply early_on_cycle; lia.
      * apply late_on_cycle with (2 * laps + 2); unfold arc_length; nia.
  - destruct move; try lia.
    + apply early_on_cycle; lia.
    + apply early_on_cycle; lia.
    + apply early_on_ring with 0; lia.
  - destruct move; try lia.
    + apply late_on_ring with laps; lia.
    + apply late_on_ring with (laps + 2); lia.
    + apply late_on_ring with laps; lia.
    + apply late_on_ring with (laps - 2); lia.
    + apply late_on_cycle with (laps + 2); lia.
  - destruct move; try lia.
    + apply late_on_cycle with laps; lia.
    + apply late_on_cycle with (laps - 1); lia.
    + apply late_on_ring with (laps - 4); lia.
Qed.

Lemma in_arc_ends c p s :
  0 <= c < k -> in_arc c p 0 s -> p = c \/ 2 * k <= p < 3 * k \/ p = k + c /\ arc_length c <= s.
Proof.
  intros Hc [laps Hp phase | Hp _ | laps Hp phase late | laps Hp _ _]; try lia.
  - assert (laps = 0) as -> by nia. lia.
  - assert (laps = 0 \/ laps = -1) as [-> | ->] by nia; lia.
Qed.

(** * The whole path *)

(** The time at which long arc number c starts, and arc number c + 1 ends. *)
Definition departure (c : Z) : Z := 3 * k - 2 + (k - 1 - c) * (7 * k + 2 - c).

(** The time t is no earlier than the visit of the shortest path to (p, 0). *)
Definition not_before_visit (p t : Z) : Prop :=
  0 <= p < k /\ k - 1 - p <= t \/
  p = 2 * k /\ k <= t \/
  2 * k < p < 3 * k /\ 7 * k - 2 * p <= t \/
  k <= p < 2 * k /\ departure (p - k - 1) <= t.

(** What holds of a configuration that is reached in t steps. *)
Inductive timely : config -> Z -> Prop :=
| at_zero p h t : h = 0 -> not_before_visit p t -> timely (p, h) t
| in_short_arc p h t :
    h = 1 -> 2 * k <= p < 3 * k - 1 -> not_before_visit (p + 1) (t + 1) -> timely (p, h) t
| in_long_arc c s p h t :
    0 <= c < k -> 0 < h <= s -> departure c + s <= t -> in_arc c p h s -> timely (p, h) t.

Lemma timely_from_zero p t e q : not_before_visit p t -> zero_move k p e q -> timely (q, e) (t + 1).
Proof.
  unfold not_before_visit. intros visit [move | move | move | move | move | move].
  1, 2: apply at_zero; unfold not_before_visit; lia.
  1, 2: apply in_short_arc; unfold not_before_visit; lia.
  all: apply in_long_arc with (q - 1) 1; try lia; [| apply early_on_ring with 0; lia].
  - replace (q - 1) with (p - k - 1); lia.
  - replace q with k by lia. unfold departure at 1. lia.
Qed.

(** An arc that makes no progress ends in a state that was visited before the first long arc. *)
Lemma long_arc_ends c p s t :
  0 <= c < k -> 0 <= s -> departure c + s <= t -> in_arc c p 0 s -> not_before_visit p t.
Proof.
  intros Hc Hs time arc. unfold not_before_visit.
  assert (3 * k - 2 <= departure c) by (unfold departure; nia).
  destruct (in_arc_ends c p s Hc arc) as [back | [back | [-> long]]]; [lia | lia |].
  do 3 right. unfold departure, arc_length in *. lia.
Qed.

Lemma timely_step p h t e q :
  timely (p, h) t -> In (p, e, q) (enabled (ring k) h) -> timely (q, h + e) (t + 1).
Proof.
  intros here move.
  inversion_clear here as [? ? ? ground visit | ? ? ? low Hp visit | c s ? ? ? Hc Hh time arc].
  - apply enabled_at_zero in move; [subst h | exact ground]. now apply timely_from_zero with p.
  - apply enabled_above in move; [| lia].
    assert (e = -1 /\ q = p + 1) as [-> ->] by (destruct move; lia).
    apply at_zero; [lia | exact visit].
  - apply enabled_above in move; [| lia].
    apply (in_arc_step c p h s e q Hc Hh) in arc; [| exact move].
    assert (h + e = 0 \/ 0 < h + e <= s + 1) as [landed | above] by (destruct move; lia).
    + rewrite landed in *. apply at_zero, (long_arc_ends c q (s + 1)); (lia || exact arc).
    + apply in_long_arc with c (s + 1); (lia || exact arc).
Qed.

Lemma timely_path c d l : path (ring k) c d l -> forall t, timely c t -> timely d (t + l).
Proof.
  induction 1 as [c | p h e q d l move _ later]; intros t here.
  - now rewrite Z.add_0_r.
  - replace (t + (l + 1)) with (t + 1 + l) by lia. apply later, timely_step with p; assumption.
Qed.

Theorem ring_no_shorter l : path (ring k) (k - 1, 0) (k, 0) l -> 7 * k ^ 2 + 6 * k - 2 <= l.
Proof.
  intros whole.
  assert (start : timely (k - 1, 0) 0) by (apply at_zero; unfold not_before_visit; lia).
  apply (timely_path _ _ _ whole) in start as finish.
  inversion_clear finish as [? ? ? _ visit | |]; [| lia | lia].
  unfold not_before_visit, departure in visit. lia.
Qed.

End Lower.

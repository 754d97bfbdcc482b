(** Step 4: the new arc. Move the cap up or down until the climb along C reaches its start and the
    descent along D leaves from its end. Such places recur every lcm(A, B) levels, so one of them is
    low, and then the climb and the descent are short. *)

From Ocsbound Require Import Six.Cap.
From Ocsbound Require Export Six.Plan.

(** * Placing the cap *)

(** Chinese remainders: two progressions that agree modulo the gcd of their strides meet in every
    window as wide as the lcm. *)
Lemma progressions_meet A B a b floor :
  1 <= A -> 1 <= B -> (Z.gcd A B | b - a) ->
  exists m, floor < m <= floor + Z.lcm A B /\ (A | m - a) /\ (B | m - b).
Proof.
  intros HA HB (t & apart).
  destruct (Z.gcd_bezout A B _ eq_refl) as (u & v & bezout).
  assert (wide : 0 < Z.lcm A B).
  { pose proof (Z.lcm_nonneg A B). pose proof (Z.lcm_eq_0 A B). lia. }
  set (common := a + t * u * A).
  set (periods := (common - floor - 1) / Z.lcm A B).
  exists (common - periods * Z.lcm A B). split; [| split].
  - pose proof (Z.mod_pos_bound (common - floor - 1) _ wide) as remainder.
    rewrite Z.mod_eq in remainder by lia. fold periods in remainder. lia.
  - destruct (Z.divide_lcm_l A B) as (w & ->). exists (t * u - periods * w). unfold common. lia.
  - destruct (Z.divide_lcm_r A B) as (w & ->). exists (- t * v - periods * w).
    rewrite <- bezout in apart. unfold common. lia.
Qed.

(** The climb along C reaches its base at height [top] after one round or more. *)
Definition on_climb (C : cycle) (x top : Z) : Prop := x < top /\ (gain C | top - x).

(** A cap in its place: it runs from the climb to the descent at height 1 or more, and its ends
    exceed n by at most the lcm and its own size. *)
Record placed (n : Z) (G : graph) (C D : cycle) (x y first last : Z) (points : list config) := {
  placed_trace : trace G (base C, first) (base D, last) points;
  placed_free : loop_free (Z.gcd (gain C) (gain D)) points;
  placed_above : forall c, In c points -> 1 <= snd c;
  placed_first : on_climb C x first;
  placed_last : on_climb D y last;
  first_low : first - n <= Z.lcm (gain C) (gain D) + count points;
  last_low : last - n <= Z.lcm (gain C) (gain D) + count points
}.

(** The lowest point goes to a height m just over max(0, x - dip, y - rise), which is at most n. *)
Lemma place_cap n G C D x y :
  graph_on n G -> fits n C -> fits n D -> x <= n -> y <= n -> walk G (base C, x) (base D, y) ->
  exists first last points, placed n G C D x y first last points.
Proof.
  intros on (state & gain_C & _) (_ & gain_D & _) x_low y_low walked.
  assert (nonzero : Z.gcd (gain C) (gain D) <> 0) by (rewrite Z.gcd_eq_0; lia).
  destruct (cut_loops _ _ _ _ nonzero walked) as (z & points & traced & congruent & free).
  destruct (trace_lowest _ _ _ _ traced) as ([s low] & has_low & lowest).
  pose proof (trace_first _ _ _ _ traced) as has_first.
  pose proof (trace_last _ _ _ _ traced) as has_last.
  pose proof (lowest _ has_first) as dip_nonneg.
  pose proof (lowest _ has_last) as rise_nonneg.
  pose proof (trace_spread _ _ _ _ _ on traced _ _ has_first has_low) as dip_small.
  pose proof (trace_spread _ _ _ _ _ on traced _ _ has_last has_low) as rise_small.
  cbn [fst snd] in *. set (dip := x - low) in *. set (rise := z - low) in *.
  destruct (progressions_meet (gain C) (gain D) (x - dip) (y - rise)
              (Z.max 0 (Z.max (x - dip) (y - rise))) gain_C gain_D)
    as (m & window & (i & rounds_C) & (j & rounds_D)).
  { destruct congruent as (t & apart). exists (- t). lia. }
  assert (same_count : count (map (lift (m - low)) points) = count points).
  { unfold count. now rewrite map_length. }
  exists (x + (m - low)), (z + (m - low)), (map (lift (m - low)) points). split.
  - exact (trace_lift _ (m - low) _ _ _ traced).
  - now apply loop_free_lift.
  - intros c (old & <- & inside%lowest)%in_map_iff. cbn. lia.
  - split; [| exists i]; lia.
  - split; [| exists j]; lia.
  - lia.
  - lia.
Qed.

(** * The climb, which backwards is the descent *)

Lemma climb_to n G C x p top room :
  fits n C -> climbs n G C x p -> on_climb C x top -> 0 <= room -> top - n <= room ->
  exists K,
    within G (covered n ((base C, top) :: K)) (p, 1) (base C, top) /\
    count K * gain C <= room * span C.
Proof.
  intros (_ & gains) climbing (higher & j & rounds) natural low.
  destruct (climbing j) as (K & climbed & short); [nia |].
  replace (x + j * gain C) with top in * by lia.
  exists K. split; [exact climbed |].
  apply (Z.le_trans _ _ _ short), Z.mul_le_mono_nonneg_r; lia.
Qed.

(** Extra rounds of C lift all that follows the climb. *)
Lemma extra_rounds n G C x p top s h j :
  fits n C -> climbs n G C x p -> on_climb C x top -> above G (base C, top) (s, h) -> 0 <= j ->
  above G (p, 1) (s, h + j * gain C).
Proof.
  intros (_ & gains) climbing (higher & i & rounds) onwards natural.
  destruct (climbing (i + j)) as (K & climbed & _); [nia |].
  replace (x + (i + j) * gain C) with (top + j * gain C) in climbed by lia.
  apply within_trans with (base C, top + j * gain C).
  - revert climbed. apply within_weaken. now intros c (positive & _).
  - refine (within_shift _ _ _ (j * gain C) _ _ _ onwards). cbn. nia.
Qed.

(** * The whole arc *)

(** The cap lists the two points where it joins the climb and the descent. *)
Lemma join_parts n G p q c d up points down :
  within G (covered n (c :: up)) (p, 1) c ->
  trace G c d points -> (forall x, In x points -> 1 <= snd x) ->
  within (backwards G) (covered n (d :: down)) (q, 1) d ->
  within G (covered n (up ++ points ++ down)) (p, 1) (q, 1).
Proof.
  intros climbed traced positive descended%within_backwards.
  pose proof (trace_first _ _ _ _ traced) as has_first.
  pose proof (trace_last _ _ _ _ traced) as has_last.
  apply within_trans with c; [| apply within_trans with d].
  - revert climbed. apply within_weaken. intros x. unfold covered. rewrite !in_app_iff.
    intros (high & [low | [<- | listed]]); tauto.
  - apply (trace_to _ _ _ _ _ _ traced); [| exact has_last].
    intros x inside. split; auto 6 using in_or_app.
  - revert descended. apply within_weaken. intros x. unfold covered. rewrite !in_app_iff.
    intros (high & [low | [<- | listed]]); tauto.
Qed.

Theorem rebuild : rebuild_claim.
Proof.
  intros n G C D x y p q on fits_C fits_D x_low y_low climbing descending walked. apply surely.
  destruct (place_cap n G C D x y on fits_C fits_D x_low y_low walked)
    as (first & last & points & [traced free positive on_C on_D first_fits last_fits]).
  set (room := Z.lcm (gain C) (gain D) + count points) in *.
  assert (natural : 0 <= room) by apply (Z.add_nonneg_nonneg _ _ (Z.lcm_nonneg _ _)), count_nonneg.
  destruct (climb_to _ _ _ _ _ _ room fits_C climbing on_C natural first_fits)
    as (up & climbed & up_short).
  destruct (climb_to _ _ _ _ _ _ room fits_D descending on_D natural last_fits)
    as (down & descended & down_short).
  exists {| start := p; finish := q; rising := C; falling := D;
            climb := up; cap := points; descent := down |}.
  split; [| easy]. split; cbn [start finish rising falling climb cap descent].
  - exact (join_parts _ _ _ _ _ _ _ _ _ climbed traced positive descended).
  - intros c. apply (trace_states n G (base C, first) _ _ c on (proj1 fits_C) traced).
  - exists first. exact (trace_first _ _ _ _ traced).
  - exact free.
  - intros s h j inside rounds. split.
    + apply (extra_rounds _ _ _ _ _ _ _ _ _ fits_C climbing on_C); [| exact rounds].
      exact (trace_to _ _ _ _ _ _ traced positive inside).
    + apply within_backwards.
      apply (extra_rounds _ _ _ _ _ _ _ _ _ fits_D descending on_D); [| exact rounds].
      exact (backwards_within _ _ _ _ (trace_from _ _ _ _ _ _ traced positive inside)).
  - exact up_short.
  - exact down_short.
Qed.

(** Step 3: the cap. If two points of a walk agree in state and in height modulo g, the loop between
    them can go, and the end of the walk moves by a multiple of g. A cap has no such loop left. *)

From Ocsbound Require Export Six.Plan.

(** * Walks with their points listed *)

(** [trace G c d points]: a walk from c to d visits these points in order, both ends included. *)
Inductive trace (G : graph) : config -> config -> list config -> Prop :=
| trace_empty c : trace G c c [c]
| trace_step p h e q d points :
    In (p, e, q) G -> trace G (q, h + e) d points -> trace G (p, h) d ((p, h) :: points).

Definition lift (k : Z) (c : config) : config := (fst c, snd c + k).

Lemma trace_first G c d points : trace G c d points -> In c points.
Proof. destruct 1; now left. Qed.

Lemma trace_last G c d points : trace G c d points -> In d points.
Proof. induction 1; [now left | now right]. Qed.

Lemma trace_lift G k c d points :
  trace G c d points -> trace G (lift k c) (lift k d) (map (lift k) points).
Proof.
  induction 1 as [| p h e q d points step _ rest]; [constructor |].
  apply (trace_step G p (h + k) e q); [exact step |].
  now replace (h + k + e) with (h + e + k) by lia.
Qed.

Lemma trace_suffix G c d points x :
  trace G c d points -> In x points ->
  exists before after, points = before ++ after /\ trace G x d after.
Proof.
  induction 1 as [c | p h e q d points step later rest]; intros [<- | inside].
  - exists [], [c]. split; constructor.
  - destruct inside.
  - exists [], ((p, h) :: points). eauto using trace.
  - destruct (rest inside) as (before & after & -> & suffix).
    now exists ((p, h) :: before), after.
Qed.

(** What holds at all points holds on the way from the start to any one of them. *)
Lemma trace_to G (P : config -> Prop) c d points x :
  trace G c d points -> (forall y, In y points -> P y) -> In x points -> within G P c x.
Proof.
  induction 1 as [c | p h e q d points step _ rest]; intros holds [<- | inside].
  - apply within_empty, holds. now left.
  - destruct inside.
  - apply within_empty, holds. now left.
  - apply within_step with e q; auto using in_eq, in_cons.
Qed.

(** And on the way from there to the end. *)
Lemma trace_from G (P : config -> Prop) c d points x :
  trace G c d points -> (forall y, In y points -> P y) -> In x points -> within G P x d.
Proof.
  intros traced holds inside.
  destruct (trace_suffix _ _ _ _ _ traced inside) as (before & after & -> & suffix).
  apply (trace_to _ _ _ _ _ _ suffix); [| apply (trace_last _ _ _ _ suffix)].
  auto using in_or_app.
Qed.

Lemma trace_states n G c d points x :
  graph_on n G -> 0 <= fst c < n -> trace G c d points -> In x points -> 0 <= fst x < n.
Proof.
  intros on first traced inside.
  assert (walked : walk G c x) by now apply (trace_to _ _ _ _ _ _ traced).
  apply (within_states n _ _ _ _ on first), within_ends in walked. tauto.
Qed.

(** * Dip and rise *)

Lemma trace_lowest G c d points :
  trace G c d points -> exists low, In low points /\ forall x, In x points -> snd low <= snd x.
Proof.
  induction 1 as [c | p h e q d points _ _ (low & inside & lowest)].
  - exists c. split; [now left |]. now intros x [<- | []].
  - destruct (Z.le_ge_cases h (snd low)); [exists (p, h) | exists low].
    all: split; [auto using in_eq, in_cons |].
    all: intros x [<- | later%lowest]; cbn; lia.
Qed.

(** A step changes the height by at most 1. So the dip and the rise, like any other difference of
    two heights, are at most the number of steps. *)
Lemma trace_spread n G c d points :
  graph_on n G -> trace G c d points ->
  forall x y, In x points -> In y points -> snd x - snd y < count points.
Proof.
  intros on. induction 1 as [c | p h e q d points step later rest]; intros x y.
  - intros [<- | []] [<- | []]. cbn. lia.
  - apply on in step. apply trace_first in later. rewrite count_cons.
    intros [<- | has_x] [<- | has_y].
    + pose proof (count_nonneg points). lia.
    + specialize (rest _ _ later has_y). cbn [snd] in *. lia.
    + specialize (rest _ _ has_x later). cbn [snd] in *. lia.
    + specialize (rest _ _ has_x has_y). lia.
Qed.

(** * Cutting out loops *)

Lemma same_residue g c d :
  g <> 0 -> residue g c = residue g d <-> fst c = fst d /\ (g | snd c - snd d).
Proof.
  intros nonzero. apply (iff_trans (pair_equal_spec _ _ _ _)), and_iff_compat_l. split.
  - intros same. exists (snd c / g - snd d / g). rewrite !Z.mod_eq in same by exact nonzero. lia.
  - intros (t & apart). replace (snd c) with (snd d + t * g) by lia. now apply Z.mod_add.
Qed.

Definition loop_free (g : Z) (points : list config) : Prop := NoDup (map (residue g) points).

Lemma loop_free_suffix g before after : loop_free g (before ++ after) -> loop_free g after.
Proof. induction before as [| x before shorter]; [easy |]. inversion 1. auto. Qed.

Lemma loop_free_lift g k points :
  g <> 0 -> loop_free g points -> loop_free g (map (lift k) points).
Proof.
  intros nonzero. unfold loop_free. induction points as [| x points rest]; [easy |].
  cbn [map]. rewrite !NoDup_cons_iff. intros (fresh & distinct). split; [| auto].
  rewrite map_map. intros (y & same & inside)%in_map_iff. apply fresh.
  apply in_map_iff. exists y. split; [| exact inside].
  rewrite same_residue in * by exact nonzero. cbn in same.
  now rewrite Z.add_add_simpl_r_r in same.
Qed.

(** Work from the end of the walk to its start. When a new first point has a twin in the cap so far,
    keep the part from the twin on, and move it so that it starts at the new point. *)
Lemma cut_loops G g c d :
  g <> 0 -> walk G c d ->
  exists y points, trace G c (fst d, y) points /\ (g | y - snd d) /\ loop_free g points.
Proof.
  intros nonzero.
  induction 1 as [[p h] | p h e q d _ step _ (y & points & traced & congruent & free)].
  - exists h, [(p, h)]. split; [constructor |]. split; [exists 0; cbn; lia |].
    apply NoDup_cons; [easy | constructor].
  - assert (equal : forall a b : config, {a = b} + {a <> b}) by (decide equality; apply Z.eq_dec).
    destruct (in_dec equal (residue g (p, h)) (map (residue g) points)) as [twin | fresh].
    + apply in_map_iff in twin as ([s t] & same & inside).
      apply eq_sym, same_residue in same as (state & moved); [| exact nonzero].
      cbn in state, moved. subst s.
      destruct (trace_suffix _ _ _ _ _ traced inside) as (before & after & -> & suffix).
      exists (y + (h - t)), (map (lift (h - t)) after). repeat split.
      * replace h with (t + (h - t)) at 1 by lia. exact (trace_lift _ (h - t) _ _ _ suffix).
      * rewrite Z.add_sub_swap. now apply Z.divide_add_r.
      * apply loop_free_lift; [exact nonzero | exact (loop_free_suffix _ _ _ free)].
    + exists y, ((p, h) :: points). repeat split.
      * now apply trace_step with e q.
      * exact congruent.
      * now apply NoDup_cons.
Qed.

(** Step 5: caps do not meet.

    Extra rounds of the rising cycle lift a cap as seen from its arc's start, and extra rounds of
    the falling cycle lift it as seen from the finish. So if points of two caps agreed in state and
    in height modulo the gcd of those two effects, both could be lifted to one configuration, and
    that would be a shortcut. Counting residues then bounds the caps and the number of arcs. *)

From Ocsbound Require Export Six.Plan.

(** * Lists *)

Lemma NoDup_append {A} (xs ys : list A) :
  NoDup xs -> NoDup ys -> (forall x, In x xs -> ~ In x ys) -> NoDup (xs ++ ys).
Proof.
  induction 1 as [| x xs fresh _ rest]; intros distinct separate; cbn; [assumption |].
  constructor.
  - rewrite in_app_iff. intros [here | there]; [auto | now apply (separate x); [left |]].
  - apply rest; auto with datatypes.
Qed.

Lemma NoDup_finer {A B C} (coarse : A -> B) (fine : A -> C) xs :
  (forall x y, fine x = fine y -> coarse x = coarse y) ->
  NoDup (map coarse xs) -> NoDup (map fine xs).
Proof.
  intros finer. induction xs as [| x xs rest]; cbn; intros distinct; constructor;
    apply NoDup_cons_iff in distinct as [fresh distinct]; [| auto].
  intros (y & same & member)%in_map_iff. apply fresh.
  rewrite <- (finer _ _ same). now apply in_map.
Qed.

Lemma count_map {A B} (f : A -> B) xs : count (map f xs) = count xs.
Proof. unfold count. now rewrite map_length. Qed.

Lemma sum_cons {A} (f : A -> Z) x xs : sum f (x :: xs) = f x + sum f xs.
Proof. reflexivity. Qed.

Lemma count_flat_map {A B} (f : A -> list B) xs :
  count (flat_map f xs) = sum (fun x => count (f x)) xs.
Proof.
  induction xs as [| x xs rest]; [reflexivity |].
  cbn [flat_map]. now rewrite count_app, sum_cons, rest.
Qed.

(** * Residues *)

Lemma gcd_positive a b : 1 <= a -> 1 <= Z.gcd a b.
Proof. pose proof (Z.gcd_nonneg a b). pose proof (Z.gcd_eq_0_l a b). lia. Qed.

Lemma same_remainder m x y : 1 <= m -> x mod m = y mod m <-> (m | y - x).
Proof.
  intros modulus. split.
  - intros same. exists (y / m - x / m). rewrite !Z.mod_eq in same; lia.
  - intros [k multiple]. replace y with (x + k * m) by lia. rewrite Z.mod_add; lia.
Qed.

Lemma residue_divisor g m c d :
  1 <= g -> 1 <= m -> (g | m) -> residue m c = residue m d -> residue g c = residue g d.
Proof.
  intros small large divides [= state height]. unfold residue. f_equal; [assumption |].
  rewrite same_remainder in * by assumption. now apply (Z.divide_trans _ m).
Qed.

(** Bézout's identity, with enough multiples of a * b added to make both factors natural. *)
Lemma common_lift a b x y :
  1 <= a -> 1 <= b -> (Z.gcd a b | y - x) ->
  exists i j, 0 <= i /\ 0 <= j /\ x + i * a = y + j * b.
Proof.
  intros first second [k multiple].
  destruct (Z.gcd_bezout a b _ eq_refl) as (u & v & bezout). rewrite <- bezout in multiple.
  assert (exists t, 0 <= t /\ - (k * u) <= t /\ k * v <= t) as (t & enough)
    by (exists (Z.abs (k * u) + Z.abs (k * v)); lia).
  assert (t <= t * a /\ t <= t * b) by nia.
  exists (k * u + t * b), (t * a - k * v). lia.
Qed.

(** * The caps of a path without shortcuts *)

Definition ends_of (r : arc) : Z * Z := (start r, finish r).

Section Caps.
  Variables (n : Z) (G : graph).

  Definition proper (r : arc) : Prop :=
    rebuilt n G r /\ 1 <= gain (rising r) /\ 1 <= gain (falling r).

  (** Rebuilt arcs in the order of the path. Any selection of them is again such a list. *)
  Definition apart (arcs : list arc) : Prop :=
    (forall r, In r arcs -> proper r) /\ no_shortcut G (map ends_of arcs).

  Lemma apart_cons r arcs :
    apart (r :: arcs) <->
    proper r /\ (forall s, In s arcs -> ~ above G (start r, 1) (finish s, 1)) /\ apart arcs.
  Proof.
    unfold apart, no_shortcut. cbn [map]. split.
    - intros [all pairs]. inversion pairs as [| ? ? head tail]; subst.
      rewrite Forall_map, Forall_forall in head. auto 6 with datatypes.
    - intros (first & head & all & tail). split; [intros s [<- | later]; auto |].
      constructor; [now rewrite Forall_map, Forall_forall | assumption].
  Qed.

  Lemma apart_filter keep arcs : apart arcs -> apart (filter keep arcs).
  Proof.
    induction arcs as [| r arcs rest]; [auto |]. intros (first & head & tail)%apart_cons.
    cbn. destruct (keep r); [| auto]. apply apart_cons. split; [assumption |]. split; [| auto].
    intros s [member _]%filter_In. auto.
  Qed.

  Definition period (r s : arc) : Z := Z.gcd (gain (rising r)) (gain (falling s)).

  Lemma meeting_is_shortcut r s c d :
    proper r -> proper s -> In c (cap r) -> In d (cap s) ->
    residue (period r s) c = residue (period r s) d -> above G (start r, 1) (finish s, 1).
  Proof.
    destruct c as [p x], d as [q y].
    intros (earlier & up & _) (later & _ & down) left_point right_point [= <- height].
    apply same_remainder in height; [| now apply gcd_positive].
    destruct (common_lift _ _ _ _ up down height) as (i & j & rounds_up & rounds_down & meet).
    apply within_trans with (p, x + i * gain (rising r)).
    - now apply (cap_lifts _ _ _ earlier).
    - rewrite meet. now apply (cap_lifts _ _ _ later).
  Qed.

  Definition common_period (m : Z) (arcs : list arc) : Prop :=
    1 <= m /\ forall r s, In r arcs -> In s arcs -> (period r s | m).

  Lemma caps_distinct m arcs :
    apart arcs -> common_period m arcs -> NoDup (map (residue m) (flat_map cap arcs)).
  Proof.
    induction arcs as [| r arcs rest]; [constructor |].
    intros (first & head & tail)%apart_cons [modulus divides].
    assert (coarser : forall s c d, In s (r :: arcs) ->
      residue m c = residue m d -> residue (period r s) c = residue (period r s) d).
    { intros s c d member. apply residue_divisor; auto with datatypes. apply gcd_positive, first. }
    cbn [flat_map]. rewrite map_app. apply NoDup_append.
    - apply NoDup_finer with (residue (period r r)); [auto with datatypes | apply first].
    - apply rest; [assumption |]. split; auto with datatypes.
    - intros x (c & <- & here)%in_map_iff (d & same & (s & later & there)%in_flat_map)%in_map_iff.
      apply (head s later), (meeting_is_shortcut r s c d); auto with datatypes. now apply tail.
  Qed.

  (** There are n * m residues. *)
  Lemma caps_small m arcs :
    0 <= n -> apart arcs -> common_period m arcs -> sum (fun r => count (cap r)) arcs <= n * m.
  Proof.
    intros states ordered common. pose proof (proj1 common) as modulus.
    rewrite <- count_flat_map, <- (count_map (residue m)), <- (count_box n 0 m) by lia.
    apply pigeonhole; [now apply caps_distinct |].
    intros x (c & <- & (r & member & point)%in_flat_map)%in_map_iff. apply in_box. split.
    - apply (cap_states n G r); [now apply ordered | assumption].
    - apply Z.mod_pos_bound. lia.
  Qed.

  Lemma caps_climbing C arcs :
    fits n C -> apart arcs -> (forall r, In r arcs -> rising r = C) ->
    sum (fun r => count (cap r)) arcs <= n * gain C.
  Proof.
    intros [state effect] ordered same. apply caps_small; [lia | assumption |]. split; [lia |].
    intros r s member _. rewrite <- (same r member). apply Z.gcd_divide_l.
  Qed.

  Lemma caps_descending D arcs :
    fits n D -> apart arcs -> (forall r, In r arcs -> falling r = D) ->
    sum (fun r => count (cap r)) arcs <= n * gain D.
  Proof.
    intros [state effect] ordered same. apply caps_small; [lia | assumption |]. split; [lia |].
    intros r s _ member. rewrite <- (same s member). apply Z.gcd_divide_r.
  Qed.

  (** Only m residues have a given state, and each cap takes one of those at its base. *)
  Definition at_state (p : Z) : list config -> list config := filter (fun c => fst c =? p).

  Lemma caps_at_base m C arcs :
    (forall r, In r arcs -> proper r /\ rising r = C) ->
    count arcs <= count (at_state (base C) (map (residue m) (flat_map cap arcs))).
  Proof.
    unfold at_state. induction arcs as [| r arcs rest]; intros all; [reflexivity |].
    cbn [flat_map]. rewrite map_app, filter_app, count_app, count_cons, Z.add_comm.
    apply Z.add_le_mono; [| auto with datatypes].
    destruct (all r) as [[built _] <-]; [now left |].
    destruct (cap_has_base _ _ _ built) as [h point].
    apply (pigeonhole [residue m (base (rising r), h)]); [repeat constructor; auto |].
    intros x [<- | []]. apply filter_In. split; [now apply in_map | apply Z.eqb_refl].
  Qed.

  Lemma few_arcs C D arcs :
    fits n C -> apart arcs -> (forall r, In r arcs -> rising r = C /\ falling r = D) ->
    count arcs <= Z.gcd (gain C) (gain D).
  Proof.
    intros [_ effect] ordered same. set (g := Z.gcd (gain C) (gain D)).
    assert (modulus : 1 <= g) by now apply gcd_positive.
    assert (common : common_period g arcs).
    { split; [assumption |]. intros r s [up _]%same [_ down]%same.
      unfold period. now rewrite up, down. }
    rewrite (caps_at_base g C) by (split; [apply ordered | apply same]; assumption).
    transitivity (count (map (pair (base C)) (range 0 g))); [| rewrite count_map, count_range; lia].
    apply pigeonhole; [now apply NoDup_filter, caps_distinct |].
    intros x [(c & <- & _)%in_map_iff <-%Z.eqb_eq]%filter_In.
    apply (in_map (pair (fst c))), in_range, Z.mod_pos_bound. lia.
  Qed.
End Caps.

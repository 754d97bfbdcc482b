(** Step 2: a path that gets high enters a rising cycle, at a height from which it can follow that
    cycle for ever. *)

From Ocsbound Require Export Six.Cycles.

(** * Meeting a cycle *)

Section Meeting.
  Variables (n : Z) (G : graph) (U : list Z).
  Hypotheses (on : graph_on n G) (blocked : blocks G U).
  Hypotheses (distinct : NoDup U) (U_states : forall p, In p U -> 0 <= p < n).

  (** A walk that avoids U has a state of its own for each level that it climbs through: were the
      state of one level to come again higher up, a closed walk outside U would gain. *)
  Lemma state_per_level c f :
    avoiding G U c f -> 0 <= fst c < n -> forall level, snd c <= level <= snd f ->
    exists seen, NoDup (seen ++ U) /\ snd f - level < count seen /\
      forall s, In s seen -> 0 <= s < n /\ exists x, level <= x /\ avoiding G U c (s, x).
  Proof.
    induction 1 as [[p h] free | p h e q f free step _ rest]; cbn [fst snd] in *;
      intros first level order.
    { exists [p]. split; [now constructor |]. split; [cbn; lia |].
      intros s [<- | []]. split; [assumption |]. exists h. split; [lia | now constructor]. }
    destruct (on _ _ _ step) as (_ & unit & next).
    assert (later : forall t, h + e <= t ->
      exists seen, NoDup (seen ++ U) /\ snd f - t < count seen /\
        forall s, In s seen -> 0 <= s < n /\ exists x, t <= x /\ avoiding G U (p, h) (s, x)).
    { intros t Ht. destruct (Z_le_gt_dec t (snd f)) as [reached | beyond].
      - destruct (rest next t) as (seen & apart & many & met); [lia |].
        exists seen. do 2 (split; [assumption |]). intros s member.
        destruct (met s member) as (is_state & x & high & way).
        split; [assumption |]. exists x. split; [assumption | now apply within_step with e q].
      - exists []. split; [assumption |]. split; [cbn; lia | intros s []]. }
    destruct (Z_le_gt_dec (h + e) level) as [below | leaves]; [now apply later |].
    destruct (later (h + 1)) as (seen & apart & many & met); [lia |].
    exists (p :: seen). split; [| split].
    - constructor; [| assumption]. intros [again | member]%in_app_or; [| contradiction].
      destruct (met p again) as (_ & x & high & closed). apply blocked in closed. lia.
    - rewrite count_cons. lia.
    - intros s [<- | member].
      + split; [assumption |]. exists h. split; [lia | now constructor].
      + destruct (met s member) as (is_state & x & high & way).
        split; [assumption |]. exists x. split; [lia | assumption].
  Qed.

  Lemma small_gain c f :
    avoiding G U c f -> 0 <= fst c < n -> snd c <= snd f -> snd f - snd c < n - count U.
  Proof.
    intros way first order.
    destruct (state_per_level c f way first (snd c)) as (seen & apart & many & met); [lia |].
    enough (few : count (seen ++ U) <= n) by (rewrite count_app in few; lia).
    apply few_states; [lia | assumption |].
    intros s [member | member]%in_app_or; [now apply met | now apply U_states].
  Qed.

  (** The window is the heights d + 1 .. ceiling, too many to cross while avoiding U. *)
  Variables d ceiling : Z.
  Hypothesis window : d < ceiling <= n.
  Hypothesis wide : n - count U < ceiling - d.

  (** On the way from c to f lies a point of U in the window, with only low points before it. *)
  Definition meets (c f : config) : Prop :=
    exists s h, In s U /\ d < h <= ceiling /\
      within G (covered n [(s, h)]) c (s, h) /\ walk G (s, h) f.

  (** From c in the window, the ceiling can be reached while avoiding U. *)
  Definition escapes (c : config) : Prop :=
    d < snd c /\ exists s, avoiding G U c (s, ceiling).

  Lemma no_escape p h : 0 <= p < n -> h <= d + 1 -> ~ escapes (p, h).
  Proof.
    intros first low (inside & s & way). apply small_gain in way; cbn [fst snd] in *; lia.
  Qed.

  Lemma in_window p h f : above G (p, h) f -> In p U -> d < h <= ceiling -> meets (p, h) f.
  Proof.
    intros way member inside. exists p, h. do 2 (split; [assumption |]). split.
    - constructor. split; [apply (within_ends _ _ _ _ way) | right; now left].
    - now apply within_weaken with (2 := way).
  Qed.

  Lemma at_ceiling p f : above G (p, ceiling) f -> meets (p, ceiling) f \/ escapes (p, ceiling).
  Proof.
    intros way. destruct (in_dec Z.eq_dec p U) as [member | free].
    - left. apply in_window; auto. lia.
    - right. split; [apply window |]. exists p. now constructor.
  Qed.

  (** An escape extends backwards until it finds a state of U, for it cannot leave the window. *)
  Lemma meets_or_escapes c f :
    above G c f -> snd c <= ceiling <= snd f -> meets c f \/ escapes c.
  Proof.
    induction 1 as [[p h] positive | p h e q f positive step later rest]; cbn [snd] in *;
      intros order.
    { replace h with ceiling in * by lia. apply at_ceiling. now constructor. }
    assert (way : above G (p, h) f) by now apply within_step with e q.
    destruct (Z.eq_dec h ceiling) as [-> | lower]; [now apply at_ceiling |].
    destruct (on _ _ _ step) as (_ & unit & next).
    destruct rest as [(s & x & member & inside & before & after) | escape]; [lia | |].
    - left. exists s, x. do 2 (split; [assumption |]). split; [| assumption].
      apply within_step with e q; auto. split; [| left]; cbn; lia.
    - assert (inside : d < h).
      { apply Z.nle_gt. intros outside. apply (no_escape q (h + e)); auto. lia. }
      destruct (in_dec Z.eq_dec p U) as [member | free].
      + left. apply in_window; auto. lia.
      + right. split; [assumption |]. destruct escape as (_ & s & onward).
        exists s. now apply within_step with e q.
  Qed.

  Lemma high_path_meets p f :
    0 <= d -> 0 <= p < n -> above G (p, 1) f -> n <= snd f -> meets (p, 1) f.
  Proof.
    intros natural first way high.
    destruct (meets_or_escapes _ _ way) as [met | escape]; [cbn; lia | assumption |].
    apply no_escape in escape; [contradiction | assumption | lia].
  Qed.
End Meeting.

(** * Following a cycle *)

Section Following.
  Variables (n : Z) (G : graph) (L : loop) (x : Z).
  Hypotheses (up : rises G L) (has_base : based L).

  (** The points of L, moved so that point 0 is at height x. *)
  Definition point (i : Z) : config := (state L i, x + height L i - height L 0).

  Lemma point_rounds j : point (j * period L) = (state L 0, x + j * effect L).
  Proof.
    unfold point. rewrite <- (Z.add_0_l (j * period L)).
    rewrite (state_rounds G L up), (height_rounds G L up). f_equal. lia.
  Qed.

  Lemma follow (P : config -> Prop) a b :
    a <= b -> (forall i, a <= i <= b -> P (point i)) -> within G P (point a) (point b).
  Proof.
    intros order. apply (trail_within G P (state L) (fun i => snd (point i))); [assumption |].
    intros i _. unfold step_at. cbn [point snd].
    replace (_ - _) with (height L (i + 1) - height L i) by lia. apply up.
  Qed.

  Lemma walk_from_base i : 0 <= i -> walk G (state L 0, x) (point i).
  Proof.
    intros natural. replace (state L 0, x) with (point 0) by (unfold point; f_equal; lia).
    now apply follow.
  Qed.

  (** By (b), the points at height n or more are among the last few before the base. *)
  Lemma last_points j :
    exists K, count K * effect L <= Z.max 0 (x + j * effect L - n) * period L /\
      forall i, i < j * period L -> n <= snd (point i) -> In (point i) K.
  Proof.
    pose proof (period_positive G L up) as positive. pose proof (effect_positive G L up) as gains.
    set (room := Z.max 0 (x + j * effect L - n) * period L). set (k := room / effect L).
    assert (natural : 0 <= k) by (apply Z.div_pos; nia).
    exists (map point (range (j * period L - k) k)). split.
    - unfold count. rewrite map_length. fold (count (range (j * period L - k) k)).
      rewrite count_range, Z.mul_comm by assumption. apply Z.mul_div_le. lia.
    - intros i early high. apply in_map, in_range.
      enough (j * period L - i <= k) by lia. apply Z.div_le_lower_bound; [lia |].
      pose proof (has_base i) as behind. unfold lead in behind. cbn [point snd] in high.
      apply Z.le_trans with ((x + j * effect L - snd (point i)) * period L); cbn [point snd].
      + lia.
      + apply Z.mul_le_mono_nonneg_r; lia.
  Qed.

  Lemma entry_climbs p i :
    i <= period L -> within G (covered n [point i]) (p, 1) (point i) ->
    (forall t, i <= t -> 1 <= snd (point t)) -> climbs n G (outline L) x p.
  Proof.
    intros early before positive j rounds. cbn [outline base span gain]. cbv zeta.
    destruct (last_points j) as (K & few & listed). exists K. split; [| assumption].
    rewrite <- point_rounds.
    assert (order : i <= j * period L) by (pose proof (period_positive G L up); nia).
    assert (cover : forall t, i <= t <= j * period L ->
                      covered n (point (j * period L) :: K) (point t)).
    { intros t Ht. split; [apply positive, Ht |].
      destruct (Z_lt_le_dec (snd (point t)) n) as [low | high]; [now left | right].
      destruct (Z.eq_dec t (j * period L)) as [-> | earlier]; [now left | right].
      apply listed; lia. }
    apply within_trans with (point i); [| now apply follow].
    apply within_weaken with (2 := before).
    intros c [on_top [low | [<- | []]]]; [split; auto | apply cover; lia].
  Qed.
End Following.

(** * The two cases *)

Lemma no_cycles_stays_low n G : graph_on n G -> blocks G [] -> stays_low n G.
Proof.
  intros on blocked p c first way.
  assert (free : avoiding G [] (p, 1) c) by (apply within_weaken with (2 := way); auto).
  pose proof (within_ends _ _ _ _ way) as [_ positive].
  apply (small_gain n G [] on blocked) in free; cbn in *; try lia; try tauto. constructor.
Qed.

(** No walk along a cycle loses more than d, by (a). So from an entry above d the cycle keeps to
    height 1 or more, and from an entry at n - d or below its base lies at n or below. *)
Lemma cycles_are_entered n G loops :
  1 <= n -> graph_on n G -> packing G loops -> blocks G (occupied loops) ->
  1 <= count (occupied loops) -> enters n G (map outline loops).
Proof.
  intros some_state on packed blocked some_cycle p c first way high.
  assert (few : count (occupied loops) <= n) by (apply (few_occupied n G); auto; lia).
  set (u := count (occupied loops)) in *. set (d := (u - 1) / 2).
  assert (half : 2 * d + 1 <= u <= 2 * d + 2) by (unfold d; Z.div_mod_to_equations; lia).
  assert (met : meets n G (occupied loops) d (d + n - u + 1) (p, 1) c).
  { apply high_path_meets; auto; try lia; [apply packed | now apply (occupied_states n G)]. }
  destruct met as (s & h & member & window & before & after).
  apply in_flat_map in member as (L & listed & member).
  apply in_states in member as (i & <- & Hi).
  destruct (packing_loops _ _ packed L listed) as [up has_base].
  assert (loss : forall a b, a <= b -> height L a - height L b <= d).
  { intros a b order. pose proof (small_loss n G L on up a b order).
    pose proof (period_at_most_occupied G loops packed L listed). lia. }
  set (x := h - (height L i - height L 0)).
  replace (state L i, h) with (point L x i) in * by (unfold point; f_equal; lia).
  apply surely. exists (outline L), x. split; [now apply in_map |]. split; [| split].
  - specialize (loss 0 i). lia.
  - apply entry_climbs with i; auto; [lia |]. intros t later. specialize (loss i t). cbn. lia.
  - apply within_trans with (2 := after). now apply walk_from_base.
Qed.

Theorem entry : entry_claim.
Proof.
  intros n G some_state on. assert (natural : 0 <= n) by lia.
  apply (using_possibly _ _ (rising_cycles n G natural on)). intros (loops & packed & blocked).
  apply surely. destruct (occupied loops) as [| s others] eqn:taken.
  - left. now apply no_cycles_stays_low.
  - right. exists (map outline loops). split; [now apply (packing_family n G) |].
    apply cycles_are_entered; auto; rewrite taken; [assumption |].
    rewrite count_cons. pose proof (count_nonneg others). lia.
Qed.

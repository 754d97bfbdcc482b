(** Step 1, for a single cycle: facts (a) and (b), and the simple cycle inside a closed walk.

    A closed walk of positive effect is unrolled into a walk without beginning or end, indexed by
    the integers. Turning the cycle is then a shift of the index, and any part of it, however many
    rounds it takes, is an interval. *)

From Ocsbound Require Export Six.Walks.

(** * Walks with numbered points *)

Definition step_at (G : graph) (s h : Z -> Z) (i : Z) : Prop :=
  In (s i, h (i + 1) - h i, s (i + 1)) G.

(** The points (s i, h i) for i from a to b form a walk. *)
Definition trail (G : graph) (s h : Z -> Z) (a b : Z) : Prop :=
  forall i, a <= i < b -> step_at G s h i.

Lemma trail_within G (P : config -> Prop) s h a b :
  a <= b -> trail G s h a b -> (forall i, a <= i <= b -> P (s i, h i)) ->
  within G P (s a, h a) (s b, h b).
Proof.
  intros order. pattern b. apply Zlt_lower_bound_ind with a; [| exact order].
  clear b order. intros b shorter order steps inside.
  destruct (Z.eq_dec a b) as [<- | longer]; [apply within_empty, inside; lia |].
  apply within_trans with (s (b - 1), h (b - 1)).
  - apply shorter; [lia | intros i Hi; apply steps; lia | intros i Hi; apply inside; lia].
  - assert (last : step_at G s h (b - 1)) by (apply steps; lia).
    unfold step_at in last. rewrite Z.sub_add in last.
    apply within_step with (2 := last); [apply inside; lia |].
    rewrite Zplus_minus. apply within_empty, inside. lia.
Qed.

Lemma within_trail G P c d :
  within G P c d ->
  exists s h a, a <= 0 /\ c = (s a, h a) /\ d = (s 0, h 0) /\ trail G s h a 0 /\
    forall i, a <= i <= 0 -> P (s i, h i).
Proof.
  induction 1 as [[p x] here | p x e q d here step _ rest].
  - exists (fun _ => p), (fun _ => x), 0. unfold trail. repeat split; auto; lia.
  - destruct rest as (s & h & a & order & [= -> next] & -> & steps & inside).
    exists (fun i => if i <? a then p else s i), (fun i => if i <? a then x else h i), (a - 1).
    repeat split.
    + lia.
    + destruct (Z.ltb_spec (a - 1) a); [reflexivity | lia].
    + destruct (Z.ltb_spec 0 a); [lia | reflexivity].
    + intros i Hi. unfold step_at.
      destruct (Z.ltb_spec (i + 1) a), (Z.ltb_spec i a); try lia; [| apply steps; lia].
      replace (i + 1) with a by lia. now replace (h a - x) with e by lia.
    + intros i Hi. destruct (Z.ltb_spec i a); [exact here | apply inside; lia].
Qed.

(** * Loops *)

Record loop := { state : Z -> Z; height : Z -> Z; period : Z; effect : Z }.

Record rises (G : graph) (L : loop) : Prop := {
  period_positive : 1 <= period L;
  effect_positive : 1 <= effect L;
  loop_step : forall i, step_at G (state L) (height L) i;
  state_rounds : forall i j, state L (i + j * period L) = state L i;
  height_rounds : forall i j, height L (i + j * period L) = height L i + j * effect L
}.

(** All states of L lie in the set X. *)
Definition keeps_to (X : Z -> Prop) (L : loop) : Prop := forall i, X (state L i).

Definition states (L : loop) : list Z := map (state L) (range 0 (period L)).

Lemma in_states L p : In p (states L) <-> exists i, state L i = p /\ 0 <= i < period L.
Proof. unfold states. rewrite in_map_iff. now setoid_rewrite in_range. Qed.

Lemma count_states G L : rises G L -> count (states L) = period L.
Proof.
  intros [positive _ _ _ _]. unfold states, count. rewrite map_length. apply count_range. lia.
Qed.

Lemma whole_rounds k i : 1 <= k -> exists r j, i = r + j * k /\ 0 <= r < k.
Proof.
  intros positive. exists (i mod k), (i / k).
  split; [rewrite (Z.div_mod i k) at 1 | apply Z.mod_pos_bound]; lia.
Qed.

(** A closed walk of positive effect, repeated for ever. *)
Lemma unroll G (X : Z -> Prop) s h a b :
  a < b -> trail G s h a b -> s a = s b -> h a < h b -> (forall i, a <= i < b -> X (s i)) ->
  exists L, rises G L /\ keeps_to X L /\ period L = b - a.
Proof.
  intros order steps closed gains inside. set (k := b - a). set (A := h b - h a).
  set (s' i := s (a + i mod k)). set (h' i := h (a + i mod k) + i / k * A).
  assert (s_rounds : forall i j, s' (i + j * k) = s' i).
  { intros i j. unfold s'. now rewrite Z.mod_add by lia. }
  assert (h_rounds : forall i j, h' (i + j * k) = h' i + j * A).
  { intros i j. unfold h'. rewrite Z.mod_add, Z.div_add; lia. }
  assert (first_round : forall i, 0 <= i <= k -> s' i = s (a + i) /\ h' i = h (a + i)).
  { intros i Hi. unfold s', h'. destruct (Z.eq_dec i k) as [-> | early].
    - rewrite Z.mod_same, Z.div_same, Z.add_0_r by lia. replace (a + k) with b; lia.
    - rewrite Z.mod_small, Z.div_small; lia. }
  exists {| state := s'; height := h'; period := k; effect := A |}.
  repeat split; cbn; auto; try lia.
  - intros i. destruct (whole_rounds k i) as (r & j & -> & Hr); [lia |]. unfold step_at.
    replace (r + j * k + 1) with (r + 1 + j * k) by lia.
    rewrite !s_rounds, !h_rounds, Z.add_add_simpl_r_r.
    destruct (first_round r) as [-> ->]; [lia |].
    destruct (first_round (r + 1)) as [-> ->]; [lia |].
    rewrite Z.add_assoc. apply steps. lia.
  - intros i. apply inside. pose proof (Z.mod_pos_bound i k). lia.
Qed.

Lemma closed_walk_loop G (X : Z -> Prop) p x y :
  within G (fun c => X (fst c)) (p, x) (p, y) -> x < y -> exists L, rises G L /\ keeps_to X L.
Proof.
  intros closed gains.
  destruct (within_trail _ _ _ _ closed)
    as (s & h & a & order & [= -> ->] & [= same ->] & steps & inside).
  assert (moves : a <> 0) by (intros ->; lia).
  destruct (unroll G X s h a 0) as (L & up & kept & _); eauto; try lia.
  intros i Hi. apply inside. lia.
Qed.

(** * Fact (a) *)

Section Losses.
  Variables (n : Z) (G : graph) (L : loop).
  Hypotheses (on : graph_on n G) (up : rises G L).

  Lemma loop_states i : 0 <= state L i < n.
  Proof. apply (on _ _ _ (loop_step G L up i)). Qed.

  Lemma unit_steps i k : 0 <= k -> - k <= height L (i + k) - height L i <= k.
  Proof.
    revert k. apply natlike_ind.
    - rewrite Z.add_0_r. lia.
    - intros k _ so_far. pose proof (on _ _ _ (loop_step G L up (i + k))) as last.
      replace (i + Z.succ k) with (i + k + 1); lia.
  Qed.

  Lemma effect_at_most_period : effect L <= period L.
  Proof.
    destruct up as [positive _ _ _ rounds].
    pose proof (unit_steps 0 (1 * period L)) as round. rewrite rounds in round. lia.
  Qed.

  (** Whole rounds only gain. What is lost in less than a round, the rest of it wins back. *)
  Lemma small_loss i j : i <= j -> 2 * (height L i - height L j) + 1 <= period L.
  Proof.
    intros order. destruct up as [positive gains _ _ rounds].
    destruct (whole_rounds (period L) (j - i) positive) as (r & m & parts & Hr).
    replace j with (i + r + m * period L) by lia. rewrite rounds.
    pose proof (unit_steps i r) as lost.
    pose proof (unit_steps (i + r) (period L - r)) as won.
    replace (i + r + (period L - r)) with (i + 1 * period L) in won by lia. rewrite rounds in won.
    assert (forwards : 0 <= m) by nia. nia.
  Qed.
End Losses.

(** * Fact (b) *)

(** How far point i lies above the line of the loop's mean slope, times the period. *)
Definition lead (L : loop) (i : Z) : Z := height L i * period L - i * effect L.

(** Point 0 is a base: no point has a greater lead. *)
Definition based (L : loop) : Prop := forall i, lead L i <= lead L 0.

Lemma lead_rounds G L i j : rises G L -> lead L (i + j * period L) = lead L i.
Proof. intros up. unfold lead. rewrite (height_rounds G L up). lia. Qed.

Lemma greatest (f : Z -> Z) k : 0 <= k -> exists b, forall i, 0 <= i < k -> f i <= f b.
Proof.
  revert k. apply natlike_ind.
  - exists 0. lia.
  - intros k _ (b & best). exists (if f b <? f k then k else b). intros i Hi. specialize (best i).
    destruct (Z.ltb_spec (f b) (f k)), (Z.eq_dec i k) as [-> | earlier]; lia.
Qed.

Definition turn (b : Z) (L : loop) : loop :=
  {| state i := state L (b + i); height i := height L (b + i);
     period := period L; effect := effect L |}.

Lemma turn_rises G L b : rises G L -> rises G (turn b L).
Proof.
  intros [positive gains steps s_rounds h_rounds].
  split; unfold step_at in *; cbn; intros; rewrite ?Z.add_assoc; auto.
Qed.

Lemma has_base G L : rises G L -> exists b, based (turn b L).
Proof.
  intros up. pose proof (period_positive G L up) as positive.
  destruct (greatest (lead L) (period L)) as (b & best); [lia |]. exists b. intros i.
  assert (behind : lead L (b + i) <= lead L b).
  { destruct (whole_rounds (period L) (b + i) positive) as (r & j & -> & Hr).
    rewrite (lead_rounds G); auto. }
  unfold lead in *. cbn [turn height period effect]. rewrite Z.add_0_r. lia.
Qed.

(** * Simple loops *)

Definition simple (L : loop) : Prop :=
  forall i j, 0 <= i < j -> j < period L -> state L i <> state L j.

Lemma simple_states L : simple L -> NoDup (states L).
Proof.
  intros distinct. unfold states, range. rewrite map_map.
  apply NoDup_nth with (d := state L (0 + Z.of_nat 0)). rewrite map_length, seq_length.
  intros i j Hi Hj. rewrite !(map_nth (fun k => state L (0 + Z.of_nat k))), !seq_nth by assumption.
  cbn. pose proof (distinct (Z.of_nat i) (Z.of_nat j)).
  pose proof (distinct (Z.of_nat j) (Z.of_nat i)). lia.
Qed.

(** A state that comes twice in a round cuts it into two closed walks, and one of them gains. *)
Lemma shortest_is_simple G X L :
  rises G L -> keeps_to X L ->
  (forall M, rises G M -> keeps_to X M -> period L <= period M) -> simple L.
Proof.
  intros [positive gains steps s_rounds h_rounds] kept shortest i j order early same.
  assert (no_gain : forall a b, a < b < a + period L -> state L a = state L b ->
                      ~ height L a < height L b).
  { intros a b short closed gain.
    destruct (unroll G X (state L) (height L) a b) as (M & up & inside & length);
      unfold trail; auto; [lia |].
    specialize (shortest M up inside). lia. }
  pose proof (no_gain i j) as inner. pose proof (no_gain j (i + 1 * period L)) as outer.
  rewrite s_rounds, h_rounds in outer. lia.
Qed.

Lemma simple_loop G X L :
  rises G L -> keeps_to X L ->
  possibly (exists M, rises G M /\ keeps_to X M /\ based M /\ simple M).
Proof.
  intros up kept. pose proof (period_positive G L up) as positive.
  eapply using_possibly.
  { apply (least (fun k => exists M, rises G M /\ keeps_to X M /\ period M = k) (period L));
      [lia | eauto]. }
  intros (k & _ & (M & M_up & M_kept & <-) & shortest).
  destruct (has_base G M M_up) as (b & base). apply surely. exists (turn b M).
  assert (turn_up := turn_rises G M b M_up).
  assert (turn_kept : keeps_to X (turn b M)) by (intros i; apply M_kept).
  enough (simple (turn b M)) by auto.
  apply (shortest_is_simple G X); auto. intros N N_up N_kept.
  pose proof (period_positive G N N_up). apply shortest; [lia | eauto].
Qed.

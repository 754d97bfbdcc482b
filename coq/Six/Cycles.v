(** Step 1: the rising cycles, a maximal family of simple cycles that gain and share no state. *)

From Ocsbound Require Export Six.Plan Six.Loops.

Definition outline (L : loop) : cycle :=
  {| base := state L 0; span := period L; gain := effect L |}.

Definition occupied (loops : list loop) : list Z := flat_map states loops.

Record packing (G : graph) (loops : list loop) : Prop := {
  packing_loops : forall L, In L loops -> rises G L /\ based L;
  packing_distinct : NoDup (occupied loops)
}.

Definition avoiding (G : graph) (U : list Z) : config -> config -> Prop :=
  within G (fun c => ~ In (fst c) U).

(** Every closed walk of positive effect meets U. *)
Definition blocks (G : graph) (U : list Z) : Prop :=
  forall p x y, avoiding G U (p, x) (p, y) -> y <= x.

Lemma distinct_app {A} (xs ys : list A) :
  NoDup xs -> NoDup ys -> (forall x, In x xs -> ~ In x ys) -> NoDup (xs ++ ys).
Proof.
  induction 1 as [| x xs fresh _ rest]; cbn; intros distinct apart; [assumption |].
  constructor; [| auto]. rewrite in_app_iff. specialize (apart x). tauto.
Qed.

Lemma few_states n U : 0 <= n -> NoDup U -> (forall p, In p U -> 0 <= p < n) -> count U <= n.
Proof.
  intros natural distinct inside. rewrite <- (count_range 0 n natural).
  apply pigeonhole; [assumption |]. intros p member. now apply in_range, inside.
Qed.

Lemma count_occupied G loops :
  (forall L, In L loops -> rises G L) -> count (occupied loops) = sum span (map outline loops).
Proof.
  induction loops as [| L loops rest]; intros up; [reflexivity |].
  change (occupied (L :: loops)) with (states L ++ occupied loops).
  rewrite count_app, (count_states G), rest; auto with datatypes.
Qed.

Section Packings.
  Variables (n : Z) (G : graph) (loops : list loop).
  Hypotheses (natural : 0 <= n) (on : graph_on n G) (packed : packing G loops).

  Lemma occupied_states p : In p (occupied loops) -> 0 <= p < n.
  Proof.
    intros member. apply in_flat_map in member as (L & listed & member).
    apply in_states in member as (i & <- & _). now apply (loop_states n G), packed.
  Qed.

  Lemma few_occupied : count (occupied loops) <= n.
  Proof. apply few_states; [assumption | apply packed | apply occupied_states]. Qed.

  Lemma period_at_most_occupied L : In L loops -> period L <= count (occupied loops).
  Proof.
    intros listed. rewrite <- (count_states G) by now apply packed.
    destruct (in_split _ _ listed) as (before & after & ->).
    unfold occupied. rewrite flat_map_app. cbn [flat_map]. rewrite !count_app. unfold count. lia.
  Qed.

  Lemma packing_family : family n (map outline loops).
  Proof.
    split.
    - apply Forall_map, Forall_forall. intros L listed.
      destruct (packing_loops _ _ packed L listed) as [up _].
      split; [now apply (loop_states n G) |].
      split; [apply up | now apply (effect_at_most_period n G)].
    - rewrite <- (count_occupied G) by apply packed. apply few_occupied.
  Qed.

  (** A closed walk that gains and misses the family contains one more cycle for it. *)
  Lemma packing_grows p x y :
    avoiding G (occupied loops) (p, x) (p, y) -> x < y ->
    possibly (exists more, packing G more /\ count (occupied loops) < count (occupied more)).
  Proof.
    intros closed gains.
    destruct (closed_walk_loop G (fun q => ~ In q (occupied loops)) p x y closed gains)
      as (M & M_up & M_apart).
    apply (using_possibly _ _ (simple_loop _ _ M M_up M_apart)).
    intros (L & up & apart & has_base & is_simple). apply surely. exists (L :: loops). split.
    - split; [intros N [<- | listed]; [auto | now apply packed] |].
      apply distinct_app; [now apply simple_states | apply packed |].
      intros q member. apply in_states in member as (i & <- & _). apply apart.
    - change (occupied (L :: loops)) with (states L ++ occupied loops).
      rewrite count_app, (count_states G L up). pose proof (period_positive G L up). lia.
  Qed.
End Packings.

(** Take a family that leaves the fewest states free. *)
Theorem rising_cycles n G :
  0 <= n -> graph_on n G -> possibly (exists loops, packing G loops /\ blocks G (occupied loops)).
Proof.
  intros natural on.
  set (leaves k := exists loops, packing G loops /\ k = n - count (occupied loops)).
  assert (empty : leaves n).
  { exists []. split; [split; [intros L [] | constructor] | cbn; lia]. }
  apply (using_possibly _ _ (least leaves n natural empty)).
  intros (k & _ & (loops & packed & ->) & fewest). apply surely. exists loops.
  split; [assumption |]. intros p x y closed. apply Z.nlt_ge. intros gains.
  apply (packing_grows G loops packed p x y closed gains). intros (more & more_packed & larger).
  pose proof (few_occupied n G more natural on more_packed) as room.
  enough (n - count (occupied loops) <= n - count (occupied more)) by lia.
  apply fewest; [lia | now exists more].
Qed.

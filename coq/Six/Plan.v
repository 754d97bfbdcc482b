(** What the steps of the proof hand to each other. Heights are measured from the top of the band,
    so the interior of an arc is a path at height 1 or more from (p, 1) to (q, 1). *)

From Ocsbound Require Export Six.Walks.

(** All that later steps need to know of a rising cycle C: its base, |C| and its effect A. *)
Record cycle := { base : Z; span : Z; gain : Z }.

Definition fits (n : Z) (C : cycle) : Prop := 0 <= base C < n /\ 1 <= gain C <= span C.

(** Cycles that share no state. *)
Definition family (n : Z) (F : list cycle) : Prop := Forall (fits n) F /\ sum span F <= n.

(** A configuration that is low, or else listed in K. *)
Definition covered (n : Z) (K : list config) (c : config) : Prop :=
  1 <= snd c /\ (snd c < n \/ In c K).

(** From (p, 1) one can climb along C to its base at every height x + jA. Few points before the
    end of the climb are at height n or more. *)
Definition climbs (n : Z) (G : graph) (C : cycle) (x p : Z) : Prop :=
  forall j, 1 <= j ->
    let top := x + j * gain C in
    exists K,
      within G (covered n ((base C, top) :: K)) (p, 1) (base C, top) /\
      count K * gain C <= Z.max 0 (top - n) * span C.

(** Every path from height 1 to height n or more enters a cycle of F. *)
Definition enters (n : Z) (G : graph) (F : list cycle) : Prop :=
  forall p c, 0 <= p < n -> above G (p, 1) c -> n <= snd c ->
    possibly (exists C x, In C F /\ x <= n /\ climbs n G C x p /\ walk G (base C, x) c).

Definition stays_low (n : Z) (G : graph) : Prop :=
  forall p c, 0 <= p < n -> above G (p, 1) c -> snd c <= n.

(** Steps 1 and 2. *)
Definition entry_claim : Prop :=
  forall n G, 1 <= n -> graph_on n G ->
    possibly (stays_low n G \/ exists F, family n F /\ enters n G F).

(** The new interior of a high arc. The three lists hold all its points at height n or more. *)
Record arc := {
  start : Z;
  finish : Z;
  rising : cycle;
  falling : cycle;
  climb : list config;
  cap : list config;
  descent : list config
}.

Definition residue (modulus : Z) (c : config) : config := (fst c, snd c mod modulus).

Record rebuilt (n : Z) (G : graph) (r : arc) : Prop := {
  rebuilt_path : within G (covered n (climb r ++ cap r ++ descent r)) (start r, 1) (finish r, 1);
  cap_states : forall c, In c (cap r) -> 0 <= fst c < n;
  cap_has_base : exists h, In (base (rising r), h) (cap r);
  cap_distinct : NoDup (map (residue (Z.gcd (gain (rising r)) (gain (falling r)))) (cap r));
  cap_lifts : forall s h j, In (s, h) (cap r) -> 0 <= j ->
    above G (start r, 1) (s, h + j * gain (rising r)) /\
    above G (s, h + j * gain (falling r)) (finish r, 1);
  climb_short :
    count (climb r) * gain (rising r) <=
    (Z.lcm (gain (rising r)) (gain (falling r)) + count (cap r)) * span (rising r);
  descent_short :
    count (descent r) * gain (falling r) <=
    (Z.lcm (gain (rising r)) (gain (falling r)) + count (cap r)) * span (falling r)
}.

(** Steps 3 and 4. *)
Definition rebuild_claim : Prop :=
  forall n G C D x y p q,
    graph_on n G -> fits n C -> fits n D -> x <= n -> y <= n ->
    climbs n G C x p -> climbs n (backwards G) D y q -> walk G (base C, x) (base D, y) ->
    possibly (exists r,
      rebuilt n G r /\ start r = p /\ finish r = q /\ rising r = C /\ falling r = D).

(** No interior leads from the start of an arc to the finish of a later one. *)
Definition no_shortcut (G : graph) (ends : list (Z * Z)) : Prop :=
  ForallOrdPairs (fun earlier later => ~ above G (fst earlier, 1) (snd later, 1)) ends.

(** Steps 5 and 6. *)
Definition ledger_claim : Prop :=
  forall n G ups downs arcs,
    1 <= n -> family n ups -> family n downs ->
    (forall r, In r arcs -> rebuilt n G r /\ In (rising r) ups /\ In (falling r) downs) ->
    no_shortcut G (map (fun r => (start r, finish r)) arcs) ->
    sum (fun r => count (climb r ++ cap r ++ descent r)) arcs <= 5 * n ^ 2.

(** All six steps: the interiors of all arcs on one side fit into few configurations together. *)
Definition one_side_claim : Prop :=
  forall n G ends,
    1 <= n -> graph_on n G ->
    (forall p q, In (p, q) ends -> 0 <= p < n /\ above G (p, 1) (q, 1)) ->
    no_shortcut G ends ->
    possibly (exists used,
      count used <= 6 * n ^ 2 - n /\
      forall p q, In (p, q) ends -> within G (fun c => 1 <= snd c /\ In c used) (p, 1) (q, 1)).

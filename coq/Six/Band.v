(** From one side to a whole path. A path between two configurations of the band lo..hi consists
    of steps inside the band and of arcs above and below it. Take one with the fewest arcs. Then no
    interior leads from one arc to a later one on the same side, so the interiors of each side fit
    into few configurations, and so does the path. *)

From Ocsbound Require Export Paths Six.Plan.

Inductive side := Upper | Lower.

Lemma side_eq_dec (s t : side) : {s = t} + {s <> t}.
Proof. decide equality. Qed.

(** An arc, known by its side and by the first and last state of its interior. *)
Definition detour : Type := side * (Z * Z).

Definition ends_on (s : side) (arcs : list detour) : list (Z * Z) :=
  flat_map (fun '(t, ends) => if side_eq_dec t s then [ends] else []) arcs.

Lemma in_ends_on s arcs ends : In ends (ends_on s arcs) <-> In (s, ends) arcs.
Proof.
  unfold ends_on. rewrite in_flat_map. split.
  - intros ([t other] & listed & same).
    destruct (side_eq_dec t s) as [-> |]; [now destruct same as [<- | []] | easy].
  - intros listed. exists (s, ends). destruct (side_eq_dec s s); [cbn; auto | easy].
Qed.

Definition mirror (G : graph) : graph := map (fun '(p, e, q) => (p, - e, q)) G.

Lemma in_mirror G p e q : In (p, e, q) (mirror G) <-> In (p, - e, q) G.
Proof.
  unfold mirror. rewrite in_map_iff. split.
  - intros ([[x d] y] & [= <- <- <-] & listed). now rewrite Z.opp_involutive.
  - intros listed. exists (p, - e, q). now rewrite Z.opp_involutive.
Qed.

Section Band.

Variables (S : system) (lo hi : Z).
Hypothesis valid : over_int S.
Hypothesis band_has_zero : lo <= 0 <= hi.

Definition in_band (c : config) : Prop := is_state S (fst c) /\ lo <= snd c <= hi.

(** * The two sides, each seen from the band *)

Definition graph_of (s : side) : graph :=
  match s with Upper => positive S | Lower => mirror (negative S) end.

(** An effect on the height as an effect on the counter, and back. *)
Definition outwards (s : side) (e : Z) : Z := match s with Upper => e | Lower => - e end.

(** The counter at height h. *)
Definition level (s : side) (h : Z) : Z := match s with Upper => hi + h | Lower => lo - h end.

Definition place (s : side) (c : config) : config := (fst c, level s (snd c)).

Lemma enabled_outside s h p e q :
  1 <= h -> In (p, outwards s e, q) (enabled S (level s h)) <-> In (p, e, q) (graph_of s).
Proof.
  intros outside. destruct s; cbn.
  - now rewrite enabled_positive by lia.
  - now rewrite enabled_negative, in_mirror by lia.
Qed.

Lemma graph_of_on s : graph_on (size S) (graph_of s).
Proof.
  intros p e q fires%(enabled_outside s 1)%(enabled_fits _ _ _ _ _ valid); [| lia].
  unfold is_state in fires. destruct s; cbn in fires; lia.
Qed.

(** * Paths with their arcs *)

Variable target : config.
Hypothesis target_in_band : lo <= snd target <= hi.

(** [route c arcs]: a path leads from c, in the band, to the target, and has these arcs. *)
Inductive route : config -> list detour -> Prop :=
| route_end : in_band target -> route target []
| route_step c next arcs : in_band c -> step S c next -> route next arcs -> route c arcs
| route_arc c s p q next arcs :
    in_band c -> step S c (p, level s 1) -> above (graph_of s) (p, 1) (q, 1) ->
    step S (q, level s 1) next -> route next arcs -> route c ((s, (p, q)) :: arcs).

(** The rest of an interior, from c on, and a route after it. *)
Definition returns (s : side) (c : config) : Prop :=
  exists q next arcs, above (graph_of s) c (q, 1) /\ step S (q, level s 1) next /\ route next arcs.

(** What the rest of a path provides, wherever the path is. *)
Definition leads_home (c : config) : Prop :=
  (lo <= snd c <= hi -> exists arcs, route c arcs) /\
  (forall s h, 1 <= h -> snd c = level s h -> returns s (fst c, h)).

Lemma step_from_band p a e q :
  In (p, e, q) (enabled S a) -> leads_home (q, a + e) -> lo <= a <= hi ->
  exists arcs, route (p, a) arcs.
Proof.
  intros fires [from_band from_outside] inside. cbn in from_band, from_outside.
  destruct (enabled_fits _ _ _ _ _ valid fires) as (source & small & _).
  assert (here : in_band (p, a)) by now split.
  assert (lo <= a + e <= hi \/ exists s, a + e = level s 1) as [stays | [s leaves]].
  { assert (lo <= a + e <= hi \/ a + e = hi + 1 \/ a + e = lo - 1) as [? | [? | ?]] by lia;
      [now left | right; now exists Upper | right; now exists Lower]. }
  - destruct (from_band stays) as [arcs rest]. eauto using route_step, step.
  - destruct (from_outside s 1 (Z.le_refl 1) leaves) as (r & next & arcs & interior & back & rest).
    exists ((s, (q, r)) :: arcs). apply route_arc with next; eauto using step_to.
Qed.

Lemma step_from_outside s h p e q :
  In (p, e, q) (enabled S (level s h)) -> leads_home (q, level s h + e) -> 1 <= h ->
  returns s (p, h).
Proof.
  intros fires [from_band from_outside] outside. cbn in from_band, from_outside.
  destruct (enabled_fits _ _ _ _ _ valid fires) as (_ & small & _).
  destruct (Z_le_gt_dec 1 (h + outwards s e)) as [stays | lands].
  - destruct (from_outside s _ stays) as (r & next & arcs & interior & back & rest).
    { destruct s; cbn; lia. }
    exists r, next, arcs. split; [| now split].
    apply within_step with (outwards s e) q; [exact outside | | exact interior].
    apply (enabled_outside s h _ _ _ outside). destruct s; cbn; now rewrite ?Z.opp_involutive.
  - assert (h = 1) as -> by (destruct s; cbn [outwards] in lands; lia).
    destruct from_band as [arcs rest]; [destruct s; cbn [outwards level] in *; lia |].
    exists p, (q, level s 1 + e), arcs. now repeat constructor.
Qed.

Lemma path_leads_home c k : path S c target k -> is_state S (fst c) -> leads_home c.
Proof.
  remember target as d eqn:last in |- *.
  induction 1 as [c | p a e q d k fires _ rest]; intros state.
  - subst c. split.
    + exists []. now apply route_end.
    + intros [|] h; cbn; lia.
  - specialize (rest last (proj2 (proj2 (enabled_fits _ _ _ _ _ valid fires)))). split; cbn.
    + apply (step_from_band _ _ _ _ fires rest).
    + intros s h outside ->. apply (step_from_outside _ _ _ _ _ fires rest outside).
Qed.

(** * The fewest arcs *)

Definition fewest (c : config) (arcs : list detour) : Prop :=
  forall other, route c other -> count arcs <= count other.

Lemma route_with_fewest c arcs : route c arcs -> possibly (exists few, route c few /\ fewest c few).
Proof.
  intros found.
  apply (using_possibly _ _
    (least (fun k => exists few, route c few /\ count few = k) _ (count_nonneg arcs)
       (ex_intro _ arcs (conj found eq_refl)))).
  intros (k & _ & (few & best & <-) & minimal). apply surely. exists few. split; [exact best |].
  intros other alternative. apply minimal; eauto using count_nonneg.
Qed.

Lemma route_after_arc c arcs s p q :
  route c arcs -> In (s, (p, q)) arcs ->
  exists next later, step S (q, level s 1) next /\ route next later /\ count later < count arcs.
Proof.
  induction 1 as [| | c t p' q' next arcs _ _ _ back rest further]; [easy | assumption |].
  rewrite count_cons. intros [[= -> -> ->] | listed].
  - exists next, arcs. repeat split; auto. lia.
  - destruct (further listed) as (after & later & ? & ? & ?). exists after, later.
    repeat split; auto. lia.
Qed.

(** A shortcut would make one arc of two, and drop those between them. *)
Lemma fewest_no_shortcut c arcs s :
  route c arcs -> fewest c arcs -> no_shortcut (graph_of s) (ends_on s arcs).
Proof.
  induction 1 as [| c next arcs here first _ tail
                  | c t p q next arcs here out inner back rest tail]; intros minimal.
  - constructor.
  - apply tail. intros other alternative. eauto using route_step.
  - assert (later_arcs : no_shortcut (graph_of s) (ends_on s arcs)).
    { apply tail. intros other alternative.
      specialize (minimal _ (route_arc _ _ _ _ _ _ here out inner back alternative)).
      rewrite !count_cons in minimal. lia. }
    cbn. destruct (side_eq_dec t s) as [-> | _]; [| exact later_arcs].
    constructor; [| exact later_arcs].
    apply Forall_forall. intros [p' q'] listed%in_ends_on shortcut.
    destruct (route_after_arc _ _ _ _ _ rest listed) as (after & later & back' & rest' & fewer).
    specialize (minimal _ (route_arc _ _ _ _ _ _ here out shortcut back' rest')).
    rewrite !count_cons in minimal. lia.
Qed.

(** * Few configurations *)

Definition can_leave (s : side) : Prop := exists c p, in_band c /\ step S c (p, level s 1).

Lemma arcs_of_route c arcs s p q :
  route c arcs -> In (s, (p, q)) arcs ->
  can_leave s /\ is_state S p /\ above (graph_of s) (p, 1) (q, 1).
Proof.
  induction 1 as [| | c t p' q' next arcs here out inner _ _ further]; [easy | assumption |].
  intros [[= -> -> ->] | listed]; [| auto].
  split; [now exists c, p |]. split; [| exact inner].
  inversion out as [? ? ? ? fires]. apply (enabled_fits _ _ _ _ _ valid fires).
Qed.

(** Each arc of side s has an interior inside [used]. *)
Definition holds_arcs (s : side) (used : list config) (arcs : list detour) : Prop :=
  forall p q, In (s, (p, q)) arcs ->
    within (graph_of s) (fun c => 1 <= snd c /\ In c used) (p, 1) (q, 1).

Lemma interior_confined s used room c d :
  incl (map (place s) used) room ->
  within (graph_of s) (fun c => 1 <= snd c /\ In c used) c d ->
  confined S room (place s d) target -> confined S room (place s c) target.
Proof.
  intros inside. induction 1 as [| p h e q d [outside listed] fires _ rest]; [easy |].
  intros after. apply confined_step with (place s (q, h + e)); auto using in_map.
  apply step_to with (outwards s e); [now apply enabled_outside | destruct s; cbn; lia].
Qed.

Lemma route_confined (used : side -> list config) room c arcs :
  (forall x, in_band x -> In x room) -> (forall s, incl (map (place s) (used s)) room) ->
  route c arcs -> (forall s, holds_arcs s (used s) arcs) -> confined S room c target.
Proof.
  intros has_band has_sides.
  induction 1 as [| | c s p q next arcs here out _ back _ rest]; intros held;
    [eauto using confined .. |].
  pose proof (held s p q (or_introl eq_refl)) as interior.
  apply confined_step with (place s (p, 1)); auto.
  apply (interior_confined _ _ _ _ _ (has_sides s) interior).
  apply confined_step with next; [| exact back |].
  - apply (has_sides s), in_map, (within_ends _ _ _ _ interior).
  - apply rest. intros t p' q' listed. apply held. now right.
Qed.

Hypothesis one_side : one_side_claim.

(** A side that no step can enter needs no room. *)
Definition enough (s : side) (budget : Z) : Prop :=
  0 <= budget /\ (can_leave s -> 6 * size S ^ 2 - size S <= budget).

Lemma room_for_side c arcs s budget :
  1 <= size S -> route c arcs -> fewest c arcs -> enough s budget ->
  possibly (exists used, count used <= budget /\ holds_arcs s used arcs).
Proof.
  intros some_state found minimal [natural large]. apply (by_cases (can_leave s)).
  - intros entered%large. eapply using_possibly.
    + apply (one_side _ _ (ends_on s arcs) some_state (graph_of_on s)).
      * intros p q listed%in_ends_on. apply (arcs_of_route _ _ _ _ _ found listed).
      * apply (fewest_no_shortcut _ _ _ found minimal).
    + intros (used & few & held). apply surely. exists used. split; [lia |].
      intros p q listed. now apply held, in_ends_on.
  - intros closed. apply surely. exists []. split; [exact natural |].
    intros p q listed. destruct closed. apply (arcs_of_route _ _ _ _ _ found listed).
Qed.

Theorem band_bound c upper lower :
  in_band c -> reaches S c target -> enough Upper upper -> enough Lower lower ->
  closer_than S c target (size S * (hi - lo + 1) + upper + lower).
Proof.
  intros [state inside] [k found] upper_enough lower_enough. apply certainly_closer.
  assert (some_state : 1 <= size S) by (unfold is_state in state; lia).
  destruct (proj1 (path_leads_home _ _ found state) inside) as [some_arcs some_route].
  apply (using_possibly _ _ (route_with_fewest _ _ some_route)). intros (arcs & best & minimal).
  apply (using_possibly _ _ (room_for_side _ _ _ _ some_state best minimal upper_enough)).
  intros (over & few_over & held_over).
  apply (using_possibly _ _ (room_for_side _ _ _ _ some_state best minimal lower_enough)).
  intros (under & few_under & held_under).
  set (room := box (size S) lo (hi - lo + 1) ++ map (place Upper) over ++ map (place Lower) under).
  apply surely, closer_than_weaken with (count room).
  - apply confined_is_short.
    apply route_confined with (fun s => match s with Upper => over | Lower => under end) arcs.
    + intros [p a] [is_p is_a]. apply in_or_app. left. apply in_box. cbn in *. split; [easy | lia].
    + intros [|]; unfold room; auto using incl_appl, incl_appr, incl_refl.
    + exact best.
    + now intros [|].
  - unfold room. rewrite !count_app, count_box by lia. unfold count in *. rewrite !map_length. lia.
Qed.

End Band.

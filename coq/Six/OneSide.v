(** The six steps together: the interiors of all arcs on one side of the band can be chosen inside
    one set of at most 6n² - n configurations.

    Arcs that cannot reach height n keep their interiors. The others are rebuilt one by one, in the
    order of the path, and the ledger counts what they use at height n or more. *)

From Ocsbound Require Export Six.Plan.
From Ocsbound Require Import Six.Disjoint Six.Ledger.

(** Each point of a path is reached from its start, and reaches its end. *)
Lemma within_between G P c d :
  within G P c d -> within G (fun x => within G P c x /\ within G P x d) c d.
Proof.
  induction 1 as [| p h e q d here step later rest]; [repeat constructor; assumption |].
  apply within_step with e q; [split; eauto using within | assumption |].
  revert rest. apply within_weaken. intros x [before after]. eauto using within.
Qed.

Lemma covered_more n K K' c : incl K K' -> covered n K c -> covered n K' c.
Proof. unfold covered. intros more [height [low | listed]]; auto. Qed.

Definition points (r : arc) : list config := climb r ++ cap r ++ descent r.

Section Side.
  Variables (n : Z) (G : graph).
  Hypothesis size : 1 <= n.
  Hypothesis on : graph_on n G.

  Definition interiors (ends : list (Z * Z)) : Prop :=
    forall p q, In (p, q) ends -> 0 <= p < n /\ above G (p, 1) (q, 1).

  Definition hold (used : list config) (ends : list (Z * Z)) : Prop :=
    forall p q, In (p, q) ends -> within G (fun c => 1 <= snd c /\ In c used) (p, 1) (q, 1).

  Lemma finish_is_state p q : 0 <= p < n -> above G (p, 1) (q, 1) -> 0 <= q < n.
  Proof. intros first path. now apply (within_states n), within_ends in path. Qed.

  (** Without a rising cycle, or without a falling one, n levels hold every interior. *)
  Lemma low_side ends :
    stays_low n G \/ stays_low n (backwards G) -> interiors ends -> hold (box n 1 n) ends.
  Proof.
    intros low all p q [first path]%all. pose proof (finish_is_state p q first path) as last.
    apply within_between, (within_states n) in path; [| assumption ..].
    revert path. apply within_weaken. intros [s h] [[before after] state].
    pose proof (proj1 (within_ends _ _ _ _ after)) as height.
    assert (snd (s, h) <= n).
    { destruct low as [low | low]; [now apply (low p) |].
      apply (low q); [assumption | now apply backwards_within]. }
    rewrite in_box. cbn [fst snd] in *. lia.
  Qed.

  Section High.
    Variables ups downs : list cycle.
    Hypothesis rebuild : rebuild_claim.
    Hypothesis up_family : family n ups.
    Hypothesis down_family : family n downs.
    Hypothesis entries : enters n G ups.
    Hypothesis exits : enters n (backwards G) downs.

    Definition ready (r : arc) : Prop := rebuilt n G r /\ In (rising r) ups /\ In (falling r) downs.

    (** A high point joins the entry to the exit, which is all that steps 3 and 4 ask for. *)
    Lemma low_or_rebuilt p q :
      0 <= p < n -> above G (p, 1) (q, 1) ->
      possibly (within G (covered n []) (p, 1) (q, 1) \/ exists r, ready r /\ ends_of r = (p, q)).
    Proof.
      intros first path. pose proof (finish_is_state p q first path) as last.
      apply (by_cases (exists c, above G (p, 1) c /\ above G c (q, 1) /\ n <= snd c)).
      - intros (c & before & after%backwards_within & high).
        apply (using_possibly _ _ (entries p c first before high)).
        intros (C & x & up & x_low & climbing & to_peak).
        apply (using_possibly _ _ (exits q c last after high)).
        intros (D & y & down & y_low & descending & from_peak%within_backwards).
        eapply using_possibly.
        + apply (rebuild n G C D x y p q); try assumption.
          * now apply (proj1 (Forall_forall _ _) (proj1 up_family)).
          * now apply (proj1 (Forall_forall _ _) (proj1 down_family)).
          * exact (within_trans _ _ _ _ _ to_peak from_peak).
        + intros (r & built & <- & <- & <- & <-). apply surely. right. now exists r.
      - intros never. apply surely. left. apply within_between in path.
        revert path. apply within_weaken. intros c [before after].
        split; [apply (within_ends _ _ _ _ after) | left].
        apply Z.nle_gt. intros high. apply never. now exists c.
    Qed.

    (** The rebuilt arcs are a selection of [ends], and their points cover all of [ends]. *)
    Record serve (arcs : list arc) (ends : list (Z * Z)) : Prop := {
      all_ready : forall r, In r arcs -> ready r;
      selected : incl (map ends_of arcs) ends;
      in_order : no_shortcut G (map ends_of arcs);
      all_covered : forall p q, In (p, q) ends ->
        within G (covered n (flat_map points arcs)) (p, 1) (q, 1)
    }.

    Lemma serve_low p q arcs ends :
      within G (covered n []) (p, 1) (q, 1) -> serve arcs ends -> serve arcs ((p, q) :: ends).
    Proof.
      intros low [all chosen order cover]. split; auto with datatypes.
      intros p' q' [[= <- <-] | later]; [| auto].
      revert low. apply within_weaken. intros c. apply covered_more, incl_nil_l.
    Qed.

    Lemma serve_high r arcs ends :
      ready r -> no_shortcut G (ends_of r :: ends) ->
      serve arcs ends -> serve (r :: arcs) (ends_of r :: ends).
    Proof.
      intros first pairs [all chosen order cover]. split; cbn [map flat_map].
      - intros s [<- | later]; auto.
      - auto with datatypes.
      - constructor; [| assumption]. apply (incl_Forall chosen). now inversion pairs.
      - intros p q [[= <- <-] | later].
        + generalize (rebuilt_path _ _ _ (proj1 first)). apply within_weaken.
          intros c. apply covered_more, incl_appl, incl_refl.
        + generalize (cover p q later). apply within_weaken.
          intros c. apply covered_more, incl_appr, incl_refl.
    Qed.

    Lemma rebuild_all ends :
      interiors ends -> no_shortcut G ends -> possibly (exists arcs, serve arcs ends).
    Proof.
      induction ends as [| [p q] ends rest]; intros all pairs.
      - apply surely. exists []. split; easy.
      - eapply using_possibly.
        { apply rest; [intros p' q' later; apply all; now right | now inversion pairs]. }
        intros [arcs served]. destruct (all p q) as [first path]; [now left |].
        apply (using_possibly _ _ (low_or_rebuilt p q first path)).
        intros [low | (r & built & same)]; apply surely.
        + exists arcs. now apply serve_low.
        + exists (r :: arcs). rewrite <- same in *. now apply serve_high.
    Qed.

    (** The n - 1 low levels, and the 5n² points of the ledger. *)
    Lemma high_side arcs ends :
      interiors ends -> serve arcs ends ->
      exists used, count used <= 6 * n ^ 2 - n /\ hold used ends.
    Proof.
      intros all [built _ order cover]. exists (box n 1 (n - 1) ++ flat_map points arcs). split.
      - pose proof (ledger n G ups downs arcs size up_family down_family built order).
        rewrite count_app, count_box, count_flat_map by lia. unfold points. lia.
      - intros p q member.
        generalize (within_states n G _ (p, 1) _ on (proj1 (all p q member)) (cover p q member)).
        apply within_weaken. intros [s h] [[height place] state].
        rewrite in_app_iff, in_box. cbn [fst snd] in *. split; [assumption |].
        destruct place; [left; lia | now right].
    Qed.
  End High.
End Side.

Theorem one_side : entry_claim -> rebuild_claim -> one_side_claim.
Proof.
  intros entry rebuild n G ends size on all pairs.
  assert (low : stays_low n G \/ stays_low n (backwards G) ->
    exists used, count used <= 6 * n ^ 2 - n /\ hold G used ends).
  { intros stays. exists (box n 1 n). split; [rewrite count_box; nia | now apply low_side]. }
  apply (using_possibly _ _ (entry n G size on)).
  intros [stays | (ups & up_family & entries)]; [apply surely, low; now left |].
  apply (using_possibly _ _ (entry n (backwards G) size (backwards_on n G on))).
  intros [stays | (downs & down_family & exits)]; [apply surely, low; now right |].
  eapply using_possibly; [apply (rebuild_all n G on ups downs); eassumption |].
  intros [arcs served]. apply surely. now apply (high_side n G size on ups downs) with arcs.
Qed.

(** The checker accepts true answers alone. Each length that it finds is that of a path. Each
    path touches the band or stays above it, and so is no shorter than one that was found. *)

From Ocsbound Require Export Checker.Check.

Lemma followed_honestly S c start way :
  (forall x k, at_most start x k -> near S c x k) -> honest S way ->
  forall y k, at_most (followed start way) y k -> near S c y k.
Proof.
  intros first next y k (x & i & one%first & other%next)%at_most_followed.
  apply (near_join _ _ _ _ _ _ _ one other). lia.
Qed.

Lemma followed_has (start : list (config * Z)) (way : leg) x y i j k :
  at_most start x i -> at_most (way x) y j -> i + j <= k -> at_most (followed start way) y k.
Proof.
  intros first second ?. apply at_most_followed. exists x, i. split; [exact first |].
  apply (at_most_more _ _ _ _ second). lia.
Qed.

Section Ways.
  Variables (S : system) (proof : evidence) (width : Z) (sa sb : side) (p q a b : Z).
  Hypothesis proper : over_int S.
  Hypothesis state : is_state S p.
  Hypothesis tables : forall s, true_table S s (table_on proof s).
  Hypothesis heights : 1 <= width /\ 0 <= a /\ 0 <= b.
  Let c := place sa p a.
  Let d := place sb q b.

  Lemma segment_ready s h U :
    segment_for S proof width s h = Some U ->
    forall t g, g = t \/ width <= g <= t /\ width < h -> ready S s U t g.
  Proof.
    intros found t g wanted. destruct (Z.eq_dec g t); [now left | right]. split; [lia |].
    unfold segment_for in found. destruct (Z.leb_spec h width); [lia |].
    exact (one_level_sound _ _ _ _ proper (tables s) found).
  Qed.

  Section Passed.
    Variables (Ua Ub : segment) (lengths : list (config * Z)).
    Let B := the_band S proof width sa sb a b.
    Let start := descend S sa Ua a (Z.min width a) c.
    Let through_the_band := followed lengths (ascend S sb Ub b (Z.min width b)).
    Hypothesis found_a : segment_for S proof width sa a = Some Ua.
    Hypothesis found_b : segment_for S proof width sb b = Some Ub.
    Hypothesis passed : check_band B start lengths = true.

    Let ready_a := segment_ready _ _ _ found_a.
    Let ready_b := segment_ready _ _ _ found_b.

    Lemma through_is_attained y k : at_most through_the_band y k -> near S c y k.
    Proof.
      apply followed_honestly; [| apply ascend_honest; trivial; apply ready_b; lia].
      refine (lengths_are_attained S _ _ _ _ proper _ (tables Above) (tables Below) _ _ passed c _).
      - lia.
      - apply descend_honest; trivial. apply ready_a. lia.
    Qed.

    Lemma above_is_attained y k :
      at_most (above_the_band S width sa sb p a b Ua) y k -> near S c y k.
    Proof.
      unfold above_the_band. destruct (_ && _) eqn:far; [| now intros (? & [] & _)].
      apply andb_prop in far as [_ far%Z.ltb_lt].
      repeat apply followed_honestly;
        [apply descend_honest | apply dive_honest | apply ascend_honest].
      all: trivial; apply ready_a; lia.
    Qed.

    Lemma through_is_shortest y i j k :
      Z.abs (snd y) <= width -> near S c y i -> near S y d j -> i + j <= k ->
      at_most through_the_band d k.
    Proof.
      intros inside first last ?.
      apply (begins_by_descending S sa proper Ua a (Z.min width a)) in first as before;
        [| apply ready_a; lia | exact state | unfold height; on_both_sides sa].
      apply (ends_by_ascending S sb proper Ub b (Z.min width b)) in last;
        [| apply ready_b; lia | exact (near_state _ _ _ _ proper first state)
         | unfold height; on_both_sides sb].
      destruct before as (t & u & fallen & before), last as (r & v & risen & after).
      apply followed_has with (place sb r (Z.min width b)) (u + (k - u - v)) v; trivial; [| lia].
      refine (lengths_are_shortest S _ _ _ _ proper _ (tables Above) (tables Below) _ _ passed
        _ _ _ _ _ fallen _); [lia | cbn [place snd]; lia |].
      apply (near_join _ _ _ _ _ _ _ before after). lia.
    Qed.

    Lemma between_far_ends k :
      sa = sb -> width < Z.min a b -> near S c d k ->
      at_most through_the_band d k \/ at_most (above_the_band S width sa sb p a b Ua) d k.
    Proof.
      intros same far whole. set (lower := Z.min a b) in *.
      assert (d = place sa q b) as target by now rewrite same.
      assert (ready S sa Ua a lower /\ ready S sa Ua lower width /\ ready S sa Ua b lower)
        as (falling & diving & rising) by (repeat split; apply ready_a; lia).
      rewrite target in whole.
      apply (begins_by_descending _ _ proper _ _ _ falling) in whole as (t & i & fallen & rest);
        [| exact state | rewrite height_place; lia].
      pose proof (descend_honest _ _ proper _ _ _ falling _ _ _ fallen) as first.
      pose proof (near_state _ _ _ _ proper first state) as low_state.
      apply (ends_by_ascending _ _ proper _ _ _ rising) in rest as (r & j & risen & middle);
        [| exact low_state | rewrite height_place; lia].
      apply (dives_or_passes _ _ proper _ _ _ diving _ _ _ far low_state) in middle
        as [dived | deep].
      - right. unfold above_the_band. fold lower. rewrite (proj2 (Z.ltb_lt _ _) far), target.
        rewrite <- same, Z.eqb_refl.
        apply followed_has with (place sa r lower) (k - j) j; trivial; [| lia].
        apply (followed_has _ _ _ _ _ _ _ fallen dived). lia.
      - left. apply (ascend_honest _ _ proper _ _ _ rising) in risen. rewrite <- target in risen.
        destruct (passes_longer _ _ _ _ _ _ _ _ _ _ k first deep risen)
          as (u & l & before & after); [lia |].
        apply (through_is_shortest _ _ _ _) with (2 := before) (3 := after); [| lia].
        unfold place. on_both_sides sa.
    Qed.

    Lemma every_path_is_met k :
      near S c d k ->
      at_most through_the_band d k \/ at_most (above_the_band S width sa sb p a b Ua) d k.
    Proof.
      intros whole.
      destruct (Z.le_gt_cases a width); [left | destruct (Z.le_gt_cases b width); [left |]].
      - apply through_is_shortest with c 0 k; auto using near_here with zarith.
        unfold c, place. on_both_sides sa.
      - apply through_is_shortest with d k 0; auto using near_here with zarith.
        unfold d, place. on_both_sides sb.
      - assert (sa = sb \/ height sa d <= width) as [same | opposite].
        { unfold height, d, place. destruct sa, sb; cbn [outward snd]; auto; lia. }
        + apply between_far_ends; trivial. lia.
        + left. assert (ready S sa Ua a width) as falling by (apply ready_a; lia).
          apply (begins_by_descending _ _ proper _ _ _ falling) in whole
            as (t & i & first & rest); trivial.
          apply (descend_honest _ _ proper _ _ _ falling) in first.
          apply through_is_shortest with (2 := first) (3 := rest); [| lia].
          unfold place. on_both_sides sa.
    Qed.
  End Passed.

  Theorem ways_sound found :
    ways S proof width sa sb p a b = Some found -> forall k, at_most found d k <-> near S c d k.
  Proof.
    unfold ways. destruct (segment_for _ _ _ sa a) as [Ua |] eqn:found_a; [| discriminate].
    destruct (segment_for _ _ _ sb b) as [Ub |] eqn:found_b; [| discriminate].
    destruct (check_band _ _ _) eqn:passed; [intros [= <-] k | discriminate].
    rewrite at_most_app. split; [intros [through | above] |].
    - exact (through_is_attained _ _ _ found_a found_b passed _ _ through).
    - eapply above_is_attained; eassumption.
    - exact (every_path_is_met _ _ _ found_a found_b passed k).
  Qed.
End Ways.

Lemma check_state_sound S p : check_state S p = true -> is_state S p.
Proof. unfold check_state, is_state. now rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. Qed.

Lemma check_system_sound S : check_system S = true -> over_int S.
Proof.
  unfold check_system. rewrite forallb_forall.
  intros each p e q [[?%check_state_sound ?%Z.leb_le]%andb_prop ?%check_state_sound]%each%andb_prop.
  intuition lia.
Qed.

Lemma check_answer_sound S c d answer found :
  (forall k, at_most found d k <-> near S c d k) -> check_answer d answer found = true ->
  distance S c d answer.
Proof.
  intros agrees same%(same_items_equal _ pair_code_injective).
  assert (forall k, near S c d k <-> at_most (entries_at d found) d k) as lengths.
  { intros k. unfold entries_at. rewrite <- agrees, (at_most_least _ pair_code_injective).
    unfold at_most. setoid_rewrite filter_In. rewrite !Z.eqb_refl. firstorder. }
  rewrite same in lengths. destruct answer as [k |].
  - assert (forall j, path S c d j -> k <= j) as shortest.
    { intros j whole%(near_path _ _ _ _ j); [| lia].
      now apply lengths in whole as (u & [[= <-] | []] & low). }
    split; [| exact shortest].
    destruct (proj2 (lengths k)) as (j & whole & ?); [apply at_most_in; now left |].
    now replace k with j by (apply shortest in whole; lia).
  - intros [j whole%(near_path _ _ _ _ j)]; [| lia]. now apply lengths in whole as (u & [] & _).
Qed.

Lemma place_of x : place (side_of x) (fst x) (Z.abs (snd x)) = x.
Proof.
  destruct x as [p h]. unfold place, side_of. cbn [fst snd]. f_equal.
  destruct (Z.ltb_spec h 0); cbn [outward]; lia.
Qed.

Theorem check_sound : sound check.
Proof.
  intros S c d answer proof. unfold check. destruct (_ && _ && _ && _) eqn:passed; [| discriminate].
  rewrite !andb_true_iff in passed. destruct passed as [[[proper state] above] below].
  destruct (ways _ _ _ _ _ _ _ _) as [found |] eqn:searched; [| discriminate].
  apply check_answer_sound. rewrite <- (place_of c), <- (place_of d).
  apply ways_sound with (5 := searched).
  - now apply check_system_sound.
  - now apply check_state_sound.
  - intros []; now apply check_table_sound.
  - unfold width_for. destruct (_ <=? _); lia.
Qed.

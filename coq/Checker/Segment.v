(** A segment describes the levels from a height h down to a height g on one side of zero, by
    three matrices: for falling through them, for rising through them, and for dipping into them
    from above. Two segments stack to one, so far levels are reached by squaring. *)

From Ocsbound Require Export Checker.Matrix.

Definition place (s : side) (p h : Z) : config := (p, outward s * h).

Definition height (s : side) (x : config) : Z := outward s * snd x.

Lemma height_place s p h : height s (place s p h) = h.
Proof. unfold height, place. on_both_sides s. Qed.

Record segment := { down : table; up : table; dip : table }.

Definition stack (S : system) (upper lower : segment) : segment := {|
  down := product S (down upper) (down lower);
  up := product S (up lower) (up upper);
  dip := minimum S (dip upper) (product S (down upper) (product S (dip lower) (up upper)))
|}.

Section Segments.
  Variables (S : system) (s : side).
  Hypothesis proper : over_int S.

  (** Every entry is attained, from height h to height g. *)
  Definition carries (M : table) (h g : Z) : Prop :=
    forall p q k, entry M p q k -> near S (place s p h) (place s q g) k.

  (** A path from height h to height g or less is no shorter than one that begins with an entry. *)
  Definition falls (M : table) (h g : Z) : Prop :=
    carries M h g /\
    forall p d k, is_state S p -> height s d <= g -> near S (place s p h) d k ->
      exists q i, entry M p q i /\ near S (place s q g) d (k - i).

  (** A path from height g or less to height h is no shorter than one that ends with an entry. *)
  Definition rises (M : table) (h g : Z) : Prop :=
    carries M g h /\
    forall c q k, is_state S (fst c) -> height s c <= g -> near S c (place s q h) k ->
      exists p i, entry M p q i /\ near S c (place s p g) (k - i).

  Definition passes (c : config) (g : Z) (d : config) (k : Z) : Prop :=
    exists t i, near S c (place s t g) i /\ near S (place s t g) d (k - i).

  (** A path from height h back to it is no shorter than an entry, or than one through g. *)
  Definition dips (M : table) (h g : Z) : Prop :=
    carries M h h /\
    forall p q k, is_state S p -> near S (place s p h) (place s q h) k ->
      entry M p q k \/ passes (place s p h) g (place s q h) k.

  Definition describes (U : segment) (h g : Z) : Prop :=
    falls (down U) h g /\ rises (up U) h g /\ dips (dip U) h g.

  Lemma carries_state M h g p q k : carries M h g -> entry M p q k -> is_state S p -> is_state S q.
  Proof. intros carried found%carried. exact (near_state _ _ _ _ proper found). Qed.

  Lemma carries_product A B h t g : carries A h t -> carries B t g -> carries (product S A B) h g.
  Proof.
    intros first second p q k (_ & r & i & one%first & other%second)%entry_product.
    apply (near_join _ _ _ _ _ _ _ one other). lia.
  Qed.

  Lemma falls_product A B h t g :
    g <= t <= h -> falls A h t -> falls B t g -> falls (product S A B) h g.
  Proof.
    intros ? [carried first] [? second]. split; [eauto using carries_product |].
    intros p d k state low whole.
    destruct (first p d k state ltac:(lia) whole) as (r & i & one & rest).
    destruct (second r d _ (carries_state _ _ _ _ _ _ carried one state) low rest)
      as (q & j & other & last).
    exists q, (i + j). split; [eauto using product_has, Z.le_refl |]. now rewrite Z.sub_add_distr.
  Qed.

  Lemma rises_product A B h t g :
    g <= t <= h -> rises A h t -> rises B t g -> rises (product S B A) h g.
  Proof.
    intros ? [? upper] [? lower]. split; [eauto using carries_product |].
    intros c q k state low whole.
    destruct (upper c q k state ltac:(lia) whole) as (r & i & last & rest).
    destruct (lower c r _ state low rest) as (p & j & before & first).
    exists p, (i + j). split; [| now rewrite Z.sub_add_distr].
    apply product_has with r j i; trivial; [exact (near_state _ _ _ _ proper first state) | lia].
  Qed.

  Lemma passes_longer c x y d g i j k l :
    near S c x i -> passes x g y k -> near S y d j -> i + k + j <= l -> passes c g d l.
  Proof.
    intros before (t & m & first & second) after ?. exists t, (i + m). split.
    - apply (near_join _ _ _ _ _ _ _ before first). lia.
    - apply (near_join _ _ _ _ _ _ _ second after). lia.
  Qed.

  (** A path by way of the foot of a segment first falls through it, and at last rises. *)
  Lemma falls_and_rises D R h g p q k :
    falls D h g -> rises R h g -> is_state S p -> passes (place s p h) g (place s q h) k ->
    exists x y i j, entry D p x i /\ entry R y q j /\
    near S (place s x g) (place s y g) (k - i - j).
  Proof.
    intros [_ fall] [_ rise] state (t & m & first & second).
    pose proof (Z.eq_le_incl _ _ (height_place s t g)) as low.
    destruct (fall _ _ _ state low first) as (x & i & fallen & before).
    destruct (rise _ _ _ (near_state _ _ _ _ proper first state) low second)
      as (y & j & risen & after).
    exists x, y, i, j. repeat split; trivial. apply (near_join _ _ _ _ _ _ _ before after). lia.
  Qed.

  Lemma dips_stack U W h t g : describes U h t -> dips (dip W) t g -> dips (dip (stack S U W)) h g.
  Proof.
    intros (fall & rise & shallow & upper) [deep lower].
    pose proof (proj1 fall) as fallen. pose proof (proj1 rise) as risen. split.
    - intros p q k (_ & [found | found])%entry_minimum; [auto |].
      revert found. apply carries_product with t; eauto using carries_product.
    - intros p q k state whole. cbn [dip stack]. rewrite entry_minimum.
      destruct (upper p q k state whole) as [found | through]; [tauto |].
      destruct (falls_and_rises _ _ _ _ _ _ _ fall rise state through)
        as (x & y & i & j & first & last & middle).
      pose proof (carries_state _ _ _ _ _ _ fallen first state) as below.
      destruct (lower x y _ below middle) as [found | deeper]; [left | right].
      + split; [exact state | right]. apply product_has with x i (k - i); trivial; [| lia].
        apply (product_has _ _ _ _ _ _ _ _ _ below found last). lia.
      + apply (passes_longer _ _ _ _ _ _ _ _ _ (fallen _ _ _ first) deeper (risen _ _ _ last)). lia.
  Qed.

  Lemma describes_stack U W h t g :
    g <= t <= h -> describes U h t -> describes W t g -> describes (stack S U W) h g.
  Proof.
    intros ? upper (? & ? & ?). pose proof upper as (? & ? & _). split; [| split].
    - now apply falls_product with t.
    - now apply rises_product with t.
    - now apply dips_stack with t.
  Qed.
End Segments.

(** Drops: paths that end one level nearer to zero, and first get there in their last step.
    Every drop is a path, and every path that comes nearer to zero begins with a drop. *)

From Coq Require Export Lia.
From Ocsbound Require Export Spec.

Lemma path_length S c d k : path S c d k -> 0 <= k.
Proof. induction 1; lia. Qed.

Lemma path_join S c x d i j k : path S c x i -> path S x d j -> k = i + j -> path S c d k.
Proof.
  intros first second ->. induction first as [| p a e q x i step _ rest]; [exact second |].
  replace (i + 1 + j) with (i + j + 1) by lia. eauto using path.
Qed.

Lemma path_one S p a e q b : In (p, e, q) (enabled S a) -> b = a + e -> path S (p, a) (q, b) 1.
Proof. intros step ->. exact (path_step S p a e q _ 0 step (path_empty _ _)). Qed.

(** [near S c d k]: some path of at most k steps leads from c to d. *)
Definition near (S : system) (c d : config) (k : Z) : Prop := exists j, path S c d j /\ j <= k.

Lemma near_path S c d j k : path S c d j -> j <= k -> near S c d k.
Proof. now exists j. Qed.

Lemma near_here S c k : 0 <= k -> near S c c k.
Proof. apply near_path, path_empty. Qed.

Lemma near_more S c d j k : near S c d j -> j <= k -> near S c d k.
Proof. intros (i & whole & ?) ?. apply (near_path _ _ _ _ _ whole). lia. Qed.

Lemma near_join S c x d i j k : near S c x i -> near S x d j -> i + j <= k -> near S c d k.
Proof.
  intros (u & first & ?) (v & second & ?) ?.
  apply near_path with (u + v); [eauto using path_join | lia].
Qed.

Lemma enabled_transition S h p e q :
  over_int S -> In (p, e, q) (enabled S h) -> is_state S p /\ -1 <= e <= 1 /\ is_state S q.
Proof.
  intros proper step. apply proper. rewrite !in_app_iff.
  unfold enabled in step. destruct (0 <? h), (h =? 0); auto.
Qed.

Lemma near_state S c d k : over_int S -> near S c d k -> is_state S (fst c) -> is_state S (fst d).
Proof.
  intros proper (j & whole & _). induction whole as [| p h e q d j step _ rest]; [trivial |].
  intros _. apply rest, (enabled_transition _ _ _ _ _ proper step).
Qed.

Inductive side := Above | Below.

(** The effect that leads away from zero. *)
Definition outward (s : side) : Z := match s with Above => 1 | Below => -1 end.

Definition transitions (S : system) (s : side) : list transition :=
  match s with Above => positive S | Below => negative S end.

Ltac on_both_sides s := destruct s; cbn [outward fst snd] in *; lia.

Lemma enabled_on S s h : 0 < outward s * h -> enabled S h = transitions S s.
Proof.
  unfold enabled. destruct s, (Z.ltb_spec 0 h), (Z.eqb_spec h 0); cbn [outward]; trivial; lia.
Qed.

(** [drop S s p q k]: a drop of k steps leads from p to q, on any level of that side. *)
Inductive drop (S : system) (s : side) : Z -> Z -> Z -> Prop :=
| drop_now p q : In (p, - outward s, q) (transitions S s) -> drop S s p q 1
| drop_later p r q k :
    In (p, 0, r) (transitions S s) -> drop S s r q k -> drop S s p q (1 + k)
| drop_twice p r t q i j :
    In (p, outward s, r) (transitions S s) -> drop S s r t i -> drop S s t q j ->
    drop S s p q (1 + i + j).

Lemma drop_length S s p q k : drop S s p q k -> 0 < k.
Proof. induction 1; lia. Qed.

Lemma drop_is_path S s p q k :
  drop S s p q k -> forall h g, 0 < outward s * h -> g = h - outward s -> path S (p, h) (q, g) k.
Proof.
  induction 1 as [p q step | p r q k step _ rest | p r t q i j step _ first _ second];
    intros h g beyond lower; rewrite <- (enabled_on S s h beyond) in step.
  - apply (path_one _ _ _ _ _ _ step). lia.
  - apply path_join with (r, h) 1 k; auto. apply (path_one _ _ _ _ _ _ step). lia.
  - apply path_join with (t, h) (1 + i) j; auto.
    apply path_join with (r, h + outward s) 1 i; eauto using path_one.
    apply first; on_both_sides s.
Qed.

Lemma path_begins_with_drop S s d :
  over_int S -> forall k p h,
  path S (p, h) d k -> 0 < outward s * h -> outward s * snd d < outward s * h ->
  exists q i, drop S s p q i /\ path S (q, h - outward s) d (k - i).
Proof.
  intros proper k. induction k as [k shorter] using (well_founded_induction (Z.lt_wf 0)).
  intros p h whole beyond nearer.
  inversion whole as [| ? ? e r ? j step rest]; subst; [cbn in nearer; lia |].
  pose proof (path_length _ _ _ _ rest) as natural.
  destruct (enabled_transition _ _ _ _ _ proper step) as (_ & small & _).
  rewrite (enabled_on S s h beyond) in step.
  assert (e = - outward s \/ e = 0 \/ e = outward s) as [-> | [-> | ->]] by on_both_sides s.
  - exists r, 1. split; [now apply drop_now |]. now rewrite Z.add_simpl_r.
  - rewrite Z.add_0_r in rest.
    destruct (shorter j ltac:(lia) _ _ rest beyond nearer) as (q & i & first & later).
    exists q, (1 + i). split; [eauto using drop |].
    now replace (j + 1 - (1 + i)) with (j - i) by lia.
  - destruct (shorter j ltac:(lia) _ _ rest) as (t & i & first & back); [on_both_sides s .. |].
    rewrite Z.add_simpl_r in back.
    pose proof (drop_length _ _ _ _ _ first). pose proof (path_length _ _ _ _ back).
    destruct (shorter (j - i) ltac:(lia) _ _ back beyond nearer) as (q & l & second & later).
    exists q, (1 + i + l). split; [eauto using drop |].
    now replace (j + 1 - (1 + i + l)) with (j - i - l) by lia.
Qed.

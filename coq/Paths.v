(** Paths of a system: what a step preserves, why a path inside few configurations can be made
    short, and why "there is a short path" can be decided. *)

From Ocsbound Require Export Six.Walks.

(** * Steps *)

Inductive step (S : system) : config -> config -> Prop :=
| step_by p a e q : In (p, e, q) (enabled S a) -> step S (p, a) (q, a + e).

Lemma step_to S p a e q b : In (p, e, q) (enabled S a) -> b = a + e -> step S (p, a) (q, b).
Proof. intros fires ->. now constructor. Qed.

Lemma path_cons S c next d k : step S c next -> path S next d k -> path S c d (k + 1).
Proof. destruct 1. now apply path_step. Qed.

Lemma length_nonneg S c d k : path S c d k -> 0 <= k.
Proof. induction 1; lia. Qed.

Lemma enabled_positive S a : 0 < a -> enabled S a = positive S.
Proof. unfold enabled. now intros ->%Z.ltb_lt. Qed.

Lemma enabled_negative S a : a < 0 -> enabled S a = negative S.
Proof. unfold enabled. destruct (Z.ltb_spec 0 a), (Z.eqb_spec a 0); easy || lia. Qed.

Lemma enabled_fits S a p e q :
  over_int S -> In (p, e, q) (enabled S a) -> is_state S p /\ -1 <= e <= 1 /\ is_state S q.
Proof.
  intros valid fires. apply valid. rewrite !in_app_iff. unfold enabled in fires.
  destruct (0 <? a), (a =? 0); tauto.
Qed.

Lemma step_natural S c d : over_nat S -> step S c d -> 0 <= snd c -> 0 <= snd d.
Proof.
  intros (valid & _ & tests_rise) [p a e q fires] natural. cbn in *.
  destruct (Z.eq_dec a 0) as [-> | nonzero].
  - apply (tests_rise _ _ _ fires).
  - apply (enabled_fits _ _ _ _ _ valid) in fires. lia.
Qed.

Lemma path_natural S c d k : over_nat S -> path S c d k -> 0 <= snd c -> 0 <= snd d.
Proof. intros valid. induction 1; eauto using step_natural, step. Qed.

(** * Cutting out repeats *)

(** Some path from c to d has all its configurations in [room]. *)
Inductive confined (S : system) (room : list config) : config -> config -> Prop :=
| confined_empty c : In c room -> confined S room c c
| confined_step c next d :
    In c room -> step S c next -> confined S room next d -> confined S room c d.

(** A path with the list of its configurations. *)
Inductive visits (S : system) : config -> config -> list config -> Prop :=
| visits_empty c : visits S c c [c]
| visits_step c next d cs : step S c next -> visits S next d cs -> visits S c d (c :: cs).

Lemma visits_path S c d cs : visits S c d cs -> path S c d (count cs - 1).
Proof.
  induction 1 as [c | c next d cs first _ rest]; [apply path_empty |].
  replace (count (c :: cs) - 1) with (count cs - 1 + 1) by (rewrite count_cons; lia).
  apply (path_cons _ _ _ _ _ first rest).
Qed.

Lemma visits_suffix S c d cs x :
  visits S c d cs -> NoDup cs -> In x cs -> exists xs, visits S x d xs /\ NoDup xs /\ incl xs cs.
Proof.
  induction 1 as [c | c next d cs first rest shorter]; intros distinct [<- | later].
  - eauto using visits, incl_refl.
  - destruct later.
  - eauto using visits, incl_refl.
  - apply NoDup_cons_iff in distinct as [_ distinct].
    destruct (shorter distinct later) as (xs & ? & ? & ?). eauto using incl_tl.
Qed.

Lemma config_eq_dec (c d : config) : {c = d} + {c <> d}.
Proof. decide equality; apply Z.eq_dec. Qed.

Lemma without_repeats S room c d :
  confined S room c d -> exists cs, visits S c d cs /\ NoDup cs /\ incl cs room.
Proof.
  induction 1 as [c here | c next d here first _ (cs & rest & distinct & inside)].
  - exists [c]. repeat constructor; auto using incl_cons, incl_nil_l.
  - destruct (in_dec config_eq_dec c cs) as [again | fresh].
    + destruct (visits_suffix _ _ _ _ _ rest distinct again) as (xs & ? & ? & ?).
      eauto using incl_tran.
    + exists (c :: cs). eauto 6 using visits, NoDup_cons, incl_cons.
Qed.

Definition closer_than (S : system) (c d : config) (bound : Z) : Prop :=
  exists k, path S c d k /\ k < bound.

Lemma closer_than_weaken S c d bound larger :
  closer_than S c d bound -> bound <= larger -> closer_than S c d larger.
Proof. intros (k & found & short) grows. exists k. split; [exact found | lia]. Qed.

Theorem confined_is_short S room c d : confined S room c d -> closer_than S c d (count room).
Proof.
  intros (cs & found & distinct & inside)%without_repeats.
  exists (count cs - 1). split; [now apply visits_path |].
  pose proof (pigeonhole _ _ distinct inside). lia.
Qed.

(** * Removing the double negation

    There are finitely many paths below a given length, so one can try them all. *)

Fixpoint try_all (S : system) (d : config) (bound : nat) (c : config) : bool :=
  match bound with
  | O => false
  | Datatypes.S less =>
      if config_eq_dec c d then true
      else existsb (fun '(p, e, q) => andb (p =? fst c) (try_all S d less (q, snd c + e)))
             (enabled S (snd c))
  end.

Lemma try_all_sound S d bound c : try_all S d bound c = true -> closer_than S c d (Z.of_nat bound).
Proof.
  revert c. induction bound as [| less shorter]; intros [p a]; cbn [try_all fst snd]; [easy |].
  destruct (config_eq_dec (p, a) d) as [<- | _].
  - exists 0. split; [constructor | lia].
  - intros ([[source e] q] & fires & [->%Z.eqb_eq rest]%andb_prop)%existsb_exists.
    destruct (shorter _ rest) as (k & found & short).
    exists (k + 1). split; [now apply path_step with e q | lia].
Qed.

Lemma try_all_complete S d bound c k :
  path S c d k -> k < Z.of_nat bound -> try_all S d bound c = true.
Proof.
  revert c k. induction bound as [| less shorter]; intros c k found short.
  - apply length_nonneg in found. lia.
  - cbn [try_all]. destruct (config_eq_dec c d) as [_ | apart]; [reflexivity |].
    destruct found as [c | p a e q d k fires rest]; [easy |].
    apply existsb_exists. exists (p, e, q). split; [exact fires |].
    cbn [fst snd]. rewrite Z.eqb_refl. apply (shorter _ k rest). lia.
Qed.

Theorem certainly_closer S c d bound :
  possibly (closer_than S c d bound) -> closer_than S c d bound.
Proof.
  intros not_absent. destruct (try_all S d (Z.to_nat bound) c) eqn:outcome.
  - apply try_all_sound in outcome as (k & found & short).
    exists k. split; [exact found |]. apply length_nonneg in found. lia.
  - destruct not_absent. intros (k & found & short).
    rewrite (try_all_complete _ _ _ _ _ found) in outcome; [discriminate | lia].
Qed.

(** Checks rows of a drop table: each must be the least of what the equations offer from the listed
    rows. No entry is then too long, by induction on drops. None is too short either, since it is
    made of shorter entries. *)

From Coq Require Export Bool.
From Coq Require Import FMapPositive.
From Ocsbound Require Export Checker.Index Checker.Drops.

(** * Transitions by source *)

Definition steps : Type := PositiveMap.t (list (Z * Z)).

Definition by_source (G : list transition) : steps :=
  buckets (map (fun '(p, e, q) => (p, (e, q))) G).

Lemma in_by_source G p e q : In (e, q) (bucket (by_source G) p) <-> In (p, e, q) G.
Proof.
  unfold by_source. rewrite in_bucket, in_map_iff. split.
  - now intros ([[? ?] ?] & [= -> -> ->] & member).
  - now exists (p, e, q).
Qed.

(** The steps from [p] that have this effect. *)
Definition steps_by (effect : Z) (G : steps) (p : Z) : list (Z * Z) :=
  flat_map (fun '(e, q) => if e =? effect then [(q, 1)] else []) (bucket G p).

Lemma in_steps_by effect G p q k :
  In (q, k) (steps_by effect (by_source G) p) <-> In (p, effect, q) G /\ k = 1.
Proof.
  unfold steps_by. rewrite in_flat_map, <- in_by_source. split.
  - intros ([e r] & step & member). destruct (Z.eqb_spec e effect) as [-> |]; [| easy].
    now destruct member as [[= <- <-] | []].
  - intros [step ->]. exists (effect, q). rewrite Z.eqb_refl. cbn. auto.
Qed.

(** * Rows *)

(** As in a certificate: a state, the targets of its finite entries, and their lengths. *)
Definition listed_row : Type := Z * list Z * list Z.

Definition table : Type := PositiveMap.t (list (list (Z * Z))).

Definition table_of (rows : list listed_row) : table :=
  buckets (map (fun '(p, qs, lengths) => (p, least number_code (combine qs lengths))) rows).

Definition has_row (T : table) (p : Z) : bool := if bucket T p then false else true.

Definition row (T : table) (p : Z) : list (Z * Z) := hd [] (bucket T p).

Lemma entry_has_row T p x : In x (row T p) -> has_row T p = true.
Proof. unfold row, has_row. now destruct (bucket T p). Qed.

Lemma row_is_listed rows p :
  has_row (table_of rows) p = true -> In p (map (fun r => fst (fst r)) rows).
Proof.
  unfold has_row. destruct (bucket _ p) as [| first others] eqn:found; [easy |]. intros _.
  assert (In first (bucket (table_of rows) p)) as member by (rewrite found; now left).
  apply in_bucket, in_map_iff in member as ([[r qs] lengths] & [= -> _] & member).
  exact (in_map (fun r => fst (fst r)) _ _ member).
Qed.

(** * The equations *)

Section Equations.
  Variables (s : side) (G : steps) (T : table).

  (** The ways from [p] back to its level: at once, or by a step outward and a drop. *)
  Definition returns (p : Z) : list (Z * Z) :=
    flat_map
      (fun '(e, r) =>
         if e =? 0 then [(r, 1)] else if e =? outward s then longer 1 (row T r) else [])
      (bucket G p).

  (** A drop is a step inward, or a return and then a drop. *)
  Definition check_row (p : Z) : bool :=
    let back := least number_code (returns p) in
    forallb (fun '(e, r) => negb (e =? outward s) || has_row T r) (bucket G p) &&
    forallb (fun '(t, _) => has_row T t) back &&
    forallb (fun '(_, k) => 0 <? k) (row T p) &&
    same_items number_code (row T p)
      (least number_code (steps_by (- outward s) G p ++ followed back (row T))).
End Equations.

Definition check_table (S : system) (s : side) (rows : list listed_row) : bool :=
  let G := by_source (transitions S s) in
  let T := table_of rows in
  forallb (check_row s G T) (map (fun r => fst (fst r)) rows).

(** * Rows that pass are the true ones *)

Record true_table (S : system) (s : side) (T : table) : Prop := {
  entry_is_drop : forall p q k, In (q, k) (row T p) -> drop S s p q k;
  drop_has_entry : forall p q k, drop S s p q k -> has_row T p = true -> at_most (row T p) q k
}.

Section Passed.
  Variables (S : system) (s : side) (T : table).
  Let G := by_source (transitions S s).
  Let back p := least number_code (returns s G T p).

  Lemma in_returns p t k :
    In (t, k) (returns s G T p) <->
    In (p, 0, t) (transitions S s) /\ k = 1 \/
    exists r i, In (p, outward s, r) (transitions S s) /\ In (t, i) (row T r) /\ k = 1 + i.
  Proof.
    unfold returns. rewrite in_flat_map. split.
    - intros ([e r] & step%in_by_source & member).
      destruct (Z.eqb_spec e 0) as [-> |]; [destruct member as [[= <- <-] | []]; auto |].
      destruct (Z.eqb_spec e (outward s)) as [-> |]; [| easy].
      apply in_longer in member as (i & entry). eauto.
    - intros [[step%in_by_source ->] | (r & i & step%in_by_source & entry)].
      + exists (0, t). cbn. auto.
      + exists (outward s, r). split; [exact step |]. destruct s; apply in_longer; eauto.
  Qed.

  Hypothesis passed : forall p, has_row T p = true -> check_row s G T p = true.

  Lemma what_passed p :
    has_row T p = true ->
    (forall r, In (p, outward s, r) (transitions S s) -> has_row T r = true) /\
    (forall t i, In (t, i) (back p) -> has_row T t = true) /\
    (forall q k, In (q, k) (row T p) -> 0 < k) /\
    row T p = least number_code (steps_by (- outward s) G p ++ followed (back p) (row T)).
  Proof.
    intros checked%passed. unfold check_row in checked.
    rewrite !andb_true_iff, !forallb_forall in checked.
    destruct checked as [[[outer inner] lengths] equation]. repeat split.
    - intros r step%in_by_source%outer. now rewrite Z.eqb_refl in step.
    - intros t i. apply (inner (t, i)).
    - intros q k entry%lengths. now apply Z.ltb_lt.
    - exact (same_items_equal _ number_code_injective _ _ equation).
  Qed.

  Lemma entry_positive p q k : In (q, k) (row T p) -> 0 < k.
  Proof. intros entry. now apply (what_passed p (entry_has_row _ _ _ entry)) with q. Qed.

  Lemma entries_are_attained k : forall p q, In (q, k) (row T p) -> drop S s p q k.
  Proof.
    induction k as [k shorter] using (well_founded_induction (Z.lt_wf 0)). intros p q entry.
    destruct (what_passed p (entry_has_row _ _ _ entry)) as (_ & _ & _ & equation).
    rewrite equation in entry. apply least_is_offered, in_app_or in entry as [inward | later].
    - apply in_steps_by in inward as [step ->]. now apply drop_now.
    - apply in_followed in later as (t & i & j & first%least_is_offered & second & ->).
      pose proof (entry_positive _ _ _ second).
      apply in_returns in first as [[step ->] | (r & l & step & first & ->)].
      + apply drop_later with t; [exact step |]. apply shorter; [lia | exact second].
      + pose proof (entry_positive _ _ _ first).
        apply drop_twice with r t; [exact step | |]; apply shorter; trivial; lia.
  Qed.

  Lemma return_then_drop p t q i j k :
    has_row T p = true -> In (t, i) (returns s G T p) ->
    (has_row T t = true -> at_most (row T t) q j) -> i + j <= k -> at_most (row T p) q k.
  Proof.
    intros (_ & closed & _ & equation)%what_passed first second total.
    apply (least_is_least _ number_code_injective) in first as (i' & first & ?).
    destruct (second (closed _ _ first)) as (j' & entry & ?).
    assert (at_most (row T p) q (i' + j')) as (u & best & ?).
    { rewrite equation. apply (least_is_least _ number_code_injective), in_or_app. right.
      apply in_followed. exists t, i', j'. auto. }
    exists u. split; [exact best | lia].
  Qed.

  Lemma entries_are_shortest p q k : drop S s p q k -> has_row T p = true -> at_most (row T p) q k.
  Proof.
    induction 1 as [p q step | p r q k step _ rest | p r t q i j step _ first _ second];
      intros listed; destruct (what_passed p listed) as (closed & _ & _ & equation).
    - rewrite equation. apply (least_is_least _ number_code_injective), in_or_app. left.
      now apply in_steps_by.
    - apply return_then_drop with r 1 k; trivial; [apply in_returns; auto | lia].
    - destruct (first (closed r step)) as (l & entry & ?).
      apply return_then_drop with t (1 + l) j; trivial; [apply in_returns; eauto 6 | lia].
  Qed.
End Passed.

Theorem check_table_sound S s rows : check_table S s rows = true -> true_table S s (table_of rows).
Proof.
  unfold check_table. rewrite forallb_forall. intros passed.
  split; intros p q k; [apply entries_are_attained | apply entries_are_shortest].
  all: auto using row_is_listed.
Qed.

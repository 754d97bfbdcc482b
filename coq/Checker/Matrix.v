(** Matrices of lengths between states, under minimum and plus. *)

From Ocsbound Require Export Checker.Table.

(** The entry from p to q is k or less. *)
Definition entry (M : table) (p q k : Z) : Prop := at_most (row M p) q k.

Definition states (S : system) : list Z := map Z.of_nat (seq 0 (Z.to_nat (size S))).

Lemma in_states S p : In p (states S) <-> is_state S p.
Proof.
  unfold states, is_state. rewrite in_map_iff. split.
  - intros (i & <- & small%in_seq). lia.
  - exists (Z.to_nat p). rewrite in_seq. lia.
Qed.

Definition tabulate (S : system) (f : Z -> list (Z * Z)) : table :=
  buckets (map (fun p => (p, least number_code (f p))) (states S)).

Lemma row_tabulate S f p :
  is_state S p /\ row (tabulate S f) p = least number_code (f p) \/
  ~ is_state S p /\ row (tabulate S f) p = [].
Proof.
  assert (forall r, In r (bucket (tabulate S f) p) <-> is_state S p /\ r = least number_code (f p))
    as rows.
  { intros r. unfold tabulate. rewrite in_bucket, in_map_iff, <- in_states. split.
    - now intros (? & [= -> <-] & ?).
    - intros [? ->]. eauto. }
  unfold row. destruct (bucket _ p) as [| r others]; [right | left; apply rows; now left].
  split; [| trivial]. intros state. now apply (rows (least number_code (f p))).
Qed.

Lemma entry_tabulate S f p q k : entry (tabulate S f) p q k <-> is_state S p /\ at_most (f p) q k.
Proof.
  unfold entry. destruct (row_tabulate S f p) as [[state ->] | [outside ->]].
  - rewrite (at_most_least _ number_code_injective). tauto.
  - split; [now intros (? & [] & _) | tauto].
Qed.

Definition product (S : system) (A B : table) : table :=
  tabulate S (fun p => followed (row A p) (row B)).

Lemma entry_product S A B p q k :
  entry (product S A B) p q k <-> is_state S p /\ exists t i, entry A p t i /\ entry B t q (k - i).
Proof. unfold product. now rewrite entry_tabulate, at_most_followed. Qed.

Lemma product_has S A B p t q i j k :
  is_state S p -> entry A p t i -> entry B t q j -> i + j <= k -> entry (product S A B) p q k.
Proof.
  intros state first second ?. apply entry_product. split; [exact state |].
  exists t, i. split; [exact first |]. apply (at_most_more _ _ _ _ second). lia.
Qed.

Definition minimum (S : system) (A B : table) : table := tabulate S (fun p => row A p ++ row B p).

Lemma entry_minimum S A B p q k :
  entry (minimum S A B) p q k <-> is_state S p /\ (entry A p q k \/ entry B p q k).
Proof. unfold minimum. now rewrite entry_tabulate, at_most_app. Qed.

(** * Powers by squaring *)

Fixpoint power {X} (times : X -> X -> X) (x : X) (m : BinNums.positive) : X :=
  match m with
  | xH => x
  | xO half => let y := power times x half in times y y
  | xI half => let y := power times x half in times x (times y y)
  end.

(** [x] describes any m levels in a row, from height h down to a height g of 1 or more. *)
Definition spans {X} (describes : X -> Z -> Z -> Prop) (x : X) (m : Z) : Prop :=
  forall h g, 1 <= g -> h = g + m -> describes x h g.

Lemma power_spans {X} (describes : X -> Z -> Z -> Prop) times x :
  (forall y z h t g, g <= t <= h -> describes y h t -> describes z t g ->
  describes (times y z) h g) ->
  spans describes x 1 -> forall m, spans describes (power times x m) (Zpos m).
Proof.
  intros stack one.
  assert (forall y z i j, 0 <= i -> 0 <= j -> spans describes y i -> spans describes z j ->
    spans describes (times y z) (i + j)) as add.
  { intros y z i j ? ? upper lower h g ? ?.
    apply stack with (g + j); [| apply upper | apply lower]; lia. }
  induction m as [m half | m half |]; cbn [power]; [| | exact one].
  - replace (Zpos m~1) with (1 + (Zpos m + Zpos m)) by lia. repeat apply add; trivial; lia.
  - replace (Zpos m~0) with (Zpos m + Zpos m) by lia. apply add; trivial; lia.
Qed.

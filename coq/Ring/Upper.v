(** A path of 7k² + 6k - 2 steps through [ring k]. *)

From Ocsbound Require Import Ring.Moves.

(** * Following a path

    Each lemma takes some steps off the front of the path that is still to be found. *)

Lemma arrive S p h q g l : p = q /\ h = g /\ l = 0 -> path S (p, h) (q, g) l.
Proof. intros (-> & -> & ->). constructor. Qed.

Lemma restate S p h l q g m d : path S (q, g) d m -> p = q /\ h = g /\ l = m -> path S (p, h) d l.
Proof. now intros rest (-> & -> & ->). Qed.

Lemma step e q S p h d l :
  In (p, e, q) (enabled S h) -> path S (q, h + e) d (l - 1) -> path S (p, h) d l.
Proof. intros move rest. replace l with (l - 1 + 1) by lia. now apply path_step with e q. Qed.

(** [n] steps, each of which adds [turn] to the state and [e] to the counter. *)
Lemma run n turn e S p h d l :
  0 <= n ->
  (forall i, 0 <= i < n -> In (p + i * turn, e, p + i * turn + turn) (enabled S (h + i * e))) ->
  path S (p + n * turn, h + n * e) d (l - n) -> path S (p, h) d l.
Proof.
  intros natural. pattern n. apply natlike_ind; [| | exact natural]; clear n natural.
  - intros _ rest. apply (restate _ _ _ _ _ _ _ _ rest). lia.
  - intros n natural shorter moves rest. apply shorter.
    + intros i Hi. apply moves. lia.
    + eapply step; [apply moves; lia |]. apply (restate _ _ _ _ _ _ _ _ rest). lia.
Qed.

Ltac is_move :=
  first [apply enabled_at_zero; [lia |] | apply enabled_above; [lia |]]; solve [constructor; lia].

(** [go e to q] is one step with the effect e, and [go n times turn e] is a run. *)
Tactic Notation "go" constr(e) "to" constr(q) := apply (step e q); [is_move |].
Tactic Notation "go" constr(n) "times" constr(turn) constr(e) :=
  apply (run n turn e); [lia | intros; is_move |].
Tactic Notation "finish" "with" constr(rest) := eapply restate; [apply rest; lia | lia].

Section Upper.
Variable k : Z.
Hypothesis large : 2 <= k.

(** Long arc number c, after its first step: up the ring to height 4k - c, twice round the cycle,
    which shifts the state against the counter by k, and down the ring to the state k + c. *)
Lemma follow_long_arc c d l :
  0 <= c < k -> path (ring k) (k + c, 0) d l -> path (ring k) (c + 1, 1) d (l + 8 * k - 2 * c + 1).
Proof.
  intros Hc rest.
  go (2 * k - 2 - c) times 1 1. go 1 to 0.
  go (2 * k - 1) times 1 1. go 1 to 0.
  go (-1) to (2 * k). go (k - 1) times 1 (-1).
  go (-1) to (2 * k). go (k - 1) times 1 (-1).
  go 1 to (k + 1). go (k + 1) times (-1) (-1).
  go (-1) to (2 * k - 1). go (k - 1 - c) times (-1) (-1).
  finish with rest.
Qed.

(** From the state k + c, the long arcs c - 1, ..., 0 lead to the target. *)
Lemma follow_long_arcs c :
  0 <= c -> c < k -> path (ring k) (k + c, 0) (k, 0) (c * (8 * k + 3 - c)).
Proof.
  intros natural. pattern c. apply natlike_ind; [| | exact natural]; clear c natural.
  - intros _. apply arrive. lia.
  - intros c natural rest small. go 1 to (c + 1).
    eapply restate; [apply (follow_long_arc c), rest |]; lia.
Qed.

(** From the state 2k + 1 + j, there are j arcs of two steps before the k long ones. *)
Lemma follow_short_arcs j :
  0 <= j -> j < k - 1 -> path (ring k) (2 * k + 1 + j, 0) (k, 0) (2 * j + k * (7 * k + 3)).
Proof.
  intros natural. pattern j. apply natlike_ind; [| | exact natural]; clear j natural.
  - intros _. go 1 to k.
    eapply restate; [apply (follow_long_arc (k - 1)), follow_long_arcs |]; lia.
  - intros j natural rest small. go 1 to (2 * k + j). go (-1) to (2 * k + j + 1). finish with rest.
Qed.

Theorem ring_path : path (ring k) (k - 1, 0) (k, 0) (7 * k ^ 2 + 6 * k - 2).
Proof.
  go (k - 1) times (-1) 0. go 0 to (2 * k).
  go 1 to (3 * k - 2). go (-1) to (3 * k - 1).
  finish with (follow_short_arcs (k - 2)).
Qed.

End Upper.

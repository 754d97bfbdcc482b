(** The definitions, and every statement that Coq has checked. To trust the results, read this file
    alone. Main.v proves each statement below, under the same name without [_statement]. *)

From Coq Require Export ZArith List.
Export ListNotations.
Open Scope Z_scope.

(** * Systems and paths *)

(** (source, effect, target). States are the numbers 0 .. size - 1. *)
Definition transition : Type := Z * Z * Z.

(** (state, counter). *)
Definition config : Type := Z * Z.

(** Each list of transitions fires when the counter has that sign. *)
Record system := {
  size : Z;
  positive : list transition;
  zero : list transition;
  negative : list transition
}.

Definition is_state (S : system) (p : Z) : Prop := 0 <= p < size S.

(** A system whose counter ranges over the integers. *)
Definition over_int (S : system) : Prop :=
  forall p e q, In (p, e, q) (positive S ++ zero S ++ negative S) ->
    is_state S p /\ -1 <= e <= 1 /\ is_state S q.

(** A system whose counter cannot fall below zero. *)
Definition over_nat (S : system) : Prop :=
  over_int S /\ negative S = [] /\ forall p e q, In (p, e, q) (zero S) -> 0 <= e.

(** A system that cannot see its counter. *)
Definition blind (S : system) : Prop :=
  over_int S /\
  forall t, (In t (positive S) <-> In t (zero S)) /\ (In t (negative S) <-> In t (zero S)).

Definition enabled (S : system) (counter : Z) : list transition :=
  if 0 <? counter then positive S else if counter =? 0 then zero S else negative S.

(** [path S c d k]: some path of k steps leads from c to d. *)
Inductive path (S : system) : config -> config -> Z -> Prop :=
| path_empty c : path S c c 0
| path_step p a e q d k :
    In (p, e, q) (enabled S a) -> path S (q, a + e) d k -> path S (p, a) d (k + 1).

Definition reaches (S : system) (c d : config) : Prop := exists k, path S c d k.

(** [Some k]: the shortest path has exactly k steps. [None]: there is no path. *)
Definition distance (S : system) (c d : config) (answer : option Z) : Prop :=
  match answer with
  | Some k => path S c d k /\ forall j, path S c d j -> k <= j
  | None => ~ reaches S c d
  end.

(** * Upper bounds *)

Definition sharp_nat_statement : Prop :=
  forall S p a q b, over_nat S -> is_state S p -> 0 <= a -> reaches S (p, a) (q, b) ->
    exists k, path S (p, a) (q, b) k /\ k < 6 * size S ^ 2 + size S * Z.max a b.

Definition sharp_int_statement : Prop :=
  forall S p a q b, over_int S -> is_state S p -> reaches S (p, a) (q, b) ->
    let lo := Z.min 0 (Z.min a b) in
    let hi := Z.max 0 (Z.max a b) in
    exists k, path S (p, a) (q, b) k /\ k < 12 * size S ^ 2 + size S * (hi - lo).

Definition sharp_blind_statement : Prop :=
  forall S p a q b, blind S -> is_state S p -> reaches S (p, a) (q, b) ->
    exists k, path S (p, a) (q, b) k /\ k < 12 * size S ^ 2 + size S * Z.abs (a - b).

(** The paper's bounds. *)

Definition paper_zero_statement : Prop :=
  forall S p q, over_nat S -> is_state S p -> reaches S (p, 0) (q, 0) ->
    exists k, path S (p, 0) (q, 0) k /\ k <= 14 * size S ^ 2.

Definition paper_general_statement : Prop :=
  forall S p a q b, over_nat S -> is_state S p -> 0 <= a -> reaches S (p, a) (q, b) ->
    exists k, path S (p, a) (q, b) k /\ k <= 14 * size S ^ 2 + size S * Z.max a b.

Definition paper_integer_statement : Prop :=
  forall S p a q b, over_int S -> is_state S p -> reaches S (p, a) (q, b) ->
    exists k, path S (p, a) (q, b) k /\
      k <= 56 * size S ^ 2 + 2 * size S * Z.max (Z.abs a) (Z.abs b).

Definition paper_blind_statement : Prop :=
  forall S p a q b, blind S -> is_state S p -> reaches S (p, a) (q, b) ->
    exists k, path S (p, a) (q, b) k /\ k <= 56 * size S ^ 2 + 2 * size S * Z.abs (a - b).

(** * Words *)

(** A system over the naturals in which each transition reads a letter, or nothing. *)
Record automaton (letter : Type) := {
  control : system;
  reads_positive : transition -> option letter;
  reads_zero : transition -> option letter;
  initial : list Z;
  final : list Z
}.
Arguments control {letter}.
Arguments reads_positive {letter}.
Arguments reads_zero {letter}.
Arguments initial {letter}.
Arguments final {letter}.

Definition reads {letter} (A : automaton letter) (counter : Z) (t : transition) : list letter :=
  match (if 0 <? counter then reads_positive A t else reads_zero A t) with
  | Some x => [x]
  | None => []
  end.

(** A run accepts in a final state, at any counter. *)
Inductive accepts_from {letter} (A : automaton letter) : config -> list letter -> Prop :=
| accepts_here p a : In p (final A) -> accepts_from A (p, a) []
| accepts_later p a e q w :
    In (p, e, q) (enabled (control A) a) -> accepts_from A (q, a + e) w ->
    accepts_from A (p, a) (reads A a (p, e, q) ++ w).

Definition accepts {letter} (A : automaton letter) (w : list letter) : Prop :=
  exists p, In p (initial A) /\ is_state (control A) p /\ accepts_from A (p, 0) w.

Definition sharp_word_statement : Prop :=
  forall letter (A : automaton letter) w, over_nat (control A) -> accepts A w ->
    exists v, accepts A v /\ Z.of_nat (length v) < 6 * size (control A) ^ 2.

Definition paper_word_statement : Prop :=
  forall letter (A : automaton letter) w, over_nat (control A) -> accepts A w ->
    exists v, accepts A v /\ Z.of_nat (length v) <= 14 * size (control A) ^ 2.

(** * Certificates *)

(** Whatever evidence a checker is given, it accepts true answers alone. *)
Definition sound {evidence} (check : system -> config -> config -> option Z -> evidence -> bool) : Prop :=
  forall S c d answer proof, check S c d answer proof = true -> distance S c d answer.

(** * A lower bound *)

(** One transition for each p with lo <= p < hi. *)
Definition for_each (lo hi : Z) (f : Z -> transition) : list transition :=
  map (fun i => f (lo + Z.of_nat i)) (seq 0 (Z.to_nat (hi - lo))).

(** The system that [ocsbound family ring k] prints. *)
Definition ring (k : Z) : system := {|
  size := 3 * k;
  positive :=
    (* The first 2k states are a ring: a step forwards adds 1, and a step backwards takes 1. *)
    for_each 0 (2 * k - 1) (fun p => (p, 1, p + 1)) ++ [(2 * k - 1, 1, 0)] ++
    for_each 0 (2 * k - 1) (fun p => (p + 1, -1, p)) ++ [(0, -1, 2 * k - 1)] ++
    (* The other k are a falling cycle, with one way in and one way out. *)
    for_each (2 * k) (3 * k - 1) (fun p => (p, -1, p + 1)) ++ [(3 * k - 1, -1, 2 * k)] ++
    [(0, -1, 2 * k); (3 * k - 1, 1, k + 1)];
  zero :=
    for_each 0 (k - 1) (fun p => (p + 1, 0, p)) ++ [(0, 0, 2 * k)] ++
    for_each (2 * k + 1) (3 * k - 1) (fun p => (p + 1, 1, p - 1)) ++ [(2 * k, 1, 3 * k - 2)] ++
    for_each 1 k (fun p => (k + p, 1, p)) ++ [(2 * k + 1, 1, k)];
  negative := []
|}.

(** With n = 3k states, that is 7n²/9 + 2n - 2 steps. *)
Definition ring_length_statement : Prop :=
  forall k, 2 <= k ->
    over_nat (ring k) /\ size (ring k) = 3 * k /\
    distance (ring k) (k - 1, 0) (k, 0) (Some (7 * k ^ 2 + 6 * k - 2)).

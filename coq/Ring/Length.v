(** The shortest path of [ring k] has exactly 7k² + 6k - 2 steps. *)

From Ocsbound Require Import Ring.Moves Ring.Lower Ring.Upper.

Theorem ring_length : ring_length_statement.
Proof.
  intros k large. split; [now apply ring_over_nat |]. split; [reflexivity |]. split.
  - now apply ring_path.
  - now apply ring_no_shorter.
Qed.

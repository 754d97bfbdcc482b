(** The checker of certificates. It checks the drop tables, searches the band of levels that holds
    zero and both ends, checks what it found, and compares that with the answer. So its cost is
    linear in the end counters. *)

From Ocsbound Require Export Checker.Potential.
From Ocsbound Require Import Checker.Search.

(** The "drop" and "drop_negative" of a certificate. *)
Record evidence := { drop_above : list listed_row; drop_below : list listed_row }.

Definition check_effects (S : system) : bool :=
  forallb (fun '(_, e, _) => Z.abs e <=? 1) (positive S ++ zero S ++ negative S).

Definition entries_at (d : config) (lengths : list (config * Z)) : list (config * Z) :=
  filter (fun '(x, _) => (fst x =? fst d) && (snd x =? snd d)) lengths.

Definition check_answer (d : config) (answer : option Z) (lengths : list (config * Z)) : bool :=
  same_items pair_code (entries_at d lengths) (match answer with Some k => [(d, k)] | None => [] end).

Definition check (S : system) (c d : config) (answer : option Z) (proof : evidence) : bool :=
  (* An [if], since the search should not run on tables that may have negative lengths. *)
  if check_effects S && check_table S Above (drop_above proof) &&
     check_table S Below (drop_below proof)
  then
    let lo := Z.min 0 (Z.min (snd c) (snd d)) in
    let hi := Z.max 0 (Z.max (snd c) (snd d)) in
    let B := band_of S lo hi (table_of (drop_above proof)) (table_of (drop_below proof)) in
    let lengths := search pair_code (moves B) c in
    check_potential B c lengths && check_answer d answer lengths
  else false.

(** The checker of certificates. It checks the drop tables, searches a band of levels around zero,
    checks what it found, and compares that with the answer. The band holds both ends if they are
    near. Otherwise it is narrow, and powers of matrices lead to it and from it. *)

From Ocsbound Require Export Checker.Band Checker.Level Checker.Legs.
From Ocsbound Require Import Checker.Search.

(** The "drop" and "drop_negative" of a certificate. *)
Record evidence := { drop_above : list listed_row; drop_below : list listed_row }.

Definition table_on (proof : evidence) (s : side) : table :=
  table_of (match s with Above => drop_above proof | Below => drop_below proof end).

Definition check_state (S : system) (p : Z) : bool := (0 <=? p) && (p <? size S).

Definition check_system (S : system) : bool :=
  forallb (fun '(p, e, q) => check_state S p && (Z.abs e <=? 1) && check_state S q)
    (positive S ++ zero S ++ negative S).

(** From state p at height a on side sa, to height b on side sb. The band ends at height [width]. *)
Section Ways.
  Variables (S : system) (proof : evidence) (width : Z) (sa sb : side) (p a b : Z).

  (** An end inside the band needs no segment, and so not all rows. *)
  Definition segment_for (s : side) (h : Z) : option segment :=
    let nothing := table_of [] in
    if h <=? width then Some (Build_segment nothing nothing nothing)
    else one_level S s (table_on proof s).

  Definition the_band : band :=
    let (first, last) := (outward sa * Z.min width a, outward sb * Z.min width b) in
    band_of S (Z.min 0 (Z.min first last)) (Z.max 0 (Z.max first last))
      (table_on proof Above) (table_on proof Below).

  (** Between two far ends on one side, a path may also turn before it reaches the band. *)
  Definition above_the_band (U : segment) : list (config * Z) :=
    let lower := Z.min a b in
    if (outward sa =? outward sb) && (width <? lower)
    then followed (followed (descend S sa U a lower (place sa p a)) (dive S sa U lower width))
      (ascend S sa U b lower)
    else [].

  (** Lengths of paths from the source, among them the shortest to each state at height b. *)
  Definition ways : option (list (config * Z)) :=
    match segment_for sa a, segment_for sb b with
    | Some Ua, Some Ub =>
        let start := descend S sa Ua a (Z.min width a) (place sa p a) in
        let B := the_band in
        let lengths := search pair_code (moves B) start in
        if check_band B start lengths
        then Some (followed lengths (ascend S sb Ub b (Z.min width b)) ++ above_the_band Ua)
        else None
    | _, _ => None
    end.
End Ways.

(** A level of the band costs about n steps, and a power a few dozen products of up to n^3 steps. *)
Definition width_for (S : system) (a b : Z) : Z :=
  let farther := Z.max 1 (Z.max a b) in
  if farther <=? Z.min (16 * size S ^ 2) (2 ^ 21 / size S) then farther else 1.

Definition side_of (x : config) : side := if snd x <? 0 then Below else Above.

Definition entries_at (d : config) (lengths : list (config * Z)) : list (config * Z) :=
  least pair_code (filter (fun '(x, _) => (fst x =? fst d) && (snd x =? snd d)) lengths).

Definition check_answer (d : config) (answer : option Z) (lengths : list (config * Z)) : bool :=
  same_items pair_code (entries_at d lengths)
    (match answer with Some k => [(d, k)] | None => [] end).

Definition check (S : system) (c d : config) (answer : option Z) (proof : evidence) : bool :=
  (* An [if], since no search should run on tables that may have negative lengths. *)
  if check_system S && check_state S (fst c) &&
     check_table S Above (drop_above proof) && check_table S Below (drop_below proof)
  then
    let (a, b) := (Z.abs (snd c), Z.abs (snd d)) in
    match ways S proof (width_for S a b) (side_of c) (side_of d) (fst c) a b with
    | Some lengths => check_answer d answer lengths
    | None => false
    end
  else false.

(** Dijkstra's algorithm. Nothing is proved of it and nothing rests on it: it only proposes the
    lengths that Potential.v checks. *)

From Coq Require Import ZArith List FMapPositive.
Import ListNotations.
Open Scope Z_scope.

Section Search.
  Context {K : Type} (code : K -> positive) (moves : K -> list (K * Z)).

  (** A skew heap, with the least length on top. *)
  Inductive heap := Empty | Top (x : K) (v : Z) (one other : heap).

  Fixpoint merge (a : heap) : heap -> heap :=
    fix with_a b :=
      match a, b with
      | Empty, rest | rest, Empty => rest
      | Top x u a1 a2, Top y v b1 b2 =>
          if u <=? v then Top x u (merge a2 b) a1 else Top y v (with_a b2) b1
      end.

  (** The queue, and the best length so far for each key. *)
  Definition progress : Type := heap * PositiveMap.t (K * Z).

  Definition beats (best : PositiveMap.t (K * Z)) (x : K) (v : Z) : bool :=
    match PositiveMap.find (code x) best with Some (_, u) => v <? u | None => true end.

  Definition relax (so_far : Z) (now : progress) (move : K * Z) : progress :=
    let '((queue, best), (y, w)) := (now, move) in
    let v := so_far + w in
    if beats best y v
    then (merge (Top y v Empty Empty) queue, PositiveMap.add (code y) (y, v) best)
    else now.

  (** Takes up to 2^depth items from the queue, and passes over those that are out of date. *)
  Fixpoint settle (depth : nat) (now : progress) : progress :=
    match now, depth with
    | (Empty, _), _ => now
    | (Top x v one other, best), O =>
        let rest := (merge one other, best) in
        if beats best x (v - 1) then fold_left (relax v) (moves x) rest else rest
    | _, S less => settle less (settle less now)
    end.

  Definition search (start : list (K * Z)) : list (K * Z) :=
    let first := fold_left (relax 0) start (Empty, PositiveMap.empty _) in
    map snd (PositiveMap.elements (snd (settle 64 first))).
End Search.

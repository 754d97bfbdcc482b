(** The transitions of [ring k] as arithmetic, which [lia] can decide. *)

From Coq Require Export Lia.
From Ocsbound Require Export Spec.

Lemma in_for_each lo hi f t : In t (for_each lo hi f) <-> exists p, lo <= p < hi /\ f p = t.
Proof.
  unfold for_each. rewrite in_map_iff. split.
  - intros (i & <- & Hi). apply in_seq in Hi. exists (lo + Z.of_nat i). split; [lia | reflexivity].
  - intros (p & Hp & <-). exists (Z.to_nat (p - lo)). rewrite in_seq. split; [f_equal |]; lia.
Qed.

Lemma same_transition (p e q p' e' q' : Z) :
  ((p, e, q) : transition) = (p', e', q') <-> p = p' /\ e = e' /\ q = q'.
Proof. split; [intros [= -> -> ->] | intros (-> & -> & ->)]; auto. Qed.

Inductive positive_move (k p e q : Z) : Prop :=
| ring_up : 0 <= p < 2 * k - 1 /\ e = 1 /\ q = p + 1 -> positive_move k p e q
| ring_wrap_up : p = 2 * k - 1 /\ e = 1 /\ q = 0 -> positive_move k p e q
| ring_down : 0 < p < 2 * k /\ e = -1 /\ q = p - 1 -> positive_move k p e q
| ring_wrap_down : p = 0 /\ e = -1 /\ q = 2 * k - 1 -> positive_move k p e q
| cycle_down : 2 * k <= p < 3 * k - 1 /\ e = -1 /\ q = p + 1 -> positive_move k p e q
| cycle_wrap : p = 3 * k - 1 /\ e = -1 /\ q = 2 * k -> positive_move k p e q
| cycle_enter : p = 0 /\ e = -1 /\ q = 2 * k -> positive_move k p e q
| cycle_leave : p = 3 * k - 1 /\ e = 1 /\ q = k + 1 -> positive_move k p e q.

(** The shortest path idles along zero, then takes k - 1 arcs of two steps, then k long arcs. *)
Inductive zero_move (k p e q : Z) : Prop :=
| idle : 0 < p < k /\ e = 0 /\ q = p - 1 -> zero_move k p e q
| last_idle : p = 0 /\ e = 0 /\ q = 2 * k -> zero_move k p e q
| short_arc : 2 * k + 1 < p < 3 * k /\ e = 1 /\ q = p - 2 -> zero_move k p e q
| first_short_arc : p = 2 * k /\ e = 1 /\ q = 3 * k - 2 -> zero_move k p e q
| long_arc : k < p < 2 * k /\ e = 1 /\ q = p - k -> zero_move k p e q
| first_long_arc : p = 2 * k + 1 /\ e = 1 /\ q = k -> zero_move k p e q.

Lemma in_positive k p e q : In (p, e, q) (positive (ring k)) <-> positive_move k p e q.
Proof.
  cbn [ring positive]. rewrite !in_app_iff, !in_for_each. cbn [In].
  setoid_rewrite same_transition. split.
  - intros listed. decompose [or ex] listed; clear listed; solve [constructor; lia].
  - intros [move | move | move | move | move | move | move | move].
    + left. exists p. lia.
    + right; left. lia.
    + do 2 right; left. exists q. lia.
    + do 3 right; left. lia.
    + do 4 right; left. exists p. lia.
    + do 5 right; left. lia.
    + do 6 right. lia.
    + do 6 right. lia.
Qed.

Lemma in_zero k p e q : In (p, e, q) (zero (ring k)) <-> zero_move k p e q.
Proof.
  cbn [ring zero]. rewrite !in_app_iff, !in_for_each. cbn [In].
  setoid_rewrite same_transition. split.
  - intros listed. decompose [or ex] listed; clear listed; solve [constructor; lia].
  - intros [move | move | move | move | move | move].
    + left. exists q. lia.
    + right; left. lia.
    + do 2 right; left. exists (p - 1). lia.
    + do 3 right; left. lia.
    + do 4 right; left. exists q. lia.
    + do 5 right. lia.
Qed.

Lemma enabled_above k h p e q :
  0 < h -> In (p, e, q) (enabled (ring k) h) <-> positive_move k p e q.
Proof. intros above. unfold enabled. apply Z.ltb_lt in above as ->. apply in_positive. Qed.

Lemma enabled_at_zero k h p e q : h = 0 -> In (p, e, q) (enabled (ring k) h) <-> zero_move k p e q.
Proof. intros ->. apply in_zero. Qed.

Lemma ring_over_nat k : 2 <= k -> over_nat (ring k).
Proof.
  intros large. split; [| split].
  - intros p e q. rewrite !in_app_iff, in_positive, in_zero.
    unfold is_state. cbn [ring size negative In]. intros [[] | [[] | []]]; lia.
  - reflexivity.
  - intros p e q. rewrite in_zero. intros []; lia.
Qed.

(** Step 6: the ledger.

    Each arc is charged to its cycles. The arcs of a cycle C together have at most n * |C| points
    in their caps and 2n * |C| in their climbs (or descents), and the cycles of a family have at
    most n states together. So the caps cost n², the climbs 2n² and the descents 2n². *)

From Ocsbound Require Import Six.Disjoint.

(** * Sums *)

Lemma sum_le {A} (f g : A -> Z) xs : (forall x, In x xs -> f x <= g x) -> sum f xs <= sum g xs.
Proof.
  induction xs as [| x xs rest]; intros below; [reflexivity |].
  rewrite !sum_cons. apply Z.add_le_mono; auto with datatypes.
Qed.

Lemma sum_add {A} (f g : A -> Z) xs : sum (fun x => f x + g x) xs = sum f xs + sum g xs.
Proof. induction xs; [reflexivity | rewrite !sum_cons; lia]. Qed.

Lemma sum_scale {A} (f : A -> Z) k xs : sum (fun x => f x * k) xs = sum f xs * k.
Proof. induction xs; [reflexivity | rewrite !sum_cons; lia]. Qed.

Lemma sum_constant {A} k (xs : list A) : sum (fun _ => k) xs = count xs * k.
Proof. induction xs; [reflexivity | rewrite sum_cons, count_cons; lia]. Qed.

Lemma sum_nonneg {A} (f : A -> Z) xs : (forall x, 0 <= f x) -> 0 <= sum f xs.
Proof.
  intros natural. induction xs as [| x]; [reflexivity |].
  rewrite sum_cons. specialize (natural x). lia.
Qed.

Lemma term_le_sum {A} (f : A -> Z) x xs : (forall y, 0 <= f y) -> In x xs -> f x <= sum f xs.
Proof.
  intros natural (before & after & ->)%in_split. induction before as [| y]; cbn [app].
  - rewrite sum_cons. pose proof (sum_nonneg f after natural). lia.
  - rewrite sum_cons. specialize (natural y). lia.
Qed.

(** * Charging arcs to cycles *)

Definition cycle_eq_dec (C D : cycle) : {C = D} + {C <> D}.
Proof. decide equality; apply Z.eq_dec. Defined.

(** The arcs that use C, where [side] is [rising] or [falling]. *)
Definition users (side : arc -> cycle) (C : cycle) : list arc -> list arc :=
  filter (fun r => if cycle_eq_dec (side r) C then true else false).

Lemma in_users side C arcs r : In r (users side C arcs) <-> In r arcs /\ side r = C.
Proof. unfold users. rewrite filter_In. destruct cycle_eq_dec; intuition discriminate. Qed.

Lemma sum_by_cycle side (cost : arc -> Z) F arcs :
  (forall r, 0 <= cost r) -> (forall r, In r arcs -> In (side r) F) ->
  sum cost arcs <= sum (fun C => sum cost (users side C arcs)) F.
Proof.
  intros natural. induction arcs as [| r arcs rest]; intros listed; [now apply sum_nonneg |].
  set (share C := if cycle_eq_dec (side r) C then cost r else 0).
  transitivity (sum (fun C => share C + sum cost (users side C arcs)) F).
  - rewrite sum_add, sum_cons. apply Z.add_le_mono; [| auto with datatypes].
    rewrite <- (term_le_sum share (side r)); auto with datatypes.
    + unfold share. now destruct cycle_eq_dec.
    + intros C. unfold share. now destruct cycle_eq_dec.
  - apply sum_le. intros C _. unfold share, users. cbn [filter]. now destruct cycle_eq_dec.
Qed.

(** If the arcs of each cycle cost at most [rate] for each state of the cycle, then all arcs cost
    at most [rate] for each state of the system. *)
Lemma charge n side (cost : arc -> Z) rate F arcs :
  family n F -> 0 <= rate -> (forall r, 0 <= cost r) -> (forall r, In r arcs -> In (side r) F) ->
  (forall C, fits n C -> sum cost (users side C arcs) <= span C * rate) ->
  sum cost arcs <= n * rate.
Proof.
  intros [all states] rate_natural natural listed each. rewrite Forall_forall in all.
  rewrite (sum_by_cycle side cost F) by assumption.
  rewrite (sum_le _ (fun C => span C * rate)) by auto.
  rewrite sum_scale. now apply Z.mul_le_mono_nonneg_r.
Qed.

(** * Slopes

    A slope is a climb or a descent. One argument bounds both: [own] gives the cycle that the slope
    follows, and [other] the cycle at the other end of the cap. *)

Lemma gcd_times_lcm a b : 1 <= a -> 1 <= b -> Z.gcd a b * Z.lcm a b = a * b.
Proof.
  intros first second. pose proof (gcd_positive a b first) as modulus.
  destruct (Z.gcd_divide_r a b) as [k multiple]. unfold Z.lcm.
  set (g := Z.gcd a b) in *. clearbody g. subst b.
  rewrite Z.div_mul, Z.abs_eq; nia.
Qed.

Section Slopes.
  Variables (n : Z) (own other : arc -> cycle) (slope : arc -> list config).
  Variables (owns others : list cycle) (arcs : list arc).
  Let lcm_of (r : arc) : Z := Z.lcm (gain (own r)) (gain (other r)).

  Hypothesis states : 0 <= n.
  Hypothesis own_family : family n owns.
  Hypothesis other_family : family n others.
  Hypothesis listed : forall r, In r arcs -> In (own r) owns /\ In (other r) others.
  Hypothesis slope_short : forall r, In r arcs ->
    count (slope r) * gain (own r) <= (lcm_of r + count (cap r)) * span (own r).
  Hypothesis caps_short : forall C, fits n C ->
    sum (fun r => count (cap r)) (users own C arcs) <= n * gain C.
  Hypothesis pairs_rare : forall C D, fits n C -> fits n D ->
    count (users other D (users own C arcs)) <= Z.gcd (gain C) (gain D).

  (** At most gcd(A, B) arcs pay lcm(A, B), which makes A * B for each cycle at the other end. *)
  Lemma lcms_small C : fits n C -> sum lcm_of (users own C arcs) <= n * gain C.
  Proof.
    intros fitting. pose proof (proj2 fitting) as effect.
    apply (charge n other _ _ others); [assumption | lia | intros; apply Z.lcm_nonneg | |].
    - intros r [member _]%in_users. now apply listed.
    - intros D other_fitting. pose proof (proj2 other_fitting) as other_effect.
      rewrite (sum_le _ (fun _ => Z.lcm (gain C) (gain D))).
      + rewrite sum_constant. transitivity (gain C * gain D); [| nia].
        rewrite <- (gcd_times_lcm (gain C) (gain D)) by lia.
        apply Z.mul_le_mono_nonneg_r; auto using Z.lcm_nonneg.
      + now intros r [[_ <-]%in_users <-]%in_users.
  Qed.

  (** The effect A of the cycle is on both sides of the sum of [slope_short], and cancels. *)
  Lemma slopes_of_cycle C :
    fits n C -> sum (fun r => count (slope r)) (users own C arcs) <= span C * (2 * n).
  Proof.
    intros fitting. pose proof (proj2 fitting) as effect.
    apply (Z.mul_le_mono_pos_r _ _ (gain C)); [lia |]. rewrite <- sum_scale.
    rewrite (sum_le _ (fun r => (lcm_of r + count (cap r)) * span C)).
    - rewrite sum_scale, sum_add. transitivity ((n * gain C + n * gain C) * span C); [| lia].
      apply Z.mul_le_mono_nonneg_r; [lia |]. apply Z.add_le_mono; auto using lcms_small.
    - intros r [member <-]%in_users. auto.
  Qed.

  Lemma slopes_total : sum (fun r => count (slope r)) arcs <= n * (2 * n).
  Proof.
    apply (charge n own _ _ owns); auto using count_nonneg, slopes_of_cycle; [lia | apply listed].
  Qed.
End Slopes.

(** * The three lines of the ledger *)

Section Lines.
  Variables (n : Z) (G : graph) (ups downs : list cycle) (arcs : list arc).
  Hypothesis states : 0 <= n.
  Hypothesis up_family : family n ups.
  Hypothesis down_family : family n downs.
  Hypothesis listed : forall r, In r arcs -> In (rising r) ups /\ In (falling r) downs.
  Hypothesis ordered : apart n G arcs.

  Lemma caps_of_rising C :
    fits n C -> sum (fun r => count (cap r)) (users rising C arcs) <= n * gain C.
  Proof.
    intros fitting. apply (caps_climbing n G); [assumption | now apply apart_filter |].
    now intros r [_ same]%in_users.
  Qed.

  Lemma caps_line : sum (fun r => count (cap r)) arcs <= n * n.
  Proof.
    apply (charge n rising _ _ ups); auto using count_nonneg; [apply listed |].
    intros C fitting. rewrite caps_of_rising by assumption. destruct fitting. nia.
  Qed.

  Lemma climbs_line : sum (fun r => count (climb r)) arcs <= n * (2 * n).
  Proof.
    apply (slopes_total n rising falling climb ups downs); auto using caps_of_rising.
    - intros r member. now apply (climb_short n G), ordered.
    - intros C D fitting _. apply (few_arcs n G); [assumption | now do 2 apply apart_filter |].
      now intros r [[_ up]%in_users down]%in_users.
  Qed.

  Lemma descents_line : sum (fun r => count (descent r)) arcs <= n * (2 * n).
  Proof.
    apply (slopes_total n falling rising descent downs ups); try assumption.
    - now intros r [up down]%listed.
    - intros r member. rewrite Z.lcm_comm. now apply (descent_short n G), ordered.
    - intros D fitting. apply (caps_descending n G); [assumption | now apply apart_filter |].
      now intros r [_ same]%in_users.
    - intros D C _ fitting. rewrite Z.gcd_comm.
      apply (few_arcs n G); [assumption | now do 2 apply apart_filter |].
      now intros r [[_ down]%in_users up]%in_users.
  Qed.
End Lines.

Lemma family_gain n F C : family n F -> In C F -> 1 <= gain C.
Proof. intros [all _] member. rewrite Forall_forall in all. now apply all. Qed.

Theorem ledger : ledger_claim.
Proof.
  intros n G ups downs arcs size up_family down_family all no_shortcuts.
  assert (states : 0 <= n) by lia.
  assert (listed : forall r, In r arcs -> In (rising r) ups /\ In (falling r) downs) by apply all.
  assert (ordered : apart n G arcs).
  { split; [| exact no_shortcuts]. intros r (built & up & down)%all.
    unfold proper. eauto using family_gain. }
  rewrite (sum_le _ (fun r => count (climb r) + count (cap r) + count (descent r)))
    by (intros; rewrite !count_app; lia).
  rewrite !sum_add.
  pose proof (caps_line n G ups downs arcs states up_family listed ordered).
  pose proof (climbs_line n G ups downs arcs states up_family down_family listed ordered).
  pose proof (descents_line n G ups downs arcs states up_family down_family listed ordered).
  lia.
Qed.

(** Walks and paths on the transitions of one side of zero, and the words that all steps share. *)

From Coq Require Export Lia.
From Ocsbound Require Export Spec.

(** * Classical reasoning without an axiom

    [possibly P] is the double negation of P, under which every case distinction is allowed. The
    final statements are decidable, so the double negation comes off at the end. *)

Definition possibly (P : Prop) : Prop := ~ ~ P.

Lemma surely (P : Prop) : P -> possibly P.
Proof. unfold possibly. tauto. Qed.

Lemma using_possibly (P Q : Prop) : possibly P -> (P -> possibly Q) -> possibly Q.
Proof. unfold possibly. tauto. Qed.

Lemma by_cases (P Q : Prop) : (P -> possibly Q) -> (~ P -> possibly Q) -> possibly Q.
Proof. unfold possibly. tauto. Qed.

(** A set of natural numbers that is not empty has a least member. *)
Lemma least (P : Z -> Prop) k :
  0 <= k -> P k -> possibly (exists m, 0 <= m /\ P m /\ forall j, 0 <= j -> P j -> m <= j).
Proof.
  induction k as [k smaller] using (well_founded_induction (Z.lt_wf 0)). intros natural member.
  apply (by_cases (exists j, 0 <= j < k /\ P j)).
  - intros (j & Hj & Pj). apply (smaller j); tauto.
  - intros none. apply surely. exists k. repeat split; auto.
    intros j Hj Pj. apply Z.nlt_ge. intros below. apply none. eauto.
Qed.

(** * Counting *)

Definition count {A} (items : list A) : Z := Z.of_nat (length items).

Definition sum {A} (f : A -> Z) (items : list A) : Z := fold_right (fun x s => f x + s) 0 items.

Lemma count_app {A} (xs ys : list A) : count (xs ++ ys) = count xs + count ys.
Proof. unfold count. rewrite app_length. lia. Qed.

Lemma count_cons {A} (x : A) xs : count (x :: xs) = count xs + 1.
Proof. unfold count. cbn [length]. lia. Qed.

Lemma count_nonneg {A} (xs : list A) : 0 <= count xs.
Proof. unfold count. lia. Qed.

(** The numbers from [lo] on, [k] of them. *)
Definition range (lo k : Z) : list Z := map (fun i => lo + Z.of_nat i) (seq 0 (Z.to_nat k)).

Lemma in_range lo k x : In x (range lo k) <-> lo <= x < lo + k.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & Hi). apply in_seq in Hi. lia.
  - intros Hx. exists (Z.to_nat (x - lo)). rewrite in_seq. lia.
Qed.

Lemma count_range lo k : 0 <= k -> count (range lo k) = k.
Proof. unfold count, range. rewrite map_length, seq_length. lia. Qed.

(** The configurations of [n] states on the [k] levels from [lo] on. *)
Definition box (n lo k : Z) : list config := list_prod (range 0 n) (range lo k).

Lemma in_box n lo k p h : In (p, h) (box n lo k) <-> 0 <= p < n /\ lo <= h < lo + k.
Proof. unfold box, config. rewrite in_prod_iff, !in_range. lia. Qed.

Lemma count_box n lo k : 0 <= n -> 0 <= k -> count (box n lo k) = n * k.
Proof.
  intros Hn Hk. rewrite <- (count_range 0 n Hn), <- (count_range lo k Hk) at 2.
  unfold count, box, config. rewrite prod_length. lia.
Qed.

Lemma pigeonhole {A} (xs ys : list A) : NoDup xs -> incl xs ys -> count xs <= count ys.
Proof. intros distinct inside. apply inj_le, NoDup_incl_length; assumption. Qed.

(** * Graphs *)

Definition graph : Type := list transition.

Definition graph_on (n : Z) (G : graph) : Prop :=
  forall p e q, In (p, e, q) G -> 0 <= p < n /\ -1 <= e <= 1 /\ 0 <= q < n.

Definition backwards (G : graph) : graph := map (fun '(p, e, q) => (q, - e, p)) G.

Lemma in_backwards G p e q : In (p, e, q) (backwards G) <-> In (q, - e, p) G.
Proof.
  unfold backwards. rewrite in_map_iff. split.
  - intros ([[x d] y] & [= <- <- <-] & H). now rewrite Z.opp_involutive.
  - intros H. exists (q, - e, p). now rewrite Z.opp_involutive.
Qed.

Lemma backwards_on n G : graph_on n G -> graph_on n (backwards G).
Proof. intros on p e q H. apply in_backwards, on in H. lia. Qed.

(** * Paths inside a set of configurations *)

(** [within G P c d]: steps of G lead from c to d, and P holds all along, at both ends too. *)
Inductive within (G : graph) (P : config -> Prop) : config -> config -> Prop :=
| within_empty c : P c -> within G P c c
| within_step p h e q d :
    P (p, h) -> In (p, e, q) G -> within G P (q, h + e) d -> within G P (p, h) d.

(** At height 1 or more. *)
Definition above (G : graph) : config -> config -> Prop := within G (fun c => 1 <= snd c).

(** At any height: a walk, whose effect is the difference of the two heights. *)
Definition walk (G : graph) : config -> config -> Prop := within G (fun _ => True).

Lemma within_ends G P c d : within G P c d -> P c /\ P d.
Proof. induction 1; tauto. Qed.

Lemma within_trans G P c d f : within G P c d -> within G P d f -> within G P c f.
Proof. induction 1; eauto using within. Qed.

Lemma within_weaken G (P Q : config -> Prop) c d :
  (forall x, P x -> Q x) -> within G P c d -> within G Q c d.
Proof. induction 2; eauto using within. Qed.

Lemma within_one G (P : config -> Prop) p h e q :
  P (p, h) -> In (p, e, q) G -> P (q, h + e) -> within G P (p, h) (q, h + e).
Proof. eauto using within. Qed.

Lemma within_shift G (P Q : config -> Prop) k c d :
  (forall p h, P (p, h) -> Q (p, h + k)) ->
  within G P c d -> within G Q (fst c, snd c + k) (fst d, snd d + k).
Proof.
  intros shift. induction 1 as [[p h] | p h e q d here step _ rest]; cbn in *.
  - apply within_empty; auto.
  - apply within_step with e q; auto. now replace (h + k + e) with (h + e + k) by lia.
Qed.

Lemma within_backwards G P c d : within (backwards G) P c d -> within G P d c.
Proof.
  induction 1 as [| p h e q d here step later rest]; [now constructor |].
  apply (within_trans _ _ _ _ _ rest). apply in_backwards in step.
  apply within_step with (- e) p; [apply (within_ends _ _ _ _ later) | exact step |].
  replace (h + e + - e) with h by lia. now constructor.
Qed.

Lemma backwards_twice G : backwards (backwards G) = G.
Proof.
  unfold backwards. rewrite map_map. rewrite <- (map_id G) at 2.
  apply map_ext. intros [[p e] q]. now rewrite Z.opp_involutive.
Qed.

Lemma backwards_within G P c d : within G P c d -> within (backwards G) P d c.
Proof. intros H. apply within_backwards. now rewrite backwards_twice. Qed.

Lemma within_states n G P c d :
  graph_on n G -> 0 <= fst c < n -> within G P c d ->
  within G (fun x => P x /\ 0 <= fst x < n) c d.
Proof.
  intros on first H. induction H as [| p h e q d here step _ rest]; [now constructor |].
  apply within_step with e q; auto. apply rest, (on _ _ _ step).
Qed.

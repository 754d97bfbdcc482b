(** Lists of (key, value), handled by way of binary tries. The lemmas speak of the lists alone. *)

From Coq Require Import ZArith List Lia FMapPositive.
Import ListNotations.
Open Scope Z_scope.

(** * Keys as places in a trie *)

Definition injective {K} (code : K -> positive) : Prop := forall x y, code x = code y -> x = y.

Definition number_code (z : Z) : positive :=
  match z with Z0 => xH | Zpos p => xO p | Zneg p => xI p end.

Lemma number_code_injective : injective number_code.
Proof. intros [] []; cbn; congruence. Qed.

(** Each bit of [a] after a 1, then a 0, then [b]. *)
Fixpoint join (a b : positive) : positive :=
  match a with
  | xH => xO b
  | xO rest => xI (xO (join rest b))
  | xI rest => xI (xI (join rest b))
  end.

Lemma join_injective a b : forall c d, join a b = join c d -> a = c /\ b = d.
Proof.
  induction a as [a rest | a rest |]; intros [] d [= same]; auto.
  all: now destruct (rest _ _ same) as [-> ->].
Qed.

Definition pair_code (x : Z * Z) : positive := join (number_code (fst x)) (number_code (snd x)).

Lemma pair_code_injective : injective pair_code.
Proof.
  intros [p a] [q b] [first second]%join_injective. f_equal; now apply number_code_injective.
Qed.

(** * All values of a number *)

Definition bucket {A} (trie : PositiveMap.t (list A)) (k : Z) : list A :=
  match PositiveMap.find (number_code k) trie with Some values => values | None => [] end.

Fixpoint buckets {A} (items : list (Z * A)) : PositiveMap.t (list A) :=
  match items with
  | [] => PositiveMap.empty _
  | (k, x) :: rest =>
      let trie := buckets rest in PositiveMap.add (number_code k) (x :: bucket trie k) trie
  end.

Lemma in_bucket {A} (items : list (Z * A)) k x :
  In x (bucket (buckets items) k) <-> In (k, x) items.
Proof.
  induction items as [| [j y] rest others]; cbn [buckets In]; unfold bucket at 1.
  - now rewrite PositiveMap.gempty.
  - rewrite <- others. destruct (Z.eq_dec j k) as [-> | other].
    + rewrite PositiveMap.gss. cbn [In]. intuition congruence.
    + rewrite PositiveMap.gso by (intros same%number_code_injective; congruence).
      unfold bucket. intuition congruence.
Qed.

(** * The least value of each key *)

(** The list gives [k] a value of [v] or less. *)
Definition at_most {K} (items : list (K * Z)) (k : K) (v : Z) : Prop :=
  exists u, In (k, u) items /\ u <= v.

Lemma at_most_in {K} (items : list (K * Z)) k v : In (k, v) items -> at_most items k v.
Proof. exists v. split; [assumption | lia]. Qed.

Lemma at_most_more {K} (items : list (K * Z)) k u v :
  at_most items k u -> u <= v -> at_most items k v.
Proof. intros (w & member & ?) ?. exists w. split; [exact member | lia]. Qed.

Lemma at_most_app {K} (xs ys : list (K * Z)) k v :
  at_most (xs ++ ys) k v <-> at_most xs k v \/ at_most ys k v.
Proof. unfold at_most. setoid_rewrite in_app_iff. firstorder. Qed.

Section Least.
  Context {K : Type} (code : K -> positive).

  Definition offer (item : K * Z) (trie : PositiveMap.t (K * Z)) : PositiveMap.t (K * Z) :=
    let place := code (fst item) in
    match PositiveMap.find place trie with
    | Some (_, best) => if best <=? snd item then trie else PositiveMap.add place item trie
    | None => PositiveMap.add place item trie
    end.

  Definition offers : list (K * Z) -> PositiveMap.t (K * Z) :=
    fold_right offer (PositiveMap.empty _).

  (** One item for each key, in an order that depends on the keys alone. *)
  Definition least (items : list (K * Z)) : list (K * Z) :=
    map snd (PositiveMap.elements (offers items)).

  Fixpoint same_items (xs ys : list (K * Z)) : bool :=
    match xs, ys with
    | [], [] => true
    | (j, u) :: xs, (k, v) :: ys => (code j =? code k)%positive && (u =? v) && same_items xs ys
    | _, _ => false
    end.

  Lemma offer_cases item trie :
    offer item trie = PositiveMap.add (code (fst item)) item trie /\
      (forall old, PositiveMap.find (code (fst item)) trie = Some old -> snd item <= snd old) \/
    offer item trie = trie /\
      exists old, PositiveMap.find (code (fst item)) trie = Some old /\ snd old <= snd item.
  Proof.
    unfold offer. destruct (PositiveMap.find _ trie) as [[k best] |]; [| now left].
    destruct (Z.leb_spec best (snd item)); [right | left]; split; eauto.
    intros old [= <-]. cbn. lia.
  Qed.

  Lemma offers_were_made items place item :
    PositiveMap.find place (offers items) = Some item -> In item items /\ place = code (fst item).
  Proof.
    induction items as [| new rest others]; cbn [offers fold_right In]; fold offers.
    - now rewrite PositiveMap.gempty.
    - destruct (offer_cases new (offers rest)) as [[-> _] | [-> _]]; [| tauto].
      rewrite PositiveMapAdditionalFacts.gsspec.
      destruct (PositiveMap.E.eq_dec _ _); [intros [= <-] |]; tauto.
  Qed.

  Lemma offers_are_met items item :
    In item items ->
    exists best, PositiveMap.find (code (fst item)) (offers items) = Some best /\
      snd best <= snd item.
  Proof.
    induction items as [| new rest others]; [easy |]. cbn [offers fold_right]. fold offers.
    destruct (offer_cases new (offers rest)) as [[-> better] | [-> worse]]; intros [-> | earlier].
    - rewrite PositiveMap.gss. eauto using Z.le_refl.
    - destruct (others earlier) as (best & found & low). rewrite PositiveMapAdditionalFacts.gsspec.
      destruct (PositiveMap.E.eq_dec _ _) as [same |]; [| eauto].
      rewrite same in found. eauto using Z.le_trans.
    - exact worse.
    - auto.
  Qed.

  Lemma least_is_offered items item : In item (least items) -> In item items.
  Proof.
    intros ([place found] & <- & member%PositiveMap.elements_complete)%in_map_iff.
    now apply offers_were_made in member.
  Qed.

  Hypothesis code_injective : injective code.

  Lemma least_is_least items k v : In (k, v) items -> at_most (least items) k v.
  Proof.
    intros ([j u] & found & low)%offers_are_met.
    destruct (offers_were_made _ _ _ found) as [_ same%code_injective]. cbn in same. subst j.
    exists u. split; [| exact low].
    apply PositiveMap.elements_correct in found. exact (in_map snd _ _ found).
  Qed.

  Lemma at_most_least items k v : at_most (least items) k v <-> at_most items k v.
  Proof.
    split; intros (u & member & low); apply at_most_more with u; trivial.
    - now apply at_most_in, least_is_offered.
    - now apply least_is_least.
  Qed.

  Lemma same_items_equal xs : forall ys, same_items xs ys = true -> xs = ys.
  Proof.
    induction xs as [| [j u] xs rest]; intros [| [k v] ys]; try easy. cbn [same_items].
    rewrite !Bool.andb_true_iff, Pos.eqb_eq, Z.eqb_eq.
    now intros [[->%code_injective ->] ->%rest].
  Qed.
End Least.

(** * Sums of values *)

Definition longer {K} (k : Z) (entries : list (K * Z)) : list (K * Z) :=
  map (fun '(x, j) => (x, k + j)) entries.

Lemma in_longer {K} k (entries : list (K * Z)) x v :
  In (x, v) (longer k entries) <-> exists j, In (x, j) entries /\ v = k + j.
Proof.
  unfold longer. rewrite in_map_iff. split.
  - intros ([y j] & [= -> <-] & member). eauto.
  - intros (j & member & ->). now exists (x, j).
Qed.

(** Each entry followed by each way to go on from it. *)
Definition followed {J K} (entries : list (J * Z)) (next : J -> list (K * Z)) : list (K * Z) :=
  flat_map (fun '(x, i) => longer i (next x)) entries.

Lemma in_followed {J K} entries (next : J -> list (K * Z)) y v :
  In (y, v) (followed entries next) <->
  exists x i j, In (x, i) entries /\ In (y, j) (next x) /\ v = i + j.
Proof.
  unfold followed. rewrite in_flat_map. split.
  - intros ([x i] & first & (j & second)%in_longer). eauto.
  - intros (x & i & j & first & second). exists (x, i). rewrite in_longer. eauto.
Qed.

Lemma at_most_followed {J K} entries (next : J -> list (K * Z)) y v :
  at_most (followed entries next) y v <->
  exists x i, at_most entries x i /\ at_most (next x) y (v - i).
Proof.
  split.
  - intros (u & (x & i & j & first & second & ->)%in_followed & ?).
    exists x, i. split; [now apply at_most_in |]. exists j. split; [exact second | lia].
  - intros (x & i & (u & first & ?) & (w & second & ?)).
    exists (u + w). split; [apply in_followed; eauto 6 | lia].
Qed.

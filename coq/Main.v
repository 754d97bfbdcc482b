(** Every statement of Spec.v, proved. scripts/check-proofs sees to it that none is missing and
    that none rests on an axiom. *)

From Ocsbound Require Export Spec.
From Ocsbound Require Import Bounds Words.
From Ocsbound Require Six.Entry Six.NewArc Six.OneSide Ring.Length Checker.Sound.

Lemma six_steps : one_side_claim.
Proof. exact (OneSide.one_side Entry.entry NewArc.rebuild). Qed.

(** * The sharp bounds *)

Theorem sharp_nat : sharp_nat_statement.
Proof. exact (nat_bound six_steps). Qed.

Theorem sharp_int : sharp_int_statement.
Proof. exact (int_bound six_steps). Qed.

Theorem sharp_blind : sharp_blind_statement.
Proof. exact (blind_bound sharp_int). Qed.

Theorem sharp_word : sharp_word_statement.
Proof. exact (word_bound sharp_nat). Qed.

(** * The paper's bounds *)

Theorem paper_general : paper_general_statement.
Proof. exact (general_from_sharp sharp_nat). Qed.

Theorem paper_zero : paper_zero_statement.
Proof. exact (zero_from_general paper_general). Qed.

Theorem paper_integer : paper_integer_statement.
Proof. exact (integer_from_sharp sharp_int). Qed.

Theorem paper_blind : paper_blind_statement.
Proof. exact (blind_from_sharp sharp_blind). Qed.

Theorem paper_word : paper_word_statement.
Proof. exact (word_from_sharp sharp_word). Qed.

(** * The lower bound *)

Theorem ring_length : ring_length_statement.
Proof. exact Length.ring_length. Qed.

(** * Certificates *)

Theorem check_sound : sound Checker.Check.check.
Proof. exact Sound.check_sound. Qed.

(* What it is to be a boolean or a numeral. *)

From Coq Require Import Arith.
From PS0 Require Import Machine Runs.

(* i^n *)
Fixpoint power (i : term) (n : nat) : term :=
  match n with
  | 0 => nop
  | S n => Pair (power i n) i
  end.

Definition is_nat (n : nat) (v : term) : Prop :=
  forall s i, runs v (s :+ i) (s :+ power i n).

Definition is_bool (b : bool) (v : term) : Prop :=
  forall s x y, runs v (s :+ x :+ y) (s :+ (if b then y else x) :+ (if b then x else y)).

(* The word w takes one operand, or two, to a result that obeys a law. *)
Definition gives1 (w a : term) (law : term -> Prop) : Prop :=
  exists v, (forall s, runs w (s :+ a) (s :+ v)) /\ law v.

Definition gives2 (w a b : term) (law : term -> Prop) : Prop :=
  exists v, (forall s, runs w (s :+ a :+ b) (s :+ v)) /\ law v.

(* Finds the result by running the word, and leaves its law to prove. *)
Ltac result := eexists; split; [solve [go]|].

Lemma power_injective i n : forall m, power i n = power i m -> n = m.
Proof.
  induction n as [|n IH]; intros [|m] H; try reflexivity.
  - destruct m; discriminate.
  - destruct n; discriminate.
  - injection H. auto.
Qed.

Theorem numeral_unique n m v : is_nat n v -> is_nat m v -> n = m.
Proof.
  intros Hn Hm. apply (power_injective Pop).
  pose proof (runs_once _ _ _ _ (Hn Empty Pop) (Hm Empty Pop)). congruence.
Qed.

(* If p takes each stack of a sequence to the next, p^n takes the first to the n-th. *)
Lemma power_runs (f : nat -> stack) p :
  (forall j, runs p (f j) (f (S j))) -> forall n, runs (power p n) (f 0) (f n).
Proof. intros H n. induction n; simpl; go. Qed.

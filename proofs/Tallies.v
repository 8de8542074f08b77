(* Tallies, and the words that are built on them: add, mul and pow. *)

From Coq Require Import Arith Lia.
From PS0 Require Import Machine Library Runs Laws.

(* w does what p does, k times over. *)
Definition repeats (p : term) (k : nat) (w : term) : Prop :=
  forall f : nat -> stack, (forall j, runs p (f j) (f (S j))) -> runs w (f 0) (f k).

Lemma repeats_once p : repeats p 1 p.
Proof. intros f H. apply H. Qed.

Lemma repeats_power p n : repeats p n (power p n).
Proof. intros f H. apply power_runs, H. Qed.

Lemma repeats_pair p k l v w : repeats p k v -> repeats p l w -> repeats p (l + k) (Pair v w).
Proof.
  intros Hv Hw f H. eapply runs_pair; [apply Hv, H|].
  apply (Hw (fun j => f (j + k))). intro. apply H.
Qed.

Lemma repeats_times p k w n : repeats p k w -> repeats p (n * k) (power w n).
Proof.
  intro Hw. induction n; simpl; [apply (repeats_power p 0) | apply repeats_pair; assumption].
Qed.

Definition is_tally : nat -> term -> Prop := repeats w__tick.

Definition joiner (i : term) : term := Swap ;; (Push i ;; (Cons ;; Swap)).

Lemma tally_joins k w : is_tally k w ->
  forall s i n, runs w (s :+ power i n :+ joiner i) (s :+ power i (k + n) :+ joiner i).
Proof.
  intros H s i n. apply (H (fun j => s :+ power i (j + n) :+ joiner i)).
  clear H. unfold joiner. go.
Qed.

Lemma numeral_correct k w : is_tally k w -> gives1 w__numeral w (is_nat k).
Proof.
  intro H. pose proof (fun s i => tally_joins _ _ H s i 0) as joins. clear H.
  rewrite Nat.add_0_r in joins. result. intro. go.
Qed.

Theorem add_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_add a b (is_nat (n + m)).
Proof.
  intros. pose proof (tally_joins _ _ (repeats_power w__tick m)).
  result. rewrite Nat.add_comm. intro. go.
Qed.

Theorem mul_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_mul a b (is_nat (n * m)).
Proof.
  intros. destruct (numeral_correct _ _ (repeats_times _ _ _ n (repeats_power w__tick m))) as (v & ? & ?).
  result. assumption.
Qed.

Theorem pow_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_pow a b (is_nat (n ^ m)).
Proof.
  intros. pose (tower j := Nat.iter j (fun w => power w n) w__tick).
  assert (tally : forall j, is_tally (n ^ j) (tower j)).
  { induction j; [apply repeats_once | apply repeats_times, IHj]. }
  assert (forall s, runs (power a m) (s :+ w__tick) (s :+ tower m)).
  { intro s. apply (power_runs (fun j => s :+ tower j)). go. }
  destruct (numeral_correct _ _ (tally m)) as (v & ? & ?). result. assumption.
Qed.

(* The booleans, and the words that use a numeral as a plain loop. *)

From Coq Require Import Arith Bool.
From PS0 Require Import Machine Library Runs Laws.

Theorem true_correct : exists v, (forall s, runs w_true s (s :+ v)) /\ is_bool true v.
Proof. result. intro. go. Qed.

Theorem false_correct : exists v, (forall s, runs w_false s (s :+ v)) /\ is_bool false v.
Proof. result. intro. go. Qed.

Theorem not_correct p a : is_bool p a -> gives1 w_not a (is_bool (negb p)).
Proof. intro. result. intro. destruct p; go. Qed.

Theorem xor_correct p q a b : is_bool p a -> is_bool q b -> gives2 w_xor a b (is_bool (xorb p q)).
Proof. intros. result. intro. destruct p, q; go. Qed.

Theorem or_correct p q a b : is_bool p a -> is_bool q b -> gives2 w_or a b (is_bool (p || q)).
Proof. intros. result. destruct p, q; assumption. Qed.

Theorem and_correct p q a b : is_bool p a -> is_bool q b -> gives2 w_and a b (is_bool (p && q)).
Proof. intros. result. destruct p, q; assumption. Qed.

Theorem if_correct p a : is_bool p a ->
  forall s t f, runs w_if (s :+ a :+ t :+ f) (s :+ if p then t else f).
Proof. go. Qed.

(* The branch need not end: it is what runs next. *)
Theorem execif_correct p a : is_bool p a ->
  forall s t f k, (s :+ a :+ t :+ f, w_execif :: k)%list -->* (s, (if p then t else f) :: k)%list.
Proof.
  intros H s t f k. eapply steps_more; [apply step_pair|].
  eapply steps_trans; [apply (if_correct _ _ H)|]. eauto using steps, step.
Qed.

Lemma times_runs n a p s t : is_nat n a -> runs (power p n) s t -> runs w_times (s :+ a :+ p) t.
Proof. go. Qed.

(* If p does what the function g does, on the stacks that come up, times iterates g. *)
Theorem times_correct (A : Type) (view : A -> stack) (g : A -> A) n a p :
  is_nat n a -> (forall x, runs p (view x) (view (g x))) ->
  forall x, runs w_times (view x :+ a :+ p) (view (Nat.iter n g x)).
Proof.
  intros Ha Hp x. apply (times_runs n); [exact Ha|].
  apply (power_runs (fun j => view (Nat.iter j g x))). intro. apply Hp.
Qed.

Theorem succ_correct n a : is_nat n a -> gives1 w_succ a (is_nat (S n)).
Proof. intro. result. intro. go. Qed.

Theorem iszero_correct n a : is_nat n a -> gives1 w_iszero a (is_bool (n =? 0)).
Proof.
  intro. exists (if n =? 0 then Swap else nop). split.
  - go. apply (power_runs (fun j => s :+ if j =? 0 then Swap else nop)). go.
  - intro. destruct n; simpl; go.
Qed.

Theorem even_correct n a : is_nat n a -> gives1 w_even a (is_bool (Nat.even n)).
Proof.
  intro H. result. clear H. intro s. induction n as [|n IH]; intros x y; [simpl; go|].
  rewrite Nat.even_succ, <- Nat.negb_even. eapply runs_pair; [apply IH|].
  destruct (Nat.even n); simpl; go.
Qed.

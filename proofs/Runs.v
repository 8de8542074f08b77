(* Running one instruction to its end, and a tactic that does so symbolically. *)

From Coq Require Import List.
From PS0 Require Import Machine.
Import ListNotations.

(* p takes the stack s to t, whatever waits to run after it. *)
Definition runs (p : term) (s t : stack) : Prop := forall k, (s, p :: k) -->* (t, k).

Local Ltac one_step := intro; eapply steps_more; [constructor|].

Lemma runs_pop s x : runs Pop (s :+ x) s.
Proof. one_step. constructor. Qed.

Lemma runs_copy s x : runs Copy (s :+ x) (s :+ x :+ x).
Proof. one_step. constructor. Qed.

Lemma runs_swap s x y : runs Swap (s :+ x :+ y) (s :+ y :+ x).
Proof. one_step. constructor. Qed.

Lemma runs_cons s x y : runs Cons (s :+ x :+ y) (s :+ Pair x y).
Proof. one_step. constructor. Qed.

Lemma runs_quote s x : runs Quote (s :+ x) (s :+ Push x).
Proof. one_step. constructor. Qed.

Lemma runs_push s i : runs (Push i) s (s :+ i).
Proof. one_step. constructor. Qed.

Lemma runs_exec s t x : runs x s t -> runs Exec (s :+ x) t.
Proof. intro H. one_step. apply H. Qed.

Lemma runs_pair i j s t u : runs i s t -> runs j t u -> runs (Pair i j) s u.
Proof. intros Hi Hj. one_step. eapply steps_trans; [apply Hi | apply Hj]. Qed.

Lemma step_is_next a b : a --> b -> b = next a.
Proof. destruct 1; reflexivity. Qed.

Lemma ends_once a s : a -->* (s, []) -> forall t, a -->* (t, []) -> s = t.
Proof.
  remember (s, []) as e. induction 1 as [|a b c first _ IH]; intros t other; subst.
  - inversion other as [|? ? ? stuck]; [reflexivity | inversion stuck].
  - inversion other as [|? b' ? first']; subst; [inversion first|].
    apply step_is_next in first, first'. subst. auto.
Qed.

(* The machine is deterministic. *)
Lemma runs_once p s t u : runs p s t -> runs p s u -> t = u.
Proof. intros Ht Hu. exact (ends_once _ _ (Ht []) _ (Hu [])). Qed.

(* Takes one instruction off a goal about runs. It prefers a hypothesis about
   the instruction to looking inside it. *)
Ltac advance :=
  match goal with
  | H : context [runs ?p] |- runs ?p _ _ => apply H
  | H : _ _ ?p |- runs ?p _ _ => is_var p; apply H
  | |- runs (Pair _ _) _ _ => eapply runs_pair
  | |- runs (Push _) _ _ => apply runs_push
  | |- runs Pop _ _ => apply runs_pop
  | |- runs Copy _ _ => apply runs_copy
  | |- runs Swap _ _ => apply runs_swap
  | |- runs Cons _ _ => apply runs_cons
  | |- runs Quote _ _ => apply runs_quote
  | |- runs Exec _ _ => apply runs_exec
  | |- runs ?p _ _ => is_const p; unfold p at 1
  end.

(* Runs the first goal and those that come of it, in order, as far as it can. *)
Ltac go := intros; repeat (only 1: advance).

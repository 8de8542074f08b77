(* PS0, Kazuhiko Sakaguchi's eight-instruction core of PostScript. *)

From Coq Require Import List BinNat.
Import ListNotations.

(* Values are instructions. *)
Inductive term : Set :=
| Pop | Copy | Swap | Cons | Quote | Exec
| Push (i : term)
| Pair (i j : term).

Infix ";;" := Pair (at level 45, left associativity).

Definition nop : term := Push Pop ;; Pop.

(* The top of a stack is on the right. *)
Inductive stack : Set := Empty | On (below : stack) (top : term).

Infix ":+" := On (at level 50, left associativity).

(* A stack, and what is left to run. *)
Definition state : Set := stack * list term.

(* The eight rules. *)
Reserved Infix "-->" (at level 70).

Inductive step : state -> state -> Prop :=
| step_pop   s k x   : (s :+ x,      Pop :: k)      --> (s, k)
| step_copy  s k x   : (s :+ x,      Copy :: k)     --> (s :+ x :+ x, k)
| step_swap  s k x y : (s :+ x :+ y, Swap :: k)     --> (s :+ y :+ x, k)
| step_cons  s k x y : (s :+ x :+ y, Cons :: k)     --> (s :+ Pair x y, k)
| step_quote s k x   : (s :+ x,      Quote :: k)    --> (s :+ Push x, k)
| step_exec  s k x   : (s :+ x,      Exec :: k)     --> (s, x :: k)
| step_push  s k i   : (s,           Push i :: k)   --> (s :+ i, k)
| step_pair  s k i j : (s,           Pair i j :: k) --> (s, i :: j :: k)
where "a --> b" := (step a b).

(* Any number of steps. *)
Reserved Infix "-->*" (at level 70).

Inductive steps : state -> state -> Prop :=
| steps_none a : a -->* a
| steps_more a b c : a --> b -> b -->* c -> a -->* c
where "a -->* b" := (steps a b).

(* Code is alike if it differs only in how its pairs are grouped. *)
Inductive piece : Set := Word (w : term) | Braces (body : list piece).

Fixpoint pieces (t : term) (after : list piece) : list piece :=
  match t with
  | Pair i j => pieces i (pieces j after)
  | Push i => Braces (pieces i []) :: after
  | w => Word w :: after
  end.

Definition alike (p q : list term) : Prop := fold_right pieces [] p = fold_right pieces [] q.

(* What follows only serves the proofs: a function that takes a step, so that
   Coq can check a run by computing it. No theorem's statement uses it. *)
Definition next (a : state) : state :=
  match a with
  | (_, []) => a
  | (s, t :: k) =>
    match t, s with
    | Push i, _ => (s :+ i, k)
    | Pair i j, _ => (s, i :: j :: k)
    | Pop, r :+ _ => (r, k)
    | Copy, _ :+ x => (s :+ x, k)
    | Swap, r :+ x :+ y => (r :+ y :+ x, k)
    | Cons, r :+ x :+ y => (r :+ Pair x y, k)
    | Quote, r :+ x => (r :+ Push x, k)
    | Exec, r :+ x => (r, x :: k)
    | _, _ => a
    end
  end.

Lemma steps_trans a b c : a -->* b -> b -->* c -> a -->* c.
Proof. induction 1; eauto using steps. Qed.

Lemma next_steps a : a -->* next a.
Proof.
  destruct a as [[|[|s x] y] [|[] k]]; simpl; eauto using steps, step.
Qed.

Lemma by_running (n : N) a b : N.iter n next a = b -> a -->* b.
Proof.
  intros <-. apply N.iter_invariant; [|apply steps_none].
  intros b reached. exact (steps_trans _ _ _ reached (next_steps b)).
Qed.

Ltac run n := apply (by_running n); vm_compute; reflexivity.

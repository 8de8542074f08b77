(* The value that a number in a program pushes. *)

From Coq Require Import Arith List BinNat BinPos Nnat Pnat Lia.
From PS0 Require Import Machine Library Runs Laws Tallies.
Import ListNotations.

Fixpoint spares (p : positive) : list term :=
  match p with
  | xH => []
  | xO p => spares p
  | xI p => Copy :: spares p
  end.

Fixpoint doublings (p : positive) : list term :=
  match p with
  | xH => []
  | xO p => doublings p ++ [Copy; Cons]
  | xI p => doublings p ++ [Copy; Cons; Cons]
  end.

Definition literal (n : N) : term :=
  match n with
  | N0 => Pop ;; Push nop
  | Npos p => fold_left Pair (spares p ++ doublings p) (Quote ;; Push Cons ;; Cons) ;; Push nop ;; Swap ;; Exec
  end.

(* The function above is the one that ps0c has, on each of these numbers. *)
Theorem literals_as_written : map (fun sample => (fst sample, literal (fst sample))) written_literals = written_literals.
Proof. vm_compute. reflexivity. Qed.

Lemma doubling_repeats c p : exists w, repeats c (Pos.to_nat p) w /\
  forall first s t, runs first s (t :+ c) -> runs (fold_left Pair (spares p ++ doublings p) first) s (t :+ w).
Proof.
  induction p as [p (w & Hw & IH) | p (w & Hw & IH) |]; simpl.
  - exists (c ;; (w ;; w)). split.
    + replace (Pos.to_nat p~1) with (Pos.to_nat p + Pos.to_nat p + 1) by lia.
      auto using repeats_pair, repeats_once.
    + intros. rewrite app_assoc, fold_left_app. simpl.
      do 3 (eapply runs_pair; [|try apply runs_cons]); [apply IH; go | go].
  - exists (w ;; w). split.
    + replace (Pos.to_nat p~0) with (Pos.to_nat p + Pos.to_nat p) by lia. auto using repeats_pair.
    + intros. rewrite app_assoc, fold_left_app. simpl.
      do 2 (eapply runs_pair; [|try apply runs_cons]); [apply IH; go | go].
  - exists c. split; [apply repeats_once | auto].
Qed.

Theorem literal_correct n : is_nat (N.to_nat n) (literal n).
Proof.
  intros s i. destruct n as [|p]; simpl; [go|].
  destruct (doubling_repeats (Push i ;; Cons) p) as (w & Hw & builds).
  assert (runs w (s :+ nop) (s :+ power i (Pos.to_nat p))) by (apply (Hw (fun j => s :+ power i j)); clear; go).
  clear Hw. go. { apply builds. go. } go.
Qed.

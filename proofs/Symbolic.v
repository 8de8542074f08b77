(* Running a program on values that are known only by their laws. *)

From Coq Require Import Arith Bool Lia List.
From PS0 Require Import Machine Runs Laws Formulas.
Import ListNotations.

(* The code runs from s to its end, and leaves a stack of which Q holds. *)
Inductive leads : list term -> stack -> (stack -> Prop) -> Prop :=
| leads_done s (Q : stack -> Prop) : Q s -> leads [] s Q
| leads_step p s t c Q : runs p s t -> leads c t Q -> leads (p :: c) s Q.

Lemma leads_runs p s Q : leads [p] s Q -> exists t, runs p s t /\ Q t.
Proof. inversion 1 as [|? ? t ? ? ? rest]. inversion rest. subst. eauto. Qed.

Lemma leads_pair i j c s Q : leads (i :: j :: c) s Q -> leads (Pair i j :: c) s Q.
Proof. inversion 1 as [|? ? ? ? ? ? rest]. inversion rest. eauto using leads, runs_pair. Qed.

Lemma leads_exec x c s Q : leads (x :: c) s Q -> leads (Exec :: c) (s :+ x) Q.
Proof. inversion 1. eauto using leads, runs_exec. Qed.

Lemma leads_gives1 w a law c s Q :
  gives1 w a law -> (forall v, law v -> leads c (s :+ v) Q) -> leads (w :: c) (s :+ a) Q.
Proof. intros (v & ? & ?) ?. eauto using leads. Qed.

Lemma leads_gives2 w a b law c s Q :
  gives2 w a b law -> (forall v, law v -> leads c (s :+ v) Q) -> leads (w :: c) (s :+ a :+ b) Q.
Proof. intros (v & ? & ?) ?. eauto using leads. Qed.

Lemma leads_boolean p a c s x y Q : is_bool p a ->
  (p = true -> leads c (s :+ y :+ x) Q) -> (p = false -> leads c (s :+ x :+ y) Q) ->
  leads (a :: c) (s :+ x :+ y) Q.
Proof. intros law ? ?. eapply leads_step; [apply law|]. destruct p; auto. Qed.

(* A loop, by induction: I k holds of the stack after k rounds. *)
Lemma leads_loop (I : nat -> stack -> Prop) p n c s Q :
  I 0 s -> (forall k, k < n -> forall t, I k t -> leads [p] t (I (k + 1))) ->
  (forall t, I n t -> leads c t Q) -> leads (power p n :: c) s Q.
Proof.
  intros start round after.
  assert (rounds : forall k, k <= n -> exists t, runs (power p k) s t /\ I k t).
  { induction k as [|k IH]; intro; [exists s; split; [simpl; go | exact start]|].
    destruct IH as (t & ? & holds); [lia|].
    destruct (leads_runs _ _ _ (round k ltac:(lia) t holds)) as (u & ? & next).
    rewrite Nat.add_1_r in next. exists u. split; [eapply runs_pair|]; eassumption. }
  destruct (rounds n) as (t & ? & ?); eauto using leads.
Qed.

(* Stacks described value by value: eq s :& is_nat 2 holds of s with any numeral 2 on top. *)
Definition topped (P : stack -> Prop) (law : term -> Prop) (t : stack) : Prop :=
  exists u v, t = u :+ v /\ P u /\ law v.

Infix ":&" := topped (at level 50, left associativity).

Lemma topped_intro (P : stack -> Prop) (law : term -> Prop) u v : P u -> law v -> (P :& law) (u :+ v).
Proof. unfold topped. eauto. Qed.

Lemma swap_is_true : is_bool true Swap.
Proof. intro. go. Qed.

Lemma nop_is_false : is_bool false nop.
Proof. intro. go. Qed.

Lemma nat_as n m v : is_nat n v -> n = m -> is_nat m v.
Proof. intros ? <-. assumption. Qed.

Lemma bool_as p q v : is_bool p v -> p = q -> is_bool q v.
Proof. intros ? <-. assumption. Qed.

Lemma chosen (A : Type) (law : A -> term -> Prop) (p : bool) x y a b :
  law x a -> law y b -> law (if p then x else y) (if p then a else b).
Proof. destruct p; auto. Qed.

Lemma leads_choice w p a t f (law : term -> Prop) c s Q :
  runs w (s :+ a :+ t :+ f) (s :+ if p : bool then t else f) -> law (if p then t else f) ->
  (forall v, law v -> leads c (s :+ v) Q) -> leads (w :: c) (s :+ a :+ t :+ f) Q.
Proof. eauto using leads. Qed.

(* Finds the law of a value. *)
Ltac law :=
  lazymatch goal with
  | |- is_bool _ ?v =>
    lazymatch v with
    | Swap => exact swap_is_true
    | nop => exact nop_is_false
    | _ => lazymatch goal with H : is_bool _ v |- _ => exact H end
    end
  | |- is_nat _ ?v => lazymatch goal with H : is_nat _ v |- _ => exact H end
  end.

Ltac arithmetic :=
  repeat match goal with H : context [is_nat] |- _ => clear H | H : context [is_bool] |- _ => clear H end;
  formulas.

(* Takes apart what a theorem or an invariant says of a stack. *)
Ltac unpack :=
  repeat lazymatch goal with
  | H : (_ :& _) _ |- _ => destruct H as (? & ? & -> & ? & ?)
  | H : @eq stack _ ?t |- _ => subst t
  | H : @eq term _ ?v |- _ => subst v
  | H : exists _ : term, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  end.

(* Uses a theorem about the word of the library that runs next. *)
Ltac by_law theorem :=
  first [eapply leads_gives1; [eapply theorem; law|] | eapply leads_gives2; [eapply theorem; law|]]; intros ? ?.

(* The two constants are also plain code, which may run on any stack. *)
Ltac unknown_boolean := lazymatch goal with |- is_bool _ ?v => is_var v; law end.

(* Uses the theorem about if, where both values are numerals or both are booleans. *)
Ltac by_choice theorem :=
  eapply leads_choice;
  [eapply theorem; law | first [eapply (chosen _ is_nat); law | eapply (chosen _ is_bool); unknown_boolean] | intros ? ?].

(* Uses an earlier theorem of the file, given its values and its stack. *)
Ltac by_theorem theorem :=
  let H := fresh in
  epose proof theorem as H;
  repeat lazymatch type of H with ?A -> _ => let L := fresh in assert (L : A) by law; specialize (H L); clear L end;
  lazymatch type of H with _ -> _ => fail | _ => unpack end;
  lazymatch goal with R : runs _ _ _ |- _ => eapply leads_step; [exact R | clear R] end.

(* Describes a stack that a loop leaves as it was: each numeral by its number. *)
Ltac described s :=
  lazymatch s with
  | ?below :+ ?v =>
    let P := described below in
    lazymatch goal with
    | _ : is_nat ?n v |- _ => constr:(P :& is_nat n)
    | _ : is_bool ?p v |- _ => constr:(P :& is_bool p)
    | _ => constr:(P :& eq v)
    end
  | _ => constr:(eq s)
  end.

Ltac under depth s :=
  lazymatch depth with
  | 0 => s
  | S ?d => lazymatch s with ?below :+ _ => under d below end
  end.

(* Takes the loop that runs next by induction, with the tactic again for its start and its
   round. The invariant speaks of the top values, as many as depth, and is given the rest. *)
Ltac by_induction again counter depth invariant :=
  lazymatch goal with |- leads _ ?s _ =>
    let below := under depth s in
    let P := described below in
    apply (leads_loop (invariant P)); cbv beta;
    [solve [again tt] | intros counter ? ? ?; unpack; solve [again tt] | intros ? ?; unpack]
  end.

(* The cases that the code has taken may contradict each other. *)
Ltac impossible := exfalso; arithmetic.

(* A loop without an invariant must have a count that is known. *)
Ltac unroll p n :=
  is_closed n; let rounds := eval vm_compute in n in
  change (power p n) with (power p rounds); cbn [power].

Ltac open p :=
  lazymatch goal with |- leads (_ :: ?c) ?s ?Q =>
    is_const p; let body := eval cbv delta [p] in p in change (leads (body :: c) s Q)
  end.

(* Takes the instruction that runs next. *)
Ltac instruction p :=
  lazymatch p with
  | Pair _ _ => apply leads_pair
  | Push _ => eapply leads_step; [apply runs_push|]
  | Pop => eapply leads_step; [apply runs_pop|]
  | Copy => eapply leads_step; [apply runs_copy|]
  | Swap => eapply leads_step; [apply runs_swap|]
  | Cons => eapply leads_step; [apply runs_cons|]
  | Quote => eapply leads_step; [apply runs_quote|]
  | Exec => apply leads_exec
  | power ?i ?n => unroll i n
  | _ =>
    lazymatch goal with
    | H : is_nat 0 p |- _ => first [open p | eapply leads_step; [apply H|]]
    | H : is_nat _ p |- _ => eapply leads_step; [apply H|]
    | H : is_bool ?b p |- _ =>
      let way := fresh in apply (leads_boolean _ _ _ _ _ _ _ H); intro way;
      try (is_closed b; exfalso; clear - way; formulas)
    | _ => open p
    end
  end.

(* Runs the code on every path, and proves what is claimed of each stack that it leaves.
   The tactic knows gets the first try at each instruction. *)
Ltac follow knows :=
  repeat lazymatch goal with
  | |- leads [] _ _ => apply leads_done
  | |- leads (?p :: _) ?s _ => first [knows p ltac:(fun _ => follow knows) | instruction p | impossible]
  | |- (_ :& _) _ => apply topped_intro
  | |- is_nat _ _ => tryif eapply nat_as; [law|] then arithmetic else impossible
  | |- is_bool _ _ => tryif eapply bool_as; [law|] then arithmetic else impossible
  | |- _ = _ => first [reflexivity | arithmetic]
  end.

(* Takes earlier words by their theorems. If that leaves a harder equation, it looks inside them. *)
Ltac follow_using earlier knows :=
  first [solve [follow ltac:(fun p again => first [earlier p | knows p again])] | follow knows].

(* Turns the statement of a theorem into a goal about leads. *)
Ltac to_show claim :=
  lazymatch goal with |- context [runs ?p ?s] =>
    enough (leads [p] s claim) as (? & ? & ?)%leads_runs;
    [unpack; repeat lazymatch goal with |- ex _ => eexists | |- _ /\ _ => split end; eassumption|]
  end.

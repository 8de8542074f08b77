(* What it is for PS0 to compute with numbers, and the pieces of compiled code. *)

From Coq Require Import Nnat.

(* The stack is below, with a numeral on it for each number. The first is on top. *)
Inductive numerals (below : stack) : list N -> stack -> Prop :=
| no_numerals : numerals below [] below
| one_more n t ns s : numerals below ns s -> is_nat (N.to_nat n) t -> numerals below (n :: ns) (s :+ t).

(* On any stack with any numerals for the operands on it, the code runs to its end and
   leaves numerals for the results in their place. The last of each list is on top. *)
Definition computes (code : list term) (operands results : list N) : Prop :=
  forall below before, numerals below (rev operands) before ->
  exists after, (forall k, (before, code ++ k) -->* (after, k)) /\ numerals below (rev results) after.

(* What follows only serves the proofs. Its lists have the top first. *)
Fixpoint all_run (code : list term) (s t : stack) : Prop :=
  match code with
  | [] => s = t
  | p :: code => exists between, runs p s between /\ all_run code between t
  end.

Definition takes (code : list term) (ns ms : list N) : Prop :=
  forall below s, numerals below ns s -> exists t, all_run code s t /\ numerals below ms t.

Lemma takes_computes code ns ms : takes code (rev ns) (rev ms) -> computes code ns ms.
Proof.
  intros H below s Hs. destruct (H _ _ Hs) as (t & R & ?). exists t. split; [|assumption]. clear - R. revert s R.
  induction code as [|p code IH]; simpl; [intros s -> k; constructor|].
  intros s (u & P & R) k. eapply steps_trans; [apply P | apply IH, R].
Qed.

Lemma takes_nothing ns : takes [] ns ns.
Proof. intros below s H. exists s. split; [reflexivity | exact H]. Qed.

Lemma takes_then p q ns ms ks : takes p ns ms -> takes q ms ks -> takes (p ++ q) ns ks.
Proof.
  intros P Q below s Hs. destruct (P _ _ Hs) as (t & R & Ht), (Q _ _ Ht) as (u & ? & ?).
  exists u. split; [|assumption]. clear P Hs. revert s R.
  induction p; simpl; [intros s ->; assumption | intros s (between & ? & ?); eauto].
Qed.

Lemma numerals_top below n ns s : numerals below (n :: ns) s ->
  exists rest t, s = rest :+ t /\ numerals below ns rest /\ is_nat (N.to_nat n) t.
Proof. inversion 1. eauto. Qed.

Ltac take_apart H := repeat (apply numerals_top in H as (? & ? & -> & H & ?)).
Ltac in_turn := repeat (eexists; split; [solve [go]|]); reflexivity.

(* Proves what code does that only moves values, by running it. *)
Ltac moves :=
  let H := fresh in
  intros ? ? H; take_apart H; eexists; split; [in_turn | repeat (apply one_more; [|assumption]); exact H].

Lemma takes_number n ns : takes [Push (literal n)] ns (n :: ns).
Proof. pose proof (literal_correct n). moves. Qed.

Lemma takes_swap n m ns : takes [Swap] (n :: m :: ns) (m :: n :: ns).
Proof. moves. Qed.

Definition word_for (o : op) : term :=
  match o with OpAdd => w_add | OpSub => w_sub | OpMul => w_mul | OpDiv => w_div | OpMod => w_mod | OpGcd => w_gcd end.

Lemma gcd_to_nat n m : N.to_nat (N.gcd n m) = Nat.gcd (N.to_nat n) (N.to_nat m).
Proof.
  revert m. induction n as [n IH] using (well_founded_ind N.lt_wf_0). intro m.
  destruct (N.eq_dec n 0) as [->|positive]; [reflexivity|].
  rewrite <- N.gcd_mod, IH, N2Nat.inj_mod by auto using N.mod_lt.
  destruct (N.to_nat n) eqn:E; [destruct positive; apply N2Nat.inj, E | reflexivity].
Qed.

Lemma takes_operator o n m ns : takes [word_for o] (m :: n :: ns) (meaning o n m :: ns).
Proof.
  intros below s H. apply numerals_top in H as (? & b & -> & H & ?). apply numerals_top in H as (s & a & -> & H & ?).
  assert (gives2 (word_for o) a b (is_nat (N.to_nat (meaning o n m)))) as (t & ? & ?).
  { destruct o; cbn [word_for meaning].
    - rewrite N2Nat.inj_add. apply add_correct; assumption.
    - rewrite N2Nat.inj_sub. apply sub_correct; assumption.
    - rewrite N2Nat.inj_mul. apply mul_correct; assumption.
    - rewrite N2Nat.inj_div. apply div_correct; assumption.
    - rewrite N2Nat.inj_mod. apply mod_correct; assumption.
    - rewrite gcd_to_nat. apply gcd_correct; assumption. }
  exists (s :+ t). simpl. eauto using one_more.
Qed.

(* The instruction written { code }. *)
Definition braces (code : list term) : term :=
  Push match code with [] => nop | p :: code => fold_left Pair code p end.

Lemma takes_loop (A : Type) (view : A -> list N) (f : A -> A) body n a :
  (forall a, takes body (view a) (view (f a))) -> takes [braces body; w_times] (n :: view a) (view (N.iter n f a)).
Proof.
  intros B below s H. apply numerals_top in H as (rest & count & -> & H & C). unfold braces.
  set (p := match body with [] => nop | p :: code => fold_left Pair code p end).
  assert (joined : forall s t, all_run body s t -> runs p s t).
  { subst p. clear. destruct body as [|p code]; [intros s t ->; go|]. intros s t (u & P & R). revert p u P R.
    induction code as [|q code IH]; simpl; [intros p u P <-; exact P|]. intros p u P (v & Q & R). eauto using runs_pair. }
  assert (exists t, runs (power p (N.to_nat n)) rest t /\ numerals below (view (N.iter n f a)) t) as (t & ? & ?).
  { clear C. induction n as [|n (t & ? & T)] using N.peano_ind; [exists rest; split; [simpl; go | exact H]|].
    rewrite N2Nat.inj_succ, N.iter_succ. destruct (B _ _ _ T) as (u & ? & ?). simpl. eauto using runs_pair. }
  exists t. simpl. eauto 8 using runs_push, times_runs.
Qed.

Definition gets (depth : nat) (code : list term) : Prop :=
  forall above, List.length above = depth -> forall n ns, takes code (above ++ n :: ns) (n :: above ++ n :: ns).

Definition sets (depth : nat) (code : list term) : Prop :=
  forall above, List.length above = depth -> forall n old ns, takes code (n :: above ++ old :: ns) (above ++ n :: ns).

(* The word turns x and p into code that pushes x and runs p. It leaves what is over them. *)
Definition packs (over : stack -> stack) (word : term) : Prop :=
  forall s x p, exists q, runs word (over (s :+ x :+ p)) (over (s :+ q)) /\ forall t u, runs p (t :+ x) u -> runs q t u.

Lemma packing over word below p above : packs over word -> forall ns s, numerals below (above ++ ns) s ->
  exists rest q, numerals below ns rest /\ runs (power word (List.length above)) (over (s :+ p)) (over (rest :+ q)) /\
    forall ms t, numerals below ms t -> exists u, numerals below (above ++ ms) u /\ forall last, runs p u last -> runs q t last.
Proof.
  intro P. induction above as [|n above IH] using rev_ind; intros ns s H.
  - exists s, p. repeat split; [exact H | simpl; clear; go | eauto].
  - rewrite <- app_assoc in H. destruct (IH _ _ H) as (s0 & q & R & ? & restores).
    apply numerals_top in R as (rest & x & -> & R & X). destruct (P rest x q) as (q' & ? & ?).
    exists rest, q'. repeat split; [exact R | |].
    + replace (List.length (above ++ [n])) with (S (List.length above)) by (clear; induction above; simpl; auto).
      simpl. eauto using runs_pair.
    + intros ms t T. destruct (restores _ _ (one_more _ _ _ _ _ T X)) as (u & ? & ?). rewrite <- app_assoc. eauto.
Qed.

Definition repeating (n : nat) (word : term) : list term := [Push (literal (N.of_nat n)); Push word; w_times].

Lemma repeating_runs n word code s t u : runs (power word n) s t -> all_run code t u -> all_run (repeating n word ++ code) s u.
Proof.
  pose proof (literal_correct (N.of_nat n)) as L. rewrite Nat2N.id in L. intros.
  do 2 (eexists; split; [apply runs_push|]). exists t. eauto using times_runs.
Qed.

(* The words that a program defines to move its variables. *)
Inductive mover : Set :=
| Getter (depth : nat) (word : term)
| Setter (depth : nat) (word : term)
| DeepGetter (pack unpack : term)
| DeepSetter (pack unpack : term).

Definition works (m : mover) : Prop :=
  match m with
  | Getter depth word => gets depth [word]
  | Setter depth word => sets depth [word]
  | DeepGetter pack unpack =>
    packs (fun s => s) pack /\ forall s x p t, runs p (s :+ x) t -> runs unpack (s :+ x :+ p) (t :+ x)
  | DeepSetter pack unpack =>
    (forall v, packs (fun s => s :+ v) pack) /\ forall s x p v t, runs p (s :+ v) t -> runs unpack (s :+ x :+ p :+ v) t
  end.

Ltac mover_works :=
  lazymatch goal with
  | |- works (DeepGetter _ _) => split; [intros ? ? ?; eexists; split|]; solve [go]
  | |- works (DeepSetter _ _) => split; [intros ? ? ? ?; eexists; split|]; solve [go]
  | _ => let above := fresh in intros above ?; repeat (destruct above as [|? above]; try discriminate);
         intros; cbn [app]; moves
  end.

Lemma deep_gets pack unpack d : works (DeepGetter pack unpack) -> gets (S d) (Quote :: repeating d pack ++ [unpack]).
Proof.
  intros [P U] [|top above] [= <-] n ns below s H. apply numerals_top in H as (rest & t & -> & H & T).
  destruct (packing _ _ _ (Push t) _ P _ _ H) as (s0 & q & R & packed & restores).
  destruct (restores _ _ R) as (u & ? & Q). apply numerals_top in R as (s & x & -> & R & X).
  exists (u :+ t :+ x). split; [|simpl; auto using one_more].
  eexists. split; [apply runs_quote|]. apply (repeating_runs _ _ _ _ _ _ packed).
  eexists. split; [apply U, Q, runs_push | reflexivity].
Qed.

Lemma deep_sets pack unpack d : works (DeepSetter pack unpack) -> sets d (Push nop :: Swap :: repeating d pack ++ [unpack]).
Proof.
  intros [P U] above <- n old ns below s H. apply numerals_top in H as (rest & v & -> & H & V).
  destruct (packing _ _ _ nop _ (P v) _ _ H) as (s0 & q & R & packed & restores).
  apply numerals_top in R as (s & x & -> & R & X). destruct (restores _ _ (one_more _ _ _ _ _ R V)) as (u & ? & Q).
  exists u. split; [|assumption].
  eexists. split; [apply runs_push|]. eexists. split; [apply runs_swap|]. apply (repeating_runs _ _ _ _ _ _ packed).
  eexists. split; [apply U, Q; clear; go | reflexivity].
Qed.

(* What --subst means for commands, and a check that rewritten commands mean the same. *)

(* Like given, and x has its own value again at the end. *)
Definition locally (x : string) (e : expr) (m : valuation -> valuation) (v : valuation) : valuation :=
  binding x (v x) (given x e m v).

(* What follows only serves the proofs. *)
Definition is_skip (rest : option command) : bool := match rest with Some Skip => true | _ => false end.

Fixpoint commands_in (c : command) : N := match c with Seq _ rest => N.succ (commands_in rest) | _ => 0 end.

Section Matching.
  Variable names : scope.
  Variable assignable : string -> bool.

  (* Takes from the block new a start that does what old does, and returns the rest. *)
  Fixpoint matching (old new : command) : option command :=
    match old with
    | Skip => Some new
    | Assign x e =>
      match new with
      | Seq (Assign y e') rest =>
        if assignable x and_then String.eqb x y and_then same_expr names e e' then Some rest else None
      | _ => None
      end
    | Seq c d => match matching c new with Some rest => matching d rest | None => None end
    | Repeat count body =>
      let kept :=
        match new with
        | Seq (Repeat count' body') rest =>
          if same_expr names count count' and_then is_skip (matching body body') then Some rest else None
        | _ => None
        end in
      match kept, constant (normal names count) with
      | Some rest, _ => Some rest
      | None, Some n =>
        if is_skip (matching body Skip) then Some new
        else if N.leb n (commands_in new)
        then N.iter n (fun left => match left with Some rest => matching body rest | None => None end) (Some new)
        else None
      | None, None => None
      end
    end.

  (* How the valuation w of the new commands goes with v, that of the old. *)
  Variable related : valuation -> valuation -> Prop.
  Hypothesis related_describes : forall w v, related w v -> describes names w [] v.
  Hypothesis related_assign : forall x n w v, assignable x = true -> related w v -> related (binding x n w) (binding x n v).

  Definition starts_with (m : valuation -> valuation) (new rest : command) : Prop :=
    forall w v, related w v -> exists w', related w' (m v) /\ execute new w = execute rest w'.

  Lemma whole m new rest : is_skip rest = true -> (forall r, rest = Some r -> starts_with m new r) ->
    forall w v, related w v -> related (execute new w) (m v).
  Proof.
    destruct rest as [[]|]; try discriminate. intros _ H w v R.
    destruct (H _ eq_refl _ _ R) as (w' & ? & ->). assumption.
  Qed.

  Lemma matching_correct old : forall new rest, matching old new = Some rest -> starts_with (execute old) new rest.
  Proof.
    induction old as [| x e | c Hc d Hd | count body IH]; intros new rest H w v R; simpl in H.
    - injection H as <-. eauto.
    - destruct new as [| | [| y e' | |] r |]; try discriminate.
      destruct (assignable x) eqn:A, (String.eqb_spec x y) as [<-|], (same_expr names e e') eqn:E; try discriminate.
      injection H as <-. simpl. rewrite (same_expr_correct _ _ _ w v E) by auto. eauto.
    - destruct (matching c new) as [r|] eqn:C; [|discriminate].
      destruct (Hc _ _ C _ _ R) as (w' & R' & ->). exact (Hd _ _ H _ _ R').
    - match type of H with match ?k with _ => _ end = _ => destruct k as [r|] eqn:kept end.
      + injection H as ->. destruct new as [| | [| | | count' body'] r |]; try discriminate.
        destruct (same_expr names count count') eqn:E, (is_skip (matching body body')) eqn:B; try discriminate.
        injection kept as ->. eexists. split; [|reflexivity]. simpl. rewrite (same_expr_correct _ _ _ w v E) by auto.
        induction (value v count) using N.peano_ind; [exact R|].
        rewrite !N.iter_succ. apply (whole _ _ _ B (IH _)). assumption.
      + clear kept. destruct (constant (normal names count)) as [n|] eqn:C; [|discriminate]. simpl.
        rewrite <- (normal_correct w count names [] v), (constant_denotes _ _ C) by auto. simpl. clear C.
        destruct (is_skip (matching body Skip)) eqn:B.
        * injection H as <-. exists w. split; [|reflexivity]. apply N.iter_invariant; [|exact R].
          exact (whole _ _ _ B (IH _) w).
        * destruct (N.leb n (commands_in new)); [|discriminate]. revert rest H.
          induction n as [|n rounds] using N.peano_ind; intros rest H; [injection H as <-; eauto|].
          rewrite N.iter_succ in *. destruct (N.iter n _ (Some new)) as [r|]; [|discriminate].
          destruct (rounds _ eq_refl) as (w' & R' & ->). exact (IH _ _ H _ _ R').
  Qed.

  Definition same_commands (old new : command) : bool := is_skip (matching old new).

  Lemma same_commands_correct old new : same_commands old new = true ->
    forall w v, related w v -> related (execute new w) (execute old v).
  Proof. intro H. exact (whole _ _ _ H (matching_correct _ _)). Qed.
End Matching.

Fixpoint reads (x : string) (e : expr) : bool :=
  match e with
  | Num _ => false
  | Var y => String.eqb x y
  | Binary _ a b => orb (reads x a) (reads x b)
  | LetIn y a body => orb (reads x a) (andb (negb (String.eqb y x)) (reads x body))
  end.

Lemma value_reads e : forall v w, (forall x, reads x e = true -> v x = w x) -> value v e = value w e.
Proof.
  induction e as [| y | o a Ha b Hb | y a Ha b Hb]; intros v w H; simpl in *.
  - reflexivity.
  - apply H, String.eqb_refl.
  - f_equal; [apply Ha | apply Hb]; auto using Bool.orb_true_intro.
  - rewrite (Ha v w) by auto using Bool.orb_true_intro. apply Hb. intros x read. specialize (H x). unfold binding.
    destruct (String.eqb y x); auto using Bool.orb_true_intro.
Qed.

Definition commands_means (c : command) (m : valuation -> valuation) : Prop := forall v x, execute c v x = m v x.

Lemma commands_written c : commands_means c (execute c).
Proof. intros v x. reflexivity. Qed.

Lemma commands_passes old new m :
  commands_means old m -> same_commands outermost (fun _ => true) old new = true -> commands_means new m.
Proof.
  intros M H v x. rewrite <- M. revert x.
  apply same_commands_correct with (related := fun w v => forall x, w x = v x) (3 := H); [| |reflexivity].
  - intros w u R x any. apply R.
  - intros y n w u _ R x. unfold binding. rewrite R. reflexivity.
Qed.

Lemma commands_given old new x e m :
  commands_means old m -> same_commands outermost (fun _ => true) (Seq (Assign x e) old) new = true ->
  commands_means new (given x e m).
Proof. intro M. apply commands_passes. intro v. apply M. Qed.

Lemma commands_locally old new x e m :
  commands_means old m ->
  same_commands (substituting x e) (fun y => negb (orb (String.eqb y x) (reads y e))) old new = true ->
  commands_means new (locally x e m).
Proof.
  intros M H start.
  pose (related (w v : valuation) := w x = start x /\ forall y, v y = binding x (value w e) w y).
  assert (R : related (execute new start) (execute old (binding x (value start e) start))).
  { apply same_commands_correct with (3 := H); [| |split; reflexivity].
    - intros w v [_ R]. apply substituting_describes, R.
    - intros y n w v A [X R]. apply Bool.negb_true_iff, Bool.orb_false_elim in A as [other unread]. split.
      + unfold binding. rewrite other. exact X.
      + intro z. rewrite (value_reads e _ w).
        * unfold binding at 1. rewrite R. unfold binding.
          destruct (String.eqb_spec x z) as [<-|]; [rewrite other|]; reflexivity.
        * intros u read. unfold binding. destruct (String.eqb_spec y u); congruence. }
  destruct R as [X R]. intro y. unfold locally, given, binding at 1. rewrite <- M, R. unfold binding.
  destruct (String.eqb_spec x y); congruence.
Qed.

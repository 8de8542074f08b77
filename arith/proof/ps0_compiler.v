(* The valuation v, but for the variables that have a value here. *)
Definition starting (values : list (string * N)) (v : valuation) : valuation :=
  fold_right (fun '(x, n) => binding x n) v values.

(* What follows only serves the proofs: a compiler to PS0, and why its code is right.
   A program's proof checks that ps0c printed the same code. *)
Notation "'try' x <- a 'in' b" := (match a with Some x => b | None => None end) (at level 200, x name, b at level 200).

Fixpoint getter (movers : list mover) (d : nat) : option (list term) :=
  match movers, d with
  | [], _ => None
  | Getter depth word :: others, _ => if Nat.eqb depth d then Some [word] else getter others d
  | DeepGetter pack unpack :: _, S between => Some (Quote :: repeating between pack ++ [unpack])
  | _ :: others, _ => getter others d
  end.

Fixpoint setter (movers : list mover) (d : nat) : option (list term) :=
  match movers with
  | [] => None
  | Setter depth word :: others => if Nat.eqb depth d then Some [word] else setter others d
  | DeepSetter pack unpack :: _ => Some (Push nop :: Swap :: repeating d pack ++ [unpack])
  | _ :: others => setter others d
  end.

Lemma getter_correct movers d code : Forall works movers -> getter movers d = Some code -> gets d code.
Proof.
  induction 1 as [|[depth word| | |] others W _ IH]; simpl; auto; [discriminate | |].
  - destruct (PeanoNat.Nat.eqb_spec depth d) as [<-|]; [intros [= <-]|]; assumption.
  - destruct d; [assumption|]. intros [= <-]. apply deep_gets, W.
Qed.

Lemma setter_correct movers d code : Forall works movers -> setter movers d = Some code -> sets d code.
Proof.
  induction 1 as [|[|depth word| |] others W _ IH]; simpl; auto; [discriminate | |].
  - destruct (PeanoNat.Nat.eqb_spec depth d) as [<-|]; [intros [= <-]|]; assumption.
  - intros [= <-]. apply deep_sets, W.
Qed.

(* The variable in each place of the stack, from the top. An operand that waits has none. *)
Definition places : Set := list (option string).

Fixpoint depth_of (x : string) (ps : places) : option nat :=
  match ps with
  | [] => None
  | Some y :: ps => if String.eqb y x then Some O else option_map S (depth_of x ps)
  | None :: ps => option_map S (depth_of x ps)
  end.

Definition placed (ps : places) (v : valuation) (ns : list N) : Prop :=
  forall x d, depth_of x ps = Some d -> nth_error ns d = Some (v x).

Lemma placed_operand ps v ns n : placed ps v ns -> placed (None :: ps) v (n :: ns).
Proof. intros H x d. simpl. destruct (depth_of x ps) eqn:E; intros [= <-]. apply H, E. Qed.

Lemma placed_let ps v ns x n : placed ps v ns -> placed (Some x :: ps) (binding x n v) (n :: ns).
Proof.
  intros H y d. unfold binding. simpl. destruct (String.eqb x y); [intros [= <-]; reflexivity | apply (placed_operand _ _ _ n H)].
Qed.

Lemma placed_variables v xs : placed (map Some xs) v (map v xs).
Proof.
  induction xs as [|x xs IH]; [discriminate|]. intros y d. simpl.
  destruct (String.eqb_spec x y) as [->|]; [intros [= <-]; reflexivity | apply (placed_operand _ _ _ _ IH)].
Qed.

(* The depth of a variable that has just one place. *)
Fixpoint only_depth (x : string) (xs : list string) : option nat :=
  match xs with
  | [] => None
  | y :: xs => if String.eqb x y then (if existsb (String.eqb x) xs then None else Some O) else option_map S (only_depth x xs)
  end.

Lemma only_depth_correct x n v xs : forall d, only_depth x xs = Some d ->
  exists above ns, List.length above = d /\ map v xs = above ++ v x :: ns /\ map (binding x n v) xs = above ++ n :: ns.
Proof.
  induction xs as [|y xs IH]; [discriminate|]. intro d. simpl. unfold binding at 1. destruct (String.eqb_spec x y) as [<-|].
  - destruct (existsb (String.eqb x) xs) eqn:E; intros [= <-]. exists [], (map v xs). repeat split. simpl. f_equal.
    clear IH. induction xs as [|y xs IH]; [reflexivity|]. apply Bool.orb_false_elim in E as [Y E].
    simpl. unfold binding at 1. rewrite Y, IH; auto.
  - destruct (only_depth x xs); intros [= <-]. destruct (IH _ eq_refl) as (above & ns & <- & -> & ->).
    exists (v y :: above), ns. auto.
Qed.

(* The order of operands keeps the stack low. Either order is right. *)
Definition deeper (first : unit -> nat) (second : nat) : bool := Nat.ltb 4 second and_then Nat.ltb (first tt) second.

Fixpoint height (e : expr) : nat :=
  match e with
  | Binary _ a b =>
    let a := height a in let b := height b in if deeper (fun _ => a) b then Nat.max b (S a) else Nat.max a (S b)
  | LetIn _ a body => Nat.max (height a) (S (height body))
  | _ => 1
  end.

Section Compiler.
  Variable movers : list mover.

  Fixpoint expr_code (ps : places) (e : expr) : option (list term) :=
    match e with
    | Num n => Some [Push (literal n)]
    | Var x => try d <- depth_of x ps in getter movers d
    | Binary o a b =>
      if deeper (fun _ => height a) (height b) then
        try p <- expr_code ps b in try q <- expr_code (None :: ps) a in
        Some (p ++ q ++ (if commutes o then [] else [Swap]) ++ [word_for o])
      else try p <- expr_code ps a in try q <- expr_code (None :: ps) b in Some (p ++ q ++ [word_for o])
    | LetIn x a body =>
      try p <- expr_code ps a in try q <- expr_code (Some x :: ps) body in try r <- setter movers 0 in Some (p ++ q ++ r)
    end.

  Fixpoint commands_code (xs : list string) (c : command) : option (list term) :=
    match c with
    | Skip => Some []
    | Assign x e => try p <- expr_code (map Some xs) e in try d <- only_depth x xs in try q <- setter movers d in Some (p ++ q)
    | Seq c d => try p <- commands_code xs c in try q <- commands_code xs d in Some (p ++ q)
    | Repeat count body =>
      try p <- expr_code (map Some xs) count in try q <- commands_code xs body in Some (p ++ [braces q; w_times])
    end.

  Hypothesis movers_work : Forall works movers.

  Ltac succeeded H :=
    repeat match type of H with (try _ <- ?a in _) = _ => destruct a eqn:?; [|discriminate] end; try injection H as <-.

  Lemma expr_code_correct e : forall ps code v ns, expr_code ps e = Some code -> placed ps v ns -> takes code ns (value v e :: ns).
  Proof.
    induction e as [n | x | o a Ha b Hb | x a Ha b Hb]; intros ps code v ns H P; cbn [expr_code value] in *.
    - succeeded H. apply takes_number.
    - destruct (depth_of x ps) as [d|] eqn:D; [|discriminate].
      destruct (nth_error_split _ _ (P _ _ D)) as (above & rest & -> & L). apply (getter_correct _ _ _ movers_work H), L.
    - destruct (deeper _ _); succeeded H; do 2 (eapply takes_then; [solve [eauto using placed_operand]|]); [|apply takes_operator].
      destruct (commutes o) eqn:C.
      + rewrite (commutes_correct _ _ _ C). apply takes_operator.
      + eapply takes_then; [apply takes_swap | apply takes_operator].
    - succeeded H. do 2 (eapply takes_then; [solve [eauto using placed_let]|]).
      eapply (setter_correct movers 0) with (above := []); eauto.
  Qed.

  Lemma commands_code_correct xs c : forall code v, commands_code xs c = Some code -> takes code (map v xs) (map (execute c v) xs).
  Proof.
    pose proof (fun e code v H => expr_code_correct e _ code v _ H (placed_variables v xs)) as evaluates.
    induction c as [| x e | c Hc d Hd | count body IH]; intros code v H; cbn [commands_code execute] in *; succeeded H.
    - apply takes_nothing.
    - eapply takes_then; [eauto|].
      edestruct (only_depth_correct x (value v e) v xs) as (above & ns & L & -> & ->); [eassumption|].
      eapply setter_correct; eauto.
    - eapply takes_then; eauto.
    - eapply takes_then; [eauto|]. apply (takes_loop valuation (fun v => map v xs)). auto.
  Qed.

  (* A program pushes the initial values, does its work, and leaves the results. *)
  Variables (operands : list string) (initial : list (string * N)) (last_words code : list term).

  Let variables := rev (operands ++ map fst initial).
  Let around (work : option (list term)) := try p <- work in Some (map (fun '(_, n) => Push (literal n)) initial ++ p ++ last_words).

  Hypothesis distinct : forall v, map (starting initial v) variables = rev (map snd initial) ++ rev (map v operands).

  Lemma around_correct work v results : around work = Some code ->
    (forall p, work = Some p -> takes (p ++ last_words) (map (starting initial v) variables) (rev results)) ->
    computes code (map v operands) results.
  Proof.
    destruct work; intros [= <-] H. apply takes_computes. eapply takes_then; [|apply H; reflexivity].
    rewrite distinct. generalize (rev (map v operands)). clear.
    induction initial as [|[x n] others IH]; intro ns; [apply takes_nothing|].
    simpl. rewrite <- app_assoc. exact (takes_then [_] _ _ _ _ (takes_number n ns) (IH _)).
  Qed.

  Lemma expr_compiled e m : expr_means e m ->
    (forall n (v : valuation), takes last_words (n :: map v variables) [n]) ->
    around (expr_code (map Some variables) e) = Some code ->
    forall v, computes code (map v operands) [m (starting initial v)].
  Proof.
    intros M F H v. apply (around_correct _ _ _ H). intros p P. rewrite <- M.
    eapply takes_then; [apply (expr_code_correct _ _ _ (starting initial v) _ P), placed_variables | apply F].
  Qed.

  Lemma commands_compiled results c m : commands_means c m ->
    (forall v : valuation, takes last_words (map v variables) (rev (map v results))) ->
    around (commands_code variables c) = Some code ->
    forall v, computes code (map v operands) (map (m (starting initial v)) results).
  Proof.
    intros M F H v. apply (around_correct _ _ _ H). intros p P. rewrite <- (map_ext _ _ (M _)).
    eapply takes_then; [apply (commands_code_correct _ _ _ _ P) | apply F].
  Qed.
End Compiler.

(* Proves the two claims above about last_words, and the one about distinct variables. *)
Ltac finishes :=
  intros; lazymatch goal with |- takes ?code ?ns ?ms =>
    let ns := eval vm_compute in ns in let ms := eval vm_compute in ms in change (takes code ns ms)
  end; first [apply takes_nothing | moves].

Ltac by_computing := intros; vm_compute; reflexivity.

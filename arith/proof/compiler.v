(* The stack machine, and why compiled code is right. *)

Inductive instruction : Set :=
| DoConst (n : N) | DoLoad (x : string) | DoApply (o : op) | DoBind (x : string) | DoUnbind.

(* The valuation, those that DoUnbind goes back to, and the stack with its top first. *)
Definition state : Set := valuation * list valuation * list N.

Definition step (i : instruction) (now : state) : option state :=
  let '(v, outer, s) := now in
  match i, outer, s with
  | DoConst n, _, _ => Some (v, outer, n :: s)
  | DoLoad x, _, _ => Some (v, outer, v x :: s)
  | DoApply o, _, top :: under :: s =>
    Some (v, outer, (if left_on_top then meaning o top under else meaning o under top) :: s)
  | DoBind x, _, n :: s => Some (binding x n v, v :: outer, s)
  | DoUnbind, before :: outer, _ => Some (before, outer, s)
  | _, _, _ => if too_few_is_error then None else Some now
  end.

Fixpoint run (code : list instruction) (now : state) : option state :=
  match code with
  | [] => Some now
  | i :: code => match step i now with Some after => run code after | None => None end
  end.

Fixpoint compile (e : expr) (k : list instruction) : list instruction :=
  match e with
  | Num n => DoConst n :: k
  | Var x => DoLoad x :: k
  | Binary o a b =>
    if left_on_top then compile b (compile a (DoApply o :: k)) else compile a (compile b (DoApply o :: k))
  | LetIn x a body => compile a (DoBind x :: compile body (DoUnbind :: k))
  end.

Lemma compile_correct e : forall k v outer s,
  run (compile e k) (v, outer, s) = run k (v, outer, value v e :: s).
Proof.
  induction e as [| | o a Ha b Hb | x a Ha b Hb]; intros; simpl; try reflexivity.
  - repeat (rewrite Ha || rewrite Hb). reflexivity.
  - rewrite Ha. simpl. rewrite Hb. reflexivity.
Qed.

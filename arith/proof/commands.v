(* Commands, and what they mean. *)

Inductive command : Set :=
| Skip
| Assign (x : string) (e : expr)
| Seq (c d : command)
| Repeat (count : expr) (body : command).

Definition block : list command -> command := fold_right Seq Skip.

Fixpoint execute (c : command) (v : valuation) : valuation :=
  match c with
  | Skip => v
  | Assign x e => binding x (value v e) v
  | Seq c d => execute d (execute c v)
  | Repeat count body => N.iter (value v count) (execute body) v
  end.

(* Expressions, and what they mean. *)

From Coq Require Import List String BinNat.
Import ListNotations.
Open Scope N_scope.
Open Scope string_scope.
Open Scope list_scope.

Inductive op : Set := OpAdd | OpSub | OpMul | OpDiv | OpMod | OpGcd.

Definition meaning (o : op) : N -> N -> N :=
  match o with
  | OpAdd => N.add | OpSub => N.sub | OpMul => N.mul
  | OpDiv => N.div | OpMod => N.modulo | OpGcd => N.gcd
  end.

Inductive expr : Set :=
| Num (n : N)
| Var (x : string)
| Binary (o : op) (a b : expr)
| LetIn (x : string) (a body : expr).

Definition valuation : Set := string -> N.

Definition binding (x : string) (n : N) (v : valuation) : valuation :=
  fun y => if String.eqb x y then n else v y.

Fixpoint value (v : valuation) (e : expr) : N :=
  match e with
  | Num n => n
  | Var x => v x
  | Binary o a b => meaning o (value v a) (value v b)
  | LetIn x a body => value (binding x (value v a) v) body
  end.

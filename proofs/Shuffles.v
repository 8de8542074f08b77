(* The words that move values, and those that run code on them. *)

From PS0 Require Import Machine Library Runs.

Theorem drop_correct s a : runs w_drop (s :+ a) s.
Proof. go. Qed.

Theorem two_drop_correct s a b : runs w_2drop (s :+ a :+ b) s.
Proof. go. Qed.

Theorem three_drop_correct s a b c : runs w_3drop (s :+ a :+ b :+ c) s.
Proof. go. Qed.

Theorem nip_correct s a b : runs w_nip (s :+ a :+ b) (s :+ b).
Proof. go. Qed.

Theorem two_nip_correct s a b c : runs w_2nip (s :+ a :+ b :+ c) (s :+ c).
Proof. go. Qed.

Theorem over_correct s a b : runs w_over (s :+ a :+ b) (s :+ a :+ b :+ a).
Proof. go. Qed.

Theorem tuck_correct s a b : runs w_tuck (s :+ a :+ b) (s :+ b :+ a :+ b).
Proof. go. Qed.

Theorem dupd_correct s a b : runs w_dupd (s :+ a :+ b) (s :+ a :+ a :+ b).
Proof. go. Qed.

Theorem two_dup_correct s a b : runs w_2dup (s :+ a :+ b) (s :+ a :+ b :+ a :+ b).
Proof. go. Qed.

Theorem three_dup_correct s a b c : runs w_3dup (s :+ a :+ b :+ c) (s :+ a :+ b :+ c :+ a :+ b :+ c).
Proof. go. Qed.

Theorem swapd_correct s a b c : runs w_swapd (s :+ a :+ b :+ c) (s :+ b :+ a :+ c).
Proof. go. Qed.

Theorem rot_correct s a b c : runs w_rot (s :+ a :+ b :+ c) (s :+ b :+ c :+ a).
Proof. go. Qed.

Theorem minus_rot_correct s a b c : runs w_minus_rot (s :+ a :+ b :+ c) (s :+ c :+ a :+ b).
Proof. go. Qed.

Theorem two_swap_correct s a b c d : runs w_2swap (s :+ a :+ b :+ c :+ d) (s :+ c :+ d :+ a :+ b).
Proof. go. Qed.

Theorem two_over_correct s a b c d : runs w_2over (s :+ a :+ b :+ c :+ d) (s :+ a :+ b :+ c :+ d :+ a :+ b).
Proof. go. Qed.

Theorem compose_correct s p q : runs w_compose (s :+ p :+ q) (s :+ Pair p q).
Proof. go. Qed.

Theorem curry_correct s x q : runs w_curry (s :+ x :+ q) (s :+ Pair (Push x) q).
Proof. go. Qed.

(* Runs a combinator, where several hypotheses may speak of the same code. *)
Local Ltac combine := intros; repeat (only 1: first [eassumption | advance]).

Theorem dip_correct s t x q :
  runs q s t ->
  runs w_dip (s :+ x :+ q) (t :+ x).
Proof. combine. Qed.

Theorem two_dip_correct s t x y q :
  runs q s t ->
  runs w_2dip (s :+ x :+ y :+ q) (t :+ x :+ y).
Proof. combine. Qed.

Theorem keep_correct s t x q :
  runs q (s :+ x) t ->
  runs w_keep (s :+ x :+ q) (t :+ x).
Proof. combine. Qed.

Theorem two_keep_correct s t x y q :
  runs q (s :+ x :+ y) t ->
  runs w_2keep (s :+ x :+ y :+ q) (t :+ x :+ y).
Proof. combine. Qed.

Theorem bi_correct s t u x p q :
  runs p (s :+ x) t -> runs q (t :+ x) u ->
  runs w_bi (s :+ x :+ p :+ q) u.
Proof. combine. Qed.

Theorem two_bi_correct s t u x y p q :
  runs p (s :+ x :+ y) t -> runs q (t :+ x :+ y) u ->
  runs w_2bi (s :+ x :+ y :+ p :+ q) u.
Proof. combine. Qed.

Theorem tri_correct s t u v x p q r :
  runs p (s :+ x) t -> runs q (t :+ x) u -> runs r (u :+ x) v ->
  runs w_tri (s :+ x :+ p :+ q :+ r) v.
Proof. combine. Qed.

Theorem bi_star_correct s t u x y p q :
  runs p (s :+ x) t -> runs q (t :+ y) u ->
  runs w_bi_star (s :+ x :+ y :+ p :+ q) u.
Proof. combine. Qed.

Theorem tri_star_correct s t u v x y z p q r :
  runs p (s :+ x) t -> runs q (t :+ y) u -> runs r (u :+ z) v ->
  runs w_tri_star (s :+ x :+ y :+ z :+ p :+ q :+ r) v.
Proof. combine. Qed.

Theorem bi_at_correct s t u x y q :
  runs q (s :+ x) t -> runs q (t :+ y) u ->
  runs w_bi_at (s :+ x :+ y :+ q) u.
Proof. combine. Qed.

Theorem tri_at_correct s t u v x y z q :
  runs q (s :+ x) t -> runs q (t :+ y) u -> runs q (u :+ z) v ->
  runs w_tri_at (s :+ x :+ y :+ z :+ q) v.
Proof. combine. Qed.

(* A tactic that proves two formulas equal: it splits every case, makes equal atoms
   the same, and leaves polynomials and linear arithmetic to lia. *)

From Coq Require Import Arith Bool Lia BinInt BinNat Znat.

(* Hands to f the parts of the goal and of the hypotheses, until it succeeds. *)
Ltac somewhere f := match goal with |- ?G => f G | _ : ?T |- _ => f T end.

(* Linear arithmetic, where a variable that is known to be a polynomial is replaced by it. *)
Ltac linear :=
  Zify.zify;
  repeat match goal with
  | H : Z.of_nat ?x = ?e |- _ =>
    is_var x; lazymatch e with context [Z.of_nat x] => fail | _ => rewrite ?H in *|-; rewrite ?H; clear H end
  end;
  lia.

Ltac has_no_cases e :=
  lazymatch e with
  | context [if _ then _ else _] => fail
  | context [_ - _] => fail
  | context [Nat.min] => fail
  | context [Nat.max] => fail
  | _ => idtac
  end.

Lemma even_as_mod n : Nat.even n = (n mod 2 =? 0).
Proof.
  pose proof (Nat.div_mod n 2). pose proof (Nat.mod_upper_bound n 2).
  rewrite (Nat.div_mod n 2), Nat.add_comm, Nat.even_add_mul_2 at 1 by lia.
  destruct (n mod 2) as [|[|]]; reflexivity || lia.
Qed.

Lemma sub_cases a b : a < b /\ a - b = 0 \/ exists d, Z.of_nat d = (Z.of_nat a - Z.of_nat b)%Z /\ a - b = d.
Proof. destruct (le_lt_dec b a); [right; exists (a - b) | left]; lia. Qed.

Ltac everywhere fact := progress rewrite fact in *.

(* Splits on one innermost choice in e. *)
Ltac split_in e :=
  let H := fresh in
  match e with
  | context [?a <=? ?b] => has_no_cases (a, b); destruct (a <=? b) eqn:H; [apply Nat.leb_le in H | apply Nat.leb_gt in H]
  | context [?a <? ?b] => has_no_cases (a, b); destruct (a <? b) eqn:H; [apply Nat.ltb_lt in H | apply Nat.ltb_ge in H]
  | context [?a =? ?b] => has_no_cases (a, b); destruct (a =? b) eqn:H; [apply Nat.eqb_eq in H | apply Nat.eqb_neq in H]
  | context [?a - ?b] => has_no_cases (a, b); destruct (sub_cases a b) as [[? H] | (? & ? & H)]; everywhere H; clear H
  | context [Nat.min ?a ?b] => has_no_cases (a, b); destruct (Nat.min_spec a b) as [[? H] | [? H]]; everywhere H; clear H
  | context [Nat.max ?a ?b] => has_no_cases (a, b); destruct (Nat.max_spec a b) as [[? H] | [? H]]; everywhere H; clear H
  | context [?p] => is_var p; lazymatch type of p with bool => destruct p end
  end.

(* known e marks an atom whose facts have been stated. *)
Inductive known {A : Type} (e : A) : Prop := now_known.

Ltac first_time e := lazymatch goal with _ : known e |- _ => fail | _ => pose proof (now_known e) end.

Lemma division_cases a b : a = b * (a / b) + a mod b /\ (b = 0 /\ a / b = 0 \/ a mod b < b).
Proof.
  destruct b as [|b]; [simpl; lia|].
  split; [apply Nat.div_mod | right; apply Nat.mod_upper_bound]; lia.
Qed.

Ltac facts_in e :=
  match e with
  | context [?a / ?b] => first_time (a / b); pose proof (division_cases a b)
  | context [?a mod ?b] => first_time (a / b); pose proof (division_cases a b)
  | context [?a * ?b] => first_time (a * b); pose proof (Nat.le_0_l (a * b))
  end.

Ltac is_atom f := lazymatch f with Nat.div => idtac | Nat.modulo => idtac | Nat.pow => idtac | Nat.gcd => idtac end.

Ltac becomes x y why := let H := fresh in assert (H : x = y) by why; progress rewrite ?H in *; clear H.

Lemma gcd_swapped a b c d : a = d -> b = c -> Nat.gcd a b = Nat.gcd c d.
Proof. intros -> ->. apply Nat.gcd_comm. Qed.

Lemma pow_apart j a b c d : a = c -> b = j + d -> a ^ b = c ^ j * c ^ d.
Proof. intros -> ->. apply Nat.pow_add_r. Qed.

(* Tries f on each number from 1 up to n. *)
Ltac up_to n f := lazymatch n with S ?m => first [up_to m f | f n] end.

(* Writes an atom of e in terms of another. *)
Ltac merge_in e :=
  match e with
  | context [?f ?a ?b] =>
    is_atom f;
    somewhere ltac:(fun other =>
      match other with
      | context [f ?c ?d] =>
        lazymatch constr:(f c d) with context [f a b] => fail | _ => idtac end;
        first [ becomes (f a b) (f c d) ltac:(apply f_equal2; linear)
              | constr_eq f Nat.gcd; becomes (f a b) (f c d) ltac:(apply gcd_swapped; linear)
              | constr_eq f Nat.pow; assert_succeeds (assert (a = c /\ d < b) by linear);
                up_to 64 ltac:(fun j => becomes (f a b) (f c j * f c d) ltac:(apply pow_apart; linear));
                repeat rewrite (Nat.pow_succ_r' c) in *; rewrite (Nat.pow_0_r c) in * ]
      end)
  end.

Ltac is_small n := lazymatch n with 0 => idtac | S ?m => is_small m end.

Ltac is_closed e := match e with context [?x] => is_var x; fail 1 | _ => idtac end.

Lemma pow_0 a b : b = 0 -> a ^ b = 1.
Proof. intros ->. reflexivity. Qed.

Lemma one_pow a b : a = 1 -> a ^ b = 1.
Proof. intros ->. apply Nat.pow_1_l. Qed.

Lemma zero_pow a b : a = 0 -> b <> 0 -> a ^ b = 0.
Proof. intros ->. apply Nat.pow_0_l. Qed.

Lemma gcd_left a b : b = 0 \/ b = a -> Nat.gcd a b = a.
Proof. intros [-> | ->]; [apply Nat.gcd_0_r | apply Nat.gcd_diag]. Qed.

Lemma gcd_right a b : a = 0 -> Nat.gcd a b = b.
Proof. intros ->. reflexivity. Qed.

Lemma gcd_one a b : a = 1 \/ b = 1 -> Nat.gcd a b = 1.
Proof. intros [-> | ->]; [|rewrite Nat.gcd_comm]; reflexivity. Qed.

Lemma gcd_in_binary x y a b : a = N.to_nat x -> b = N.to_nat y -> Nat.gcd a b = N.to_nat (N.gcd x y).
Proof.
  assert (divides : forall p q, N.divide p q <-> Nat.divide (N.to_nat p) (N.to_nat q)).
  { split; intros [z ?]; [exists (N.to_nat z) | exists (N.of_nat z)]; lia. }
  intros -> ->. apply Nat.gcd_unique; try apply Nat.le_0_l; try apply divides; [apply N.gcd_divide_l | apply N.gcd_divide_r |].
  intro q. rewrite <- (Nnat.Nat2N.id q), <- !divides. apply N.gcd_greatest.
Qed.

(* The value of a formula without variables, where a large number is never written in unary. *)
Ltac binary e :=
  lazymatch e with
  | N.to_nat ?n => n
  | ?a + ?b => let x := binary a in let y := binary b in constr:(N.add x y)
  | ?a * ?b => let x := binary a in let y := binary b in constr:(N.mul x y)
  | _ => constr:(N.of_nat e)
  end.

Ltac work_out_gcd a b :=
  let x := binary a in let y := binary b in let g := eval vm_compute in (N.gcd x y) in
  becomes (Nat.gcd a b) (N.to_nat g) ltac:(rewrite (gcd_in_binary x y a b) by lia; apply f_equal; vm_compute; reflexivity).

(* Works out an atom of e whose value follows from what is known of its arguments. *)
Ltac settle_in e :=
  match e with
  | context [?a ^ ?b] =>
    first [ becomes (a ^ b) 1 ltac:(first [apply pow_0; linear | apply one_pow; linear])
          | assert_succeeds (assert (b <= 64) by linear);
            up_to 64 ltac:(fun j => becomes (a ^ b) (a ^ j) ltac:(apply f_equal; linear));
            repeat rewrite (Nat.pow_succ_r' a) in *; rewrite (Nat.pow_0_r a) in *
          | becomes (a ^ b) 0 ltac:(apply zero_pow; linear) ]
  | context [Nat.gcd ?a ?b] =>
    first [ is_closed (a, b); work_out_gcd a b
          | becomes (Nat.gcd a b) a ltac:(apply gcd_left; linear)
          | becomes (Nat.gcd a b) b ltac:(apply gcd_right; linear)
          | becomes (Nat.gcd a b) 1 ltac:(apply gcd_one; linear) ]
  end.

(* Takes a sum or a constant out of an exponent of e. *)
Ltac expand_in e :=
  match e with
  | context [?a ^ 0] => everywhere (Nat.pow_0_r a)
  | context [?a ^ S ?b] => everywhere (Nat.pow_succ_r' a b)
  | context [?a ^ (?b + ?c)] => everywhere (Nat.pow_add_r a b c)
  | context [?a ^ (?b * ?c)] => is_small b; everywhere (Nat.pow_mul_r a b c)
  | context [?a ^ (?b * ?c)] => is_small c; everywhere (Nat.mul_comm b c)
  | context [?a ^ ((?b + ?c) * ?d)] => everywhere (Nat.mul_add_distr_r b c d)
  | context [?a ^ (?b * (?c + ?d))] => everywhere (Nat.mul_add_distr_l b c d)
  | context [(?a * ?b) ^ ?c] => everywhere (Nat.pow_mul_l a b c)
  | context [(?a ^ ?b) ^ ?c] => everywhere (eq_sym (Nat.pow_mul_r a b c))
  end.

Ltac atoms :=
  repeat somewhere expand_in; repeat somewhere facts_in;
  first [ linear
        | repeat first [somewhere settle_in | somewhere merge_in]; first [linear | nia] ].

Ltac cases :=
  cbn [negb andb orb xorb Bool.eqb] in *;
  first [ lazymatch goal with |- ?x = ?x => reflexivity | _ : true = false |- _ => congruence | _ : false = true |- _ => congruence end
        | linear
        | tryif somewhere split_in then cases else atoms ].

Ltac formulas := rewrite ?even_as_mod, <- ?Nat.sub_1_r in *; cases.

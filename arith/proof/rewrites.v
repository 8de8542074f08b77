(* What --subst means, and a check that a rewritten expression means the same. *)

(* The meaning m, where x starts with the value of e. *)
Definition given {A : Type} (x : string) (e : expr) (m : valuation -> A) (v : valuation) : A :=
  m (binding x (value v e) v).

Definition evaluate (e : expr) (v : valuation) : N := value v e.

(* What follows only serves the proofs. In a normal form constants are folded, and a
   let has no name: Bound counts the lets between a use and its own. *)
Inductive form : Set :=
| Constant (n : N) | Free (x : string) | Bound (i : nat) | Apply (o : op) (a b : form) | Within (a body : form).

Fixpoint denote (w : valuation) (lets : list N) (f : form) : N :=
  match f with
  | Constant n => n
  | Free x => w x
  | Bound i => nth i lets 0
  | Apply o a b => meaning o (denote w lets a) (denote w lets b)
  | Within a body => denote w (denote w lets a :: lets) body
  end.

(* A name stands for a form that needs no let around it, or for the value of a let. *)
Definition scope : Set := string -> form + nat.

Definition outermost : scope := fun x => inl (Free x).

Definition replacing (x : string) (f : form) (names : scope) : scope :=
  fun y => if String.eqb x y then inl f else names y.

Definition entering (x : string) (names : scope) : scope :=
  fun y => if String.eqb x y then inr O else match names y with inr i => inr (S i) | closed => closed end.

Definition constant (f : form) : option N := match f with Constant n => Some n | _ => None end.

Fixpoint normal (names : scope) (e : expr) : form :=
  match e with
  | Num n => Constant n
  | Var x => match names x with inl f => f | inr i => Bound i end
  | Binary o a b =>
    let a := normal names a in let b := normal names b in
    match constant a, constant b with
    | Some n, Some m => Constant (meaning o n m)
    | _, _ => Apply o a b
    end
  | LetIn x a body =>
    let a := normal names a in
    match constant a with
    | Some n => normal (replacing x (Constant n) names) body
    | None => Within a (normal (entering x names) body)
    end
  end.

Definition describes (names : scope) (w : valuation) (lets : list N) (v : valuation) : Prop :=
  forall x, match names x with
            | inl f => forall any, denote w any f = v x
            | inr i => nth i lets 0 = v x
            end.

Lemma constant_denotes f n : constant f = Some n -> f = Constant n.
Proof. destruct f; simpl; congruence. Qed.

Lemma normal_correct w e : forall names lets v, describes names w lets v -> denote w lets (normal names e) = value v e.
Proof.
  induction e as [n | x | o a Ha b Hb | x a Ha b Hb]; intros names lets v H; simpl.
  - reflexivity.
  - specialize (H x). destruct (names x); auto.
  - rewrite <- (Ha _ _ _ H), <- (Hb _ _ _ H).
    destruct (constant (normal names a)) eqn:A, (constant (normal names b)) eqn:B; try reflexivity.
    rewrite (constant_denotes _ _ A), (constant_denotes _ _ B). reflexivity.
  - rewrite <- (Ha _ _ _ H). destruct (constant (normal names a)) eqn:A.
    + rewrite (constant_denotes _ _ A). apply Hb. intro y. unfold replacing, binding.
      destruct (String.eqb x y); [reflexivity | apply H].
    + apply Hb. intro y. unfold entering, binding. specialize (H y).
      destruct (String.eqb x y); [reflexivity | destruct (names y); exact H].
Qed.

Definition commutes (o : op) : bool := match o with OpAdd | OpMul | OpGcd => true | _ => false end.

Lemma commutes_correct o n m : commutes o = true -> meaning o n m = meaning o m n.
Proof. destruct o; try discriminate; intros _; [apply N.add_comm | apply N.mul_comm | apply N.gcd_comm]. Qed.

Definition op_eq_dec (o p : op) : {o = p} + {o <> p}.
Proof. decide equality. Defined.

(* Unlike andb, this does not compute b when a is false. *)
Notation "a 'and_then' b" := (if a then b else false) (at level 55, right associativity).

(* Equal, but for the order of operands that commute. *)
Fixpoint same_form (f g : form) : bool :=
  match f, g with
  | Constant n, Constant m => N.eqb n m
  | Free x, Free y => String.eqb x y
  | Bound i, Bound j => Nat.eqb i j
  | Apply o a b, Apply p c d =>
    op_eq_dec o p and_then
    (if same_form a c and_then same_form b d then true else commutes o and_then same_form a d and_then same_form b c)
  | Within a b, Within c d => same_form a c and_then same_form b d
  | _, _ => false
  end.

Lemma same_form_correct w f : forall g lets, same_form f g = true -> denote w lets f = denote w lets g.
Proof.
  induction f as [n | x | i | o a Ha b Hb | a Ha b Hb]; intros [m | y | j | p c d | c d] lets H; try discriminate; simpl in *.
  - apply N.eqb_eq, H.
  - f_equal. apply String.eqb_eq, H.
  - f_equal. apply PeanoNat.Nat.eqb_eq, H.
  - destruct (op_eq_dec o p) as [<-|]; [|discriminate].
    destruct (same_form a c and_then same_form b d) eqn:straight.
    + apply andb_prop in straight as []. f_equal; auto.
    + apply andb_prop in H as [C H]. apply andb_prop in H as []. rewrite (commutes_correct _ _ _ C). f_equal; auto.
  - apply andb_prop in H as [A B]. rewrite (Ha _ _ A). auto.
Qed.

Definition same_expr (names : scope) (old new : expr) : bool := same_form (normal names old) (normal outermost new).

Lemma outermost_describes w lets : describes outermost w lets w.
Proof. intros x any. reflexivity. Qed.

Lemma same_expr_correct names old new w v :
  same_expr names old new = true -> describes names w [] v -> value w new = value v old.
Proof.
  intros H D. rewrite <- (normal_correct _ _ _ _ _ D), (same_form_correct _ _ _ _ H).
  symmetry. apply normal_correct, outermost_describes.
Qed.

Definition substituting (x : string) (e : expr) : scope := replacing x (normal outermost e) outermost.

Lemma substituting_describes x e w v : (forall y, v y = binding x (value w e) w y) -> describes (substituting x e) w [] v.
Proof.
  intros H y. rewrite H. unfold substituting, replacing, binding.
  destruct (String.eqb x y); intro; [apply normal_correct, outermost_describes | reflexivity].
Qed.

Definition expr_means (e : expr) (m : valuation -> N) : Prop := forall v, value v e = m v.

Lemma expr_written e : expr_means e (evaluate e).
Proof. intro. reflexivity. Qed.

Lemma expr_passes old new m : expr_means old m -> same_expr outermost old new = true -> expr_means new m.
Proof. intros M H v. rewrite <- M. apply (same_expr_correct _ _ _ _ _ H), outermost_describes. Qed.

Lemma expr_given old new x e m :
  expr_means old m -> same_expr (substituting x e) old new = true -> expr_means new (given x e m).
Proof.
  intros M H v. unfold given. rewrite <- M. apply (same_expr_correct _ _ _ _ _ H), substituting_describes. reflexivity.
Qed.

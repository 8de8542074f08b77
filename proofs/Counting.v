(* The words that count with a machine: subtraction, comparison and division. *)

From Coq Require Import Arith Bool Lia.
From PS0 Require Import Machine Library Runs Laws Booleans Tallies.

(* Names the result that a theorem promises, and keeps what it says of it. *)
Local Ltac use theorem := let v := fresh "v" in destruct theorem as (v & ? & ?).

(* If round j of p finds a tally of count j under the state machine j, _count gives count n. *)
Lemma count_correct (count : nat -> nat) (machine : nat -> term) p n a :
  is_nat n a -> count 0 = 0 ->
  (forall j s, runs p (s :+ power w__tick (count j) :+ machine j)
                      (s :+ power w__tick (count (S j)) :+ machine (S j))) ->
  exists v, (forall s, runs w__count (s :+ a :+ machine 0 :+ p) (s :+ v)) /\ is_nat (count n) v.
Proof.
  intros Ha start round.
  pose proof (fun s => power_runs (fun j => s :+ power w__tick (count j) :+ machine j) p (fun j => round j s) n) as loop.
  cbv beta in loop. rewrite start in loop.
  use (numeral_correct _ _ (repeats_power w__tick (count n))). result. assumption.
Qed.

Fixpoint delayed (k : nat) (state : term) : term :=
  match k with
  | 0 => state
  | S k => Pop ;; Push (delayed k state)
  end.

Lemma delays k s state : runs (power w__delay k) (s :+ state) (s :+ delayed k state).
Proof. apply (power_runs (fun j => s :+ delayed j state)). go. Qed.

Theorem sub_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_sub a b (is_nat (n - m)).
Proof.
  intros Ha Hb. pose proof (delays m).
  destruct (count_correct (fun j => j - m) (fun j => delayed (m - j) w__mark) w__tick n a Ha eq_refl) as (v & counts & ?).
  - intros j s. destruct (le_lt_dec m j).
    + replace (m - j) with 0 by lia. replace (m - S j) with 0 by lia.
      replace (S j - m) with (S (j - m)) by lia. simpl. go.
    + replace (m - j) with (S (m - S j)) by lia. replace (S j - m) with (j - m) by lia. cbn [delayed]. go.
  - rewrite Nat.sub_0_r in counts. result. assumption.
Qed.

Theorem pred_correct n a : is_nat n a -> gives1 w_pred a (is_nat (Nat.pred n)).
Proof.
  intro Ha. rewrite <- Nat.sub_1_r.
  assert (exists one, w_pred = Push one ;; w_sub /\ is_nat 1 one) as (one & -> & Hone).
  { eexists. split; [reflexivity|]. intro. go. }
  use (sub_correct _ _ _ _ Ha Hone). result. assumption.
Qed.

Theorem le_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_le a b (is_bool (n <=? m)).
Proof.
  intros Ha Hb. destruct (sub_correct _ _ _ _ Ha Hb) as (d & ? & Hd). use (iszero_correct _ _ Hd).
  result. replace (n <=? m) with (n - m =? 0); [assumption|].
  destruct (Nat.eqb_spec (n - m) 0), (Nat.leb_spec n m); reflexivity || lia.
Qed.

Theorem lt_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_lt a b (is_bool (n <? m)).
Proof.
  intros Ha Hb. destruct (le_correct _ _ _ _ Hb Ha) as (c & ? & Hc). use (not_correct _ _ Hc).
  result. rewrite Nat.ltb_antisym. assumption.
Qed.

Theorem eq_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_eq a b (is_bool (n =? m)).
Proof.
  intros Ha Hb.
  destruct (le_correct _ _ _ _ Ha Hb) as (c & ? & Hc), (le_correct _ _ _ _ Hb Ha) as (d & ? & Hd).
  use (and_correct _ _ _ _ Hc Hd). result.
  replace (n =? m) with ((n <=? m) && (m <=? n)); [assumption|].
  destruct (Nat.eqb_spec n m), (Nat.leb_spec n m), (Nat.leb_spec m n); reflexivity || lia.
Qed.

Theorem ge_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_ge a b (is_bool (m <=? n)).
Proof. intros Ha Hb. use (le_correct _ _ _ _ Hb Ha). result. assumption. Qed.

Theorem gt_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_gt a b (is_bool (m <? n)).
Proof.
  intros Ha Hb. destruct (le_correct _ _ _ _ Ha Hb) as (c & ? & Hc). use (not_correct _ _ Hc).
  result. rewrite Nat.ltb_antisym. assumption.
Qed.

Theorem ne_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_ne a b (is_bool (negb (n =? m))).
Proof.
  intros Ha Hb. destruct (eq_correct _ _ _ _ Ha Hb) as (c & ? & Hc). use (not_correct _ _ Hc).
  result. assumption.
Qed.

Theorem min_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_min a b (is_nat (Nat.min n m)).
Proof.
  intros Ha Hb. use (le_correct _ _ _ _ Ha Hb). result.
  destruct (Nat.leb_spec n m); [rewrite Nat.min_l by lia | rewrite Nat.min_r by lia]; assumption.
Qed.

Theorem max_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_max a b (is_nat (Nat.max n m)).
Proof.
  intros Ha Hb. use (le_correct _ _ _ _ Ha Hb). result.
  destruct (Nat.leb_spec n m); [rewrite Nat.max_r by lia | rewrite Nat.max_l by lia]; assumption.
Qed.

Definition sleep (m : nat) : term :=
  match m with
  | 0 => Pop ;; Push nop
  | S k => power w__delay k
  end.

(* The state of a wheel of m after j ticks. *)
Definition wheel (m : nat) (work : term) (j : nat) : term :=
  match m with
  | 0 => nop
  | S k => delayed (k - j mod S k) (work ;; power w__delay k)
  end.

Lemma wheel_starts m b : is_nat m b -> forall s work, runs w__wheel (s :+ b :+ work) (s :+ wheel m work 0).
Proof.
  intros Hb s work.
  assert (forall s, runs (power w__shift m) (s :+ sleep 0 :+ nop) (s :+ sleep m :+ power w__delay m)).
  { intro t. apply (power_runs (fun j => t :+ sleep j :+ power w__delay j)). go. }
  go. destruct m as [|k]; unfold wheel, sleep; [go|].
  rewrite Nat.mod_small, Nat.sub_0_r by lia. apply delays.
Qed.

(* A tick either leaves the tally alone, or does the work as the wheel comes round. *)
Lemma wheel_ticks m work j :
  (S j / m = j / m /\ S j mod m = S (j mod m) /\
   forall s, runs w__tick (s :+ wheel m work j) (s :+ wheel m work (S j))) \/
  (S j / m = S (j / m) /\ S j mod m = 0 /\
   forall s t, (forall x, runs work (s :+ x) (t :+ x)) ->
   runs w__tick (s :+ wheel m work j) (t :+ wheel m work (S j))).
Proof.
  destruct m as [|k]; [left; repeat split; simpl; go|].
  pose proof (Nat.div_mod j (S k)). pose proof (Nat.mod_upper_bound j (S k)).
  unfold wheel. destruct (Nat.eq_dec (j mod S k) k) as [round | within]; [right | left].
  - rewrite <- (Nat.div_unique (S j) (S k) (S (j / S k)) 0), <- (Nat.mod_unique (S j) (S k) (S (j / S k)) 0) by lia.
    rewrite round, Nat.sub_diag, Nat.sub_0_r. pose proof (delays k). repeat split. cbn [delayed]. go.
  - rewrite <- (Nat.div_unique (S j) (S k) (j / S k) (S (j mod S k))),
            <- (Nat.mod_unique (S j) (S k) (j / S k) (S (j mod S k))) by lia.
    replace (k - j mod S k) with (S (k - S (j mod S k))) by lia. repeat split. cbn [delayed]. go.
Qed.

Theorem div_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_div a b (is_nat (n / m)).
Proof.
  intros Ha Hb. pose proof (wheel_starts _ _ Hb).
  use (count_correct (fun j => j / m) (wheel m w__mark) w__tick n a Ha); [destruct m; reflexivity | | result; assumption].
  intros j s. destruct (wheel_ticks m w__mark j) as [(-> & _ & tick) | (-> & _ & tick)]; apply tick. go.
Qed.

Theorem mod_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_mod a b (is_nat (n mod m)).
Proof.
  intros Ha Hb. pose proof (wheel_starts _ _ Hb).
  use (count_correct (fun j => j mod m) (wheel m w__clear) (w__mark ;; w__tick) n a Ha); [ | | result; assumption].
  - destruct m; [reflexivity | apply Nat.mod_small; lia].
  - intros j s. eapply runs_pair; [go|].
    destruct (wheel_ticks m w__clear j) as [(_ & -> & tick) | (_ & -> & tick)]; apply tick. go.
Qed.

Theorem divmod_correct n m a b : is_nat n a -> is_nat m b ->
  exists q r, (forall s, runs w_divmod (s :+ a :+ b) (s :+ q :+ r)) /\ is_nat (n / m) q /\ is_nat (n mod m) r.
Proof.
  intros Ha Hb. use (div_correct _ _ _ _ Ha Hb). use (mod_correct _ _ _ _ Ha Hb).
  eexists. result. split; assumption.
Qed.

Definition euclid : term := Copy ;; w_iszero ;; Push nop ;; Push (w_tuck ;; w_mod) ;; w_execif.

(* After j rounds the gcd is the same, and the second number is at least j smaller. *)
Lemma euclid_rounds n m a b j : is_nat n a -> is_nat m b ->
  exists n' m' a' b', (forall s, runs (power euclid j) (s :+ a :+ b) (s :+ a' :+ b')) /\
    is_nat n' a' /\ is_nat m' b' /\ Nat.gcd m' n' = Nat.gcd m n /\ m' <= m - j.
Proof.
  intros Ha Hb. induction j as [|j (n' & m' & a' & b' & ? & Ha' & Hb' & same & smaller)]; cbn [power].
  - exists n, m, a, b. repeat split; [go | assumption.. | lia].
  - use (iszero_correct _ _ Hb'). destruct m' as [|k]; cbn [Nat.eqb] in *.
    + exists n', 0, a', b'. repeat split; [go | assumption.. | lia].
    + destruct (mod_correct _ _ _ _ Ha' Hb') as (r & ? & ?). pose proof (Nat.mod_upper_bound n' (S k)).
      exists (S k), (n' mod S k), b', r. repeat split; [go | assumption.. | lia].
Qed.

Theorem gcd_correct n m a b : is_nat n a -> is_nat m b -> gives2 w_gcd a b (is_nat (Nat.gcd n m)).
Proof.
  intros Ha Hb. destruct (euclid_rounds _ _ _ _ m Ha Hb) as (n' & m' & a' & b' & rounds & ? & _ & same & ?).
  unfold euclid in rounds. replace m' with 0 in same by lia.
  result. rewrite Nat.gcd_comm, <- same. assumption.
Qed.

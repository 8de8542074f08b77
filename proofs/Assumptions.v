(* Each line below must print that its theorem rests on no axiom. *)

From PS0 Require Import Laws Booleans Tallies Counting Literals.

Print Assumptions true_correct.
Print Assumptions false_correct.
Print Assumptions not_correct.
Print Assumptions and_correct.
Print Assumptions or_correct.
Print Assumptions xor_correct.
Print Assumptions if_correct.
Print Assumptions execif_correct.
Print Assumptions times_correct.
Print Assumptions succ_correct.
Print Assumptions pred_correct.
Print Assumptions add_correct.
Print Assumptions sub_correct.
Print Assumptions mul_correct.
Print Assumptions pow_correct.
Print Assumptions div_correct.
Print Assumptions mod_correct.
Print Assumptions divmod_correct.
Print Assumptions gcd_correct.
Print Assumptions even_correct.
Print Assumptions iszero_correct.
Print Assumptions le_correct.
Print Assumptions lt_correct.
Print Assumptions eq_correct.
Print Assumptions literal_correct.
Print Assumptions literals_as_written.
Print Assumptions numeral_unique.

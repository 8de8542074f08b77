under: a b -- a b b
keep: a b c -- a

flip: a b -- b a
both: a -- a a

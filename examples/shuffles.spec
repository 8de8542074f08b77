% The stack before and after, with its top on the right.
% ps0c synth examples/shuffles.spec

% Forth's shuffles
nip:   a b -- b
over:  a b -- a b a
tuck:  a b -- b a b
rot:   a b c -- b c a
unrot: a b c -- c a b
dup2:  a b -- a b a b

rev3:  a b c -- c b a
rev4:  a b c d -- d c b a

% Braces build a value, and what follows a bar is left to run.
curry: x f -- {{x} f}
dip:   x f -- | f {x}
twice: f -- | f f

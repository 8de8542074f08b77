# Each way to write a spec, under labels that a library might want.
over: a b -- a b a
nip ( a b -- b )
( a b c -- b c a )
min: a b -> a       % a comment
max: ... a b => ... b
middle: _ b _ ==> b
none: a b → -
cased: a A — A a

curry: x f -- {{x} f}
dip: x f -- | f {x}
twice: f -- | f f

% Every name here is only a name, however much it looks like arithmetic.
plus:     x+1 y -- y x+1
digits:   1 2 3 -- 3 1 2
real:     x 1.5 -- 1.5 x
sum:      a b a+b -- a+b a
minus:    a b a-b -- a-b
negated:  a -b -- -b a
power:    x^2 x -- x x^2
ratio:    x/d d -- d x/d x/d
spaced:   a + b -- b + a
compared: a < b -- a < b b
logical:  a and b -- b and a
unary:    a not -- not a
extremes: min max -- max min
keywords: if sqrt -- sqrt if
clause:   x where -- x where x
angled:   <a> <b> -- <b> <a>
commas:   a, -b, c -- c, -b

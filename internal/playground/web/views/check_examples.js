// The examples of the view that checks PostScript.

/** @type {Record<string, Record<string, string>>} */
export const examples = {
  "A branch that loses a value": { text: `%!PS
% x y w h -- w h x y
/corner { 4 1 roll 4 1 roll } def

% a b -- a b a b
/both { 1 index 1 index } def

% size -- size
/atLeastSix {
  dup 6 lt { pop } if
} def

% x y w h --
/box {
  corner moveto both pop 0 rlineto
  0 exch rlineto neg 0 rlineto closepath
} def

72 72 200 100 box stroke
showpage
` },
  "A loop that leaks": { text: `%!PS
% count --
/rules {
  1 1 3 -1 roll {
    0 0 moveto 400 0 rlineto stroke
    0 18 translate
  } for
} def

72 72 translate 30 rules
showpage
` },
  "A comment that is wrong": { text: `%!PS
% a b c -- b c a
/rot { 3 1 roll } def

% x y -- sqrt(x*x + y*y)
/hypot { dup mul exch dup mul add sqrt } def

% a b t -- a + (b - a) * t
/lerp { 3 1 roll 1 index exch sub 3 -1 roll mul add } def
` },
  "A missing operand": { text: `%!PS
% x y radius --
/disc { newpath 0 360 arc fill } def

0.8 0.2 0.2 setrgbcolor
200 300 50 disc
300 300 disc
showpage
` },
  "Right, but long": { text: `%!PS
% a b c -- c b a
/reverse { 3 -1 roll 3 -1 roll exch } def

% a b -- b
/nip { dup 3 1 roll pop pop } def

% x y -- x*x + y*y
/norm { exch dup mul exch dup mul exch add } def
` },
  "A piece of code": { text: "3 1 roll exch 2 index mul add\n" },
};

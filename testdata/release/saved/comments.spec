% flip: a b -> b a
% Nothing but comments.
% a b c -> c

% The colour at each point of a page, for a PDF shading: x and y run from -1 to 1.
% ps0c synth --target type4 examples/ripple.spec
ripple: x y -- w, 0.3 + 0.4*w, 0.8 - 0.6*w  where w = (1 + cos(900*sqrt(x^2 + y^2) + 200*x*y))/2

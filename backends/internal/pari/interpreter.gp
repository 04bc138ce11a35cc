\\ Runs the straight-line programs of package arith. Every variable is local to
\\ a call, so gp keeps no value from one program to the next.

\\ PARI's modular resultant and inverse are made for high degrees. In low ones
\\ the characteristic polynomial is much faster on large coefficients.
fieldnorm(x, d) = if (d > 4, norm(x), (-1)^d * polcoef(charpoly(x, 't), 0));

fieldinverse(x, d) =
{
  if (d > 8, return (if (norm(x), 1 / x, error("zero"))));
  my(c = charpoly(x, 't), n = polcoef(c, 0));
  if (n, -subst(c \ 't, 't, x) / n, error("zero"));
}

residue(x, m, d) =
{
  my(v = Vecrev(lift(x), d), n = simplify(lift(m)));
  if (type(n) != "t_INT" || n <= 0 || denominator(v) != 1, error("invalid reduction"));
  Polrev(v % n, 't);
}

\\ The denominator and the coefficients, each as 2|c| plus a sign bit, since
\\ hexadecimal output has no minus sign.
encode(x, d) =
{
  my(v = Vecrev(lift(x), d), n = denominator(v));
  [2 * abs(c) + (c < 0) | c <- concat(n, v * n)];
}

\\ An input is [coefficients, denominator]. Indices count from 1.
evaluate(modulus, inputs, op, x, y, outputs) =
{
  my(f = Polrev(modulus, 't), d = #modulus - 1, one = Mod(1, f), r = vector(#op));
  for (i = 1, #op,
    r[i] = if (
      op[i] == 3, r[x[i]] * r[y[i]],
      op[i] == 0, Mod(Polrev(inputs[x[i]][1], 't) / inputs[x[i]][2], f),
      op[i] == 1, r[x[i]] + r[y[i]],
      op[i] == 2, r[x[i]] - r[y[i]],
      one * if (
        op[i] == 4, fieldinverse(r[x[i]], d),
        op[i] == 5, fieldnorm(r[x[i]], d),
        op[i] == 6, trace(r[x[i]]),
        op[i] == 7, charpoly(r[x[i]], 't) - 't^d,
        residue(r[x[i]], r[y[i]], d))));
  [encode(r[i], d) | i <- outputs];
}

\\ Prints one line: the outputs, or "!" and what went wrong.
run(modulus, inputs, op, x, y, outputs) =
{
  iferr(printf("%x\n", evaluate(modulus, inputs, op, x, y, outputs)),
    e, print("!", if (errname(e) == "e_USER", component(e, 1)[1], errname(e))));
}

print("ready ", strjoin(version()[1..3], "."));

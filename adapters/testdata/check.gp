\\ Checks print only when they fail.
checks = 0;

check(label, good) = if (good, checks++, print("FAILED ", label));

\\ Equal to the current precision, but for the few last bits that PARI loses.
near(u, v) = exponent(u - v) < 12 - bitprecision(1.) + max(0, exponent(v));

agree(label, ours, theirs) =
{
  check(Str(label, ": ", ours, " against ", theirs), type(ours) == type(theirs) && near(ours, theirs));
}

refuses(text, attempt) =
{
  my(outcome = iferr(attempt(), failure, failure));
  check(Str("no error \"", text, "\" in ", attempt, " but ", outcome),
        type(outcome) == "t_ERROR" && errname(outcome) == "e_USER"
        && #strsplit(strjoin(component(outcome, 1)), text) > 1);
}

\\ The rows [field, curve, point, silverman height] of the list paper. PARI does
\\ not finish those whose discriminant it cannot factor.
{
foreach(paper, row,
  my([f, E, P, h] = row);
  if (f, E = Mod(E, f));
  agree(f, edsd_height(ellinit(E), P), 2 * max(1, poldegree(f)) * h));
}

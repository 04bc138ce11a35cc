\\ Times a loop of ellheight against a loop of edsd_height, over number fields.
\\
\\     EDSD=edsd EDSD_ADAPTER=edsd.gp EDSD_ROWS=rows.gp gp -q -f bench/adapters.gp
\\
\\ A row is [field, five coefficients, two coordinates], each as a vector with
\\ the constant first. The last line printed is ROWS HOST_SECONDS EDSD_SECONDS.

default(debugmem, 0);
default(parisizemax, 2^31);
default(recover, 0);
read(getenv("EDSD_ADAPTER"));

\\ A curve remembers its periods and its minimal model, so each loop gets new ones.
build(row) =
{
  my(nf = nfinit(Polrev(row[1], 'a)), element = c -> Mod(Polrev(c, 'a), nf.pol));
  [ellinit(apply(element, row[2]), nf), apply(element, row[3])];
}

timed(height, rows) =
{
  my(cases = apply(build, rows), start = getwalltime());
  for (i = 1, #cases, height(cases[i][1], cases[i][2]));
  (getwalltime() - start) / 1000.;
}

works(row) = my([E, P] = build(row)); iferr(ellheight(E, P); 1, failure, 0);

{
  my(rows = select(works, readvec(getenv("EDSD_ROWS"))));
  my(host = timed((E, P) -> ellheight(E, P), rows), ours = timed(edsd_height, rows));
  printf("%d %.3f %.3f\n", #rows, host, ours);
}
quit

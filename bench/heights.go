package main

import (
	"fmt"
	"strconv"
)

// pariHeights prints the rows on which PARI raises no error, and then its time
// in ellinit and ellheight. The fields and the elements are built beforehand.
const pariHeights = `default(realprecision, %d); fields = Map();
field(f) = my(K); if(!mapisdefined(fields, f, &K), K = nfinit(Polrev(f, 'a)); mapput(fields, f, K)); K;
prepare(r) = if(!r[1], return([1, r[2], r[3]])); my(K = field(r[1])); concat([K], [[Mod(Polrev(c, 'a), K.pol) | c <- v] | v <- r[2..3]]);
rows = apply(prepare, readvec("%s")); total = 0;
{for(i = 1, #rows, my([K, E, P] = rows[i], start = getabstime());
  iferr(ellheight(ellinit(E, K), P); total += getabstime() - start; print(i), fault, 0));}
print(total)`

func (b *bench) heights() {
	for _, c := range []struct {
		file         string
		digits, step int
		target       string
	}{
		{"number-fields.jsonl", 38, 1, "10x"},
		{"rational.jsonl", 38, 1, "5x"},
		{"number-fields.jsonl", 100, 1, "3x"},
		{"rational.jsonl", 100, 1, "3x"},
		{"number-fields.jsonl", 1000, 5, "1x"},
		{"rational.jsonl", 1000, 1, "1x"},
		{"number-fields.jsonl", 10000, 200, "1x"},
		{"rational.jsonl", 10000, 50, "1x"},
	} {
		sample := every(c.step, b.rows(c.file))
		printed := b.gp(fmt.Sprintf(pariHeights, c.digits, b.vectorFile(sample)))
		var answered []row
		for _, index := range printed[:len(printed)-1] {
			answered = append(answered, sample[must(strconv.Atoi(index))-1])
		}
		times := b.best(
			b.gpTime(fmt.Sprintf(pariHeights, c.digits, b.vectorFile(answered))),
			b.edsd(oneCore, b.rowFile(answered, 1), "batch", "--jobs", "1", "--digits", strconv.Itoa(c.digits)))
		n := float64(len(answered))
		compare(fmt.Sprintf("a height, %d rows of %s, %d digits", len(answered), c.file, c.digits), "PARI", times[0]/n, times[1]/n, c.target)
	}
}

func (b *bench) unfactorable() {
	for _, label := range []string{"unfactorable", "tandem", "degree-17"} {
		input := b.rowFile([]row{b.labelled("paper.jsonl", label)}, 1)
		state("the paper's `"+label+"`, whole process", duration(b.best(b.edsd(oneCore, input, "batch"))[0]), "50 ms")
	}
}

func (b *bench) matrix() {
	const copies, digits = 10, 120
	r := b.labelled("regulators.jsonl", "elkies-rank-28")
	script := fmt.Sprintf("default(realprecision, %d); P = %s; start = getabstime(); for(i = 1, %d, matdet(ellheightmatrix(ellinit(%s), P))); print(getabstime() - start)",
		digits, unquoted(r.Params.Points), copies, unquoted(r.Params.Curve))
	input, args := b.rowFile([]row{r}, copies), []string{"batch", "--jobs", "1", "--method", "matrix", "--digits", strconv.Itoa(digits)}
	times := b.best(b.gpTime(script), b.edsd(oneCore, input, args...), b.edsd(twoCores, input, args...))
	compare("Elkies's rank 28 regulator, 120 digits, one core", "PARI", times[0]/copies, times[1]/copies, "")
	compare("the same on two cores", "PARI", times[0]/copies, times[2]/copies, "1x")
}

func (b *bench) backends() {
	rows := every(2, b.rows("number-fields.jsonl"))
	for _, backend := range []string{"big", "big-plugin", "pari"} {
		seconds := b.best(b.edsd(twoCores, b.rowFile(rows, 1), "batch", "--jobs", "1", "--backend", backend))[0]
		state("a height over a number field on backend `"+backend+"`", duration(seconds/float64(len(rows))), "3 ms")
	}
}

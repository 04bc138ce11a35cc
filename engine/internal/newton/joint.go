package newton

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/arith"
	"github.com/edsd/edsd/engine/internal/formula"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/internal/integer"
)

// Width is the most elements that a Table can have.
const Width = 6

// Row says that Count embeddings give the elements these valuations.
type Row struct {
	Valuations [Width]integer.Rat
	Count      int
}

// exponents name a product of powers of a table's elements.
type exponents [Width]int

// Table holds elements with denominator 1, and the characteristic polynomials
// found so far, which serve every base.
type Table struct {
	Field    *numfield.Field
	Elements [Width]numfield.Element
	// CharPolys are those of Elements. One with no denominator is not yet known.
	CharPolys [Width]arith.Value
	products  map[exponents]arith.Value
}

// charPolys[n] gives the characteristic polynomials of n elements.
var charPolys = func() (formulas [Width + 1]formula.Formula) {
	for n := range formulas {
		formulas[n] = formula.New(n, func(p *arith.Program, in []arith.Reg) (outputs []arith.Reg) {
			for _, x := range in {
				outputs = append(outputs, p.CharPoly(x))
			}
			return outputs
		})
	}
	return formulas
}()

// Fetch finds the characteristic polynomials of these elements, in one call of
// the backend.
func (t *Table) Fetch(ctx context.Context, columns ...int) error {
	var elements [Width]numfield.Element
	for i, k := range columns {
		elements[i] = t.Elements[k]
	}
	out, err := charPolys[len(columns)].Run(ctx, t.Field, elements[:len(columns)]...)
	for i := 0; err == nil && i < len(columns); i++ {
		if t.CharPolys[columns[i]] = out[i]; !elements[i].IsZero() {
			err = t.Field.CheckNorm(out[i].At(0))
		}
	}
	return err
}

// Replace makes x element k.
func (t *Table) Replace(k int, x numfield.Element) {
	t.Elements[k], t.CharPolys[k], t.products = x, arith.Value{}, nil
}

// Start appends to rows the row that knows no valuation yet.
func (t *Table) Start(rows []Row) []Row { return append(rows, Row{Count: t.Field.Degree()}) }

// Extend refines rows, in place, by the valuations at q of element k. For an
// element that is 0 it leaves them at 0.
func (t *Table) Extend(ctx context.Context, rows []Row, k int, q integer.Int) ([]Row, error) {
	if t.Elements[k].IsZero() {
		return rows, nil
	}
	if t.CharPolys[k].Den.IsZero() {
		if err := t.Fetch(ctx, k); err != nil {
			return nil, err
		}
	}
	own, err := sides(make([]side, 0, 4), t.CharPolys[k], t.Field.Degree(), q)
	if err != nil {
		return nil, err
	}
	if len(own) == 1 {
		for i := range rows {
			rows[i].Valuations[k] = own[0].valuation
		}
		return rows, nil
	}
	candidates := make([]Row, 0, len(rows)*len(own))
	for _, row := range rows {
		for _, s := range own {
			row.Valuations[k], row.Count = s.valuation, s.count
			candidates = append(candidates, row)
		}
	}
	if len(rows) == 1 {
		return append(rows[:0], candidates...), nil
	}
	return t.occurring(ctx, rows[:0], candidates, q)
}

// occurring appends the candidates that really occur, with their counts. They
// show in the polygon of a product that has a different valuation for each.
func (t *Table) occurring(ctx context.Context, rows, candidates []Row, q integer.Int) ([]Row, error) {
	e, valuations := separate(candidates)
	product, ok := t.products[e]
	if !ok {
		var err error
		if product, err = t.charPoly(ctx, e); err != nil {
			return nil, err
		}
		if t.products == nil {
			t.products = map[exponents]arith.Value{}
		}
		t.products[e] = product
	}
	found, err := sides(make([]side, 0, 4), product, t.Field.Degree(), q)
	for _, s := range found {
		i := slices.IndexFunc(valuations, func(v integer.Rat) bool { return v.Cmp(s.valuation) == 0 })
		if i < 0 {
			return nil, engine.Errorf(engine.BackendFailure, "the backend's characteristic polynomials contradict each other")
		}
		rows = append(rows, Row{candidates[i].Valuations, s.count})
	}
	return rows, err
}

func (t *Table) charPoly(ctx context.Context, e exponents) (arith.Value, error) {
	p := t.Field.Program()
	product := p.Const(1)
	for i, n := range e {
		if n > 0 {
			product = p.Mul(product, p.Pow(p.Load(t.Elements[i]), n))
		}
	}
	out, err := t.Field.Run(ctx, p, p.CharPoly(product))
	if err != nil {
		return arith.Value{}, err
	}
	return out[0], t.Field.CheckNorm(out[0].At(0))
}

// separate returns small exponents for which the candidates give the product
// different valuations, and those valuations.
func separate(candidates []Row) (exponents, []integer.Rat) {
	var varying []int
	for k := range Width {
		first := candidates[0].Valuations[k]
		if slices.ContainsFunc(candidates, func(r Row) bool { return r.Valuations[k].Cmp(first) != 0 }) {
			varying = append(varying, k)
		}
	}
	var e exponents
	valuations := make([]integer.Rat, len(candidates))
	separates := func() bool {
		for i := range candidates {
			var v integer.Rat
			for _, k := range varying {
				v = v.Add(candidates[i].Valuations[k].Mul(integer.Frac(e[k], 1)))
			}
			if slices.ContainsFunc(valuations[:i], func(w integer.Rat) bool { return w.Cmp(v) == 0 }) {
				return false
			}
			valuations[i] = v
		}
		return true
	}
	var share func(total int, among []int) bool
	share = func(total int, among []int) bool {
		if len(among) == 1 {
			e[among[0]] = total
			return separates()
		}
		for e[among[0]] = 0; e[among[0]] <= total; e[among[0]]++ {
			if share(total-e[among[0]], among[1:]) {
				return true
			}
		}
		return false
	}
	const exhaustiveTotal = 12
	for total := 2; total <= exhaustiveTotal; total++ {
		if share(total, varying) {
			return e, valuations
		}
	}
	// Random exponents succeed once they outnumber the pairs of candidates.
	random := rand.New(rand.NewPCG(1, 1))
	for attempt := 0; !separates(); attempt++ {
		for _, k := range varying {
			e[k] = random.IntN(exhaustiveTotal + attempt/16)
		}
	}
	return e, valuations
}

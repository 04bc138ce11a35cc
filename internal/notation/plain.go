package notation

import (
	"github.com/edsd/edsd/engine/curve"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/internal/expr"
	"github.com/edsd/edsd/internal/jsonscan"
)

// bare strips the quotes from a JSON string. Escapes stay, and are never plain.
func bare(raw []byte) []byte {
	if raw[0] == '"' {
		return raw[1 : len(raw)-1]
	}
	return raw
}

// mayHoldName reports whether raw has anything in it that could tell of a
// field or name a generator.
func mayHoldName(raw []byte) bool {
	for _, c := range raw {
		if c >= 'A' && c != '[' && c != ']' {
			return !absent(raw)
		}
	}
	return false
}

func (r *Reader) plainField(raw []byte, others [][]byte) bool {
	switch {
	case absent(raw):
		return false
	case raw[0] == '"':
		return r.scope.PlainField(bare(raw))
	}
	for _, other := range others {
		if mayHoldName(other) {
			return false
		}
	}
	terms := expr.FieldTerms()
	return plainTerms(&terms, raw) && r.scope.FieldFromTerms(terms)
}

func plainTerms(terms *expr.Terms, raw []byte) bool {
	if raw[0] != '[' || len(raw) > expr.MaxPlainBytes {
		return false
	}
	for item := range jsonscan.Elements(raw) {
		if !terms.Append(bare(item)) {
			return false
		}
	}
	return true
}

func (r *Reader) plainElement(raw []byte) (numfield.Element, bool) {
	switch raw[0] {
	case 't', 'f', 'n': // true, false and null are not names
		return numfield.Element{}, false
	case '[':
		terms := r.scope.ElementTerms()
		if !plainTerms(&terms, raw) {
			return numfield.Element{}, false
		}
		return r.scope.FromTerms(terms)
	}
	return r.scope.Plain(bare(raw))
}

// plainList reads an array into list and returns its length, or -1 if it is not
// plain or does not fit.
func (r *Reader) plainList(raw []byte, list []numfield.Element) int {
	if len(raw) == 0 || raw[0] != '[' {
		return -1
	}
	count := 0
	for item := range jsonscan.Elements(raw) {
		x, ok := r.plainElement(item)
		if !ok || count == len(list) {
			return -1
		}
		list[count] = x
		count++
	}
	return count
}

func (r *Reader) plainPoint(raw []byte) (curve.Point, bool) {
	var xy [2]numfield.Element
	count := r.plainList(raw, xy[:])
	return curve.Point{X: xy[0], Y: xy[1]}, count == 2
}

func (r *Reader) plainPoints(raw []byte) (points []curve.Point, ok bool) {
	if len(raw) == 0 || raw[0] != '[' {
		return nil, false
	}
	for item := range jsonscan.Elements(raw) {
		p, ok := r.plainPoint(item)
		if !ok || r.scope.Context().Err() != nil {
			return nil, false
		}
		points = append(points, p)
	}
	return points, true
}

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// row is a line of the shared data.
type row struct {
	line   string
	Label  string
	Params struct{ Field, Curve, Point, Points json.RawMessage }
}

// field returns the row's field as JSON, which is null for Q.
func (r row) field() string { return cmp.Or(string(r.Params.Field), "null") }

func (b *bench) rows(name string) (rows []row) {
	for _, line := range lines(must(os.ReadFile(filepath.Join(b.data, name)))) {
		r := row{line: line}
		check(json.Unmarshal([]byte(line), &r))
		rows = append(rows, r)
	}
	return rows
}

func (b *bench) labelled(name, label string) row {
	for _, r := range b.rows(name) {
		if r.Label == label {
			return r
		}
	}
	panic(name + " has no row " + label)
}

// every returns each step-th row.
func every(step int, rows []row) (sample []row) {
	for i := 0; i < len(rows); i += step {
		sample = append(sample, rows[i])
	}
	return sample
}

func (b *bench) rowFile(rows []row, copies int) string {
	var text strings.Builder
	for _, r := range rows {
		text.WriteString(r.line + "\n")
	}
	return b.file("rows.jsonl", strings.Repeat(text.String(), copies))
}

// unquoted turns a value of the shared data into GP.
func unquoted(value json.RawMessage) string { return strings.ReplaceAll(string(value), `"`, "") }

// vectorFile writes [field, curve, point] for GP, a row a line.
func (b *bench) vectorFile(rows []row) string {
	var text strings.Builder
	for _, r := range rows {
		fmt.Fprintf(&text, "[%s,%s,%s]\n", cmp.Or(unquoted(r.Params.Field), "0"), unquoted(r.Params.Curve), unquoted(r.Params.Point))
	}
	return b.file("rows.gp", text.String())
}

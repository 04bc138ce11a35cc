package main

import (
	"encoding/xml"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestPlot(t *testing.T) {
	t.Chdir(t.TempDir())
	const estimate = "estimate --curve [0,0,1,-1,0] --point [0,0] -n 64 --plot "
	for _, file := range []string{"errors.svg", "errors.PNG"} {
		if out, complaints, status := runLine(t, estimate+file); status != 0 || !strings.Contains(out, "true height") {
			t.Fatalf("status %d: %s%s", status, out, complaints)
		}
	}
	var picture struct {
		Texts  []string `xml:"text"`
		Points []struct {
			X float64 `xml:"cx,attr"`
			Y float64 `xml:"cy,attr"`
		} `xml:"circle"`
	}
	if svg, err := os.ReadFile("errors.svg"); err != nil || xml.Unmarshal(svg, &picture) != nil {
		t.Fatalf("no SVG: %v", err)
	}
	for _, name := range []string{"gcd", "strip", "tate", "fast", "1/n²"} {
		if !slices.Contains(picture.Texts, name) {
			t.Errorf("no %s among %v", name, picture.Texts)
		}
	}
	// The last curve has eleven points, and its error falls as n grows.
	if first, last := picture.Points[len(picture.Points)-11], picture.Points[len(picture.Points)-1]; last.X <= first.X || last.Y <= first.Y {
		t.Errorf("the curve runs from %v to %v", first, last)
	}
	file, err := os.Open("errors.PNG")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if _, err := png.Decode(file); err != nil {
		t.Error(err)
	}
	if _, complaints, status := runLine(t, estimate+"errors.pdf"); status != 1 || !strings.Contains(complaints, ".svg or .png") {
		t.Errorf("status %d: %s", status, complaints)
	}
}

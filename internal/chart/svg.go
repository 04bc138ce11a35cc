package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"strings"
)

type svg struct{ bytes.Buffer }

// SVG returns the chart as an SVG file.
func (c *LogLog) SVG() ([]byte, error) {
	var s svg
	fmt.Fprintf(&s, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="%d">
<rect width="100%%" height="100%%" fill="white"/>
`, width, height, fontSize)
	c.draw(&s)
	s.WriteString("</svg>\n")
	return s.Bytes(), nil
}

func hex(ink color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", ink.R, ink.G, ink.B) }

func (s *svg) line(from, to point, thickness float64, ink color.RGBA) {
	fmt.Fprintf(s, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%.1f"/>`+"\n", from.x, from.y, to.x, to.y, hex(ink), thickness)
}

func (s *svg) disc(centre point, radius float64, ink color.RGBA) {
	fmt.Fprintf(s, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"/>`+"\n", centre.x, centre.y, radius, hex(ink))
}

func (s *svg) text(at point, share float64, text string) {
	anchor := [...]string{"start", "middle", "end"}[int(2*share)]
	text = strings.NewReplacer("&", "&amp;", "<", "&lt;").Replace(text)
	fmt.Fprintf(s, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", at.x, at.y, anchor, text)
}

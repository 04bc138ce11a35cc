package protocol_test

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"testing"

	"github.com/edsd/edsd/protocol"
)

const everydayRequest = `{"jsonrpc":"2.0","id":12345,"method":"height","params":{"curve":["1","-1","0","81","-140"],"point":["176/49","4082/343"]}}` + "\n"

// instant costs nothing, so the benchmarks measure the transport alone.
type instant struct{}

func (instant) Handle(_ context.Context, dst []byte, _ string, _ []byte) ([]byte, error) {
	return append(dst, `{"height":"2.5745606139604502878723198305275927516","error":"5e-38","archimedean":"1.1779566092391918284645897055456758742","nonarchimedean":"1.3966040047212584594077301249819168773","torsion":false,"degree":1,"normalization":"silverman"}`...), nil
}

func BenchmarkPipelined(b *testing.B) {
	in := bytes.NewReader(bytes.Repeat([]byte(everydayRequest), b.N))
	b.ReportAllocs()
	b.ResetTimer()
	if err := protocol.Serve(b.Context(), in, io.Discard, instant{}, protocol.ServerOptions{}); err != nil {
		b.Fatal(err)
	}
}

func BenchmarkRoundTrip(b *testing.B) {
	in, requests := osPipe(b)
	replies, out := osPipe(b)
	go protocol.Serve(b.Context(), in, out, instant{}, protocol.ServerOptions{}) //nolint:errcheck // ends with the benchmark
	reader := bufio.NewReader(replies)
	for b.Loop() {
		if _, err := requests.WriteString(everydayRequest); err != nil {
			b.Fatal(err)
		}
		if _, err := reader.ReadSlice('\n'); err != nil {
			b.Fatal(err)
		}
	}
}

func osPipe(t testing.TB) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = r.Close(), w.Close() })
	return r, w
}

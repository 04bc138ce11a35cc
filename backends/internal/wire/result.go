package wire

import (
	"errors"
	"fmt"
	"strings"

	"github.com/edsd/edsd/backends/internal/wire/backendv1"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/arith"
)

// ErrDivisionByZero is the one failure that is not the backend's own.
var ErrDivisionByZero error = &engine.Error{Kind: engine.DivisionByZero, Message: "division by zero"}

// EncodeResult returns the wire form of what Backend.Run returned.
func EncodeResult(outputs []arith.Value, err error) *backendv1.Result {
	if err == nil {
		return &backendv1.Result{Outputs: encodeValues(outputs)}
	}
	failure := &backendv1.Failure{Message: strings.ToValidUTF8(err.Error(), "?")}
	if e, ok := errors.AsType[*engine.Error](err); ok && e.Kind == engine.DivisionByZero {
		failure.Kind = backendv1.Failure_KIND_DIVISION_BY_ZERO
	}
	return &backendv1.Result{Failure: failure}
}

// DecodeResult returns the outputs of p, if they have the form that p calls for.
func DecodeResult(result *backendv1.Result, p *arith.Program) ([]arith.Value, error) {
	switch failure := result.Failure; {
	case failure.GetKind() == backendv1.Failure_KIND_DIVISION_BY_ZERO:
		return nil, ErrDivisionByZero
	case failure != nil:
		return nil, errors.New(failure.Message)
	case len(result.Outputs) != len(p.Outputs):
		return nil, fmt.Errorf("the plugin returned %d values for %d outputs", len(result.Outputs), len(p.Outputs))
	}
	outputs := make([]arith.Value, len(p.Outputs))
	for i, r := range p.Outputs {
		v, err := decodeValue(result.Outputs[i], len(p.Modulus)-1)
		if err == nil && r >= 0 && int(r) < len(p.Code) {
			err = checkShape(p.Code[r].Op, v)
		}
		if err != nil {
			return nil, fmt.Errorf("the plugin returned a malformed value: %w", err)
		}
		outputs[i] = v
	}
	return outputs, nil
}

func checkShape(op arith.Op, v arith.Value) error {
	switch {
	case (op == arith.OpNorm || op == arith.OpTrace) && len(v.Num) > 1:
		return errors.New("a norm or a trace is not rational")
	case op == arith.OpReduce && !v.Den.IsOne():
		return errors.New("a residue has a denominator")
	case op == arith.OpInverse && v.IsZero():
		return errors.New("an inverse is 0")
	}
	return nil
}

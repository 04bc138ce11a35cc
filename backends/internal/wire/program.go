package wire

import (
	"errors"
	"fmt"

	"github.com/edsd/edsd/backends/internal/wire/backendv1"
	"github.com/edsd/edsd/engine/arith"
)

// EncodeProgram returns the wire form of p, which shares no memory with it.
func EncodeProgram(p *arith.Program) *backendv1.Program {
	encoded := &backendv1.Program{
		Modulus: encodeInts(p.Modulus),
		Inputs:  encodeValues(p.Inputs),
		Code:    make([]*backendv1.Instruction, len(p.Code)),
		Outputs: make([]uint32, len(p.Outputs)),
	}
	block := make([]backendv1.Instruction, len(p.Code))
	for i, in := range p.Code {
		block[i].Op, block[i].X, block[i].Y = backendv1.Op(in.Op), uint32(in.X), uint32(in.Y)
		encoded.Code[i] = &block[i]
	}
	for i, r := range p.Outputs {
		encoded.Outputs[i] = uint32(r)
	}
	return encoded
}

// DecodeProgram returns a program that a backend can run without checking its
// modulus, its inputs or its indices.
func DecodeProgram(encoded *backendv1.Program) (*arith.Program, error) {
	modulus, err := decodeInts(encoded.Modulus)
	if err != nil {
		return nil, fmt.Errorf("the modulus: %w", err)
	}
	degree := len(modulus) - 1
	if degree < 1 || !modulus[degree].IsOne() {
		return nil, errors.New("the modulus is not monic of degree 1 or more")
	}
	p := &arith.Program{
		Modulus: modulus,
		Inputs:  make([]arith.Value, len(encoded.Inputs)),
		Code:    make([]arith.Instruction, len(encoded.Code)),
		Outputs: make([]arith.Reg, len(encoded.Outputs)),
	}
	for i, v := range encoded.Inputs {
		if p.Inputs[i], err = decodeValue(v, degree); err != nil {
			return nil, fmt.Errorf("input %d: %w", i, err)
		}
	}
	for i, in := range encoded.Code {
		if err := checkInstruction(p, i, in); err != nil {
			return nil, fmt.Errorf("instruction %d: %w", i, err)
		}
		p.Code[i] = arith.Instruction{Op: arith.Op(in.Op), X: arith.Reg(in.X), Y: arith.Reg(in.Y)}
	}
	for i, r := range encoded.Outputs {
		if int(r) >= len(p.Code) {
			return nil, fmt.Errorf("output %d: there is no instruction %d", i, r)
		}
		p.Outputs[i] = arith.Reg(r)
	}
	return p, nil
}

// checkInstruction needs the inputs of p and its code before index i.
func checkInstruction(p *arith.Program, i int, in *backendv1.Instruction) error {
	last := int(max(in.X, in.Y))
	switch {
	case in.Op < backendv1.Op_OP_LOAD || in.Op > backendv1.Op_OP_REDUCE:
		return fmt.Errorf("unknown operation %d", in.Op)
	case in.Op == backendv1.Op_OP_LOAD:
		if last >= len(p.Inputs) {
			return fmt.Errorf("there is no input %d", last)
		}
	case last >= i:
		return fmt.Errorf("operand %d is not an earlier instruction", last)
	case in.Op == backendv1.Op_OP_REDUCE:
		// Operands that are computed cannot be checked before the run.
		if x := p.Code[in.X]; x.Op == arith.OpLoad && !p.Inputs[x.X].Den.IsOne() {
			return errors.New("it reduces a fraction")
		}
		if y := p.Code[in.Y]; y.Op == arith.OpLoad {
			if m := p.Inputs[y.X]; len(m.Num) != 1 || m.Num[0].Sign() < 0 || !m.Den.IsOne() {
				return errors.New("it reduces modulo something other than a positive integer")
			}
		}
	}
	return nil
}

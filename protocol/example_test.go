package protocol_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os/exec"

	"github.com/edsd/edsd/protocol"
)

func ExampleClient() {
	client, err := protocol.Start(exec.Command("edsd", "serve"))
	if err != nil {
		log.Fatal(err)
	}
	params := protocol.HeightParams{
		Options: protocol.Options{Digits: 20, Normalization: "bsd"},
		Curve:   []string{"0", "0", "1", "-1", "0"},
		Point:   protocol.Point{"0", "0"},
	}
	result, err := client.Height(context.Background(), params)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Height)

	params.Point = protocol.Point{"5", "5"}
	_, err = client.Height(context.Background(), params)
	if refusal, ok := errors.AsType[*protocol.Error](err); ok {
		fmt.Println(refusal.Code, refusal.Data.Kind)
	}
	if err := client.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 0.051111408239968840236
	// 1004 point-off-curve
}

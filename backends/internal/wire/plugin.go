// Package wire is what the two ends of the plugin protocol share: the
// handshake, and the checked conversion of programs and results.
package wire

//go:generate protoc -I ../.. --go_out=backendv1 --go_opt=paths=source_relative --go-grpc_out=backendv1 --go-grpc_opt=paths=source_relative backend.proto

import (
	"context"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/edsd/edsd/backends/internal/wire/backendv1"
)

// Handshake holds the version of the protocol, which is that of backend.proto.
var Handshake = plugin.HandshakeConfig{
	ProtocolVersion:  1,
	MagicCookieKey:   "EDSD_PLUGIN",
	MagicCookieValue: "arithmetic",
}

// Window is the flow-control window of both ends. Fixing it also turns off
// gRPC's bandwidth probe, which would add a ping to every message.
const Window = 16 << 20

// PluginName is the key of the only member of Plugins.
const PluginName = "backend"

// Plugins returns the set that go-plugin serves, or with a nil server dispenses
// as a backendv1.BackendClient.
func Plugins(server backendv1.BackendServer) plugin.PluginSet {
	return plugin.PluginSet{PluginName: &grpcPlugin{server: server}}
}

type grpcPlugin struct {
	plugin.NetRPCUnsupportedPlugin
	server backendv1.BackendServer
}

func (p *grpcPlugin) GRPCServer(_ *plugin.GRPCBroker, s *grpc.Server) error {
	backendv1.RegisterBackendServer(s, p.server)
	return nil
}

func (*grpcPlugin) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return backendv1.NewBackendClient(conn), nil
}

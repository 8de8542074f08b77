// Package playground makes the static site that runs ps0c in a browser. The page
// is in web, and the Go that it calls is in jobs.
package playground

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/pflag"
)

// Main runs the command, and returns its exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	flags := pflag.NewFlagSet("playground", pflag.ContinueOnError)
	folder := flags.StringP("output", "o", "", "write the site into `DIR`, and do not serve it")
	port := flags.Uint16("port", 0, "serve on this `PORT` of loopback (default any that is free)")
	flags.Usage = func() {
		fmt.Fprintf(stdout, "Usage: go run ./cmd/playground [-o DIR | --port PORT]\n\n%s", flags.FlagUsages())
	}
	err := flags.Parse(args)
	switch {
	case errors.Is(err, pflag.ErrHelp):
		return 0
	case err == nil && flags.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q; to write the site there, use -o", flags.Arg(0))
	case err == nil && flags.Changed("output") && (*folder == "" || flags.Changed("port")):
		err = errors.New("-o takes the name of a folder, and does not go with --port")
	}
	if err != nil {
		fmt.Fprintln(stderr, "playground:", err)
		return 2
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if *folder != "" {
		err = Write(ctx, *folder)
	} else {
		err = serve(ctx, *port, stdout)
	}
	if err != nil {
		fmt.Fprintln(stderr, "playground:", err)
		return 1
	}
	return 0
}

// serve builds the site in a folder of its own, and serves that until ctx ends.
func serve(ctx context.Context, port uint16, stdout io.Writer) error {
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port))
	if err != nil {
		return err
	}
	defer listener.Close()
	folder, err := os.MkdirTemp("", "ps0c-playground")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	if err := Write(ctx, folder); err != nil {
		return err
	}
	server := &http.Server{Handler: http.FileServer(http.Dir(folder)), ReadHeaderTimeout: time.Minute}
	context.AfterFunc(ctx, func() { server.Close() })
	fmt.Fprintf(stdout, "The playground is at http://%s/ until Ctrl-C.\n", listener.Addr())
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}

package driver

import (
	"context"

	"github.com/ps0c/ps0c/emit"
)

// An EmbedRequest asks for a PostScript document with its EMBED marks filled.
type EmbedRequest struct {
	Input   Input
	Library bool // define all of the numerals library, and not just what the document uses
	Plain   bool // translate word for word
	TopLeft bool
	Search  Search
}

// Embed fills the marks, and keeps every other byte.
func Embed(ctx context.Context, r EmbedRequest) (Output, error) {
	r.Search.Announce("searching")
	options := emit.EmbedOptions{Library: r.Library, Plain: r.Plain, TopLeft: r.TopLeft, Synth: r.Search.Options}
	return emitted(emit.Embed(ctx, r.Input.document(), options))
}

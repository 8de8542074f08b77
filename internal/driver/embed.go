package driver

import (
	"context"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0"
)

// An EmbedRequest asks for a PostScript document with its EMBED marks filled.
type EmbedRequest struct {
	Input   Input
	Library bool // define all of the numerals library, and not just what the document uses
	Plain   bool // translate word for word
	TopLeft bool
	Search  Search
	Words   ps0.Library // from [Load], or nil for the library alone
}

// Embed fills the marks, and keeps every other byte of the document, and its preview.
func Embed(ctx context.Context, r EmbedRequest) (Output, error) {
	r.Search.Announce("searching")
	options := emit.EmbedOptions{Words: r.Words, Library: r.Library, Plain: r.Plain, TopLeft: r.TopLeft, Synth: r.Search.Options}
	document := r.Input.document()
	output, err := emitted(emit.Embed(ctx, document, options))
	if err == nil {
		output.Text = document.WithPreview(output.Text)
	}
	return output, err
}

package source

import (
	"encoding/binary"
	"strings"
)

// PreviewMark starts an EPS file with a binary preview. The text of a file from
// [New] or [Document] starts with it only if the header that follows is damaged.
const PreviewMark = "\xc5\xd0\xd3\xc6"

// The places in that header. Each section has an offset and a length, of four bytes each.
const (
	postScriptSection = 4
	metafileSection   = 12
	tiffSection       = 20
	checksumField     = 28
	headerLength      = 30
)

// A preview is all that stands around the PostScript of such a file. Other files have the zero preview.
type preview struct{ before, after string }

func section(header string, at int) (offset, length int64) {
	fields := []byte(header[at : at+8])
	return int64(binary.LittleEndian.Uint32(fields)), int64(binary.LittleEndian.Uint32(fields[4:]))
}

// cutPreview takes apart a file that starts with [PreviewMark], if its header makes sense.
func cutPreview(saved string) (p preview, postScript string, ok bool) {
	if len(saved) < headerLength {
		return preview{}, "", false
	}
	start, length := section(saved, postScriptSection)
	end := start + length
	if start < headerLength || end > int64(len(saved)) {
		return preview{}, "", false
	}
	for _, at := range []int{metafileSection, tiffSection} {
		if offset, length := section(saved, at); length > 0 && offset < end && offset+length > start {
			return preview{}, "", false
		}
	}
	return preview{saved[:start], saved[end:]}, saved[start:end], true
}

// around returns the file with other PostScript, and a header that is true of it.
func (p preview) around(postScript string) string {
	if p.before == "" {
		return postScript
	}
	header := []byte(p.before[:headerLength])
	start, length := section(p.before, postScriptSection)
	if growth := int64(len(postScript)) - length; growth != 0 {
		binary.LittleEndian.PutUint32(header[postScriptSection+4:], uint32(len(postScript)))
		for _, at := range []int{metafileSection, tiffSection} {
			if offset, _ := section(p.before, at); offset >= start+length {
				binary.LittleEndian.PutUint32(header[at:], uint32(offset+growth))
			}
		}
		copy(header[checksumField:], "\xff\xff") // which says that there is no checksum
	}
	return strings.Join([]string{string(header), p.before[headerLength:], postScript, p.after}, "")
}

// WithPreview returns an EPS file of the given PostScript and the binary preview
// that f was saved with. If there was none, it returns the PostScript.
func (f *File) WithPreview(postScript string) string {
	if f.saved == nil {
		return postScript
	}
	return f.saved.preview.around(postScript)
}

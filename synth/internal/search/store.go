package search

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// A record is a state with the way it was reached:
//
//	origin (8 bytes) | hash (4) | rank (1) | moves to try (1) | recent moves (2) | length of stack, of rest, empty literals (1 each) | tokens
//
// From the recent moves on it is the key: equal keys are equal states.
type record []byte

const (
	hashAt, rankAt, movesAt, recentAt, lengthsAt, tokensAt = 8, 12, 13, 14, 16, 19
	maxRecord                                              = tokensAt + 256
)

func (r record) origin() origin { return origin(binary.LittleEndian.Uint64(r)) }
func (r record) hash() uint32   { return binary.LittleEndian.Uint32(r[hashAt:]) }
func (r record) moves() moves   { return moves(r[movesAt]) }
func (r record) key() []byte    { return r[recentAt:] }

// priority orders the states of a level, best first. The hash breaks ties at random, but always alike.
func (r record) priority() int { return int(r[rankAt])<<4 | int(r[hashAt]&15) }

const priorities = 256 << 4

func (r record) state() state {
	split := tokensAt + int(r[lengthsAt])
	return state{r[tokensAt:split], r[split:], r[lengthsAt+2], phrase(binary.LittleEndian.Uint16(r[recentAt:]))}
}

// firstRecord returns the record that data starts with.
func firstRecord(data []byte) record {
	return data[:tokensAt+int(data[lengthsAt])+int(data[lengthsAt+1])]
}

// lengthOfFirst returns the length of the first n records of data, or of all if there are fewer.
func lengthOfFirst(data []byte, n int) (length int) {
	for ; n > 0 && length < len(data); n-- {
		length += len(firstRecord(data[length:]))
	}
	return length
}

// A recordBuffer has room for any record, and the padding that hashing reads.
type recordBuffer [maxRecord + 8]byte

// encode writes s into b, with its holes numbered in order of appearance so
// that equal states have equal keys. It returns the record and its shard.
func (b *recordBuffer) encode(s state, hasHoles bool, from origin, rank uint8, next moves) (record, int) {
	b[rankAt], b[movesAt] = rank, byte(next)
	b[lengthsAt], b[lengthsAt+1], b[lengthsAt+2] = byte(len(s.stack)), byte(len(s.rest)), s.emptyLiterals
	binary.LittleEndian.PutUint16(b[recentAt:], uint16(s.recent))
	end := tokensAt + copy(b[tokensAt:], s.stack)
	end += copy(b[end:], s.rest)
	if hasHoles {
		var renumbered [maxHoles]uint8 // one more than the new number
		holes := uint8(0)
		for i, t := range b[tokensAt:end] {
			if isHole(t) {
				if renumbered[holeOf(t)] == 0 {
					holes++
					renumbered[holeOf(t)] = holes
				}
				b[tokensAt+i] = t - holeOf(t) + renumbered[holeOf(t)] - 1
			}
		}
	}
	// The hash has no random seed: it decides the order of states, and so the answer.
	binary.LittleEndian.PutUint64(b[end:], 0)
	hash := uint64(0x243f6a8885a308d3) + uint64(s.recent)<<48
	for i := lengthsAt; i < end; i += 8 {
		high, low := bits.Mul64(hash^binary.LittleEndian.Uint64(b[i:]), 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	hash *= 0xd6e8feb86659fd93
	binary.LittleEndian.PutUint64(b[:], uint64(from))
	binary.LittleEndian.PutUint32(b[hashAt:], uint32(hash>>28))
	return b[:end], int(hash >> 60)
}

// An address says where a record is kept: its shard, and its offset there.
type address uint64

func addressOf(shard int, offset uint32) address { return address(shard)<<32 | address(offset) }

// An origin is the address of the state before, and the step from it.
type origin uint64

// noOrigin belongs to the start.
const noOrigin = ^origin(0)

// A step is a move, and the number of literals ended after it.
type step struct {
	move  move
	ended uint8
}

func originOf(parent address, s step) origin {
	return origin(parent)<<16 | origin(s.move)<<8 | origin(s.ended)
}
func (o origin) parent() address { return address(o >> 16) }
func (o origin) step() step      { return step{move(o >> 8), uint8(o)} }

// shards is fixed, not the number of cores, so that states are met in the same order on any machine.
const shards = 16

const (
	pageBits = 14
	// maxShardPages keeps offsets within 32 bits.
	maxShardPages = 1<<(32-pageBits) - 1<<10
)

// A shard holds the states of one range of hashes. One goroutine writes it at a time.
type shard struct {
	pages [][]byte // records, in the order they were added; none spans two pages
	slots []slot   // an open-addressed table of them
	count int
	_     [64]byte // keeps neighbouring shards off one cache line
}

// A slot holds a record's hash above one more than its offset. Zero is empty.
type slot uint64

const initialSlots = 64

// reset empties s, and keeps its pages for reuse.
func (s *shard) reset() {
	s.pages, s.count = s.pages[:0], 0
	s.slots = make([]slot, initialSlots)
}

func (s *shard) at(offset uint32) record {
	return firstRecord(s.pages[offset>>pageBits][offset%(1<<pageBits):])
}

// end returns an offset after every record, and at or before all later ones.
func (s *shard) end() uint32 {
	if len(s.pages) == 0 {
		return 0
	}
	return uint32(len(s.pages)-1)<<pageBits + uint32(len(s.pages[len(s.pages)-1]))
}

// find returns the slot that holds r's state, or the empty one where it belongs.
// It compares whole keys: a proof does not rest on a hash.
func (s *shard) find(r record) *slot {
	hash, mask := r.hash(), uint32(len(s.slots)-1)
	for i := hash >> 4; ; i++ {
		found := &s.slots[i&mask]
		if *found == 0 || uint32(*found>>32) == hash && bytes.Equal(s.at(found.offset()).key(), r.key()) {
			return found
		}
	}
}

func (s slot) offset() uint32 { return uint32(s) - 1 }

// add keeps r, unless its state is there already.
func (s *shard) add(r record) {
	found := s.find(r)
	if *found != 0 {
		return
	}
	last := len(s.pages) - 1
	if last < 0 || len(s.pages[last])+len(r) >= 1<<pageBits {
		s.addPage()
		last++
	}
	*found = slot(r.hash())<<32 | slot(s.end()+1)
	s.pages[last] = append(s.pages[last], r...)
	if s.count++; s.count > len(s.slots)/2 {
		s.grow()
	}
}

func (s *shard) addPage() {
	var page []byte
	if len(s.pages) < cap(s.pages) {
		page = s.pages[:len(s.pages)+1][len(s.pages)]
	}
	if page == nil {
		page = make([]byte, 1<<pageBits)
	}
	s.pages = append(s.pages, page[:0])
}

func (s *shard) grow() {
	old := s.slots
	s.slots = make([]slot, 2*len(old))
	// A fresh page that is read before it is written faults twice, and the second fault stops every core.
	clear(s.slots)
	mask := uint32(len(s.slots) - 1)
	for _, entry := range old {
		if entry != 0 {
			i := uint32(entry>>32) >> 4
			for s.slots[i&mask] != 0 {
				i++
			}
			s.slots[i&mask] = entry
		}
	}
}

// memory returns the bytes that s holds, counting the tables it has outgrown.
func (s *shard) memory() int64 { return int64(len(s.pages))<<pageBits + 2*8*int64(len(s.slots)) }

package search

import "iter"

// The stored states of one size are a level. This file cuts levels into tasks.

// count returns the number of stored states.
func (s *Searcher) count() (states int) {
	for i := range s.shards {
		states += s.shards[i].count
	}
	return states
}

func (s *Searcher) endLevel() {
	var ends [shards]uint32
	for i := range ends {
		ends[i] = s.shards[i].end()
	}
	s.levels = append(s.levels, ends)
}

// inLevel reports whether the record at an offset in a shard is among the states of the given size.
func (s *Searcher) inLevel(size, shard int, offset uint32) bool {
	return (size == 0 || offset >= s.levels[size-1][shard]) && offset < s.levels[size][shard]
}

// chunks yields the states of one size, a page or less at a time, each chunk with its address.
func (s *Searcher) chunks(size int) iter.Seq2[address, []byte] {
	return func(yield func(address, []byte) bool) {
		for i, end := range s.levels[size] {
			var offset uint32
			if size > 0 {
				offset = s.levels[size-1][i]
			}
			for ; offset < end; offset = (offset>>pageBits + 1) << pageBits {
				records := s.shards[i].pages[offset>>pageBits][offset%(1<<pageBits):]
				if !yield(addressOf(i, offset), records[:min(len(records), int(end-offset))]) {
					return
				}
			}
		}
	}
}

// batches yields the states of one size as tasks, which are small if they are to dive.
func (s *Searcher) batches(size int, diving bool) iter.Seq[[]*task] {
	return func(yield func([]*task) bool) {
		n := 0
		for first, records := range s.chunks(size) {
			for len(records) > 0 {
				length := len(records)
				if diving {
					length = lengthOfFirst(records, diveTaskStates)
				}
				if n == len(s.tasks) {
					s.tasks = append(s.tasks, new(task))
				}
				s.tasks[n].first, s.tasks[n].records = first, records[:length]
				first, records = first+address(length), records[length:]
				if n++; n == batchTasks {
					if n = 0; !yield(s.tasks[:batchTasks]) {
						return
					}
				}
			}
		}
		if n > 0 {
			yield(s.tasks[:n])
		}
	}
}

// cutoff returns the worst priority that a pass keeps among the states of one size.
func (s *Searcher) cutoff(size int, pass *Pass) int {
	if pass.Beam == Exact {
		return priorities
	}
	width := pass.Width
	var histogram [priorities]int32
	for _, records := range s.chunks(size) {
		for len(records) > 0 {
			r := firstRecord(records)
			histogram[r.priority()]++
			records = records[len(r):]
		}
	}
	for priority, count := range &histogram {
		if width -= int(count); width <= 0 {
			return priority
		}
	}
	return priorities
}

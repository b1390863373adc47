package built

// Choose gives the number of a key's choice in a long switch, or 0 for the last arm.
func Choose(table string, key uint64) byte {
	if key < uint64(len(table)) {
		return table[key]
	}
	return 0
}

// Package image writes types and static data as bytes, and makes them again when a built program starts.
//
// The writer and the reader always come from one version of doir, so the format is no stored one, and the reader trusts it.
package image

import "encoding/binary"

// Out is bytes that are being written.
type Out []byte

// Word writes an unsigned number.
func (o *Out) Word(n uint64) { *o = binary.AppendUvarint(*o, n) }

// Int writes a number of either sign.
func (o *Out) Int(n int) { *o = binary.AppendVarint(*o, int64(n)) }

// Bool writes a flag.
func (o *Out) Bool(b bool) {
	if *o = append(*o, 0); b {
		(*o)[len(*o)-1] = 1
	}
}

// Text writes a string.
func (o *Out) Text(s string) {
	o.Int(len(s))
	*o = append(*o, s...)
}

// In is what is left to read of an Out.
type In string

// Word reads an unsigned number.
func (in *In) Word() uint64 {
	n, size := binary.Uvarint([]byte((*in)[:min(len(*in), binary.MaxVarintLen64)]))
	*in = (*in)[size:]
	return n
}

// Int reads a number of either sign.
func (in *In) Int() int {
	n, size := binary.Varint([]byte((*in)[:min(len(*in), binary.MaxVarintLen64)]))
	*in = (*in)[size:]
	return int(n)
}

// Bool reads a flag.
func (in *In) Bool() bool { return in.Word() != 0 }

// Text reads a string, and copies nothing.
func (in *In) Text() string {
	size := in.Int()
	text := (*in)[:size]
	*in = (*in)[size:]
	return string(text)
}

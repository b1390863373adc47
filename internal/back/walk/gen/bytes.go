package main

import (
	"fmt"
	"strings"
)

// accessingBytes makes a row whose first operands are a pointer and an offset. It does fast if so many bytes
// lie within a bound of the object's and a further test holds, and else slow. BYTES stands for those bytes.
func accessingBytes(name string, size int, bound, test, fast, slow string, stored ...operand) row {
	fill := strings.NewReplacer("BYTES", fmt.Sprintf("(*[%d]byte)(unsafe.Add(o.Data, x.Word+offset))", size)).Replace
	attempt := fmt.Sprintf("offset := y + skip\nif o := x.Object(); o != nil && bytesFit(x, offset, unsigned, %d, o.%s)%s {\n%s\n} else {\n", size, bound, test, fast)
	return row{
		name:     name,
		operands: append([]operand{{cell, "SRE"}, {word, "SWE"}}, stored...),
		// The closure has its own copies, which saves it a line of the cache.
		setup: "a, skip, unsigned := in.bytes, in.bytes.skip, in.bytes.unsigned",
		body:  fill(attempt + slow + "\n}"),
		quick: fill(attempt + "return slow, fp\n}"),
		sinks: []sink{assign},
	}
}

func loadBytes(name string, size int, test, formula string) row {
	const declare = "var loaded uint64\n"
	r := accessingBytes("loadBytes"+name, size, "Readable", test, "loaded = uint64("+formula+")", "loaded = a.slow(fp, x, offset, 0)")
	r.body, r.quick = declare+r.body, declare+r.quick
	return r.giving(word, "loaded", asWord)
}

func storeBytes(name string, size int, test, statement string) row {
	return accessingBytes("storeBytes"+name, size, "Writable", test, statement, "a.slow(fp, x, offset, z)", operand{word, "SKWE"}).indexed("SE")
}

const (
	get16 = "binary.LittleEndian.Uint16(BYTES[:])"
	get32 = "binary.LittleEndian.Uint32(BYTES[:])"
)

var byteRows = []row{
	loadBytes("Int8", 1, "", "int8(BYTES[0])"),
	loadBytes("Uint8", 1, "", "BYTES[0]"),
	loadBytes("Int16", 2, "", "int16("+get16+")"),
	loadBytes("Uint16", 2, "", get16),
	loadBytes("Int32", 4, "", "int32("+get32+")"),
	loadBytes("Uint32", 4, "", get32),
	loadBytes("Uint64", 8, "", "binary.LittleEndian.Uint64(BYTES[:])"),
	loadBytes("Single", 4, " && !isSingleNaN("+get32+")", "math.Float64bits(float64(math.Float32frombits("+get32+")))"),

	storeBytes("8", 1, "", "BYTES[0] = uint8(z)"),
	storeBytes("16", 2, "", "binary.LittleEndian.PutUint16(BYTES[:], uint16(z))"),
	storeBytes("32", 4, "", "binary.LittleEndian.PutUint32(BYTES[:], uint32(z))"),
	storeBytes("64", 8, "", "binary.LittleEndian.PutUint64(BYTES[:], z)"),
	storeBytes("Single", 4, " && !isNaN(z)", "binary.LittleEndian.PutUint32(BYTES[:], math.Float32bits(float32(math.Float64frombits(z))))"),
}

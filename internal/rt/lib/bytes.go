package lib

import "doir/internal/rt/value"

var byteMemory = family{
	"load.bytes":  bindLoadBytes,
	"store.bytes": bindStoreBytes,
	"read.bytes.into": func(call Call) value.Native {
		count := counter(call.Args[1])
		return binary(func(rt *value.Runtime, p, n value.Cell) value.Cell {
			host := rt.World("read.bytes.into")
			return value.Int(int64(host.ReadInto(rt.ByteSpan(p, count.of(n), true))))
		})
	},
	"write.bytes.from": func(call Call) value.Native {
		count := counter(call.Args[2])
		return value.Native{Scalar: func(rt *value.Runtime, stream, p, n value.Cell) value.Cell {
			host := rt.World("write.bytes.from")
			writeTo(host, stream, rt.ByteSpan(p, count.of(n), false))
			return value.Cell{}
		}}
	},
}

func bindLoadBytes(call Call) value.Native {
	offsetType, t := call.Args[1], call.Result
	return binary(func(rt *value.Runtime, p, offset value.Cell) value.Cell {
		var bits uint64
		for i, b := range rt.BytesAt(p, offsetType, offset, int64(t.Bits()/8), false) {
			bits |= uint64(b) << (8 * i)
		}
		if isFloat(t) {
			return floatOfBits(t, bits)
		}
		return wrapWord(t, bits)
	})
}

func bindStoreBytes(call Call) value.Native {
	offsetType, t := call.Args[1], call.Args[2]
	return value.Native{Scalar: func(rt *value.Runtime, p, offset, v value.Cell) value.Cell {
		bits := v.Word
		if isFloat(t) {
			bits = bitsOfFloat(t, v)
		}
		bytes := rt.BytesAt(p, offsetType, offset, int64(t.Bits()/8), true)
		for i := range bytes {
			bytes[i] = byte(bits >> (8 * i))
		}
		return value.Cell{}
	}}
}

package main

const (
	withOperandWidth = "w := arith.WidthOf(in.node.Args[0].Type)"
	withTurn         = withWidth + "\nsigned, width := in.node.Args[1].Type.Signed(), w.Bits()"
)

var wordBuiltinRows = []row{
	integer("countBits", "SE", "w.CountBits(x)").after(withWidth, ""),
	integer("leadingZeros", "SE", "w.LeadingZeros(x)").after(withWidth, ""),
	integer("trailingZeros", "SE", "w.TrailingZeros(x)").after(withWidth, ""),
	integer("swapBytes", "SE", "w.SwapBytes(x)").after(withWidth, ""),
	integer("rotateLeft", "SE SKE", "bits.RotateLeft64(x, int(y))"),
	integer("rotateRight", "SE SE", "bits.RotateLeft64(x, -int(y))"),
	integer("rotateLeftNarrow", "SE SE", "w.RotateLeft(x, arith.Turn(y, signed, width))").after(withTurn, ""),
	integer("rotateRightNarrow", "SE SE", "w.RotateRight(x, arith.Turn(y, signed, width))").after(withTurn, ""),
	integer("rotateNarrowBy", "SE K", "w.RotateLeft(x, y&63)").after(withWidth, ""),
	comparison("addOverflows", word, "SE SKE", "w.AddOverflows(x, y)").after(withOperandWidth, ""),
	comparison("subtractOverflows", word, "SE SKE", "w.SubtractOverflows(x, y)").after(withOperandWidth, ""),
	comparison("multiplyOverflows", word, "SE SE", "w.MultiplyOverflows(x, y)").after(withOperandWidth, ""),
	integer("multiplyHigh", "SE SKE", "w.MultiplyHigh(x, y)").after(withWidth, ""),
	integer("saturateSigned", "SE", "w.SaturateSigned(x)").after(withWidth, ""),
	integer("saturateUnsigned", "SE", "w.SaturateUnsigned(x)").after(withWidth, ""),
	integer("saturateFloat", "", "w.SaturateFloat(x)").taking(float, "SE").after(withWidth, ""),
	integer("copySign", "SE SE", "arith.CopySign(x, y)").with(asFloat),
	// A float's whole neighbours are values of its own type, so these serve every width.
	floating("floor", "SE", "math.Floor(x)"),
	floating("ceil", "SE", "math.Ceil(x)"),
	floating("round", "SE", "math.Round(x)"),
	floating("roundEven", "SE", "math.RoundToEven(x)"),
	floating("dropFraction", "SE", "math.Trunc(x)"),
}

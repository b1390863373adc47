package tree

// Builtin is a built-in function.
type Builtin uint8

// The built-ins, with their arguments and result. An argument marked "A or B" has the type A, the
// type B or, where neither is a collection, the union of both.
const (
	// Numbers.

	Abs    Builtin = iota // (int) int; (float) float
	Min                   // (T, T) T, for int, float and byte
	Max                   // (T, T) T, for int, float and byte
	Sum                   // (list[T]) T, for int and float
	Pow                   // (T, T) T, for int and float
	Round                 // (float) int
	Floor                 // (float) int
	Ceil                  // (float) int
	Sqrt                  // (float) float
	DivMod                // (int, int) (int, int)
	IsNaN                 // (float) bool
	IsInf                 // (float) bool

	// Conversions.

	IntToFloat  // (int) float
	FloatToInt  // (float) int
	ByteToInt   // (byte) int
	IntToByte   // (int) byte
	RuneFromInt // (int) rune
	RuneToInt   // (rune) int
	IntToStr    // (int) string
	RuneToStr   // (rune) string
	ParseInt    // (string, int) int
	ParseFloat  // (string) float
	FormatInt   // (int, int) string
	ToString    // (T) string
	Unwrap      // (T?) T; T may itself be a sum

	// Bytes.

	MakeBytes // (int) bytes; a program calls it Bytes
	BytesFrom // (list[byte]) bytes
	Encode    // (string) bytes
	Decode    // (bytes) string

	// Strings.

	CharAt          // (string, int) rune
	Substring       // (string, int, int) string
	Upper           // (string) string
	Lower           // (string) string
	Trim            // (string, string) string
	TrimStart       // (string, string) string
	TrimEnd         // (string, string) string
	Split           // (string, string) list[string]
	SplitN          // (string, string, int) list[string]
	SplitWhitespace // (string) list[string]
	Join            // (string, list[string]) string
	Find            // (string, string) int
	RFind           // (string, string) int
	Count           // (string, string) int
	Replace         // (string, string, string) string
	Reverse         // (string) string
	StartsWith      // (T, T) bool, for string and bytes
	EndsWith        // (T, T) bool, for string and bytes
	IsDigit         // (string or rune) bool
	IsAlpha         // (string or rune) bool
	IsAlnum         // (string or rune) bool
	IsSpace         // (string or rune) bool
	IsUpper         // (string or rune) bool
	IsLower         // (string or rune) bool

	// Formats. A format that is a TextLit has been checked against the other arguments.

	Format     // (string, string...) string
	Printf     // (string, ...) void; an enum is checked as an i64, and only for %d
	Sprintf    // (string, ...) string
	LispFormat // (string, ...) string

	// Several kinds of collection.

	Len      // (string, bytes, list, map or set) int
	Concat   // (T, T) T, for string, bytes and lists
	Repeat   // (T, int) T, for string and lists
	Contains // (string, string), (list[T], T), (set[T], T) or (map[K, V], K) bool

	// Lists.

	Append    // (list[T], T) void
	Insert    // (list[T], int, T) void
	Pop       // (list[T]) T
	RemoveAt  // (list[T], int) void
	IndexOf   // (list[T], T) int
	Reversed  // (list[T]) list[T]
	Sorted    // (list[T] or set[T]) list[T], for int, float, byte, rune and string
	RangeList // (int, int, int) list[int]

	// Maps.

	MakeMap // only in a Use: a call of Map is a MapLit
	Get     // (map[K, V], K) V?, which is V if that allows nil; (map[K, V], K, V) V
	Delete  // (map[K, V], K) void
	Keys    // (map[K, V]) list[K]
	Values  // (map[K, V]) list[V]
	Items   // (map[K, V]) list[(K, V)]
	Merge   // (map[K, V], map[K, V]) map[K, V]

	// Sets.

	MakeSet      // only in a Use: a call of Set is a SetLit
	Add          // (set[T], T) void
	Remove       // (set[T], T) void
	Union        // (set[T], set[T]) set[T]
	Intersection // (set[T], set[T]) set[T]
	Difference   // (set[T], set[T]) set[T]

	// Input, output and the system.

	Print         // (string) void
	WriteOut      // (string or bytes) void; also called WriteBytes
	WriteErr      // (string or bytes) void; also called WriteStderr
	WritelnOut    // (string or bytes) void
	WritelnErr    // (string or bytes) void
	ReadLine      // () string?
	ReadAll       // () string
	ReadBytes     // () bytes
	ReadBytesN    // (int) bytes
	ReadBytesLine // () bytes
	ReadFile      // (string) string | bytes
	WriteFile     // (string, string or bytes) void
	Args          // () list[string]
	GetEnv        // (string) string?
	Exit          // (int) void; control does not get past it
	Assert        // (bool) void; (bool, string) void

	// Builtins is their count.
	Builtins
)

var builtinNames = [Builtins]string{
	Abs: "Abs", Min: "Min", Max: "Max", Sum: "Sum", Pow: "Pow",
	Round: "Round", Floor: "Floor", Ceil: "Ceil", Sqrt: "Sqrt", DivMod: "DivMod",
	IsNaN: "IsNaN", IsInf: "IsInf", IntToFloat: "IntToFloat", FloatToInt: "FloatToInt", ByteToInt: "ByteToInt",
	IntToByte: "IntToByte", RuneFromInt: "RuneFromInt", RuneToInt: "RuneToInt", IntToStr: "IntToStr", RuneToStr: "RuneToStr",
	ParseInt: "ParseInt", ParseFloat: "ParseFloat", FormatInt: "FormatInt", ToString: "ToString", Unwrap: "Unwrap",
	MakeBytes: "Bytes", BytesFrom: "BytesFrom", Encode: "Encode", Decode: "Decode", CharAt: "CharAt",
	Substring: "Substring", Upper: "Upper", Lower: "Lower", Trim: "Trim", TrimStart: "TrimStart",
	TrimEnd: "TrimEnd", Split: "Split", SplitN: "SplitN", SplitWhitespace: "SplitWhitespace", Join: "Join",
	Find: "Find", RFind: "RFind", Count: "Count", Replace: "Replace", Reverse: "Reverse",
	StartsWith: "StartsWith", EndsWith: "EndsWith", IsDigit: "IsDigit", IsAlpha: "IsAlpha", IsAlnum: "IsAlnum",
	IsSpace: "IsSpace", IsUpper: "IsUpper", IsLower: "IsLower", Format: "Format", Printf: "Printf",
	Sprintf: "Sprintf", LispFormat: "LispFormat", Len: "Len", Concat: "Concat", Repeat: "Repeat",
	Contains: "Contains", Append: "Append", Insert: "Insert", Pop: "Pop", RemoveAt: "RemoveAt",
	IndexOf: "IndexOf", Reversed: "Reversed", Sorted: "Sorted", RangeList: "RangeList", MakeMap: "Map",
	Get: "Get", Delete: "Delete", Keys: "Keys", Values: "Values", Items: "Items",
	Merge: "Merge", MakeSet: "Set", Add: "Add", Remove: "Remove", Union: "Union",
	Intersection: "Intersection", Difference: "Difference", Print: "Print", WriteOut: "WriteOut", WriteErr: "WriteErr",
	WritelnOut: "WritelnOut", WritelnErr: "WritelnErr", ReadLine: "ReadLine", ReadAll: "ReadAll", ReadBytes: "ReadBytes",
	ReadBytesN: "ReadBytesN", ReadBytesLine: "ReadBytesLine", ReadFile: "ReadFile", WriteFile: "WriteFile", Args: "Args",
	GetEnv: "GetEnv", Exit: "Exit", Assert: "Assert",
}

// String gives the name by which a program calls the built-in.
func (b Builtin) String() string { return builtinNames[b] }

// Declared implements Symbol.
func (b Builtin) Declared() Decl { return Decl{Name: b.String()} }

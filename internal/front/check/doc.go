// Package check turns a syntax tree into the typed core, or reports why it cannot.
//
// The checker walks the tree once for each specialisation. An expression gives an operand: a core node,
// or a static, which exists only while checking, such as an untyped constant or a quoted block.
// The top level's names are all entered first, and a definition is checked in its turn or at its first use.
// Each file has a top level of its own, and is checked when the entering of another comes to its import.
// Function bodies and struct members go on work lists, and are checked when the top level is done, or
// sooner if something needs them. A generic function has one instance for each key, which stands for its
// compile-time arguments. A function that takes a block is expanded where it is called instead.
// Nothing is evaluated until a type, a `comptime` call or a generic function's condition needs
// its value; then the nodes that it depends on run on the walker, and become constants in place.
//
// These hold throughout:
//
//   - No static reaches the core, so it has no blocks, generics or untyped constants.
//   - An error is reported once. It gives the invalid operand, which spreads with no further report and
//     poisons the unit that uses it. Poisoned code never runs at compile time.
//   - A scope only grows, so a view of it keeps its meaning, and a block can be checked far from where it is written.
//   - Work done on demand gets a context of its own, and is marked as under way, so that a cycle is an error.
//   - Whatever can recur or expand without end asks growth first.
//
// Code that may never be checked still has names. The resolver gives them their meaning by scope alone,
// following the table of forms, for its listeners: undefinedFinder, numberFinder, borrower and the editor's outline.
package check

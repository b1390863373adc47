package core

// Catcher gives the Try that a value comes from, by way of registers alone, or else Nothing.
func Catcher(n *Node) *Node {
	for n.Op == UnionGet || n.Op == Convert || n.Op == Copy {
		n = n.Args[0]
	}
	if n.Op != Try {
		return Nothing
	}
	return n
}

// SettleRethrows gives each Throw its origin, going by the last argument that the program gave it.
func SettleRethrows(list []*Node) {
	Walk(list, func(n *Node) {
		if n.Op == Throw {
			n.Args = []*Node{n.Args[0], Catcher(n.Args[len(n.Args)-1])}
		}
	})
}

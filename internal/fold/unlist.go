package fold

import (
	"cmp"
	"slices"

	"doir/internal/core"
	"doir/internal/fold/live"
	"doir/internal/rt/types"
)

// longestUnlisted is the most items of a list that is kept as one variable for each.
const longestUnlisted = 16

// unlist turns a variable into one for each item, if it is only given new lists of one length, which are then only read.
// That is what a guest's tail call leaves of its arguments, once it is a loop.
var unlist = pass{"unlist", func(u *unit) {
	if u.options.NoComptime || !core.Any(u.body.Nodes, storesNewList) {
		return
	}
	w := unlister{usage: usageIn(u), items: map[*core.Node][]*core.Node{}, gone: map[*core.Node]bool{}, values: map[*core.Node]*core.Node{}}
	unfilled := map[*core.Node]bool{}
	findUnfilled(u.body.Nodes, map[*core.Node]bool{}, unfilled)
	for _, variable := range live.Variables(u.body) {
		if variable.Type.Elem().Kind() == types.KindList && !variable.Deferred() && !unfilled[variable] {
			w.consider(variable)
		}
	}
	if len(w.items) == 0 {
		return
	}
	u.setNodes(core.Rewrite(u.body.Nodes, w.replace))
	for i, n := range u.kept {
		if x := w.values[n]; x != nil {
			u.kept[i] = x
		}
	}
	u.freedMemory()
}}

func storesNewList(n *core.Node) bool {
	return n.Op == core.Store && n.Args[0].Op == core.StackAlloc && n.Args[1].Op == core.Make && n.Args[1].Type.Kind() == types.KindList
}

// findUnfilled marks the pointers that may be loaded before any store. Filled has those that every way to the list stores to.
func findUnfilled(list []*core.Node, filled, unfilled map[*core.Node]bool) {
	var here []*core.Node
	for _, n := range list {
		switch {
		case n.Op == core.Load && !filled[n.Args[0]]:
			unfilled[n.Args[0]] = true
		case n.Op == core.Store && !filled[n.Args[0]]:
			filled[n.Args[0]], here = true, append(here, n.Args[0])
		}
		for i := range n.ArmCount() {
			findUnfilled(n.Arms[i], filled, unfilled)
		}
	}
	for _, pointer := range here {
		delete(filled, pointer)
	}
}

type unlister struct {
	usage
	// items has what stands for the items of each variable that goes, and of each of its loads and stores.
	items map[*core.Node][]*core.Node
	// gone holds the nodes that make and fill the lists, and values what takes the place of each read.
	gone   map[*core.Node]bool
	values map[*core.Node]*core.Node
}

func (w *unlister) consider(variable *core.Node) {
	stored, length := map[*core.Node][]*core.Node{}, -1
	// The first is a store, since no load comes before one.
	for _, access := range w.users[variable.ID] {
		switch {
		case access.Deferred():
			return
		case storesNewList(access):
			items, ok := w.itemsAt(access)
			if !ok || length >= 0 && len(items) != length {
				return
			}
			stored[access], length = items, len(items)
		case access.Op != core.Load || slices.ContainsFunc(w.users[access.ID], func(n *core.Node) bool { return !readsWithin(n, length) }):
			return
		}
	}
	if length <= 0 || length > longestUnlisted {
		return
	}
	w.items[variable] = make([]*core.Node, length)
	for store, items := range stored {
		made := store.Args[1]
		w.items[store], w.gone[made] = items, true
		for _, user := range w.users[made.ID] {
			w.gone[user] = user != store
		}
	}
}

// itemsAt gives the items of the new list that a store is given, if nothing but plain filling before it uses that list.
func (w *unlister) itemsAt(store *core.Node) ([]*core.Node, bool) {
	made := store.Args[1]
	items := slices.Clone(made.Args)
	for _, user := range w.users[made.ID] {
		switch {
		case user == store:
		case !user.Safe || user.Args[0] != made || !w.leadsTo(made, user) || !w.leadsTo(user, store):
			return nil, false
		case user.Op == core.Native && user.Builtin.Name == "list.append":
			items = append(items, user.Args[1])
		case user.Op == core.ListSet && isIndexWithin(user.Args[1], len(items)):
			items[smallCount(user.Args[1])] = user.Args[2]
		default:
			return nil, false
		}
	}
	return items, !made.Deferred()
}

func isIndexWithin(index *core.Node, length int) bool {
	return smallCount(index) >= 0 && smallCount(index) < int64(length)
}

func readsWithin(n *core.Node, length int) bool {
	return !n.Deferred() && (n.Op == core.ListLength || n.Op == core.ListGet && isIndexWithin(n.Args[1], length))
}

func (w *unlister) replace(n *core.Node) []*core.Node {
	n.Substitute(w.values)
	var from []*core.Node
	if len(n.Args) > 0 {
		from = w.items[n.Args[0]]
	}
	if from == nil && w.items[n] == nil && !w.gone[n] {
		return nil
	}
	b := core.BuilderAt(n)
	b.List = []*core.Node{}
	switch {
	case w.gone[n]:
	case n.Op == core.StackAlloc:
		for i := range w.items[n] {
			variable := b.Variable(n.Type.Elem().Elem(), n.Name)
			variable.Temporary, variable.Suffix = n.Temporary, n.Suffix+keySuffix(nil, i)
			w.items[n][i] = variable
		}
	case n.Op == core.Store:
		for i, item := range w.items[n] {
			b.Store(from[i], cmp.Or(w.values[item], item))
		}
	case n.Op == core.Load:
		for _, variable := range from {
			w.items[n] = append(w.items[n], b.Load(variable))
		}
	case n.Op == core.ListLength:
		w.values[n] = intConst(len(from))
	default:
		item := from[smallCount(n.Args[1])]
		w.values[n] = item
		if item.Name == 0 {
			item.Name, item.Temporary = n.Name, n.Temporary
		}
	}
	return b.List
}

package lower

import (
	"fmt"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/tree"
)

// maxMembers bounds the members of wide sums that lowering writes out, beyond one for each byte of source.
// A short type can stand for thousands, so many such types would take all memory.
const maxMembers = 500_000

// budget counts those members.
type budget struct {
	limit, spent int
	// exceededAt is the text that went past the limit.
	exceededAt source.Span
}

func budgetFor(program *tree.Program) budget {
	return budget{limit: maxMembers + len(program.File.Text)}
}

func (b *budget) hasRoom() bool { return b.spent <= b.limit }

// spend counts a union, or a function that tests each member.
func (l *lowerer) spend(members int) {
	if members > tree.Wide && l.hasRoom() {
		l.spent, l.exceededAt = l.spent+members, l.at
	}
}

func (b *budget) refusal() diag.Diagnostic {
	return diag.Diagnostic{
		At:      b.exceededAt,
		Message: fmt.Sprintf("this program's wide unions have more than %d members in all, once written out", b.limit),
		Help:    "each different union with a large interface in it counts all of its structs; use the same union in more places",
	}
}

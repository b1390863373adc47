package grammar

import (
	"fmt"
	"strings"
)

// Help describes the command that was named, or else the tool.
func (l *Line) Help() string {
	var text strings.Builder
	if c := l.Command; c != nil {
		fmt.Fprintf(&text, "Usage: %s %s\n\n%s", l.tool.Name, c.usage(), wrap("", c.Help))
		var operands []row
		for _, operand := range c.Operands {
			operands = append(operands, row{operand.spelling(), operand.Help})
		}
		return text.String() + table("Arguments", operands) + table("Flags", flagRows(l.flags()))
	}
	fmt.Fprintf(&text, "Usage: %s <command> [flags]\n\n%s\nCommands:\n", l.tool.Name, wrap("", l.tool.Help))
	for _, c := range l.tool.Commands {
		fmt.Fprintf(&text, "  %s\n%s", c.usage(), wrap("    ", c.Help))
	}
	fmt.Fprintf(&text, "%s\nRun \"%s <command> --help\" for a command's flags.\n", table("Flags", flagRows(l.flags())), l.tool.Name)
	return text.String()
}

// usage shows the flags first, where every command takes them.
func (c *Command) usage() string {
	usage := c.Name + " [flags]"
	for _, operand := range c.Operands {
		usage += " " + operand.spelling()
	}
	return usage
}

func (o Operand) spelling() string {
	spelled := "<" + o.Name + ">"
	if o.Repeats {
		spelled += " ..."
	}
	if o.Optional {
		return "[" + spelled + "]"
	}
	return spelled
}

type row struct{ term, meaning string }

func flagRows(flags []Flag) (rows []row) {
	for _, flag := range flags {
		term := "    --" + flag.Name
		if flag.Short != "" {
			term = "-" + flag.Short + ", --" + flag.Name
		}
		if flag.Value != "" {
			term += "=" + flag.Value
		}
		if flag.Help != "" {
			rows = append(rows, row{term, flag.Help})
		}
	}
	return rows
}

func table(title string, rows []row) string {
	if len(rows) == 0 {
		return ""
	}
	widest := 0
	for _, r := range rows {
		widest = max(widest, len(r.term))
	}
	text := "\n" + title + ":\n"
	for _, r := range rows {
		text += wrap(fmt.Sprintf("  %-*s   ", widest, r.term), r.meaning)
	}
	return text
}

// wrap fills lines after a lead, which later lines leave blank.
func wrap(lead, sentences string) string {
	const width = 80
	text, line := "", lead
	for word := range strings.FieldsSeq(sentences) {
		if len(line) > len(lead) && len(line)+len(word) >= width {
			text, line = text+line+"\n", strings.Repeat(" ", len(lead))
		} else if len(line) > len(lead) {
			line += " "
		}
		line += word
	}
	return text + line + "\n"
}

// Command gen writes the walker's primitives: for each row of its tables, a closure
// for every shape of the operands and every use of the result.
package main

import (
	"log"
	"os"
)

func main() {
	for _, family := range families {
		text, err := family.source()
		if err == nil {
			err = os.WriteFile(family.fileName(), text, 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

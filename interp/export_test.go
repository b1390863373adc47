package interp

// Settle is the loop of Fold, with any round in place of folding.
var Settle = (*Program).settle

// GenerateGo gives the files of a program as a Go package with a name.
var GenerateGo = (*Program).generate

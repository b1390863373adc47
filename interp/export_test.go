package interp

// Settle is the loop of Fold, with any round in place of folding.
var Settle = (*Program).settle

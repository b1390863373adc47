package typed_test

import (
	"fmt"

	"doir/internal/testing/generate/typed"
	"doir/internal/testing/trial"
	"doir/interp"
)

var setting = trial.Setting{Steps: 200_000, Input: typed.Input()}

// examine runs a program in every way. The seed says whether it is folded with NoComptime.
func examine(seed uint64, text string) (trial.Outcome, *trial.Failure) {
	options := interp.Options{NoComptime: seed%5 == 0}
	program, err := setting.Load("random.ty", text, options)
	if err != nil {
		return trial.Outcome{}, trial.Refused("the program", err)
	}
	unfolded, failed := setting.RunUnfolded(program)
	if failed != nil {
		return unfolded, failed
	}
	if law := typed.BrokenLaw(unfolded.Output); law != "" {
		return unfolded, &trial.Failure{Kind: "breaks the law that " + law, Detail: unfolded.Output}
	}
	failed = trial.Compare(fmt.Sprintf("with NoComptime %t", options.NoComptime), unfolded, setting.Run(program))
	if failed == nil {
		failed = setting.Taped(program, unfolded)
	}
	if failed != nil {
		return unfolded, failed
	}
	other := interp.Options{NoComptime: !options.NoComptime}
	_, failed = loadAndCompare(fmt.Sprintf("with NoComptime %t", other.NoComptime), "random.ty", text, other, unfolded)
	if failed == nil && seed%4 == 1 {
		failed = setting.Traced("random.ty", text, unfolded)
	}
	if failed != nil {
		return unfolded, failed
	}
	return unfolded, examineFolded(program, options, unfolded)
}

func examineFolded(program *interp.Program, options interp.Options, want trial.Outcome) *trial.Failure {
	text, err := trial.Fold(program, interp.FoldOptions{})
	if err != nil {
		return trial.Refused("folding", err)
	}
	options.Strict = true
	folded, failed := loadAndCompare("after folding", "folded.doir", text, options, want)
	if failed != nil {
		return failed.Showing(text)
	}
	return trial.FoldsToItself(folded, text, interp.FoldOptions{})
}

func loadAndCompare(how, name, text string, options interp.Options, want trial.Outcome) (*interp.Program, *trial.Failure) {
	program, err := setting.Load(name, text, options)
	if err != nil {
		return nil, trial.Refused(how+", the program", err)
	}
	return program, trial.Compare(how, want, setting.Run(program))
}

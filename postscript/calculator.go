package postscript

import "strings"

// CalculatorOperators returns the 42 operators of a PDF calculator function (ISO 32000, 7.10.5).
func CalculatorOperators() []string {
	return strings.Fields(`
		abs add atan ceiling cos cvi cvr div exp floor idiv ln log mod mul neg round sin sqrt sub truncate
		and bitshift eq false ge gt le lt ne not or true xor
		if ifelse
		copy dup exch index pop roll`)
}

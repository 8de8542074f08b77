package search

// Diving returns pass, made to search its last sizes depth-first however small it is.
func Diving(pass Pass) Pass {
	pass.alwaysDive = true
	return pass
}

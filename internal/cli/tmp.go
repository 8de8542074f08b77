package cli

var proveCommand command

package cli

var proveCommand, replCommand command

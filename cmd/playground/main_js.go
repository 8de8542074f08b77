package main

import "github.com/ps0c/ps0c/internal/playground/jobs"

func main() { jobs.Serve() }

// Package process is how a running program behaves as a process of the system's, under `doir run` and built alike.
package process

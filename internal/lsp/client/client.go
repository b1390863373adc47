// Package client plays the editor's part, for the tests and the benchmark. It shares no code with the server.
package client

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"os/exec"
	"strconv"
	"time"
)

// patience bounds every wait.
const patience = time.Minute

// Message is what the server sends.
type Message struct {
	ID, Params, Result json.RawMessage
	Method             string
	Error              *Error
}

// Error is an error reply.
type Error struct {
	Code    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%s (%d)", e.Message, e.Code) }

// Client talks to one server process. It is not safe for concurrent use.
type Client struct {
	process *exec.Cmd
	input   io.WriteCloser
	output  *bufio.Reader
	lastID  int
	// skipped holds what arrived during a wait for something else.
	skipped []Message
}

// Start runs a server.
func Start(process *exec.Cmd) (*Client, error) {
	input, inputErr := process.StdinPipe()
	output, outputErr := process.StdoutPipe()
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	return &Client{process: process, input: input, output: bufio.NewReader(output)}, process.Start()
}

// watch ends a server that keeps the client waiting, which ends the wait.
func (c *Client) watch() *time.Timer {
	return time.AfterFunc(patience, func() { _ = c.process.Process.Kill() })
}

// Write sends bytes as they are.
func (c *Client) Write(raw string) error {
	defer c.watch().Stop()
	_, err := io.WriteString(c.input, raw)
	return err
}

// Send frames a body, which need not be valid.
func (c *Client) Send(body string) error {
	return c.Write(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body))
}

// Notify sends a notification, whose parameters are JSON.
func (c *Client) Notify(method, params string) error {
	return c.Send(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
}

// Ask sends a request, and gives its ID.
func (c *Client) Ask(method, params string) (id string, err error) {
	c.lastID++
	return strconv.Itoa(c.lastID), c.Send(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, c.lastID, method, params))
}

// Reply waits for the reply to a request.
func (c *Client) Reply(id string) (json.RawMessage, error) {
	m, err := c.await(func(m Message) bool { return string(m.ID) == id })
	if m.Error != nil {
		return nil, m.Error
	}
	return m.Result, err
}

// Call sends a request, and waits for its reply.
func (c *Client) Call(method, params string) (json.RawMessage, error) {
	id, err := c.Ask(method, params)
	if err != nil {
		return nil, err
	}
	return c.Reply(id)
}

func (c *Client) await(wanted func(Message) bool) (Message, error) {
	for i, m := range c.skipped {
		if wanted(m) {
			c.skipped = append(c.skipped[:i], c.skipped[i+1:]...)
			return m, nil
		}
	}
	defer c.watch().Stop()
	for {
		m, err := c.read()
		if err != nil || wanted(m) {
			return m, err
		}
		c.skipped = append(c.skipped, m)
	}
}

// read is strict, so that anything but the protocol on the server's output is an error.
func (c *Client) read() (m Message, err error) {
	header, err := textproto.NewReader(c.output).ReadMIMEHeader()
	if err != nil {
		return m, fmt.Errorf("no message from the server: %w", err)
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil || len(header) != 1 {
		return m, fmt.Errorf("bad header from the server: %v", header)
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(c.output, body); err != nil {
		return m, err
	}
	err = json.Unmarshal(body, &m)
	return m, err
}

// Wait gives the server's exit status once it ends.
func (c *Client) Wait() int {
	defer c.watch().Stop()
	_, _ = io.Copy(io.Discard, c.output)
	_ = c.process.Wait()
	return c.process.ProcessState.ExitCode()
}

// Close ends the server's input, and gives its exit status.
func (c *Client) Close() int {
	_ = c.input.Close()
	return c.Wait()
}

package localpg

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

const (
	fastShutdown      = syscall.SIGINT
	immediateShutdown = syscall.SIGQUIT

	// PostgreSQL gives its own children five seconds before it kills them.
	abortTimeout = 7 * time.Second
	pollInterval = 5 * time.Millisecond
)

// process is a direct child of ours.
type process struct {
	handle  *os.Process
	exited  chan struct{}
	exitErr error // set before exited is closed
}

// spawn starts cmd in a process group of its own, so that Ctrl-C reaches only us and we choose the order of shutdown.
func spawn(cmd *exec.Cmd, onParentDeath syscall.Signal) (*process, error) {
	cmd.SysProcAttr.Setpgid = true
	signalOnParentDeath(cmd.SysProcAttr, onParentDeath)

	p := &process{exited: make(chan struct{})}
	started := make(chan error, 1)
	go func() {
		// Linux sends the signal when the forking thread ends, not the process, so keep that thread until the exit.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		if err := cmd.Start(); err != nil {
			started <- err
			return
		}
		p.handle = cmd.Process
		started <- nil
		p.exitErr = cmd.Wait()
		close(p.exited)
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	return p, nil
}

func (p *process) signal(sig syscall.Signal) {
	_ = p.handle.Signal(sig) // fails only when the child has already exited
}

func (p *process) hasExited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// abort ends the process without a checkpoint and waits for it.
func (p *process) abort() {
	p.signal(immediateShutdown)
	select {
	case <-p.exited:
	case <-time.After(abortTimeout):
		p.signal(syscall.SIGKILL)
		<-p.exited
	}
}

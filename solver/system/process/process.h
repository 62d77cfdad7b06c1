#pragma once

// What a program sets up for itself, and a library must not. This folder is no part of Flowfront::solver: the command
// line and the window link it as flowfront_process.

namespace flowfront::process {

/// Has the C library keep freed memory for reuse, in one pool for all threads. A solve after an edit then finds its
/// memory ready, where fetching it from the system again would take as long as the solve. Call it at the start of
/// main().
void keepFreedMemory();

/// Whether a person is watching standard error, so that progress may be drawn over itself there.
bool errorsGoToTerminal();

} // namespace flowfront::process

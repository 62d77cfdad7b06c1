#pragma once

// What a program sets up for itself, and a library must not. This folder is no part of Flowfront::solver: the command
// line and the window link it as flowfront_process.

namespace flowfront::process {

/// Has the C library keep freed memory for reuse. The next round of a solve, or a solve after an edit, then finds its
/// memory ready, where fetching it from the system again would take as long as the work. To be called first thing.
void keepFreedMemory();
/// Has all threads share one pool of memory, so that what one solve has freed serves the next on any thread. Threads
/// then wait for each other to allocate, so this pays only in a program that solves many times. To be called first
/// thing.
void shareOneMemoryPool();

/// Whether a person is watching standard error, so that progress may be drawn over itself there.
bool errorsGoToTerminal();

} // namespace flowfront::process

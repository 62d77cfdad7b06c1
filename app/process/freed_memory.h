#pragma once

namespace flowfront::process {

/// Has the C library keep freed memory for reuse, in one pool for all threads. A solve after an edit then finds its
/// memory ready, where fetching it from the system again would take as long as the solve. To be called first thing.
void keepFreedMemory();

} // namespace flowfront::process

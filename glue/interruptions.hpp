#pragma once
#include <cstdint>

namespace trompo {

/// Gives Prolog its say during long native work: runs the goals of pending signals, and counts `inferences` against the
/// limit of `call_with_inference_limit/3`. True if that has raised an exception, which is then pending. Ctrl-C and time
/// limits arrive this way.
bool prolog_says_stop(std::int64_t inferences);

/// The same as the `Poll` of a kernel or a file reader, which each call it after about the same amount of work.
bool poll_prolog();

}  // namespace trompo

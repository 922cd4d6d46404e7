#pragma once
namespace trompo {

class Search;

/// Halting runs no cleanup handler, so a search that is recording is closed when the process exits. Prolog's own exit
/// hooks will not do: SIGTERM runs them inside its handler, wherever the search may be.
void close_at_exit(Search& search);
void forget_at_exit(Search& search);

}  // namespace trompo

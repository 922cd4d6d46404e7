#pragma once
namespace trompo {

class Search;

/// Halting runs no cleanup handler. This has it end the threads of all searches, and close those that are recording.
void install_halt_hook();

void close_at_halt(Search& search);
void forget_at_halt(Search& search);

}  // namespace trompo

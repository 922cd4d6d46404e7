#pragma once

namespace trompo {

/// Registers the foreign predicates of the modules `trompo_replay` and `trompo_tracking`.
void install_replay_predicates();

}  // namespace trompo

#pragma once

namespace trompo {

/// Registers the foreign predicates of the module `trompo_search_native`.
void install_search_predicates();

}  // namespace trompo

#pragma once

namespace trompo {

/// Registers the foreign predicates of the module `trompo_store`, where they are documented.
void install_posting_predicates();
void install_reflection_predicates();

}  // namespace trompo

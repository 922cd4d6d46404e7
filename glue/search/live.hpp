#pragma once

namespace trompo {

void install_live_predicates();

}  // namespace trompo

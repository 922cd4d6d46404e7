#pragma once
#include <string>

namespace trompo::flatzinc {

/// The text of a file, or of standard input for `-`, without a byte-order mark. UTF-16 becomes one byte for each
/// character; only comments and strings may hold any but ASCII. Throws `InputError`, also past 2 GiB.
std::string read_source(const std::string& path);

}  // namespace trompo::flatzinc

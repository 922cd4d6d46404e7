#pragma once

namespace trompo {

class Kernel;
struct Cumulative;

/// Time-tabling on unbounded numbers, for a resource whose times are beyond Gecode's range. Its decomposition is exact,
/// but alone it would move a start past a busy stretch one value at a time.
void install_time_table(Kernel& kernel, const Cumulative& resource);

}  // namespace trompo

#include "native/engines/relaxation/cuts/separation.hpp"

namespace trompo::relaxation {

// No whole number lies between k and k + 1, so (x - k)(x - k - 1) >= 0.
void separate_tangents(const Square& square, Separation& separation) {
  constexpr double kLargestBase = 0x1p31;
  const double base = square.base.value_at(separation.point);
  if (!(std::abs(base) < kLargestBase)) return;
  const Wide below = static_cast<std::int64_t>(std::floor(base));
  Form form(-below * (below + 1));
  square.base.add_to(form, 2 * below + 1);
  square.result.add_to(form, -1);
  if (form.value_at(separation.point) > kTolerance) separation.offer(form, kTolerance);
}

}  // namespace trompo::relaxation

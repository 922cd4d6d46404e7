#include "glue/interruptions.hpp"

#include <tuple>
#include "glue/prolog.hpp"

namespace trompo {
namespace {

/// Prolog makes about this many inferences in the time that a kernel works between two polls.
constexpr std::int64_t kInferencesPerPoll = 2000;

}  // namespace

bool prolog_says_stop(std::int64_t inferences) {
  static auto* const charge = PL_predicate("charge", 1, "trompo_inferences");
  // Whatever a signal's goal leaves behind, such as a borrowed store, goes with this frame.
  const fid_t frame = PL_open_foreign_frame();
  if (frame == 0) return true;
  if (PL_handle_signals() >= 0 && inferences > 0) {
    const term_t count = PL_new_term_ref();
    if (count != 0 && PL_put_int64(count, inferences) != 0) {
      std::ignore = PL_call_predicate(nullptr, PL_Q_NODEBUG | PL_Q_PASS_EXCEPTION, charge, count);
    }
  }
  const bool has_raised = PL_exception(nullptr) != 0;
  has_raised ? PL_close_foreign_frame(frame) : PL_discard_foreign_frame(frame);
  return has_raised;
}

bool poll_prolog() { return prolog_says_stop(kInferencesPerPoll); }

}  // namespace trompo

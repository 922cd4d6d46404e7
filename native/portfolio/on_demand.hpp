#pragma once
#include <atomic>
#include <exception>
#include <memory>
#include <stdexcept>

namespace trompo {

/// Something that several workers need, and that the first of them to run makes.
template <class Product>
class OnDemand {
 public:
  /// Nobody else may call `get` while it is being made, which the caller ensures by looking here first.
  bool is_ready() const { return is_ready_.load(std::memory_order_acquire); }

  /// Throws what `make` threw, each time.
  template <class Make>
  const std::shared_ptr<const Product>& get(Make make) {
    if (!is_ready()) {
      try {
        product_ = make();
      } catch (const std::logic_error&) {
        refusal_ = std::current_exception();
      }
      is_ready_.store(true, std::memory_order_release);
    }
    if (refusal_) std::rethrow_exception(refusal_);
    return product_;
  }

 private:
  std::shared_ptr<const Product> product_;
  std::exception_ptr refusal_;
  std::atomic<bool> is_ready_ = false;
};

}  // namespace trompo

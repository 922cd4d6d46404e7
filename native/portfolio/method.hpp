#pragma once
#include <array>
#include <cstdint>
#include <string_view>

namespace trompo {

/// The kinds of worker in a portfolio.
enum class Method : std::uint8_t { kDepthFirst, kLocal, kLearning, kRelaxation, kCores, kNeighbourhoods };
constexpr std::array<std::string_view, 6> names_of(Method /*tag*/) {
  return {"depth_first", "local", "learning", "relaxation", "cores", "neighbourhoods"};
}

constexpr std::string_view name_of(Method method) { return names_of(method)[static_cast<std::size_t>(method)]; }

/// Whether its end is a proof.
constexpr bool is_complete(Method method) { return method != Method::kLocal && method != Method::kNeighbourhoods; }

}  // namespace trompo

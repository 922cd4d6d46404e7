#pragma once
#include <cstddef>
#include <cstdint>
#include <vector>

namespace trompo {

/// A variable of a model or a store, numbered from 0. A constant is a variable with one value.
enum class Var : std::int32_t {};
using Vars = std::vector<Var>;

constexpr std::size_t index_of(Var x) { return static_cast<std::size_t>(x); }
constexpr Var var_at(std::size_t index) { return static_cast<Var>(index); }

}  // namespace trompo

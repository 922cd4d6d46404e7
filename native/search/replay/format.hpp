#pragma once
// The file of a recorded search tree. docs/reference/replay.md describes it byte by byte.
#include <cstdint>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "native/search/tree/choice.hpp"

namespace trompo {

/// A tree file cannot be written, read or replayed. The message gives the cause, without the path.
struct TreeFileError : std::runtime_error {
  TreeFileError(std::string path, const std::string& cause) : std::runtime_error(cause), path(std::move(path)) {}
  std::string path;
};

enum class Aim : std::uint8_t { kSatisfy, kMinimize, kMaximize };

/// What a tree was recorded on.
struct TreeHeader {
  /// Those of the labeled variables at the root; empty where unknown.
  std::vector<Domain> domains;
  Aim aim = Aim::kSatisfy;
  /// The objective's place among the labeled variables, or their number if it is none of them.
  Position objective = 0;
};

struct TreeNode {
  /// What leads here from the parent.
  std::vector<Decision> decisions;
  bool failed = false;
  /// Every labeled variable had a value.
  bool solved = false;
  /// This node or a descendant was given as an answer.
  bool holds_answer = false;
  /// Those of the labeled variables, at a solved leaf that is an answer.
  std::vector<Integer> values;
  std::uint64_t children = 0;
  std::uint64_t descendants = 0;
};

namespace tree_format {

constexpr std::string_view kMagic = "TROMPOtree\r\n";
constexpr std::uint32_t kVersion = 1;
constexpr int kVersionWidth = 4;
constexpr int kWordWidth = 8;
constexpr std::uint64_t kLengthOffset = kMagic.size() + kVersionWidth;
constexpr std::uint64_t kBodyOffset = kLengthOffset + 2 * kWordWidth;
/// Counts that are filled in when a subtree ends need a fixed width.
constexpr int kCountWidth = 6;
constexpr std::size_t kBufferSize = 1 << 18;

enum Flag : std::uint8_t { kFailed = 1, kSolved = 2, kHoldsAnswer = 4, kHasChildren = 8, kFlagLimit = 16 };
enum Test : std::uint8_t { kEqual, kNotEqual, kAtLeast, kAtMost, kTestCount };

/// 64-bit FNV-1a, by Fowler, Noll and Vo.
struct Checksum {
  std::uint64_t value = 0xcbf29ce484222325;

  void add(std::string_view bytes) {
    for (const unsigned char byte : bytes) value = (value ^ byte) * 0x100000001b3;
  }
};

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

}  // namespace tree_format
}  // namespace trompo

#pragma once
#include <optional>

#include "native/algorithms/poll.hpp"
#include "native/search/replay/format.hpp"

namespace trompo {

/// Reads a tree file in preorder, with memory for one path. Throws `TreeFileError`, whatever the file holds.
class TreeReader {
 public:
  /// Checks the whole file against its checksum first, so that damage in a subtree that is skipped shows too. Throws
  /// `Interrupted` if `poll` says so meanwhile.
  TreeReader(std::string path, const Poll& poll);

  const std::string& path() const { return path_; }
  /// None if the search was stopped before it had propagated its root.
  const std::optional<TreeHeader>& header() const { return header_; }

  /// Moves to the next node, unless there is none or it is less deep than `least_depth`.
  bool next(std::size_t least_depth = 0);
  const TreeNode& node() const { return node_; }
  std::size_t depth() const { return depth_; }
  bool is_last_child() const { return is_last_child_; }
  /// Makes `next` pass over the descendants of this node.
  void skip_subtree();

 private:
  struct Parent {
    std::uint64_t end;
    std::uint64_t children_left;
  };

  void check_seal(const Poll& poll);
  void read_header();
  void read_decisions();
  std::size_t variable_count() const { return header_ ? header_->domains.size() : 0; }
  std::uint64_t offset() const { return buffer_offset_ + cursor_; }
  void seek(std::uint64_t offset);
  bool refill();
  std::uint8_t byte();
  std::uint64_t fixed(int width);
  std::uint64_t natural_below(std::uint64_t limit);
  Integer integer();
  void require(bool holds) const;
  [[noreturn]] void refuse(const std::string& cause) const;

  std::string path_;
  tree_format::File file_;
  std::uint64_t length_ = 0;
  std::string buffer_;
  std::uint64_t buffer_offset_ = 0;
  std::size_t cursor_ = 0;
  std::optional<TreeHeader> header_;
  /// The first stands above the root.
  std::vector<Parent> parents_;
  TreeNode node_;
  std::size_t depth_ = 0;
  bool is_last_child_ = false;
};

}  // namespace trompo

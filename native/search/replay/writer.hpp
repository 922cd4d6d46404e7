#pragma once
#include "native/search/replay/format.hpp"

namespace trompo {

/// Writes a tree file in preorder, with memory for one path. Throws `TreeFileError`.
class TreeWriter {
 public:
  explicit TreeWriter(std::string path);

  /// Comes before the root. A file with neither holds the empty tree.
  void write_header(const TreeHeader& header);
  /// Adds a child to the last node of `depth - 1`. Its counts and `holds_answer` above it follow from later nodes.
  void write_node(std::size_t depth, const TreeNode& node, bool has_children);
  /// Until then, a reader refuses the file.
  void finish();

 private:
  struct OpenNode {
    std::uint64_t offset;
    std::uint64_t children_offset;
    std::uint64_t nodes_before_children;
    std::uint64_t children;
    std::uint8_t flags;
  };

  std::uint64_t offset() const { return flushed_ + buffer_.size(); }
  void close_nodes(std::size_t depth);
  void put_natural(std::uint64_t number);
  void put_integer(const Integer& number);
  void put_test(Position position, tree_format::Test test, const Integer& value);
  void put_decisions(const std::vector<Decision>& decisions);
  void overwrite(std::uint64_t offset, std::string_view bytes);
  void write_at(std::uint64_t offset, std::string_view bytes);
  void flush();
  std::uint64_t checksum();
  [[noreturn]] void fail() const;

  std::string path_;
  tree_format::File file_;
  std::string buffer_;
  std::uint64_t flushed_ = 0;
  std::uint64_t nodes_ = 0;
  std::vector<OpenNode> open_;
};

}  // namespace trompo

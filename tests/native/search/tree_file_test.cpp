#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "native/search/control/random.hpp"
#include "native/search/replay/reader.hpp"
#include "native/search/replay/writer.hpp"

namespace trompo {
namespace {

struct PlacedNode {
  std::size_t depth = 0;
  TreeNode node;
};

class TreeFile : public ::testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path_); }

  /// Writes a random tree, and gives its nodes in preorder with the counts that a reader should find.
  std::vector<PlacedNode> write_random(std::size_t size, std::uint64_t seed) const {
    RandomSource random(seed);
    const Integer huge(mpz_class(mpz_class(1) << 200));
    const std::vector<Integer> values{0, -1, 64, -65, Integer::kSmallLimit - 1, -Integer::kSmallLimit, huge, -huge};
    std::vector<PlacedNode> nodes(size);
    std::vector<std::size_t> path{0};
    for (std::size_t index = 1; index < size; ++index) {
      path.resize(std::max<std::int64_t>(1, std::ssize(path) - static_cast<std::int64_t>(random.below(3))));
      nodes[index].depth = path.size();
      const auto make = std::array{Decision::equal, Decision::not_equal, Decision::at_most, Decision::at_least};
      for (std::size_t count = random.below(3); count > 0; --count)
        nodes[index].node.decisions.push_back(make[random.below(4)](random.below(3), values[random.below(8)]));
      ++nodes[path.back()].node.children;
      for (const std::size_t ancestor : path) ++nodes[ancestor].node.descendants;
      path.push_back(index);
    }
    TreeWriter writer(path_);
    writer.write_header({{Domain::of_values({-huge, 3, 4}), Domain()}, Aim::kMaximize, 2});
    for (const auto& [depth, node] : nodes) writer.write_node(depth, node, node.children > 0);
    writer.finish();
    return nodes;
  }

  std::string bytes() const {
    std::ostringstream text;
    text << std::ifstream(path_, std::ios::binary).rdbuf();
    return text.str();
  }

  /// The error from reading all of a file with `content`, or nothing.
  std::string refusal(const std::string& content) const {
    std::ofstream(path_, std::ios::binary) << content;
    try {
      for (TreeReader reader(path_, nullptr); reader.next();) continue;
      return "";
    } catch (const TreeFileError& error) {
      return error.what();
    }
  }

  std::string path_ = ::testing::TempDir() + "trompo_tree_" + std::to_string(getpid());
};

bool same_decision(const Decision& a, const Decision& b) {
  return a.position == b.position && a.excluded == b.excluded && a.range == b.range;
}

TEST_F(TreeFile, ReadsBackATreeLargerThanItsBufferWhileSkippingSubtrees) {
  const std::vector<PlacedNode> nodes = write_random(40'000, 1);
  ASSERT_GT(std::filesystem::file_size(path_), 2 * tree_format::kBufferSize);
  TreeReader reader(path_, nullptr);
  const TreeHeader header = reader.header().value_or(TreeHeader{});
  EXPECT_EQ(header.aim, Aim::kMaximize);
  EXPECT_EQ(header.domains.at(0).size(), 3);
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    const auto& [depth, node] = nodes[index];
    ASSERT_TRUE(reader.next());
    ASSERT_EQ(reader.depth(), depth);
    ASSERT_EQ(reader.node().children, node.children);
    ASSERT_EQ(reader.node().descendants, node.descendants);
    ASSERT_TRUE(std::ranges::equal(reader.node().decisions, node.decisions, same_decision));
    if (index % 7 != 3) continue;
    reader.skip_subtree();
    index += node.descendants;
  }
  EXPECT_FALSE(reader.next());
}

TEST_F(TreeFile, RefusesEveryPrefixAndEveryChangedByte) {
  write_random(12, 2);
  const std::string whole = bytes();
  EXPECT_EQ(refusal(whole), "");
  EXPECT_NE(refusal(whole + "x"), "");
  for (std::size_t place = 1; place < whole.size(); ++place) {
    ASSERT_TRUE(refusal(whole.substr(0, place)).starts_with("the tree is cut off")) << place;
    std::string changed = whole;
    changed[place] ^= 4;
    ASSERT_NE(refusal(changed), "") << place;
  }
}

TEST_F(TreeFile, ChecksTheStructureOfAFileWhoseChecksumIsRight) {
  write_random(12, 3);
  const std::string whole = bytes();
  int refused = 0;
  for (std::size_t place = tree_format::kBodyOffset; place < whole.size(); ++place) {
    std::string changed = whole;
    changed[place] = static_cast<char>(~changed[place]);
    tree_format::Checksum sum;
    sum.add(std::string_view(changed).substr(tree_format::kBodyOffset));
    for (int digit = 0; digit < 8; ++digit)
      changed[tree_format::kBodyOffset - 8 + digit] = static_cast<char>(sum.value >> (8 * digit));
    const std::string cause = refusal(changed);
    ASSERT_TRUE(cause.empty() || cause.starts_with("the tree is damaged near byte")) << cause;
    refused += static_cast<int>(!cause.empty());
  }
  EXPECT_GT(refused, 100);
}

TEST_F(TreeFile, RefusesOneThatWasNotFinished) {
  TreeWriter(path_).write_header({});
  EXPECT_TRUE(refusal(bytes()).starts_with("the tree is unfinished"));
}

}  // namespace
}  // namespace trompo

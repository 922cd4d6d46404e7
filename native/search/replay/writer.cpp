#include "native/search/replay/writer.hpp"

#include <cerrno>
#include <filesystem>
#include <system_error>

namespace trompo {
namespace {

void append_fixed(std::string& bytes, std::uint64_t number, int width) {
  for (int place = 0; place < width; ++place) bytes.push_back(static_cast<char>(number >> (8 * place)));
}

}  // namespace

TreeWriter::TreeWriter(std::string path) : path_(std::move(path)) {
  std::error_code ignored;
  if (std::filesystem::is_other(path_, ignored))
    throw TreeFileError(path_, "a search is recorded in an ordinary file, not in a pipe or a device");
  file_.reset(std::fopen(path_.c_str(), "w+b"));
  if (!file_) fail();
  std::setvbuf(file_.get(), nullptr, _IONBF, 0);
  buffer_ = tree_format::kMagic;
  append_fixed(buffer_, tree_format::kVersion, tree_format::kVersionWidth);
  buffer_.resize(tree_format::kBodyOffset);
  flush();
}

void TreeWriter::write_header(const TreeHeader& header) {
  put_natural(header.domains.size());
  put_natural(static_cast<std::uint64_t>(header.aim));
  put_natural(header.objective);
  for (const Domain& domain : header.domains) {
    put_natural(domain.ranges().size());
    for (const Range& range : domain.ranges()) {
      put_integer(range.min);
      put_integer(range.max);
    }
  }
}

void TreeWriter::write_node(std::size_t depth, const TreeNode& node, bool has_children) {
  using namespace tree_format;
  close_nodes(depth);
  if (!open_.empty()) {
    ++open_.back().children;
    if (node.holds_answer) open_.back().flags |= kHoldsAnswer;
  }
  ++nodes_;
  const std::uint64_t start = offset();
  const std::uint8_t flags = (node.failed ? kFailed : 0) | (node.solved ? kSolved : 0) |
                             (node.holds_answer ? kHoldsAnswer : 0) | (has_children ? kHasChildren : 0);
  buffer_.push_back(static_cast<char>(flags));
  if (has_children) buffer_.append(3 * kCountWidth, '\0');
  put_decisions(node.decisions);
  for (const Integer& value : node.values) put_integer(value);
  if (has_children) open_.push_back({start, offset(), nodes_, 0, flags});
  if (buffer_.size() >= kBufferSize) flush();
}

void TreeWriter::finish() {
  close_nodes(0);
  flush();
  std::string seal;
  append_fixed(seal, flushed_, tree_format::kWordWidth);
  append_fixed(seal, checksum(), tree_format::kWordWidth);
  write_at(tree_format::kLengthOffset, seal);
  if (std::fclose(file_.release()) != 0) fail();
}

void TreeWriter::close_nodes(std::size_t depth) {
  std::string bytes;
  while (open_.size() > depth) {
    const OpenNode node = open_.back();
    open_.pop_back();
    bytes.assign(1, static_cast<char>(node.flags));
    for (const std::uint64_t count :
         {node.children, nodes_ - node.nodes_before_children, offset() - node.children_offset})
      append_fixed(bytes, count, tree_format::kCountWidth);
    overwrite(node.offset, bytes);
    if (!open_.empty()) open_.back().flags |= node.flags & tree_format::kHoldsAnswer;
  }
}

void TreeWriter::put_natural(std::uint64_t number) {
  for (; number >= 128; number >>= 7) buffer_.push_back(static_cast<char>(number | 128));
  buffer_.push_back(static_cast<char>(number));
}

void TreeWriter::put_integer(const Integer& number) {
  const Integer natural = number.sign() < 0 ? number * -2 - 1 : number * 2;
  if (natural.is_small()) return put_natural(natural.word());
  const mpz_class big = natural.to_mpz();
  std::string digits((natural.bit_length() + 6) / 7, '\0');
  mpz_export(digits.data(), nullptr, /*order=*/-1, /*size=*/1, /*endian=*/0, /*nails=*/1, big.get_mpz_t());
  for (std::size_t place = 0; place + 1 < digits.size(); ++place) digits[place] |= '\x80';
  buffer_ += digits;
}

void TreeWriter::put_test(Position position, tree_format::Test test, const Integer& value) {
  put_natural(std::uint64_t{position} * tree_format::kTestCount + test);
  put_integer(value);
}

void TreeWriter::put_decisions(const std::vector<Decision>& decisions) {
  using namespace tree_format;
  std::uint64_t tests = 0;
  for (const auto& [position, excluded, range] : decisions)
    tests += range.min == range.max ? 1 : static_cast<int>(range.min.is_finite()) + range.max.is_finite();
  put_natural(tests);
  for (const auto& [position, excluded, range] : decisions) {
    if (range.min == range.max) {
      put_test(position, excluded ? kNotEqual : kEqual, range.min);
    } else {
      if (range.min.is_finite()) put_test(position, kAtLeast, range.min);
      if (range.max.is_finite()) put_test(position, kAtMost, range.max);
    }
  }
}

// A flush never splits a node, so the bytes lie wholly in the file or wholly in the buffer.
void TreeWriter::overwrite(std::uint64_t offset, std::string_view bytes) {
  if (offset < flushed_) return write_at(offset, bytes);
  bytes.copy(&buffer_[offset - flushed_], bytes.size());
}

void TreeWriter::write_at(std::uint64_t offset, std::string_view bytes) {
  if (std::fseek(file_.get(), static_cast<long>(offset), SEEK_SET) != 0 ||
      std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size())
    fail();
}

void TreeWriter::flush() {
  write_at(flushed_, buffer_);
  flushed_ += buffer_.size();
  buffer_.clear();
}

std::uint64_t TreeWriter::checksum() {
  if (std::fseek(file_.get(), tree_format::kBodyOffset, SEEK_SET) != 0) fail();
  tree_format::Checksum sum;
  buffer_.resize(tree_format::kBufferSize);
  while (const std::size_t size = std::fread(buffer_.data(), 1, buffer_.size(), file_.get()))
    sum.add({buffer_.data(), size});
  if (std::ferror(file_.get()) != 0) fail();
  return sum.value;
}

void TreeWriter::fail() const {
  throw TreeFileError(path_, "cannot write the file: " + std::generic_category().message(errno));
}

}  // namespace trompo

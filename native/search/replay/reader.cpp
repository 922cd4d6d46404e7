#include "native/search/replay/reader.hpp"

#include <cerrno>
#include <filesystem>
#include <system_error>

namespace trompo {

TreeReader::TreeReader(std::string path, const Poll& poll) : path_(std::move(path)) {
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path_, error);
  if (status.type() == std::filesystem::file_type::not_found) refuse("no such file");
  if (!error && !std::filesystem::is_regular_file(status)) refuse("this is not an ordinary file");
  file_.reset(std::fopen(path_.c_str(), "rb"));
  if (!file_) refuse("cannot read the file: " + std::generic_category().message(errno));
  length_ = std::filesystem::file_size(path_, error);
  check_seal(poll);
  seek(tree_format::kBodyOffset);
  if (offset() == length_) return;
  read_header();
  parents_.push_back({length_, 1});
}

void TreeReader::check_seal(const Poll& poll) {
  using namespace tree_format;
  if (!refill()) refuse("the file is empty");
  if (!kMagic.starts_with(buffer_.substr(0, kMagic.size()))) refuse("this is not a recorded search tree");
  if (buffer_.size() < kBodyOffset) refuse("the tree is cut off within its first bytes");
  seek(kMagic.size());
  if (const std::uint64_t version = fixed(kVersionWidth); version != kVersion) {
    refuse("the tree is in version " + std::to_string(version) + " of the format, and this release reads version " +
           std::to_string(kVersion));
  }
  const std::uint64_t length = fixed(kWordWidth);
  const std::uint64_t checksum = fixed(kWordWidth);
  if (length == 0) refuse("the tree is unfinished: its labeling is still open, or ended without saving it");
  if (length != length_) {
    refuse(std::string(length_ < length ? "the tree is cut off" : "the tree is damaged") + ": it has " +
           std::to_string(length_) + " bytes and should have " + std::to_string(length));
  }
  Checksum sum;
  do {
    if (poll && poll()) throw Interrupted();
    sum.add(std::string_view(buffer_).substr(cursor_));
  } while (refill());
  if (sum.value != checksum) refuse("the tree is damaged: its checksum does not match");
}

void TreeReader::read_header() {
  TreeHeader& header = header_.emplace();
  const std::uint64_t variables = natural_below(std::uint64_t{1} << 31);
  header.aim = static_cast<Aim>(natural_below(3));
  header.objective = natural_below(variables + 1);
  while (header.domains.size() < variables) {
    Domain& domain = header.domains.emplace_back();
    for (std::uint64_t ranges = natural_below(length_); ranges > 0; --ranges) {
      const Integer min = integer();
      const Integer max = integer();
      require(min <= max && (domain.empty() || domain.max() < min));
      domain.append(min, max);
    }
  }
}

bool TreeReader::next(std::size_t least_depth) {
  using namespace tree_format;
  while (!parents_.empty() && parents_.back().children_left == 0) {
    require(offset() == parents_.back().end);
    parents_.pop_back();
  }
  if (parents_.size() <= least_depth) return false;
  depth_ = parents_.size() - 1;
  is_last_child_ = --parents_.back().children_left == 0;
  const std::uint8_t flags = byte();
  require(flags < kFlagLimit);
  const bool inner = (flags & kHasChildren) != 0;
  node_.failed = (flags & kFailed) != 0;
  node_.solved = (flags & kSolved) != 0;
  node_.holds_answer = (flags & kHoldsAnswer) != 0;
  node_.children = inner ? fixed(kCountWidth) : 0;
  node_.descendants = inner ? fixed(kCountWidth) : 0;
  const std::uint64_t size = inner ? fixed(kCountWidth) : 0;
  read_decisions();
  node_.values.resize(!inner && node_.solved && node_.holds_answer ? variable_count() : 0);
  for (Integer& value : node_.values) value = integer();
  require(offset() + size <= parents_.back().end && inner == (node_.children > 0));
  if (inner) parents_.push_back({offset() + size, node_.children});
  return true;
}

void TreeReader::read_decisions() {
  using namespace tree_format;
  const std::uint64_t positions = variable_count() + (header_ && header_->aim != Aim::kSatisfy ? 1 : 0);
  node_.decisions.clear();
  for (std::uint64_t count = natural_below(length_); count > 0; --count) {
    const std::uint64_t code = natural_below(positions * kTestCount);
    const Position position = code / kTestCount;
    const std::uint64_t test = code % kTestCount;
    const Integer value = integer();
    node_.decisions.push_back({position,
                               test == kNotEqual,
                               {test == kAtMost ? Integer::inf() : value, test == kAtLeast ? Integer::sup() : value}});
  }
}

void TreeReader::skip_subtree() {
  if (node_.children == 0) return;
  seek(parents_.back().end);
  parents_.back().children_left = 0;
}

void TreeReader::seek(std::uint64_t offset) {
  if (offset < buffer_offset_ || offset > buffer_offset_ + buffer_.size()) {
    buffer_.clear();
    buffer_offset_ = offset;
  }
  cursor_ = offset - buffer_offset_;
}

bool TreeReader::refill() {
  // Small, so that a replay that skips much pays little for what it skips.
  constexpr std::size_t kReadSize = 1 << 14;
  buffer_offset_ += buffer_.size();
  cursor_ = 0;
  buffer_.resize(kReadSize);
  const bool placed = std::fseek(file_.get(), static_cast<long>(buffer_offset_), SEEK_SET) == 0;
  buffer_.resize(std::fread(buffer_.data(), 1, buffer_.size(), file_.get()));
  if (!placed || std::ferror(file_.get()) != 0)
    refuse("cannot read the file: " + std::generic_category().message(errno));
  return !buffer_.empty();
}

std::uint8_t TreeReader::byte() {
  require(cursor_ < buffer_.size() || refill());
  return buffer_[cursor_++];
}

std::uint64_t TreeReader::fixed(int width) {
  std::uint64_t number = 0;
  for (int place = 0; place < width; ++place) number |= std::uint64_t{byte()} << (8 * place);
  return number;
}

std::uint64_t TreeReader::natural_below(std::uint64_t limit) {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    require(shift < 63);
    const std::uint64_t digit = byte();
    number |= (digit & 127) << shift;
    if (digit < 128) break;
  }
  require(number < limit);
  return number;
}

Integer TreeReader::integer() {
  std::string digits;
  do {
    require(digits.size() <= Integer::kMaxBits / 7);
    digits.push_back(static_cast<char>(byte()));
  } while ((digits.back() & 128) != 0);
  const bool negative = (digits.front() & 1) != 0;
  if (digits.size() <= 8) {
    std::int64_t natural = 0;
    for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) natural = natural << 7 | (*digit & 127);
    return negative ? ~(natural >> 1) : natural >> 1;
  }
  mpz_class natural;
  mpz_import(natural.get_mpz_t(), digits.size(), /*order=*/-1, /*size=*/1, /*endian=*/0, /*nails=*/1, digits.data());
  natural >>= 1;
  return Integer(negative ? mpz_class(~natural) : natural);
}

void TreeReader::require(bool holds) const {
  if (!holds) refuse("the tree is damaged near byte " + std::to_string(offset()));
}

void TreeReader::refuse(const std::string& cause) const { throw TreeFileError(path_, cause); }

}  // namespace trompo

#include "native/flatzinc/source.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>
#include <system_error>

#include "native/flatzinc/input_error.hpp"

namespace trompo::flatzinc {
namespace {

constexpr std::size_t kMostBytes = std::size_t{2} << 30U;

[[noreturn]] void refuse(const std::string& cause) { throw InputError(0, 0, cause); }

void check_size(std::size_t bytes) {
  if (bytes > kMostBytes) refuse("the file is larger than the limit of 2 GiB");
}

std::string read_bytes(std::FILE* file, std::size_t expected) {
  std::string bytes;
  bytes.reserve(expected);
  std::array<char, 1 << 16> block;  // NOLINT: filled before it is read
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    check_size(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) refuse("cannot read the file: " + std::generic_category().message(errno));
  return bytes;
}

std::string from_utf16(std::string_view bytes, bool is_little_endian) {
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    const char low = bytes[is_little_endian ? at : at + 1];
    const char high = bytes[is_little_endian ? at + 1 : at];
    text.push_back(high == 0 ? low : '?');
  }
  return text;
}

std::string decoded(std::string bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return std::move(bytes.erase(0, 3));
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(std::string_view(bytes).substr(2), true);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(std::string_view(bytes).substr(2), false);
  // With no mark, it shows by the first character, which is ASCII.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return from_utf16(bytes, bytes[1] == 0);
  return bytes;
}

}  // namespace

std::string read_source(const std::string& path) {
  if (path == "-") return decoded(read_bytes(stdin, 0));
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse("cannot read the file: " + std::generic_category().message(errno));
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
  if (!has_no_size) check_size(size);
  return decoded(read_bytes(file.get(), has_no_size ? 0 : size));
}

}  // namespace trompo::flatzinc

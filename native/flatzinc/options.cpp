#include "native/flatzinc/options.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include "native/flatzinc/lexer.hpp"

namespace trompo::flatzinc {
namespace {

constexpr std::int64_t kMostThreads = 256;

class OptionReader {
 public:
  explicit OptionReader(std::span<const std::string_view> arguments) : rest_(arguments) {}

  Options read() {
    while (!rest_.empty()) {
      flag_ = take();
      if (flag_ == "-" || !flag_.starts_with('-')) {
        if (!options_.file.empty())
          throw UsageError("it solves one file at a time, and " + quoted(flag_) + " is a second");
        options_.file = flag_;
      } else if (!read_switch() && !read_setting()) {
        throw UsageError("there is no option " + quoted(flag_));
      }
    }
    if (options_.file.empty() && !options_.wants_help && !options_.wants_version)
      throw UsageError("it needs a FlatZinc file");
    return options_;
  }

 private:
  std::string_view take() {
    if (rest_.empty()) throw UsageError(quoted(flag_) + " needs a value");
    const std::string_view first = rest_.front();
    rest_ = rest_.subspan(1);
    return first;
  }

  template <class Number>
  Number take_number(Number least, Number most = std::numeric_limits<Number>::max()) {
    const std::string_view text = take();
    Number number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
      throw UsageError(quoted(flag_) + " needs an integer from " + std::to_string(least) + " to " +
                       std::to_string(most) + ", not " + quoted(text));
    }
    return number;
  }

  bool read_switch() {
    bool verbose = false;
    for (const auto& [name, place] : {std::pair("-a", &options_.all_answers),
                                      {"-i", &options_.shows_improvements},
                                      {"-f", &options_.ignores_annotations},
                                      {"-s", &options_.shows_statistics},
                                      {"-v", &verbose},
                                      {"-h", &options_.wants_help},
                                      {"--help", &options_.wants_help},
                                      {"--version", &options_.wants_version}}) {
      if (flag_ != name) continue;
      *place = true;
      return true;
    }
    return false;
  }

  // For -n and -t, 0 means no limit, as in other solvers.
  bool read_setting() {
    if (flag_ == "-n") {
      const auto count = take_number<std::uint64_t>(0);
      options_.most_answers = count > 0 ? std::optional(count) : std::nullopt;
      options_.all_answers = options_.all_answers || count == 0;
    } else if (flag_ == "-t") {
      const auto milliseconds = static_cast<double>(take_number<std::uint64_t>(0));
      options_.seconds = milliseconds > 0 ? std::optional(milliseconds / 1000) : std::nullopt;
    } else if (flag_ == "-p") {
      options_.threads = static_cast<int>(take_number<std::int64_t>(1, kMostThreads));
    } else if (flag_ == "-r") {
      const bool is_negative = !rest_.empty() && rest_.front().starts_with('-');
      options_.seed =
          is_negative ? take_number(std::numeric_limits<std::int64_t>::min()) : take_number<std::uint64_t>(0);
    } else if (flag_ == "--engine") {
      read_engine(take());
    } else {
      return false;
    }
    return true;
  }

  void read_engine(std::string_view name) {
    const auto names = names_of(EngineKind{});
    const auto* const found = std::ranges::find(names, name);
    if (found == names.end()) throw UsageError("there is no engine " + quoted(name));
    options_.engine = static_cast<EngineKind>(found - names.begin());
  }

  std::span<const std::string_view> rest_;
  std::string_view flag_;
  Options options_;
};

}  // namespace

Options read_options(std::span<const std::string_view> arguments) { return OptionReader(arguments).read(); }

std::string_view usage() {
  return R"(Usage: fzn-trompo [OPTION...] FILE.fzn

Solves a FlatZinc file, or standard input for -. MiniZinc calls it as: minizinc --solver trompo MODEL.mzn

  -a             every answer; with an objective, every improvement
  -n COUNT       stop after so many answers
  -i             with an objective, every improvement
  -f             free search: ignore the search annotations
  -p THREADS     search on so many threads
  -r SEED        the seed of random choices
  -s             print statistics
  -t MILLISECS   stop after this long, with the best answer so far
  --engine NAME  auto, portfolio, local, kernel, gecode, learning or sat
  --help, --version
)";
}

}  // namespace trompo::flatzinc

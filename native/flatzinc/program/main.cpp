// fzn-trompo, the program that MiniZinc calls.
#include <poll.h>
#include <unistd.h>
#include <atomic>
#include <chrono>
#include <csignal>
#include <iostream>
#include <vector>

#include "native/flatzinc/input_error.hpp"
#include "native/flatzinc/solve.hpp"
#include "native/flatzinc/source.hpp"

namespace trompo::flatzinc {
namespace {

constexpr int kErrorStatus = 2;
/// Looking for the reader is a system call, so it is not done at every node.
constexpr double kSecondsBetweenLooks = 0.1;

std::atomic<bool> is_told_to_stop = false;

/// A signal ends the search with its best answer. A second Ctrl-C ends the program; a second SIGTERM does not, since
/// `timeout` sends one to the process and one to its group.
void stop_on_signals() {
  struct sigaction action {};
  action.sa_handler = [](int /*number*/) { is_told_to_stop = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGTERM, &action, nullptr);
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
}

/// MiniZinc runs a solver in a process group of its own, which gets no signal if MiniZinc is killed or loses its
/// terminal.
bool has_lost_its_reader() {
  pollfd output{.fd = STDOUT_FILENO, .events = POLLOUT, .revents = 0};
  return ::poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP)) != 0;
}

int solve_file(const Options& options) {
  const auto began = std::chrono::steady_clock::now();
  double next_look = kSecondsBetweenLooks;
  const Poll must_stop = [&] {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began;
    if (spent.count() >= next_look) {
      next_look = spent.count() + kSecondsBetweenLooks;
      if (has_lost_its_reader()) is_told_to_stop = true;
    }
    return is_told_to_stop || (options.seconds && spent.count() >= *options.seconds);
  };
  try {
    const std::string source = read_source(options.file);
    stop_on_signals();
    solve(source, options, must_stop, std::cout, std::cerr);
  } catch (const InputError& error) {
    std::cerr << options.file << ':';
    if (error.line > 0) std::cerr << error.line << ':' << error.column << ':';
    std::cerr << " error: " << error.what() << '\n';
    return kErrorStatus;
  }
  if (!std::cout) throw std::runtime_error("cannot write the answers");
  return 0;
}

int run(const std::vector<std::string_view>& arguments) {
  try {
    const Options options = read_options(arguments);
    if (!options.wants_help && !options.wants_version) return solve_file(options);
    std::cout << (options.wants_help ? usage() : "fzn-trompo " TROMPO_VERSION "\n");
    return 0;
  } catch (const UsageError& error) {
    std::cerr << "fzn-trompo: " << error.what() << "; try --help\n";
  } catch (const std::bad_alloc&) {
    std::cerr << "fzn-trompo: out of memory\n";
  } catch (const IntegerTooLarge&) {
    std::cerr << "fzn-trompo: a constraint computes an integer of more than 2^30 bits\n";
  } catch (const std::exception& error) {
    std::cerr << "fzn-trompo: " << error.what() << '\n';
  }
  return kErrorStatus;
}

}  // namespace
}  // namespace trompo::flatzinc

int main(int count, char** arguments) {
  std::ios::sync_with_stdio(false);
  return trompo::flatzinc::run({arguments + 1, arguments + count});
}

#pragma once
// The simplex method, in floating point. Nothing that it says is taken as proved.
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace trompo::relaxation {

/// Minimises over bounded columns. Each call of `solve` starts from the last basis.
class Simplex {
 public:
  enum class Status : std::uint8_t {
    kOptimal,
    /// The objective has passed the cutoff, as the duals show.
    kCutOff,
    kInfeasible,
    kStopped,
    /// Numerical trouble.
    kFailed,
  };

  /// Row i has the entries from `starts[i]` up to `starts[i + 1]`. A limit may be infinite.
  struct Rows {
    std::vector<int> starts{0};
    std::vector<int> columns;
    std::vector<double> coefficients;
    std::vector<double> lowers;
    std::vector<double> uppers;
  };

  /// Where each column and row stands in the basis, for `restore` alone to read.
  using Basis = std::vector<unsigned char>;

  virtual ~Simplex() = default;

  virtual void set_bounds(int column, double lower, double upper) = 0;
  virtual void add_rows(const Rows& rows) = 0;
  /// The others keep their order.
  virtual void remove_rows(std::span<const int> rows) = 0;

  /// `may_go_on` is asked after each iteration, with the number of entries in the basis's factors. It must not throw.
  virtual Status solve(double cutoff, const std::function<bool(int)>& may_go_on) = 0;

  virtual std::span<const double> values() const = 0;
  /// Positive for a row that is held at its lower limit.
  virtual std::span<const double> duals() const = 0;
  /// After `kInfeasible`: multipliers of the rows, or their negatives, that show it. May be empty.
  virtual std::span<const double> ray() const = 0;
  virtual bool is_slack_basic(int row) const = 0;

  /// After `kOptimal`: the column at each place of the basis, or a negative number for a slack. May be empty.
  virtual std::vector<int> basic_columns() = 0;
  /// After `basic_columns`: the multipliers of the rows that isolate the column at `place`.
  virtual void read_inverse_row(int place, std::span<double> multipliers) = 0;

  virtual void save(Basis& basis) const = 0;
  /// The rows must be those of `save`.
  virtual void restore(const Basis& basis) = 0;
};

/// One with no rows, and each column fixed at 0. Null if the module that holds it cannot be loaded.
std::unique_ptr<Simplex> make_simplex(std::span<const double> objective);

/// What that module exports. The caller owns the result.
extern "C" __attribute__((visibility("default"))) Simplex* trompo_new_simplex(const double* objective, int columns);

}  // namespace trompo::relaxation

// COIN-OR CLP's dual simplex method. This file alone makes the module that `make_simplex` loads.
#include <algorithm>
#include <coin/ClpDualRowSteepest.hpp>
#include <coin/ClpEventHandler.hpp>
#include <coin/ClpFactorization.hpp>
#include <coin/ClpSimplex.hpp>
#include <coin/CoinError.hpp>

#include "native/engines/relaxation/simplex.hpp"

namespace trompo::relaxation {
namespace {

// CLP's flags have no names of their own.
constexpr int kKeepWorkAreas = 1;
constexpr int kKeepFactors = 2;
constexpr int kSkipUnchanged = 4;
constexpr unsigned kAlwaysMakeRay = 32 | 2097152;
constexpr unsigned kSkipMatrixChecks = 128;
constexpr unsigned kInBranchAndBound = 1024 | 0x02000000;
constexpr unsigned kSkipLateFactorization = 2048;
constexpr unsigned kSkipOptimalityChecks = 4096;
constexpr int kAlwaysPerturb = 50;
constexpr int kStoppedByEvent = 5;

using Permission = std::function<bool(int)>;

class IterationHandler final : public ClpEventHandler {
 public:
  explicit IterationHandler(const Permission* const& may_go_on) : may_go_on_(may_go_on) {}

  ClpEventHandler* clone() const override { return new IterationHandler(*this); }

  int event(Event event) override {
    constexpr int kGoOn = -1;
    if (event != endOfIteration) return kGoOn;
    const ClpFactorization& factors = *model_->factorization();
    const int size = factors.numberElementsL() + factors.numberElementsU() + factors.numberElementsR();
    return (*may_go_on_)(size) ? kGoOn : kStoppedByEvent;
  }

 private:
  const Permission* const& may_go_on_;
};

double finite(double limit) { return std::clamp(limit, -COIN_DBL_MAX, COIN_DBL_MAX); }

class ClpDual final : public Simplex {
 public:
  ClpDual(const double* objective, int columns) {
    clp_.setLogLevel(0);
    const std::vector<CoinBigIndex> starts(columns + 1);
    const std::vector<double> zeros(columns);
    clp_.loadProblem(columns, 0, starts.data(), nullptr, nullptr, zeros.data(), zeros.data(), objective, nullptr,
                     nullptr);
    // The caller scales once, where CLP would do so again after each new row.
    clp_.scaling(0);
    clp_.setPerturbation(kAlwaysPerturb);
    clp_.setSpecialOptions(kAlwaysMakeRay | kSkipMatrixChecks | kInBranchAndBound | kSkipLateFactorization |
                           kSkipOptimalityChecks);
    clp_.setDualBound(1e10);
    // Dense factors would go to LAPACK, whose results may depend on its threads.
    clp_.factorization()->setDenseThreshold(0);
    const IterationHandler handler(may_go_on_);
    clp_.passInEventHandler(&handler);
  }

  void set_bounds(int column, double lower, double upper) override { clp_.setColumnBounds(column, lower, upper); }

  void add_rows(const Rows& rows) override {
    clp_.addRows(static_cast<int>(rows.lowers.size()), rows.lowers.data(), rows.uppers.data(), rows.starts.data(),
                 rows.columns.data(), rows.coefficients.data());
    forget_factors();
  }

  void remove_rows(std::span<const int> rows) override {
    clp_.deleteRows(static_cast<int>(rows.size()), rows.data());
    forget_factors();
  }

  Status solve(double cutoff, const Permission& may_go_on) override {
    may_go_on_ = &may_go_on;
    clp_.setDualObjectiveLimit(finite(cutoff));
    clp_.setPerturbation(kAlwaysPerturb);
    put_nonbasic_at_bounds();
    try {
      clp_.dual(0, kKeepWorkAreas | (has_factors_ ? kKeepFactors | kSkipUnchanged : 0));
    } catch (const CoinError&) {
      forget_factors();
      return Status::kFailed;
    }
    const Status status = last_status();
    has_factors_ = status != Status::kFailed;
    return status;
  }

  std::span<const double> values() const override { return {clp_.getColSolution(), count(clp_.numberColumns())}; }
  std::span<const double> duals() const override { return {clp_.getRowPrice(), count(clp_.numberRows())}; }
  std::span<const double> ray() const override {
    return {clp_.internalRay(), clp_.rayExists() ? count(clp_.numberRows()) : 0};
  }
  bool is_slack_basic(int row) const override { return clp_.getRowStatus(row) == ClpSimplex::basic; }

  std::vector<int> basic_columns() override {
    if (!has_factors_ || clp_.rowArray(0) == nullptr || clp_.factorization()->status() != 0 ||
        clp_.factorization()->numberRows() != clp_.numberRows()) {
      return {};
    }
    std::vector<int> columns(clp_.pivotVariable(), clp_.pivotVariable() + clp_.numberRows());
    std::ranges::replace_if(
        columns, [&](int column) { return column >= clp_.numberColumns(); }, -1);
    return columns;
  }

  void read_inverse_row(int place, std::span<double> multipliers) override {
    clp_.getBInvRow(place, multipliers.data());
  }

  void save(Basis& basis) const override {
    basis.assign(clp_.statusArray(), clp_.statusArray() + clp_.numberRows() + clp_.numberColumns());
  }

  void restore(const Basis& basis) override {
    std::ranges::copy(basis, clp_.statusArray());
    forget_factors();
  }

 private:
  static std::size_t count(int number) { return static_cast<std::size_t>(number); }

  void forget_factors() {
    has_factors_ = false;
    clp_.setWhatsChanged(0);
  }

  /// A clean-up by the primal method may leave some between their bounds, on which the dual method would abort.
  void put_nonbasic_at_bounds() {
    const int columns = clp_.numberColumns();
    for (int i = 0; i < columns + clp_.numberRows(); ++i) {
      if (clp_.getStatus(i) != ClpSimplex::superBasic && clp_.getStatus(i) != ClpSimplex::isFree) continue;
      const bool has_lower = i < columns || clp_.rowLower()[i - columns] > -COIN_DBL_MAX;
      clp_.setStatus(i, has_lower ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound);
      forget_factors();
    }
  }

  Status last_status() const {
    if (clp_.isProvenOptimal()) return Status::kOptimal;
    if (clp_.isProvenPrimalInfeasible()) return clp_.secondaryStatus() == 1 ? Status::kCutOff : Status::kInfeasible;
    return clp_.status() == kStoppedByEvent ? Status::kStopped : Status::kFailed;
  }

  ClpSimplex clp_;
  const Permission* may_go_on_ = nullptr;
  bool has_factors_ = false;
};

}  // namespace

Simplex* trompo_new_simplex(const double* objective, int columns) { return new ClpDual(objective, columns); }

}  // namespace trompo::relaxation

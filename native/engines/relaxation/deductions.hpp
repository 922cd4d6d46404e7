#pragma once
#include <functional>
#include <vector>

#include "native/engines/clausal/learning/propagator.hpp"
#include "native/engines/relaxation/combination.hpp"
#include "native/engines/relaxation/program/program.hpp"

namespace trompo::relaxation {

/// Draws bounds from a combination of rows, and keeps what is needed to explain them until the search backtracks. The
/// bound on the cost, fixing by reduced cost and failure are all this one rule.
class Deductions {
 public:
  /// `literal` follows; `detail` is for `explain`.
  struct Deduction {
    Literal literal;
    int detail;
  };

  Deductions(const Program& program, Trail& trail) : program_(program), trail_(trail) {}

  /// What `combination` implies under the present bounds: only `kFalse`, if it cannot hold.
  const std::vector<Deduction>& draw(const Combination& combination);
  /// Gives the number of terms that it has read.
  std::int64_t explain(const clausal::Question& question, clausal::Literals& reason) const;

 private:
  /// `weight` times a view, or times the truth of a literal, which was at least `least`.
  struct Term {
    Wide weight;
    /// What it added to the sum, beyond its least at the root.
    Wide gain;
    Literal least;
    bool is_boolean;
  };

  /// A combination as it stood. Of its terms, only those that had gained matter; the least gain comes first.
  struct Proof {
    std::vector<Term> gains;
    /// The limit less the least sum.
    Wide slack;
    /// The gains of this proof and of all before it.
    std::size_t total_gains;
  };

  /// A deduction that `term` cannot rise by much; for a failure, the weight is 0.
  struct Record {
    int proof;
    Term term;
  };

  Term term_of(const Form::Term& term) const;
  void conclude(Literal literal, const Term& term);

  const Program& program_;
  Trail& trail_;
  std::vector<Proof> proofs_;
  std::vector<Record> records_;
  /// How many records are still needed. Trailed.
  std::int64_t record_count_ = 0;
  std::vector<Deduction> drawn_;
};

}  // namespace trompo::relaxation

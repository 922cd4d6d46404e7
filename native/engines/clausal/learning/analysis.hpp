#pragma once
#include <vector>

#include "native/engines/clausal/learning/network.hpp"

namespace trompo::clausal {

/// Turns a conflict into a clause: first unique implication point, semantic reduction, and minimisation.
///
/// Each step is explained only up to the bound that the conflict needs of it, which makes for weaker premises.
/// Reference: Siala, "Search, propagation, and learning in sequencing and scheduling problems", 2015.
class Analysis {
 public:
  /// With `booleans_only`, bounds on other variables are resolved away unless they are decisions.
  Analysis(Network& network, bool booleans_only);

  /// Analyses the network's conflict. False if it holds at the root. For its glue, the first `assumed` levels are one.
  bool run(int conflict_number, int assumed);
  /// The decisions that a true literal follows from, each only as strong as is needed.
  Literals decisions_behind(Literal literal);
  /// Follows the trail, which has more variables.
  void grow() { strongest_.resize(trail_.view_count()); }

  /// Once the search is back at `backjump_level`, all but the first literal are false. The second was falsified last.
  const Literals& clause() const { return clause_; }
  int backjump_level() const { return backjump_level_; }
  int glue() const { return glue_; }
  /// Each literal that the analysis met.
  const Literals& involved() const { return involved_; }

 private:
  enum class State : std::uint8_t { kUnseen, kPending, kResolved, kRedundant, kNeeded };
  /// What is known of one step. For a pending or redundant one, `bound` is the part of it that is meant.
  struct Mark {
    Value bound = 0;
    State state = State::kUnseen;
  };
  /// The strongest literal that the no-good has on one view.
  struct Strongest {
    int position = Trail::kRoot;
    Value bound = 0;
  };

  void add(Literal literal);
  int pop_latest();
  void note_involved(int position);
  void resolve(int position, int conflict_number);
  bool may_keep(int position) const;
  Literal literal_at(int position) const { return {trail_[position].view, marks_[position].bound}; }
  void keep(int position);
  void minimize();
  bool follows_from_rest(Literal literal, int position, int depth);
  bool is_covered(Literal literal, int user, int depth);
  void write_clause(int assumed);
  void clear_marks();

  Network& network_;
  const Trail& trail_;
  bool booleans_only_;

  std::vector<Mark> marks_;
  std::vector<int> marked_;
  /// A heap of pending positions, the latest on top.
  std::vector<int> pending_;
  /// The positions of the no-good's literals, latest first.
  std::vector<int> kept_;
  std::vector<Strongest> strongest_;
  /// Literals of the no-good from this position on are sure to stay in it.
  int settled_from_ = 0;
  std::vector<int> level_stamps_;
  int stamp_ = 0;
  Literals reason_;

  Literals clause_;
  Literals involved_;
  int backjump_level_ = 0;
  int glue_ = 0;
};

}  // namespace trompo::clausal

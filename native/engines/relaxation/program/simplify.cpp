// From a draft to a program with fewer rows and columns.
#include <algorithm>
#include <unordered_map>

#include "native/engines/relaxation/program/stages.hpp"

namespace trompo::relaxation {
namespace {

/// A definition may mention a column that is defined in turn, and each such layer takes a round.
constexpr int kSubstitutionRounds = 4;

void make_first_coefficient_positive(Row& row) {
  if (row.entries.front().coefficient > 0) return;
  for (Entry& entry : row.entries) entry.coefficient = -entry.coefficient;
  const std::int64_t lower = row.has_upper() ? -row.upper : Row::kNoLower;
  row.upper = row.has_lower() ? -row.lower : Row::kNoUpper;
  row.lower = lower;
}

void merge_parallel_rows(Draft& draft) {
  std::unordered_map<std::uint64_t, std::size_t> places(draft.lines.size());
  std::vector<Draft::Line> merged;
  for (Draft::Line& line : draft.lines) {
    draft.meter.work(64 + 4 * std::ssize(line.row.entries));
    make_first_coefficient_positive(line.row);
    const auto [place, is_new] = places.try_emplace(line.row.hash(), merged.size());
    Draft::Line* twin = is_new ? nullptr : &merged[place->second];
    // Limits that cross stay in rows of their own, which the simplex method can play against each other.
    if (twin == nullptr || twin->row.entries != line.row.entries || twin->row.lower > line.row.upper ||
        line.row.lower > twin->row.upper) {
      merged.push_back(std::move(line));
      continue;
    }
    twin->row.lower = std::max(twin->row.lower, line.row.lower);
    twin->row.upper = std::min(twin->row.upper, line.row.upper);
    twin->defines = std::max(twin->defines, line.defines);
  }
  draft.lines = std::move(merged);
}

/// The sign of `column` in `row` if its coefficient is 1 or -1, and else 0.
int unit_sign(const Row& row, int column) {
  const auto entry = std::ranges::lower_bound(row.entries, column, {}, &Entry::column);
  const bool is_unit = entry != row.entries.end() && entry->column == column && std::abs(entry->coefficient) == 1;
  return is_unit ? static_cast<int>(entry->coefficient) : 0;
}

using Definitions = std::unordered_map<int, Form>;

/// Removes the equalities that define a column, where putting the definition in its place adds no entries. No
/// definition mentions a column that another defines.
Definitions take_definitions(Draft& draft, int cost_column) {
  std::vector<std::int64_t> uses(draft.columns.count());
  for (const Draft::Line& line : draft.lines) {
    for (const Entry& entry : line.row.entries) ++uses[entry.column];
  }
  std::vector<bool> must_stay = draft.columns_in_cuts();
  std::vector<bool> is_defined(draft.columns.count());
  Definitions definitions;
  std::erase_if(draft.lines, [&](const Draft::Line& line) {
    const Row& row = line.row;
    if (!row.is_equality()) return false;
    const int column = uses[cost_column] == 1 && unit_sign(row, cost_column) != 0 ? cost_column : line.defines;
    const int sign = unit_sign(row, column);
    if (sign == 0 || must_stay[column]) return false;
    const std::int64_t length = std::ssize(row.entries);
    if ((uses[column] - 1) * (length - 2) > length) return false;
    if (std::ranges::any_of(row.entries, [&](const Entry& entry) { return is_defined[entry.column]; })) return false;
    Form definition(Wide{sign} * row.upper);
    for (const Entry& entry : row.entries) {
      must_stay[entry.column] = true;
      if (entry.column != column) definition.add(-Wide{sign} * entry.coefficient, entry.column);
    }
    is_defined[column] = true;
    definitions.emplace(column, std::move(definition));
    return true;
  });
  return definitions;
}

void add_substituted(Form& form, Wide factor, int column, const Definitions& definitions) {
  const auto definition = definitions.find(column);
  definition == definitions.end() ? form.add(factor, column) : form.add(factor, definition->second);
}

void substitute_in_rows(Draft& draft, const Definitions& definitions) {
  const auto is_defined = [&](const Entry& entry) { return definitions.contains(entry.column); };
  for (Draft::Line& line : std::exchange(draft.lines, {})) {
    const Row& row = line.row;
    draft.meter.work(8 * std::ssize(row.entries));
    if (std::ranges::none_of(row.entries, is_defined)) {
      draft.lines.push_back(std::move(line));
      continue;
    }
    Form form;
    for (const Entry& entry : row.entries) add_substituted(form, entry.coefficient, entry.column, definitions);
    if (row.has_upper()) draft.at_most_zero(Form(-Wide{row.upper}).add(1, form), line.defines);
    if (row.has_lower()) draft.at_most_zero(Form(row.lower).add(-1, form), line.defines);
  }
}

/// Numbers the columns that are mentioned, in their old order.
void drop_unused_columns(Program& program, std::vector<bool> is_used) {
  std::vector<Row*> rows;
  for (Row& row : program.rows) rows.push_back(&row);
  if (program.goal) rows.push_back(&program.goal->row);
  is_used[kOne.column()] = true;
  for (const Row* row : rows) {
    for (const Entry& entry : row->entries) is_used[entry.column] = true;
  }
  std::vector<int> numbers(is_used.size());
  int count = 0;
  for (int column = 0; column < std::ssize(is_used); ++column) {
    if (!is_used[column]) continue;
    program.columns[count] = program.columns[column];
    program.bounds[count] = program.bounds[column];
    numbers[column] = count++;
  }
  program.columns.resize(count);
  program.bounds.resize(count);

  const auto renumber = [&](int& column) { column = numbers[column]; };
  for (Row* row : rows) {
    for (Entry& entry : row->entries) renumber(entry.column);
  }
  for (Square& square : program.squares) {
    renumber(square.base.column);
    renumber(square.result.column);
  }
  for (Tour& tour : program.tours) {
    for (Tour::Arc& arc : tour.arcs) arc.taken.index += 2 * (numbers[arc.taken.column()] - arc.taken.column());
  }
  if (!program.goal) return;
  renumber(program.goal->cost_column);
  std::optional<int>& twin = program.goal->twin;
  twin = twin && is_used[*twin] ? std::optional(numbers[*twin]) : std::nullopt;
}

}  // namespace

Program simplify(Draft draft, std::optional<View> cost) {
  const Image image = cost ? draft.columns.image_of(*cost) : Image{};
  Form objective;
  image.add_to(objective, 1);
  merge_parallel_rows(draft);
  for (int round = 0; round < kSubstitutionRounds; ++round) {
    const Definitions definitions = take_definitions(draft, image.column);
    if (definitions.empty()) break;
    substitute_in_rows(draft, definitions);
    objective = objective.rewritten(
        [&](Form& form, Wide factor, int column) { add_substituted(form, factor, column, definitions); });
    merge_parallel_rows(draft);
  }

  Program program;
  if (cost) {
    const int column = draft.columns.add_column({{*cost, 0}, false});
    std::optional<Row> row = objective.add(-1, column).at_most_zero(draft.columns.bounds());
    if (row && unit_sign(*row, column) != 0) program.goal = Goal{std::move(*row), column, image.column};
  }
  std::vector<bool> is_used = draft.columns_in_cuts();
  program.columns = draft.columns.columns();
  program.bounds = draft.columns.bounds();
  for (Draft::Line& line : draft.lines) program.rows.push_back(std::move(line.row));
  program.squares = std::move(draft.squares);
  program.tours = std::move(draft.tours);
  drop_unused_columns(program, std::move(is_used));
  return program;
}

}  // namespace trompo::relaxation

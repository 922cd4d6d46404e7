// Tables, by a bit set of the rows still possible. Domain consistent.
//
// Reference: Demeulenaere and others, "Compact-Table", CP 2016. Here the rows of each value are kept sparse, so memory
// is linear in the table.
#include <algorithm>
#include <numeric>

#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {

struct TableIndex {
  struct Block {
    std::size_t word;
    Window rows;
  };
  struct Entry {
    Integer value;
    std::vector<Block> blocks;
  };
  struct Column {
    std::vector<Entry> entries;
    Domain values;
  };

  explicit TableIndex(const Matrix& rows) : columns(rows[0].size()) {
    std::vector<std::size_t> order(rows.size());
    for (std::size_t c = 0; c < columns.size(); ++c) {
      std::iota(order.begin(), order.end(), 0);
      std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rows[a][c] < rows[b][c]; });
      for (const std::size_t row : order) add(columns[c], rows[row][c], row);
    }
  }

  static void add(Column& column, const Integer& value, std::size_t row) {
    if (column.entries.empty() || column.entries.back().value != value) {
      column.entries.push_back({value, {}});
      column.values.append(value, value);
    }
    std::vector<Block>& blocks = column.entries.back().blocks;
    if (blocks.empty() || blocks.back().word != row / 64) blocks.push_back({row / 64, 0});
    blocks.back().rows |= Window{1} << (row % 64);
  }

  std::vector<Column> columns;
};

namespace {

class CompactTable final : public Propagator {
 public:
  CompactTable(Kernel& kernel, Table table, std::shared_ptr<const TableIndex> index)
      : Propagator(Cost::kLinear), table_(std::move(table)), index_(std::move(index)) {
    possible_.assign((table_.rows->size() + 63) / 64, -1);
    for (std::size_t c = 0; c < table_.variables.size(); ++c) {
      Column& column = columns_.emplace_back(Column{table_.variables[c], {}, std::ssize(index_->columns[c].entries)});
      for (const TableIndex::Entry& entry : index_->columns[c].entries) column.entries.push_back(&entry);
      const auto first = std::find(table_.variables.begin(), table_.variables.end(), column.variable);
      if (first == table_.variables.begin() + c) {
        kernel.watch(column.variable, kAnyChange, this);
      } else {
        drop_rows_that_differ(first - table_.variables.begin(), c);
      }
    }
  }

  Status propagate(Kernel& kernel) override {
    for (Column& column : columns_) {
      if (kernel.size(column.variable) != column.live) drop_lost_values(kernel, column);
    }
    int open = 0;
    for (Column& column : columns_) {
      if (!remove_unsupported(kernel, column)) return Status::kFailed;
      open += column.live > 1 ? 1 : 0;
    }
    return open <= 1 ? Status::kEntailed : Status::kStable;
  }
  Constraint description() const override { return table_; }

 private:
  /// The first `live` entries are those of the values in the domain when it was last seen.
  struct Column {
    Var variable;
    std::vector<const TableIndex::Entry*> entries;
    std::int64_t live;
  };

  void drop_rows_that_differ(std::size_t a, std::size_t b) {
    for (std::size_t row = 0; row < table_.rows->size(); ++row) {
      if ((*table_.rows)[row][a] != (*table_.rows)[row][b]) possible_[row / 64] &= ~(Window{1} << (row % 64));
    }
  }

  void drop_lost_values(Kernel& kernel, Column& column) {
    std::int64_t live = column.live;
    for (std::int64_t i = live - 1; i >= 0; --i) {
      const TableIndex::Entry& entry = *column.entries[i];
      if (entry.value.is_small() ? kernel.contains(column.variable, entry.value.word())
                                 : kernel.contains(column.variable, entry.value)) {
        continue;
      }
      for (const auto& [word, rows] : entry.blocks) {
        if ((possible_[word] & rows) != 0) kernel.set(possible_[word], possible_[word] & ~rows);
      }
      kernel.spend(std::ssize(entry.blocks));
      std::swap(column.entries[i], column.entries[--live]);
    }
    kernel.set(column.live, live);
  }

  bool remove_unsupported(Kernel& kernel, Column& column) {
    const auto is_possible = [&](const TableIndex::Block& block) { return (possible_[block.word] & block.rows) != 0; };
    std::int64_t live = column.live;
    kernel.spend(live);
    for (std::int64_t i = live - 1; i >= 0; --i) {
      const TableIndex::Entry& entry = *column.entries[i];
      if (std::any_of(entry.blocks.begin(), entry.blocks.end(), is_possible)) continue;
      if (!kernel.remove(column.variable, entry.value)) return false;
      std::swap(column.entries[i], column.entries[--live]);
    }
    if (live != column.live) kernel.set(column.live, live);
    return true;
  }

  Table table_;
  std::shared_ptr<const TableIndex> index_;
  std::vector<Column> columns_;
  std::vector<std::int64_t> possible_;
};

}  // namespace

bool install(Installer& installer, Table& table) {
  if (table.rows->empty()) return false;
  std::shared_ptr<const TableIndex>& index = installer.index_for(table.rows);
  if (!index) index = std::make_shared<TableIndex>(*table.rows);
  for (std::size_t c = 0; c < table.variables.size(); ++c) {
    if (!installer.kernel().keep(table.variables[c], index->columns[c].values)) return false;
  }
  installer.kernel().emplace<CompactTable>(std::move(table), index);
  return true;
}

}  // namespace trompo

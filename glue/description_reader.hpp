#pragma once
#include <unordered_map>

#include "glue/posting.hpp"

namespace trompo {

/// Reads the descriptions of native/model from terms `kName(Field, ...)`. A vector is a list, an enumeration an atom of
/// its `names_of`, a domain is in clpfd's notation, and a missing optional field is `none`.
class DescriptionReader {
 public:
  explicit DescriptionReader(Posting& posting) : posting_(posting) {}

  /// Installs `term`, if it is a description.
  bool install(term_t term);

 private:
  template <class Field>
  void read(term_t term, Field& field);
  template <class Kind>
  static void install_as(DescriptionReader& reader, term_t term);
  SharedMatrix read_matrix(term_t term);

  Posting& posting_;
  /// The last few matrices, so that constraints over one Prolog term share it.
  std::vector<std::pair<term_t, SharedMatrix>> matrices_;
};

}  // namespace trompo

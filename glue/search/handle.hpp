#pragma once
#include <memory>
#include <utility>

#include "glue/prolog.hpp"

namespace trompo {

/// Blobs that each own one `Object`. It goes at `free`, or else when the atom is collected.
template <class Object>
class Handles {
 public:
  explicit constexpr Handles(const char* name) : type_{PL_BLOB_MAGIC, 0, const_cast<char*>(name), release} {}

  bool unify(term_t term, std::unique_ptr<Object> object) {
    Object* owned = object.release();
    return PL_unify_blob(term, static_cast<void*>(&owned), sizeof(void*), &type_) != 0;
  }
  Object& get(term_t term) {
    Object* object = place(term);
    if (object == nullptr) check(PL_existence_error(type_.name, term));
    return *object;
  }
  bool is_freed(term_t term) { return place(term) == nullptr; }

  std::unique_ptr<Object> free(term_t term) { return std::unique_ptr<Object>(std::exchange(place(term), nullptr)); }

 private:
  static int release(atom_t blob) {
    delete *static_cast<Object**>(PL_blob_data(blob, nullptr, nullptr));
    return TRUE;
  }

  Object*& place(term_t term) {
    void* data = nullptr;
    PL_blob_t* type = nullptr;
    if (PL_get_blob(term, &data, nullptr, &type) == 0 || type != &type_) throw_type_error(type_.name, term);
    return *static_cast<Object**>(data);
  }

  PL_blob_t type_;
};

}  // namespace trompo

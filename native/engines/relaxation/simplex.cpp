// CLP brings LAPACK, BLAS and Fortran's runtime with it, so it is loaded on first use, and not when a program starts.
#include "native/engines/relaxation/simplex.hpp"

#include <dlfcn.h>

namespace trompo::relaxation {
namespace {

/// The build puts the module's folder on the run path of each program and library.
decltype(&trompo_new_simplex) load_simplex() {
  void* module = dlopen(TROMPO_SIMPLEX_MODULE, RTLD_LAZY | RTLD_LOCAL);
  if (module == nullptr) return nullptr;
  return reinterpret_cast<decltype(&trompo_new_simplex)>(dlsym(module, "trompo_new_simplex"));
}

}  // namespace

std::unique_ptr<Simplex> make_simplex(std::span<const double> objective) {
  static const auto make = load_simplex();
  if (make == nullptr) return nullptr;
  return std::unique_ptr<Simplex>(make(objective.data(), static_cast<int>(objective.size())));
}

}  // namespace trompo::relaxation

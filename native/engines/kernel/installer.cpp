#include "native/engines/kernel/installer.hpp"

#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {

Var Installer::new_variable(const Domain& values) {
  require(!values.empty());
  return values.empty() ? kernel_.add_variable(0, 0) : kernel_.add_variable(values);
}

void Installer::add(Constraint constraint) {
  if (!consistent_) return;
  kernel_.spend(16);
  const auto choose = [&](auto& description) {
    if constexpr (requires { install(*this, description); }) {
      require(install(*this, description));
    } else {
      require(install_hosted(*this, std::move(constraint)));
    }
  };
  std::visit(choose, static_cast<AnyConstraint&>(constraint));
}

void Installer::add_linear(Linear& linear) {
  if (consistent_) require(install(*this, linear));
}

}  // namespace trompo

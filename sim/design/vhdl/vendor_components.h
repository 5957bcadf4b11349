#pragma once
#include <set>
#include <string>

namespace lcdsim::vhdl {

// The components of UNISIM, altera_mf and lpm. Their models are in Verilog.

/// `name` is in lower case.
[[nodiscard]] bool is_vendor_component(const std::string& name);

/// Package lcdsim_vendor, with the components among `names`.
[[nodiscard]] std::string vendor_package(const std::set<std::string>& names);

/// Whether a generic has the default by which that package leaves it to the model. `literal` is
/// in Verilog.
[[nodiscard]] bool is_left_unset(const std::string& literal);

}  // namespace lcdsim::vhdl

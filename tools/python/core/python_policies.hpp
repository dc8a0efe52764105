#pragma once

#include <pybind11/pybind11.h>

namespace quaysim::python {

/// Adds the classes of a request, `policy_names` and `register_policy`.
void bind_policies(pybind11::module_& module);

}  // namespace quaysim::python

// quaysim._core, which is private to the package. Its types are in quaysim/_core.pyi.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>

#include "model/base/platform.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/workers/signals.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/exit_status.hpp"
#include "tools/python/core/episodes.hpp"
#include "tools/python/core/python_policies.hpp"

namespace quaysim::python {
namespace {

/// It takes over the process's signals and allocator, and so is only called in one that was forked for it.
int run_command(const std::vector<std::string>& arguments) {
    platform::die_with_parent();
    study::stop_at_signals();
    return static_cast<int>(run_and_explain([&] {
        Command program("quaysim", "", QUAYSIM_VERSION);
        study::add_study_commands(program);
        add_check_command(program);
        add_solve_command(program);
        program.run(arguments);
    }));
}

std::unique_ptr<Episodes> open_episodes(const std::string& file, const Overrides& overrides,
                                        const std::string& measure, bool may_wait, std::size_t count) {
    Scenario scenario = load_scenario(file, overrides).scenario;
    check_dispatch(scenario).throw_errors();
    return std::make_unique<Episodes>(std::move(scenario), measure, may_wait, count);
}

/// The bytes of one of the episodes' arrays, which NumPy reads without a copy.
template <class Value>
auto bytes_of(std::vector<Value> Episodes::*array) {
    return [array](Episodes& episodes) {
        std::vector<Value>& values = episodes.*array;
        return pybind11::memoryview::from_memory(
            values.data(), static_cast<pybind11::ssize_t>(values.size() * sizeof(Value)));
    };
}

/// `actions` has an int64 for each episode. Those that are over are left to the caller.
void step_all(Episodes& episodes, const pybind11::bytes& actions) {
    const std::string_view bytes = actions;
    if (bytes.size() != episodes.rewards.size() * sizeof(std::int64_t)) {
        throw pybind11::value_error("there must be one action for each environment");
    }
    for (std::size_t which = 0; which < episodes.rewards.size(); ++which) {
        std::int64_t action = 0;
        std::memcpy(&action, bytes.data() + which * sizeof action, sizeof action);
        if (episodes.are_over[which] == 0) {
            episodes.step(which, action);
        }
    }
}

void bind_episodes(pybind11::module_& module) {
    pybind11::class_<Episodes>(module, "Episodes")
        .def(pybind11::init(&open_episodes))
        .def_property_readonly("parts",
                               [](const Episodes& episodes) {
                                   std::vector<std::tuple<std::string, std::size_t, std::size_t>> parts;
                                   for (const auto& [name, rows, features] : episodes.shape().parts()) {
                                       parts.emplace_back(name, rows, features);
                                   }
                                   return parts;
                               })
        .def_property_readonly("seed", [](const Episodes& episodes) { return episodes.scenario().seed; })
        .def_property_readonly("observations", bytes_of(&Episodes::observations))
        .def_property_readonly("masks", bytes_of(&Episodes::masks))
        .def_property_readonly("rewards", bytes_of(&Episodes::rewards))
        .def_property_readonly("are_over", bytes_of(&Episodes::are_over))
        .def_property_readonly("were_masked", bytes_of(&Episodes::were_masked))
        .def("reset", &Episodes::reset)
        .def("step",
             [](Episodes& episodes, std::int64_t action) {
                 episodes.step(0, action);
                 return std::tuple{episodes.rewards.front(), episodes.are_over.front() != 0,
                                   episodes.were_masked.front() != 0};
             })
        .def("step_all", step_all)
        .def("advice", &Episodes::advice)
        .def("outcome", [](const Episodes& episodes, std::size_t which) {
            const RunResult& result = episodes.result(which);
            return std::map<std::string, double>{{study::makespan_column, in_seconds(result.makespan)},
                                                 {"lower_bound_s", in_seconds(result.lower_bound)},
                                                 {episodes.measure(), episodes.measured(which)}};
        });
}

void raise_as(const char* module, const char* name, const std::exception& error) {
    PyErr_SetString(pybind11::module_::import(module).attr(name).ptr(), error.what());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 gives it by value.
void translate(std::exception_ptr thrown) {
    try {
        if (thrown) {
            std::rethrow_exception(thrown);
        }
    } catch (const InputError& error) {
        raise_as("quaysim._errors", "InputError", error);
    } catch (const RunStuck& error) {
        raise_as("quaysim._errors", "RunError", error);
    } catch (const ResetNeeded& error) {
        raise_as("gymnasium.error", "ResetNeeded", error);
    }
}

}  // namespace
}  // namespace quaysim::python

// NOLINTNEXTLINE: pybind11's macro.
PYBIND11_MODULE(_core, module) {
    module.attr("version") = QUAYSIM_VERSION;
    module.def("run_command", quaysim::python::run_command);
    quaysim::python::bind_policies(module);
    quaysim::python::bind_episodes(module);
    pybind11::register_local_exception_translator(quaysim::python::translate);
}

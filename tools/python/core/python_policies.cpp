#include "tools/python/core/python_policies.hpp"

#include <fmt/format.h>
#include <pybind11/stl.h>

#include "sim/simulation/policy_registry.hpp"
#include "tools/api/users_policy.hpp"
#include "tools/python/core/observation.hpp"

// These are only registered in a process that was forked for one study, and that holds Python's lock
// throughout.

namespace quaysim::python {
namespace {

namespace py = pybind11;

struct Candidate : api::Candidate, api::Trip {};

/// Python may keep a request for as long as it likes, and so it keeps the names too.
struct KeptRequest : api::Request {
    KeptRequest(const api::Request& request, std::shared_ptr<const Scenario> their_names)
        : api::Request(request), names(std::move(their_names)) {
        for (std::size_t index = 0; index < candidates.size(); ++index) {
            whole_candidates.push_back({candidates[index], trips[index]});
        }
    }

    std::shared_ptr<const Scenario> names;
    std::vector<Candidate> whole_candidates;
};

/// A Python exception becomes the study's error, with its traceback.
template <class Call>
auto with_traceback(const Scenario& scenario, std::uint32_t run, Seconds now, const Call& call) {
    try {
        return call();
    } catch (const py::error_already_set& error) {
        const py::object text =
            py::module_::import("quaysim._policies")
                .attr("describe")(error.value(), error.trace() ? error.trace() : py::none());
        throw policy_fault(scenario, run, now, text.cast<std::string>());
    }
}

/// Gives the function that decides in one run.
py::object started(const py::object& start_run, const Scenario& scenario, std::uint32_t run) {
    return with_traceback(scenario, run, {}, [&] { return start_run(scenario.seed, run); });
}

PolicyDefinition function_policy(const py::object& start_run) {
    return {[start_run](const Terminal& terminal, const TrialRun& /*trial*/) -> PolicyMaker {
        return [start_run, names = std::make_shared<const Scenario>(terminal.scenario())](
                   const JobBoard& board, std::uint32_t run) {
            const auto choose = [names,
                                 decide = started(start_run, *names, run)](const api::Request& request) {
                return with_traceback(*names, request.run, Seconds{request.now_s}, [&] {
                    const py::object index = decide(KeptRequest(request, names));
                    return index.is_none() ? api::wait : index.cast<std::size_t>();
                });
            };
            return std::make_unique<UsersPolicy>(board, *names, run, choose);
        };
    }};
}

/// Shows an agent what the environment would.
class TrainedPolicy final : public Policy {
public:
    TrainedPolicy(const JobBoard& board, std::uint32_t run, bool may_wait, py::object act)
        : Policy(board),
          run_(run),
          act_(std::move(act)),
          observation_(board.terminal(), may_wait),
          values_(observation_.size()),
          mask_(observation_.actions()) {}

    JobId choose(const FreeVehicle& vehicle) override {
        observation_.write(board(), vehicle, values_, mask_);
        return observation_.job_for(with_traceback(board().terminal().scenario(), run_, vehicle.now, [this] {
            return act_(py::memoryview::from_memory(
                            values_.data(), std::ssize(values_) * static_cast<py::ssize_t>(sizeof(float))),
                        py::memoryview::from_memory(mask_.data(), std::ssize(mask_)))
                .cast<std::size_t>();
        }));
    }

private:
    std::uint32_t run_;
    py::object act_;
    Observation observation_;
    std::vector<float> values_;
    std::vector<std::uint8_t> mask_;
};

PolicyDefinition agent_policy(const py::object& start_run, bool may_wait) {
    return {[start_run, may_wait](const Terminal& /*terminal*/, const TrialRun& /*trial*/) -> PolicyMaker {
        return [start_run, may_wait](const JobBoard& board, std::uint32_t run) {
            return std::make_unique<TrainedPolicy>(board, run, may_wait,
                                                   started(start_run, board.terminal().scenario(), run));
        };
    }};
}

void bind_view(py::module_& module) {
    py::class_<Candidate>(module, "Candidate")
        .def_readonly("job", &Candidate::job)
        .def_readonly("position", &Candidate::position)
        .def_readonly("is_load", &Candidate::is_load)
        .def_readonly("quay_crane", &Candidate::quay_crane)
        .def_readonly("yard_block", &Candidate::yard_block)
        .def_readonly("release_s", &Candidate::release_s)
        .def_readonly("empty_drive_s", &Candidate::empty_drive_s)
        .def_readonly("loaded_drive_s", &Candidate::loaded_drive_s)
        .def_readonly("crane", &Candidate::crane)
        .def_readonly("crane_open_jobs", &Candidate::crane_open_jobs)
        .def_readonly("crane_jobs_on_their_way", &Candidate::crane_jobs_on_their_way)
        .def_readonly("vessel", &Candidate::vessel)
        .def("__repr__", [](const Candidate& one) {
            return fmt::format("<Candidate {}: {} by {} and {}>", one.job, one.is_load ? "load" : "discharge",
                               one.quay_crane, one.yard_block);
        });
    py::class_<api::Vehicle>(module, "Vehicle")
        .def_readonly("node", &api::Vehicle::node)
        .def_readonly("x", &api::Vehicle::x)
        .def_readonly("y", &api::Vehicle::y)
        .def_readonly("job", &api::Vehicle::job)
        .def_readonly("stage", &api::Vehicle::stage)
        .def_readonly("since_s", &api::Vehicle::since_s)
        .def_readonly("charge", &api::Vehicle::charge)
        .def_readonly("is_charging", &api::Vehicle::is_charging);
    py::class_<api::QuayCrane>(module, "QuayCrane")
        .def_readonly("id", &api::QuayCrane::id)
        .def_readonly("open_jobs", &api::QuayCrane::open_jobs)
        .def_readonly("jobs_on_their_way", &api::QuayCrane::jobs_on_their_way)
        .def_readonly("jobs_done", &api::QuayCrane::jobs_done)
        .def_readonly("free_since_s", &api::QuayCrane::free_since_s);
    py::class_<api::Vessel>(module, "Vessel")
        .def_readonly("id", &api::Vessel::id)
        .def_readonly("berth", &api::Vessel::berth)
        .def_readonly("arrival_s", &api::Vessel::arrival_s)
        .def_readonly("due_out_s", &api::Vessel::due_out_s)
        .def_readonly("open_jobs", &api::Vessel::open_jobs);
    py::class_<KeptRequest>(module, "Request")
        .def_readonly("run", &KeptRequest::run)
        .def_readonly("now_s", &KeptRequest::now_s)
        .def_readonly("vehicle", &KeptRequest::vehicle)
        .def_readonly("node", &KeptRequest::node)
        .def_readonly("may_wait", &KeptRequest::may_wait)
        .def_readonly("candidates", &KeptRequest::whole_candidates)
        .def_readonly("vehicles", &KeptRequest::vehicles)
        .def_readonly("cranes", &KeptRequest::cranes)
        .def_readonly("vessels", &KeptRequest::vessels);
}

}  // namespace

void bind_policies(py::module_& module) {
    bind_view(module);
    module.def("policy_names", policy_names);
    module.def("register_policy", [](const std::string& name, const py::object& start_run, bool is_agent,
                                     bool may_wait) {
        PolicyDefinition policy = is_agent ? agent_policy(start_run, may_wait) : function_policy(start_run);
        policy.may_be_random = true;
        register_policy(name, std::move(policy));
    });
}

}  // namespace quaysim::python

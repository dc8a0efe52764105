#include "sim/study/workers/launcher.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <string_view>

namespace quaysim::study {
namespace {

std::string_view variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

bool is_any_set(std::initializer_list<const char*> names) {
    return std::any_of(names.begin(), names.end(), [](const char* name) { return !variable(name).empty(); });
}

std::optional<long> first_number_set(std::initializer_list<const char*> names) {
    for (const char* name : names) {
        if (const char* value = std::getenv(name)) {
            return std::strtol(value, nullptr, 10);
        }
    }
    return std::nullopt;
}

/// A batch script has the job's variables but no step's, and an interactive shell is the only task that runs.
bool is_one_of_slurms_tasks() {
    return (first_number_set({"SLURM_STEP_NUM_TASKS"}) > 1 || first_number_set({"SLURM_PROCID"}) > 0) &&
           !is_any_set({"SLURM_PTY_PORT", "OMPI_COMM_WORLD_RANK"});
}

/// mpirun removes its server's folder when it ends. Slurm's may lie outside a container.
bool has_pmix_server() {
    std::error_code missing;
    return is_any_set({"PMIX_RANK"}) && is_any_set({"PMIX_NAMESPACE"}) &&
           (is_one_of_slurms_tasks() || std::filesystem::exists(variable("PMIX_SERVER_TMPDIR"), missing));
}

bool has_pmi_socket() {
    const std::optional<long> descriptor = first_number_set({"PMI_FD"});
    struct stat status {};
    return is_any_set({"PMI_RANK"}) && descriptor && ::fstat(static_cast<int>(*descriptor), &status) == 0 &&
           S_ISSOCK(status.st_mode);
}

/// Open MPI's MPI_Init leaves this in the environment, and so in that of the program's children.
bool has_ancestor_in_mpi() {
    return variable("OMPI_MCA_ess") == "pmi" || variable("OMPI_MCA_ess") == "singleton";
}

}  // namespace

Launch find_launch() {
    const std::optional<long> size =
        first_number_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"});
    if (size == 1) {
        return {};
    }
    if (!has_ancestor_in_mpi()) {
        if (has_pmix_server() || has_pmi_socket()) {
            return {Launch::Kind::rank, size};
        }
        if (is_one_of_slurms_tasks()) {
            return {Launch::Kind::task, size};
        }
    }
    return {is_any_set({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) ? Launch::Kind::left_over
                                                                          : Launch::Kind::alone};
}

}  // namespace quaysim::study

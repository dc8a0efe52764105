#include "sim/study/workers/mpi_world.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <future>
#include <thread>

#include "sim/study/workers/signals.hpp"

#ifdef QUAYSIM_WITH_MPI
#include <mpi.h>
#endif

namespace quaysim::study::mpi {

#ifdef QUAYSIM_WITH_MPI

bool is_built_in() {
    return true;
}

World start() {
    // PMIx's shared store forgets a rank that has finished, so a script's second study would abort.
    ::setenv("PMIX_MCA_gds", "hash", 0);
    std::promise<void> started;
    const std::jthread reminder([done = started.get_future()] {
        if (done.wait_for(std::chrono::seconds(30)) == std::future_status::timeout) {
            fmt::print(stderr,
                       "warning: still waiting for the launcher's other ranks. If they do not run "
                       "this command too, add --no-mpi.\n");
        }
    });
    {
        // MPI's threads inherit this, and so leave Ctrl-C to ours.
        const SignalsHeldBack held;
        MPI_Init(nullptr, nullptr);
    }
    started.set_value();
    int rank = 0;
    int size = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    return {static_cast<std::size_t>(rank), static_cast<std::size_t>(size)};
}

void finish() {
    MPI_Finalize();
}

void send(std::size_t rank, const std::string& bytes) {
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, static_cast<int>(rank), 0,
             MPI_COMM_WORLD);
}

std::optional<Delivery> look_for_message() {
    int found = 0;
    MPI_Status status;
    // Open MPI looks first and only then takes in what has arrived, so it needs asking twice.
    for (int look = 0; look < 2 && found == 0; ++look) {
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, &status);
    }
    if (found == 0) {
        return std::nullopt;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Delivery delivery{static_cast<std::size_t>(status.MPI_SOURCE),
                      std::string(static_cast<std::size_t>(size), '\0')};
    MPI_Recv(delivery.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return delivery;
}

#else

bool is_built_in() {
    return false;
}

World start() {
    return {};
}

void finish() {}

void send(std::size_t /*rank*/, const std::string& /*bytes*/) {
    throw std::logic_error("there is no other rank without MPI");
}

std::optional<Delivery> look_for_message() {
    throw std::logic_error("there is no other rank without MPI");
}

#endif

Delivery await_message() {
    const auto start = std::chrono::steady_clock::now();
    while (true) {
        if (std::optional<Delivery> delivery = look_for_message()) {
            return std::move(*delivery);
        }
        std::this_thread::sleep_for(pause_within(std::chrono::steady_clock::now() - start));
    }
}

// Each poll disturbs the worker on the same core, and each pause may keep another one waiting.
std::chrono::microseconds pause_within(std::chrono::steady_clock::duration wait) {
    constexpr int polls = 64;
    constexpr std::chrono::microseconds shortest{30};
    constexpr std::chrono::microseconds longest{5000};
    return std::clamp(std::chrono::duration_cast<std::chrono::microseconds>(wait / polls), shortest, longest);
}

}  // namespace quaysim::study::mpi

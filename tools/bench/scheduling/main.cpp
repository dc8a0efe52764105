#include <algorithm>
#include <cstdio>

#include "tools/bench/scheduling/benchmarks.hpp"

int main(int argc, char** argv) {
    namespace solvers = quaysim::solvers;
    try {
        const std::vector<std::string> words(argv + 1, argv + argc);
        const auto count = [&](std::size_t at, std::uint32_t usual) {
            return at < words.size() ? static_cast<std::uint32_t>(std::stoul(words[at])) : usual;
        };
        if (words.size() >= 2 && words[0] == "records") {
            const quaysim::Seconds time{words.size() > 2 ? std::stod(words[2]) : 10};
            solvers::compare_with_records(
                words[1],
                {.limit = {.time = time, .clock = solvers::Limit::Clock::processor}, .seed = count(3, 1)});
            return 0;
        }
        if (words.size() >= 2 && words[0] == "optima") {
            solvers::time_proofs(words[1], std::max(1U, count(2, 200)), count(3, 0));
            return 0;
        }
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
    }
    std::fputs(
        "usage: bench_scheduling records FOLDER [SECONDS] [SEED]\n"
        "       bench_scheduling optima SCENARIO [SAMPLES] [MIP_SAMPLES]\n",
        stderr);
    return 2;
}

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tools/bench/scheduling/benchmarks.hpp"

namespace quaysim::solvers {
namespace {

std::ifstream opened(const std::filesystem::path& file) {
    std::ifstream stream(file);
    if (!stream) {
        throw std::runtime_error("cannot read " + file.string());
    }
    return stream;
}

TravelTimes read_full_matrix(std::istream& stream) {
    for (std::string word; stream >> word && word != "EDGE_WEIGHT_SECTION";) {
    }
    std::vector<double> times;
    for (double time = 0; stream >> time;) {
        times.push_back(time);
    }
    const auto nodes = static_cast<std::size_t>(std::sqrt(times.size()));
    times.resize(nodes * nodes == times.size() ? times.size() : 0);
    return times.empty() ? TravelTimes{} : TravelTimes{nodes, nodes, std::move(times)};
}

TravelTimes read_points(std::istream& stream) {
    std::string header;
    std::getline(stream, header);
    std::vector<std::pair<double, double>> points;
    for (double id = 0, x = 0, y = 0; stream >> id >> x >> y;) {
        points.emplace_back(x, y);
    }
    std::vector<double> times;
    for (const auto& from : points) {
        for (const auto& to : points) {
            times.push_back(std::hypot(from.first - to.first, from.second - to.second));
        }
    }
    return {points.size(), points.size(), std::move(times)};
}

Instance read_benchmark(const std::filesystem::path& file, Index vehicles) {
    std::ifstream stream = opened(file);
    Instance instance{{},
                      std::vector<Vehicle>(vehicles),
                      file.extension() == ".atsp" ? read_full_matrix(stream) : read_points(stream)};
    if (instance.travel.rows() < 2 || vehicles == 0) {
        throw std::runtime_error(file.string() + " needs a vehicle, and a square matrix or points");
    }
    for (Index node = 1; node < instance.travel.rows(); ++node) {
        instance.travel(node, node) = 0;
        instance.tasks.push_back(
            {.return_leg = instance.travel(node, 0), .origin = node, .destination = node});
    }
    return instance;
}

}  // namespace

void compare_with_records(const std::filesystem::path& folder, const SolveOptions& options) {
    std::ifstream list = opened(folder / "best_known.csv");
    fmt::print("{:28} {:>6} {:>8} {:>10} {:>10} {:>7} {:>10} {:>6}\n", "file", "tasks", "vehicles", "record",
               "found", "gap %", "bound", "cpu s");
    double gaps = 0;
    int count = 0;
    for (std::string line; std::getline(list, line);) {
        std::replace(line.begin(), line.end(), ',', ' ');
        std::string file;
        Index vehicles = 0;
        double record = 0;
        if (std::istringstream fields(line); fields >> file >> vehicles >> record) {
            const Instance instance = read_benchmark(folder / file, vehicles);
            const std::clock_t begun = std::clock();
            const Solution solution = solve(instance, options);
            const double gap = 100 * (solution.makespan / record - 1);
            fmt::print("{:28} {:6} {:8} {:10.2f} {:10.2f} {:7.2f} {:10.2f} {:6.1f}\n", file,
                       instance.task_count(), vehicles, record, solution.makespan, gap, solution.lower_bound,
                       static_cast<double>(std::clock() - begun) / CLOCKS_PER_SEC);
            gaps += gap;
            ++count;
        }
    }
    fmt::print("mean gap {:.3f}% on {} instances\n", gaps / count, count);
}

}  // namespace quaysim::solvers

#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <utility>

#include "model/base/bytes.hpp"
#include "model/random/draws.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/store/journal.hpp"
#include "sim/study/workers/scheduler.hpp"

namespace quaysim::study {
namespace {

TEST_CASE("times are written exactly, without trailing zeros") {
    std::string row;
    for (const std::int64_t thousandths :
         {0LL, 1LL, 10LL, 1500LL, 180'000LL, 123'456LL, -250LL, 10'000'000'000'001LL}) {
        append_thousandths(row, thousandths);
    }
    CHECK(row == ",0,0.001,0.01,1.5,180,123.456,-0.25,10000000000.001");
    CHECK(number_cell(100) == "100");
    CHECK(number_cell(-1e-9) == "0");
}

TEST_CASE("names and fingerprints stay text in a spreadsheet") {
    CHECK(name_cell("QC-1") == "QC-1");
    CHECK(name_cell("=1+1") == "'=1+1");
    CHECK(name_cell(" @SUM(A1)") == "' @SUM(A1)");
    CHECK(name_cell("-a,\"b\"") == "\"'-a,\"\"b\"\"\"");
    CHECK(value_cell("-1.5") == "-1.5");
    CHECK(value_cell("-1+2") == "'-1+2");
    std::string fingerprint;
    append_fingerprint(fingerprint, 0x12e4);
    CHECK(fingerprint == "fp00000000000012e4");
}

/// Run k has a makespan of k.
std::string numbered_entry(RunRange runs) {
    Parts parts;
    for (std::uint32_t run = runs.first; run < runs.end; ++run) {
        put_word(parts[static_cast<std::size_t>(Part::makespans)], run);
    }
    return journal_entry({0, runs}, parts);
}

TEST_CASE("a journal keeps its sound entries, wherever it is cut or damaged") {
    namespace fs = std::filesystem;
    const fs::path path = fs::temp_directory_path() / ("quaysim-journal-" + std::to_string(::getpid()));
    const auto write_two_entries = [&path] {
        fs::remove(path);
        Journal journal(path);
        journal.add(numbered_entry({4, 6}));
        const std::uintmax_t first_end = fs::file_size(path);
        journal.add(numbered_entry({0, 2}));
        return first_end;
    };
    const std::uintmax_t first_end = write_two_entries();
    CHECK(Journal(path).missing({0, {1, 8}}) == std::vector<RunRange>{{2, 4}, {6, 8}});
    const std::uintmax_t end = fs::file_size(path);
    for (std::uintmax_t at = 0; at < end; ++at) {
        write_two_entries();
        fs::resize_file(path, at);
        CHECK(Journal(path).saved_runs() == (at < first_end ? 0 : 2));

        write_two_entries();
        std::fstream(path).seekp(static_cast<std::streamoff>(at)).put('\xA5');
        Journal journal(path);
        for (const RunRange runs : journal.missing({0, {0, 7}})) {
            journal.add(numbered_entry(runs));
        }
        std::vector<std::uint64_t> words;
        Journal(path).read_words({0, {1, 7}}, Part::makespans,
                                 [&](std::uint64_t word) { words.push_back(word); });
        CHECK(words == std::vector<std::uint64_t>{1, 2, 3, 4, 5, 6});
    }
    fs::remove(path);
}

TEST_CASE("the scheduler gives out every run once, whatever the times and whoever dies") {
    constexpr std::size_t workers = 4;
    for (std::uint32_t trial = 0; trial < 50; ++trial) {
        Draws draws = RandomStreams(3, trial).draws(Purpose::planning, 0);
        BatchScheduler queue({{0, {{0, 300}}}, {1, {{0, 7}, {7, 300}}}, {2, {{0, 300}}}}, workers);
        std::vector<int> done(900);
        std::vector<std::optional<BatchScheduler::Portion>> doing(workers);
        for (std::size_t alive = workers;;) {
            for (std::size_t worker = 0; worker < alive; ++worker) {
                doing[worker] = doing[worker] ? doing[worker] : queue.take(worker);
            }
            if (std::count(doing.begin(), doing.end(), std::nullopt) == workers) {
                break;
            }
            const std::size_t worker = draws.below(alive);
            const std::optional<BatchScheduler::Portion> portion = std::exchange(doing[worker], {});
            if (worker > 0 && worker + 1 == alive && draws.uniform() < 0.1) {
                queue.give_back(--alive, portion);
            } else if (portion) {
                queue.note_time(*portion, Seconds{draws.uniform()}, Seconds{0.05 * draws.uniform()});
                for (std::uint32_t run = portion->runs.first; run < portion->runs.end; ++run) {
                    ++done[portion->which * 300 + run];
                }
            }
        }
        CHECK(std::count(done.begin(), done.end(), 1) == 900);
    }
}

TEST_CASE("workers begin on different cases, so that their plans are made side by side") {
    BatchScheduler queue({{0, {{0, 100}}}, {1, {{0, 100}}}}, 2);
    CHECK(queue.take(0)->which == 0);
    CHECK(queue.take(1)->which == 1);
    CHECK(queue.take(1)->which == 1);
}

}  // namespace
}  // namespace quaysim::study

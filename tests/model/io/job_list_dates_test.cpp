#include <fmt/format.h>

#include "model/random/draws.hpp"
#include "tests/model/io/job_lists.hpp"

namespace quaysim::test {
namespace {

TEST_CASE("dates count from the earliest, or from the start") {
    // From 23:30 on the last of February in a leap year to 01:00 next day is 5400 s.
    for (const auto& [first, second] : std::vector<std::pair<std::string, std::string>>{
             {"2028-02-29 23:30", "2028-03-01T01:00:00.000"},
             {"2028-02-29T23:30:00Z", "2028-03-01T09:00:00+08:00"},
             {"29.02.2028 23:30", "1.3.2028 1:00"},
             {"29/02/2028 23:30", "01/03/2028 01:00"},
             {"2/29/28 11:30 PM", "3/1/28 1:00 AM"},
             {"29-Feb-2028 23:30", "Wed, March 1st, 2028 1:00 am"},
             {"2028年2月29日 下午11:30", "2028/3/1 1:00"},
             {"20280229233000", "20280301T0100"}}) {
        const std::string shown = first;
        CAPTURE(shown);
        CHECK(releases_read({second, first, ""}) == "5400000 0 0 ");
    }
    CHECK(releases_read({"2028-03-01 09:00", "2028-03-01 07:00", "60"}, "{start: 2028-03-01 08:00}") ==
          "3600000 0 60000 ");
    CHECK(releases_read({"8:30", "12:00 PM", "25:00:00"}, "{start: '08:00'}") ==
          "1800000 14400000 61200000 ");
}

TEST_CASE("day and month are asked for only where they matter") {
    CHECK(releases_read({"03/04/2028 08:00", "03/04/2028 09:00"}) == "0 3600000 ");
    const std::vector<std::string> open{"03/04/2028 08:00", "04/04/2028 08:00"};
    check_mentions(releases_read(open), "Set jobs.date_order");
    CHECK(releases_read(open, "{date_order: dmy}") == "0 86400000 ");
    CHECK(releases_read(open, "{date_order: MDY}") == "0 " + std::to_string(31 * 86'400'000LL) + " ");
    check_mentions(releases_read({"2027-02-28 08:00", "2027-02-29 08:00"}),
                   "j.csv:3: release: '2027-02-29 08:00' is not a day");
    check_mentions(releases_read({"2028-03-01 08:00", "60"}), "Set jobs.start");
    check_mentions(releases_read({"2028-03-01 08:00Z", "2028-03-01 09:00"}), "time zone");
}

TEST_CASE("a year of two digits is not taken for the day") {
    const std::vector<std::string> named{"25-Mar-14 23:50", "25-Mar-15 00:10"};
    CHECK(releases_read(named, "{date_order: ymd}") == "0 1200000 ");
    check_mentions(releases_read(named), "Set jobs.date_order");
    CHECK(releases_read({"25-03-14 2350", "25-03-15 0010"}, "{date_order: ymd}") == "0 1200000 ");
    CHECK(releases_read({"14-Mar-25 23:50", "15-Mar-25 00:10"}) == "0 1200000 ");
    CHECK(releases_read({"25年3月14日 23:50", "25年3月15日 0:10"}) == "0 1200000 ");
    CHECK(releases_read({"31/12/99 23:50", "01/01/00 00:10"}) == "0 1200000 ");
    check_mentions(releases_read({"14 Mar 2350"}), "is not a day");
    check_mentions(releases_read({"14 Mar 23:10:00+08:00"}), "is not a time");
}

TEST_CASE("a date is never taken for seconds") {
    CHECK(releases_read({"20250314", "20250315", ""}) == "0 86400000 0 ");
    CHECK(releases_read({"20250314.0", "20250315.0"}) == "0 86400000 ");
    check_mentions(releases_read({"20250314", "20250315", "20250399"}), "'20250399' is not a day");
    check_mentions(releases_read({"080000", "123000"}), "could be seconds or a time of day");
    check_mentions(releases_read({"250314", "250315"}), "could be a number or a date");
    CHECK(releases_read({"250314", "250315"}, "{date_order: ymd}") == "0 86400000 ");
    CHECK(releases_read({"250314", "250315"}, "{time_unit: s}") == "250314000 250315000 ");
    CHECK(releases_read({"250314", "259999"}) == "250314000 259999000 ");
    CHECK(releases_read({"9032025", "10032025"}, "{date_order: dmy}") == "0 86400000 ");
    check_mentions(releases_read({"0800", "1230"}), "could be seconds or a time of day");
    check_mentions(releases_read({"20250314.2350", "20250315.0010"}),
                   "could be seconds or a date with its time");
    check_mentions(releases_read({"03142350", "03150010"}), "could be seconds or a date with its time");
    check_mentions(releases_read({"2024-10-02", "1970-01-01", "2024-10-03"}),
                   "'1970-01-01' is over 30 years before");
    check_mentions(releases_read({"45730", "45731"}), "spreadsheet's number for a date");
    CHECK(releases_read({"43200", "43500"}) == "43200000 43500000 ");
    // Day 45730 is 14 March 2025.
    CHECK(releases_read({"45730,5", "45731"}, "{time_unit: d, start: 2025-03-14}") == "43200000 86400000 ");
    check_mentions(releases_read({"200311120000", "200311130000"}, "{date_order: ymd}"), "with separators");
}

/// In a spelling, Y and y are the year, M, m and b the month, D and d the day, H, I and p the hour, and N the
/// minute.
std::string spelled(std::string_view spelling, std::chrono::sys_time<std::chrono::minutes> time) {
    const auto midnight = std::chrono::floor<std::chrono::days>(time);
    const std::chrono::year_month_day date{midnight};
    const auto minutes = static_cast<unsigned>((time - midnight).count());
    const auto year = static_cast<unsigned>(static_cast<int>(date.year()));
    const auto month = static_cast<unsigned>(date.month());
    const auto day = static_cast<unsigned>(date.day());
    const auto two = [](unsigned number) { return fmt::format("{:02}", number % 100); };
    const std::map<char, std::string> fields{
        {'Y', std::to_string(year)},
        {'y', two(year)},
        {'M', two(month)},
        {'m', std::to_string(month)},
        {'b', std::string("JanFebMarAprMayJunJulAugSepOctNovDec").substr(std::size_t{3} * (month - 1), 3)},
        {'D', two(day)},
        {'d', std::to_string(day)},
        {'H', two(minutes / 60)},
        {'N', two(minutes % 60)},
        {'I', std::to_string((minutes / 60 + 11) % 12 + 1)},
        {'p', minutes < 720 ? "AM" : "PM"}};
    std::string text;
    for (const char c : spelling) {
        text += fields.contains(c) ? fields.at(c) : std::string(1, c);
    }
    return text;
}

TEST_CASE("known times in many spellings are read right, or refused if their order is not given") {
    const std::vector<std::pair<std::string, std::vector<std::string>>> days{
        {"ymd", {"Y-M-D", "y-M-D", "y/m/d", "Y.M.D", "y-b-D", "Y b d", "YMD", "yMD", "Y年m月d日"}},
        {"dmy", {"D.M.Y", "d.m.y", "D/M/y", "d/m/Y", "D-b-y", "d b Y", "Dby", "DbY", "DMY", "DMy"}},
        {"mdy", {"M/D/Y", "m/d/y", "M-D-y", "b d, Y", "b-D-y", "MDY", "MDy"}}};
    const std::vector<std::string> times{"",      " H:N",     " H:N:00", "TH:N:00Z", " HN",
                                         " HN00", "THN+0200", " I:N p",  " H.N",     "-H.N.00.000",
                                         " HhN",  "HN",       "HN00"};
    int read_unaided = 0;
    constexpr std::uint32_t rounds = 1200;
    for (std::uint32_t round = 0; round < rounds; ++round) {
        Draws draws = RandomStreams(7, round).draws(Purpose::planning, 0);
        const auto& [order, spellings] = days[draws.below(days.size())];
        const std::string& day = spellings[draws.below(spellings.size())];
        const bool is_joined = day.size() == 3 && day.find('b') == std::string::npos;
        const std::string& time = times[draws.below(times.size() - (is_joined ? 0 : 2))];
        const std::int64_t step = time.empty() ? 1440 : 1;
        const std::size_t span = std::array<std::size_t, 3>{3, 30, 200}[draws.below(3)] * 1440;
        const std::int64_t first =
            (std::int64_t{51} * 365 * 1440 + draws.below(std::size_t{14} * 365 * 1440)) / step * step;
        std::vector<std::string> cells;
        std::string expected;
        for (std::uint32_t row = 0, rows = 2 + draws.below(5); row < rows; ++row) {
            const std::chrono::minutes after{row == 0 ? 0 : draws.below(span) / step * step};
            cells.push_back(
                spelled(day + time, std::chrono::sys_days{} + std::chrono::minutes{first} + after));
            expected += std::to_string(Millis{after}.count()) + " ";
        }
        const std::string shown = fmt::format("{} {} as {}{}", cells.front(), cells.back(), day, time);
        CAPTURE(shown);
        const std::string told = releases_read(cells, "{date_order: " + order + "}");
        const bool has_twelve_digits = cells.front().size() == 12 && all_digits(cells.front());
        if (!has_twelve_digits || told.find("with separators") == std::string::npos) {
            REQUIRE(told == expected);
        }
        if (const std::string unaided = releases_read(cells); unaided == expected) {
            ++read_unaided;
        } else if (unaided.find("with separators") == std::string::npos) {
            check_mentions(unaided, "jobs.date_order");
        }
    }
    CHECK(read_unaided > rounds / 2);
}

}  // namespace
}  // namespace quaysim::test

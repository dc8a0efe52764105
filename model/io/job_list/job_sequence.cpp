#include "model/io/job_list/job_sequence.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/io/text/dates.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

namespace quaysim {

std::optional<double> sequence_number(std::string_view text) {
    std::string digits = replaced(narrowed(text), ",", ".");
    for (std::size_t end = digits.size(); end > 4 && (digits[end - 4] == '.' || digits[end - 4] == ' ');
         end -= 4) {
        digits.erase(end - 4, 1);
    }
    const auto number = parse_number(digits);
    return number && *number == std::floor(*number) ? number : std::nullopt;
}

std::optional<PlaceInSequence> place_in_sequence(std::string_view text) {
    if (const auto number = sequence_number(text)) {
        return PlaceInSequence{"", *number};
    }
    const std::string word = loosely(text);
    const std::size_t split = word.find_last_not_of("0123456789") + 1;
    const auto number = parse_number(std::string_view(word).substr(split));
    // Fractions and dates end in digits too, but do not sort by them.
    if (!number || parse_number(replaced(word, ",", ".")) || parse_date(text) || parse_clock(text)) {
        return std::nullopt;
    }
    return PlaceInSequence{word.substr(0, split), *number};
}

void put_in_sequence(const std::vector<PlaceInSequence>& sequence, Jobs& jobs) {
    std::vector<std::size_t> order(jobs.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        const auto& [name, number] = sequence[a];
        return is_naturally_before(name, sequence[b].name) ||
               (!is_naturally_before(sequence[b].name, name) && number < sequence[b].number);
    });
    const auto counts_apart = [&](std::size_t a, std::size_t b) {
        return sequence[a].number == sequence[b].number || sequence[a].name != sequence[b].name;
    };
    const bool is_by_crane = std::adjacent_find(order.begin(), order.end(), counts_apart) != order.end();
    const auto group_of = [&](std::size_t job) {
        return is_by_crane ? jobs[JobId{job}].quay_crane : QuayCraneId{};
    };

    // Each group's jobs, with the next one last.
    std::map<QuayCraneId, std::vector<std::size_t>> waiting;
    std::for_each(order.rbegin(), order.rend(),
                  [&](std::size_t job) { waiting[group_of(job)].push_back(job); });
    for (std::size_t place = 0; place < order.size(); ++place) {
        std::vector<std::size_t>& group = waiting[group_of(place)];
        order[place] = group.back();
        group.pop_back();
    }
    Jobs sorted;
    sorted.reserve(jobs.size());
    for (const std::size_t job : order) {
        sorted.add(std::move(jobs[JobId{job}]));
    }
    jobs = std::move(sorted);
}

}  // namespace quaysim

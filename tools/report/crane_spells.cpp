#include "tools/report/crane_spells.hpp"

#include <algorithm>
#include <set>

namespace quaysim::report {
namespace {

int prominence(CraneWork::Kind kind) {
    return 2 * static_cast<int>(kind == CraneWork::Kind::broken) +
           static_cast<int>(kind == CraneWork::Kind::handover);
}

std::vector<CraneSpell> one_at_a_time(const std::vector<const CraneWork*>& work) {
    // Each start and end, with the position of its work.
    std::vector<std::pair<Millis, std::size_t>> changes;
    for (std::size_t item = 0; item < work.size(); ++item) {
        if (work[item]->start < work[item]->end) {
            changes.insert(changes.end(), {{work[item]->start, item}, {work[item]->end, item}});
        }
    }
    std::sort(changes.begin(), changes.end());

    std::vector<CraneSpell> spells(1);
    std::set<std::pair<int, std::size_t>> under_way;
    for (const auto& [time, item] : changes) {
        if (const std::pair entry{prominence(work[item]->kind), item}; under_way.erase(entry) == 0) {
            under_way.insert(entry);
        }
        CraneSpell spell{time};
        if (!under_way.empty()) {
            const CraneWork& shown = *work[under_way.rbegin()->second];
            spell = {time, shown.kind, shown.job};
        }
        if (spells.back().start == time) {
            spells.pop_back();
        }
        if (spells.empty() || spells.back().kind != spell.kind || spells.back().job != spell.job) {
            spells.push_back(spell);
        }
    }
    return spells;
}

/// "B2/1" is the block's first.
std::size_t gantry_number(const std::string& name) {
    return std::stoul(name.substr(name.rfind('/') + 1)) - 1;
}

}  // namespace

std::vector<std::vector<CraneSpell>> crane_spells(const Layout& layout, const std::vector<CraneWork>& work) {
    std::size_t count = layout.quay_cranes.size();
    IdVector<YardBlockId, std::size_t> first_of_block;
    for (const YardBlock& block : layout.yard_blocks) {
        first_of_block.add(count);
        count += static_cast<std::size_t>(block.gantry_cranes);
    }
    std::vector<std::vector<const CraneWork*>> by_crane(count);
    for (const CraneWork& item : work) {
        const std::size_t crane = item.quay_crane.valid()
                                      ? item.quay_crane.index()
                                      : first_of_block[item.yard_block] + gantry_number(item.crane);
        by_crane.at(crane).push_back(&item);
    }
    std::vector<std::vector<CraneSpell>> spells(count);
    std::transform(by_crane.begin(), by_crane.end(), spells.begin(), one_at_a_time);
    return spells;
}

}  // namespace quaysim::report

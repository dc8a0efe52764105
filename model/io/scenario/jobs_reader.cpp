#include <algorithm>

#include "model/io/document/paths.hpp"
#include "model/io/job_list/job_list.hpp"
#include "model/io/keys/fields.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

class ListedJobs {
public:
    explicit ListedJobs(const Layout& layout, bool checks_names)
        : layout_(layout),
          checks_names_(checks_names),
          cranes_("quay crane", layout.quay_cranes),
          blocks_("yard block", layout.yard_blocks) {}

    Job read_job(const Value& item, std::size_t position) {
        const std::size_t errors_before = item.error_count();
        const Value map = item.with_keys({"id", "kind", "quay_crane", "yard_block", "bay", "release"});
        Job job{.id = map["id"].name().value_or("J" + std::to_string(position + 1)), .line = item.line()};
        ids_.define(job.id, map["id"] ? map["id"] : item);
        read_kind(map.required("kind"), job);
        read_count(map["bay"], job.bay, 1, limits::bays);
        job.release = read_instant(map["release"]);
        const auto crane = map.required_name("quay_crane");
        if (!checks_names_ || !map) {
            return job;
        }
        if (const auto index = cranes_.resolve(crane, map["quay_crane"])) {
            job.quay_crane = QuayCraneId{*index};
        }
        std::vector<YardBlockId> blocks;
        for (const Value block : map["yard_block"].items(limits::stations)) {
            if (const auto index = blocks_.resolve(block.name(), block)) {
                blocks.emplace_back(*index);
            }
        }
        set_blocks(job, blocks);
        if (const auto fault = fault_in_job(job, layout_); fault && item.error_count() == errors_before) {
            (map[fault->origin.key] ? map[fault->origin.key] : item).error(fault->what, fault->remedy);
        }
        return job;
    }

private:
    static void read_kind(const Value& value, Job& job) {
        if (const auto word = value.text(); word && job_kind(*word)) {
            job.kind = *job_kind(*word);
        } else if (word) {
            value.error("unknown kind " + in_quotes(*word), suggest(*word, Words{"discharge", "load"}));
        }
    }

    const Layout& layout_;
    bool checks_names_;
    Names cranes_;
    Names blocks_;
    Names ids_{"job"};
};

Jobs read_listed_jobs(const Value& list, const Layout* layout) {
    const Layout no_layout;
    ListedJobs reader(layout == nullptr ? no_layout : *layout, layout != nullptr);
    const std::size_t errors_before = list.error_count();
    const std::vector<Value> items = list.items(limits::jobs);
    if (items.empty() && list.error_count() == errors_before) {
        list.error("there are no jobs", "List at least one");
    }
    Jobs jobs;
    jobs.reserve(items.size());
    for (const Value item : items) {
        jobs.add(reader.read_job(item, jobs.size()));
    }
    return jobs;
}

Jobs read_generated_jobs(const Value& value, const Layout* layout) {
    const std::size_t errors_before = value.error_count();
    const Value map = value.with_keys({"count", "discharge_share", "seed", "batch", "nearest_blocks"});
    JobRecipe recipe;
    read_count(map.required("count"), recipe.count, 1, limits::jobs);
    read(map["discharge_share"], recipe.discharge_share, measures::share);
    read_seed(map["seed"], recipe.seed);
    read_count(map["batch"], recipe.batch, 1, limits::jobs);
    read_count(map["nearest_blocks"], recipe.nearest_blocks, 1, limits::stations);
    if (layout == nullptr || value.error_count() > errors_before) {
        return {};
    }
    Jobs jobs = generate_jobs(recipe, *layout);
    for (Job& job : jobs) {
        job.line = value.line();
    }
    return jobs;
}

Findings read_job_file(const Value& map, const Layout* layout, Scenario& scenario) {
    const std::size_t errors_before = map.error_count();
    const JobListFormat format = read_job_list_format(map);
    const auto path = read_path(map.is_map() ? map["file"] : map, scenario.file);
    if (!path || layout == nullptr || map.error_count() > errors_before) {
        return {};
    }
    scenario.jobs_file = path->string();
    try {
        JobList list = within_memory(scenario.jobs_file, [&] {
            const std::string bytes = read_bytes(*path, (map.is_map() ? map["file"] : map).origin());
            return read_job_list(bytes, scenario.jobs_file, format, *layout);
        });
        scenario.jobs = std::move(list.jobs);
        return list.findings;
    } catch (const InputError& refusal) {
        return {refusal.problems()};
    }
}

}  // namespace

Findings read_jobs(const Value& value, const Layout* layout, Scenario& scenario) {
    scenario.jobs_file = scenario.file;
    if (value.is_list()) {
        scenario.jobs = read_listed_jobs(value, layout);
    } else if (value.is_scalar() && !parse_number(*value.text())) {
        return read_job_file(value, layout, scenario);
    } else if (value["generate"] && !value["file"]) {
        scenario.jobs = read_generated_jobs(value.with_keys({"generate"})["generate"], layout);
    } else if (value) {
        if (value.is_map()) {
            value.with_keys({"file", "generate", "encoding", "delimiter", "decimal", "columns", "ignore",
                             "kinds", "time_unit", "date_order", "start"});
        }
        if (value["file"] && !value["generate"]) {
            return read_job_file(value, layout, scenario);
        }
        value.error("the jobs must come from exactly one place",
                    "Give a list of jobs, {file: jobs.csv} or {generate: {count: 20}}");
    }
    return {};
}

}  // namespace quaysim
